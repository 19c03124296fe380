import { AstroTime, Rotation_EQD_EQJ, SiderealTime } from "astronomy-engine";
import { toRadians } from "../support/arithmetic.js";
import { remembered } from "../support/remember.js";
import { DAY, TURN } from "./constants.js";
import { addSeconds, type Instant, sinceJ2000 } from "./time.js";
import { cross, dot, type State, unit, type Vector } from "./vector.js";

/** The Earth-fixed axes as seen in ICRF at one moment. */
export interface EarthAxes {
  readonly x: Vector<"icrf">;
  readonly y: Vector<"icrf">;
  readonly z: Vector<"icrf">;
}

type Triple = readonly [number, number, number];

const MILLIARCSECOND = toRadians(1 / 3_600_000);
/** The rate of the Earth rotation angle (IAU 2000), rad/s. */
export const ROTATION_RATE: number = (TURN * 1.0027378119113546) / DAY;
const SIN_OBLIQUITY = Math.sin(toRadians(23.4393));
/** The small turn from the mean equator and equinox of J2000 to ICRF (IERS Conventions 2010, 5.5.4). */
const FRAME_BIAS: Triple = [6.8192 * MILLIARCSECOND, -16.617 * MILLIARCSECOND, -14.6 * MILLIARCSECOND];

/**
 * astronomy-engine stops after five terms of the IAU 2000 nutation, which is enough in low orbit but not at
 * geostationary height. These are the next: multiples of l, l′, F, D and Ω, then Δψ and Δε in milliarcseconds.
 */
const FURTHER_NUTATION: readonly (readonly [...Triple, number, number, number, number])[] = [
  [0, 1, 2, -2, 2, -51.68, 22.44],
  [1, 0, 0, 0, 0, 71.12, -0.68],
  [0, 0, 2, 0, 1, -38.73, 20.07],
  [1, 0, 2, 0, 2, -30.15, 12.9],
  [0, -1, 2, -2, 2, 21.58, -9.59],
  [0, 0, 2, -2, 1, 12.82, -6.9],
  [-1, 0, 2, 0, 2, 12.35, -5.33],
  [-1, 0, 0, 2, 0, 15.7, -0.12],
  [1, 0, 0, 0, 1, 6.31, -3.32],
  [-1, 0, 0, 0, 1, -5.8, 3.14],
  [-1, 0, 2, 2, 2, -5.96, 2.55],
  [1, 0, 2, 0, 1, -5.16, 2.64],
  [-2, 0, 2, 0, 1, 4.59, -2.42],
  [0, 0, 0, 2, 0, 6.34, -0.12],
  [0, 0, 2, 2, 2, -3.86, 1.65],
  [0, -2, 2, -2, 2, 3.25, -1.39],
  [-2, 0, 0, 2, 0, -4.77, 0.05],
  [2, 0, 2, 0, 2, -3.1, 1.32],
  [1, 0, 2, -2, 2, 2.86, -1.23],
];

/** How far those terms tip the pole, as a small rotation about the axes of date. */
function furtherNutation(days: number): Triple {
  const at = (degrees: number, degreesADay: number): number => toRadians(degrees + degreesADay * days);
  const l = at(134.9634, 13.06499295);
  const lSun = at(357.5291, 0.98560028);
  const F = at(93.2721, 13.22935024);
  const D = at(297.8502, 12.19074912);
  const Ω = at(125.0446, -0.05295376);
  let longitude = 0;
  let obliquity = 0;
  for (const [a, b, c, d, e, inLongitude, inObliquity] of FURTHER_NUTATION) {
    const argument = a * l + b * lSun + c * F + d * D + e * Ω;
    longitude += inLongitude * Math.sin(argument);
    obliquity += inObliquity * Math.cos(argument);
  }
  return [-obliquity * MILLIARCSECOND, longitude * SIN_OBLIQUITY * MILLIARCSECOND, 0];
}

function turnSlightly([x, y, z]: Triple, [a, b, c]: Triple): Triple {
  return [x + b * z - c * y, y + c * x - a * z, z + a * y - b * x];
}

