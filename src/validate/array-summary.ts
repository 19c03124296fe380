import { EARTH_RADIUS, TURN } from "../earth/constants.js";
import { fromGeodetic } from "../earth/geodesy.js";
import { toDegrees } from "../support/arithmetic.js";
import { heightOf, MOST_DEPTH } from "./heights.js";
import { lacksZone, parseTime } from "./iso-time.js";
import { SampleTable } from "./sample-table.js";
import type { Term } from "./vocabulary.js";

export type ArrayTerm = Extract<Term, { kind: "tuple" | "list" }>;

/** The first item that has some fault, and how many have it. */
export interface Fault {
  readonly index: number;
  readonly value: unknown;
  count: number;
}

/** The value of an `underground` fault is its depth in metres. */
type FaultKind =
  "notNumber" | "quoted" | "badTime" | "noZone" | "order" | "range" | "inverted" | "underground";

export function isQuotedNumber(value: unknown): value is string {
  return typeof value === "string" && /^-?\d+(?:\.\d+)?(?:e[+-]?\d{1,2})?$/i.test(value);
}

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

/** Whether a longitude and latitude are within the range of radians, give or take their rounding. */
export function couldBeRadians(longitude: number, latitude: number): boolean {
  const rounding = 0.001;
  return (
    longitude >= -Math.PI - rounding &&
    longitude <= TURN + rounding &&
    Math.abs(latitude) <= Math.PI / 2 + rounding
  );
}

/** A sketch keeps points this far apart, so that rounding does not look like bends, and only so many of them. */
const SKETCH = { spacing: 0.1, points: 1000 };

interface Limits {
  readonly lows: number[];
  readonly highs: number[];
  readonly pair: number[];
}

function isPositionForm(form: string): boolean {
  return form.startsWith("cart") && !form.startsWith("cartesian2");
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
  /** Of the rows as vectors; for longitude and latitude, from the Earth's centre. */
  leastNorm = Infinity;
  mostNorm = 0;
  /** The cosine of the widest angle between one vector and the next. */
  leastCosine = 1;
  distance = 0;
  speedSum = 0;
  /** For samples that could be positions, unless they mix dates with seconds. */
  table: SampleTable | undefined;
  /** The first longitudes and latitudes of `cartographicDegrees` that could be radians, thinned out. */
  readonly sketch: [longitude: number, latitude: number][] = [];
  readonly #previous = { time: Number.NaN, isDate: false, x: 0, y: 0, z: 0, norm: 0 };

  /** `length` need only be exact for a short array: it tells a constant from samples. */
  constructor(form: string, term: ArrayTerm, length: number) {
    this.form = form;
    this.term = term;
    this.timed = term.kind === "tuple" && length > term.components.length;
    this.stride = term.components.length + (this.timed ? 1 : 0);
    this.least = term.components.map(() => Infinity);
    this.most = term.components.map(() => -Infinity);
    if (this.timed && isPositionForm(form)) this.table = new SampleTable(form === "cartesianVelocity");
  }

  /** From the first sample to the last; negative if there are none. */
  get seconds(): number {
    return Math.max(this.offsets.stop - this.offsets.start, this.dates.stop - this.dates.start);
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
    const isPosition = isVector && isPositionForm(this.form);
    const degrees = this.form.endsWith("Degrees") ? 1 : toDegrees(1);
    const row = least.map(() => 0.5);
    for (let at = 0; at + stride <= items.length; at += stride) {
      if (skip) this.#addTime(items[at], at);
      for (let k = 0; k < width; k++) {
        const item = items[at + skip + k];
        const value = Number.isFinite(item) ? (item as number) : this.#misfit(item, at + skip + k);
        if (Number.isNaN(value)) continue;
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
      let state = row;
      if (isGeodetic) {
        const [longitude = 0, latitude = 0, heightM = 0] = row;
        const { x, y, z } = fromGeodetic({
          longitudeDeg: longitude * degrees,
          latitudeDeg: latitude * degrees,
          heightM,
        });
        state = [x, y, z];
        if (degrees === 1 && couldBeRadians(longitude, latitude)) this.#addToSketch(longitude, latitude);
      }
      this.#addVector(
        state[0] as number,
        state[1] as number,
        state[2] as number,
        width === 4 ? (row[3] as number) : 0,
      );
      if (isPosition) this.#addPosition(state, at);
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

  /** Notes an item that is no number. CesiumJS divides the items of `rgba` by 255, which makes numbers of text. */
  #misfit(item: unknown, at: number): number {
    const isRead = this.form === "rgba" && isQuotedNumber(item);
    this.#fault(isRead ? "quoted" : "notNumber", at, item);
    return isRead ? Number(item) : Number.NaN;
  }

  #addPosition(state: readonly number[], at: number): void {
    const previous = this.#previous;
    this.table?.add(previous.time, state);
    if (previous.norm < EARTH_RADIUS - MOST_DEPTH && heightOf(previous) < -MOST_DEPTH)
      this.#fault("underground", at, -heightOf(previous));
  }

  #addToSketch(longitude: number, latitude: number): void {
    const last = this.sketch.at(-1);
    const isApart = !last || Math.hypot(longitude - last[0], latitude - last[1]) > SKETCH.spacing;
    if (isApart && this.sketch.length < SKETCH.points) this.sketch.push([longitude, latitude]);
  }

  #addTime(item: unknown, at: number): void {
    const isDate = typeof item === "string";
    const time = isDate ? parseTime(item) : typeof item === "number" ? item : Number.NaN;
    if (!Number.isFinite(time)) return void this.#fault(isDate ? "badTime" : "notNumber", at, item);
    if (isDate && !item.endsWith("Z") && lacksZone(item)) this.#fault("noZone", at, item);
    const previous = this.#previous;
    if (time <= previous.time && isDate === previous.isDate) this.#fault("order", at, item);
    if (this.rows > 0 && isDate !== previous.isDate) this.table = undefined;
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
