// The timetable of one site in one window of time. It is kept in order while satellites move, so that a move costs
// only the passes of the satellites that moved, and one merge.
import type { Sighting, Timetable } from "../../coverage/timetable.js";
import type { Daylight } from "../../earth/daylight.js";
import type { Site } from "../../scenario/resolve-sites.js";
import type { Interval } from "../../support/intervals.js";
import type { PassTable } from "./pass-table.js";
import { nodeOf, type Placement } from "./placement.js";

/** All that the timetable is made from. */
export interface TimetableSource {
  readonly site: Site;
  readonly table: PassTable;
  /** The constellation's own node and phase. */
  readonly origin: { readonly nodeLongitude: number; readonly phase: number };
  readonly window: Interval;
  /** With a Sun limit, when the passes of the new satellites count. */
  readonly daylight: Daylight | undefined;
  /** The passes of each satellite that is already there. The new ones are numbered after these. */
  readonly existing: readonly (readonly Interval[])[];
}

export class IncrementalTimetable {
  readonly site: Site;
  readonly #source: TimetableSource;
  #accepted: readonly Sighting[];
  #proposed: readonly Sighting[] = [];

  constructor(source: TimetableSource) {
    const { site, window, existing } = source;
    const lists = existing.map((passes, satellite) =>
      passes
        .filter(({ start, end }) => start < window.end && end > window.start)
        .map(({ start, end }) => ({ start, end, satellite })),
    );
    this.site = site;
    this.#source = source;
    this.#accepted = mergeAll(lists);
  }

  /** The timetable of a placement that differs from the accepted one in the satellites that are marked as `moved`. */
  propose(placement: Placement, moved: Uint8Array): Timetable {
    const { window, existing } = this.#source;
    const lists: Sighting[][] = [];
    for (let index = 0; index < moved.length; index++)
      if (moved[index]) lists.push(this.#sightingsOf(placement, index));
    const still: Sighting[] = [];
    for (const sighting of this.#accepted) {
      const index = sighting.satellite - existing.length;
      if (index < 0 || !moved[index]) still.push(sighting);
    }
    this.#proposed = merge(still, mergeAll(lists));
    return { sightings: this.#proposed, since: window.start, span: window.end };
  }

  /** Makes the last proposal the one that the next is compared with. */
  accept(): void {
    this.#accepted = this.#proposed;
  }

  #sightingsOf(placement: Placement, index: number): Sighting[] {
    const { site, table, origin, window, daylight, existing } = this.#source;
    const satellite = existing.length + index;
    const node = origin.nodeLongitude + nodeOf(placement, index);
    const phase = origin.phase + (placement.phases[index] ?? 0);
    const sightings = table.sightingsOf(satellite, node, phase, site, window);
    if (!daylight) return sightings;
    const lit: Sighting[] = [];
    for (const sighting of sightings)
      for (const { start, end } of daylight.within(sighting)) lit.push({ start, end, satellite });
    return lit;
  }
}

/** Merges lists that are each in order, which is quicker than sorting them together. */
function mergeAll(lists: readonly (readonly Sighting[])[], from = 0, to = lists.length): readonly Sighting[] {
  if (to - from <= 1) return lists[from] ?? [];
  const middle = (from + to) >> 1;
  return merge(mergeAll(lists, from, middle), mergeAll(lists, middle, to));
}

function merge(first: readonly Sighting[], second: readonly Sighting[]): Sighting[] {
  const merged = new Array<Sighting>(first.length + second.length);
  for (let i = 0, j = 0; i + j < merged.length; ) {
    const isFirst =
      j === second.length ||
      (i < first.length && (first[i] as Sighting).start <= (second[j] as Sighting).start);
    merged[i + j] = (isFirst ? first[i++] : second[j++]) as Sighting;
  }
  return merged;
}
