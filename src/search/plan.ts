// The whole of a search, as batches of tasks. What runs them, and on how many threads, changes nothing.

import { LIMITS } from "../support/limits.js";
import type { Candidate } from "./candidate.js";
import { SearchContext } from "./evaluator/context.js";
import { draftSolution, meetsGoal, revisitOf } from "./evaluator/solution.js";
import { roundedUp } from "./evaluator/track-passes.js";
import { SHORT_CYCLE_DAYS, searchGrid } from "./even/grid.js";
import { Findings } from "./findings.js";
import { SlotRounds } from "./free/rounds.js";
import { Front } from "./front.js";
import { findNearest } from "./nearest.js";
import type { SearchOptions } from "./options.js";
import { PlaneRounds } from "./planes/rounds.js";
import { ANY_REVISIT, type Problem } from "./problem.js";
import type { KeptSatellites, SearchGoal, SearchResult, Solution } from "./result.js";
import { inParallel, type Plan, withRevisit } from "./tasks.js";
import {
  geostationaryCollision,
  nightTooLong,
  sitesOutOfReach,
  tooFewAllowed,
  whyUnmet,
  winterWarnings,
} from "./unmet.js";

/** With another spacing, the even search is about this much of the whole. */
const EVEN_SHARE = 0.15;

export class Search {
  readonly context: SearchContext;
  readonly findings: Findings;
  readonly #problem: Problem;
  /** What rules the goal out before any search. */
  readonly #obstacle: string | undefined;
  #kept: KeptSatellites | undefined;
  /** Whether the search for the goal itself has ended with nothing. */
  #isUnmet = false;
  #nearest: Solution | null = null;
  readonly #drafts = new WeakMap<Candidate, Solution>();

