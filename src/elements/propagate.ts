import { json2satrec, type SatRec, SatRecError, twoline2satrec } from "satellite.js";
import { DAY } from "../earth/constants.js";
import { type Instant, toUnix } from "../earth/time.js";
import { formatDuration } from "../support/format.js";
import type { ElementSet } from "./element-set.js";

const UNIX_EPOCH_JULIAN_DATE = 2_440_587.5;

/** The set ready to propagate, or its problem. */
export function toSatrec(set: ElementSet): SatRec | string {
  if ("problem" in set) return set.problem;
  return "tle" in set ? twoline2satrec(...set.tle) : json2satrec(set.omm);
}

/** The element set's epoch in Unix seconds. */
export function unixEpochOf({ jdsatepoch }: SatRec): number {
  return (jdsatepoch - UNIX_EPOCH_JULIAN_DATE) * DAY;
}

/** Minutes from the element set's epoch. */
export function minutesAt(instant: Instant, satrec: SatRec): number {
  return (toUnix(instant) - unixEpochOf(satrec)) / 60;
}

/** SGP4's secular rates in TEME, rad/s. Those from the Sun and Moon are zero near the Earth. */
export function ratesOf(satrec: SatRec): { phaseRate: number; nodeRate: number } {
  const { mdot, argpdot, nodedot, dmdt, domdt, dnodt } = satrec;
  return { phaseRate: (mdot + argpdot + dmdt + domdt) / 60, nodeRate: (nodedot + dnodt) / 60 };
}

/** Why SGP4 has just given no position. */
export function failureOf({ error }: SatRec, time: number): string {
  const reason =
    error === SatRecError.None
      ? "its result is not a number"
      : error === SatRecError.Decayed
        ? "the satellite has decayed"
        : `the elements are no longer an orbit (error ${error})`;
  return `SGP4 fails ${time === 0 ? "at the epoch" : `${formatDuration(time)} after the epoch`}: ${reason}.`;
}
