import type { RatedTrack } from "./even.js";
import { Front } from "./front.js";
import type { Problem } from "./problem.js";
import type { Candidate } from "./track.js";

/** All that a search has learnt so far. */
export class Findings {
  readonly front: Front;
  readonly evenFront: Front;
  /** Everything found, in case the coverage code refuses a member of the front. */
  readonly candidates: Candidate[] = [];
  /** The best track of each of the most promising orbits, by rising bound. */
  shortlist: readonly RatedTrack[] = [];
  /** The least bound of any track tried. */
  bound = Infinity;
  /** The grid's ratios that have an orbit, and how many orbits it has. */
  readonly ratios = new Set<string>();
  orbits = 0;
  refinedTracks = 0;
  /** The share of the search that is done. */
  progress = 0;

  constructor({ goal }: Problem) {
    this.front = new Front(goal.revisit);
    this.evenFront = new Front(goal.revisit);
  }

  add(found: readonly Candidate[]): void {
    for (const candidate of found) {
      this.candidates.push(candidate);
      this.front.add(candidate);
      if (!candidate.slots) this.evenFront.add(candidate);
    }
  }
}
