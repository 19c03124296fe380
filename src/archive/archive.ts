import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { creationDate } from "../export/options.js";
import { destination } from "../files/destination.js";
import { withFile } from "../files/file-errors.js";
import {
  type Digest,
  digestFile,
  MANIFEST,
  type Manifest,
  makeManifest,
  readManifest,
} from "../files/manifest.js";
import { isLitter, replaceContents } from "../files/replace-folder.js";
import { sourceDate } from "../files/source-date.js";
import { fillFolder, writeInPlace } from "../files/write.js";
import type { Scenario } from "../scenario/scenario.js";
import { RgtwError } from "../support/errors.js";
import { PARTS } from "./parts.js";

export interface ArchiveOptions {
  /** Called with the share written, from 0 to 1. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

/**
 * Writes a folder from which the scenario can be checked and reproduced. It replaces an earlier archive, whole or
 * not at all, and refuses any other folder that has files in it.
 *
 * @example
 * const { files } = await saveArchive("seoul-2027", scenario);
 */
export function saveArchive(
  path: string,
  scenario: Scenario,
  options: ArchiveOptions = {},
): Promise<Manifest> {
  return withFile(path, "write", async () => {
    const exportOptions = { creationDate: sourceDate() };
    const folder = await destination(path);
    if (folder.existing) await refuseToLose(path, folder.existing.isDirectory());
    const files = PARTS.filter((part) => part.applies?.(scenario) ?? true).map((part) => ({
      name: part.name,
      text: part.make(scenario, exportOptions),
    }));
    const total = files.reduce((sum, { text }) => sum + text.expectedLength, 0);

    return replaceContents(folder, async (fresh) => {
      await fillFolder(fresh, files, { onBytes: (bytes) => options.onProgress?.(bytes / total) });
      const digests: Record<string, Digest> = {};
      for (const { name } of files) digests[name] = await digestFile(join(fresh, name));
      const manifest = makeManifest(creationDate(scenario, exportOptions), digests);
      await writeInPlace(join(fresh, MANIFEST), [JSON.stringify(manifest, null, 2), "\n"]);
      return manifest;
    });
  });
}

async function refuseToLose(file: string, isFolder: boolean): Promise<void> {
  if (!isFolder)
    throw new RgtwError("It is a file, and an archive is a folder.", {
      file,
      remedy: "Choose another path.",
    });
  const manifest = await readManifest(file);
  const ours = manifest ? [MANIFEST, ...Object.keys(manifest.files)] : [];
  const other = (await readdir(file)).find((name) => !ours.includes(name) && !isLitter(name));
  if (other === undefined) return;
  throw manifest
    ? new RgtwError(`This archive also holds ${other}, which replacing it would lose.`, {
        file,
        remedy: "Move that out, or choose another folder.",
      })
    : new RgtwError("This folder is not an archive, so it will not be overwritten.", {
        file,
        remedy: "Choose a new or empty folder.",
      });
}
