import { MU } from "../earth/constants.js";
import { cross, dot, magnitude, type State, scale, subtract, unit, type Vector } from "../earth/vector.js";

type Inertial = "polar" | "icrf" | "teme";

/** The two-body orbit that touches a state, in metres and radians. */
export interface OsculatingElements {
  readonly semiMajorAxis: number;
  readonly eccentricity: number;
  readonly inclination: number;
  readonly rightAscension: number;
  readonly argumentOfPerigee: number;
  readonly trueAnomaly: number;
}

export function osculatingElements<F extends Inertial>(state: State<F>): OsculatingElements {
  const normal = unit(cross(state.position, state.velocity));
  const rightAscension = Math.atan2(normal.x, -normal.y);
  const node: Vector<F> = { x: Math.cos(rightAscension), y: Math.sin(rightAscension), z: 0 };
  const fromNode = (vector: Vector<F>): number =>
    Math.atan2(dot(vector, cross(normal, node)), dot(vector, node));
  const perigee = eccentricityVector(state);
  return {
    semiMajorAxis: semiMajorAxis(state),
    eccentricity: magnitude(perigee),
    inclination: inclinationOf(state),
    rightAscension,
    argumentOfPerigee: fromNode(perigee),
    trueAnomaly: fromNode(state.position) - fromNode(perigee),
  };
}

export function semiMajorAxis<F extends Inertial>({ position, velocity }: State<F>): number {
  return 1 / (2 / magnitude(position) - dot(velocity, velocity) / MU);
}

export function inclinationOf<F extends Inertial>({ position, velocity }: State<F>): number {
  const { x, y, z } = cross(position, velocity);
  return Math.atan2(Math.sqrt(x * x + y * y), z);
}

export function eccentricityVector<F extends Inertial>({ position, velocity }: State<F>): Vector<F> {
  return subtract(scale(cross(velocity, cross(position, velocity)), 1 / MU), unit(position));
}
