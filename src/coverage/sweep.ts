// The gaps at one site, with any fold, losses and clock. Coverage, the worst place in an area and the search all ask here.
import { modulo } from "../support/arithmetic.js";
import { RESOLUTION } from "../support/intervals.js";
import type { Timetable } from "./timetable.js";

/** A site is covered while `fold` satellites see it, whichever `failures` of them are lost. */
export interface Redundancy {
  readonly fold: number;
  readonly failures: number;
}

/**
 * Is told of a gap and of the lost satellites that open it, and says whether to go on. `end` is `Infinity` if the site
 * is then never covered. `lost` is reused, so copy it to keep it.
 */
export type GapVisitor = (start: number, end: number, lost: readonly number[]) => boolean;

/**
 * Visits the gaps in the order of their ends. In a steady state, one that spans the start comes first in part, and
 * later whole.
 *
 * `isScoring` is for a search, which needs only lengths. Then an overlap that keeps cover unbroken is visited too, as a
 * gap that ends before it starts. Of gaps that end together only the longest may be visited, with nothing in `lost`.
 */
export function forEachGap(
  timetable: Timetable,
  redundancy: Redundancy,
  visit: GapVisitor,
  isScoring = false,
): void {
  const { sightings, repeat, span, open, since = 0 } = timetable;
  const sweep: Sweep =
    redundancy.fold + redundancy.failures === 1
      ? new SingleSweep(visit, since, isScoring)
      : new RedundantSweep(redundancy, visit, since, isScoring);
  const { period = Infinity, cycle = 0, stride = 0, satellites = Infinity } = repeat ?? {};
  const until = span ?? period + 2 * cycle;
  let longest = 0;
  if (repeat) for (const { start, end } of sightings) longest = Math.max(longest, end - start);

  for (const window of sightings.length === 0 ? [] : (open ?? [{ start: since, end: until }])) {
    const firstLap = repeat ? Math.floor((window.start - longest) / period) : 0;
    const lastLap = repeat ? Math.ceil(window.end / period) - 1 : 0;
    for (let lap = firstLap; lap <= lastLap; lap++) {
      const shift = repeat ? lap * period : 0;
      for (const sighting of sightings) {
        const start = Math.max(window.start, sighting.start + shift);
        const end = Math.min(window.end, sighting.end + shift);
        if (end <= start) continue;
        const satellite = stride ? modulo(sighting.satellite + lap * stride, satellites) : sighting.satellite;
        if (!sweep.add(satellite, start, end)) return;
        // In a steady state, every gap that starts later repeats an earlier one.
        if (span === undefined && end > period && sweep.isCoveredAfter(period)) return;
      }
    }
  }
  sweep.finish(until);
}

/** Takes sightings in the order of their starts. */
interface Sweep {
  /** Visits the gaps that this sighting ends, and says whether to go on. */
  add(satellite: number, start: number, end: number): boolean;
  /** Whether every gap that is still open began after this time. */
  isCoveredAfter(time: number): boolean;
  /** Visits the gaps that are still open at the end. */
  finish(end: number): void;
}

const NOBODY: readonly number[] = [];

/** Where one satellite is enough and none is lost, all that matters is when the last one leaves. */
class SingleSweep implements Sweep {
  readonly #visit: GapVisitor;
  readonly #since: number;
  readonly #isScoring: boolean;
  #coveredUntil: number;

  constructor(visit: GapVisitor, since: number, isScoring: boolean) {
    this.#visit = visit;
    this.#since = since;
    this.#isScoring = isScoring;
    this.#coveredUntil = since;
  }

  add(_: number, start: number, end: number): boolean {
    const left = this.#coveredUntil;
    if (end <= left) return true;
    this.#coveredUntil = end;
    const isHandover = this.#isScoring && start < left && start > this.#since;
    return start - left >= RESOLUTION || isHandover ? this.#visit(left, start, NOBODY) : true;
  }

  isCoveredAfter(time: number): boolean {
    return this.#coveredUntil > time;
  }

  finish(end: number): void {
    const left = this.#coveredUntil;
    if (end - left >= RESOLUTION) this.#visit(left, left === this.#since ? Infinity : end, NOBODY);
  }
}

const NONE = -1;

/**
 * Keeps a row for each sighting: the `fold + failures` satellites that will then stay longest, the longest first. No
 * loss can make any other satellite matter.
 *
 * A gap ends when a sighting starts. It began when the last row with `fold` satellites in view lost one of them, and it
 * can be made longer only by losing one of those `fold`. Trying each in turn finds the worst of all the choices.
 */
