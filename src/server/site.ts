import { mkdir, readdir, readFile, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { destination } from "../files/destination.js";
import { withFile } from "../files/file-errors.js";
import type { LoadOptions } from "../files/load.js";
import { protectInputs } from "../files/own-input.js";
import { isLitter, replaceContents } from "../files/replace-folder.js";
import type { Design } from "../scenario/design.js";
import { RgtwError } from "../support/errors.js";
import { isObject, parseOrUndefined } from "../support/json.js";
import { VERSION } from "../support/version.js";
import { viewerAssets } from "./site-assets.js";
import { type Opened, openForViewer } from "./site-opening.js";

export interface SavedSite {
  /** Relative to the folder, with forward slashes. */
  readonly files: readonly string[];
  readonly bytes: number;
  readonly warnings: readonly string[];
}

/** Marks a folder as a site of ours, and lists what replacing it may remove. */
const MARKER = "rgtw-site.json";

/**
 * Writes the viewer as a site that works under any path and starts with `source`: a design, an archive or any CZML.
 * It replaces an earlier site, whole or not at all, and refuses any other folder that has files in it.
 *
 * @example
 * await saveViewerSite("public/seoul", "seoul.yaml");
 */
export function saveViewerSite(
  path: string,
  source?: string | Design,
  options: LoadOptions = {},
): Promise<SavedSite> {
  return protectInputs(async () => writeSite(path, await openForViewer(source, options)));
}

async function writeSite(path: string, { opening, czml, warnings }: Opened): Promise<SavedSite> {
  const assets = viewerAssets({ withDecoders: czml !== undefined });
  const texts = new Map([["start.json", JSON.stringify(opening)]]);
  if (czml !== undefined) texts.set("scene.czml", czml);
  const files = [...assets.keys(), ...texts.keys(), MARKER].sort();
  texts.set(MARKER, `${JSON.stringify({ rgtw: VERSION, files }, null, 2)}\n`);

  return withFile(path, "write", async () => {
    const folder = await destination(path);
    const { target, existing } = folder;
    const refuse = (problem: string, remedy: string): RgtwError =>
      new RgtwError(problem, { file: path, remedy });
    if (existing && !existing.isDirectory())
      throw refuse("It is a file, and a site is a folder.", "Choose another path.");
    if (existing) await refuseToLose(target, refuse);

    return replaceContents(folder, async (fresh) => {
      let bytes = 0;
      for (const name of files) {
        const [to, from] = [join(fresh, name), assets.get(name)];
        await mkdir(dirname(to), { recursive: true });
        // A copy would be read-only if the installed package is, and could then never be replaced.
        await writeFile(to, from ? await readFile(from) : (texts.get(name) ?? ""));
        bytes += (await stat(to)).size;
      }
      return { files, bytes, warnings };
    });
  });
}

async function refuseToLose(
  folder: string,
  refuse: (problem: string, remedy: string) => RgtwError,
): Promise<void> {
  const marker = parseOrUndefined(await readFile(join(folder, MARKER), "utf8").catch(() => ""));
  const ours: unknown[] = isObject(marker) && Array.isArray(marker.files) ? marker.files : [];
  const check = async (prefix: string): Promise<void> => {
    for (const entry of await readdir(join(folder, prefix), { withFileTypes: true })) {
      const name = prefix + entry.name;
      if (entry.isDirectory() && ours.some((each) => `${each}`.startsWith(`${name}/`)))
        await check(`${name}/`);
      else if (!ours.includes(name) && !isLitter(entry.name)) {
        throw ours.length > 0
          ? refuse(
              `This site also holds ${name}, which replacing it would lose.`,
              "Move that out, or choose another folder.",
            )
          : refuse(
              "This folder is not a site that rgtw wrote, so it will not be overwritten.",
              "Choose a new or empty folder.",
            );
      }
    }
  };
  await check("");
}
