import { type BigIntStats, fstatSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { RgtwError } from "../support/errors.js";

/** Refuses an output that is the input under any name, or that standard input (`-`) is redirected from. */
export function refuseToOverwrite(input: string, outputs: readonly (string | undefined)[]): void {
  const source = fileAt(input === "-" ? 0 : input);
  const file = outputs.find((output) => {
    const found = output === undefined || output === "-" ? undefined : fileAt(output);
    return source && found && found.dev === source.dev && found.ino === source.ino;
  });
  if (file === undefined) return;
  throw new RgtwError("It is an input, and writing to it would lose it.", {
    file,
    remedy: "Choose another output path.",
  });
}

/** The paths that replacing a folder's contents would overwrite. */
export function pathsIn(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    // Whatever is wrong with the folder is for the writer to report.
    return [];
  }
}

function fileAt(place: string | number): BigIntStats | undefined {
  try {
    const stats =
      typeof place === "number" ? fstatSync(place, { bigint: true }) : statSync(place, { bigint: true });
    return stats.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}
