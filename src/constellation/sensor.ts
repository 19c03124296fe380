import { EARTH_FLATTENING, EARTH_RADIUS } from "../earth/constants.js";
import type { NominalOrbit } from "../orbit/orbit.js";
import { toRadians } from "../support/arithmetic.js";

/** What a satellite can see. A site is in view while every limit given holds. */
export interface Sensor {
  /**
   * Lowest elevation above the site's horizon. The default is 10, or 0 beside `halfAngleDeg`, `swathKm` or `maxIncidenceDeg`.
   * @minimum 0
   * @exclusiveMaximum 90
   */
  minElevationDeg?: number;
  /**
   * Drops whole passes that peak higher than this.
   * @exclusiveMinimum 0
   * @maximum 90
   */
  maxPeakElevationDeg?: number;
  /**
   * Half the opening of a cone that points at the Earth's centre.
   * @exclusiveMinimum 0
   * @maximum 90
   */
  halfAngleDeg?: number;
  /**
   * Full width of the strip seen on the ground.
   * @exclusiveMinimum 0
   * @maximum 20000
   */
  swathKm?: number;
  /**
   * For a radar: the satellite must be within this angle of the site's vertical.
   * @exclusiveMinimum 0
   * @maximum 90
   */
  maxIncidenceDeg?: number;
  /**
   * For a radar: drops whole passes that peak nearer than this to the site's vertical.
   * @minimum 0
   * @exclusiveMaximum 90
   */
  minIncidenceDeg?: number;
  /** Keeps only the passes at whose peak the site is on this side of the satellite's Earth-fixed velocity. */
  lookSide?: "left" | "right";
  /** Keeps only the passes at whose peak the satellite is going north (`ascending`) or south (`descending`). */
  direction?: "ascending" | "descending";
  /**
   * For a camera: the Sun's centre must be at least this high at the site, without refraction.
   * @minimum -90
   * @exclusiveMaximum 90
   */
  minSunElevationDeg?: number;
}

/** Incidence is measured from the vertical, so its upper limit is a lower limit on elevation. */
export function lowestElevationDeg({ minElevationDeg = 0, maxIncidenceDeg = 90 }: Sensor): number {
  return Math.max(minElevationDeg, 90 - maxIncidenceDeg);
}

export function highestPeakDeg({ maxPeakElevationDeg = 90, minIncidenceDeg = 0 }: Sensor): number {
  return Math.min(maxPeakElevationDeg, 90 - minIncidenceDeg);
}

/** Whether whole passes are kept or dropped by how they stand at their peaks. */
export function judgesPeaks(sensor: Sensor): boolean {
  return highestPeakDeg(sensor) < 90 || sensor.lookSide !== undefined || sensor.direction !== undefined;
}

// Each reach is the angle at the Earth's centre between the satellite, `radius` from it, and the furthest site seen.

export function elevationReach(elevationDeg: number, radius: number, siteRadius: number): number {
  const elevation = toRadians(elevationDeg);
  // A table of states can reach the ground, from where nothing is seen.
  return Math.max(0, Math.acos(Math.min(1, (siteRadius * Math.cos(elevation)) / radius)) - elevation);
}

/** It is π for a cone wider than the Earth's disc, which leaves only the horizon as a limit. */
export function coneReach(halfAngleDeg: number, radius: number, siteRadius: number): number {
  const halfAngle = toRadians(halfAngleDeg);
  const sine = (radius * Math.sin(halfAngle)) / siteRadius;
  return sine < 1 ? Math.max(0, Math.asin(sine) - halfAngle) : Math.PI;
}

/** Eq. (41). */
export function swathReach(swathKm: number): number {
  return (swathKm * 1000) / (2 * EARTH_RADIUS);
}

/** What a sensor sees of a round Earth, as angles at its centre from the point below the satellite. */
export interface Footprint {
  readonly angle: number;
  /** Passes that come nearer than this peak too high. It is 0 with no such limit. */
  readonly innerAngle: number;
  /** The ground's mean radius under the orbit. */
  readonly groundRadius: number;
}

/** The footprint from a distance `radius` from the Earth's centre, by default the orbit's mean. */
export function footprintOf(
  { orbit, sensor }: { orbit: NominalOrbit; sensor: Sensor },
  radius = orbit.radius,
): Footprint {
  const groundRadius = EARTH_RADIUS * (1 - (EARTH_FLATTENING * Math.sin(orbit.inclination) ** 2) / 2);
  const angle = Math.min(
    elevationReach(lowestElevationDeg(sensor), radius, groundRadius),
    coneReach(sensor.halfAngleDeg ?? 90, radius, groundRadius),
    swathReach(sensor.swathKm ?? Infinity),
  );
  const innerAngle = Math.max(
    0,
    Math.min(angle, elevationReach(highestPeakDeg(sensor), radius, groundRadius)),
  );
  return { angle, innerAngle, groundRadius };
}
