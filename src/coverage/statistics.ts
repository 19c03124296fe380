import { constellationPattern, type SharedPasses } from "../access/access.js";
import { type AnalysisInterval, belongs } from "../access/analysis-interval.js";
import { round, sumOver } from "../support/arithmetic.js";
import {
  clip,
  gapsInPeriod,
  gapsInSpan,
  type Interval,
  lengthOf,
  RESOLUTION,
  repeatsInSpan,
  shift,
} from "../support/intervals.js";

/** The times are `null` for a site that is never covered, and 0 for one that always is. */
export interface Statistics {
  readonly passes: number;
  /** Revisit time is the length of a gap between passes. */
  readonly meanRevisitS: number | null;
  readonly maxRevisitS: number | null;
  /** The mean wait from a random instant to the next pass. */
  readonly meanResponseS: number | null;
  readonly coveredFraction: number;
  /** The wait from the epoch to the first pass. */
  readonly firstSeenS: number | null;
}

/** A length of gap, and how many times it occurs. */
type GapCounts = readonly (readonly [length: number, count: number])[];

export function gapsOf(
  passes: readonly Interval[],
  { basis, seconds }: AnalysisInterval,
  fold: number,
): Interval[] {
  if (basis === "span") return gapsInSpan(passes, seconds, fold);
  // A pass under way at the start is listed again at the end, and must not count twice.
  return gapsInPeriod(
    passes.map((pass) => clip(pass, seconds)),
    seconds,
    fold,
  );
}

/** The general way: from every pass of every satellite, and the gaps that they leave. */
export function listedStatistics(
  passes: readonly Interval[],
  gaps: readonly Interval[],
  interval: AnalysisInterval,
): Statistics {
  const count = sumOver(passes, (pass) => Number(belongs(pass, interval)));
  const firstSeen = waitAtEpoch(gaps, interval.basis === "cycle" ? interval.seconds : Infinity);
  return summarise(
    count,
    gaps.map((gap) => [lengthOf(gap), 1]),
    firstSeen,
    interval.seconds,
  );
}

/** From one satellite's passes, folded onto the time after which the constellation repeats as a whole. */
export function foldedStatistics(
  shared: SharedPasses,
  { basis, seconds }: AnalysisInterval,
  fold: number,
): Statistics {
  const { period, passes } = constellationPattern(shared.track, shared.passes, shift);
  const repeatsOf = (interval: Interval): number => {
    if (basis === "cycle") return Math.round(seconds / period);
    const [first, last] = repeatsInSpan(interval, period, seconds);
    return last - first + 1;
  };
  const count = shared.isAlways ? shared.track.delays.length : sumOver(passes, repeatsOf);
  const gaps = gapsInPeriod(passes, period, fold);
  if (gaps.some((gap) => lengthOf(gap) >= period)) return neverCovered(count);
  const firstSeen = waitAtEpoch(gaps, period);
  if (basis === "cycle")
    return summarise(
      count,
      gaps.map((gap) => [lengthOf(gap), repeatsOf(gap)]),
      firstSeen,
      seconds,
    );

  const inSpan = gaps.flatMap((gap): GapCounts => {
    const [first, last] = repeatsInSpan(gap, period, seconds);
    // Only the first and last repeats can be cut short by the ends of the span.
    const cut = (repeat: number): number => lengthOf(clip(shift(gap, repeat * period), seconds));
    return [
      [cut(first), Number(last >= first)],
      [lengthOf(gap), last - first - 1],
      [cut(last), Number(last > first)],
    ];
  });
  return summarise(count, inSpan, firstSeen, seconds);
}

/** The gaps are in order, and the last may run on into the next period. */
function waitAtEpoch(gaps: readonly Interval[], period: number): number {
  return gaps[0]?.start === 0 ? gaps[0].end : Math.max(0, (gaps.at(-1)?.end ?? 0) - period);
}

function neverCovered(passes: number): Statistics {
  return {
    passes,
    meanRevisitS: null,
    maxRevisitS: null,
    meanResponseS: null,
    coveredFraction: 0,
    firstSeenS: null,
  };
}

function summarise(passes: number, gaps: GapCounts, firstSeen: number, seconds: number): Statistics {
  let [number, sum, squares, longest] = [0, 0, 0, 0];
  for (const [length, count] of gaps) {
    if (count <= 0 || length < RESOLUTION) continue;
    number += count;
    sum += count * length;
    squares += count * length * length;
    longest = Math.max(longest, length);
  }
  if (passes === 0 || longest >= seconds) return neverCovered(passes);
  return {
    passes,
    meanRevisitS: round(sum / Math.max(1, number), 3),
    maxRevisitS: round(longest, 3),
    meanResponseS: round(squares / (2 * seconds), 3),
    coveredFraction: round(1 - sum / seconds, 9),
    firstSeenS: round(firstSeen, 3),
  };
}
