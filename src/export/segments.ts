// The rows of an ephemeris. No bound is known for a real satellite, so the error of its interpolation is measured.
import type { Frame, State } from "../earth/vector.js";
import { interpolate } from "../orbit/interpolation.js";
import { stateOf, type Trajectory } from "../orbit/trajectory.js";
import { round } from "../support/arithmetic.js";
import { clip, type Interval, lengthOf, splitAt } from "../support/intervals.js";

/** Of the Lagrange interpolation that the files declare. */
export const DEGREE = 7;
export const ROUND_STEPS: readonly number[] = [
  3600, 1800, 900, 600, 300, 180, 120, 60, 30, 20, 15, 10, 5, 2, 1, 0.5, 0.2, 0.1,
];

/** A time in which the motion has no break. Its ends are whole milliseconds after the epoch. */
export interface Stretch extends Interval {
  stateAt(time: number): State<Frame>;
}

/** A stretch with rows at even steps, but for the last, which is at its end. */
export interface Segment extends Stretch {
  readonly step: number;
  readonly rows: number;
  timeOf(row: number): number;
}

/** Turns an Earth-fixed state into the frame of the file. */
export type ToFrame = (state: State<"fixed">, time: number) => State<Frame>;

/** Seconds. Anything shorter has no room for a window of rows a millisecond apart. */
const SHORTEST_STRETCH = 0.009;
/** At a break itself the state is that of the later side. */
const BEFORE_BREAK = 1e-6;
/** How many steps are tried before a motion is taken to be too rough for any. */
const MOST_TRIES = 10;

/** The part of the first `span` seconds in which a satellite exists, cut at each of `breaks`. */
export function stretchesOf(
  trajectory: Trajectory,
  breaks: readonly number[],
  span: number,
  toFrame: ToFrame,
): Stretch[] {
  const whole = clip(trajectory.valid, span);
  const pieces = splitAt(whole, breaks).filter((piece) => lengthOf(piece) >= SHORTEST_STRETCH);
  if (pieces.length === 0) pieces.push(whole);
  return pieces.map(({ start, end }, index) => ({
    start: round(pieces[index - 1]?.end ?? start, 3),
    end: round(end, 3),
    stateAt(time) {
      const inside = Math.max(start, Math.min(time, end - BEFORE_BREAK));
      const { position: p, velocity: v } = stateOf(trajectory, inside);
      // A rounded end can lie just outside the piece, whose own motion is carried on to it.
      const past = time - inside;
      return toFrame(
        { position: { x: p.x + past * v.x, y: p.y + past * v.y, z: p.z + past * v.z }, velocity: v },
        time,
      );
    },
  }));
}

/** A last row very close to the one before would magnify their rounding, so an `interpolated` segment has none. */
export function segmentOf(stretch: Stretch, step: number, interpolated: boolean): Segment {
  const steps = lengthOf(stretch) / step;
  const last = Math.max(1, interpolated ? Math.round(steps) : Math.ceil(steps - 1e-9));
  const timeOf = (row: number): number => (row === last ? stretch.end : round(stretch.start + row * step, 3));
  return { ...stretch, step, rows: last + 1, timeOf };
}

export interface MeasuredRows {
  readonly step: number;
  readonly segments: readonly Segment[];
  /** The worst found between rows, in metres. */
  readonly error: number;
}

/** Rows at `step`, or closer in a stretch too short for a whole window. */
export function measuredRows(stretches: readonly Stretch[], step: number, isSmooth: boolean): MeasuredRows {
  const segments = stretches.map((stretch) => {
    const longest = Math.max(1, Math.floor((1000 * lengthOf(stretch)) / (DEGREE + 1))) / 1000;
    return segmentOf(stretch, Math.min(step, longest), true);
  });
  // A smooth motion's error peaks near the middle of a step, but a corner can be anywhere.
  const shares = isSmooth ? [0.5] : [0.25, 0.5, 0.75];
  return {
    step,
    segments,
    error: segments.reduce((worst, each) => Math.max(worst, errorOf(each, shares)), 0),
  };
}

/**
 * The longest round step up to `longest` that holds `error`. No step follows a jump, so if none holds it, this is the
 * longest that does nearly as well as any.
 */
export function rowsWithin(
  stretches: readonly Stretch[],
  longest: number,
  error: number,
  isSmooth: boolean,
): MeasuredRows {
  const tried: MeasuredRows[] = [];
  for (const step of ROUND_STEPS.filter((each) => each <= Math.max(1, longest) && each >= 1).slice(
    0,
    MOST_TRIES,
  )) {
    const rows = measuredRows(stretches, step, isSmooth);
    if (rows.error <= error) return rows;
    tried.push(rows);
  }
  return tried.reduce((kept, finer) => (finer.error < kept.error / 2 ? finer : kept));
}

function errorOf({ rows, timeOf, stateAt }: Segment, shares: readonly number[]): number {
  const samples: number[] = [];
  for (let row = 0; row < rows; row++) {
    const { x, y, z } = stateAt(timeOf(row)).position;
    samples.push(timeOf(row), x, y, z);
  }
  let worst = 0;
  for (let row = 0; row < rows - 1; row++) {
    const first = Math.max(0, Math.min(row - (DEGREE - 1) / 2, rows - 1 - DEGREE));
    for (const share of shares) {
      const time = timeOf(row) + share * (timeOf(row + 1) - timeOf(row));
      const [x, y, z] = interpolate(samples, first, Math.min(rows - 1, first + DEGREE), time);
      const exact = stateAt(time).position;
      worst = Math.max(worst, Math.hypot(x - exact.x, y - exact.y, z - exact.z));
    }
  }
  return worst;
}
