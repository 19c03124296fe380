import { type Candidate, spacingOf } from "./candidate.js";
import type { RatedTrack } from "./even/trial.js";
import { Front } from "./front.js";
import type { Problem } from "./problem.js";

/** All that a search has learnt so far. */
export class Findings {
  front: Front;
  evenFront: Front;
  /** Everything found, in case the coverage code refuses a member of the front. */
  candidates: Candidate[] = [];
  /** The best track of each of the most promising orbits, by rising bound. */
  shortlist: readonly RatedTrack[] = [];
  /** The least bound of any track tried. */
  bound = Infinity;
  /** The grid's ratios that have an orbit, and how many orbits and tracks it has. */
  readonly ratios = new Set<string>();
  orbits = 0;
  tracks = 0;
  refinedTracks = 0;
  trials = 0;
  /** The share of the search that is done. */
  progress = 0;

  readonly #problem: Problem;

  constructor(problem: Problem) {
    this.#problem = problem;
    this.front = new Front(problem);
    this.evenFront = new Front(problem);
  }

  /** Forgets the candidates that turn out to be wrong, which lets those that they beat back on to the front. */
  withdraw(isWrong: (candidate: Candidate) => boolean): void {
    this.candidates = this.candidates.filter((each) => !isWrong(each));
    this.front = new Front(this.#problem, this.candidates);
    this.evenFront = new Front(
      this.#problem,
      this.candidates.filter((each) => spacingOf(each) === "even"),
    );
  }

  add(found: readonly Candidate[]): void {
    for (const candidate of found) {
      this.candidates.push(candidate);
      this.front.add(candidate);
      if (spacingOf(candidate) === "even") this.evenFront.add(candidate);
    }
  }
}
