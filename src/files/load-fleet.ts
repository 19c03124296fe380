import { basename, resolve } from "node:path";
import { looksLikeFleet } from "../fleet/sources.js";
import type { FleetText } from "../scenario/design.js";
import { RgtwError } from "../support/errors.js";
import { formatList } from "../support/format.js";
import { filesIn, isFolder, nameOf, type ReadOptions, readBytes, readText, textOf } from "./read.js";

/** The text of a file of real satellites, or of each in a folder. Names lose their paths, since outputs carry them. */
export async function loadFleetTexts(path: string, reading: ReadOptions): Promise<FleetText[]> {
  if (!(await isFolder(path))) return [{ file: basename(nameOf(path)), text: await readText(path, reading) }];
  const texts: FleetText[] = [];
  const others: string[] = [];
  for (const each of await filesIn(path)) {
    const text = await textIfAny(each, reading);
    if (looksLikeFleet(text)) texts.push({ file: `${basename(resolve(path))}/${basename(each)}`, text });
    else others.push(basename(each));
  }
  if (texts.length === 0) {
    const remedy = "Give a folder of TLEs, OMM, OEM or STK .e files, or an archive with its manifest.json.";
    throw new RgtwError("This folder holds no elements or ephemerides.", { file: path, remedy });
  }
  if (others.length > 0)
    reading.onWarning?.(`${path}: Not read, for holding no satellites: ${formatList(others)}.`);
  return texts;
}

/** A plot or a report often lies beside the data, and has no text. A file that cannot be opened is still an error. */
async function textIfAny(path: string, reading: ReadOptions): Promise<string> {
  const bytes = await readBytes(path, reading);
  try {
    return textOf(bytes, path, reading);
  } catch (error) {
    if (error instanceof RgtwError && error.details.field !== "encoding") return "";
    throw error;
  }
}
