import { type Geodetic, toGeodetic } from "../earth/geodesy.js";
import type { Vector } from "../earth/vector.js";
import { gradedTimes } from "../orbit/interpolation.js";
import { pacedTimes } from "../orbit/measured.js";
import { nodalPeriod, type Orbit } from "../orbit/orbit.js";
import { envelopeOf, type Motion, type Mover, stateOf, trajectoryOf } from "../orbit/trajectory.js";
import { sumOver, toDegrees, toRadians, wrapLongitudeDeg } from "../support/arithmetic.js";
import { clip } from "../support/intervals.js";
import { cohortsOf, type Group } from "./group.js";
import { trackLeaders } from "./structure.js";

type GroundPoint = Omit<Geodetic, "heightM">;

/** A repeating track is drawn whole, once round; any other for as long as the scenario lasts. */
function trackDuration(orbit: Orbit, duration: number): number {
  return orbit.repeat?.period ?? duration;
}

/** How many straight pieces it takes, over `span` seconds, for none to turn by much more than `stepDeg`. */
function trackSegments(orbit: Orbit, span: number, stepDeg: number): number {
  // Steps crowd towards an ellipse's perigee, which takes up most of its faster turn.
  const meanRate = orbit.phaseRate + orbit.earthRate;
  const rate = meanRate * Math.cbrt(envelopeOf(orbit).turnRate / meanRate);
  return Math.max(2, Math.ceil((rate * span) / toRadians(stepDeg) - 1e-6));
}

function* pointsOver(motion: Motion, span: number, stepDeg: number): Iterable<Vector<"fixed">> {
  const trajectory = trajectoryOf(motion);
  for (const time of gradedTimes(motion, span, trackSegments(motion.orbit, span, stepDeg)))
    yield stateOf(trajectory, time).position;
}

/** Points along a satellite's Earth-fixed track, both ends included. */
export function trackPoints(mover: Mover, duration: number, stepDeg: number): Iterable<Vector<"fixed">> {
  if ("orbit" in mover) return pointsOver(mover, trackDuration(mover.orbit, duration), stepDeg);
  const { trajectory } = mover;
  const times = pacedTimes(trajectory, clip(trajectory.valid, duration), toRadians(stepDeg));
  return times.map((time) => stateOf(trajectory, time).position);
}

/** The track on the ground, in pieces that follow on from each other. */
export function groundArcs(mover: Mover, duration: number, stepDeg: number): Iterable<GroundPoint[]> {
  if ("orbit" in mover) return periodicArcs(mover, duration, stepDeg);
  return [Array.from(trackPoints(mover, duration, stepDeg), toGeodetic)];
}

/** A revolution at a time. Each is the first one, moved west as the Earth turns. */
function* periodicArcs(motion: Motion, duration: number, stepDeg: number): Iterable<GroundPoint[]> {
  const { orbit } = motion;
  const period = nodalPeriod(orbit);
  const arcOver = (revolutions: number): GroundPoint[] =>
    Array.from(pointsOver(motion, Math.min(1, revolutions) * period, stepDeg), toGeodetic);
  const revolutions = orbit.repeat?.revolutions ?? duration / period;
  const first = arcOver(revolutions);
  yield first;
  for (let done = 1; done < revolutions; done++) {
    const arc = revolutions - done < 1 ? arcOver(revolutions - done) : first;
    const westDeg = toDegrees(orbit.earthRate * period * done);
    yield arc.slice(1).map(({ longitudeDeg, latitudeDeg }) => ({
      longitudeDeg: wrapLongitudeDeg(longitudeDeg - westDeg),
      latitudeDeg,
    }));
  }
}

/** About how many points all the distinct tracks have between them. */
export function trackPointCount(groups: readonly Group[], duration: number, stepDeg: number): number {
  return sumOver(cohortsOf(groups), ({ group, orbit: { phaseRate, earthRate } }) => {
    const { orbit } = group;
    if (!orbit) return (Math.max(phaseRate, earthRate) * duration) / toRadians(stepDeg);
    return trackLeaders(group).length * trackSegments(orbit, trackDuration(orbit, duration), stepDeg);
  });
}
