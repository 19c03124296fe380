import { EARTH_SPIN, TURN } from "../earth/constants.js";
import { dot, type Vector } from "../earth/vector.js";
import { orbitNormal } from "../orbit/attitude.js";
import { stateAt } from "../orbit/trajectory.js";
import { gcd, modulo, toRadians } from "../support/arithmetic.js";
import { type Constellation, followingDelay, isDesigned, type Satellite } from "./constellation.js";
import type { Group } from "./group.js";
import type { WalkerNumbers } from "./patterns.js";

/** `simultaneous` is eq. (39). In a `grouped` pattern some, but not all, cross each latitude together. */
export type Pattern = "simultaneous" | "sequential" | "grouped";

export interface Crossings {
  readonly pattern: Pattern;
  /** How many satellites cross a latitude northwards at once. */
  readonly together: number;
  /** Seconds between such crossings: eq. (38), corrected. */
  readonly interval: number;
}

/** How satellites that are evenly spaced on one track cross a line of latitude. */
export function latitudeCrossings(constellation: Constellation): Crossings | undefined {
  const { orbit, satellites } = constellation;
  if (followingDelay(constellation) === undefined || !orbit.repeat) return undefined;
  const { revolutions, days, period } = orbit.repeat;
  const count = satellites.length;
  const together = gcd(count, revolutions);
  const pattern = count === revolutions * days ? "simultaneous" : together === 1 ? "sequential" : "grouped";
  return { pattern, together, interval: (period * together) / (revolutions * count) };
}

/** The Walker delta pattern that fills the same slots, if one does. Every RGT-W has one. */
export function walkerEquivalent({ satellites, planes }: Constellation): WalkerNumbers | undefined {
  const [first] = satellites;
  const count = satellites.length;
  const phaseUnits = (satellite: Satellite): number => ((satellite.phase - first.phase) / TURN) * count;
  const neighbour = satellites.find((satellite) => satellite.plane === 2) ?? first;
  const phasing = modulo(Math.round(phaseUnits(neighbour)), planes);

  const filled = new Set<number>();
  for (const satellite of satellites) {
    const plane = satellite.plane - 1;
    const nodeUnits = (modulo(satellite.nodeLongitude - first.nodeLongitude + 1e-12, TURN) / TURN) * planes;
    const place = (phaseUnits(satellite) - plane * phasing) / planes;
    if (Math.abs(nodeUnits - plane) > 1e-7 || Math.abs(place - Math.round(place)) > 1e-7) return undefined;
    filled.add(modulo(Math.round(place), count / planes) * planes + plane);
  }
  return count % planes === 0 && filled.size === count ? { satellites: count, planes, phasing } : undefined;
}

/**
 * One satellite from each distinct ground track. On a repeat orbit, Np Ω + Nq M₀ labels the track. At a free
 * altitude, or in a fleet, no track closes, so each satellite has its own.
 */
export function trackLeaders<G extends Group>(group: G): readonly G["satellites"][number][] {
  if (group.track) return [group.satellites[0]];
  if (!isDesigned(group) || !group.orbit.repeat) return group.satellites;
  const { revolutions, days } = group.orbit.repeat;
  const satellites: Constellation["satellites"] = group.satellites;
  const [first] = satellites;
  // A multiple of the count, so that lattice patterns land on whole numbers and never between two.
  const resolution = satellites.length * Math.ceil(1e6 / satellites.length) * 2;
  const leaders = new Map<number, Satellite>();
  for (const satellite of satellites) {
    const angle =
      revolutions * (satellite.nodeLongitude - first.nodeLongitude) + days * (satellite.phase - first.phase);
    const label = modulo(Math.round((angle / TURN) * resolution), resolution);
    if (!leaders.has(label)) leaders.set(label, satellite);
  }
  return [...leaders.values()];
}

/** A Flower's satellites follow one track even at a free altitude, where it never closes and each draws its own stretch. */
export function groundTrackCount(group: Group): number {
  return isDesigned(group) && group.family === "flower" && !group.orbit.repeat
    ? 1
    : trackLeaders(group).length;
}

/** Real satellites are in one plane while their orbits are within this angle of each other. */
const SAME_PLANE = toRadians(2);

/** A fleet's planes are counted as they stand at the start. */
export function planeCount(group: Group): number {
  if (isDesigned(group)) return group.planes;
  const normals: Vector<"fixed">[] = [];
  for (const satellite of group.satellites) {
    const normal = orbitNormal({ earthRate: EARTH_SPIN }, stateAt(satellite, 0));
    if (normals.every((other) => dot(other, normal) < Math.cos(SAME_PLANE))) normals.push(normal);
  }
  return normals.length;
}
