import { belongs, type Period, type Symmetry } from "../access/access.js";
import { round } from "../support/arithmetic.js";
import {
  clip,
  gapsInPeriod,
  gapsInSpan,
  type Interval,
  RESOLUTION,
  repeatsInSpan,
} from "../support/intervals.js";

/** The times are `null` for a site that is never seen, and 0 for one that always is. */
export interface Statistics {
  readonly passes: number;
  /** Revisit time is the length of a gap between passes. */
  readonly meanRevisitS: number | null;
  readonly maxRevisitS: number | null;
  /** The mean wait from a random instant to the next pass. */
  readonly meanResponseS: number | null;
  readonly coveredFraction: number;
}

/** A length of gap, and how many times it occurs. */
type Gaps = readonly (readonly [length: number, count: number])[];

const lengthOf = ({ start, end }: Interval): number => end - start;

/** The general way: from every pass of every satellite. */
export function listedStatistics(passes: readonly Interval[], period: Period): Statistics {
  const { basis, seconds } = period;
  const gaps = basis === "cycle" ? gapsInPeriod(passes, seconds) : gapsInSpan(passes, seconds);
  const count = passes.filter((pass) => belongs(pass, period)).length;
  return summarise(
    count,
    gaps.map((gap) => [lengthOf(gap), 1]),
    seconds,
  );
}

/** From one satellite's passes folded onto the delay between satellites, at a cost that ignores their number. */
export function foldedStatistics(
  { passes, delay, isAlways }: Symmetry,
  satellites: number,
  { basis, seconds }: Period,
): Statistics {
  if (isAlways) return summarise(satellites, [], seconds);
  const gaps = gapsInPeriod(passes, delay);
  if (basis === "cycle") {
    const repeats = Math.round(seconds / delay);
    return summarise(
      passes.length * repeats,
      gaps.map((gap) => [lengthOf(gap), repeats]),
      seconds,
    );
  }

  const count = passes.reduce((sum, pass) => {
    const [first, last] = repeatsInSpan(pass, delay, seconds);
    return sum + last - first + 1;
  }, 0);
  const inSpan = gaps.flatMap((gap): Gaps => {
    const [first, last] = repeatsInSpan(gap, delay, seconds);
    // Only the first and last repeats can be cut short by the ends of the span.
    const cut = (repeat: number): number =>
      lengthOf(clip({ start: gap.start + repeat * delay, end: gap.end + repeat * delay }, seconds));
    return [
      [cut(first), Number(last >= first)],
      [lengthOf(gap), last - first - 1],
      [cut(last), Number(last > first)],
    ];
  });
  return summarise(count, inSpan, seconds);
}

function summarise(passes: number, gaps: Gaps, seconds: number): Statistics {
  if (passes === 0)
    return { passes, meanRevisitS: null, maxRevisitS: null, meanResponseS: null, coveredFraction: 0 };
  let [number, sum, squares, longest] = [0, 0, 0, 0];
  for (const [length, count] of gaps) {
    if (count <= 0 || length < RESOLUTION) continue;
    number += count;
    sum += count * length;
    squares += count * length * length;
    longest = Math.max(longest, length);
  }
  return {
    passes,
    meanRevisitS: round(sum / Math.max(1, number), 3),
    maxRevisitS: round(longest, 3),
    meanResponseS: round(squares / (2 * seconds), 3),
    coveredFraction: round(1 - sum / seconds, 9),
  };
}
