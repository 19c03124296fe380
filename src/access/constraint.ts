import type { Sensor } from "../constellation/sensor.js";
import { MutableState, type State } from "../earth/vector.js";
import type { Envelope } from "../orbit/curve.js";
import type { Trajectory } from "../orbit/trajectory.js";
import type { Interval } from "../support/intervals.js";
import { type Margin, windowsWhere } from "../support/roots.js";
import type { AnalysisInterval } from "./analysis-interval.js";
import type { Patch } from "./patch.js";
import type { Peak, Topocentre } from "./topocentre.js";

/** One limit of a sensor or a site. To add one, write a file in constraints/ and list it in pass-finder.ts. */
export interface Constraint {
  /**
   * Constraints apply in this order. `geometry` makes the passes, `pass` keeps or drops each whole, and `terrain` hides
   * parts of them. These depend only on the Earth-fixed motion, so they repeat with the track. `clock` cuts passes by
   * the time alone, and does not.
   */
  readonly stage: "geometry" | "pass" | "terrain" | "clock";
  /** The greatest angle at the Earth's centre, from site to satellite, at which it can hold. */
  readonly reach?: number;
  /** The parts of `within` in which it holds. */
  windows(trajectory: Trajectory, within: Interval): Interval[];
}

/** What a constraint is made from. */
export interface Setting {
  /** For a patch, a constraint must hold only where it holds at every place in it. */
  readonly site: Patch;
  readonly topocentre: Topocentre;
  readonly envelope: Envelope;
  readonly sensor: Sensor;
  /** Absent where only the track is studied, and then the clock sets no limit. */
  readonly interval: AnalysisInterval | undefined;
}

/** Gives `undefined` if the setting has no such limit. */
export type ConstraintMaker = (setting: Setting) => Constraint | undefined;

/** For a patch that is wider than what a sensor sees. */
export const NEVER: Constraint = { stage: "geometry", reach: 0, windows: () => [] };

/** Holds while a margin of the satellite's state is not negative. `curvature` bounds the margin's second derivative. */
export function marginConstraint(
  reach: number,
  curvature: number,
  measure: (state: State<"fixed">, margin: Margin) => void,
): Constraint {
  const state = new MutableState();
  return {
    stage: "geometry",
    reach,
    windows(trajectory, within) {
      const measureAt = (time: number, margin: Margin): void => {
        trajectory.stateInto(time, state);
        measure(state, margin);
      };
      return windowsWhere(measureAt, curvature, within);
    },
  };
}

/** Keeps the passes whose peak it `accepts`. */
export function peakConstraint(
  topocentre: Topocentre,
  accepts: (peak: Peak, trajectory: Trajectory) => boolean,
): Constraint {
  return {
    stage: "pass",
    windows: (trajectory, pass) => (accepts(topocentre.peak(trajectory, pass), trajectory) ? [pass] : []),
  };
}
