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
  repeatsWithin,
  shift,
} from "../support/intervals.js";
import { responseP95 } from "./percentile.js";

/** The times are `null` for a site that is never covered, and 0 for one that always is. */
export interface Statistics {
  readonly passes: number;
  /** Revisit time is the length of a gap between passes. */
  readonly meanRevisitS: number | null;
  readonly maxRevisitS: number | null;
  /** The mean wait from a random instant to the next pass. */
  readonly meanResponseS: number | null;
  /** The wait that 95% of random instants do not exceed. */
  readonly responseP95S: number | null;
  readonly coveredFraction: number;
  /** The wait from the epoch to the first pass. */
  readonly firstSeenS: number | null;
}

/** The gaps in the analysis interval, in order, and how many passes reach into any part of it. */
export interface Gaps {
  readonly gaps: readonly Interval[];
  passesIn(part: Interval): number;
}

/** The general way: from every pass of every satellite. */
export function listedGaps(passes: readonly Interval[], interval: AnalysisInterval, fold: number): Gaps {
  const { basis, seconds } = interval;
  return {
    // In a cycle, a pass under way at the start is listed again at the end, and must not count twice.
    gaps:
      basis === "span"
        ? gapsInSpan(passes, seconds, fold)
        : gapsInPeriod(
            passes.map((pass) => clip(pass, seconds)),
            seconds,
            fold,
          ),
    passesIn: ({ start, end }) =>
      sumOver(passes, (pass) => Number(pass.end > start && pass.start < end && belongs(pass, interval))),
  };
}

/** For a shared track that counts only in the `open` parts of a span. Its cover is folded once, and repeated in each. */
export function openGaps(shared: SharedPasses, open: readonly Interval[], span: number, fold: number): Gaps {
  const { period, passes } = constellationPattern(shared.track, shared.passes, shift);
  const repeating = gapsInPeriod(passes, period, fold);
  const gaps: { start: number; end: number }[] = [];
  const addGap = (start: number, end: number): void => {
    const last = gaps.at(-1);
    if (last && start - last.end < 1e-6) last.end = Math.max(last.end, end);
    else if (end - start >= RESOLUTION) gaps.push({ start, end });
  };
  let closedFrom = 0;
  for (const { start, end } of open) {
    addGap(closedFrom, start);
    closedFrom = end;
    if (repeating.length === 0) continue;
    for (let turn = Math.floor(start / period) - 1; turn * period < end; turn++) {
      for (const gap of repeating) {
        const [from, to] = [gap.start + turn * period, gap.end + turn * period];
        if (to > start && from < end) addGap(Math.max(from, start), Math.min(to, end));
      }
    }
  }
  addGap(closedFrom, span);

  const passesIn = (part: Interval): number =>
    sumOver(open, ({ start, end }) => {
      const window = { start: Math.max(start, part.start), end: Math.min(end, part.end) };
      if (window.end <= window.start) return 0;
      return shared.isAlways
        ? shared.track.delays.length
        : sumOver(passes, (pass) => repeatsWithin(pass, period, window));
    });
  return { gaps, passesIn };
}

export function listedStatistics({ gaps, passesIn }: Gaps, { basis, seconds }: AnalysisInterval): Statistics {
  const firstSeen = waitAtEpoch(gaps, basis === "cycle" ? seconds : Infinity);
  const tally = new GapTally();
  for (const gap of gaps) tally.add(lengthOf(gap), 1);
  return tally.statistics(passesIn({ start: 0, end: seconds }), firstSeen, seconds);
}

/** From one satellite's passes, folded onto the time after which the constellation repeats as a whole. */
export function foldedStatistics(
  shared: SharedPasses,
  { basis, seconds }: AnalysisInterval,
  fold: number,
): Statistics {
  const { period, passes } = constellationPattern(shared.track, shared.passes, shift);
  const whole = { start: 0, end: seconds };
  const turns = Math.round(seconds / period);
  const listed =
    basis === "cycle" ? turns * passes.length : sumOver(passes, (pass) => repeatsWithin(pass, period, whole));
  const count = shared.isAlways ? shared.track.delays.length : listed;
  const gaps = gapsInPeriod(passes, period, fold);
  if (gaps.some((gap) => lengthOf(gap) >= period)) return neverCovered(count);

  const tally = new GapTally();
  for (const gap of gaps) {
    if (basis === "cycle") {
      tally.add(lengthOf(gap), turns);
      continue;
    }
    // Only the first and last repeats can be cut short by the ends of the span.
    const [first, last] = repeatsInSpan(gap, period, seconds);
    const cut = (repeat: number): number => lengthOf(clip(shift(gap, repeat * period), seconds));
    tally.add(cut(first), Number(last >= first));
    tally.add(lengthOf(gap), last - first - 1);
    tally.add(cut(last), Number(last > first));
  }
  return tally.statistics(count, waitAtEpoch(gaps, period), seconds);
}

/** The gaps are in order, and the last may run on into the next period. */
function waitAtEpoch(gaps: readonly Interval[], period: number): number {
  return gaps[0]?.start === 0 ? gaps[0].end : Math.max(0, (gaps.at(-1)?.end ?? 0) - period);
}

export function neverCovered(passes: number): Statistics {
  return {
    passes,
    meanRevisitS: null,
    maxRevisitS: null,
    meanResponseS: null,
    responseP95S: null,
    coveredFraction: 0,
    firstSeenS: null,
  };
}

class GapTally {
  #number = 0;
  #sum = 0;
  #squares = 0;
  #longest = 0;
  readonly #lengths: number[] = [];
  readonly #counts: number[] = [];

  /** Counts a length of gap so many times. */
  add(length: number, count: number): void {
    if (count <= 0 || length < RESOLUTION) return;
    this.#number += count;
    this.#sum += count * length;
    this.#squares += count * length * length;
    this.#longest = Math.max(this.#longest, length);
    this.#lengths.push(length);
    this.#counts.push(count);
  }

  statistics(passes: number, firstSeen: number, seconds: number): Statistics {
    if (passes === 0 || this.#longest >= seconds) return neverCovered(passes);
    return {
      passes,
      meanRevisitS: round(this.#sum / Math.max(1, this.#number), 3),
      maxRevisitS: round(this.#longest, 3),
      meanResponseS: round(this.#squares / (2 * seconds), 3),
      responseP95S: responseP95(this.#lengths, this.#counts, seconds),
      coveredFraction: round(1 - this.#sum / seconds, 9),
      firstSeenS: round(firstSeen, 3),
    };
  }
}
