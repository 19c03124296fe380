import type { Interpolation } from "./interpolate.js";
import type { Piece } from "./validation.js";

// What a track remembers from one packet to the next.
export const INERTIAL = 1;
export const ALGORITHM = 2;
export const CURVED = 4;
export const DEGREE = 8;
export const FORWARD = 16;
export const BACKWARD = 32;
export const HERMITE = 64;
export const VELOCITY = 128;

/** The flags of a track after a piece has added to it. */
export function flagsOf({ fields, form }: Piece, earlier: number | undefined): number {
  let flags = (earlier ?? 0) & ~INERTIAL;
  const set = (flag: number, given: unknown, on: boolean): void => {
    if (given !== undefined) flags = on ? flags | flag : flags & ~flag;
  };
  const { interpolationAlgorithm: algorithm, interpolationDegree: degree } = fields;
  set(INERTIAL, fields.referenceFrame, fields.referenceFrame === "INERTIAL");
  set(ALGORITHM, algorithm, true);
  set(CURVED, algorithm, algorithm !== "LINEAR");
  set(HERMITE, algorithm, algorithm === "HERMITE");
  if (earlier === undefined) set(VELOCITY, form, form === "cartesianVelocity");
  set(DEGREE, degree, true);
  set(FORWARD, fields.forwardExtrapolationType, fields.forwardExtrapolationType !== "NONE");
  set(BACKWARD, fields.backwardExtrapolationType, fields.backwardExtrapolationType !== "NONE");
  return flags;
}

/** Follows CesiumJS's `getRequiredDataPoints`. */
export function interpolationOf(flags: number, degree: number): Interpolation {
  const usesVelocities = Boolean(flags & HERMITE && flags & VELOCITY);
  const points = usesVelocities ? Math.floor((degree + 1) / 2) : degree + 1;
  return { points: flags & CURVED ? Math.max(points, 2) : 2, usesVelocities };
}
