import { AstroTime, Rotation_EQD_EQJ, SiderealTime } from "astronomy-engine";
import { remembered } from "../support/remember.js";
import { DAY, TURN } from "./constants.js";
import { furtherNutation, MILLIARCSECOND, SIN_OBLIQUITY } from "./nutation.js";
import { addSeconds, type Instant, sinceJ2000 } from "./time.js";
import { cross, dot, type State, unit, type Vector } from "./vector.js";

/** The Earth-fixed axes as seen in ICRF at one moment. */
export interface EarthAxes {
  readonly x: Vector<"icrf">;
  readonly y: Vector<"icrf">;
  readonly z: Vector<"icrf">;
}

type Triple = readonly [number, number, number];

/** The rate of the Earth rotation angle (IAU 2000), rad/s. */
export const ROTATION_RATE: number = (TURN * 1.0027378119113546) / DAY;
/** The small turn from the mean equator and equinox of J2000 to ICRF (IERS Conventions 2010, 5.5.4). */
const FRAME_BIAS: Triple = [6.8192 * MILLIARCSECOND, -16.617 * MILLIARCSECOND, -14.6 * MILLIARCSECOND];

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
