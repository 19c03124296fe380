import { TURN } from "../earth/constants.js";
import type { Orbit } from "../orbit/orbit.js";
import type { Motion } from "../orbit/trajectory.js";
import { toRadians } from "../support/arithmetic.js";
import type { Layout, SharedTrack } from "./patterns.js";
import type { Sensor } from "./sensor.js";

export type Family = "rgt-walker" | "walker-delta" | "walker-star" | "flower" | "lattice-flower" | "slots";

export const FAMILY_NAMES: Readonly<Record<Family, string>> = {
  "rgt-walker": "RGT-W",
  "walker-delta": "Walker",
  "walker-star": "Walker star",
  flower: "Flower",
  "lattice-flower": "Lattice Flower",
  slots: "Slots",
};

export interface Satellite extends Motion {
  /** `satellite/c/k`, as in CZML. */
  readonly id: string;
  /** The constellation's name and a number of fixed width, such as `SAR-07`. */
  readonly name: string;
  /** `c`, `k` and the plane all count from 1. */
  readonly constellation: number;
  readonly number: number;
  readonly plane: number;
}

export interface Constellation {
  /** Its place in the scenario, from 1. */
  readonly number: number;
  readonly name: string;
  readonly family: Family;
  readonly orbit: Orbit;
  readonly sensor: Readonly<Sensor & { minElevationDeg: number }>;
  readonly planes: number;
  readonly satellites: readonly [Satellite, ...Satellite[]];
  /** Present where the pattern puts every satellite on the first one's ground track. */
  readonly track?: SharedTrack;
}

/** Puts satellites in a pattern's places on an orbit. The places are offsets from the given node longitude and phase. */
export function placeSatellites(
  { number, name, orbit }: Pick<Constellation, "number" | "name" | "orbit">,
  layout: Layout,
  origin: { readonly nodeLongitudeDeg: number; readonly phaseDeg: number },
): Constellation["satellites"] {
  const width = String(layout.satellites).length;
  const [idStart, nameStart] = [`satellite/${number}/`, `${name}-`];
  const [firstNode, firstPhase] = [toRadians(origin.nodeLongitudeDeg), toRadians(origin.phaseDeg)];
  const satellites = Array.from({ length: layout.satellites }, (_, index): Satellite => {
    const { node, phase, plane } = layout.placeOf(index);
    const digits = String(index + 1);
    return {
      id: idStart + digits,
      name: nameStart + digits.padStart(width, "0"),
      constellation: number,
      number: index + 1,
      plane,
      orbit,
      nodeLongitude: firstNode + TURN * node,
      phase: firstPhase + TURN * phase,
    };
  });
  if (satellites.length === 0) throw new RangeError("A constellation needs at least one satellite.");
  return satellites as [Satellite, ...Satellite[]];
}

/** How long after one satellite the next passes over the same place, if they are evenly spaced on one track. */
export function followingDelay({ track }: Pick<Constellation, "track">): number | undefined {
  return track && track.symmetry === track.delays.length ? track.period / track.symmetry : undefined;
}
