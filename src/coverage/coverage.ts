import { type Access, refuseTooManyOrbits } from "../access/access.js";
import { type AnalysisInterval, analysisIntervalOf, sunLimitOf } from "../access/analysis-interval.js";
import { cohortsOf } from "../constellation/group.js";
import { groundTrackCount, planeCount } from "../constellation/structure.js";
import { daylightAt } from "../earth/daylight.js";
import { groupsOf } from "../scenario/groups.js";
import { poleWarnings } from "../scenario/pole-warnings.js";
import { longestCycle, type Scenario } from "../scenario/scenario.js";
import { round, spread, sumOver } from "../support/arithmetic.js";
import { formatDuration } from "../support/format.js";
import { sampledAreas } from "./area-points.js";
import { type AreaCoverage, areaCoverage, groundOverall, withWorstPlaces } from "./areas.js";
import { type Consistency, consistency } from "./consistency.js";
import { countLitPasses, splitWinter, splitWinterWarnings } from "./daylight.js";
import type { StationCoverage } from "./downlink.js";
import { FailureStudy, type Failures } from "./failures.js";
import { type CoverageOptions, placesOf } from "./options.js";
import { type Overall, overall } from "./overall.js";
import { costOfSite } from "./patch-gaps.js";
import type { Place } from "./places.js";
import { type SameView, SameViews } from "./same-view.js";
import { canFold, type Figures, Survey } from "./survey.js";

/** The cells of a grid go without the revisit with the same view. */
export interface SiteCoverage extends Figures, Partial<SameView> {
  readonly name: string;
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
  readonly heightM: number;
}

export interface ConstellationCoverage {
  readonly name: string;
  readonly satellites: number;
  readonly planes: number;
  readonly groundTracks: number;
  /** The cells of a grid go without their consistency. */
  readonly targets: readonly (SiteCoverage & Partial<Consistency>)[];
  readonly overall: Overall;
}

/** The figures of one list of sites. */
export interface SiteListCoverage {
  /** For all the constellations together. */
  readonly targets: readonly SiteCoverage[];
  /** Over `targets`. If there are only areas, it is over all their points, weighted by area. */
  readonly overall: Overall;
  /** Each constellation alone, and then each fleet. */
  readonly constellations: readonly ConstellationCoverage[];
}

export interface Coverage extends SiteListCoverage, StationCoverage {
  /** `cycle` is the steady state, given when the design has no duration and the whole scenario repeats. */
  readonly basis: "cycle" | "span";
  /** The length of that cycle or span. */
  readonly durationS: number;
  /** A site counts as covered while this many satellites see it. */
  readonly fold: number;
  /** With a grid, whose cells fill `targets`, the same figures for the scenario's own targets. */
  readonly designTargets?: SiteListCoverage;
  /** For all the constellations together. */
  readonly areas: readonly AreaCoverage[];
  /** Present if `failures` is asked for. */
  readonly failures?: Failures;
  /** The share of passes made with the Sun below the horizon. It is `null` with a Sun limit, or with no pass. */
  readonly nightFraction: number | null;
  readonly warnings: readonly string[];
}

/** The share of passes at night is taken from at most this many sites, evenly picked. */
const NIGHT_SITES = 100;
/** About how much of the work it is to find the worst places of areas. */
const WORST_PLACE_SHARE = 0.7;

/**
 * Revisit and response times for targets and areas, a sweep of latitudes or a grid.
 *
 * @example
 * const [seoul] = computeCoverage(scenario).targets;
 * const { overall } = computeCoverage(scenario, { grid: { stepDeg: 2 } });
 * const { failures } = computeCoverage(scenario, { failures: 2 });
 */
