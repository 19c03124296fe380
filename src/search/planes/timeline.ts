// The passes over one site in one window of time, kept in order while satellites move. It is the fast twin of
// `coverage/sweep.ts`: a move costs one merge and one loop, and allocates nothing.
import type { Site } from "../../scenario/resolve-sites.js";
import type { Interval } from "../../support/intervals.js";
import type { Goal } from "../problem.js";
import type { PassTable } from "./pass-table.js";
import { nodeOf, type Placement } from "./placement.js";

/** All that a timeline is made from. */
export interface View {
  readonly site: Site;
  readonly table: PassTable;
  /** The constellation's own node and phase. */
  readonly origin: { readonly nodeLongitude: number; readonly phase: number };
  readonly window: Interval;
  /** The parts of the window in which a pass counts, and how far each is ahead of the goal's clock. */
  readonly open: readonly (Interval & { readonly ahead: number })[];
  /** The window on the goal's clock. */
  readonly clock: Interval;
  /** The passes of each satellite that is already there, on the goal's clock. */
  readonly existing: readonly (readonly Interval[])[];
}

/** Passes as three columns. Satellites that are already there have numbers below 0. */
class Passes {
  starts = new Float64Array(0);
  ends = new Float64Array(0);
  satellites = new Int32Array(0);
  length = 0;

  reserve(length: number): void {
    if (length <= this.starts.length) return;
    const { starts, ends, satellites } = this;
    this.starts = new Float64Array(2 * length);
    this.ends = new Float64Array(2 * length);
    this.satellites = new Int32Array(2 * length);
    this.starts.set(starts);
    this.ends.set(ends);
    this.satellites.set(satellites);
  }

  push(start: number, end: number, satellite: number): void {
    if (this.length === this.starts.length) this.reserve(this.length + 1);
    this.starts[this.length] = start;
    this.ends[this.length] = end;
    this.satellites[this.length++] = satellite;
  }

  copy(to: number, other: Passes, from: number): void {
    this.starts[to] = other.starts[from] ?? 0;
    this.ends[to] = other.ends[from] ?? 0;
    this.satellites[to] = other.satellites[from] ?? 0;
  }
}

const NOBODY = 2 ** 30;

// Scratch space for the hot loop.
const [found, sorted] = [new Passes(), new Passes()];
const times: number[] = [];
let buckets = new Int32Array(0);

/** A bucket sort, since passes are spread evenly through the window, finished by insertion. */
function sortInto(out: Passes, passes: Passes, { start, end }: Interval): void {
  const { length, starts } = passes;
  const scale = length / (end - start || 1);
  const bucketOf = (index: number): number =>
    Math.max(0, Math.min(length - 1, ((starts[index] ?? 0) - start) * scale)) | 0;
  if (buckets.length <= length) buckets = new Int32Array(2 * length + 1);
  const next = buckets;
  for (let bucket = 0; bucket <= length; bucket++) next[bucket] = 0;
  for (let index = 0; index < length; index++) (next[bucketOf(index) + 1] as number)++;
  for (let bucket = 1; bucket < length; bucket++) (next[bucket] as number) += next[bucket - 1] ?? 0;
  out.reserve(length + 1);
  out.length = length;
  for (let index = 0; index < length; index++) out.copy((next[bucketOf(index)] as number)++, passes, index);
  for (let index = 1; index < length; index++) {
    const time = out.starts[index] ?? 0;
    if (time >= (out.starts[index - 1] ?? 0)) continue;
    out.copy(length, out, index);
    let place = index;
    for (; place > 0 && (out.starts[place - 1] ?? 0) > time; place--) out.copy(place, out, place - 1);
    out.copy(place, out, length);
  }
}

export class Timeline {
  /** By how many seconds the gaps exceed the revisit, in all. This and the next two are of the last proposal. */
  excess = 0;
  /** Under 0, cover is unbroken, and this is the shortest overlap. It is `Infinity` if there is no cover at all. */
  longest = 0;
  /** On the goal's clock. */
  longestEnd = 0;
  readonly #view: View;
  readonly #fold: number;
  /** The satellites that stay in view longest so far, and when each leaves, the latest first. */
  readonly #lastSatellites: Int32Array;
  readonly #lastEnds: Float64Array;
  #accepted = new Passes();
  #proposed = new Passes();

