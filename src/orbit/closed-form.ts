import type { State, Vector } from "../earth/vector.js";
import { RgtwError } from "../support/errors.js";
import type { Orbit } from "./orbit.js";

/** All that fixes a satellite's motion: an orbit, and its place on it at the epoch. */
export interface Motion {
  readonly orbit: Orbit;
  /** The paper's Ω: the Earth-fixed longitude of the ascending node at the epoch, radians. */
  readonly nodeLongitude: number;
  /** The paper's M₀: the argument of latitude at the epoch, radians. */
  readonly phase: number;
}

/** Eq. (19) and (22a): the radii of the deferent and the epicycle, and the amplitude along the pole. */
export function amplitudes({ radius, inclination }: Orbit): { A: number; B: number; C: number } {
  const cosine = Math.cos(inclination);
  return {
    A: (radius * (1 + cosine)) / 2,
    B: (radius * (1 - cosine)) / 2,
    C: radius * Math.sin(inclination),
  };
}

/**
 * Eq. (33): the Earth-fixed position in metres, `time` SI seconds after the epoch.
 *
 * @example
 * const { x, y, z } = positionAt(scenario.satellites[0], 600);
 */
export function positionAt({ orbit, nodeLongitude, phase }: Motion, time: number): Vector<"fixed"> {
  requireSeconds(time);
  const { A, B, C } = amplitudes(orbit);
  const u = phase + orbit.phaseRate * time;
  const λ = nodeLongitude - orbit.earthRate * time;
  return {
    x: A * Math.cos(u + λ) + B * Math.cos(u - λ),
    y: A * Math.sin(u + λ) - B * Math.sin(u - λ),
    z: C * Math.sin(u),
  };
}

/**
 * The derivative of eq. (33), in metres a second: velocity relative to the turning Earth.
 *
 * @example
 * const { x, y, z } = velocityAt(scenario.satellites[0], 600);
 */
export function velocityAt({ orbit, nodeLongitude, phase }: Motion, time: number): Vector<"fixed"> {
  requireSeconds(time);
  const { A, B, C } = amplitudes(orbit);
  const u = phase + orbit.phaseRate * time;
  const λ = nodeLongitude - orbit.earthRate * time;
  const deferent = A * (orbit.phaseRate - orbit.earthRate);
  const epicycle = B * (orbit.phaseRate + orbit.earthRate);
  return {
    x: -deferent * Math.sin(u + λ) - epicycle * Math.sin(u - λ),
    y: deferent * Math.cos(u + λ) - epicycle * Math.cos(u - λ),
    z: C * orbit.phaseRate * Math.cos(u),
  };
}

export function stateAt(motion: Motion, time: number): State<"fixed"> {
  return { position: positionAt(motion, time), velocity: velocityAt(motion, time) };
}

/**
 * The most that the `order`th time derivative of position can be. `frameRate` is how fast the frame turns
 * under the orbit's plane: `earthRate` for the Earth-fixed frame, `-nodeRate` for an inertial one.
 */
export function derivativeBound(orbit: Orbit, frameRate: number, order: number): number {
  const { A, B, C } = amplitudes(orbit);
  const deferent = A * Math.abs(orbit.phaseRate - frameRate) ** order;
  const epicycle = B * Math.abs(orbit.phaseRate + frameRate) ** order;
  return Math.hypot(deferent + epicycle, C * orbit.phaseRate ** order);
}

/** A `Date` would pass silently for a very large number of seconds. */
function requireSeconds(time: number): void {
  if (typeof time === "number") return;
  throw new RgtwError("is not a number.", {
    field: "time",
    value: time,
    remedy: "Pass seconds after the epoch.",
  });
}
