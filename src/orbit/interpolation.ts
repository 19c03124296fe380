import { derivativeBound } from "./closed-form.js";
import type { Orbit } from "./orbit.js";

/** Π |position − node| over nodes at 0, 1, … degree, leaving out `skip`. */
function nodeProduct(degree: number, position: number, skip?: number): number {
  let product = 1;
  for (let node = 0; node <= degree; node++) if (node !== skip) product *= Math.abs(position - node);
  return product;
}

/**
 * The longest even step, in seconds, at which Lagrange interpolation of odd `degree` stays within `error` metres.
 * The window is `centred` on the moment asked for, or may be `lopsided`, as at the ends of a table without padding.
 * `frameRate` is as for {@link derivativeBound}.
 *
 * With n samples the remainder is at most max|r⁽ⁿ⁾| hⁿ Π|x − xⱼ| / n!. The product peaks midway in the central
 * step, and is nowhere more than (n − 1)! / 4.
 */
export function longestStep(
  orbit: Orbit,
  frameRate: number,
  degree: number,
  error: number,
  window: "centred" | "lopsided" = "centred",
): number {
  const samples = degree + 1;
  const factorial = nodeProduct(degree, samples);
  const product = window === "centred" ? nodeProduct(degree, degree / 2) : factorial / samples / 4;
  return (error / ((derivativeBound(orbit, frameRate, samples) * product) / factorial)) ** (1 / samples);
}

/** How fast a frame turns under the orbit's plane, rad/s. */
export function frameRateOf(orbit: Orbit, frame: "fixed" | "inertial"): number {
  return frame === "fixed" ? orbit.earthRate : -orbit.nodeRate;
}

/** How much a centred window can magnify the rounding of its samples: the Lebesgue function midway. */
export function roundingGain(degree: number): number {
  let gain = 0;
  for (let node = 0; node <= degree; node++) {
    gain += nodeProduct(degree, degree / 2, node) / nodeProduct(degree, node, node);
  }
  return gain;
}

/** The Lagrange polynomial through samples `first` to `last` of a flat list of time, x, y, z. */
export function interpolate(
  samples: readonly number[],
  first: number,
  last: number,
  time: number,
): [number, number, number] {
  const at = (sample: number, part: number): number => samples[4 * sample + part] ?? NaN;
  const sum: [number, number, number] = [0, 0, 0];
  for (let node = first; node <= last; node++) {
    let weight = 1;
    for (let other = first; other <= last; other++) {
      if (other !== node) weight *= (time - at(other, 0)) / (at(node, 0) - at(other, 0));
    }
    for (const axis of [0, 1, 2] as const) sum[axis] += weight * at(node, axis + 1);
  }
  return sum;
}
