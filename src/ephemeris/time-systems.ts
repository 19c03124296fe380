import { DAY } from "../earth/constants.js";
import { addSeconds, type Instant, leapSecondsBy, sinceJ2000 } from "../earth/time.js";
import { parseEpoch } from "../input/epoch.js";
import { toRadians } from "../support/arithmetic.js";
import { RgtwError, withDetails } from "../support/errors.js";
import type { Field } from "./block.js";

const TT_LESS_TAI = 32.184;
const GPS_LESS_TAI = -19;
/** TAI − UTC before the first leap second. */
const FIRST_OFFSET = 10;

/** The two largest terms of TDB − TT, good to 40 µs, in which a satellite covers 0.3 m. */
function tdbLessTt(instant: Instant): number {
  const anomaly = toRadians(357.53 + (0.98560028 * sinceJ2000(instant)) / DAY);
  return 0.001657 * Math.sin(anomaly) + 0.000014 * Math.sin(2 * anomaly);
}

/** How far each system's clock is ahead of TAI, in seconds. */
const AHEAD_OF_TAI = new Map<string, (instant: Instant) => number>([
  ["TAI", () => 0],
  ["GPS", () => GPS_LESS_TAI],
  ["TT", () => TT_LESS_TAI],
  ["TDT", () => TT_LESS_TAI],
  ["TDB", (instant) => TT_LESS_TAI + tdbLessTt(instant)],
]);

export function readUtc({ field, value, line }: Field): Instant {
  return withDetails({ field, line }, () => parseEpoch(value));
}

/** A reader of dates in the time system named. UT1 is taken as UTC, as it is everywhere in rgtw. */
export function dateReader(system: Field): (date: Field) => Instant {
  const name = system.value.toUpperCase();
  if (name === "UTC" || name === "UT1") return readUtc;
  const aheadOfTai = AHEAD_OF_TAI.get(name);
  if (!aheadOfTai) {
    const why = /^(MRT|MET|SCLK)$/.test(name)
      ? "runs on the mission's own clock"
      : "is not one that rgtw reads";
    throw new RgtwError(`The time system ${system.value} ${why}, so the rows cannot be dated.`, {
      line: system.line,
      remedy: "Export it in UTC, TAI, GPS, TT or TDB.",
    });
  }
  return (date) => {
    const asUtc = readUtc(date);
    return addSeconds(asUtc, -leapSecondsBy(asUtc) - FIRST_OFFSET - aheadOfTai(asUtc));
  };
}
