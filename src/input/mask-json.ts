// Horizon masks in JSON, whose entries may have keys.
import { isObject } from "../support/json.js";
import { readMaskPairs } from "./mask.js";
import { isAzimuth, isMaskAngle } from "./site-headings.js";

/** A list of plain numbers has no azimuths, so it is not one. */
export function looksLikeMask(value: unknown): boolean {
  return Array.isArray(value) && (Array.isArray(value[0]) || isObject(value[0]));
}

/** Each entry is a pair, or has keys for the azimuth and the elevation. */
export function readMaskList(entries: readonly unknown[], key: string): [number, number][] {
  return readMaskPairs(entries.map(toPair), key);
}

/** An entry whose keys give no pair is left as it is, for the error to quote. */
function toPair(entry: unknown): unknown {
  if (!isObject(entry)) return entry;
  const keys = [isAzimuth, isMaskAngle].flatMap((matches) => Object.keys(entry).filter(matches));
  return keys.length === 2 ? keys.map((each) => entry[each]) : entry;
}
