import type { Design } from "../scenario/design.js";
import type { InclinationDeg } from "./band.js";

export interface Solution {
  /** With `keep`, this and the next three count only the new satellites. */
  readonly satellites: number;
  readonly planes: number;
  /** On one track, every satellite sees each site from the same angles. */
  readonly groundTracks: number;
  /** With `launchCost`: satellites + `launchCost` × planes. */
  readonly cost?: number;
  /** `free` if the design has `slots`, and `planes` if it has those. */
  readonly spacing: "even" | "free" | "planes";
  /** Where satellites are added to an orbit that does not repeat, this is how many there are in 1 day. */
  readonly revolutions: number;
  readonly days: number;
  readonly inclinationDeg: number;
  readonly sunSynchronous: boolean;
  readonly altitudeKm: number;
  /** The first satellite's, at the epoch. */
  readonly nodeLongitudeDeg: number;
  /** On a Sun-synchronous orbit, the first satellite's mean local time at its ascending node. */
  readonly ltan?: string;
  /** At the worst target or point of an area, and after the worst losses if `failures` is given. */
  readonly maxRevisitS: number;
  /** With a Sun limit, the same on a clock that stops at night. */
  readonly maxDaylightRevisitS?: number;
  readonly minSeparationKm: number | null;
  /** Ready for `createScenario`, with its sensor, targets and areas. */
  readonly design: Design;
}

/** What was asked for. It has one of the two revisits, or a number of satellites. */
export interface SearchGoal {
  readonly maxRevisitS?: number;
  readonly maxDaylightRevisitS?: number;
  readonly satellites?: number;
  readonly launchCost?: number;
  readonly maxPlanes?: number;
  readonly perPlane?: number;
  readonly fold: number;
  readonly failures: number;
  readonly ltan?: string;
  readonly ltdn?: string;
}

export interface KeptSatellites {
  readonly satellites: number;
  /** It is `null` if some site is never covered. */
  readonly maxRevisitS: number | null;
  readonly maxDaylightRevisitS?: number | null;
  readonly meetsGoal: boolean;
}

export interface SearchResult {
  readonly goal: SearchGoal;
  /** What was searched. Even designs are too, except with `keep`. */
  readonly spacing: "even" | "free" | "planes";
  /**
   * No other design found has as few satellites and as few planes. The fewest satellites come first. With `satellites`,
   * no other has as short a revisit and as few planes, and the shortest revisit comes first.
   */
  readonly front: readonly Solution[];
  /** With `keep`, what the design's own satellites do alone. If they meet the goal, the front is empty. */
  readonly kept?: KeptSatellites;
  /** The evenly spaced design with the fewest satellites, if any meets the goal. */
  readonly even: Solution | null;
  /**
   * No spacing on any track that was tried can meet the goal with fewer satellites. It is `null` if no number can, with
   * `planes`, and if the search was stopped, since a track that it did not reach may need fewer.
   */
  readonly lowerBound: number | null;
  /** Present if the front is empty: why, and the design found with the shortest revisit. */
  readonly unmet?: { readonly reason: string; readonly nearest: Solution | null };
  /** The names of targets and areas that no orbit on the grid comes within sight of. */
  readonly outOfReach: readonly string[];
  /** Whether a signal stopped the search, so that this is only the best so far. */
  readonly stopped: boolean;
  /** After a stop, `ratios`, `designs` and `refinedTracks` count only the batches of work that were finished. */
  readonly grid: {
    readonly ratios: readonly string[];
    readonly inclinationsDeg: readonly InclinationDeg[];
    readonly nodeSteps: number;
    readonly maxDays: number;
    readonly maxSatellites: number;
    readonly minSeparationKm: number;
    /** How many even designs that makes. */
    readonly designs: number;
    /** How many more tracks were tried between those of the grid. */
    readonly refinedTracks: number;
    /** With `planes`, how many times a placement was annealed after the first scan. */
    readonly trials?: number;
  };
  readonly warnings: readonly string[];
}
