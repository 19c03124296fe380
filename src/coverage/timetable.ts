// Who sees one site and when, in the form that the sweep reads.
import type { Access } from "../access/access.js";
import type { AnalysisInterval } from "../access/analysis-interval.js";
import { clip, type Interval } from "../support/intervals.js";

export interface Sighting extends Interval {
  /** Its place among all the satellites, from 0. */
  readonly satellite: number;
}

export interface Timetable {
  /** In the order of their starts. With `repeat`, those that start in the first period. */
  readonly sightings: readonly Sighting[];
  readonly repeat?: Repeat | undefined;
  /** Seconds. It is absent for a steady state, which needs `repeat`. */
  readonly span?: number | undefined;
  /** Where only the later part of a span is studied, when that part starts. */
  readonly since?: number | undefined;
  /** With `repeat`, where the clock cuts passes: the parts of the span in which they count. */
  readonly open?: readonly Interval[] | undefined;
}

/** The sightings come again every `period`, each by the satellite `stride` places on, and every `cycle` by the same one. */
export interface Repeat {
  readonly period: number;
  readonly cycle: number;
  readonly stride: number;
  readonly satellites: number;
}

/** Satellites on one track. */
export interface TrackPattern {
  readonly cycle: number;
  /** The arrangement repeats this many times in a cycle. */
  readonly symmetry: number;
  /** In seconds, of the satellites in one of those parts. */
  readonly delays: readonly number[];
}

/** From the passes that start in one cycle of a satellite with no delay. */
export function trackTimetable(
  passes: readonly Interval[],
  { cycle, symmetry, delays }: TrackPattern,
  span?: number,
  open?: readonly Interval[],
): Timetable {
  const period = cycle / symmetry;
  const stride = delays.length;
  const sightings: Sighting[] = [];
  for (const [index, delay] of delays.entries()) {
    for (const { start, end } of passes) {
      const laps = Math.floor((start + delay) / period);
      const shift = delay - laps * period;
      sightings.push({ start: start + shift, end: end + shift, satellite: index - laps * stride });
    }
  }
  const repeat = { period, cycle, stride, satellites: symmetry * stride };
  return { sightings: sightings.sort(byStart), repeat, span, open };
}

/** Of the given groups together, whose satellites are numbered in turn. */
export function timetableOf(
  accesses: readonly Access[],
  { basis, seconds, parts }: AnalysisInterval,
): Timetable {
  const span = basis === "span" ? seconds : undefined;
  const shared = accesses.length === 1 ? accesses[0]?.shared : undefined;
  if (shared) {
    const { period: cycle, symmetry, delays } = shared.track;
    const pattern = { cycle, symmetry, delays: delays.slice(0, delays.length / symmetry) };
    return trackTimetable(shared.passes, pattern, span, shared.open ?? parts);
  }
  const lists = accesses.flatMap(({ group, passesOf }) => group.satellites.map((each) => passesOf(each)));
  const sightings: Sighting[] = [];
  for (const [satellite, passes] of lists.entries()) {
    for (const pass of passes) {
      const { start, end } = clip(pass, seconds);
      sightings.push({ start, end, satellite });
    }
  }
  const repeat = { period: seconds, cycle: seconds, stride: 0, satellites: lists.length };
  return { sightings: sightings.sort(byStart), span, repeat: span === undefined ? repeat : undefined };
}

function byStart(a: Interval, b: Interval): number {
  return a.start - b.start;
}
