// How well a table can be interpolated, and by which method.
import { MU } from "../earth/constants.js";
import { MutableState, magnitude, subtract } from "../earth/vector.js";
import type { Table } from "./ephemeris.js";
import { Interpolator, stepAt, TERMS } from "./interpolator.js";

export interface Accuracy {
  readonly table: Table;
  /** The estimated error in the worst step, in metres. */
  readonly error: number;
  /** The length of that step, in seconds. */
  readonly step: number;
  /** The row that opens that step. */
  readonly row: number;
}

/** An error, in metres, at which there is no need to look for a better method. */
const GOOD_ENOUGH = 0.1;
/** The angle of orbit in a step, in radians, past which positions alone can look smooth while missing whole turns. */
const ALIASING_ANGLE = 1.5;

/**
 * The table as it is best interpolated between two times, with or without its velocities. Positions alone come first,
 * since many files have velocities that are not quite the slope of their positions, as SGP4's are not.
 */
export function bestInterpolation(table: Table, from: number, until: number): Accuracy {
  const lagrange = accuracyOf({ ...table, velocities: undefined }, from, until);
  if (!table.velocities) return lagrange;
  const mayAlias = table.times.some((_, row) => angleOfStep(table, row) > ALIASING_ANGLE);
  if (lagrange.error <= GOOD_ENOUGH && !mayAlias) return lagrange;
  const hermite = accuracyOf(table, from, until);
  return mayAlias || hermite.error < lagrange.error ? hermite : lagrange;
}

/**
 * Measures how far the polynomial moves when it is given further rows. A table with none to spare is judged by the
 * remainder that the polynomial would have on a circular orbit.
 */
function accuracyOf(table: Table, from: number, until: number): Accuracy {
  const { times } = table;
  const [used, finer] = [new Interpolator(table), new Interpolator(table, TERMS + 4)];
  const [state, finerState] = [new MutableState(), new MutableState()];
  const errorAt = (row: number, time: number): number => {
    used.stateInto(time, state);
    if (finer.nodes.length === used.nodes.length) {
      const radius = radiusAt(table, row);
      const rate = Math.sqrt(MU / radius ** 3);
      return used.nodes.reduce(
        (error, node, index) => (error * rate * Math.abs(time - node)) / (index + 1),
        radius,
      );
    }
    finer.stateInto(time, finerState);
    return magnitude(subtract<"fixed">(state.position, finerState.position));
  };
  let worst = { table, error: 0, step: 0, row: 0 };
  for (let row = stepAt(times, from); row < times.length - 1 && (times[row] ?? 0) < until; row++) {
    const start = times[row] ?? 0;
    const step = (times[row + 1] ?? 0) - start;
    for (const share of [0.3, 0.5, 0.7]) {
      const error = errorAt(row, start + share * step);
      if (error > worst.error) worst = { table, error, step, row };
    }
  }
  return worst;
}

/**
 * Whether the error is more than the length of the steps can explain, as at an unmarked burn. With n terms and steps
 * of angle θ, the remainder on a smooth orbit of any eccentricity stays under r θⁿ.
 */
export function isRough({ table, error, row }: Accuracy): boolean {
  const terms = new Interpolator(table).nodes.length;
  const nearby = Array.from({ length: TERMS }, (_, index) => row + index - TERMS / 2);
  const angles = nearby.filter((each) => each in table.times).map((each) => angleOfStep(table, each));
  return error > radiusAt(table, row) * Math.max(...angles) ** terms;
}

function radiusAt({ positions }: Table, row: number): number {
  return Math.hypot(positions[3 * row] ?? 0, positions[3 * row + 1] ?? 0, positions[3 * row + 2] ?? 0);
}

/** The angle that a circular orbit through a row covers before the next. */
function angleOfStep(table: Table, row: number): number {
  const time = table.times[row] ?? 0;
  return ((table.times[row + 1] ?? time) - time) * Math.sqrt(MU / radiusAt(table, row) ** 3);
}
