import { EARTH_RADIUS } from "../earth/constants.js";
import { lacksZone, parseTime } from "./iso-time.js";
import type { Term } from "./vocabulary.js";

export type ArrayTerm = Extract<Term, { kind: "tuple" | "list" }>;

/** The first item that has some fault, and how many have it. */
export interface Fault {
  readonly index: number;
  readonly value: unknown;
  count: number;
}

type FaultKind = "notNumber" | "badTime" | "noZone" | "order" | "range" | "inverted";

/** The range that a component must keep to, by the key of its array. */
export function limitsOf(form: string, component: string): readonly [number, number] {
  if (form === "rgba") return [0, 255];
  if (form === "rgbaf") return [0, 1];
  if (!["latitude", "south", "north"].includes(component)) return [-Infinity, Infinity];
  // A pole in radians is often rounded up.
  return form.endsWith("Degrees") ? [-90, 90] : [-1.5708, 1.5708];
}

/** The indexes of two components of which the first must be the smaller; none for most arrays. */
export function orderedPair({ components }: ArrayTerm): number[] {
  return ["near", "south", "far", "north"].map((name) => components.indexOf(name)).filter((k) => k >= 0);
}

interface Limits {
  readonly lows: number[];
  readonly highs: number[];
  readonly pair: number[];
}

const knownLimits = new Map<ArrayTerm, Limits>();

/** All that the rules need to know of an array of numbers, gathered in one pass so that it need not be kept. */
export class ArraySummary {
  readonly form: string;
  readonly term: ArrayTerm;
  readonly timed: boolean;
  /** Items in a row: the components, and the time if there is one. */
  readonly stride: number;
  length = 0;
  rows = 0;
  readonly faults: Partial<Record<FaultKind, Fault>> = {};
  /** The ranges of the times given in seconds from the epoch, and of those given as dates. */
  readonly offsets = { start: Infinity, stop: -Infinity };
  readonly dates = { start: Infinity, stop: -Infinity };
  /** The components of the first and last rows, and the extremes of each component. */
  first: number[] = [];
  last: number[] = [];
  readonly least: number[];
  readonly most: number[];
  /** Of the rows as vectors; for longitude and latitude, on a spherical Earth. */
  leastNorm = Infinity;
  mostNorm = 0;
  /** The cosine of the widest angle between one vector and the next. */
  leastCosine = 1;
  distance = 0;
  speedSum = 0;
  readonly #previous = { time: Number.NaN, isDate: false, x: 0, y: 0, z: 0, norm: 0 };

  /** `length` need only be exact for a short array: it tells a constant from samples. */
  constructor(form: string, term: ArrayTerm, length: number) {
    this.form = form;
    this.term = term;
    this.timed = term.kind === "tuple" && length > term.components.length;
    this.stride = term.components.length + (this.timed ? 1 : 0);
    this.least = term.components.map(() => Infinity);
    this.most = term.components.map(() => -Infinity);
  }

  /** Takes the next items, which must be whole rows unless they are the last. */
  add(items: readonly unknown[]): this {
    const { stride, least, most } = this;
    const { lows, highs, pair } = this.#limits();
    const [lower = -1, upper = -1] = pair;
    const width = least.length;
    const skip = stride - width;
    const isGeodetic = this.form.startsWith("cartographic");
    const isVector = width >= 3 && /^(?:cart|unit)/.test(this.form);
    const radians = this.form.endsWith("Degrees") ? Math.PI / 180 : 1;
    const row = least.map(() => 0.5);
    for (let at = 0; at + stride <= items.length; at += stride) {
      if (skip) this.#addTime(items[at], at);
      for (let k = 0; k < width; k++) {
        const value = items[at + skip + k];
        if (typeof value !== "number" || !Number.isFinite(value)) {
          this.#fault("notNumber", at + skip + k, value);
          continue;
        }
        row[k] = value;
        if (value < (least[k] as number)) least[k] = value;
        if (value > (most[k] as number)) most[k] = value;
        if (value < (lows[k] as number) || value > (highs[k] as number))
          this.#fault("range", at + skip + k, value);
      }
      if (lower >= 0) {
        const [low, high] = [row[lower] as number, row[upper] as number];
        // A rectangle may grow from a line.
        if (low > high || (low === high && !(skip && this.form.startsWith("wsen"))))
          this.#fault("inverted", at + skip + lower, low);
      }
      if (this.rows++ === 0) this.first = row.slice();
      this.last = row;
      if (!isVector) continue;
      const a = row[0] as number;
      const b = row[1] as number;
      const c = row[2] as number;
      if (isGeodetic) {
        const across = (EARTH_RADIUS + c) * Math.cos(b * radians);
        this.#addVector(
          across * Math.cos(a * radians),
          across * Math.sin(a * radians),
          (EARTH_RADIUS + c) * Math.sin(b * radians),
          0,
        );
      } else this.#addVector(a, b, c, width === 4 ? (row[3] as number) : 0);
      if (width === 6)
        this.speedSum += Math.sqrt(
          (row[3] as number) ** 2 + (row[4] as number) ** 2 + (row[5] as number) ** 2,
        );
    }
    this.length += items.length;
    return this;
  }

  #limits(): Limits {
    let limits = knownLimits.get(this.term);
    if (!limits) {
      const pairs = this.term.components.map((component) => limitsOf(this.form, component));
      limits = {
        lows: pairs.map(([low]) => low),
        highs: pairs.map(([, high]) => high),
        pair: orderedPair(this.term),
      };
      knownLimits.set(this.term, limits);
    }
    return limits;
  }

  #addTime(item: unknown, at: number): void {
    const isDate = typeof item === "string";
    const time = isDate ? parseTime(item) : typeof item === "number" ? item : Number.NaN;
    if (!Number.isFinite(time)) return void this.#fault(isDate ? "badTime" : "notNumber", at, item);
    if (isDate && !item.endsWith("Z") && lacksZone(item)) this.#fault("noZone", at, item);
    const previous = this.#previous;
    if (time <= previous.time && isDate === previous.isDate) this.#fault("order", at, item);
    previous.time = time;
    previous.isDate = isDate;
    const span = isDate ? this.dates : this.offsets;
    if (time < span.start) span.start = time;
    if (time > span.stop) span.stop = time;
  }

  #addVector(x: number, y: number, z: number, w: number): void {
    const norm = Math.sqrt(x * x + y * y + z * z + w * w);
    if (norm < this.leastNorm) this.leastNorm = norm;
    if (norm > this.mostNorm) this.mostNorm = norm;
    const previous = this.#previous;
    if (this.rows > 1) {
      const cosine = (x * previous.x + y * previous.y + z * previous.z) / (norm * previous.norm);
      if (cosine < this.leastCosine) this.leastCosine = cosine;
      this.distance += Math.sqrt((x - previous.x) ** 2 + (y - previous.y) ** 2 + (z - previous.z) ** 2);
    }
    previous.x = x;
    previous.y = y;
    previous.z = z;
    previous.norm = norm;
  }

  #fault(kind: FaultKind, at: number, value: unknown): void {
    this.faults[kind] ??= { index: this.length + at, value, count: 0 };
    this.faults[kind].count++;
  }
}
