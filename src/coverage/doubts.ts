// The times at which a patch of ground may have a long gap, each with the few satellites that could then be in view.
import type { AnalysisInterval } from "../access/analysis-interval.js";
import { PassFinder } from "../access/pass-finder.js";
import { GEOCENTRIC_SPREAD, type Patch } from "../access/patch.js";
import { cohortsOf, type Group } from "../constellation/group.js";
import type { Sensor } from "../constellation/sensor.js";
import { fromGeodetic } from "../earth/geodesy.js";
import { dot, MutableState, magnitude, unit } from "../earth/vector.js";
import { nodalPeriod, type Orbit } from "../orbit/orbit.js";
import { type Trajectory, trajectoryOf } from "../orbit/trajectory.js";
import { type Interval, lengthOf, overlap } from "../support/intervals.js";
import type { Sighting, Timetable } from "./timetable.js";

export interface Candidate {
  /** Its place among all the satellites, from 0. */
  readonly satellite: number;
  readonly trajectory: Trajectory;
  /** Shared by the satellites that one pass finder serves. */
  readonly kind: Kind;
}

interface Kind {
  readonly motion: Orbit | Trajectory;
  readonly sensor: Sensor;
  readonly period: number;
  /** Of finding one of its states. */
  readonly cost: number;
  /** The most that it can be from a place that it sees, and the fastest that it can move, as angles at the Earth's centre. */
  readonly reach: number;
  readonly turnRate: number;
}

export interface Doubt extends Interval {
  readonly candidates: readonly Candidate[];
}

/** The ground is lowest here, so a sensor reaches furthest. */
const POLE: Patch = { name: "", latitudeDeg: 90, longitudeDeg: 0, heightM: 0 };

/** Relative to a designed satellite's. A real one needs SGP4 or a table. */
export function costOfState({ orbit }: Group): number {
  return orbit ? 1 : 10;
}

export function everyCandidate(groups: readonly Group[]): Candidate[] {
  return cohortsOf(groups)
    .flatMap(({ group, sensor, satellites, orbit, trajectory }) => {
      const { derivativeBound, radiusRange } = trajectory.envelope;
      const kind = {
        motion: group.orbit ?? trajectory,
        sensor,
        period: nodalPeriod(orbit),
        cost: costOfState(group),
        reach: new PassFinder(POLE, trajectory, sensor).reach,
        turnRate: derivativeBound(1) / radiusRange[0],
      };
      return satellites.map((each) => ({ trajectory: trajectoryOf(each), kind }));
    })
    .map((each, satellite) => ({ ...each, satellite }));
}

/** Those of the candidates that may see some place in the patch at some time in `part`. */
export function nearTo(patch: Patch, part: Interval, candidates: readonly Candidate[]): readonly Candidate[] {
  const axis = unit(fromGeodetic(patch));
  const state = new MutableState();
  const near = candidates.filter(({ trajectory, kind: { reach, turnRate } }) => {
    const angle = reach + GEOCENTRIC_SPREAD * (patch.spread ?? 0) + (turnRate * lengthOf(part)) / 2;
    if (angle >= Math.PI || trajectory.breaks.some((at) => at >= part.start && at <= part.end)) return true;
    trajectory.stateInto((part.start + part.end) / 2, state);
    return dot(state.position, axis) >= Math.cos(angle) * magnitude(state.position);
  });
  return near.length < candidates.length ? near : candidates;
}

/** Who sees the patch in those times alone. */
export function timetableIn(doubts: readonly Doubt[], patch: Patch, interval: AnalysisInterval): Timetable {
  const finders = new Map<Kind, PassFinder>();
  const sightings: Sighting[] = [];
  for (const doubt of doubts) {
    for (const { satellite, trajectory, kind } of doubt.candidates) {
      const finder = finders.get(kind) ?? new PassFinder(patch, kind.motion, kind.sensor, interval);
      finders.set(kind, finder);
      for (const pass of finder.cut(trajectory, finder.passes(trajectory, doubt.end, doubt.start))) {
        const { start, end } = overlap(pass, doubt);
        if (end > start) sightings.push({ start, end, satellite });
      }
    }
  }
  return { sightings: sightings.sort((a, b) => a.start - b.start), span: doubts.at(-1)?.end ?? 0 };
}
