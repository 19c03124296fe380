import { constants } from "node:buffer";
import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { decodeText } from "../input/decode.js";
import { requireString } from "../support/arguments.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { formatBytes } from "../support/format.js";
import { withFile } from "./file-errors.js";
import { noteInput } from "./own-input.js";

export interface ReadOptions {
  /** The code page of a file that is not Unicode. */
  readonly encoding?: string | undefined;
  /** Told of anything doubtful in the file, such as a guessed code page. */
  readonly onWarning?: ((warning: string) => void) | undefined;
  /** Called with the path of each file that is read. */
  readonly onRead?: ((path: string) => void) | undefined;
}

/** Counts a file as an input. {@link readBytes} does so for every file that it reads. */
export function countAsRead(path: string, { onRead }: ReadOptions): void {
  noteInput(path);
  onRead?.(path);
}

/** How a path reads in a message. */
export function nameOf(path: string): string {
  return path === "-" ? "standard input" : path;
}

export async function isFolder(path: string): Promise<boolean> {
  return path !== "-" && (await stat(path).catch(() => undefined))?.isDirectory() === true;
}

/** The paths of a folder's own files, in order, without hidden ones. */
export async function filesIn(folder: string): Promise<string[]> {
  const entries = await withFile(folder, "read", () => readdir(folder, { withFileTypes: true }));
  const names = entries
    .filter((entry) => !entry.isDirectory() && !entry.name.startsWith("."))
    .map(({ name }) => name);
  return names.sort().map((name) => join(folder, name));
}

/** A whole file, or standard input for `-`. */
export async function readBytes(path: string, options: ReadOptions = {}): Promise<Uint8Array> {
  requireString(path, "path");
  countAsRead(path, options);
  const file = nameOf(path);
  const refuseHuge = (size: number): void => {
    if (size <= constants.MAX_STRING_LENGTH) return;
    throw new RgtwError(`At ${formatBytes(size)} it is too large to read.`, {
      file,
      remedy: "Check that this is the right file.",
    });
  };
  const bytes = await withFile(file, "read", async () => {
    if (path === "-") return buffer(process.stdin);
    refuseHuge((await stat(path)).size);
    return readFile(path);
  });
  refuseHuge(bytes.length);
  return bytes;
}

/** The same, as text. */
export async function readText(path: string, options: ReadOptions = {}): Promise<string> {
  return textOf(await readBytes(path, options), nameOf(path), options);
}

export function textOf(bytes: Uint8Array, file: string, { encoding, onWarning }: ReadOptions): string {
  const { text, warning } = withDetails({ file }, () => decodeText(bytes, encoding));
  if (warning) onWarning?.(`${file}: ${warning}`);
  return text;
}
