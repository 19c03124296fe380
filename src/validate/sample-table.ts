import { magnitude, type Vector } from "../earth/vector.js";

/** A longer table is thinned to its doubtful stretches. */
const MOST_ROWS = 1024;
/** How many rows are kept on each side of a doubtful step: enough for interpolation of degree 47. */
export const REACH = 24;
/** A step this many times as long as its neighbour magnifies the rounding of the samples. */
const UNEVEN = 2;

/**
 * The position samples of one property, in bounded memory. A step is known by the row at which it starts.
 * Where rows are left out stands a row whose time is NaN, which spoils any sum that reaches across it.
 */
export class SampleTable {
  /** Numbers in a row: the time, the position and perhaps the velocity. */
  readonly #stride: number;
  #numbers: number[] = [];
  #latest = -Infinity;
  #isSorted = true;
  #isWhole = true;
  /** Rows have come out of order after others were left out, so no step can be trusted. */
  #isLost = false;

  constructor(hasVelocities: boolean) {
    this.#stride = hasVelocities ? 7 : 4;
  }

  get rows(): number {
    return this.#numbers.length / this.#stride;
  }

  /** NaN beyond the ends too. */
  time(row: number): number {
    const at = row * this.#stride;
    return at >= 0 && at < this.#numbers.length ? (this.#numbers[at] as number) : Number.NaN;
  }

  position(row: number): Vector {
    return this.#vector(row * this.#stride + 1);
  }

  velocity(row: number): Vector {
    return this.#vector(row * this.#stride + 4);
  }

  /** `state` is x, y and z, and then the velocity if the table has one. */
  add(time: number, state: readonly number[]): void {
    if (this.#isLost) return;
    // As in CesiumJS, a repeated time takes the later value.
    if (time === this.#latest && time === this.time(this.rows - 1)) this.#numbers.length -= this.#stride;
    else if (time <= this.#latest) this.#isSorted = false;
    if (time > this.#latest) this.#latest = time;
    this.#numbers.push(time, state[0] ?? 0, state[1] ?? 0, state[2] ?? 0);
    if (this.#stride > 4) this.#numbers.push(state[3] ?? 0, state[4] ?? 0, state[5] ?? 0);
    if (this.#numbers.length > MOST_ROWS * this.#stride) this.#thin();
  }

  /** Adds the rows of a table whose times count from `shift` seconds later. */
  append(other: SampleTable, shift: number): void {
    if (other.#isLost) this.#lose();
    for (let row = 0; row < other.rows; row++) {
      if (Number.isNaN(other.time(row))) this.leaveOut();
      else this.add(other.time(row) + shift, other.#row(row).slice(1));
    }
  }

  /** Notes that there may be rows here that the table has not seen. */
  leaveOut(): void {
    this.sort();
    this.#isWhole = false;
    this.#numbers.push(...Array<number>(this.#stride).fill(Number.NaN));
  }

  /** Puts the rows in the order that CesiumJS gives them. */
  sort(): void {
    if (this.#isSorted) return;
    this.#isSorted = true;
    if (!this.#isWhole) return void this.#lose();
    const byTime = new Map(Array.from({ length: this.rows }, (_, row) => [this.time(row), row]));
    this.#numbers = [...byTime].sort(([a], [b]) => a - b).flatMap(([, row]) => this.#row(row));
  }

  /**
   * The steps at which interpolation is likely to be at its worst: the first and last, where its window is
   * lopsided, the two that are the largest share of an orbit, and the two that are most out of step with a neighbour.
   */
  doubtfulSteps(matters: (start: number, stop: number) => boolean): Set<number> {
    this.sort();
    const counts = (row: number): boolean =>
      this.time(row + 1) > this.time(row) && matters(this.time(row), this.time(row + 1));
    let [first, last] = [0, this.rows - 2];
    while (first <= last && !counts(first)) first++;
    while (last > first && !counts(last)) last--;
    if (first > last) return new Set();
    const [widest, mostUneven] = [new Highest(0, counts), new Highest(UNEVEN, counts)];
    let before = this.time(first) - this.time(first - 1);
    let length = this.time(first + 1) - this.time(first);
    for (let row = first; row <= last; row++) {
      const after = this.time(row + 2) - this.time(row + 1);
      const radius = magnitude(this.position(row));
      // By Kepler's third law, this goes as the square of the angle swept.
      widest.offer(row, (length * length) / (radius * radius * radius));
      mostUneven.offer(row, length / Math.min(before || Infinity, after || Infinity));
      before = length;
      length = after;
    }
    return new Set([first, last, ...widest.rows, ...mostUneven.rows]);
  }

  #thin(): void {
    const steps = [...this.doubtfulSteps(() => true)];
    const rows = Array.from({ length: this.rows }, (_, row) => row);
    const isKept = (row: number): boolean => steps.some((step) => Math.abs(row - step - 0.5) < REACH);
    const blank = Array<number>(this.#stride).fill(Number.NaN);
    this.#numbers = rows.flatMap((row) =>
      isKept(row) ? this.#row(row) : row === 0 || isKept(row - 1) ? blank : [],
    );
    if (this.rows < rows.length) this.#isWhole = false;
  }

  #lose(): void {
    this.#isLost = true;
    this.#numbers = [];
  }

  #row(row: number): number[] {
    return this.#numbers.slice(row * this.#stride, (row + 1) * this.#stride);
  }

  #vector(at: number): Vector {
    const numbers = this.#numbers;
    return { x: numbers[at] as number, y: numbers[at + 1] as number, z: numbers[at + 2] as number };
  }
}

/** The two rows with the highest scores above a floor. Of rows that score much the same, one stands for all. */
class Highest {
  rows: number[] = [];
  readonly #counts: (row: number) => boolean;
  #best: number;
  #second: number;

  constructor(floor: number, counts: (row: number) => boolean) {
    this.#counts = counts;
    this.#best = floor;
    this.#second = floor;
  }

  offer(row: number, score: number): void {
    if (!(score > this.#second) || Math.abs(score - this.#best) < 0.02 * score || !this.#counts(row)) return;
    const best = this.rows.slice(0, 1);
    this.rows = score > this.#best ? [row, ...best] : [...best, row];
    this.#second = Math.min(score, this.#best);
    this.#best = Math.max(score, this.#best);
  }
}
