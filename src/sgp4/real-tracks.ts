// Which real satellites share a ground track, and their slots on it.
import type { Slots } from "../constellation/patterns.js";
import { TURN } from "../earth/constants.js";
import { eccentricityOf, type Orbit } from "../orbit/orbit.js";
import type { Motion } from "../orbit/trajectory.js";
import { modulo } from "../support/arithmetic.js";

/** Radians, in each of the plane's two angles and the shape: 7 km in low orbit. */
const SAME_TRACK = 0.001;
/** Radians along the orbit that a satellite may be moved, to put it in a slot. */
const SLOT_MARGIN = 0.0007;
const MOST_SLOTS = 1_000_000;

/** The share of the cycle by which a satellite trails the leader, if it is on the leader's track. */
export function delayBehind(leader: Motion, other: Motion): number | undefined {
  const { repeat, inclination } = leader.orbit;
  if (
    !repeat ||
    repeat.revolutions !== other.orbit.repeat?.revolutions ||
    repeat.days !== other.orbit.repeat.days
  )
    return undefined;
  if (
    Math.abs(inclination - other.orbit.inclination) > SAME_TRACK ||
    shapeGap(leader.orbit, other.orbit) > SAME_TRACK
  )
    return undefined;
  // The leader has the other's phase once in each revolution. On one track, its node then is the other's too.
  for (let revolution = 0; revolution < repeat.revolutions; revolution++) {
    const delay = modulo((revolution + (leader.phase - other.phase) / TURN) / repeat.revolutions, 1);
    const turns = (other.nodeLongitude - leader.nodeLongitude) / TURN - repeat.days * delay;
    if (TURN * Math.abs(turns - Math.round(turns)) <= SAME_TRACK) return delay;
  }
  return undefined;
}

/** The distance between two eccentricity vectors. */
function shapeGap(a: Orbit, b: Orbit): number {
  const angle = (a.ellipse?.argumentOfPerigee ?? 0) - (b.ellipse?.argumentOfPerigee ?? 0);
  return Math.hypot(
    eccentricityOf(a) - eccentricityOf(b) * Math.cos(angle),
    eccentricityOf(b) * Math.sin(angle),
  );
}

/** The fewest even slots that hold all these delays. Satellites in one place, such as docked ones, share a slot. */
export function slotsFor(delays: readonly number[], revolutions: number): Slots {
  const holds = (count: number): boolean =>
    delays.every(
      (delay) => TURN * revolutions * Math.abs(delay - Math.round(delay * count) / count) <= SLOT_MARGIN,
    );
  let count = 1;
  while (count < MOST_SLOTS && !holds(count)) count++;
  const filled = new Set(delays.map((delay) => Math.round(delay * count) % count));
  return { count, filled: [...filled].sort((a, b) => a - b) };
}
