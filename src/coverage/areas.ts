// An area's figures: means from its points, and the worst from between them.
import { sunLimitOf } from "../access/analysis-interval.js";
import { judgesPeaks } from "../constellation/sensor.js";
import { groupsOf } from "../scenario/groups.js";
import { round } from "../support/arithmetic.js";
import { formatDuration } from "../support/format.js";
import type { SampledArea } from "./area-points.js";
import { type Overall, overall } from "./overall.js";
import type { GapMeasure } from "./patch-gaps.js";
import type { Place } from "./places.js";
import type { Figures, Survey } from "./survey.js";
import { type WorstPlace, worstPlace } from "./worst-place.js";

/**
 * Means are over an area's points, weighted by area, and the longest gaps are those of any place in it. If any place
 * is never covered, every time is `null`.
 */
export interface AreaCoverage extends Overall {
  readonly name: string;
  readonly areaKm2: number;
  readonly points: number;
  /** The most that neighbouring points are apart. */
  readonly spacingKm: number;
  /** Places found that are never covered, among the points or between them. */
  readonly unseenPoints: number;
  /** The place with the longest gap, to 1% + 1 s, or one that is never covered, whose gap is `null`. */
  readonly worst: {
    readonly latitudeDeg: number;
    readonly longitudeDeg: number;
    readonly maxRevisitS: number | null;
  };
  /** With a Sun limit, the place that has `maxDaylightRevisitS`, or one that is never covered. */
  readonly worstByDaylight?: { readonly latitudeDeg: number; readonly longitudeDeg: number };
  /** No place in the area has a longer gap. */
  readonly maxRevisitBoundS: number | null;
  /** Present if `maxRevisitBoundS` is `null`. */
  readonly noBoundReason?: string;
  /** If only a part is ever covered, the figures of its points. */
  readonly whereSeen?: Overall;
}

/** Its `places` are its points and then its worst places, which stand for no area. */
export interface SearchedArea extends SampledArea {
  readonly points: number;
  /** On the longest gap, and on that after the worst losses. `Infinity` is no bound. */
  readonly bound: number;
  readonly boundWithLosses: number;
  readonly hasPeakLimit: boolean;
}

/** Adds the worst place by each measure that the figures give: with and without the losses, and on each clock. */
export function withWorstPlaces(
  sampled: SampledArea,
  survey: Survey,
  losses: number,
  onProgress: (fraction: number) => void,
): SearchedArea {
  const groups = groupsOf(survey.scenario);
  const clocks = sunLimitOf(groups) === undefined ? [false] : [false, true];
  const measures = [...new Set([0, losses])].flatMap((failures) =>
    clocks.map((byDaylight): GapMeasure => ({ failures, byDaylight })),
  );
  const found: WorstPlace[] = [];
  for (const [index, measure] of measures.entries()) {
    const report = (fraction: number): void => onProgress((index + fraction) / measures.length);
    found.push(worstPlace(survey, sampled.area, measure, { onProgress: report }));
    if (found.at(-1)?.gap === Infinity) break;
  }
  const hasPeakLimit = groups.some(({ sensor }) => judgesPeaks(sensor));
  const boundAt = (index: number): number => (hasPeakLimit ? Infinity : (found[index]?.bound ?? Infinity));
  const unsettled = found.find(({ isSettled }) => !isSettled);
  return {
    ...sampled,
    places: [...sampled.places, ...found.map(({ site }) => ({ ...site, weight: 0 }))],
    points: sampled.places.length,
    bound: boundAt(0),
    boundWithLosses: boundAt(clocks.length),
    hasPeakLimit,
    warnings: [...sampled.warnings, ...(unsettled ? [unsettledWarning(unsettled)] : [])],
  };
}

function unsettledWarning({ site, gap, bound }: WorstPlace): string {
  const rest = bound < Infinity ? `have up to ${formatDuration(bound)}` : "never be covered";
  return `The worst place in ${site.name} was not settled to 1% within the limit on work. A gap of ${formatDuration(gap)} was found, and some place may ${rest}.`;
}

