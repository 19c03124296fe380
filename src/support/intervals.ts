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

/** What the intervals leave of the span from 0, including the stretches before the first and after the last. */
export function gapsInSpan(intervals: readonly Interval[], span: number): Interval[] {
  const gaps: Interval[] = [];
  let start = 0;
  for (const interval of [...merge(intervals), { start: span, end: span }]) {
    const end = Math.min(interval.start, span);
    if (end - start >= RESOLUTION) gaps.push({ start, end });
    start = Math.max(start, interval.end);
  }
  return gaps;
}

/** The gaps in one period, if the intervals recur every period for ever. Each starts within the first period. */
export function gapsInPeriod(intervals: readonly Interval[], period: number): Interval[] {
  const folded = intervals.map((interval) => fold(interval, period)).sort((a, b) => a.start - b.start);
  // What runs past the end of the period covers its beginning.
  let reach = folded.reduce((most, { end }) => Math.max(most, end), -Infinity) - period;
  const gaps: Interval[] = [];
  for (const { start, end } of folded) {
    if (start - reach >= RESOLUTION) gaps.push(fold({ start: reach, end: start }, period));
    reach = Math.max(reach, end);
  }
  return gaps;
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

export function clip({ start, end }: Interval, span: number): Interval {
  return { start: Math.max(0, start), end: Math.min(span, end) };
}
