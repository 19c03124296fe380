import { type Interval, RESOLUTION } from "./intervals.js";

/** The zero of a function whose signs differ at the two ends, by false position (the Illinois method). */
export function findRoot(f: (time: number) => number, { start, end }: Interval, tolerance = 1e-4): number {
  let [stale, staleValue, fresh, freshValue] = [start, f(start), end, f(end)];
  for (let pass = 0; pass < 60 && freshValue !== 0 && Math.abs(fresh - stale) > tolerance; pass++) {
    const time = fresh - (freshValue * (fresh - stale)) / (freshValue - staleValue);
    const value = f(time);
    if (value > 0 === freshValue > 0) staleValue /= 2;
    else [stale, staleValue] = [fresh, freshValue];
    [fresh, freshValue] = [time, value];
  }
  return fresh;
}

/** The last value between `good` and `bad` for which `holds` does, by bisection. */
export function lastThatHolds(
  holds: (value: number) => boolean,
  good: number,
  bad: number,
  passes = 30,
): number {
  let [inside, outside] = [good, bad];
  for (let pass = 0; pass < passes; pass++) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** How far inside a limit something is, and how fast that changes. It is negative outside. */
export interface Margin {
  value: number;
  rate: number;
}

/** Seconds. */
const EDGE_ERROR = RESOLUTION / 2;

/**
 * The parts of an interval in which a margin is not negative. `measure` fills it in for a time, and `curvature` is the
 * most that its second derivative can be.
 *
 * This is conservative advancement: each step is the longest in which the margin cannot reach zero. So no window is
 * skipped however short, and near an edge the steps close in as Newton's do.
 */
export function windowsWhere(
  measure: (time: number, margin: Margin) => void,
  curvature: number,
  { start, end }: Interval,
): Interval[] {
  const bound = Math.max(1e-30, curvature);
  const margin: Margin = { value: NaN, rate: NaN };
  const found: Interval[] = [];
  let wasInside = false;
  let entered = start;
  let lastTime = start;
  let lastValue = 0;
  for (let time = start; ; ) {
    measure(time, margin);
    const { value, rate } = margin;
    const isInside = value >= 0;
    if (isInside !== wasInside) {
      const edge = time === start ? start : lastTime + ((time - lastTime) * lastValue) / (lastValue - value);
      if (isInside) entered = edge;
      else found.push({ start: entered, end: edge });
      wasInside = isInside;
    }
    if (time >= end) break;

    const away = isInside ? rate : -rate;
    const root = Math.sqrt(rate * rate + 2 * bound * Math.abs(value));
    // The two forms are equal, and each avoids cancellation on its own side.
    const step = away > 0 ? (away + root) / bound : (2 * Math.abs(value)) / (root - away);
    lastTime = time;
    lastValue = value;
    // Once the curvature cannot move the edge by more than a trace, one step past it is the last that it needs.
    const isEdgeNear = away < 0 && bound * step * step < -away * EDGE_ERROR;
    time = Math.min(end, time + Math.max((step || 0) + (isEdgeNear ? 2 * EDGE_ERROR : 0), RESOLUTION));
  }
  if (wasInside) found.push({ start: entered, end });
  return found;
}

/** The x with `matrix` x = `values`, by Gauss-Jordan elimination with partial pivoting. */
export function solveLinear(matrix: readonly (readonly number[])[], values: readonly number[]): number[] {
  let rows = matrix.map((row, index) => [...row, values[index] ?? 0]);
  for (let column = 0; column < rows.length; column++) {
    const size = (row: readonly number[]): number => Math.abs(row[column] ?? 0);
    const [pivot = [], ...below] = rows.slice(column).sort((a, b) => size(b) - size(a));
    const unit = pivot.map((value) => value / (pivot[column] ?? 0));
    const clear = (row: number[]): number[] =>
      row.map((value, at) => value - (row[column] ?? 0) * (unit[at] ?? 0));
    rows = [...rows.slice(0, column).map(clear), unit, ...below.map(clear)];
  }
  return rows.map((row) => row.at(-1) ?? NaN);
}
