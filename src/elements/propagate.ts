import { json2satrec, type SatRec, SatRecError, sgp4, twoline2satrec } from "satellite.js";
import { DAY } from "../earth/constants.js";
import { type Instant, SIDEREAL_RATE, siderealAngle, toUnix } from "../earth/time.js";
import type { Vector } from "../earth/vector.js";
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

/** An Earth-fixed position in metres by seconds after an epoch. It is not a number where SGP4 gives none. */
export type Sgp4Path = (time: number) => Vector<"fixed">;

/** Paths that count time from `epoch`. Asked about one moment in turn, they share the Earth's angle at it. */
export function sgp4PathsSince(epoch: Instant): (satrec: SatRec) => Sgp4Path {
  const sidereal = siderealAngle(epoch);
  const earth = { time: NaN, cos: NaN, sin: NaN };
  return (satrec) => {
    const start = minutesAt(epoch, satrec);
    return (time) => {
      if (time !== earth.time) {
        earth.time = time;
        earth.cos = Math.cos(sidereal + SIDEREAL_RATE * time);
        earth.sin = Math.sin(sidereal + SIDEREAL_RATE * time);
      }
      const { x, y, z } = sgp4(satrec, start + time / 60)?.position ?? NOWHERE;
      const { cos, sin } = earth;
      return { x: 1000 * (x * cos + y * sin), y: 1000 * (y * cos - x * sin), z: 1000 * z };
    };
  };
}

const NOWHERE = { x: NaN, y: NaN, z: NaN };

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
