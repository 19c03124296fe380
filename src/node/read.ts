import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { withFile } from "./file-errors.js";

/** How a path reads in a message. */
export function nameOf(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** A whole text file, or standard input for `-`. */
export async function readText(path: string): Promise<string> {
  const bytes = await withFile(nameOf(path), "read", () =>
    path === "-" ? buffer(process.stdin) : readFile(path),
  );
  return new TextDecoder().decode(bytes);
}
