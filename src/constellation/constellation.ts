import { TURN } from "../earth/constants.js";
import type { Motion } from "../orbit/closed-form.js";
import type { Orbit } from "../orbit/orbit.js";
import { toRadians } from "../support/arithmetic.js";
import type { Slot } from "./patterns.js";

export type Family = "rgt-walker" | "walker-delta" | "walker-star" | "flower" | "lattice-flower";

export const FAMILY_NAMES: Readonly<Record<Family, string>> = {
  "rgt-walker": "RGT-W",
  "walker-delta": "Walker",
  "walker-star": "Walker star",
  flower: "Flower",
  "lattice-flower": "Lattice Flower",
};

/** What a satellite can see. A site is in view while every limit given holds. */
export interface Sensor {
  /**
   * Lowest elevation above the site's horizon. The default is 10, or 0 beside `halfAngleDeg` or `swathKm`.
   * @minimum 0
   * @exclusiveMaximum 90
   */
  minElevationDeg?: number;
  /**
   * Drops whole passes that peak higher than this, as a side-looking radar must.
   * @exclusiveMinimum 0
   * @maximum 90
   */
  maxPeakElevationDeg?: number;
  /**
   * Half the opening of a cone that points at the Earth's centre.
   * @exclusiveMinimum 0
   * @maximum 90
   */
  halfAngleDeg?: number;
  /**
   * Full width of the strip seen on the ground.
   * @exclusiveMinimum 0
   * @maximum 20000
   */
  swathKm?: number;
}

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
}

/** Puts a pattern's slots on an orbit, with the first at the given node longitude and phase. */
export function placeSatellites(
  { number, name, orbit }: Pick<Constellation, "number" | "name" | "orbit">,
  slots: readonly Slot[],
  first: { readonly nodeLongitudeDeg: number; readonly phaseDeg: number },
): Constellation["satellites"] {
  const width = String(slots.length).length;
  const [head, ...rest] = slots.map(
    (slot, index): Satellite => ({
      id: `satellite/${number}/${index + 1}`,
      name: `${name}-${String(index + 1).padStart(width, "0")}`,
      constellation: number,
      number: index + 1,
      plane: slot.plane,
      orbit,
      nodeLongitude: toRadians(first.nodeLongitudeDeg) + TURN * slot.node,
      phase: toRadians(first.phaseDeg) + TURN * slot.phase,
    }),
  );
  if (!head) throw new RangeError("A constellation needs at least one slot.");
  return [head, ...rest];
}

/**
 * The symmetry that makes RGT-W cheap: each satellite is where the one before it was, this many seconds ago.
 * `undefined` for the other families.
 */
export function followingDelay({ family, orbit, satellites }: Constellation): number | undefined {
  return family === "rgt-walker" && orbit.repeat ? orbit.repeat.period / satellites.length : undefined;
}
