// The whole of a search, as batches of tasks. What runs them, and on how many threads, changes nothing.
import { Findings } from "./findings.js";
import { Front } from "./front.js";
import { searchGrid } from "./grid.js";
import type { SearchOptions } from "./options.js";
import { type Problem, resolveProblem } from "./problem.js";
import type { SearchGoal, SearchResult, Solution } from "./result.js";
import { Setting } from "./setting.js";
import { draftSolution, meetsGoal } from "./solution.js";
import { inParallel, type Plan } from "./tasks.js";
import { Tournament } from "./tournament.js";
import type { Candidate } from "./track.js";
import { wholeSatellites } from "./track-passes.js";
import { darkness, sitesOutOfReach, whyUnmet, winterWarnings } from "./unmet.js";

/** With free spacing, the even search is about this much of the whole. */
const EVEN_SHARE = 0.15;
const TRACKS_FOR_NEAREST = 12;

export class Search {
  readonly setting: Setting;
  readonly findings: Findings;
  readonly #problem: Problem;
  readonly #darkness: string | undefined;
  readonly #drafts = new WeakMap<Candidate, Solution>();

  constructor(options: SearchOptions) {
    this.#problem = resolveProblem(options);
    this.setting = new Setting(this.#problem);
    this.findings = new Findings(this.#problem);
    this.#darkness = darkness(this.setting);
  }

  /** Gathers findings, and may be left at any point. */
  *explore(): Plan {
    const problem = this.#problem;
    const isFree = problem.spacing === "free" && !this.#darkness;
    yield* searchGrid(
      problem,
      this.findings,
      this.#darkness ? 0 : problem.maxSatellites,
      isFree ? EVEN_SHARE : 1,
    );
    if (isFree) yield* new Tournament(problem, this.findings).run();
  }

  /** `early` are those found by a batch that is still running, and so are not yet among the findings. */
  report(onProgress: SearchOptions["onProgress"], early: readonly Candidate[] = []): void {
    if (!onProgress) return;
    const { members } = new Front(this.#problem.goal.revisit, [...this.findings.front.members, ...early]);
    const draftOf = (member: Candidate): Solution => {
      const draft = this.#drafts.get(member) ?? draftSolution(this.#problem, member);
      this.#drafts.set(member, draft);
      return draft;
    };
    onProgress(Math.min(1, this.findings.progress), members.map(draftOf));
  }

  /** Has the coverage code check the best of the findings, and makes the result. */
  *conclude(stopped: boolean): Plan<SearchResult> {
    const { setting, findings } = this;
    const { inclinationsDeg, nodeSteps, size, maxSatellites, minSeparationKm, warnings } = this.#problem;
    const { front, even } = yield* this.#check();
    const outOfReach = front.length > 0 ? [] : sitesOutOfReach(setting);
    const unmet = front.length === 0 && {
      reason: stopped
        ? "The search was stopped before it found one."
        : (this.#darkness ?? whyUnmet(setting, findings, outOfReach)),
      nearest: stopped ? null : yield* this.#nearest(),
    };
    const bound = Math.min(wholeSatellites(findings.bound), front[0]?.satellites ?? Infinity);
    return {
      goal: goalOf(this.#problem),
      spacing: this.#problem.spacing,
      front,
      even,
      lowerBound: bound < Infinity && !this.#darkness && !stopped ? bound : null,
      ...(unmet && { unmet }),
      outOfReach: [...new Set(outOfReach.map(({ name }) => name))],
      stopped,
      grid: {
        ratios: [...findings.ratios],
        inclinationsDeg,
        nodeSteps,
        maxDays: "days" in size ? size.days : size.maxDays,
        maxSatellites,
        minSeparationKm,
        designs: findings.orbits * nodeSteps * maxSatellites,
        refinedTracks: findings.refinedTracks,
      },
      warnings: [...warnings, ...(front.length > 0 ? winterWarnings(setting) : [])],
    };
  }

  /** A design that fails, which takes a pass that only just grazes a limit, gives way to the next best. */
  *#check(): Plan<Pick<SearchResult, "front" | "even">> {
    const problem = this.#problem;
    const checked = new Map<Candidate, Solution | undefined>();
    for (;;) {
      const standing = this.findings.candidates.filter((each) => !checked.has(each) || checked.get(each));
      const { members } = new Front(problem.goal.revisit, standing);
      const [even] = new Front(
        problem.goal.revisit,
        standing.filter(({ slots }) => !slots),
      ).members;
      const unchecked = [...new Set([...members, ...(even ? [even] : [])])].filter(
        (each) => !checked.has(each),
      );
      if (unchecked.length === 0)
        return {
          front: members.flatMap((each) => checked.get(each) ?? []),
          even: (even && checked.get(even)) ?? null,
        };
      const solutions = yield* inParallel("check", unchecked);
      for (const [index, candidate] of unchecked.entries()) {
        const solution = solutions[index];
        checked.set(candidate, solution && meetsGoal(problem, solution) ? solution : undefined);
      }
    }
  }

  *#nearest(): Plan<Solution | null> {
    const tracks = this.findings.shortlist.slice(0, TRACKS_FOR_NEAREST).map(({ track }) => track);
    const [nearest] = yield* inParallel("nearest", [tracks]);
    const [solution] = yield* inParallel("check", nearest ? [nearest] : []);
    return solution ?? null;
  }
}

function goalOf({
  goal: { revisit, byDaylight, fold, failures },
  kept: { ltan, ltdn },
}: Problem): SearchGoal {
  return {
    ...(byDaylight ? { maxDaylightRevisitS: revisit } : { maxRevisitS: revisit }),
    fold,
    failures,
    ...(ltan !== undefined && { ltan }),
    ...(ltdn !== undefined && { ltdn }),
  };
}
