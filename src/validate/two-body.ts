import { EARTH_SPIN, MU, TURN } from "../earth/constants.js";
import { cross, dot, magnitude, scale, subtract, unit, type Vector } from "../earth/vector.js";
import { eccentricAnomaly } from "../orbit/ellipse.js";
import { REACH, type SampleTable } from "./sample-table.js";

/** Samples are on an orbit if it misses none by more than these shares of the way there, and of its radius. */
const MOST_MISS_OF_ARC = 0.02;
const MOST_MISS_OF_RADIUS = 0.1;
/** No better orbit is sought than one that misses by this share of its radius, which is about what J2 does. */
const CLOSE_MISS = 0.001;

/** A two-body orbit through some samples. */
export interface FittedOrbit {
  /** In the frame of the samples, at one of their table's times. */
  at(time: number): Vector;
  /** The most by which it misses one of those samples, in metres. */
  readonly miss: number;
  readonly period: number;
  readonly perigeeRadius: number;
}

/**
 * The ellipse on which the two ends of a step and a third sample lie, if the samples are in free fall.
 * Three positions fix an orbit, so their times are a test that aircraft and rockets under power fail.
 * `seconds` is the length of one unit of the table's times.
 */
export function orbitThrough(
  table: SampleTable,
  step: number,
  isFixed: boolean,
  seconds = 1,
): FittedOrbit | undefined {
  const close = CLOSE_MISS * magnitude(table.position(step));
  let best: FittedOrbit | undefined;
  // A neighbour is best, unless it is too near to show the curve of the orbit.
  for (const third of [step + 2, step - 1, step + REACH / 2, step + 1 - REACH / 2, step + 4, step - 3]) {
    if (Number.isNaN(table.time(third))) continue;
    const rows: Three<number> = third > step ? [step, step + 1, third] : [third, step, step + 1];
    // Samples over half an orbit apart seem to go round the other way.
    for (const direction of [1, -1]) {
      const orbit = orbitOf(table, rows, isFixed ? EARTH_SPIN : 0, seconds, direction);
      if (orbit && orbit.miss < (best?.miss ?? Infinity)) best = orbit;
      if (best && best.miss < close) return best;
    }
  }
  return best;
}

type Three<Item> = [Item, Item, Item];

function orbitOf(
  table: SampleTable,
  rows: Three<number>,
  spin: number,
  seconds: number,
  direction: number,
): FittedOrbit | undefined {
  const since = (time: number): number => (time - table.time(rows[1])) * seconds;
  const inertial = (row: number): Vector => turned(table.position(row), spin * since(table.time(row)));
  const position = table.position(rows[1]);
  const velocity = scale(gibbsVelocity(inertial(rows[0]), position, inertial(rows[2])), direction);
  const ellipse = keplerMotion(position, velocity);
  if (!ellipse) return undefined;
  const at = (time: number): Vector => turned(ellipse.after(since(time)), -spin * since(time));
  let miss = 0;
  for (const row of [rows[0], rows[2]]) {
    const [time, sample] = [table.time(row), table.position(row)];
    const distance = magnitude(subtract(at(time), sample));
    const arc = magnitude(velocity) * Math.abs(since(time));
    if (!(distance < Math.min(MOST_MISS_OF_ARC * arc, MOST_MISS_OF_RADIUS * magnitude(sample))))
      return undefined;
    miss = Math.max(miss, distance);
  }
  return { at, miss, period: ellipse.period, perigeeRadius: ellipse.perigeeRadius };
}

/** The velocity at the second of three positions on an orbit, by Gibbs's method. */
function gibbsVelocity(a: Vector, b: Vector, c: Vector): Vector {
  const [ra, rb, rc] = [magnitude(a), magnitude(b), magnitude(c)];
  const [bc, ca, ab] = [cross(b, c), cross(c, a), cross(a, b)];
  const n = blend(blend(bc, ra, ca, rb), 1, ab, rc);
  const d = blend(blend(bc, 1, ca, 1), 1, ab, 1);
  const s = blend(blend(a, rb - rc, b, rc - ra), 1, c, ra - rb);
  const factor = Math.sqrt(MU / dot(n, d));
  return blend(cross(d, unit(b)), factor, s, factor);
}

interface KeplerMotion extends Pick<FittedOrbit, "period" | "perigeeRadius"> {
  after(seconds: number): Vector;
}

/** Propagates by Kepler's equation and Lagrange's f and g. Undefined for an escape. */
function keplerMotion(position: Vector, velocity: Vector): KeplerMotion | undefined {
  const radius = magnitude(position);
  const axis = 1 / (2 / radius - dot(velocity, velocity) / MU);
  if (!(axis > 0)) return undefined;
  const motion = Math.sqrt(MU / axis) / axis;
  const [eCos, eSin] = [1 - radius / axis, dot(position, velocity) / Math.sqrt(MU * axis)];
  const eccentricity = Math.sqrt(eCos * eCos + eSin * eSin);
  const start = Math.atan2(eSin, eCos);
  const after = (seconds: number): Vector => {
    const swept = eccentricAnomaly(start - eSin + motion * seconds, eccentricity) - start;
    const f = 1 - (axis / radius) * (1 - Math.cos(swept));
    const g = (eSin * (1 - Math.cos(swept)) + (radius / axis) * Math.sin(swept)) / motion;
    return blend(position, f, velocity, g);
  };
  return { after, period: TURN / motion, perigeeRadius: axis * (1 - eccentricity) };
}

function turned({ x, y, z }: Vector, angle: number): Vector {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { x: x * cos - y * sin, y: x * sin + y * cos, z };
}

function blend(a: Vector, ofA: number, b: Vector, ofB: number): Vector {
  return { x: a.x * ofA + b.x * ofB, y: a.y * ofA + b.y * ofB, z: a.z * ofA + b.z * ofB };
}