  /** A search for an easier revisit shares the `context` of the first. */
  constructor(problem: Problem, context: SearchContext = new SearchContext(problem)) {
    this.#problem = problem;
    this.context = context;
    this.findings = new Findings(problem);
    this.#obstacle = context.withRevisit(
      problem.goal.revisit,
      () => tooFewAllowed(context) ?? nightTooLong(context) ?? geostationaryCollision(context),
    );
  }

  /** Gathers findings, and may be left at any point. */
  *explore(): Plan {
    if (this.#problem.existing) [this.#kept] = yield* inParallel("existing", [undefined]);
    if (this.#kept?.meetsGoal) return;
    yield* this.#searchForGoal();
    if (this.findings.front.members.length === 0) yield* this.#searchForNearest();
  }

  *#searchForGoal(): Plan {
    const problem = this.#problem;
    const { findings } = this;
    const spacing = this.#obstacle ? "even" : problem.spacing;
    if (!problem.existing)
      yield* searchGrid(
        problem,
        findings,
        this.#obstacle ? 0 : problem.maxSatellites,
        spacing === "even" ? 1 : EVEN_SHARE,
      );
    if (spacing === "free") yield* new SlotRounds(problem, findings).run();
    // The bound is for one track, and several tracks can do better, though seldom by much.
    const isHopeless = findings.bound < Infinity && findings.bound > 2 * problem.maxSatellites;
    if (spacing === "planes" && !isHopeless) yield* new PlaneRounds(problem, findings).run();
  }

  *#searchForNearest(): Plan {
    this.#isUnmet = true;
    yield* findNearest(
      this.#problem,
      (easier) => this.#frontOf(easier),
      (solution) => {
        this.#nearest = solution;
      },
    );
  }

  *#frontOf(easier: Problem): Plan<readonly Solution[]> {
    const search = new Search(easier, this.context);
    if (search.#obstacle) return [];
    const { revisit } = easier.goal;
    yield* withRevisit(revisit, search.#searchForGoal());
    const { front } = yield* withRevisit(revisit, search.#check());
    // A search for an easier goal can turn up a design that meets the real one after all.
    if (!this.#obstacle) this.findings.add(search.findings.front.members);
    return front;
  }

  /** `early` are those found by a batch that is still running, and so are not yet among the findings. */
  report(onProgress: SearchOptions["onProgress"], early: readonly Candidate[] = []): void {
    if (!onProgress) return;
    const { members } = new Front(this.#problem, [...this.findings.front.members, ...early]);
    const draftOf = (member: Candidate): Solution => {
      const draft = this.#drafts.get(member) ?? draftSolution(this.context, member);
      this.#drafts.set(member, draft);
      return draft;
    };
    onProgress(Math.min(1, this.findings.progress), members.map(draftOf));
  }

  /** Has the coverage code check the best of the findings, and makes the result. */
  *conclude(stopped: boolean): Plan<SearchResult> {
    const { context, findings } = this;
    const { inclinationsDeg, nodeSteps, maxSatellites, minSeparationKm, warnings } = this.#problem;
    const { front, even } = yield* this.#check();
    const unproven = yield* this.#unprovenWarnings();
    const isMet = front.length > 0 || Boolean(this.#kept?.meetsGoal);
    const outOfReach = isMet ? [] : sitesOutOfReach(context);
    // The coverage code may have refused all that was found.
    if (!isMet && !stopped && !this.#isUnmet) yield* this.#searchForNearest();
    const unmet = !isMet && {
      reason: this.#isUnmet
        ? (this.#obstacle ?? whyUnmet(context, findings, outOfReach))
        : "The search was stopped before it found one.",
      nearest: this.#nearest,
    };
    const bound = Math.min(roundedUp(findings.bound), front[0]?.satellites ?? Infinity);
    return {
      goal: goalOf(this.#problem),
      spacing: this.#problem.spacing,
      front,
      ...(this.#kept && { kept: this.#kept }),
      even,
      lowerBound:
        bound < Infinity && !this.#obstacle && !stopped && this.#problem.spacing !== "planes" ? bound : null,
      ...(unmet && { unmet }),
      outOfReach: [...new Set(outOfReach.map(({ name }) => name))],
      stopped,
      grid: {
        ratios: [...findings.ratios],
        inclinationsDeg,
        nodeSteps,
        maxDays: longestCycle(this.#problem, findings),
        maxSatellites,
        minSeparationKm,
        designs: findings.tracks * (this.#problem.hasBudget ? 1 : maxSatellites),
        refinedTracks: findings.refinedTracks,
        ...(findings.trials > 0 && { trials: findings.trials }),
      },
      warnings: [...warnings, ...unproven, ...(front.length > 0 ? winterWarnings(context) : [])],
    };
  }

  /** A design that fails, which takes a pass that only just grazes a limit, gives way to the next best. */
  *#check(): Plan<Pick<SearchResult, "front" | "even">> {
    const problem = this.#problem;
    const { findings } = this;
    const checked = new Map<Candidate, Solution>();
    for (;;) {
      const { members } = findings.front;
      const [even] = findings.evenFront.members;
      const unchecked = [...new Set([...members, ...(even ? [even] : [])])].filter(
        (each) => !checked.has(each),
      );
      if (unchecked.length === 0)
        return {
          front: members.flatMap((each) => checked.get(each) ?? []),
          even: (even && checked.get(even)) ?? null,
        };
      const solutions = yield* inParallel("check", unchecked);
      findings.withdraw((each) => unchecked.includes(each));
      for (const [index, candidate] of unchecked.entries()) {
        const solution = solutions[index];
        if (!solution || !meetsGoal(problem, solution)) continue;
        // With a budget, the front depends on the exact figure.
        const exact = problem.hasBudget ? { ...candidate, revisit: revisitOf(problem, solution) } : candidate;
        checked.set(exact, solution);
        findings.add([exact]);
      }
    }
  }

  /** The proof of an area has a limit on its work, and a design that reaches it is accepted on the places tried. */
  *#unprovenWarnings(): Plan<string[]> {
    const { scene, hasBudget } = this.#problem;
    if (!scene.areas?.length || hasBudget) return [];
    const areas = yield* inParallel("unproven", this.findings.front.members);
    return areas.flatMap((name, index) =>
      name === undefined
        ? []
        : `Solution ${index + 1} meets the goal wherever it was tried in ${name}, but the limit on work came before that was proved for every place.`,
    );
  }
}

/** Only the even search takes the long cycles by default, and it does not run beside satellites that stay. */
function longestCycle({ size, existing, prefersShortCycles }: Problem, { ratios }: Findings): number {
  if ("days" in size) return size.days;
  if (!existing || !prefersShortCycles || ratios.size === 0) return size.maxDays;
  return Math.max(SHORT_CYCLE_DAYS, ...[...ratios].map((ratio) => Number(ratio.split("/")[1])));
}

function goalOf(problem: Problem): SearchGoal {
  const { goal, kept, hasBudget, maxSatellites, launchCost, maxPlanes, perPlane } = problem;
  const { revisit, byDaylight, fold, failures } = goal;
  const { ltan, ltdn } = kept;
  const hasCeiling = revisit < ANY_REVISIT || !hasBudget;
  return {
    ...(byDaylight ? { maxDaylightRevisitS: revisit } : hasCeiling && { maxRevisitS: revisit }),
    ...(hasBudget && { satellites: maxSatellites }),
    ...(launchCost !== undefined && { launchCost }),
    ...(maxPlanes < LIMITS.satellites && { maxPlanes }),
    ...(perPlane < LIMITS.satellites && { perPlane }),
    fold,
    failures,
    ...(ltan !== undefined && { ltan }),
    ...(ltdn !== undefined && { ltdn }),
  };
}