export function computeCoverage(scenario: Scenario, options: CoverageOptions = {}): Coverage {
  const places = placesOf(scenario, options);
  const groups = groupsOf(scenario);
  const { grid, fold = 1, failures: losses, dop, areaSpacingKm, onProgress } = options;
  const interval = analysisIntervalOf(scenario);
  refuseTooManyOrbits(groups, interval.seconds, canFold(scenario, interval) && !losses && !dop);
  const survey = new Survey(scenario, fold, dop);
  const study = losses ? new FailureStudy(survey, losses) : undefined;
  const searchShare = scenario.areas.length > 0 ? WORST_PLACE_SHARE : 0;
  const areas = sampledAreas(scenario.areas, cohortsOf(groups), areaSpacingKm, costOfSite(survey)).map(
    (area, index, { length }) =>
      withWorstPlaces(area, survey, losses ?? 0, (share) =>
        onProgress?.((searchShare * (index + share)) / length),
      ),
  );
  const ownTargets = grid ? scenario.targets : [];
  const areaPlaces = areas.flatMap((area) => area.places);
  const everyPlace = [...places, ...ownTargets, ...areaPlaces];
  const sunLimit = sunLimitOf(groups);
  const nightSites = new Set(sunLimit === undefined ? spread(everyPlace, NIGHT_SITES) : []);

  const light: { all: number; lit: number }[] = [];
  const winters: { name: string; seconds: number }[] = [];
  let done = 0;
  const visit = (place: Place): Visit => {
    onProgress?.(searchShare + ((1 - searchShare) * done++) / everyPlace.length);
    const accesses = survey.accessTo(place);
    const figures = survey.figures(place, accesses);
    if (figures.maxRevisitS !== null) study?.add(place, accesses);
    if (figures.maxRevisitS !== null && sunLimit !== undefined) {
      const daylight = daylightAt(place, interval.epoch, interval.seconds, sunLimit);
      winters.push({ name: place.name, seconds: splitWinter(daylight, interval.seconds) });
    }
    if (nightSites.has(place))
      light.push(...accesses.map((access) => countLitPasses(place, access, interval)));
    return { accesses, figures };
  };
  const hasOnlyAreas = places.length === 0;
  const main = hasOnlyAreas
    ? siteListCoverage(survey, areaPlaces, visit, false, groundOverall)
    : siteListCoverage(survey, places, visit, !grid);
  const designTargets = ownTargets.length > 0 ? siteListCoverage(survey, ownTargets, visit, true) : undefined;
  const areaRows = hasOnlyAreas ? main.targets : areaPlaces.map((place) => visit(place).figures);
  let end = 0;
  const ofAreas = areas.map((area) => {
    end += area.places.length;
    return areaCoverage(area, areaRows.slice(end - area.places.length, end));
  });
  const passes = sumOver(light, ({ all }) => all);
  const { warnings: stationWarnings, ...ofStations } = survey.downlink.stationCoverage();
  return {
    basis: interval.basis,
    durationS: interval.seconds,
    fold,
    ...(hasOnlyAreas ? withoutTargets(main) : main),
    ...(designTargets && { designTargets }),
    areas: ofAreas,
    ...ofStations,
    ...(study && { failures: study.result(areas.map((area) => area.boundWithLosses)) }),
    nightFraction: passes > 0 ? round(1 - sumOver(light, ({ lit }) => lit) / passes, 4) : null,
    warnings: [
      ...spanWarnings(scenario, interval),
      ...stationWarnings,
      ...splitWinterWarnings(winters),
      // The scenario has already warned of its own targets and areas.
      ...(places === scenario.targets ? [] : poleWarnings(groups, places)),
      ...areas.flatMap((area) => area.warnings),
    ],
  };
}

/** One site's access from each constellation, and the figures of them all together. */
interface Visit {
  readonly accesses: readonly Access[];
  readonly figures: Figures;
}

function siteListCoverage(
  survey: Survey,
  places: readonly Place[],
  visit: (place: Place) => Visit,
  withConsistency: boolean,
  combine = overall,
): SiteListCoverage {
  const { constellations } = survey.scenario;
  const groups = groupsOf(survey.scenario);
  const rows = groups.map((): (SiteCoverage & Partial<Consistency>)[] => []);
  const views = withConsistency ? new SameViews(groups, survey.interval) : undefined;
  const targets = places.map((place): SiteCoverage => {
    const { name, latitudeDeg, longitudeDeg, heightM } = place;
    const { accesses, figures } = visit(place);
    const together = { name, latitudeDeg, longitudeDeg, heightM, ...figures, ...views?.figures(accesses) };
    for (const [index, access] of accesses.entries()) {
      const row =
        accesses.length === 1
          ? together
          : {
              name,
              latitudeDeg,
              longitudeDeg,
              heightM,
              ...survey.figures(place, [access]),
              ...views?.figures([access]),
            };
      const cycle = access.group.orbit?.repeat?.period ?? longestCycle(constellations);
      rows[index]?.push(withConsistency ? { ...row, ...consistency(access, survey.interval, cycle) } : row);
    }
    return together;
  });

  const weights = places.map(({ weight = 1 }) => weight);
  const ofAll = combine(targets, weights);
  return {
    targets,
    overall: ofAll,
    constellations: groups.map((group, index) => ({
      name: group.name,
      satellites: group.satellites.length,
      planes: planeCount(group),
      groundTracks: groundTrackCount(group),
      targets: rows[index] ?? [],
      overall: groups.length === 1 ? ofAll : combine(rows[index] ?? [], weights),
    })),
  };
}

/** The points of areas count in the overall figures, but are not listed. */
function withoutTargets({ overall, constellations }: SiteListCoverage): SiteListCoverage {
  return { targets: [], overall, constellations: constellations.map((each) => ({ ...each, targets: [] })) };
}

function spanWarnings({ constellations, design }: Scenario, { basis, seconds }: AnalysisInterval): string[] {
  const cycle = longestCycle(constellations) ?? 0;
  // A cycle of nodal days is seldom a round number of seconds.
  if (basis === "cycle" || seconds > 0.999 * cycle) return [];
  const remedy =
    design.duration === undefined ? "Give a longer duration." : "Leave out the duration to cover it all.";
  return [
    `The span of ${formatDuration(seconds)} is shorter than the repeat cycle of ${formatDuration(cycle)}, so gaps are cut short and sites may seem never to be seen. ${remedy}`,
  ];
}
