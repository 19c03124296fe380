import type { Group } from "../constellation/group.js";
import { DAY } from "../earth/constants.js";
import type { Instant } from "../earth/time.js";
import type { Scenario } from "../scenario/scenario.js";
import { gcd } from "../support/arithmetic.js";
import { clip, type Interval } from "../support/intervals.js";

/** The time that figures are taken over: one whole `cycle`, as a steady state, or a `span` with two ends. */
export interface AnalysisInterval {
  readonly epoch: Instant;
  readonly basis: "cycle" | "span";
  readonly seconds: number;
  /** Where only these parts of a span matter, in order, passes and daylight outside them may be left out. */
  readonly parts?: readonly Interval[] | undefined;
}

const LONGEST_CYCLE_DAYS = 1000;
export const YEAR: number = 365 * DAY;

/** The lowest Sun that any sensor works in, if any has such a limit. Below it, it is night for them all. */
export function sunLimitOf(groups: readonly Group[]): number | undefined {
  const limits = groups.flatMap(({ sensor }) => sensor.minSunElevationDeg ?? []);
  return limits.length > 0 ? Math.min(...limits) : undefined;
}

export function analysisIntervalOf(scenario: Scenario): AnalysisInterval {
  const { design, epoch, duration, constellations, fleets } = scenario;
  const span = { epoch, basis: "span", seconds: duration } as const;
  if (design.duration !== undefined) return span;
  // Real satellites never repeat.
  if (fleets[0]) return { ...span, seconds: fleets[0].horizon };
  // The Sun does not repeat with the track.
  if (sunLimitOf(constellations) !== undefined) return { ...span, seconds: Math.max(YEAR, duration) };
  const first = constellations[0]?.orbit;
  if (!first?.repeat) return span;
  let days = 1;
  for (const { orbit } of constellations) {
    // Orbits repeat together only if their nodal days are equal, as those of all Sun-synchronous ones are.
    if (!orbit.repeat || Math.abs(orbit.earthRate / first.earthRate - 1) > 1e-11) return span;
    days *= orbit.repeat.days / gcd(days, orbit.repeat.days);
    if (days > LONGEST_CYCLE_DAYS) return span;
  }
  return { epoch, basis: "cycle", seconds: first.repeat.period * (days / first.repeat.days) };
}

/** Whether a pass counts in the interval. In a cycle, one that is under way at the start is counted at the end. */
export function belongs({ start, end }: Interval, { basis, seconds }: AnalysisInterval): boolean {
  return basis === "span" || start >= 0 || end >= seconds;
}

/** The passes that count, as they are listed: cut at the ends of a span, and to one cycle if they never end. */
export function listedPasses(passes: readonly Interval[], interval: AnalysisInterval): Interval[] {
  const { basis, seconds } = interval;
  return passes
    .filter((pass) => belongs(pass, interval))
    .map((pass) => {
      const [startsEarly, endsLate] = [pass.start < 0, pass.end > seconds];
      const isCut = basis === "span" ? startsEarly || endsLate : startsEarly && endsLate;
      return isCut ? clip(pass, seconds) : pass;
    });
}
