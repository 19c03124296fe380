import { toDegrees, toRadians } from "../support/arithmetic.js";
import { EARTH_FLATTENING, EARTH_RADIUS } from "./constants.js";
import type { Vector } from "./vector.js";

/** A place on or above the WGS-84 ellipsoid. */
export interface Geodetic {
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
  readonly heightM: number;
}

const ECCENTRICITY_SQUARED = EARTH_FLATTENING * (2 - EARTH_FLATTENING);

/** The radius of curvature across the meridian. */
function primeVerticalRadius(sinLatitude: number): number {
  return EARTH_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLatitude * sinLatitude);
}

export function fromGeodetic({ latitudeDeg, longitudeDeg, heightM }: Geodetic): Vector<"fixed"> {
  const sinLatitude = Math.sin(toRadians(latitudeDeg));
  const normal = primeVerticalRadius(sinLatitude);
  const fromAxis = (normal + heightM) * Math.cos(toRadians(latitudeDeg));
  return {
    x: fromAxis * Math.cos(toRadians(longitudeDeg)),
    y: fromAxis * Math.sin(toRadians(longitudeDeg)),
    z: (normal * (1 - ECCENTRICITY_SQUARED) + heightM) * sinLatitude,
  };
}

/**
 * Latitude, longitude and height on WGS-84. The paper's eq. (40b) is geocentric latitude, up to 0.2° less.
 *
 * @example
 * const { latitudeDeg, longitudeDeg } = toGeodetic(positionAt(satellite, 600));
 */
export function toGeodetic({ x, y, z }: Vector<"fixed">): Geodetic {
  const fromAxis = Math.sqrt(x * x + y * y);
  let alongNormal = z;
  let sinLatitude = 0;
  // Each pass shrinks the error 150-fold, and nothing here divides by zero at a pole.
  for (let pass = 0; pass < 6; pass++) {
    sinLatitude = alongNormal / Math.sqrt(fromAxis * fromAxis + alongNormal * alongNormal);
    alongNormal = z + ECCENTRICITY_SQUARED * primeVerticalRadius(sinLatitude) * sinLatitude;
  }
  return {
    latitudeDeg: toDegrees(Math.atan2(alongNormal, fromAxis)),
    longitudeDeg: toDegrees(Math.atan2(y, x)),
    heightM: Math.sqrt(fromAxis * fromAxis + alongNormal * alongNormal) - primeVerticalRadius(sinLatitude),
  };
}

/** Straight up from the ellipsoid. */
export function zenithAt({ latitudeDeg, longitudeDeg }: Geodetic): Vector<"fixed"> {
  const [latitude, longitude] = [toRadians(latitudeDeg), toRadians(longitudeDeg)];
  return {
    x: Math.cos(latitude) * Math.cos(longitude),
    y: Math.cos(latitude) * Math.sin(longitude),
    z: Math.sin(latitude),
  };
}
