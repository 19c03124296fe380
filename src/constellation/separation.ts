import { TURN } from "../earth/constants.js";
import { closestDistance, leeway } from "../orbit/closest-approach.js";
import type { Orbit, RepeatRatio } from "../orbit/orbit.js";
import { gcd } from "../support/arithmetic.js";
import type { Constellation, Satellite } from "./constellation.js";
import { type Slots, slotOffset } from "./patterns.js";
import { type Plane, planesOf } from "./plane.js";

export interface Approach {
  /** Metres. */
  readonly distance: number;
  readonly between: readonly [Satellite, Satellite];
}

/** Metres. It names the first of equally close pairs, whatever the rounding. */
const TIE = 1e-4;

/** The closest pair with one satellite from each list, if any comes under `below`. All must have the same orbit. */
export function closestPair(
  some: readonly Satellite[],
  others: readonly Satellite[],
  below = Infinity,
): Approach | undefined {
  let closest: Approach | undefined;
  for (const a of some) {
    for (const b of others) {
      if (a === b) continue;
      const record = (closest?.distance ?? below) - TIE;
      const distance = closestDistance(a.orbit, b.nodeLongitude - a.nodeLongitude, b.phase - a.phase, record);
      if (distance < record) closest = { distance, between: [a, b] };
    }
  }
  return closest;
}

/** A constellation's closest pair, if any comes under `below`. */
export function closestApproach(constellation: Constellation, below = Infinity): Approach | undefined {
  const { family, orbit, satellites, track } = constellation;
  if (family === "planes") return closestInPlanes(planesOf(constellation), below);
  // In the other patterns each offset between two satellites is also an offset from the first, so one row is enough.
  if (!track || !orbit.repeat) return closestPair([satellites[0]], satellites, below);
  const slots = closestSlots(orbit, orbit.repeat, track.slots, below)?.slots ?? [];
  const pair = slots
    .sort((a, b) => a - b)
    .flatMap((slot) => satellites[track.slots.filled.indexOf(slot)] ?? []);
  return closestPair(pair, pair, below);
}

/** In each plane a satellite is tried against those on either side of where they would meet, until they are surely too far. */
function closestInPlanes(planes: readonly Plane[], below: number): Approach | undefined {
  let closest: Approach | undefined;
  const isWorthTrying = (a: Satellite, b: Satellite): boolean =>
    leeway(a.orbit, b.nodeLongitude - a.nodeLongitude, b.phase - a.phase, closest?.distance ?? below) === 0;
  const tryAgainst = (plane: Plane, a: Satellite): void => {
    const from = plane.indexFrom(plane.meetingPhase(a));
    let left = plane.satellites.length;
    for (const step of [1, -1]) {
      for (
        let index = step > 0 ? from : from - 1;
        left > 0 && isWorthTrying(a, plane.at(index));
        index += step
      ) {
        const b = plane.at(index);
        const [first, second] = a.number < b.number ? [a, b] : [b, a];
        closest = closestPair([first], [second], closest?.distance ?? below) ?? closest;
        left--;
      }
    }
  };
  for (const [index, plane] of planes.entries()) {
    for (const other of planes.slice(index)) {
      // Between two evenly spaced planes the same offsets come round again.
      const count = plane.satellites.length;
      const repeats = plane.isEvenlySpaced && other.isEvenlySpaced ? gcd(count, other.satellites.length) : 1;
      for (let row = 0; row < count / repeats; row++) tryAgainst(other, plane.at(row));
    }
  }
  return closest;
}

/** The least distance there ever is between satellites so many slots apart. See {@link closestDistance} for `below`. */
export function slotSeparation(
  orbit: Orbit,
  ratio: RepeatRatio,
  apart: number,
  count: number,
  below = Infinity,
): number {
  const { node, phase } = slotOffset(apart, count, ratio);
  return closestDistance(orbit, TURN * node, TURN * phase, below);
}

/** Separation depends only on the difference between two slots, so each is tried once at most. */
function closestSlots(
  orbit: Orbit,
  ratio: RepeatRatio,
  slots: Slots,
  below: number,
): { distance: number; slots: number[] } | undefined {
  const { count, filled } = slots;
  const isFilled = new Uint8Array(count);
  for (const slot of filled) isFilled[slot] = 1;
  let closest: ReturnType<typeof closestSlots>;
  const differenceFrom = differencesOf(slots);
  const radiansASlot = (TURN * (ratio.days + ratio.revolutions)) / count;
  for (let apart = differenceFrom(1); apart !== undefined; ) {
    const record = (closest?.distance ?? below) - TIE;
    const { node, phase } = slotOffset(apart, count, ratio);
    const distance = closestDistance(orbit, TURN * node, TURN * phase, record);
    const difference = apart;
    const slot = distance < record ? filled.find((each) => isFilled[(each + difference) % count]) : undefined;
    if (slot !== undefined) closest = { distance, slots: [slot, (slot + apart) % count] };
    const surelyFurther = Math.floor(leeway(orbit, TURN * node, TURN * phase, record) / radiansASlot);
    apart = differenceFrom(apart + 1 + surelyFurther);
  }
  return closest;
}

/**
 * Gives the next difference to try: of those that occur, or of all up to half the ring where the pairs would be more
 * to go through. It must be asked in rising order.
 */
function differencesOf({ count, filled }: Slots): (least: number) => number | undefined {
  if (filled.length ** 2 >= count / 4) return (least) => (least <= count / 2 ? least : undefined);
  const pairs = filled.flatMap((slot, index) => filled.slice(0, index).map((earlier) => slot - earlier));
  const falling = pairs.sort((a, b) => b - a);
  return (least) => {
    while ((falling.at(-1) ?? Infinity) < least) falling.pop();
    return falling.at(-1);
  };
}
