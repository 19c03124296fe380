import type { Group, Identity } from "../constellation/group.js";
import type { Trajectory } from "../orbit/trajectory.js";
import type { Entry } from "./source.js";

/** A satellite that moves as its file says. `positionAt` takes it as it takes a designed one. */
export interface RealSatellite extends Identity, Omit<Entry, "name" | "fly"> {
  readonly trajectory: Trajectory;
}

/** Real satellites, which have no orbit in common. */
export interface Fleet extends Group {
  readonly orbit?: never;
  readonly track?: never;
  readonly satellites: readonly [RealSatellite, ...RealSatellite[]];
  /** The seconds from the scenario's start over which figures are taken. Its satellites are followed a little past both ends. */
  readonly horizon: number;
}
