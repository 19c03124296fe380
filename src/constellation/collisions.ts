import type { Orbit } from "../orbit/orbit.js";
import { envelopeOf } from "../orbit/trajectory.js";
import type { Constellation } from "./constellation.js";
import { type Approach, closestApproach, closestPair } from "./separation.js";

/** Metres. */
export const COLLISION_DISTANCE = 1000;
/** Checking more pairs than this would delay every command. */
const MAX_PAIRS = 1e6;

/** A sentence for each constellation, and each pair of them, whose satellites come within a kilometre. */
export function collisionWarnings(constellations: readonly Constellation[]): string[] {
  const warnings = constellations.flatMap((constellation) =>
    warn(closestApproach(constellation, COLLISION_DISTANCE), remedyFor(constellation)),
  );
  let pairsLeft = MAX_PAIRS;
  for (const [index, a] of constellations.entries()) {
    for (const b of constellations.slice(index + 1)) {
      if (heightBetween(a, b) >= COLLISION_DISTANCE) continue;
      const pairs = a.satellites.length * b.satellites.length;
      if (moveAlike(a.orbit, b.orbit) && pairs <= pairsLeft) {
        pairsLeft -= pairs;
        warnings.push(
          ...warn(
            closestPair(a.satellites, b.satellites, COLLISION_DISTANCE),
            "If both are to fly, change phaseDeg in one.",
          ),
        );
      } else if (Math.abs(a.orbit.radius - b.orbit.radius) >= COLLISION_DISTANCE) {
        warnings.push(
          `The heights of ${a.name} and ${b.name} overlap, and their satellites are not checked against each other.`,
        );
      } else {
        warnings.push(
          `${a.name} and ${b.name} are less than 1 km apart in altitude, so their satellites may pass within 1 km of each other.`,
        );
      }
    }
  }
  return warnings;
}

/** How far the lower constellation stays below the higher. It is negative where their heights overlap. */
function heightBetween(a: Constellation, b: Constellation): number {
  const [[aLow, aHigh], [bLow, bHigh]] = [envelopeOf(a.orbit).radiusRange, envelopeOf(b.orbit).radiusRange];
  return Math.max(aLow - bHigh, bLow - aHigh);
}

function remedyFor({ family, orbit: { repeat, inclination } }: Constellation): string {
  if (family === "slots") return "Move one of the two to another slot.";
  if (family === "planes") return "Change the phase of one of the two.";
  if (family !== "rgt-walker") return "Change the phasing.";
  return repeat?.revolutions === repeat?.days && inclination < 1e-3
    ? "A geostationary ground track is a single point, so spread them with a Walker pattern instead."
    : "Change the number of satellites or the ratio.";
}

export function moveAlike(a: Orbit, b: Orbit): boolean {
  const shape = ({ model, radius, inclination, ellipse }: Orbit): string =>
    `${[model, radius, inclination, ellipse?.eccentricity, ellipse?.argumentOfPerigee]}`;
  return shape(a) === shape(b);
}

function warn(approach: Approach | undefined, remedy: string): string[] {
  if (!approach) return [];
  const [a, b] = approach.between;
  const distance = Math.round(approach.distance);
  return [
    `${a.name} and ${b.name} pass within 1 km of each other (closest approach ${distance} m) and may collide. ${remedy}`,
  ];
}
