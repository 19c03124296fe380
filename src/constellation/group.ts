// Satellites of any kind, designed or real, as most of the library sees them.
import type { NominalOrbit, Orbit } from "../orbit/orbit.js";
import { type Mover, type Trajectory, trajectoryOf } from "../orbit/trajectory.js";
import type { SharedTrack } from "./patterns.js";
import type { Sensor } from "./sensor.js";

export interface Identity {
  /** `satellite/c/k`, as in CZML. */
  readonly id: string;
  /** A real satellite's own, or the constellation's name and a number of fixed width, such as `SAR-07`. */
  readonly name: string;
  /** `c` and `k` count from 1. Fleets are counted on from the last constellation. */
  readonly constellation: number;
  readonly number: number;
}

/** One satellite. `trajectoryOf` says where it is. */
export type Member = Identity & Mover;

/** A constellation or a fleet. A shortcut asks for `orbit` or `track`, and has a plain path without them. */
export interface Group {
  /** Its place in the scenario, from 1. */
  readonly number: number;
  readonly name: string;
  readonly sensor: Readonly<Sensor & { minElevationDeg: number }>;
  readonly satellites: readonly [Member, ...Member[]];
  /** Present where every satellite goes round this one periodic orbit. */
  readonly orbit?: Orbit;
  /** Present where the pattern puts every satellite on the first one's ground track. */
  readonly track?: SharedTrack;
}

/** Satellites of one group that have the same envelope, so that what is worked out for the first serves them all. */
export interface Cohort extends Pick<Group, "sensor" | "satellites"> {
  readonly group: Group;
  readonly orbit: NominalOrbit;
  /** The first satellite's. */
  readonly trajectory: Trajectory;
}

/** A group with an orbit is one cohort. In any other, each satellite is its own. */
export function cohortsOf(groups: readonly Group[]): Cohort[] {
  return groups.flatMap((group) => {
    const parts = group.orbit
      ? [group.satellites]
      : group.satellites.map((each): Group["satellites"] => [each]);
    return parts.map((satellites) => {
      const trajectory = trajectoryOf(satellites[0]);
      return { group, sensor: group.sensor, satellites, orbit: trajectory.nominal, trajectory };
    });
  });
}
