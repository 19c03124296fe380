// The gaps that delayed copies of one satellite's passes leave, in continuous time. It is the coverage code's answer,
// found far sooner because it stops at the first gap that is too long.
import type { Daylight } from "../earth/daylight.js";
import { modulo } from "../support/arithmetic.js";
import { gapsInPeriod, type Interval, RESOLUTION } from "../support/intervals.js";
import type { Goal } from "./problem.js";

/** Satellites on one track. */
export interface Pattern {
  readonly cycle: number;
  /** The arrangement repeats this many times in a cycle. */
  readonly symmetry: number;
  /** In seconds, of the satellites in one of those parts. */
  readonly delays: readonly number[];
}

/** With a Sun limit, when it is day at the site in the span that coverage studies. */
export interface Lighting {
  readonly daylight: Daylight;
  readonly span: number;
}

interface Sighting extends Interval {
  readonly satellite: number;
}

/** Is told of a gap over the limit, and says whether to look for more. */
export type GapListener = (gap: Interval, length: number) => boolean;

/**
 * The longest gap at one site after the worst losses, or some gap over `limit` if there is one.
 *
 * A sweep keeps the times at which the last `failures` + 1 different satellites left. With all but the earliest of
 * those lost, the site has been unseen since that one did.
 */
export function longestGap(
  passes: readonly Interval[],
  pattern: Pattern,
  goal: Goal,
  lighting: Lighting | undefined,
  limit: number,
  listener?: GapListener,
): number {
  const period = pattern.cycle / pattern.symmetry;
  const satellites = pattern.symmetry * pattern.delays.length;
  const sightings = sightingsOf(passes, pattern, goal);
  const departures = new Departures(goal.fold > 1 ? 1 : goal.failures + 1);
  let longest = 0;
  const goesOn = (end: number): boolean => {
    const start = departures.earliest;
    if (end - start <= Math.min(Math.max(longest, RESOLUTION), limit + RESOLUTION)) return true;
    const length = goal.byDaylight && lighting ? lighting.daylight.lengthOf({ start, end }) : end - start;
    if (length >= RESOLUTION) longest = Math.max(longest, length);
    return length <= Math.max(limit, RESOLUTION) || (listener?.({ start, end }, length) ?? false);
  };

  const span = lighting?.span ?? period + 2 * pattern.cycle;
  const longestSighting = sightings.reduce((most, { start, end }) => Math.max(most, end - start), 0);
  for (const day of sightings.length === 0 ? [] : (lighting?.daylight.days ?? [{ start: 0, end: span }])) {
    for (let lap = Math.floor((day.start - longestSighting) / period); lap * period < day.end; lap++) {
      for (const sighting of sightings) {
        const start = Math.max(day.start, sighting.start + lap * period);
        const end = Math.min(day.end, sighting.end + lap * period);
        if (end <= start) continue;
        if (!goesOn(start)) return longest;
        departures.add(modulo(sighting.satellite + lap * pattern.delays.length, satellites), end);
        // Without the Sun, every later gap repeats an earlier one.
        if (!lighting && departures.earliest > period) return longest;
      }
    }
  }
  goesOn(span);
  return lighting && departures.earliest > 0 ? longest : Infinity;
}

/**
 * Those that start in one period, in order. Where several satellites must see the site at once, a sighting is a time
 * when that many do with the losses to spare.
 */
function sightingsOf(
  passes: readonly Interval[],
  { cycle, symmetry, delays }: Pattern,
  { fold, failures }: Goal,
): Sighting[] {
  const period = cycle / symmetry;
  const sightings: Sighting[] = [];
  for (const [index, delay] of delays.entries()) {
    for (const { start, end } of passes) {
      const laps = Math.floor((start + delay) / period);
      const shift = delay - laps * period;
      sightings.push({ start: start + shift, end: end + shift, satellite: index - laps * delays.length });
    }
  }
  if (fold === 1) return sightings.sort((a, b) => a.start - b.start);

  const gaps = gapsInPeriod(sightings, period, fold + failures);
  if (gaps.length === 0) return [{ start: 0, end: period, satellite: 0 }];
  return gaps
    .map(({ end }, index) => {
      const next = gaps[index + 1]?.start ?? (gaps[0]?.start ?? 0) + period;
      return { start: end % period, end: (end % period) + next - end, satellite: 0 };
    })
    .filter(({ start, end }) => end > start)
    .sort((a, b) => a.start - b.start);
}

/** The latest few satellites to leave the site's view, each counted once, the latest first. */
class Departures {
  readonly #times: number[] = [];
  readonly #satellites: number[] = [];
  earliest = 0;

  constructor(count: number) {
    for (let place = 0; place < count; place++) {
      this.#times.push(0);
      this.#satellites.push(-1);
    }
  }

  add(satellite: number, time: number): void {
    const [times, satellites] = [this.#times, this.#satellites];
    const last = times.length - 1;
    let place = 0;
    while (place < last && satellites[place] !== satellite) place++;
    if (time <= (times[place] ?? 0)) return;
    for (; place > 0 && (times[place - 1] ?? 0) < time; place--) {
      times[place] = times[place - 1] ?? 0;
      satellites[place] = satellites[place - 1] ?? -1;
    }
    times[place] = time;
    satellites[place] = satellite;
    this.earliest = times[last] ?? 0;
  }
}

/**
 * The lit parts of a window one revisit long, which opens `wait` seconds after `from`, both on the goal's clock. There
 * is none if the study ends first.
 */
export function windowAfter(
  from: number,
  wait: number,
  { revisit, byDaylight }: Goal,
  lighting: Lighting | undefined,
): Interval[] | undefined {
  const window = { start: from + wait, end: from + wait + revisit };
  if (!lighting) return [window];
  if (!byDaylight) return window.end <= lighting.span ? lighting.daylight.within(window) : undefined;

  const parts: Interval[] = [];
  let clock = 0;
  for (const day of lighting.daylight.days) {
    if (day.end <= from) continue;
    const dawn = Math.max(from, day.start);
    const [start, end] = [dawn + Math.max(0, wait - clock), dawn + wait + revisit - clock];
    if (start < day.end) parts.push({ start, end: Math.min(end, day.end) });
    if (start < day.end && end <= day.end) return parts;
    clock += day.end - dawn;
  }
  return undefined;
}
