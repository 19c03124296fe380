import { DAY } from "../earth/constants.js";
import { formatInstant } from "../earth/time.js";
import { ALPHA_5, checksum } from "../elements/tle-line.js";
import { type CatalogOptions, LAST_TLE_NUMBER } from "../scenario/catalog.js";
import type { Scenario } from "../scenario/scenario.js";
import { RgtwError } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import { lazyMap } from "../support/lazy.js";
import { type FittedEntry, fitCatalog, nearestTick } from "./fit.js";

/** A name line and two lines of elements. */
export type Tle = readonly [name: string, line1: string, line2: string];

/** Whether two digits can stand for the year. */
export function fitsTle({ epoch }: Scenario): boolean {
  const text = formatInstant(nearestTick(epoch));
  return text >= "1957" && text < "2057";
}

/** The fitted elements as TLEs, or a refusal if the format cannot hold them. */
export function fitTles(scenario: Scenario, options: CatalogOptions = {}): Iterable<Tle> {
  const entries = fitCatalog(scenario, options);
  if (!fitsTle(scenario)) {
    throw new RgtwError("is outside 1957-2056, the years a TLE can hold.", {
      field: "epoch",
      value: formatInstant(scenario.epoch),
      remedy: "Change the epoch, or use an OMM format, which holds any year.",
    });
  }
  const highestFirst = LAST_TLE_NUMBER - scenario.satellites.length + 1;
  if ((options.firstNumber ?? 0) > highestFirst) {
    throw new RgtwError(`takes the numbers past ${formatNumber(LAST_TLE_NUMBER)}, the last a TLE can hold.`, {
      field: "firstNumber",
      value: options.firstNumber,
      remedy: `Use at most ${highestFirst}, or an OMM format.`,
    });
  }
  return lazyMap(entries, formatTle);
}

/** For our own elements only, whose drag is zero. */
export function formatTle({ name, omm }: FittedEntry): Tle {
  const tenThousands = ALPHA_5.charAt(Math.floor(omm.NORAD_CAT_ID / 1e4));
  const number = tenThousands + String(omm.NORAD_CAT_ID % 1e4).padStart(4, "0");
  const designator = (omm.OBJECT_ID.slice(2, 4) + omm.OBJECT_ID.slice(5)).padEnd(8);
  const angle = (degrees: number): string => degrees.toFixed(4).padStart(8);
  const plane = `${angle(omm.INCLINATION)} ${angle(omm.RA_OF_ASC_NODE)}`;
  const eccentricity = omm.ECCENTRICITY.toFixed(7).slice(2);
  const place = `${angle(omm.ARG_OF_PERICENTER)} ${angle(omm.MEAN_ANOMALY)}`;
  return [
    name,
    withChecksum(`1 ${number}U ${designator} ${tleEpoch(omm.EPOCH)}  .00000000  00000+0  00000+0 0  999`),
    withChecksum(
      `2 ${number} ${plane} ${eccentricity} ${place} ${omm.MEAN_MOTION.toFixed(8).padStart(11)}    0`,
    ),
  ];
}

/** Every set of a design has the same epoch, and parsing it takes as long as writing the rest. */
let lastEpoch = { omm: "", tle: "" };

function tleEpoch(epoch: string): string {
  if (epoch !== lastEpoch.omm) lastEpoch = { omm: epoch, tle: dayOfYear(epoch) };
  return lastEpoch.tle;
}

function dayOfYear(epoch: string): string {
  const wholeSeconds = (Date.parse(`${epoch.slice(0, 19)}Z`) - Date.UTC(Number(epoch.slice(0, 4)), 0)) / 1000;
  const day = 1 + (wholeSeconds + Number(epoch.slice(19))) / DAY;
  return epoch.slice(2, 4) + day.toFixed(8).padStart(12, "0");
}

function withChecksum(line: string): string {
  return line + checksum(line);
}