  constructor(view: View, { fold, failures }: Goal) {
    this.#view = view;
    this.#fold = fold;
    this.#lastSatellites = new Int32Array(fold + failures);
    this.#lastEnds = new Float64Array(fold + failures);
    found.length = 0;
    for (const [index, passes] of view.existing.entries())
      for (const { start, end } of passes) found.push(start, end, -1 - index);
    sortInto(this.#accepted, found, view.clock);
  }

  /** Measures the gaps of a placement that differs from the accepted one in the satellites that are marked as `moved`. */
  propose(placement: Placement, moved: Uint8Array, revisit: number): void {
    found.length = 0;
    for (let satellite = 0; satellite < moved.length; satellite++)
      if (moved[satellite]) this.#findPasses(placement, satellite);
    sortInto(sorted, found, this.#view.clock);

    const old = this.#accepted;
    const merged = this.#proposed;
    merged.reserve(old.length + sorted.length);
    let length = 0;
    let next = 0;
    for (let index = 0; index < old.length; index++) {
      const satellite = old.satellites[index] ?? 0;
      if (satellite >= 0 && moved[satellite]) continue;
      const start = old.starts[index] ?? 0;
      while (next < sorted.length && (sorted.starts[next] ?? 0) < start)
        merged.copy(length++, sorted, next++);
      merged.copy(length++, old, index);
    }
    while (next < sorted.length) merged.copy(length++, sorted, next++);
    merged.length = length;
    this.#measure(merged, revisit);
  }

  accept(): void {
    const spare = this.#accepted;
    this.#accepted = this.#proposed;
    this.#proposed = spare;
  }

  #findPasses(placement: Placement, satellite: number): void {
    const { site, table, origin, window, open } = this.#view;
    const node = origin.nodeLongitude + nodeOf(placement, satellite);
    const length = table.passesInto(
      site,
      node,
      origin.phase + (placement.phases[satellite] ?? 0),
      window,
      times,
    );
    let first = 0;
    for (let at = 0; at < length; at += 2) {
      const start = times[at] ?? 0;
      const end = times[at + 1] ?? 0;
      for (let index = first; index < open.length; index++) {
        const part = open[index];
        if (!part || part.start >= end) break;
        if (part.end <= start) first++;
        else
          found.push(
            Math.max(start, part.start) - part.ahead,
            Math.min(end, part.end) - part.ahead,
            satellite,
          );
      }
    }
  }

  /**
   * With all but the earliest to leave of the last `failures` + 1 satellites lost, the site has been unseen since that
   * one left. With a fold too, cover is taken to need `fold + failures` in view at once, which is a little strict.
   */
  #measure({ starts, ends, satellites, length }: Passes, revisit: number): void {
    const { start: first, end: last } = this.#view.clock;
    const depth = this.#lastEnds.length;
    if (depth > 1) this.#lastEnds.fill(first);
    if (depth > 1) this.#lastSatellites.fill(NOBODY);
    let excess = 0;
    let longest = -Infinity;
    let longestEnd = 0;
    let coveredUntil = first;
    for (let index = 0; index < length; index++) {
      const start = starts[index] ?? 0;
      const end = ends[index] ?? 0;
      const until = depth === 1 ? Math.max(coveredUntil, end) : this.#leaves(satellites[index] ?? 0, end);
      if (this.#fold > 1 && until <= start) continue;
      const gap = start - coveredUntil;
      coveredUntil = until;
      // A pass that was under way when the window opened ends no gap.
      if (start <= first) continue;
      if (gap > revisit) excess += gap - revisit;
      if (gap <= longest) continue;
      longest = gap;
      longestEnd = start;
    }
    const rest = last - coveredUntil;
    this.excess = excess + (rest > 0 ? Math.max(0, rest - revisit) : 0);
    this.longest =
      rest > 0 && coveredUntil <= first ? Infinity : Math.max(longest, rest > 0 ? rest : first - last);
    this.longestEnd = rest > Math.max(0, longest) ? last : longestEnd;
  }

  /** Notes when a satellite leaves, counting each once, and gives the earliest of the last few departures. */
  #leaves(satellite: number, time: number): number {
    const ends = this.#lastEnds;
    const satellites = this.#lastSatellites;
    const last = ends.length - 1;
    let place = 0;
    while (place < last && satellites[place] !== satellite) place++;
    if (time > (ends[place] ?? 0)) {
      for (; place > 0 && (ends[place - 1] ?? 0) < time; place--) {
        ends[place] = ends[place - 1] ?? 0;
        satellites[place] = satellites[place - 1] ?? 0;
      }
      ends[place] = time;
      satellites[place] = satellite;
    }
    return ends[last] ?? 0;
  }
}
