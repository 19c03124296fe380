// The points of a trajectory that another theory's orbit is fitted to.
import { TURN } from "../earth/constants.js";
import { MutableState, subtract, type Vector } from "../earth/vector.js";
import { modulo } from "../support/arithmetic.js";
import type { Interval } from "../support/intervals.js";
import { nodalPeriod } from "./orbit.js";
import { curveOf, type Flight, type Motion, positionAt } from "./trajectory.js";

export interface Waypoint {
  readonly time: number;
  readonly position: Vector<"fixed">;
}

const POINTS_AN_ORBIT = 16;

/** Over the whole revolutions that cover `span` seconds, in order of time, and crowded where the motion is fastest. */
export function waypointsOf(motion: Motion, span: number): Waypoint[] {
  const { orbit, phase } = motion;
  const period = nodalPeriod(orbit);
  const inFirst = Array.from(
    { length: POINTS_AN_ORBIT },
    (_, index) => modulo(curveOf(orbit).gradedPhase(index / POINTS_AN_ORBIT) - phase, TURN) / orbit.phaseRate,
  ).sort((a, b) => a - b);
  // A span that overruns by a few minutes, as a day does two Molniya orbits, does not need another revolution.
  return Array.from({ length: Math.max(1, Math.ceil(span / period - 0.02)) }, (_, revolution) =>
    inFirst.map((time) => time + revolution * period),
  )
    .flat()
    .map((time) => ({ time, position: positionAt(motion, time) }));
}

/** By how much a flight misses each waypoint, three numbers to each. It is asked about them in order. */
export function missesOf(waypoints: readonly Waypoint[], flight: Flight): number[] {
  const state = new MutableState();
  const misses: number[] = [];
  for (const { time, position } of waypoints) {
    flight.stateInto(time, state);
    const { x, y, z } = subtract(state.position, position);
    misses.push(x, y, z);
  }
  return misses;
}

/** The time in which a flight must exist to reach them all. */
export function spanOfWaypoints(waypoints: readonly Waypoint[]): Interval {
  return { start: 0, end: waypoints.at(-1)?.time ?? 0 };
}
