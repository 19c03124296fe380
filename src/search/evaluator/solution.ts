// A candidate as a design, with the figures that the ordinary coverage code gives for it.

import type { Constellation } from "../../constellation/constellation.js";
import { closestApproach } from "../../constellation/separation.js";
import { groundTrackCount } from "../../constellation/structure.js";
import { type Coverage, computeCoverage } from "../../coverage/coverage.js";
import { utcHours } from "../../earth/time.js";
import { altitudeKm } from "../../orbit/orbit.js";
import type { Design } from "../../scenario/design.js";
import { membersOf } from "../../scenario/groups.js";
import { createScenario, type Scenario } from "../../scenario/scenario.js";
import { round, toDegrees, wrapLongitudeDeg } from "../../support/arithmetic.js";
import { formatLocalTime } from "../../support/format.js";
import { type Candidate, constellationOf, spacingOf } from "../candidate.js";
import type { Problem } from "../problem.js";
import type { KeptSatellites, Solution } from "../result.js";
import type { SearchContext } from "./context.js";

export function designOf(context: SearchContext, candidate: Candidate): Design {
  const { problem, existing, sensor } = context;
  const { constellations = [], fleets } = problem.existing?.groups ?? {};
  const orbit = existing && context.orbit(candidate.track);
  return {
    version: 1,
    ...(problem.scene.name !== undefined && { name: problem.scene.name }),
    constellations: [...constellations, constellationOf(problem, candidate)],
    ...(fleets && { fleets }),
    ...problem.scene,
    ...(orbit && existing.durationWith(orbit, sensor)),
  };
}

/** A solution with the search's own figure for the revisit. */
export function draftSolution(context: SearchContext, candidate: Candidate): Solution {
  const { problem } = context;
  const design = designOf(context, candidate);
  const added = design.constellations.slice(-1);
  const { constellations, epoch } = createScenario({
    ...problem.scene,
    constellations: added,
    targets: [],
    areas: [],
  });
  const constellation = constellations[0] as Constellation;
  const { orbit, satellites, planes } = constellation;
  const nodeDeg = toDegrees(satellites[0].nodeLongitude);
  // Between the epoch and a later start, the node has moved by any number of turns.
  const nodeLongitudeDeg = round(problem.scene.start === undefined ? nodeDeg : wrapLongitudeDeg(nodeDeg), 6);
  const closest = closestApproach(constellation);
  const revisit = round(Math.max(0, candidate.revisit), 3);
  return {
    satellites: satellites.length,
    planes,
    groundTracks: groundTrackCount(constellation),
    ...(problem.launchCost !== undefined && {
      cost: round(satellites.length + problem.launchCost * planes, 9),
    }),
    spacing: spacingOf(candidate),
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

/** A solution with the coverage code's figures, or nothing if it finds a site that is never covered. */
export function checkSolution(context: SearchContext, candidate: Candidate): Solution | undefined {
  const draft = draftSolution(context, candidate);
  const scenario = createScenario({ ...draft.design, stations: [] });
  const revisits = revisitsOf(context.problem, scenario);
  if (revisits.maxRevisitS === Infinity) return undefined;
  const own = 1000 * (draft.minSeparationKm ?? Infinity);
  const closest = context.existing?.closestTo(scenario.constellations.at(-1) as Constellation, own) ?? own;
  return { ...draft, ...revisits, minSeparationKm: closest < Infinity ? round(closest / 1000, 3) : null };
}

/** The figures of the satellites that stay, with no others. */
export function checkExisting({ problem, existing }: SearchContext): KeptSatellites | undefined {
  if (!existing) return undefined;
  const scenario = existing.alone();
  const revisits = revisitsOf(problem, scenario);
  const finite = (seconds: number): number | null => (seconds < Infinity ? seconds : null);
  return {
    satellites: membersOf(scenario).length,
    maxRevisitS: finite(revisits.maxRevisitS),
    ...(revisits.maxDaylightRevisitS !== undefined && {
      maxDaylightRevisitS: finite(revisits.maxDaylightRevisitS),
    }),
    meetsGoal: !problem.hasBudget && revisitOf(problem, revisits) <= problem.goal.revisit,
  };
}

type Revisits = Pick<Solution, "maxRevisitS" | "maxDaylightRevisitS">;

function revisitsOf({ goal: { fold, failures }, kept }: Problem, scenario: Scenario): Revisits {
  // Too few satellites to lose that many cover nothing.
  const coverage =
    membersOf(scenario).length > failures ? computeCoverage(scenario, { fold, failures }) : undefined;
  const figure = (key: keyof Revisits): number => (coverage ? worst(coverage, key) : Infinity);
  const hasSunLimit = kept.sensor?.minSunElevationDeg !== undefined;
  return {
    maxRevisitS: figure("maxRevisitS"),
    ...(hasSunLimit && { maxDaylightRevisitS: figure("maxDaylightRevisitS") }),
  };
}

/** The revisit on the goal's clock. */
export function revisitOf({ goal }: Problem, revisits: Revisits): number {
  return (goal.byDaylight ? revisits.maxDaylightRevisitS : revisits.maxRevisitS) ?? Infinity;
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

export function meetsGoal(problem: Problem, solution: Solution): boolean {
  const keepsApart = (solution.minSeparationKm ?? Infinity) >= problem.minSeparationKm;
  return keepsApart && revisitOf(problem, solution) <= problem.goal.revisit;
}
