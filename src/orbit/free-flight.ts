// Free flight in the zonal field, by Gragg-Bulirsch-Stoer extrapolation of Störmer's rule.
import { EARTH_SPIN, MU } from "../earth/constants.js";
import { zonalAccelerationInto } from "../earth/gravity.js";
import { add, type MutableState, magnitude, type State, type Vector } from "../earth/vector.js";
import type { Interval } from "../support/intervals.js";
import type { Flight } from "./trajectory.js";

/** Each step is taken in this many pieces, and the results are extrapolated to pieces of no length. That is order 12. */
const PIECES = [1, 2, 3, 4, 5, 6];
const WEIGHTS = PIECES.map((own) =>
  PIECES.reduce(
    (weight, other) => (other === own ? weight : (weight * own * own) / (own * own - other * other)),
    1,
  ),
);
/** Radians of a circular orbit at the satellite's present distance. */
const STEP_ANGLE = 0.11;

const pull = { x: NaN, y: NaN, z: NaN };

/** One step. Only the departure from a straight line is summed, which keeps rounding far below a millimetre a month. */
function step({ position: r, velocity: v }: State<"polar">, seconds: number): State<"polar"> {
  const drift = { x: 0, y: 0, z: 0 };
  const kick = { x: 0, y: 0, z: 0 };
  zonalAccelerationInto(r.x, r.y, r.z, pull);
  const first = { x: pull.x, y: pull.y, z: pull.z };
  for (let level = 0; level < PIECES.length; level++) {
    const pieces = PIECES[level] ?? 1;
    const weight = WEIGHTS[level] ?? 0;
    const h = seconds / pieces;
    let [x, y, z] = [0, 0, 0];
    let [vx, vy, vz] = [(h * first.x) / 2, (h * first.y) / 2, (h * first.z) / 2];
    for (let piece = 1; piece <= pieces; piece++) {
      x += h * vx;
      y += h * vy;
      z += h * vz;
      const time = piece * h;
      zonalAccelerationInto(r.x + v.x * time + x, r.y + v.y * time + y, r.z + v.z * time + z, pull);
      const share = piece === pieces ? h / 2 : h;
      vx += share * pull.x;
      vy += share * pull.y;
      vz += share * pull.z;
    }
    drift.x += weight * x;
    drift.y += weight * y;
    drift.z += weight * z;
    kick.x += weight * vx;
    kick.y += weight * vy;
    kick.z += weight * vz;
  }
  const moved = { x: v.x * seconds + drift.x, y: v.y * seconds + drift.y, z: v.z * seconds + drift.z };
  return { position: add(r, moved), velocity: add(v, kick) };
}

/** The state after `seconds` of flight, which may be negative. */
export function fly(start: State<"polar">, seconds: number): State<"polar"> {
  let state = start;
  for (let left = seconds; Math.abs(left) > 0; ) {
    const longest = STEP_ANGLE * Math.sqrt(magnitude(state.position) ** 3 / MU);
    // The floor ends the flight of a state that falls through the Earth's centre.
    const taken = Math.sign(left) * Math.min(Math.abs(left), Math.max(1, longest) || Infinity);
    state = step(state, taken);
    left -= taken;
  }
  return state;
}

/** The inertial state that is this Earth-fixed one at the epoch. */
export function toPolar({ position: { x, y, z }, velocity }: State<"fixed">): State<"polar"> {
  return {
    position: { x, y, z },
    velocity: { x: velocity.x - EARTH_SPIN * y, y: velocity.y + EARTH_SPIN * x, z: velocity.z },
  };
}

/** A vector in axes that have turned by `angle` about the pole. */
export function turnAxes({ x, y, z }: Vector<"polar">, angle: number): { x: number; y: number; z: number } {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { x: x * cos + y * sin, y: y * cos - x * sin, z };
}

/** The flight from a state at the epoch. It flies on from the last time asked, or from the epoch if that is nearer. */
export function freeFlight(start: State<"polar">, valid: Interval): Flight {
  let [state, now] = [start, 0];
  function stateInto(asked: number, { position, velocity }: MutableState): void {
    const time = Math.max(valid.start, Math.min(valid.end, asked));
    state = Math.abs(time) < Math.abs(time - now) ? fly(start, time) : fly(state, time - now);
    now = time;
    const place = turnAxes(state.position, EARTH_SPIN * time);
    const inertial = turnAxes(state.velocity, EARTH_SPIN * time);
    position.x = place.x;
    position.y = place.y;
    position.z = place.z;
    velocity.x = inertial.x + EARTH_SPIN * place.y;
    velocity.y = inertial.y - EARTH_SPIN * place.x;
    velocity.z = inertial.z;
  }
  return { stateInto, valid, breaks: [], isSmooth: true };
}
