import { requireKnownKeys } from "../support/arguments.js";
import { SEARCH_KEYS, type SearchOptions } from "./options.js";
import { Search } from "./plan.js";
import { resolveProblem } from "./problem.js";
import type { SearchResult } from "./result.js";
import { type Plan, runTask } from "./tasks.js";

export type { SearchOptions } from "./options.js";
export type { KeptSatellites, SearchGoal, SearchResult, Solution } from "./result.js";

/**
 * Finds the designs that meet a revisit goal with the fewest satellites and the fewest planes, on the calling thread.
 *
 * @example
 * const { front } = searchConstellations({ targets, maxRevisitS: 1800, minAltitudeKm: 500, maxAltitudeKm: 800 });
 * const scenario = createScenario(front[0].design);
 */
export function searchConstellations(options: SearchOptions): SearchResult {
  requireKnownKeys(options, SEARCH_KEYS);
  const search = new Search(resolveProblem(options));
  const run = <T>(plan: Plan<T>): T => {
    let step = plan.next([]);
    while (!step.done) {
      search.report(options.onProgress);
      step = plan.next(step.value.map((task) => runTask(search.context, task)));
    }
    return step.value;
  };
  run(search.explore());
  return run(search.conclude(false));
}
