import type { Geodetic } from "../earth/geodesy.js";
import type { Mask } from "../earth/horizon.js";
import { checkedMask } from "../input/mask.js";
import { looksLikePosition, parsePosition } from "../input/position.js";
import { tooManySites } from "../input/site.js";
import { round, wrapLongitudeDeg } from "../support/arithmetic.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { formatList } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import type { Design } from "./design.js";

/** A target or a station. */
export interface Site extends Geodetic {
  readonly name: string;
  /** The site's own least elevation, if it has one. */
  readonly minElevationDeg?: number;
  /** Its horizon by azimuth, if it has one. */
  readonly mask?: Mask;
}

const DEFAULTS = {
  targets: { label: "Target", limit: {} },
  stations: { label: "Station", limit: { minElevationDeg: 10 } },
} as const;

export function resolveSites(design: Design, field: "targets" | "stations"): Site[] {
  const given = design[field] ?? [];
  const isPosition = typeof given === "string" && looksLikePosition(given);
  const sites = isPosition ? [withDetails({ field }, () => parsePosition(given))] : given;
  if (typeof sites === "string") {
    throw new RgtwError("names a file, which cannot be read from here.", {
      field,
      value: sites,
      remedy: "List the sites in the design, or open it with loadScenario from rgtw/node.",
    });
  }
  const total = [design.targets, design.stations].reduce(
    (sum, list) => sum + (Array.isArray(list) ? list.length : 0),
    0,
  );
  if (total > LIMITS.sites) throw tooManySites(field);
  const { label, limit } = DEFAULTS[field];
  return sites.map(({ mask, ...site }, index) => ({
    ...limit,
    ...site,
    ...(mask && { mask: checkedMask(mask, `${field}[${index}].mask`) }),
    name: site.name || `${label} ${index + 1}`,
    // Rounding makes 349.1 and -10.9 the same site to the last bit.
    longitudeDeg:
      site.longitudeDeg > 180 ? round(wrapLongitudeDeg(site.longitudeDeg), 11) : site.longitudeDeg,
    heightM: site.heightM ?? 0,
  }));
}

/** Whoever gives a mask may not expect a station's default to stand above it. */
export function lowMaskWarnings({ stations }: Design, resolved: readonly Site[]): string[] {
  const least = DEFAULTS.stations.limit.minElevationDeg;
  const names = resolved.flatMap(({ name, mask }, index) => {
    const isDefault = Array.isArray(stations) && stations[index]?.minElevationDeg === undefined;
    return isDefault && mask?.some(([, elevation]) => elevation < least) ? name : [];
  });
  if (names.length === 0) return [];
  return [
    `The mask of ${formatList(names, 3)} goes below ${least}°, but a station sees nothing lower unless it has its own minElevationDeg. Set that to 0 to use the whole mask.`,
  ];
}
