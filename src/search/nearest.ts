// What comes nearest to a goal that nothing meets. The ordinary search is run for longer revisits, by bisection, so that
// asking for a little less than the nearest design gives does not find another.
import { DAY } from "../earth/constants.js";
import { revisitOf } from "./evaluator/solution.js";
import { ANY_REVISIT, type Problem } from "./problem.js";
import type { Solution } from "./result.js";
import type { Plan } from "./tasks.js";

/** The goals that are tried in turn until one is met. A longer one makes each design slower to score. */
const FIRST_GOALS = [DAY, 30 * DAY, ANY_REVISIT];
/** The bisection ends when a goal of this share of the nearest revisit has failed, or that revisit is under a minute. */
const CLOSE_ENOUGH = { share: 0.95, seconds: 60 };
/** Each search has this share of the effort, but keeps a little. */
const EFFORT = { share: 1 / 8, least: 0.05 };

/** `frontOf` searches an easier problem. `onNearer` is told of each design that beats the last. */
export function* findNearest(
  problem: Problem,
  frontOf: (easier: Problem) => Plan<readonly Solution[]>,
  onNearer: (solution: Solution) => void,
): Plan {
  const { goal, hasBudget } = problem;
  const brief = Math.min(problem.effort, Math.max(EFFORT.least, EFFORT.share * problem.effort));
  let [failed, met] = [goal.revisit, Infinity];
  function* tryGoal(revisit: number, effort = brief): Plan {
    const front = yield* frontOf({ ...problem, effort, goal: { ...goal, revisit } });
    if (front.length === 0) failed = revisit;
    for (const solution of front) {
      // The front is by rising satellites, and more of them must be clearly better.
      if (revisitOf(problem, solution) >= (solution === front[0] ? 1 : CLOSE_ENOUGH.share) * met) continue;
      met = revisitOf(problem, solution);
      onNearer(solution);
    }
  }

  // With a budget, the search itself looks for the shortest revisit.
  if (hasBudget) return failed < ANY_REVISIT ? yield* tryGoal(ANY_REVISIT, problem.effort) : undefined;
  for (const revisit of FIRST_GOALS) if (met === Infinity && revisit > failed) yield* tryGoal(revisit);
  const least = (): number => Math.max(failed, CLOSE_ENOUGH.seconds);
  while (met < Infinity && least() < CLOSE_ENOUGH.share * met) yield* tryGoal(Math.sqrt(least() * met));
}
