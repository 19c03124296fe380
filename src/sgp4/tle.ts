import { formatInstant } from "../earth/time.js";
import { tleLines } from "../elements/convert.js";
import { type CatalogOptions, LAST_TLE_NUMBER, lastDesignedNumber } from "../scenario/catalog.js";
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
  if (scenario.satellites.length > 0 && !fitsTle(scenario)) {
    throw new RgtwError("is outside 1957-2056, the years a TLE can hold.", {
      field: "epoch",
      value: formatInstant(scenario.epoch),
      remedy: "Change the epoch, or use an OMM format, which holds any year.",
    });
  }
  const excess = lastDesignedNumber(scenario, options) - LAST_TLE_NUMBER;
  if (options.firstNumber !== undefined && excess > 0) {
    throw new RgtwError(`takes the numbers past ${formatNumber(LAST_TLE_NUMBER)}, the last a TLE can hold.`, {
      field: "firstNumber",
      value: options.firstNumber,
      remedy: `Use at most ${options.firstNumber - excess}, or an OMM format.`,
    });
  }
  return lazyMap(entries, formatTle);
}

export function formatTle({ name, omm }: FittedEntry): Tle {
  return [name, ...tleLines(omm)];
}
