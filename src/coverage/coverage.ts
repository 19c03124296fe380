import { canFold, periodOf, refuseTooManyPasses } from "../access/access.js";
import { followingDelay } from "../constellation/constellation.js";
import { groundTrackCount } from "../constellation/structure.js";
import { requireScenario } from "../scenario/require-scenario.js";
import { longestCycle, type Scenario } from "../scenario/scenario.js";
import { requireKnownKeys } from "../support/arguments.js";
import { RgtwError } from "../support/errors.js";
import { type Consistency, consistency } from "./consistency.js";
import { type Overall, overall } from "./overall.js";
import {
  DEFAULT_SWEEP,
  type Grid,
  gridPlaces,
  type LatitudeSweep,
  type Place,
  sweepPlaces,
} from "./places.js";
import { type Figures, Survey } from "./survey.js";

/** Where to look. With neither a grid nor a sweep, it is the scenario's targets, or with none a sweep of the north. */
export interface CoverageOptions {
  readonly grid?: Grid | undefined;
  readonly latitudes?: LatitudeSweep | undefined;
  /** Called with the share done, from 0 to 1. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

export interface SiteCoverage extends Figures {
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

export interface Coverage {
  /** `cycle` is the steady state, given when the design has no duration and the whole scenario repeats. */
  readonly basis: "cycle" | "span";
  /** The length of that cycle or span. */
  readonly durationS: number;
  /** For all the constellations together. */
  readonly targets: readonly SiteCoverage[];
  readonly overall: Overall;
  readonly constellations: readonly ConstellationCoverage[];
}

/**
 * Revisit and response times for targets, a sweep of latitudes or a grid.
 *
 * @example
 * const [seoul] = computeCoverage(scenario).targets;
 * const { overall } = computeCoverage(scenario, { grid: { stepDeg: 2 } });
 */
export function computeCoverage(scenario: Scenario, options: CoverageOptions = {}): Coverage {
  const places = placesOf(scenario, options);
  const { constellations, stations } = scenario;
  const period = periodOf(scenario);
  refuseTooManyPasses(
    constellations.filter((each) => !canFold(scenario, period) || followingDelay(each) === undefined),
    period,
  );

  const parts = constellations.map((constellation) => ({
    survey: new Survey(constellation, stations, period),
    cycle: constellation.orbit.repeat?.period ?? longestCycle(constellations),
    targets: [] as (SiteCoverage & Partial<Consistency>)[],
  }));
  const targets = places.map((place, index): SiteCoverage => {
    options.onProgress?.(index / places.length);
    const { name, latitudeDeg, longitudeDeg, heightM } = place;
    const each = parts.map(({ survey, cycle, targets: rows }) => {
      const view = survey.view(place);
      const row = { name, latitudeDeg, longitudeDeg, heightM, ...survey.figures(view) };
      rows.push(
        options.grid
          ? row
          : { ...row, ...consistency(survey.constellation, view.sight, view.access, period, cycle) },
      );
      return { view, row };
    });
    const [only, second] = each;
    if (only && !second) return only.row;
    return {
      name,
      latitudeDeg,
      longitudeDeg,
      heightM,
      ...Survey.together(
        each.map(({ view }) => view),
        period,
      ),
    };
  });

  const weights = places.map(({ weight = 1 }) => weight);
  return {
    basis: period.basis,
    durationS: period.seconds,
    targets,
    overall: overall(targets, weights),
    constellations: parts.map(({ survey: { constellation }, targets: rows }) => ({
      name: constellation.name,
      satellites: constellation.satellites.length,
      planes: constellation.planes,
      groundTracks: groundTrackCount(constellation),
      targets: rows,
      overall: overall(rows, weights),
    })),
  };
}

export function placesOf(scenario: Scenario, options: CoverageOptions): readonly Place[] {
  requireScenario(scenario);
  requireKnownKeys(options, ["grid", "latitudes", "onProgress"]);
  const { grid, latitudes } = options;
  if (grid && latitudes)
    throw new RgtwError("is given as well as a grid.", { field: "latitudes", remedy: "Keep one of them." });
  if (grid) return gridPlaces(grid);
  if (latitudes) return sweepPlaces(latitudes);
  return scenario.targets.length > 0 ? scenario.targets : sweepPlaces(DEFAULT_SWEEP);
}
