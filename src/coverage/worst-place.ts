// The worst place anywhere in an area, by branch and bound. The longest gap of a cell, taken as one patch of ground,
// bounds that of every place in it. So only the cells whose bound is over the worst place found need be halved.
import { orbitsToFollow } from "../access/access.js";
import { sunLimitOf } from "../access/analysis-interval.js";
import type { Patch } from "../access/patch.js";
import type { Area, Position } from "../earth/area.js";
import { type AreaCell, halvesOf, middleOf, placeIn, spreadOf, wholeCell } from "../earth/area-cells.js";
import { DAY } from "../earth/constants.js";
import { daylightAt } from "../earth/daylight.js";
import { groupsOf } from "../scenario/groups.js";
import type { Site } from "../scenario/resolve-sites.js";
import { sumOver, toDegrees } from "../support/arithmetic.js";
import type { Survey } from "./survey.js";
import { longestGap } from "./sweep.js";
import { timetableOf } from "./timetable.js";

/** Which gap is asked about. The survey gives the fold. */
export interface GapMeasure {
  readonly failures: number;
  /** Whether the clock stops at night. */
  readonly byDaylight: boolean;
}

export interface WorstPlace {
  readonly site: Site;
  /** `Infinity` if it is never covered. */
  readonly gap: number;
  /** No place has a longer gap, unless a sensor judges passes at their peaks, when it is an estimate. */
  readonly bound: number;
  /** False if the work or the least size of a cell ran out first. */
  readonly isSettled: boolean;
}

export interface WorstPlaceOptions {
  /** Asks only whether some place has a longer gap than this, and stops at the first. */
  readonly limit?: number | undefined;
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

/** In radians: about a metre, and about 3,000 km. A larger patch is seldom in view as a whole. */
const SPREAD = { least: 1.5e-7, greatest: 0.5 };
/** The work allowed for one answer, in orbits followed, and the cells that are allowed whatever they cost. */
const MOST_ORBITS = 3e7;
const FEWEST_CELLS = 1000;
/** What other things cost, in orbits followed. */
const COST = { cell: 50, dayOfSun: 6 };

/** How far over the worst gap found the bound may stay. Unbroken cover is proved exactly. */
export function toleratedBound(gap: number): number {
  return gap === 0 ? 0 : 1.01 * gap + 1;
}

export function worstPlace(
  survey: Survey,
  area: Area,
  measure: GapMeasure,
  { limit, onProgress }: WorstPlaceOptions = {},
): WorstPlace {
  const siteAt = ([longitudeDeg, latitudeDeg]: Position): Site => ({
    name: area.name,
    latitudeDeg,
    longitudeDeg,
    heightM: 0,
  });
  const probe = (cell: AreaCell): { site: Site; gap: number } => {
    const site = siteAt(placeIn(area, cell));
    return { site, gap: gapAt(survey, site, measure) };
  };
  const boundOf = (cell: AreaCell): number => {
    const spread = spreadOf(cell);
    return spread > SPREAD.greatest
      ? Infinity
      : gapAt(survey, { ...siteAt(middleOf(cell)), spread }, measure);
  };

  const whole = wholeCell(area);
  const mostCells = cellsAfforded(survey);
  let worst = probe(whole);
  let [bound, cells, progress] = [0, 0, 0];
  const enough = (): number => limit ?? toleratedBound(worst.gap);
  // Cells of one size are taken together, the likeliest first, so that a razor's edge cannot use up all the work.
  for (let level = [{ cell: whole, bound: boundOf(whole) }]; level.length > 0; ) {
    const next: typeof level = [];
    for (const [index, each] of level.sort((a, b) => b.bound - a.bound || 0).entries()) {
      if (each.bound > enough() && cells < mostCells) {
        const found = probe(each.cell);
        if (found.gap > worst.gap) worst = found;
      }
      if (worst.gap === Infinity || worst.gap > (limit ?? Infinity))
        return { ...worst, bound: Infinity, isSettled: true };
      if (each.bound <= enough() || cells >= mostCells || spreadOf(each.cell) < SPREAD.least) {
        bound = Math.max(bound, each.bound);
        continue;
      }
      for (const cell of halvesOf(area, each.cell))
        next.push({ cell, bound: Math.min(each.bound, boundOf(cell)) });
      cells += 2;
      progress = Math.max(progress, cells / (cells + 100 + 4 * (level.length - index + next.length)));
      onProgress?.(progress);
    }
    level = next;
  }
  return { ...worst, bound: Math.max(bound, worst.gap), isSettled: bound <= enough() };
}

function gapAt(survey: Survey, patch: Patch, { failures, byDaylight }: GapMeasure): number {
  const { scenario, interval, fold } = survey;
  const timetable = timetableOf(survey.accessTo(patch), interval);
  const sunLimit = byDaylight ? sunLimitOf(groupsOf(scenario)) : undefined;
  // A patch's clock runs while it is day anywhere in it.
  const clock =
    sunLimit === undefined
      ? undefined
      : daylightAt(
          patch,
          interval.epoch,
          interval.seconds,
          Math.max(-90, sunLimit - toDegrees(patch.spread ?? 0)),
        );
  return longestGap(timetable, { fold, failures }, { clock });
}

/** Work is counted and not timed, so that the figures never vary. */
function cellsAfforded({ scenario, interval: { seconds } }: Survey): number {
  const groups = groupsOf(scenario);
  const sun = sunLimitOf(groups) === undefined ? 0 : (COST.dayOfSun * seconds) / DAY;
  const orbits = sumOver(groups, (group) => orbitsToFollow(group, seconds, groups.length === 1));
  return Math.max(FEWEST_CELLS, MOST_ORBITS / (COST.cell + sun + orbits));
}
