import { TURN } from "../earth/constants.js";
import type { Orbit } from "../orbit/orbit.js";
import type { Motion } from "../orbit/trajectory.js";
import { toRadians } from "../support/arithmetic.js";
import type { Group, Identity } from "./group.js";
import type { Layout } from "./patterns.js";

export type Family =
  "rgt-walker" | "walker-delta" | "walker-star" | "flower" | "lattice-flower" | "slots" | "planes";

export const FAMILY_NAMES: Readonly<Record<Family, string>> = {
  "rgt-walker": "RGT-W",
  "walker-delta": "Walker",
  "walker-star": "Walker star",
  flower: "Flower",
  "lattice-flower": "Lattice Flower",
  slots: "Slots",
  planes: "Planes",
};

/** A designed satellite. */
export interface Satellite extends Identity, Motion {
  /** From 1. */
  readonly plane: number;
}

/** A designed group: a pattern of places on one orbit. */
export interface Constellation extends Group {
  readonly family: Family;
  readonly orbit: Orbit;
  readonly planes: number;
  readonly satellites: readonly [Satellite, ...Satellite[]];
}

export function isDesigned(group: Group): group is Constellation {
  return "family" in group;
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
export function followingDelay({ track }: Pick<Group, "track">): number | undefined {
  return track && track.symmetry === track.delays.length ? track.period / track.symmetry : undefined;
}
