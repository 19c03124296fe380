// A first look at one orbit: for each number of planes, how few evenly filled ones meet the goal.

import type { Candidate, OrbitChoice } from "../candidate.js";
import type { SearchContext } from "../evaluator/context.js";
import { Front } from "../front.js";
import { below, seededRandom } from "../random.js";
import { aimOf, EVERY_COUNT_TO, mostSatellites, planeCounts } from "./sizes.js";
import { runTrial } from "./trial.js";

export interface ScanTask {
  readonly orbit: OrbitChoice;
  /** The front so far. */
  readonly front: readonly Candidate[];
  /** The moves of the whole scan. */
  readonly moves: number;
  readonly seed: number;
}

/** If tripling a plane's satellites to at least so many leaves this share of the excess, more would not help. */
const [FULL_PLANE, SATURATED] = [20, 0.9];

export function scanOrbit(context: SearchContext, task: ScanTask): { found: readonly Candidate[] } {
  const { problem } = context;
  const front = new Front(problem, task.front);
  const random = seededRandom(task.seed);
  const counts = planeCounts(problem, front);
  let lastExcess = Infinity;
  const succeeds = (satellites: number, planes: number): boolean => {
    const aim = aimOf(problem, front, { satellites, planes });
    if (aim.toBeat === -Infinity) return false;
    const { found, excess } = runTrial(context, {
      ...{ orbit: task.orbit, satellites, planes, failedPlaces: [], ...aim },
      ...{
        stopsAtLimit: !problem.hasBudget,
        moves: task.moves / counts.length,
        seed: below(2 ** 32, random),
      },
    });
    lastExcess = excess;
    for (const candidate of found) front.add(candidate);
    return found.length > 0;
  };

  // The counts up to a dozen go first, and downwards, since each sets a standard for the next.
  const few = counts.filter((count) => count <= EVERY_COUNT_TO);
  for (const planes of problem.hasBudget ? counts : few.toReversed()) {
    if (problem.hasBudget) succeeds(problem.maxSatellites, planes);
    else if (!descend(planes) && planes < (front.members.at(-1)?.planes ?? Infinity)) break;
  }
  if (!problem.hasBudget) for (const planes of counts.slice(few.length)) descend(planes);
  return { found: front.members.filter((member) => !task.front.includes(member)) };

  /** Bisects on the satellites in a plane, and says whether any number would do. */
  function descend(planes: number): boolean {
    const most = Math.floor(mostSatellites(problem, front, planes) / planes);
    // With no design to beat, small planes are quicker to try than full ones.
    const hasRival = front.members.some((member) => member.planes <= planes);
    let [tooFew, enough] = [0, hasRival ? most : Math.min(1, most)];
    for (let before = Infinity; enough > tooFew && !succeeds(enough * planes, planes); before = lastExcess) {
      if (enough >= FULL_PLANE && lastExcess > SATURATED * before) return false;
      [tooFew, enough] = [enough, Math.min(most, 3 * enough)];
    }
    if (enough === tooFew) return false;
    while (enough - tooFew > 1) {
      const each = Math.floor((tooFew + 2 * enough) / 3);
      if (succeeds(each * planes, planes)) enough = each;
      else tooFew = each;
    }
    return true;
  }
}
