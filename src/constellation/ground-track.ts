import type { Vector } from "../earth/vector.js";
import type { Orbit } from "../orbit/orbit.js";
import { envelopeOf, type Motion, positionAt } from "../orbit/trajectory.js";
import { toRadians } from "../support/arithmetic.js";
import type { Constellation } from "./constellation.js";
import { trackLeaders } from "./structure.js";

/** A repeating track is drawn whole, once round; any other for as long as the scenario lasts. */
function trackDuration(orbit: Orbit, duration: number): number {
  return orbit.repeat?.period ?? duration;
}

/** How many straight pieces it takes for none to turn by more than `stepDeg`. */
function trackSegments(orbit: Orbit, duration: number, stepDeg: number): number {
  const angle = envelopeOf(orbit).turnRate * trackDuration(orbit, duration);
  return Math.max(2, Math.ceil(angle / toRadians(stepDeg) - 1e-6));
}

/** Points along a satellite's Earth-fixed track, both ends included. */
export function* trackPoints(motion: Motion, duration: number, stepDeg: number): Iterable<Vector<"fixed">> {
  const segments = trackSegments(motion.orbit, duration, stepDeg);
  const step = trackDuration(motion.orbit, duration) / segments;
  for (let index = 0; index <= segments; index++) yield positionAt(motion, index * step);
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
