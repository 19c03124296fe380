import type { Geodetic } from "../earth/geodesy.js";
import { looksLikePosition, parsePosition } from "../input/position.js";
import { tooManySites } from "../input/site.js";
import { round, wrapLongitudeDeg } from "../support/arithmetic.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import type { Design } from "./design.js";

/** A target or a station. */
export interface Site extends Geodetic {
  readonly name: string;
  /** The site's own horizon mask, if it has one. */
  readonly minElevationDeg?: number;
}

const DEFAULTS = {
  targets: { label: "Target", mask: {} },
  stations: { label: "Station", mask: { minElevationDeg: 10 } },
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
  const { label, mask } = DEFAULTS[field];
  return sites.map((site, index) => ({
    ...mask,
    ...site,
    name: site.name || `${label} ${index + 1}`,
    // Rounding makes 349.1 and -10.9 the same site to the last bit.
    longitudeDeg:
      site.longitudeDeg > 180 ? round(wrapLongitudeDeg(site.longitudeDeg), 11) : site.longitudeDeg,
    heightM: site.heightM ?? 0,
  }));
}
