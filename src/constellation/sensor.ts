import { EARTH_FLATTENING, EARTH_RADIUS } from "../earth/constants.js";
import { toRadians } from "../support/arithmetic.js";
import type { Constellation, Sensor } from "./constellation.js";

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

/** What a sensor sees of a round Earth: the angle at the centre out to its edge, and the radius taken for the Earth. */
export function footprintOf({ orbit, sensor }: Constellation): { angle: number; groundRadius: number } {
  // The ground's mean radius under the orbit.
  const groundRadius = EARTH_RADIUS * (1 - (EARTH_FLATTENING * Math.sin(orbit.inclination) ** 2) / 2);
  const elevation = toRadians(sensor.minElevationDeg);
  const toHorizon = Math.acos((groundRadius * Math.cos(elevation)) / orbit.radius) - elevation;
  return { angle: Math.min(toHorizon, sensorReach(sensor, orbit.radius, groundRadius)), groundRadius };
}
