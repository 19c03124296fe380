// The wait that 95% of random instants do not exceed.
import { round, sumOver } from "../support/arithmetic.js";
import type { Interval } from "../support/intervals.js";
import { lastThatHolds } from "../support/roots.js";

/** The share of instants that may wait longer. */
const TAIL = 0.05;

/**
 * For gaps of these `lengths`, each of which occurs so many times in `seconds`. The wait is over `w` for the first
 * `length − w` of each longer gap. That total is convex and piecewise linear in `w`, so Newton's method from zero
 * ends exactly on the answer in a few steps.
 */
export function responseP95(lengths: readonly number[], counts: readonly number[], seconds: number): number {
  for (let wait = 0; ; ) {
    let [total, number] = [0, 0];
    for (let index = 0; index < lengths.length; index++) {
      const length = lengths[index] ?? 0;
      if (length <= wait) continue;
      total += (counts[index] ?? 0) * length;
      number += counts[index] ?? 0;
    }
    const next = (total - TAIL * seconds) / number;
    if (!(next > wait)) return round(wait, 3);
    wait = next;
  }
}

/** For the instants of one `part` of the time, whose last wait may run on past its end. */
export function responseP95Within(gaps: readonly Interval[], { start, end }: Interval): number {
  const inPart = gaps.filter((gap) => gap.end > start && gap.start < end);
  const isOftenExceeded = (wait: number): boolean =>
    sumOver(inPart, (gap) => Math.max(0, Math.min(end, gap.end - wait) - Math.max(start, gap.start))) >
    TAIL * (end - start);
  return round(lastThatHolds(isOftenExceeded, 0, (inPart.at(-1)?.end ?? start) - start, 40), 3);
}