class RedundantSweep implements Sweep {
  readonly #fold: number;
  readonly #failures: number;
  readonly #width: number;
  readonly #visit: GapVisitor;
  readonly #since: number;
  readonly #isScoring: boolean;
  /** When each row starts. The first row is empty. */
  readonly #starts: number[] = [0];
  /** The rows, end to end: each satellite, and when it leaves. */
  readonly #satellites: number[] = [];
  readonly #ends: number[] = [];
  readonly #lost: number[] = [];
  /** Satellites whose loss an earlier branch has tried. */
  readonly #tried: number[] = [];

  constructor({ fold, failures }: Redundancy, visit: GapVisitor, since: number, isScoring: boolean) {
    this.#fold = fold;
    this.#failures = failures;
    this.#width = fold + failures;
    this.#visit = visit;
    this.#since = since;
    this.#isScoring = isScoring;
    for (let place = 0; place < this.#width; place++) {
      this.#satellites.push(NONE);
      this.#ends.push(-Infinity);
    }
  }

  add(satellite: number, start: number, end: number): boolean {
    const satellites = this.#satellites;
    const ends = this.#ends;
    const first = ends.length;
    const soonestEnd = ends[first - 1] ?? 0;
    if (end <= soonestEnd) return true;

    let isPlaced = false;
    for (let from = first - this.#width; ends.length < first + this.#width; ) {
      if (!isPlaced && end > (ends[from] ?? 0)) {
        satellites.push(satellite);
        ends.push(end);
        isPlaced = true;
        continue;
      }
      // A satellite counts once, with its latest sighting.
      if (satellites[from] !== satellite) {
        satellites.push(satellites[from] ?? NONE);
        ends.push(ends[from] ?? 0);
      } else if (!isPlaced) {
        satellites.push(satellite);
        ends.push(ends[from] ?? 0);
        isPlaced = true;
      }
      from++;
    }
    const row = this.#starts.push(start) - 1;
    // While a whole row is in view, no loss opens a gap.
    const isHandover = start < soonestEnd;
    // With a fold of 1, the worst is to lose every satellite of the row but the first to leave.
    if (this.#isScoring && (isHandover || this.#fold === 1))
      return start === this.#since || this.#visit(Math.max(this.#since, soonestEnd), start, NOBODY);
    return isHandover || this.#lookBack(row - 1, start, this.#visit, row);
  }

  isCoveredAfter(time: number): boolean {
    return this.#lookBack(this.#starts.length - 1, Infinity, (start) => start > time);
  }

  finish(end: number): void {
    this.#lookBack(this.#starts.length - 1, end, this.#visit);
  }

  /** Visits the gap that runs from row `from` or earlier until `end`, and those that more losses make of it. */
  #lookBack(from: number, end: number, visit: GapVisitor, endingRow?: number): boolean {
    // With these losses the gap goes on, and is visited when it ends.
    if (endingRow !== undefined && this.#lastNeeded(endingRow) === NONE) return true;
    const lost = this.#lost;
    let row = from;
    let last = this.#lastNeeded(row);
    while (last === NONE && row > 0) last = this.#lastNeeded(--row);
    if (last === NONE && endingRow === undefined) return visit(this.#since, Infinity, lost);
    const start = last === NONE ? this.#since : (this.#ends[last] ?? 0);
    if (end - start >= RESOLUTION && !visit(start, end, lost)) return false;
    if (lost.length === this.#failures) return true;

    const tried = this.#tried;
    const triedBefore = tried.length;
    let goesOn = true;
    for (let place = row * this.#width; goesOn && place <= last; place++) {
      const satellite = this.#satellites[place] ?? NONE;
      if (lost.includes(satellite) || tried.includes(satellite)) continue;
      lost.push(satellite);
      goesOn = this.#lookBack(row, end, visit, endingRow);
      lost.pop();
      tried.push(satellite);
    }
    while (tried.length > triedBefore) tried.pop();
    return goesOn;
  }

  /** Where in the rows the satellite is whose leaving ends this row's cover, or `NONE` if the row gives no cover. */
  #lastNeeded(row: number): number {
    const start = this.#starts[row] ?? 0;
    const lost = this.#lost;
    let needed = this.#fold;
    for (let place = row * this.#width; (this.#ends[place] ?? 0) > start; place++) {
      const isLost = lost.length > 0 && lost.includes(this.#satellites[place] ?? NONE);
      if (!isLost && --needed === 0) return place;
    }
    return NONE;
  }
}
