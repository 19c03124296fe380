import { readdir } from "node:fs/promises";
import { join } from "node:path";
import type { ElementSet } from "../elements/element-set.js";
import { parseElements } from "../elements/read-elements.js";
import type { ElementOptions } from "../elements/reading.js";
import { withFile } from "./file-errors.js";
import { isFolder, nameOf, type ReadOptions, readText } from "./read.js";

/**
 * Reads TLEs or OMM from a file, or from every file in a folder such as the `omm-kvn` export writes.
 *
 * @example
 * crosscheck(scenario, { elements: await loadElements("fleet.tle") });
 */
export async function loadElements(
  path: string,
  options: ReadOptions & ElementOptions = {},
): Promise<ElementSet[]> {
  if (!(await isFolder(path)))
    return parseElements(await readText(path, options), { ...options, file: nameOf(path) });
  const entries = await withFile(path, "read", () => readdir(path, { withFileTypes: true }));
  const names = entries
    .filter((entry) => !entry.isDirectory() && !entry.name.startsWith("."))
    .map(({ name }) => name);
  const sets: ElementSet[][] = [];
  for (const name of names.sort()) sets.push(await loadElements(join(path, name), options));
  return sets.flat();
}
