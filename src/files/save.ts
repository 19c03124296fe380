import { renameSync } from "node:fs";
import { rename } from "node:fs/promises";
import { join } from "node:path";
import { RgtwError } from "../support/errors.js";
import type { OutputFile } from "../support/text-stream.js";
import { withFile } from "./file-errors.js";
import { withTemporary } from "./temporary.js";
import { destination, fillFolder, type WriteOptions, writeInPlace } from "./write.js";

/**
 * Writes a file whole or not at all: on any failure, or Ctrl-C, what was there before is untouched.
 *
 * @returns the number of bytes written.
 * @example
 * await saveFile("demo.czml", exportCzml(scenario));
 */
export function saveFile(path: string, text: Iterable<string>, options: WriteOptions = {}): Promise<number> {
  return withFile(path, "write", async () => {
    const { target, existing } = await destination(path);
    // A pipe or a device cannot be replaced, and a folder fails here with the right message.
    if (existing && !existing.isFile()) return writeInPlace(path, text, options);
    return withTemporary(target, async (temporary) => {
      const bytes = await writeInPlace(temporary, text, options, existing?.mode);
      await rename(temporary, target);
      return bytes;
    });
  });
}

/**
 * Writes files into a folder, none of them until all are ready. Other files in the folder are left alone.
 *
 * @returns the number of bytes written.
 * @example
 * await saveFolder("ephemerides", exportOem(scenario));
 */
export function saveFolder(
  path: string,
  files: readonly OutputFile[],
  options: WriteOptions = {},
): Promise<number> {
  return withFile(path, "write", async () => {
    if (!Array.isArray(files))
      throw new RgtwError("This is not a list of files.", { remedy: "Write a single text with saveFile." });
    const { target, existing } = await destination(path);
    if (existing && !existing.isDirectory()) {
      const remedy = "This format has one file for each satellite, so give the path of a folder.";
      throw new RgtwError("It is a file.", { file: path, remedy });
    }
    // Staging inside an existing folder needs no rights to its parent, and stays on its disk.
    return withTemporary(existing ? join(target, "rgtw") : target, async (temporary) => {
      const bytes = await fillFolder(temporary, files, options);
      // Without a pause between the moves, Ctrl-C cannot leave half old files and half new.
      if (existing) for (const { name } of files) renameSync(join(temporary, name), join(target, name));
      else await rename(temporary, target);
      return bytes;
    });
  });
}
