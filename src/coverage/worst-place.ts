// The worst place anywhere in an area, by branch and bound. The longest gap of a cell, taken as one patch of ground,
// bounds that of every place in it. So only the cells whose bound is over the worst place found need be halved.

import type { Area, Position } from "../earth/area.js";
import { type AreaCell, halvesOf, middleOf, placeIn, spreadOf, wholeCell } from "../earth/area-cells.js";
import type { Site } from "../scenario/resolve-sites.js";
import { bandScope, isBand, type Scope } from "./band-symmetry.js";
import { costOfSite, GapFinder, type GapMeasure, type PatchGaps } from "./patch-gaps.js";
import type { Survey } from "./survey.js";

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

/** A cell, with the gaps that no place in it exceeds. */
interface BoundedCell extends PatchGaps {
  readonly cell: AreaCell;
}

const UNBOUNDED: PatchGaps = { longest: Infinity, longestOther: 0, doubts: undefined };
/** In radians: about a metre, and about 3,000 km. A larger patch is seldom in view as a whole. */
const SPREAD = { least: 1.5e-7, greatest: 0.5 };
/** The work allowed for one answer, in orbits followed, and the whole sites that are allowed whatever they cost. */
const MOST_ORBITS = 1e7;
const FEWEST_SITES = 30;

/** How far over the worst gap found the bound may stay. Unbroken cover is proved exactly. */
function toleratedBound(gap: number): number {
  return gap === 0 ? 0 : 1.01 * gap + 1;
}

export function worstPlace(
  survey: Survey,
  area: Area,
  measure: GapMeasure,
  options: WorstPlaceOptions = {},
): WorstPlace {
  const cell = wholeCell(area);
  const band = bandScope(cell, survey);
  if (band && isBand(area, cell)) return worstIn(band, survey, area, measure, options);
  const found = worstIn({ cell, latestStart: Infinity }, survey, area, measure, options);
  if (found.isSettled || !band) return found;
  // With its symmetry, the band round an area can be far less work, and its bound holds for the area too.
  const limit = options.limit ?? toleratedBound(found.gap);
  const { bound } = worstIn(band, survey, area, measure, { limit });
  return bound <= limit ? { ...found, bound: Math.max(bound, found.gap), isSettled: true } : found;
}

function worstIn(
  { cell: whole, latestStart }: Scope,
  survey: Survey,
  area: Area,
  measure: GapMeasure,
  { limit, onProgress }: WorstPlaceOptions,
): WorstPlace {
  const siteAt = ([longitudeDeg, latitudeDeg]: Position): Site => ({
    name: area.name,
    latitudeDeg,
    longitudeDeg,
    heightM: 0,
  });
  const mostWork = Math.max(MOST_ORBITS, FEWEST_SITES * costOfSite(survey));
  const finder = new GapFinder(survey, measure, latestStart);
  let worst = { site: siteAt(placeIn(area, whole)), gap: 0 };
  let [bound, halved, progress] = [0, 0, 0];
  const enough = (): number => limit ?? toleratedBound(worst.gap);

  const probe = (bounded: BoundedCell): void => {
    const site = siteAt(placeIn(area, bounded.cell));
    const { longest: gap } = finder.gapsOf(site, bounded.doubts, enough());
    if (gap > worst.gap) worst = { site, gap };
  };
  const bounded = (cell: AreaCell, parent: PatchGaps): BoundedCell => {
    const spread = spreadOf(cell);
    if (spread > SPREAD.greatest) return { ...UNBOUNDED, cell };
    const own = finder.gapsOf({ ...siteAt(middleOf(cell)), spread }, parent.doubts, enough());
    const longestOther = Math.max(own.longestOther, parent.longestOther);
    return { cell, doubts: own.doubts, longest: Math.max(own.longest, longestOther), longestOther };
  };

  // Cells of one size are taken together, the likeliest first, so that a razor's edge cannot use up all the work.
  for (let level: BoundedCell[] = [{ ...UNBOUNDED, cell: whole }]; level.length > 0; ) {
    const next: BoundedCell[] = [];
    for (const [index, each] of level.sort((a, b) => b.longest - a.longest || 0).entries()) {
      const isOpen = (): boolean => each.longest > enough() && finder.work < mostWork;
      if (isOpen()) probe(each);
      if (worst.gap === Infinity || worst.gap > (limit ?? Infinity))
        return { ...worst, bound: Infinity, isSettled: true };
      if (!isOpen() || spreadOf(each.cell) < SPREAD.least) {
        bound = Math.max(bound, each.longest);
        continue;
      }
      next.push(...halvesOf(area, each.cell).map((cell) => bounded(cell, each)));
      const waiting = level.length - index + next.length;
      progress = Math.max(
        progress,
        ++halved / (halved + 50 + 2 * waiting),
        Math.min(1, finder.work / mostWork),
      );
      onProgress?.(progress);
    }
    level = next;
  }
  return { ...worst, bound: Math.max(bound, worst.gap), isSettled: bound <= enough() };
}
