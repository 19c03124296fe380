/**
 * `fixed` turns with the Earth, `icrf` is Cesium's `INERTIAL`, and `teme` is what SGP4 gives. `polar` is inertial, with
 * the axes that the Earth had at the epoch.
 */
export type Frame = "fixed" | "icrf" | "eme2000" | "teme" | "polar";

/** Metres or metres a second. The frame exists only in the type, where it stops one being passed as another. */
export interface Vector<F extends Frame = "fixed"> {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly frame?: F;
}

export interface State<F extends Frame> {
  readonly position: Vector<F>;
  readonly velocity: Vector<F>;
}

/** An Earth-fixed state that is overwritten in place, for loops that would otherwise make millions. */
export class MutableState implements State<"fixed"> {
  readonly position = new MutableVector();
  readonly velocity = new MutableVector();
}

/** Its own class, since a literal shares its layout with every other `{ x, y, z }` and then boxes each number stored. */
class MutableVector {
  x = NaN;
  y = NaN;
  z = NaN;
}

export function add<F extends Frame>(a: Vector<F>, b: Vector<NoInfer<F>>): Vector<F> {
  return { x: a.x + b.x, y: a.y + b.y, z: a.z + b.z };
}

export function cross<F extends Frame>(a: Vector<F>, b: Vector<NoInfer<F>>): Vector<F> {
  return { x: a.y * b.z - a.z * b.y, y: a.z * b.x - a.x * b.z, z: a.x * b.y - a.y * b.x };
}

export function subtract<F extends Frame>(a: Vector<F>, b: Vector<NoInfer<F>>): Vector<F> {
  return { x: a.x - b.x, y: a.y - b.y, z: a.z - b.z };
}

export function dot<F extends Frame>(a: Vector<F>, b: Vector<NoInfer<F>>): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

export function magnitude<F extends Frame>(vector: Vector<F>): number {
  return Math.sqrt(dot(vector, vector));
}

/** Radians, from 0 to π. It is 0 if either vector is zero. */
export function angleBetween<F extends Frame>(a: Vector<F>, b: Vector<NoInfer<F>>): number {
  return Math.atan2(magnitude(cross(a, b)), dot(a, b));
}

export function unit<F extends Frame>(vector: Vector<F>): Vector<F> {
  const length = magnitude(vector);
  return { x: vector.x / length, y: vector.y / length, z: vector.z / length };
}

export function scale<F extends Frame>({ x, y, z }: Vector<F>, factor: number): Vector<F> {
  return { x: x * factor, y: y * factor, z: z * factor };
}
