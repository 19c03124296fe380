import { toRadians } from "../support/arithmetic.js";
import type { Interval } from "../support/intervals.js";
import { type Margin, windowsWhere } from "../support/roots.js";
import { DAY, TURN } from "./constants.js";
import { type Geodetic, zenithAt } from "./geodesy.js";
import { sunMotionSince } from "./sun.js";
import type { Instant } from "./time.js";
import { dot, MutableState } from "./vector.js";

/** When the Sun is high enough at one place. */
export class Daylight {
  /** In order, and within the span. */
  readonly days: readonly Interval[];
  /** The seconds of daylight before each. */
  readonly #before: readonly number[];
  /** The index of the day that was last looked up. */
  #recent = 0;

  constructor(days: readonly Interval[]) {
    let total = 0;
    this.days = days;
    this.#before = days.map(({ start, end }) => {
      total += end - start;
      return total - (end - start);
    });
  }

  /** The lit parts of an interval. One that is lit throughout is given back as it is. */
  within<T extends Interval>(interval: T): (T | Interval)[] {
    const { start, end } = interval;
    const parts: Interval[] = [];
    for (let index = this.#firstEndingAfter(start); ; index++) {
      const day = this.days[index];
      if (!day || day.start >= end) return parts;
      if (day.start <= start && day.end >= end) return [interval];
      parts.push({ start: Math.max(start, day.start), end: Math.min(end, day.end) });
    }
  }

  /** An interval's length on a clock that stops at night. */
  lengthOf({ start, end }: Interval): number {
    return this.#clockAt(end) - this.#clockAt(start);
  }

  #clockAt(time: number): number {
    const index = Math.min(this.#firstEndingAfter(time), this.days.length - 1);
    const day = this.days[index];
    return day ? (this.#before[index] ?? 0) + Math.max(0, Math.min(time, day.end) - day.start) : 0;
  }

  /** By binary search, unless it is the same day as last time, as it mostly is. */
  #firstEndingAfter(time: number): number {
    const { days } = this;
    const recent = this.#recent;
    const isAfterPrevious = recent === 0 || (days[recent - 1] as Interval).end <= time;
    if (isAfterPrevious && recent < days.length && (days[recent] as Interval).end > time) return recent;
    let [low, high] = [0, days.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((days[middle]?.end ?? Infinity) > time) high = middle;
      else low = middle + 1;
    }
    this.#recent = low;
    return low;
  }
}

/** The constraint and the statistics both ask about each site in turn. */
let last: { readonly question: readonly unknown[]; readonly answer: Daylight } | undefined;

/**
 * When the Sun's centre is at least `lowestDeg` high, without refraction, in the `span` seconds from `epoch`, or in
 * those `parts` of them.
 */
export function daylightAt(
  place: Geodetic,
  epoch: Instant,
  span: number,
  lowestDeg: number,
  parts?: readonly Interval[],
): Daylight {
  const question = [place.latitudeDeg, place.longitudeDeg, epoch, span, lowestDeg, parts];
  if (last?.question.every((part, index) => part === question[index])) return last.answer;

  const zenith = zenithAt(place);
  const sine = Math.sin(toRadians(lowestDeg));
  const sunInto = sunMotionSince(epoch);
  const sun = new MutableState();
  const measure = (time: number, margin: Margin): void => {
    sunInto(time, sun);
    margin.value = dot(zenith, sun.position) - sine;
    margin.rate = dot(zenith, sun.velocity);
  };
  // The small terms are the seasons, which alone move the Sun at a pole.
  const curvature = (TURN / DAY) ** 2 * (1.01 * Math.hypot(zenith.x, zenith.y) + 0.001);
  const days = (parts ?? [{ start: 0, end: span }]).flatMap((part) => windowsWhere(measure, curvature, part));
  last = { question, answer: new Daylight(days) };
  return last.answer;
}
