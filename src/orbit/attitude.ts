import { cross, type State, unit, type Vector } from "../earth/vector.js";
import type { NominalOrbit } from "./orbit.js";

type Spin = Pick<NominalOrbit, "earthRate">;

/** x, y, z and w. */
export type Quaternion = [number, number, number, number];

/** The unit normal of the orbit's plane, on the side of its angular momentum. */
export function orbitNormal(orbit: Spin, state: State<"fixed">): Vector<"fixed"> {
  return unit(angularMomentum(orbit, state));
}

/** For a unit of mass, in the frame that turns with the node. */
export function angularMomentum(
  { earthRate }: Spin,
  { position, velocity }: State<"fixed">,
): Vector<"fixed"> {
  const inPlane = {
    x: velocity.x - earthRate * position.y,
    y: velocity.y + earthRate * position.x,
    z: velocity.z,
  };
  return cross(position, inPlane);
}

/**
 * The attitude of a satellite that faces the Earth, in Earth-fixed axes. As in CesiumJS's models, +X is forwards (along
 * the orbit, not the ground track) and +Z is up, so +Y is the orbit's normal.
 */
export function nadirAttitude(orbit: Spin, state: State<"fixed">): Quaternion {
  return attitudeOf(orbitNormal(orbit, state), unit(state.position));
}

/** The rotation whose +Y and +Z are these unit vectors at right angles, by Shepperd's method. */
export function attitudeOf(Y: Vector<"fixed">, Z: Vector<"fixed">): Quaternion {
  const X = cross(Y, Z);
  // Each row is the quaternion times one of its own parts, and the row of the largest part is the most exact.
  const rows: Quaternion[] = [
    [1 + X.x - Y.y - Z.z, X.y + Y.x, X.z + Z.x, Y.z - Z.y],
    [X.y + Y.x, 1 - X.x + Y.y - Z.z, Y.z + Z.y, Z.x - X.z],
    [X.z + Z.x, Y.z + Z.y, 1 - X.x - Y.y + Z.z, X.y - Y.x],
    [Y.z - Z.y, Z.x - X.z, X.y - Y.x, 1 + X.x + Y.y + Z.z],
  ];
  const lengths = rows.map((row) => Math.hypot(...row));
  const length = Math.max(...lengths);
  return rows[lengths.indexOf(length)]?.map((part) => part / length) as Quaternion;
}
