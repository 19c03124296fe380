// Judges a design against the goal, for every method of search. A method only says who sees each site, and the gaps
// come from the sweep that coverage uses, so the two cannot disagree on fold, failures or daylight.
import { Survey } from "../../coverage/survey.js";
import { forEachGap } from "../../coverage/sweep.js";
import type { Timetable } from "../../coverage/timetable.js";
import { type WorstPlace, worstPlace } from "../../coverage/worst-place.js";
import type { Site } from "../../scenario/resolve-sites.js";
import { createScenario } from "../../scenario/scenario.js";
import { RESOLUTION } from "../../support/intervals.js";
import type { Candidate } from "../candidate.js";
import type { SearchContext } from "./context.js";
import { designOf } from "./solution.js";

/** Lengths are in seconds, on the goal's clock. */
export interface Score {
  /** The longest gap, or `Infinity` if there is no cover. Under 0, cover is unbroken and this is the shortest overlap. */
  readonly longest: number;
  /** By how much the gaps exceed the limit, in all. */
  readonly excess: number;
}

export interface SiteScore extends Score {
  /** When the longest gap starts. */
  readonly longestStart: number;
}

/** A gap that is over the limit. */
export interface LongGap {
  readonly start: number;
  readonly excess: number;
}

export interface ScoreOptions {
  /** Scoring stops as soon as the excess is over this. */
  readonly allowance?: number;
  /** Each gap that is over the limit is appended to this. */
  readonly longGaps?: LongGap[];
}

/** The gaps at one site, after the worst losses. A `limit` under 0 asks for satellites to overlap by that much. */
export function scoreAt(
  context: SearchContext,
  site: Site,
  timetable: Timetable,
  limit: number,
  { allowance = Infinity, longGaps }: ScoreOptions = {},
): SiteScore {
  const { goal } = context.problem;
  const { span, since = 0, repeat } = timetable;
  const studied = (span ?? repeat?.period ?? 0) - since;
  const clock = goal.byDaylight ? context.lightingAt(site)?.daylight : undefined;
  const score = { longest: -studied, excess: 0, longestStart: since };
  const visit = (start: number, end: number): boolean => {
    // A gap is no longer by daylight, so most need not be measured on that clock.
    if (end - start <= Math.min(score.longest, limit)) return true;
    const length = clock && end < Infinity ? clock.lengthOf({ start, end }) : end - start;
    if (Math.abs(length) < RESOLUTION) return true;
    if (length > score.longest) {
      score.longest = length;
      score.longestStart = start;
    }
    if (length <= limit) return true;
    const excess = length < Infinity ? length - limit : studied;
    score.excess += excess;
    longGaps?.push({ start, excess });
    return score.excess <= allowance;
  };
  forEachGap(timetable, goal, visit, true);
  return score;
}

/**
 * The longest gap at any of the sites, or `Infinity` at the first that is over the limit. That site is moved to the
 * front of the list, since it is the likeliest to fail the next design too.
 */
export function revisitAt(
  context: SearchContext,
  sites: Site[],
  timetableAt: (site: Site) => Timetable,
  limit: number,
): number {
  let revisit = 0;
  for (const [index, site] of sites.entries()) {
    revisit = Math.max(revisit, scoreAt(context, site, timetableAt(site), limit, { allowance: 0 }).longest);
    if (revisit <= limit) continue;
    if (index > 0) sites.unshift(...sites.splice(index, 1));
    return Infinity;
  }
  return revisit;
}

/**
 * A place anywhere in the areas with a gap over the limit. A search that is judged at points learns to leave holes
 * between them, so every method asks this before it accepts a design, and adds the place to its sites.
 */
export function failingPlace(context: SearchContext, candidate: Candidate, limit: number): Site | undefined {
  for (const { site, gap } of worstPlaces(context, candidate, limit)) if (gap > limit) return site;
  return undefined;
}

/** The name of an area in which the limit on work left it open whether some place misses the goal. */
export function unprovenArea(context: SearchContext, candidate: Candidate): string | undefined {
  for (const { site, isSettled } of worstPlaces(context, candidate, context.problem.goal.revisit))
    if (!isSettled) return site.name;
  return undefined;
}

function* worstPlaces(context: SearchContext, candidate: Candidate, limit: number): Generator<WorstPlace> {
  const { goal, scene } = context.problem;
  if (!scene.areas?.length) return;
  const scenario = createScenario({ ...designOf(context, candidate), targets: [], stations: [] });
  const survey = new Survey(scenario, goal.fold);
  for (const area of scenario.areas) yield worstPlace(survey, area, goal, { limit });
}
