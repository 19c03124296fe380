import { cohortsOf } from "../../constellation/group.js";
import { sampledAreas } from "../../coverage/area-points.js";
import { type Coverage, computeCoverage } from "../../coverage/coverage.js";
import { findPasses, type Pass } from "../../coverage/passes.js";
import { costOfSite } from "../../coverage/patch-gaps.js";
import { type Figures, Survey } from "../../coverage/survey.js";
import type { Design } from "../../scenario/design.js";
import { groupsOf } from "../../scenario/groups.js";
import { createScenarioAsync, type Scenario } from "../../scenario/scenario.js";
import { MAP_FIGURES, type MapFigure } from "./map-figures.js";
import { survivorsOf } from "./survivors.js";

type Progress = (fraction: number) => void;

export interface Study {
  readonly design: Design;
  /** The ids of satellites to go without. */
  readonly lost: readonly string[];
  readonly fold?: number | undefined;
}

export interface RevisitMap {
  /** NaN where a point is never seen. A grid's cells are in rows from the south-west. */
  readonly values: Record<MapFigure, Float32Array>;
  /** Present for an area. A point on the boundary has no weight. */
  readonly points?: readonly { latitudeDeg: number; longitudeDeg: number; weight?: number }[];
  readonly spacingKm?: number;
}

async function scenarioOf({ design, lost }: Study): Promise<Scenario> {
  return survivorsOf(await createScenarioAsync(design), lost);
}

export async function figures(
  study: Study & { failures: number | undefined; dop: boolean },
  onProgress: Progress,
): Promise<Coverage> {
  const { fold, failures, dop } = study;
  const coverage = computeCoverage(await scenarioOf(study), { fold, failures, dop, onProgress });
  // The page marks an area that is partly unseen as such, and then shows the times of the rest.
  return { ...coverage, areas: coverage.areas.map((area) => ({ ...area, ...area.whereSeen })) };
}

export async function passes(study: Study): Promise<Pass[]> {
  return findPasses(await scenarioOf(study));
}

/** Of the design's first area, at the very points that give its figures, or with `stepDeg` of the whole globe. */
export async function map(study: Study & { stepDeg?: number }, onProgress: Progress): Promise<RevisitMap> {
  const scenario = await scenarioOf(study);
  const { fold, stepDeg = 2 } = study;
  const survey = new Survey(scenario, fold);
  const [area] = sampledAreas(scenario.areas, cohortsOf(groupsOf(scenario)), undefined, costOfSite(survey));
  if (!area)
    return { values: valuesOf(computeCoverage(scenario, { grid: { stepDeg }, fold, onProgress }).targets) };
  const { places, spacingKm } = area;
  const rows = places.map((place, index) => {
    onProgress(index / places.length);
    return survey.figures(place, survey.accessTo(place));
  });
  return { values: valuesOf(rows), points: places, spacingKm };
}

function valuesOf(rows: readonly Figures[]): RevisitMap["values"] {
  const lists = MAP_FIGURES.map((figure) => [figure, Float32Array.from(rows, (row) => row[figure] ?? NaN)]);
  return Object.fromEntries(lists);
}