/** Precession, nutation and the Earth's turn, taking UT1 as UTC and polar motion as zero. */
export function earthAxesAt(instant: Instant): EarthAxes {
  const time = new AstroTime(sinceJ2000(instant) / DAY);
  const angle = (SiderealTime(time) / 24) * TURN;
  const nutation = furtherNutation(time.tt);
  const [ex, ey, ez] = Rotation_EQD_EQJ(time).rot as unknown as [Triple, Triple, Triple];
  const inIcrf = (ofDate: Triple): Vector<"icrf"> => {
    const [a, b, c] = turnSlightly(ofDate, nutation);
    const along = (axis: 0 | 1 | 2): number => a * ex[axis] + b * ey[axis] + c * ez[axis];
    const [x, y, z] = turnSlightly([along(0), along(1), along(2)], FRAME_BIAS);
    return { x, y, z };
  };
  return {
    x: inIcrf([Math.cos(angle), Math.sin(angle), 0]),
    y: inIcrf([-Math.sin(angle), Math.cos(angle), 0]),
    z: inIcrf([0, 0, 1]),
  };
}

/** Greenwich apparent sidereal time in radians: the Earth's turn from the true equinox of date, taking UT1 as UTC. */
export function trueSiderealAngle(instant: Instant): number {
  const time = new AstroTime(sinceJ2000(instant) / DAY);
  const [, tipInLongitude] = furtherNutation(time.tt);
  return (SiderealTime(time) / 24) * TURN + tipInLongitude / Math.tan(Math.asin(SIN_OBLIQUITY));
}

/** {@link earthAxesAt} by seconds after `epoch`. */
export function earthAxesSince(epoch: Instant): (time: number) => EarthAxes {
  return remembered((time) => earthAxesAt(addSeconds(epoch, time)));
}

/** The mean equator and equinox of J2000: up to 0.8 m from ICRF in low orbit. */
export function toEme2000(vector: Vector<"icrf">): Vector<"eme2000"> {
  const [x, y, z] = turnSlightly(
    [vector.x, vector.y, vector.z],
    [-FRAME_BIAS[0], -FRAME_BIAS[1], -FRAME_BIAS[2]],
  );
  return { x, y, z };
}

export function toIcrf({ x, y, z }: Vector<"fixed">, axes: EarthAxes): Vector<"icrf"> {
  return {
    x: x * axes.x.x + y * axes.y.x + z * axes.z.x,
    y: x * axes.x.y + y * axes.y.y + z * axes.z.y,
    z: x * axes.x.z + y * axes.y.z + z * axes.z.z,
  };
}

/** The pole's own drift is left out of the velocity: 0.5 mm/s at geostationary height. */
export function stateToIcrf({ position, velocity }: State<"fixed">, axes: EarthAxes): State<"icrf"> {
  const x = velocity.x - ROTATION_RATE * position.y;
  const y = velocity.y + ROTATION_RATE * position.x;
  return { position: toIcrf(position, axes), velocity: toIcrf({ x, y, z: velocity.z }, axes) };
}

/**
 * Turns states between the `polar` frame of an epoch and ICRF. The axes are squared up first: they are true only to a
 * part in 10¹², and stretching a state by that much moves its flight by centimetres in a month.
 */
export function polarFrameAt(epoch: Instant): {
  readonly pole: Vector<"icrf">;
  toIcrf(state: State<"polar">): State<"icrf">;
  fromIcrf(state: State<"icrf">): State<"polar">;
} {
  const axes = earthAxesAt(epoch);
  const z = unit(axes.z);
  const x = unit(cross(axes.y, z));
  const y = cross(z, x);
  const out = (vector: Vector<"polar">): Vector<"icrf"> =>
    toIcrf({ x: vector.x, y: vector.y, z: vector.z }, { x, y, z });
  const back = (vector: Vector<"icrf">): Vector<"polar"> => ({
    x: dot(vector, x),
    y: dot(vector, y),
    z: dot(vector, z),
  });
  return {
    pole: z,
    toIcrf: ({ position, velocity }) => ({ position: out(position), velocity: out(velocity) }),
    fromIcrf: ({ position, velocity }) => ({ position: back(position), velocity: back(velocity) }),
  };
}
