// A patch of ground, studied as one site. A satellite counts as in view only while every place in the patch sees it.
import { EARTH_FLATTENING, EARTH_RADIUS } from "../earth/constants.js";
import type { Site } from "../scenario/resolve-sites.js";
import { toDegrees } from "../support/arithmetic.js";
import type { Peak } from "./topocentre.js";

export interface Patch extends Site {
  /** The most that the vertical of any of its places differs from the site's, in radians. A plain site has none. */
  readonly spread?: number;
}

/** The line to the Earth's centre turns at most this much faster than the vertical. */
export const GEOCENTRIC_SPREAD: number = (1 - EARTH_FLATTENING) ** -2;
/** The ground's distance from the Earth's centre changes by at most this many metres for each radian. */
export const RADIUS_SPREAD: number = 1.01 * EARTH_FLATTENING * EARTH_RADIUS;

/** About the highest that a pass peaks anywhere in a patch, from its peak at the middle. */
export function highestPeakIn({ spread = 0 }: Patch, { elevationDeg, rangeM }: Peak): number {
  return elevationDeg + toDegrees(spread * (1 + EARTH_RADIUS / rangeM));
}
