import { ephemerisFormatOf } from "../ephemeris/format.js";
import { type Ephemeris, parseEphemerides } from "../ephemeris/read.js";
import { RgtwError } from "../support/errors.js";
import { filesIn, isFolder, nameOf, type ReadOptions, readBytes, readText } from "./read.js";

/**
 * Reads a CCSDS OEM or an STK `.e` file, or each one in a folder. The folder's other files, such as GMAT's reports and
 * its log, are passed over.
 *
 * @example
 * crosscheck(scenario, { ephemeris: await loadEphemerides("gmat-output") });
 */
export async function loadEphemerides(path: string, options: ReadOptions = {}): Promise<Ephemeris[]> {
  const load = async (file: string): Promise<Ephemeris[]> =>
    parseEphemerides(await readText(file, options), { file: nameOf(file), onWarning: options.onWarning });
  if (!(await isFolder(path))) return load(path);
  const found: Ephemeris[][] = [];
  for (const file of await filesIn(path)) if (await isEphemeris(file)) found.push(await load(file));
  if (found.length > 0) return found.flat();
  const remedy = "Give a folder of CCSDS OEM or STK .e files.";
  throw new RgtwError("This folder holds no ephemeris.", { file: path, remedy });
}

/** A file that is named as one counts, so that an empty or broken one is an error and not an empty slot. */
async function isEphemeris(file: string): Promise<boolean> {
  if (/\.(oem|e)$/i.test(file)) return true;
  // Without its zero bytes, ASCII reads the same in UTF-16 as in UTF-8.
  const opening = (await readBytes(file)).subarray(0, 40_000).filter((byte) => byte > 0 && byte < 128);
  return ephemerisFormatOf(new TextDecoder().decode(opening)) !== undefined;
}
