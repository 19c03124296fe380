import { EARTH_FLATTENING, EARTH_RADIUS } from "../earth/constants.js";
import type { Vector } from "../earth/vector.js";

/** Beyond this distance from the Earth's centre, a position is in space. */
export const SPACE_RADIUS = EARTH_RADIUS + 100_000;

/** Metres. Deeper than any trench or mine, and than a spherical Earth of the polar radius is at the equator. */
export const MOST_DEPTH = 25_000;

/** The height above the ellipsoid along the radius, which unlike geodetic height holds down to the centre. */
export function heightOf({ x, y, z }: Vector): number {
  const radius = Math.sqrt(x * x + y * y + z * z);
  const sinLatitude = radius && z / radius;
  return radius - EARTH_RADIUS * (1 - EARTH_FLATTENING * sinLatitude * sinLatitude);
}
