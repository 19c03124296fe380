import { statSync } from "node:fs";
import { rename } from "node:fs/promises";
import { dirname, join } from "node:path";
import { RgtwError } from "../support/errors.js";
import type { OutputFile } from "../support/text-stream.js";
import { destination, isWritable, refuseReadOnly } from "./destination.js";
import { withFile } from "./file-errors.js";
import { noteOutput } from "./own-input.js";
import { inheritPermissions } from "./permissions.js";
import { replaceContents } from "./replace-folder.js";
import { withTemporary } from "./temporary.js";
import { fillFolder, writeDescriptor, writeInPlace } from "./write.js";
import type { Contents, WriteOptions } from "./write-options.js";

/**
 * Writes a file whole or not at all: on any failure, or Ctrl-C, what was there before is untouched. A file that is
 * replaced keeps its mode, a link is written through, and a read-only file is refused.
 *
 * @returns the number of bytes written.
 * @example
 * await saveFile("demo.czml", exportCzml(scenario));
 */
export function saveFile(path: string, text: Contents, options: WriteOptions = {}): Promise<number> {
  return withFile(path, "write", async () => {
    const { target, existing, descriptor } = await destination(path);
    noteOutput(path);
    if (descriptor !== undefined) return writeDescriptor(descriptor, text, options);
    // A pipe or a device cannot be replaced, and a folder fails here with the right message.
    if (existing && !existing.isFile()) return writeInPlace(path, text, options);
    if (existing) refuseReadOnly(path, existing);
    if (existing && !isWritable(dirname(target))) {
      throw new RgtwError("Its folder is read-only, so it cannot be replaced safely.", {
        file: path,
        remedy: "Make the folder writable, or choose another path.",
      });
    }
    return withTemporary(target, async (temporary) => {
      const bytes = await writeInPlace(temporary, text, options, existing?.mode);
      inheritPermissions(temporary, target);
      await rename(temporary, target);
      return bytes;
    });
  });
}

/**
 * Writes files into a folder, all of them or none. Other files in the folder are left alone.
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
    const folder = await destination(path);
    if (folder.existing && !folder.existing.isDirectory()) {
      const remedy = "This format has one file for each satellite, so give the path of a folder.";
      throw new RgtwError("It is a file.", { file: path, remedy });
    }
    const names = files.map(({ name }) => name);
    const inTheWay = names
      .map((name) => join(path, name))
      .find((file) => folder.existing && statSync(file, { throwIfNoEntry: false })?.isDirectory());
    if (inTheWay)
      throw new RgtwError("It is a folder, where a file must go.", {
        file: inTheWay,
        remedy: "Move it, or choose another path.",
      });
    return replaceContents(folder, (fresh) => fillFolder(fresh, files, options), names);
  });
}
