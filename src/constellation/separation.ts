import type { Motion } from "../orbit/closed-form.js";
import type { Orbit } from "../orbit/orbit.js";
import type { Constellation, Satellite } from "./constellation.js";

export interface Approach {
  /** Metres. */
  readonly distance: number;
  readonly between: readonly [Satellite, Satellite];
}

/** The least distance there ever is between two satellites of one orbit shape, given their offsets in radians. */
export function closestDistance(
  { radius, inclination }: Orbit,
  nodeOffset: number,
  phaseOffset: number,
): number {
  const along = Math.cos(nodeOffset / 2);
  const across = Math.cos(inclination) * Math.sin(nodeOffset / 2);
  return 2 * radius * Math.abs(along * Math.sin(phaseOffset / 2) + across * Math.cos(phaseOffset / 2));
}

function distanceBetween(a: Motion, b: Motion): number {
  return closestDistance(a.orbit, b.nodeLongitude - a.nodeLongitude, b.phase - a.phase);
}

/** The closest pair with one satellite from each list. All must have the same radius, inclination and model. */
export function closestPair(some: readonly Satellite[], others: readonly Satellite[]): Approach | undefined {
  let closest: Approach | undefined;
  for (const a of some) {
    for (const b of others) {
      const distance = a === b ? Infinity : distanceBetween(a, b);
      // The margin names the lowest-numbered of equally close pairs, whatever the rounding.
      if (distance < (closest?.distance ?? Infinity) - 1e-4) closest = { distance, between: [a, b] };
    }
  }
  return closest;
}

/** In every family, each offset between two satellites is also an offset from the first, so one row is enough. */
export function closestApproach({ satellites }: Constellation): Approach | undefined {
  return closestPair([satellites[0]], satellites);
}
