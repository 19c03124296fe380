import { roundingGain, type Schedule, type Spacing, widestSpacing } from "../orbit/interpolation.js";
import type { Orbit } from "../orbit/orbit.js";

/** How one orbit's positions are written. */
export interface Sampling {
  /** Of the Lagrange polynomial. It is odd, which is when CesiumJS centres its window. */
  readonly degree: number;
  readonly spacing: Spacing;
  readonly decimals: number;
}

const DEGREES = [3, 5, 7, 9, 11];
const DECIMALS = [0, 1, 2, 3, 4];
/** The rest is kept back for the rounding of times and of CesiumJS's own arithmetic. */
const USABLE_SHARE = 0.95;
/** A time, three coordinates in whole metres, and their commas. */
const BYTES_A_WHOLE_SAMPLE = 32;

const chosen = new WeakMap<Orbit, Map<string, Sampling>>();

/** The sampling with the fewest bytes whose error, rounding included, is within `tolerance` metres. */
export function chooseSampling(
  orbit: Orbit,
  frame: "fixed" | "inertial",
  tolerance: number,
  duration: number,
): Sampling {
  // The size of a file is estimated from the same sampling that then writes it.
  const known = chosen.get(orbit) ?? new Map<string, Sampling>();
  const key = `${[frame, tolerance, duration]}`;
  const sampling = known.get(key) ?? cheapest(candidates(orbit, frame, tolerance), duration);
  chosen.set(orbit, known.set(key, sampling));
  return sampling;
}

/** A further decimal pays only while rounding takes much of the tolerance. */
function candidates(orbit: Orbit, frame: "fixed" | "inertial", tolerance: number): Sampling[] {
  return DEGREES.flatMap((degree) => {
    const leftBy = (decimals: number): number =>
      USABLE_SHARE * tolerance - 0.5 * 10 ** -decimals * Math.sqrt(3) * roundingGain(degree);
    const worthTrying = DECIMALS.filter(
      (decimals) => leftBy(decimals) > 0 && (decimals === 0 || leftBy(decimals - 1) < tolerance / 2),
    );
    return worthTrying.map((decimals) => ({
      degree,
      decimals,
      spacing: widestSpacing(orbit, { frame, degree, window: "centred" }, leftBy(decimals)),
    }));
  });
}

function cheapest(samplings: readonly Sampling[], duration: number): Sampling {
  const bytes = ({ degree, spacing, decimals }: Sampling): number => {
    const samples = duration / spacing.meanStep + degree + 1;
    const fraction = decimals === 0 ? 0 : ".".length + decimals;
    return samples * (BYTES_A_WHOLE_SAMPLE + 3 * fraction);
  };
  return samplings.reduce((best, candidate) => (bytes(candidate) < bytes(best) ? candidate : best));
}

/** Indexes into a schedule, both included. */
export interface SampleRange {
  readonly first: number;
  readonly last: number;
}

/** The samples that give every moment from `start` to `end` a centred window. */
export function sampleRange(schedule: Schedule, degree: number, start: number, end: number): SampleRange {
  const padding = (degree - 1) / 2;
  return { first: schedule.indexAt(start) - padding, last: schedule.indexAt(end) + 1 + padding };
}
