import type { MutableState } from "../earth/vector.js";
import type { Table } from "./ephemeris.js";

/** A polynomial of degree 7: through 8 positions (Lagrange), or 4 positions and their velocities (Hermite). */
export const TERMS = 8;

/**
 * Interpolates a table in its own frame. The polynomial is in Newton's form, where Hermite's method only repeats each
 * node, and is kept until a time in another step is asked for. The velocity is the polynomial's slope.
 */
export class Interpolator {
  /** The times at which the present polynomial is fitted. */
  readonly nodes: Float64Array;
  private readonly table: Table;
  private readonly coefficients: Float64Array;
  private readonly nodesARow: number;
  private from = Infinity;
  private until = -Infinity;

  constructor(table: Table, terms: number = TERMS) {
    this.table = table;
    this.nodesARow = table.velocities ? 2 : 1;
    this.nodes = new Float64Array(Math.min(terms, this.nodesARow * table.times.length));
    this.coefficients = new Float64Array(3 * this.nodes.length);
  }

  /** The state in the table's frame, `time` seconds after its origin. */
  stateInto(time: number, { position, velocity }: MutableState): void {
    if (!(time >= this.from && time < this.until)) this.fit(stepAt(this.table.times, time));
    const { nodes, coefficients } = this;
    let x = 0;
    let y = 0;
    let z = 0;
    let vx = 0;
    let vy = 0;
    let vz = 0;
    for (let term = nodes.length - 1; term >= 0; term--) {
      const since = time - (nodes[term] ?? 0);
      vx = vx * since + x;
      vy = vy * since + y;
      vz = vz * since + z;
      x = x * since + (coefficients[3 * term] ?? 0);
      y = y * since + (coefficients[3 * term + 1] ?? 0);
      z = z * since + (coefficients[3 * term + 2] ?? 0);
    }
    position.x = x;
    position.y = y;
    position.z = z;
    velocity.x = vx;
    velocity.y = vy;
    velocity.z = vz;
  }

  /** Takes the divided differences of the rows round a step. */
  private fit(step: number): void {
    const { nodes, coefficients, nodesARow } = this;
    const { times, positions, velocities } = this.table;
    const rows = nodes.length / nodesARow;
    const first = Math.max(0, Math.min(step + 1 - (rows >> 1), times.length - rows));
    for (let node = 0; node < nodes.length; node++) {
      const row = first + Math.floor(node / nodesARow);
      nodes[node] = times[row] ?? 0;
      for (let axis = 0; axis < 3; axis++) coefficients[3 * node + axis] = positions[3 * row + axis] ?? 0;
    }
    for (let order = 1; order < nodes.length; order++) {
      for (let node = nodes.length - 1; node >= order; node--) {
        const span = (nodes[node] ?? 0) - (nodes[node - order] ?? 0);
        for (let axis = 0; axis < 3; axis++) {
          const at = 3 * node + axis;
          coefficients[at] =
            velocities && span === 0
              ? (velocities[3 * (first + (node >> 1)) + axis] ?? 0)
              : ((coefficients[at] ?? 0) - (coefficients[at - 3] ?? 0)) / span;
        }
      }
    }
    this.from = times[step] ?? 0;
    this.until = times[step + 1] ?? 0;
  }
}

/** Which of the steps between rising `times` holds `time`: the first or last, if none does. */
export function stepAt(times: Float64Array, time: number): number {
  let low = 0;
  let high = times.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((times[middle] ?? 0) <= time) low = middle;
    else high = middle;
  }
  return low;
}
