// A candidate as a design, with the figures that the ordinary coverage code gives for it.

import type { Constellation } from "../constellation/constellation.js";
import { closestApproach } from "../constellation/separation.js";
import { type Coverage, computeCoverage } from "../coverage/coverage.js";
import { utcHours } from "../earth/time.js";
import { altitudeKm } from "../orbit/orbit.js";
import type { Design } from "../scenario/design.js";
import { createScenario } from "../scenario/scenario.js";
import { round, toDegrees } from "../support/arithmetic.js";
import { formatLocalTime } from "../support/format.js";
import type { Problem } from "./problem.js";
import type { Solution } from "./result.js";
import { type Candidate, constellationOf } from "./track.js";

export function designOf(problem: Problem, candidate: Candidate): Design {
  return {
    version: 1,
    ...(problem.scene.name !== undefined && { name: problem.scene.name }),
    constellations: [constellationOf(problem, candidate)],
    ...problem.scene,
  };
}

/** With the search's own figure for the revisit. */
export function draftSolution(problem: Problem, candidate: Candidate): Solution {
  const design = designOf(problem, candidate);
  const { constellations, epoch } = createScenario({ ...design, targets: [], areas: [] });
  const constellation = constellations[0] as Constellation;
  const { orbit, satellites, planes } = constellation;
  const nodeLongitudeDeg = round(toDegrees(satellites[0].nodeLongitude), 6);
  const closest = closestApproach(constellation);
  const revisit = round(candidate.revisit, 3);
  return {
    satellites: satellites.length,
    planes,
    spacing: candidate.slots ? "free" : "even",
    revolutions: candidate.track.revolutions,
    days: candidate.track.days,
    inclinationDeg: round(toDegrees(orbit.inclination), 9),
    sunSynchronous: orbit.sunSynchronous,
    nodeLongitudeDeg,
    ...(orbit.sunSynchronous && { ltan: formatLocalTime(utcHours(epoch) + nodeLongitudeDeg / 15) }),
    altitudeKm: altitudeKm(orbit),
    maxRevisitS: revisit,
    ...(problem.goal.byDaylight && { maxDaylightRevisitS: revisit }),
    minSeparationKm: closest ? round(closest.distance / 1000, 3) : null,
    design,
  };
}

/** With the coverage code's figures, or nothing if it finds a site that is never covered. */
export function checkSolution(problem: Problem, candidate: Candidate): Solution | undefined {
  const { fold, failures } = problem.goal;
  const draft = draftSolution(problem, candidate);
  const coverage = computeCoverage(createScenario({ ...draft.design, stations: [] }), { fold, failures });
  const maxRevisitS = worst(coverage, "maxRevisitS");
  if (maxRevisitS === Infinity) return undefined;
  const hasSunLimit = problem.kept.sensor?.minSunElevationDeg !== undefined;
  return {
    ...draft,
    maxRevisitS,
    ...(hasSunLimit && { maxDaylightRevisitS: worst(coverage, "maxDaylightRevisitS") }),
  };
}

function worst(
  { targets, areas, failures }: Coverage,
  figure: "maxRevisitS" | "maxDaylightRevisitS",
): number {
  return [...targets, ...areas, ...(failures ? [failures] : [])].reduce(
    (most, each) => Math.max(most, each[figure] ?? Infinity),
    0,
  );
}

export function meetsGoal({ goal, minSeparationKm }: Problem, solution: Solution): boolean {
  const revisit = goal.byDaylight ? solution.maxDaylightRevisitS : solution.maxRevisitS;
  return (revisit ?? Infinity) <= goal.revisit && (solution.minSeparationKm ?? Infinity) >= minSeparationKm;
}
