// Every gap that some choice of lost satellites can open, found by growing each gap rather than trying each choice.
import type { AnalysisInterval } from "../access/analysis-interval.js";
import { clip, type Interval } from "../support/intervals.js";

/** A stretch in which the same satellites see the site. */
interface Slice extends Interval {
  /** By their places in the list. It is absent where they are too many for the losses to matter. */
  readonly inView: readonly number[] | undefined;
}

export interface Timeline {
  /** In order, and filling the analysis interval. */
  readonly slices: readonly Slice[];
  /** Whether the last is followed by the first. */
  readonly isRing: boolean;
}

export interface OutageLimits {
  readonly fold: number;
  readonly losses: number;
  /** Symmetry makes gaps that start later than this copies of others. */
  readonly startsBefore: number;
}

/** `passes` has a list for each satellite. With `plenty` of them in view, no loss can uncover the site. */
export function timelineOf(
  passes: readonly (readonly Interval[])[],
  { basis, seconds }: Pick<AnalysisInterval, "basis" | "seconds">,
  plenty: number,
): Timeline {
  const events: { time: number; satellite: number; isRise: boolean }[] = [];
  for (const [satellite, own] of passes.entries()) {
    for (const pass of own) {
      const { start, end } = clip(pass, seconds);
      if (end > start)
        events.push({ time: start, satellite, isRise: true }, { time: end, satellite, isRise: false });
    }
  }
  events.sort((a, b) => a.time - b.time);

  const slices: Slice[] = [];
  const inView = new Set<number>();
  let start = 0;
  const closeSlice = (end: number): void => {
    if (end > start) slices.push({ start, end, inView: inView.size < plenty ? [...inView] : undefined });
    start = end;
  };
  for (const { time, satellite, isRise } of events) {
    closeSlice(time);
    if (isRise) inView.add(satellite);
    else inView.delete(satellite);
  }
  closeSlice(seconds);
  return { slices, isRing: basis === "cycle" };
}

/**
 * Calls `note` with each gap and the losses that open it. From each start, a depth-first search loses just enough of
 * the satellites in view to pass each slice. A site that is then never covered has a gap without end.
 */
export function forEachOutage(
  { slices, isRing }: Timeline,
  { fold, losses, startsBefore }: OutageLimits,
  note: (gap: Interval, lost: readonly number[]) => void,
): void {
  const seconds = slices.at(-1)?.end ?? 0;
  const sliceAt = (index: number): Slice | undefined =>
    slices[isRing ? (index + slices.length) % slices.length : index];

  const grow = (first: number, from: number, lost: readonly number[]): void => {
    const start = slices[first]?.start ?? 0;
    for (let index = from; index < first + slices.length; index++) {
      const slice = sliceAt(index);
      const left = slice?.inView?.filter((satellite) => !lost.includes(satellite));
      if (left && left.length < fold) continue;
      // Past the last slice, a span has ended and a ring has begun again.
      note({ start, end: (slice?.start ?? 0) + (index < slices.length ? 0 : seconds) }, lost);
      if (left && left.length - fold < losses - lost.length)
        for (const more of subsets(left, left.length - fold + 1)) grow(first, index + 1, [...lost, ...more]);
      return;
    }
    note({ start, end: Infinity }, lost);
  };

  for (const [index, slice] of slices.entries()) {
    if (slice.start >= startsBefore) break;
    // After a slice that is uncovered anyway, any gap is part of a longer one.
    const isFresh = (sliceAt(index - 1)?.inView?.length ?? Infinity) >= fold;
    if (slice.inView && isFresh) grow(index, index, []);
  }
}

function subsets(items: readonly number[], size: number): (readonly number[])[] {
  if (size === items.length) return [items];
  if (size === 0) return [[]];
  const [head = 0, ...rest] = items;
  return [...subsets(rest, size - 1).map((others) => [head, ...others]), ...subsets(rest, size)];
}
