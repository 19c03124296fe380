import { type Access, belongs, type Period } from "../access/access.js";
import type { Sight } from "../access/sight.js";
import type { Constellation, Satellite } from "../constellation/constellation.js";
import { round } from "../support/arithmetic.js";
import { type Interval, repeatsInSpan } from "../support/intervals.js";

/** The paper's coverage consistency: how few viewing geometries a site gets, and whether they come again. */
export interface Consistency {
  /** To 0.01°. */
  readonly distinctPeakElevations: number;
  /** The lowest 30 of them. */
  readonly peakElevationsDeg: readonly number[];
  /**
   * The share of the first satellite's passes in one cycle that come again in the next, to a second and 0.01°.
   * A free orbit is given the scenario's longest cycle. `null` if there is no cycle, or no pass.
   */
  readonly recurringFraction: number | null;
}

export function consistency(
  { satellites }: Constellation,
  sight: Sight,
  { symmetry, passesOf }: Access,
  period: Period,
  cycle: number | undefined,
): Consistency {
  const peakOf = (satellite: Satellite, pass: Interval): number =>
    round(sight.peak(satellite, pass).elevationDeg, 2);
  const occurs = (pass: Interval, delay: number): boolean => {
    const [first, last] = repeatsInSpan(pass, delay, period.seconds);
    return last >= first;
  };
  const peaks = symmetry
    ? symmetry.passes
        .filter((pass) => occurs(pass, symmetry.delay))
        .map((pass) => peakOf(satellites[0], pass))
    : satellites.flatMap((each) =>
        passesOf(each).flatMap((pass) => (belongs(pass, period) ? peakOf(each, pass) : [])),
      );
  const distinct = [...new Set(peaks)].sort((a, b) => a - b);
  return {
    distinctPeakElevations: distinct.length,
    peakElevationsDeg: distinct.slice(0, 30),
    recurringFraction: cycle === undefined ? null : recurrence(satellites[0], sight, cycle),
  };
}

/** Measured by following the satellite through two cycles, not assumed from its design. */
function recurrence(satellite: Satellite, sight: Sight, cycle: number): number | null {
  const passes = sight.passes(satellite, 2 * cycle);
  if (passes.some(({ start, end }) => start < 0 && end > 2 * cycle)) return 1;
  const early = passes.filter(({ start }) => start >= 0 && start < cycle);
  let later = 0;
  const recurring = early.filter((pass) => {
    while ((passes[later]?.start ?? Infinity) < pass.start + cycle - 1) later++;
    const twin = passes[later];
    if (!twin || twin.start > pass.start + cycle + 1) return false;
    return (
      Math.abs(sight.peak(satellite, twin).elevationDeg - sight.peak(satellite, pass).elevationDeg) < 0.01
    );
  });
  return early.length > 0 ? round(recurring.length / early.length, 4) : null;
}
