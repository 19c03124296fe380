import { YEAR } from "../access/analysis-interval.js";
import type { Constellation } from "../constellation/constellation.js";
import { DAY, EARTH_RADIUS, TURN } from "../earth/constants.js";
import { SUN_RADIUS, sunMotionSince } from "../earth/sun.js";
import type { Instant } from "../earth/time.js";
import { dot, MutableState, magnitude } from "../earth/vector.js";
import type { Fleet } from "../fleet/fleet.js";
import { orbitNormal } from "../orbit/attitude.js";
import type { Envelope } from "../orbit/curve.js";
import { type Mover, trajectoryOf } from "../orbit/trajectory.js";
import type { Scenario } from "../scenario/scenario.js";
import { toDegrees } from "../support/arithmetic.js";
import { type Interval, lengthOf, merge, overlap, splitAt } from "../support/intervals.js";
import { type Margin, windowsWhere } from "../support/roots.js";

/** In the `penumbra` some of the Sun is hidden, so it holds the `umbra`, where all of it is. */
export type Shadow = "penumbra" | "umbra";

/** The seconds that a budget covers. The Sun does not repeat with the track, so a cycle would not do. Real satellites cannot be followed for a year. */
export function budgetSpanOf({ design, duration }: Scenario, group?: Constellation | Fleet): number {
  if (group && "horizon" in group) return group.horizon;
  return design.duration === undefined ? YEAR : duration;
}

/** A table can start on the pad, where the sphere has no limb. The shadow below this radius is taken as it is here. */
const LOWEST_RADIUS = EARTH_RADIUS + 10_000;

/** The most that the second derivative of the shadow's margin can be. */
function curvatureOf(envelope: Envelope): number {
  const [least, highest] = envelope.radiusRange;
  const lowest = Math.max(least, LOWEST_RADIUS);
  const sunRate = (1.01 * TURN) / DAY;
  const ofDepth =
    envelope.derivativeBound(2) + 2 * sunRate * envelope.derivativeBound(1) + sunRate ** 2 * highest;
  const toLimb = Math.sqrt(lowest ** 2 - EARTH_RADIUS ** 2);
  const ofLimb =
    (lowest * envelope.radialBound(2)) / toLimb + (EARTH_RADIUS * envelope.radialBound(1)) ** 2 / toLimb ** 3;
  return ofDepth + ofLimb;
}

/**
 * When a satellite is in the conical shadow of a spherical Earth. None is missed, however short.
 *
 * At a distance r, a cone of half-angle f that touches the Earth reaches f + asin(R / r) from its axis. The margin is the
 * satellite's depth along that axis less the depth of that edge, which unlike an angle is smooth on the axis itself.
 */
export function shadowWindows(motion: Mover, epoch: Instant, shadow: Shadow, within: Interval): Interval[] {
  const trajectory = trajectoryOf(motion);
  const sunInto = sunMotionSince(epoch);
  const [satellite, sun] = [new MutableState(), new MutableState()];
  const spread = EARTH_RADIUS + (shadow === "penumbra" ? SUN_RADIUS : -SUN_RADIUS);
  const measure = (time: number, margin: Margin): void => {
    trajectory.stateInto(time, satellite);
    const { position, velocity } = satellite;
    const sinCone = spread / sunInto(time, sun);
    const cosCone = Math.sqrt(1 - sinCone * sinCone);
    const toLimb = Math.sqrt(Math.max(dot(position, position), LOWEST_RADIUS ** 2) - EARTH_RADIUS ** 2);
    const depth = -dot(position, sun.position) / magnitude(sun.position);
    margin.value = depth - (toLimb * cosCone - EARTH_RADIUS * sinCone);
    margin.rate =
      -dot(velocity, sun.position) -
      dot(position, sun.velocity) -
      (cosCone * dot(position, velocity)) / toLimb;
  };
  const curvature = curvatureOf(trajectory.envelope);
  const pieces = splitAt(overlap(within, trajectory.valid), trajectory.breaks).filter(
    (piece) => lengthOf(piece) > 0,
  );
  const windows = pieces.flatMap((piece) => windowsWhere(measure, curvature, piece));
  return pieces.length > 1 ? merge(windows) : windows;
}

/** The Sun's angle above the orbit's plane at any time, in degrees. It is positive on the side of the angular momentum. */
export function betaAngleOf(motion: Mover, epoch: Instant): (time: number) => number {
  const trajectory = trajectoryOf(motion);
  const sunInto = sunMotionSince(epoch);
  const [satellite, sun] = [new MutableState(), new MutableState()];
  return (time) => {
    trajectory.stateInto(time, satellite);
    sunInto(time, sun);
    const sine = dot(orbitNormal(trajectory.nominal, satellite), sun.position) / magnitude(sun.position);
    return toDegrees(Math.asin(Math.max(-1, Math.min(1, sine))));
  };
}
