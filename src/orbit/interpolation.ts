import { derivativeBound } from "./closed-form.js";
import type { Orbit } from "./orbit.js";

/** Π |position − node| over nodes at 0, 1, … degree, leaving out `skip`. */
function nodeProduct(degree: number, position: number, skip?: number): number {
  let product = 1;
  for (let node = 0; node <= degree; node++) if (node !== skip) product *= Math.abs(position - node);
  return product;
}

/**
 * The longest even step, in seconds, at which Lagrange interpolation of odd `degree` stays within `error`
 * metres, when the window is centred on the moment asked for. `frameRate` is as for {@link derivativeBound}.
 *
 * With n samples the remainder is at most max|r⁽ⁿ⁾| hⁿ Π|x − xⱼ| / n!, and the product peaks midway.
 */
export function longestStep(orbit: Orbit, frameRate: number, degree: number, error: number): number {
  const samples = degree + 1;
  const factorial = nodeProduct(degree, samples);
  const errorAtOneSecond =
    (derivativeBound(orbit, frameRate, samples) * nodeProduct(degree, degree / 2)) / factorial;
  return (error / errorAtOneSecond) ** (1 / samples);
}

/** How much a centred window can magnify the rounding of its samples: the Lebesgue function midway. */
export function roundingGain(degree: number): number {
  let gain = 0;
  for (let node = 0; node <= degree; node++) {
    gain += nodeProduct(degree, degree / 2, node) / nodeProduct(degree, node, node);
  }
  return gain;
}
