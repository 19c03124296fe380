import type { ElementSet } from "../elements/element-set.js";
import { parseElements } from "../elements/read-elements.js";
import type { ElementOptions } from "../elements/reading.js";
import { filesIn, isFolder, nameOf, type ReadOptions, readText } from "./read.js";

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
  const sets: ElementSet[][] = [];
  for (const file of await filesIn(path)) sets.push(await loadElements(file, options));
  return sets.flat();
}
