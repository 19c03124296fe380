// Looking between an area's points is too slow for every trial of shared planes, so only the front's members are proved.
import type { Site } from "../../scenario/resolve-sites.js";
import type { Candidate } from "../candidate.js";
import type { Findings } from "../findings.js";
import type { Problem } from "../problem.js";
import { inParallel, type Plan } from "../tasks.js";
import { startFrom } from "./orbits.js";
import { aimOf, keyOf } from "./sizes.js";
import type { Trial } from "./trial.js";

const MOST_FAILED_PLACES = 6;

export class AreaProofs {
  /** The latest places at which a design failed. Later trials are scored on these too. */
  failedPlaces: readonly Site[] = [];
  readonly #problem: Problem;
  readonly #findings: Findings;
  readonly #proven = new Set<Candidate>();

  constructor(problem: Problem, findings: Findings) {
    this.#problem = problem;
    this.#findings = findings;
  }

  /** Anneals each member of the front until it meets the goal everywhere in the areas, or else withdraws it. */
  *proveFront(moves: number, nextSeed: () => number): Plan {
    const problem = this.#problem;
    const findings = this.#findings;
    const isUnproven = (candidate: Candidate): boolean =>
      Boolean(candidate.placement) && !this.#proven.has(candidate);
    while (problem.scene.areas?.length) {
      const unproven = findings.front.members.filter(isUnproven);
      if (unproven.length === 0) return;
      const tasks = unproven.map((member): Trial[] => {
        const { satellites, planes } = member;
        const { limit } = aimOf(problem, findings.front, member);
        const aim = { limit, toBeat: limit, failedPlaces: this.failedPlaces, isProof: true };
        return [{ ...startFrom(member), satellites, planes, ...aim, moves, seed: nextSeed() }];
      });
      const outcomes = (yield* inParallel("planes", tasks)).flatMap((task) => task.outcomes);
      const found = outcomes.flatMap((outcome) => outcome.found);
      for (const each of found) this.#proven.add(each);
      // Where the best of a size cannot be mended, those that were worse on the same points are no better.
      const sizes = unproven.map(keyOf);
      findings.withdraw((each) => isUnproven(each) && sizes.includes(keyOf(each)));
      findings.add(found);
      const learnt = outcomes.flatMap(({ end }) => end.windows?.slice(-1).map(({ site }) => site) ?? []);
      this.failedPlaces = [...this.failedPlaces, ...learnt].slice(-MOST_FAILED_PLACES);
    }
  }
}
