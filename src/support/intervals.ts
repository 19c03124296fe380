import { modulo } from "./arithmetic.js";

/** Seconds after the epoch. */
export interface Interval {
  readonly start: number;
  readonly end: number;
}

/** Edges are found to this many seconds, so a gap any shorter is no gap. */
export const RESOLUTION = 1e-3;

/** In order, with those that overlap or touch made one. */
export function merge(intervals: readonly Interval[]): Interval[] {
  const merged: { start: number; end: number }[] = [];
  for (const { start, end } of intervals.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start - last.end < RESOLUTION) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

export function lengthOf({ start, end }: Interval): number {
  return end - start;
}

export function shift({ start, end }: Interval, by: number): Interval {
  return { start: start + by, end: end + by };
}

/** Where, in the span from 0, fewer than `depth` of the intervals overlap. The gaps are in order, and may reach its ends. */
export function gapsInSpan(intervals: readonly Interval[], span: number, depth = 1): Interval[] {
  const [starts, ends] = [new Float64Array(intervals.length), new Float64Array(intervals.length)];
  for (const [index, { start, end }] of intervals.entries()) {
    starts[index] = start;
    ends[index] = end;
  }
  starts.sort();
  ends.sort();

  const gaps: Interval[] = [];
  let reach = 0;
  // With starts and ends sorted apart, the overlap is deep enough from each start until the end `depth` − 1 before it.
  for (let index = depth - 1; index < starts.length; index++) {
    const [start, end] = [starts[index] ?? 0, ends[index - depth + 1] ?? 0];
    if (start >= span) break;
    if (end < start) continue;
    if (start - reach >= RESOLUTION) gaps.push({ start: reach, end: start });
    reach = Math.max(reach, end);
  }
  if (span - reach >= RESOLUTION) gaps.push({ start: reach, end: span });
  return gaps;
}

/** The same in one period, if the intervals recur every period for ever. The last gap may run on into the next. */
export function gapsInPeriod(intervals: readonly Interval[], period: number, depth = 1): Interval[] {
  let needed = depth;
  const parts: Interval[] = [];
  for (const interval of intervals) {
    const laps = Math.floor(lengthOf(interval) / period);
    const rest = fold({ start: interval.start, end: interval.end - laps * period }, period);
    needed -= laps;
    if (rest.end > rest.start) parts.push(rest);
    // What runs past the end of the period covers its beginning.
    if (rest.end > period) parts.push(shift(rest, -period));
  }
  if (needed <= 0) return [];
  const gaps = gapsInSpan(parts, period, needed);
  const [first, last] = [gaps[0], gaps.at(-1)];
  if (first === last || first?.start !== 0 || last?.end !== period) return gaps;
  return [...gaps.slice(1, -1), { start: last.start, end: period + first.end }];
}

/** Moved by whole periods to start within the first. */
export function fold({ start, end }: Interval, period: number): Interval {
  const folded = modulo(start, period);
  return { start: folded, end: folded + (end - start) };
}

/** The least and greatest whole number of periods by which an interval can be moved and still overlap the span. */
export function repeatsInSpan({ start, end }: Interval, period: number, span: number): [number, number] {
  return [Math.floor(-end / period) + 1, Math.ceil((span - start) / period) - 1];
}

/** How many of an interval's repeats, one in every period, overlap a window. */
export function repeatsWithin({ start, end }: Interval, period: number, window: Interval): number {
  return Math.ceil((window.end - start) / period) - Math.floor((window.start - end) / period) - 1;
}

export function clip({ start, end }: Interval, span: number): Interval {
  return { start: Math.max(0, start), end: Math.min(span, end) };
}

/** What two intervals share. Its end is before its start if that is nothing. */
export function overlap(a: Interval, b: Interval): Interval {
  return { start: Math.max(a.start, b.start), end: Math.min(a.end, b.end) };
}

/** An interval in pieces, cut at those of the ordered `times` that are inside it. */
export function splitAt({ start, end }: Interval, times: readonly number[]): Interval[] {
  const cuts = times.filter((time) => time > start && time < end);
  return [start, ...cuts].map((from, index) => ({ start: from, end: cuts[index] ?? end }));
}
