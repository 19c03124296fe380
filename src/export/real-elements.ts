// The elements of real satellites, which are exported as they came.
import { ommOfTle, tleLines } from "../elements/convert.js";
import { type Omm, ommTime } from "../elements/omm.js";
import type { RealSatellite } from "../fleet/fleet.js";
import { type CatalogEntry, type CatalogOptions, LAST_TLE_NUMBER, realCatalog } from "../scenario/catalog.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Tle } from "../sgp4/tle.js";
import { RgtwError } from "../support/errors.js";
import { formatList } from "../support/format.js";

type RealEntry = CatalogEntry<RealSatellite>;

/** Those that have elements. */
export function realOmms(scenario: Scenario, options: CatalogOptions = {}): { name: string; omm: Omm }[] {
  return realCatalog(scenario, options).flatMap((entry) => {
    const omm = ommOf(entry);
    return omm ? { name: entry.name, omm } : [];
  });
}

/** Those that have elements which a TLE can hold. */
export function realTles(scenario: Scenario, options: CatalogOptions = {}): Tle[] {
  return realCatalog(scenario, options).flatMap((entry): Tle[] => {
    const lines = tleLinesOf(entry);
    // Space-Track's "0 " keeps such a name from being taken for a line of elements or a comment.
    return lines ? [[entry.name.replace(/^(?=[012] |#)/, "0 "), ...lines]] : [];
  });
}

function ommOf({ satellite, number, designator }: RealEntry): Omm | undefined {
  const { elements, name, epoch } = satellite;
  if (!elements || "problem" in elements) return undefined;
  if ("omm" in elements) return { ...elements.omm, NORAD_CAT_ID: number };
  return ommOfTle(elements.tle, {
    OBJECT_NAME: name,
    OBJECT_ID: satellite.designator ? designator : "UNKNOWN",
    EPOCH: ommTime(epoch),
    NORAD_CAT_ID: number,
  });
}

export function tleLinesOf(entry: RealEntry): readonly [string, string] | undefined {
  const { elements } = entry.satellite;
  if (elements && "tle" in elements) return elements.tle;
  const omm = ommOf(entry);
  if (!omm || omm.NORAD_CAT_ID > LAST_TLE_NUMBER || omm.EPOCH < "1957" || omm.EPOCH >= "2057")
    return undefined;
  const lines = tleLines(omm);
  return lines.every(({ length }) => length === 69) ? lines : undefined;
}

const USED_BY_SGP4 = [
  "MEAN_MOTION",
  "ECCENTRICITY",
  "INCLINATION",
  "RA_OF_ASC_NODE",
  "ARG_OF_PERICENTER",
  "MEAN_ANOMALY",
  "BSTAR",
] as const;

function isRounded(entry: RealEntry): boolean {
  const [omm, lines] = [ommOf(entry), tleLinesOf(entry)];
  if (!omm || !lines) return false;
  const written = ommOfTle(lines, omm);
  return USED_BY_SGP4.some((key) => written[key] !== omm[key]);
}

/** Names the real satellites that a format leaves out or changes. */
export function elementWarnings(scenario: Scenario, format: "tle" | "omm"): string[] {
  const entries = realCatalog(scenario);
  const about = (test: (entry: RealEntry) => boolean, say: (names: string) => string): string[] => {
    const names = entries.filter(test).map(({ name }) => name);
    return names.length > 0 ? [say(formatList(names))] : [];
  };
  const ofTables = about(
    ({ satellite }) => !satellite.elements,
    (names) =>
      `Left out, because an ephemeris has no elements: ${names}. Use \`format: "oem"\` for the states.`,
  );
  if (format === "omm") return ofTables;
  return [
    ...ofTables,
    ...about(
      (entry) => !!entry.satellite.elements && !tleLinesOf(entry),
      (names) =>
        `Left out, because a TLE cannot hold the catalogue number, the year or another value: ${names}. Use an OMM format.`,
    ),
    ...about(
      isRounded,
      (names) =>
        `A TLE has fewer digits than the OMM of ${names}, so they are rounded. An OMM format keeps them all.`,
    ),
  ];
}

export function elementCount(scenario: Scenario, format: "tle" | "omm"): number {
  return scenario.satellites.length + (format === "tle" ? realTles : realOmms)(scenario).length;
}

/** `count` is the number of sets that the format would write. */
export function requireElements(count: number, scenario: Scenario, format: "tle" | "omm"): void {
  if (count > 0) return;
  throw new RgtwError("There are no elements to export.", {
    remedy: elementWarnings(scenario, format).join(" "),
  });
}
