import { frameRateOf, longestStep, roundingGain } from "../orbit/interpolation.js";
import { nodalPeriod, type Orbit } from "../orbit/orbit.js";

/** How one orbit's positions are written. */
export interface Sampling {
  /** Of the Lagrange polynomial. It is odd, which is when CesiumJS centres its window. */
  readonly degree: number;
  /** Whole seconds. */
  readonly step: number;
  readonly decimals: number;
}

const DEGREES = [3, 5, 7, 9, 11];
const DECIMALS = [0, 1, 2, 3, 4];
/** The rest is kept back for the rounding of times and of CesiumJS's own arithmetic. */
const USABLE_SHARE = 0.95;

/** The sampling with the fewest bytes whose error bound, rounding included, is within `tolerance` metres. */
export function chooseSampling(
  orbit: Orbit,
  frame: "fixed" | "inertial",
  tolerance: number,
  duration: number,
): Sampling {
  const frameRate = frameRateOf(orbit, frame);
  const candidates = DEGREES.flatMap((degree) =>
    DECIMALS.flatMap((decimals): Sampling[] => {
      const rounding = 0.5 * 10 ** -decimals * Math.sqrt(3) * roundingGain(degree);
      const left = USABLE_SHARE * tolerance - rounding;
      if (left <= 0) return [];
      // A geostationary satellite would allow any step at all.
      const step = Math.min(longestStep(orbit, frameRate, degree, left), nodalPeriod(orbit) / 4);
      return [{ degree, decimals, step: Math.floor(step) }];
    }),
  );
  const cost = ({ degree, step, decimals }: Sampling): number =>
    (duration / step + degree + 1) * (32 + 3 * (decimals && decimals + 1));
  return candidates.reduce((best, candidate) => (cost(candidate) < cost(best) ? candidate : best));
}

/** The first and last multiples of the step that give every moment from `start` to `end` a centred window. */
export function sampleRange({ degree, step }: Sampling, start: number, end: number): [number, number] {
  const padding = (degree - 1) / 2;
  return [Math.floor(start / step) - padding, Math.floor(end / step) + 1 + padding];
}
