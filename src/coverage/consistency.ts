import { type Access, constellationPattern, type Window } from "../access/access.js";
import { type AnalysisInterval, belongs } from "../access/analysis-interval.js";
import { trajectoryOf } from "../orbit/trajectory.js";
import { round } from "../support/arithmetic.js";
import { type Interval, repeatsWithin, shift } from "../support/intervals.js";
import { peakFinder } from "./passes.js";

/** The paper's coverage consistency: how few viewing geometries a site gets, and whether they come again. */
export interface Consistency {
  /** To 0.01°. */
  readonly distinctPeakElevations: number;
  /** The lowest 30 of them. */
  readonly peakElevationsDeg: readonly number[];
  /**
   * The share of the first satellite's passes in one cycle that come again in the next, to a second and 0.01°.
   * A free orbit is given the scenario's longest cycle. `null` if there is no cycle, or no pass, or if
   * the Sun decides which passes count, and for a fleet.
   */
  readonly recurringFraction: number | null;
}

export function consistency(
  access: Access,
  interval: AnalysisInterval,
  cycle: number | undefined,
): Consistency {
  const distinct = [
    ...new Set(peakElevations(access, interval).map((elevation) => round(elevation, 2))),
  ].sort((a, b) => a - b);
  const canRecur =
    cycle !== undefined &&
    distinct.length > 0 &&
    access.group.orbit &&
    access.finderOf(access.group.satellites[0]).repeats;
  return {
    distinctPeakElevations: distinct.length,
    peakElevationsDeg: distinct.slice(0, 30),
    recurringFraction: canRecur ? recurrence(access, cycle) : null,
  };
}

function peakElevations(access: Access, interval: AnalysisInterval): number[] {
  const {
    group: { satellites },
    finderOf,
    shared,
    passesOf,
  } = access;
  if (!shared) {
    const peakOf = peakFinder(access);
    return satellites.flatMap((satellite) =>
      passesOf(satellite)
        .filter((pass) => belongs(pass, interval))
        .map((pass) => peakOf(satellite, pass).elevationDeg),
    );
  }
  const leader = trajectoryOf(satellites[0]);
  const windows = shared.open ?? [{ start: 0, end: interval.seconds }];
  const occurs = (original: Window): boolean => {
    const { period, passes } = constellationPattern(shared.track, [original], shift);
    return windows.some((window) => passes.some((pass) => repeatsWithin(pass, period, window) > 0));
  };
  const occurring = interval.basis === "cycle" ? shared.passes : shared.passes.filter(occurs);
  return occurring.map((pass) => finderOf(satellites[0]).peak(leader, pass).elevationDeg);
}

/** Measured by following the satellite through two cycles, not assumed from its design. */
function recurrence({ group, finderOf, shared }: Access, cycle: number): number | null {
  const [finder, trajectory] = [finderOf(group.satellites[0]), trajectoryOf(group.satellites[0])];
  const first = shared?.passes ?? finder.passes(trajectory, cycle);
  const passes = finder.passes(trajectory, 2 * cycle + 1, cycle - 1);
  const fills = (list: readonly Interval[], from: number): boolean =>
    list.some(({ start, end }) => start <= from && end >= from + cycle);
  if (fills(first, 0) && fills(passes, cycle)) return 1;
  const early = first.filter(({ start }) => start >= 0 && start < cycle);
  let later = 0;
  const recurring = early.filter((pass) => {
    while ((passes[later]?.start ?? Infinity) < pass.start + cycle - 1) later++;
    const twin = passes[later];
    if (!twin || twin.start > pass.start + cycle + 1) return false;
    return (
      Math.abs(finder.peak(trajectory, twin).elevationDeg - finder.peak(trajectory, pass).elevationDeg) < 0.01
    );
  });
  return early.length > 0 ? round(recurring.length / early.length, 4) : null;
}
