// What comes nearest to a goal that nothing meets: the shortest revisit within the limits on satellites and launches.

import type { Candidate, Track } from "./candidate.js";
import { revisitOf } from "./evaluator/solution.js";
import { gridGroups } from "./even/grid.js";
import { WORTH_MORE } from "./even/nearest.js";
import type { OrbitGroup } from "./even/trial.js";
import { Findings } from "./findings.js";
import { SlotRounds } from "./free/rounds.js";
import { PlaneRounds } from "./planes/rounds.js";
import { ANY_REVISIT, type Problem } from "./problem.js";
import type { Solution } from "./result.js";
import { batchesOf, inParallel, type Plan } from "./tasks.js";

const TRACKS_FROM_SHORTLIST = 12;
/** The whole grid is tried only with the largest designs, which are down to this share of the most satellites. */
const LARGEST = 0.75;
/** More planes or satellites than this are slow to anneal, and gain little over the even designs. */
const GENEROUS = { planes: 8, perPlane: 12 };

/** The nearest design of each method that was searched. Where night sets the revisit, any track does about as well. */
export function* nearestDesigns(
  problem: Problem,
  findings: Findings,
  isNightTooLong: boolean,
): Plan<Candidate[]> {
  const shortlist = findings.shortlist.slice(0, TRACKS_FROM_SHORTLIST).map(({ track }) => track);
  const even = shortlist.length > 0 ? yield* nearestEven(problem, shortlist, !isNightTooLong) : undefined;
  const tracks = even ? [even.track, ...shortlist] : shortlist;
  const anyRevisit = { ...problem, goal: { ...problem.goal, revisit: ANY_REVISIT } };
  let other: Candidate | undefined;
  if (problem.spacing === "planes") other = yield* nearestInPlanes(anyRevisit, tracks);
  else if (problem.spacing === "free" && even && !isNightTooLong)
    other = yield* new SlotRounds(anyRevisit, new Findings(anyRevisit)).shorten(even, shortlist);
  return [even, other].filter((each) => each !== undefined);
}

/** By the coverage code's figures. */
export function* nearestOf(problem: Problem, candidates: readonly Candidate[]): Plan<Solution | null> {
  const checked = yield* inParallel("check", candidates);
  const [smaller, larger] = checked
    .filter((each) => each !== undefined)
    .filter(({ minSeparationKm }) => (minSeparationKm ?? Infinity) >= problem.minSeparationKm)
    .sort((a, b) => a.satellites - b.satellites);
  if (!smaller || !larger) return smaller ?? null;
  const share = larger.satellites > smaller.satellites ? WORTH_MORE : 1;
  return revisitOf(problem, larger) < share * revisitOf(problem, smaller) ? larger : smaller;
}

/** The shortlist sets a revisit to beat. If a track of the grid does, it joins them, and every size is tried again. */
function* nearestEven(
  problem: Problem,
  shortlist: readonly Track[],
  triesGrid: boolean,
): Plan<Candidate | undefined> {
  const everySizeOn = (tracks: readonly Track[]): Plan<(Candidate | undefined)[]> =>
    inParallel("nearest", [{ groups: tracks.map(groupOf), leastShare: 0, limit: ANY_REVISIT }]);
  const [first] = yield* everySizeOn(shortlist);
  let best = first;
  for (const batch of triesGrid ? batchesOf(gridGroups(problem)) : []) {
    const limit = best?.revisit ?? ANY_REVISIT;
    const tasks = batch.map((group) => ({ groups: [group], leastShare: LARGEST, limit }));
    for (const found of yield* inParallel("nearest", tasks))
      if (found && found.revisit < (best?.revisit ?? Infinity)) best = found;
  }
  if (!best || best === first) return best;
  return (yield* everySizeOn([best.track, ...shortlist]))[0];
}

function groupOf({ offset, ...orbit }: Track): OrbitGroup {
  return { orbits: [orbit], offsets: [offset] };
}

function* nearestInPlanes(problem: Problem, tracks: readonly Track[]): Plan<Candidate | undefined> {
  const { hasBudget, maxSatellites, maxPlanes, perPlane } = problem;
  const generous = Math.min(maxPlanes, maxSatellites, GENEROUS.planes);
  const satellites = Math.min(
    maxSatellites,
    hasBudget ? Infinity : generous * Math.min(perPlane, GENEROUS.perPlane),
  );
  const planes = Math.max(generous, Math.ceil(satellites / perPlane));
  const budget = { ...problem, hasBudget: true, maxSatellites: satellites };
  return yield* new PlaneRounds(budget, new Findings(budget)).shortest({ satellites, planes }, tracks);
}
