import type { Vector } from "../earth/vector.js";
import type { SampleTable } from "./sample-table.js";

/** How CesiumJS interpolates a property. */
export interface Interpolation {
  /** How many samples each value is computed from. */
  readonly points: number;
  /** Only HERMITE does. Without velocities, it is the same polynomial as LAGRANGE. */
  readonly usesVelocities: boolean;
}

/** The first and last rows that `SampledProperty.getValue` uses during a step. */
export function windowOf({ rows }: SampleTable, step: number, { points }: Interpolation): [number, number] {
  const degree = Math.min(points, rows) - 1;
  const last = Math.min(Math.max(0, step - Math.floor(degree / 2)) + degree, rows - 1);
  return [last - degree, last];
}

/**
 * The path that CesiumJS computes during a step, between its samples: Lagrange's formula in barycentric form,
 * or Hermite's. It is NaN if the table has left out a sample that it needs.
 */
export function interpolant(
  table: SampleTable,
  step: number,
  method: Interpolation,
): (time: number) => Vector {
  const [first, last] = windowOf(table, step, method);
  const times: number[] = [];
  for (let row = first; row <= last; row++) times.push(table.time(row));
  // Measuring in steps keeps long products within range.
  const perStep = 1 / (table.time(step + 1) - table.time(step));
  const product = (time: number): number => {
    let result = 1;
    for (const other of times) if (other !== time) result *= (time - other) * perStep;
    return result;
  };
  const slopeAt = (own: number): number =>
    times.reduce((sum, other) => (other === own ? sum : sum + 1 / (own - other)), 0);
  const denominators = times.map(product);
  return (time) => {
    const numerator = product(time) / perStep;
    const sum = { x: 0, y: 0, z: 0 };
    for (let k = 0; k < times.length; k++) {
      const own = times[k] as number;
      const basis = numerator / ((time - own) * (denominators[k] as number));
      if (method.usesVelocities) {
        accumulate(sum, table.position(first + k), basis * basis * (1 - 2 * slopeAt(own) * (time - own)));
        accumulate(sum, table.velocity(first + k), basis * basis * (time - own));
      } else accumulate(sum, table.position(first + k), basis);
    }
    return sum;
  };
}

function accumulate(sum: { x: number; y: number; z: number }, { x, y, z }: Vector, weight: number): void {
  sum.x += weight * x;
  sum.y += weight * y;
  sum.z += weight * z;
}