/** Rounded up to the millisecond, and no less than a gap that was found. */
export function statedBound(bound: number, found: number | null): number | null {
  return found === null || bound === Infinity ? null : Math.max(found, Math.ceil(1000 * bound) / 1000);
}

/** The figures of points that stand for ground. An unseen part has no end to its wait, so neither has the whole. */
export function groundOverall(rows: readonly Figures[], weights: readonly number[]): Overall {
  const seen = overall(rows, weights);
  // A hole between the points stands for no area, and must still keep a share from reading as all.
  const short = (share: number): number => Math.min(share, 1 - 1e-9);
  if (rows.every(({ maxRevisitS }) => maxRevisitS !== null))
    return seen.maxRevisitS === 0 ? seen : { ...seen, coveredFraction: short(seen.coveredFraction) };
  const times = Object.keys(seen).filter((key) => key.endsWith("S") || key === "worstMonth");
  return {
    ...seen,
    ...Object.fromEntries(times.map((key) => [key, null])),
    seenFraction: short(seen.seenFraction),
    coveredFraction: short(seen.coveredFraction),
  };
}

/** A point of an area, with what the maps show. */
export interface AreaPoint {
  readonly place: Place;
  readonly figures: Figures;
}

/** Kept beside the results, and not in them, since they are too many for the JSON. */
const pointsBehind = new WeakMap<AreaCoverage, readonly AreaPoint[]>();

/** The points that gave an area's figures, if this is the very object that `computeCoverage` made. */
export function pointsOf(coverage: AreaCoverage): readonly AreaPoint[] | undefined {
  return pointsBehind.get(coverage);
}

export function areaCoverage(searched: SearchedArea, rows: readonly Figures[]): AreaCoverage {
  const { area, spacingKm, places, points } = searched;
  const worstBy = (
    key: "maxRevisitS" | "maxDaylightRevisitS",
  ): { latitudeDeg: number; longitudeDeg: number } => {
    const gapAt = (index: number): number => rows[index]?.[key] ?? Infinity;
    const worst = rows.reduce((best, _, index) => (gapAt(index) > gapAt(best) ? index : best), 0);
    const { latitudeDeg = NaN, longitudeDeg = NaN } = places[worst] ?? {};
    return { latitudeDeg, longitudeDeg };
  };
  const weights = places.map(({ weight = 1 }) => weight);
  const figures = groundOverall(rows, weights);
  const unseenAmong = (some: readonly Figures[]): number =>
    some.filter(({ maxRevisitS }) => maxRevisitS === null).length;
  const unseenPoints = unseenAmong(rows.slice(0, points)) || unseenAmong(rows);
  const maxRevisitBoundS = statedBound(searched.bound, figures.maxRevisitS);
  const coverage = {
    name: area.name,
    areaKm2: round(area.areaKm2, 3),
    points,
    spacingKm,
    ...figures,
    unseenPoints,
    worst: { ...worstBy("maxRevisitS"), maxRevisitS: figures.maxRevisitS },
    ...("maxDaylightRevisitS" in figures && { worstByDaylight: worstBy("maxDaylightRevisitS") }),
    maxRevisitBoundS,
    ...(maxRevisitBoundS === null && { noBoundReason: whyNoBound(searched, unseenPoints) }),
    ...(unseenPoints > 0 &&
      figures.seenFraction > 0 && {
        whereSeen: { ...overall(rows, weights), seenFraction: figures.seenFraction },
      }),
  };
  const own = places.slice(0, points).map((place, index) => ({ place, figures: rows[index] as Figures }));
  pointsBehind.set(coverage, own);
  return coverage;
}

function whyNoBound({ hasPeakLimit }: SearchedArea, unseenPoints: number): string {
  if (unseenPoints > 0) return "Some of the area is never covered.";
  return hasPeakLimit
    ? "A limit that is judged at a pass's peak gives no bound."
    : "The limit on work came before every place was shown to be covered.";
}
