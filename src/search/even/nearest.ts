// The even design that comes nearest to a goal that nothing meets.
import { gcd } from "../../support/arithmetic.js";
import type { OrbitChoice } from "../band.js";
import type { Candidate } from "../candidate.js";
import type { SearchContext } from "../evaluator/context.js";
import { failingPlace } from "../evaluator/evaluator.js";
import { OrbitPasses } from "../evaluator/track-passes.js";
import { Front } from "../front.js";
import type { Problem } from "../problem.js";
import { EvenTrial, type OrbitGroup } from "./trial.js";

export interface NearestTask {
  readonly groups: readonly OrbitGroup[];
  /** Smaller designs than this share of the largest that is allowed are left out. */
  readonly leastShare: number;
  /** The revisit to beat. */
  readonly limit: number;
}

/** More satellites must shorten the revisit to this share of it to be worth showing. */
export const WORTH_MORE = 0.97;

/** The sizes that the limits allow on this orbit: every small one, and then steps of a twentieth. */
function sizesOn(
  problem: Problem,
  { days }: OrbitChoice,
  leastShare: number,
): Pick<Candidate, "satellites" | "planes">[] {
  const rules = new Front(problem);
  const sizes = [];
  let satellites = Math.min(problem.maxSatellites, problem.maxPlanes * days);
  while (satellites > leastShare * (sizes[0]?.satellites ?? 0)) {
    const planes = satellites / gcd(satellites, days);
    const isAllowed = rules.limitFor(satellites, planes) > -Infinity;
    if (isAllowed) sizes.push({ satellites, planes });
    satellites -= isAllowed ? Math.ceil(satellites / 20) : 1;
  }
  return sizes;
}

/** The design with the shortest revisit on these tracks, if it beats the limit. */
export function shortestEven(
  context: SearchContext,
  { groups, leastShare, limit }: NearestTask,
): Candidate | undefined {
  const probes = [...context.probes];
  const designs = groups.flatMap(({ orbits, offsets }) =>
    orbits.flatMap((choice) => {
      const orbit = context.screeningOrbit(choice);
      if (!orbit) return [];
      const passes = new OrbitPasses(context, orbit);
      const sizes = sizesOn(context.problem, choice, leastShare);
      return offsets.flatMap((offset) => {
        const track = { ...choice, offset };
        const trial = new EvenTrial(context, track, passes, probes);
        return sizes.map((size) => ({ track, trial, ...size }));
      });
    }),
  );
  let nearest: Candidate | undefined;
  for (const { trial, ...design } of designs.sort((a, b) => a.satellites - b.satellites)) {
    const isLarger = design.satellites > (nearest?.satellites ?? Infinity);
    const toBeat = (nearest?.revisit ?? limit) * (isLarger ? WORTH_MORE : 1);
    const candidate = { ...design, revisit: trial.revisit(design.satellites, 0, toBeat) };
    if (candidate.revisit < toBeat && !failingPlace(context, candidate, toBeat)) nearest = candidate;
  }
  return nearest;
}
