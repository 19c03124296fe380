import type { Vector } from "../earth/vector.js";
import { gradedTimes } from "../orbit/interpolation.js";
import type { Orbit } from "../orbit/orbit.js";
import { envelopeOf, type Motion, stateOf, trajectoryOf } from "../orbit/trajectory.js";
import { toRadians } from "../support/arithmetic.js";
import type { Constellation } from "./constellation.js";
import { trackLeaders } from "./structure.js";

/** A repeating track is drawn whole, once round; any other for as long as the scenario lasts. */
function trackDuration(orbit: Orbit, duration: number): number {
  return orbit.repeat?.period ?? duration;
}

/** How many straight pieces it takes for none to turn by much more than `stepDeg`. */
function trackSegments(orbit: Orbit, duration: number, stepDeg: number): number {
  // Steps crowd towards an ellipse's perigee, which takes up most of its faster turn.
  const meanRate = orbit.phaseRate + orbit.earthRate;
  const rate = meanRate * Math.cbrt(envelopeOf(orbit).turnRate / meanRate);
  return Math.max(2, Math.ceil((rate * trackDuration(orbit, duration)) / toRadians(stepDeg) - 1e-6));
}

/** Points along a satellite's Earth-fixed track, both ends included. */
export function* trackPoints(motion: Motion, duration: number, stepDeg: number): Iterable<Vector<"fixed">> {
  const end = trackDuration(motion.orbit, duration);
  const trajectory = trajectoryOf(motion);
  for (const time of gradedTimes(motion, end, trackSegments(motion.orbit, duration, stepDeg)))
    yield stateOf(trajectory, time).position;
}

/** About how many points all the distinct tracks have between them. */
export function trackPointCount(
  constellations: readonly Constellation[],
  duration: number,
  stepDeg: number,
): number {
  return constellations.reduce(
    (sum, each) => sum + trackLeaders(each).length * trackSegments(each.orbit, duration, stepDeg),
    0,
  );
}
