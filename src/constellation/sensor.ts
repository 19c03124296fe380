import { toRadians } from "../orbit/arithmetic.js";
import { EARTH_RADIUS } from "../orbit/constants.js";
import type { Sensor } from "./constellation.js";

/**
 * The angle at the Earth's centre out to which a sensor's cone and swath reach, for a site `siteRadius` from that
 * centre. It is π if they set no limit. Elevation is a separate limit.
 */
export function sensorReach(
  { halfAngleDeg = 90, swathKm = Infinity }: Sensor,
  radius: number,
  siteRadius: number,
): number {
  const halfAngle = toRadians(halfAngleDeg);
  const sine = (radius * Math.sin(halfAngle)) / siteRadius;
  // A cone wider than the Earth's disc leaves only the horizon. The swath's angle is eq. (41).
  return Math.min(sine < 1 ? Math.asin(sine) - halfAngle : Math.PI, (swathKm * 1000) / (2 * EARTH_RADIUS));
}
