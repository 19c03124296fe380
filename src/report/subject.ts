// What the plots are drawn from, and how much work they may do. Cost is counted, not timed, so the bytes never vary.

import { orbitsToFollow } from "../access/access.js";
import { analysisIntervalOf, sunLimitOf } from "../access/analysis-interval.js";
import type { Budget } from "../budget/budget.js";
import { cohortsOf } from "../constellation/group.js";
import { footprintOf } from "../constellation/sensor.js";
import { type Coverage, computeCoverage, type SiteListCoverage } from "../coverage/coverage.js";
import { type CoverageOptions, hasPlaces } from "../coverage/options.js";
import { DEFAULT_SWEEP, type Grid } from "../coverage/places.js";
import { canFold } from "../coverage/survey.js";
import { DAY } from "../earth/constants.js";
import { nodalPeriod } from "../orbit/orbit.js";
import { groupsOf } from "../scenario/groups.js";
import { longestCycle, type Scenario } from "../scenario/scenario.js";
import { sumOver } from "../support/arithmetic.js";
import { formatDuration } from "../support/format.js";

/** As many as there are colours to tell apart. */
export const MOST_PLOTTED = 6;

export interface Subject {
  /** With only the constellations and fleets that are plotted. */
  readonly scenario: Scenario;
  /** With them all, for what must agree with the tables. */
  readonly whole: Scenario;
  /** The places that the user asked about, and the result for them. */
  readonly places: Pick<CoverageOptions, "grid" | "latitudes">;
  readonly coverage: Coverage;
  /** The figures of the targets or of the sweep, if there are any. A grid's cells are not among them. */
  readonly named: SiteListCoverage | undefined;
  readonly budget: Budget | undefined;
  /** Whether to plot "all together", which needs several constellations and none left out. */
  readonly showsTogether: boolean;
}

export function subjectOf(
  whole: Scenario,
  asked: Subject["places"],
  coverage: Coverage,
  budget: Budget | undefined,
): Subject {
  const constellations = whole.constellations.slice(0, MOST_PLOTTED);
  const fleets = whole.fleets.slice(0, MOST_PLOTTED - constellations.length);
  const count = constellations.length + fleets.length;
  const isSweep = !asked.grid && !asked.latitudes && !hasPlaces(whole);
  const named = asked.grid ? coverage.designTargets : coverage;
  return {
    scenario: {
      ...whole,
      constellations,
      fleets,
      satellites: constellations.flatMap((each) => each.satellites),
    },
    whole,
    places: isSweep ? { latitudes: DEFAULT_SWEEP } : asked,
    coverage,
    named: named?.targets.length ? named : undefined,
    budget,
    showsTogether: count > 1 && count === groupsOf(whole).length,
  };
}

/** The same scenario over a span of its own. */
export function lasting(scenario: Scenario, duration: number): Scenario {
  return { ...scenario, duration, design: { ...scenario.design, duration } };
}

/** A grid's figures and nothing else's. */
export function gridCoverage(scenario: Scenario, grid: Grid, fold: number): Coverage {
  return computeCoverage({ ...scenario, targets: [], areas: [] }, { grid, fold });
}

/** Orbits that one plot may follow: about a second's work in low orbit, and more higher up. */
const ORBITS_A_PLOT = 1e6;
/** Finding a sunrise and a sunset costs about as much as following this many orbits. */
const ORBITS_A_DAYLIGHT = 6;

/** An orbit of SGP4 or of a table costs about as much as this many of a circle. */
const REAL_EFFORT = 4;

/** The cost of one site's statistics, in orbits followed. */
function costOfSite(scenario: Scenario): number {
  const interval = analysisIntervalOf(scenario);
  const { constellations, fleets } = scenario;
  const daylight =
    sunLimitOf(groupsOf(scenario)) === undefined ? 0 : (ORBITS_A_DAYLIGHT * interval.seconds) / DAY;
  const passes = sumOver(constellations, (each) => {
    const orbits = orbitsToFollow(each, interval.seconds, false);
    // Each point of an ellipse needs Kepler's equation solved, and its bounds allow only short steps.
    const effort = each.orbit.ellipse ? 15 : each.orbit.frozen ? 2 : 1;
    if (!each.track) return effort * (orbits + 2 * each.satellites.length);
    // One satellite is followed for one cycle, and the rest copy its passes, which a wider footprint makes more of.
    const leader = each.orbit.repeat?.revolutions ?? 0;
    const copied = canFold(scenario, interval)
      ? orbitsToFollow(each, interval.seconds, true) - leader
      : orbits + 2 * each.satellites.length;
    return effort * leader + copied * Math.min(1, 3 * footprintOf(each).angle);
  });
  const real = sumOver(
    fleets,
    (each) => orbitsToFollow(each, interval.seconds, false) + 2 * each.satellites.length,
  );
  return 20 + daylight + passes + REAL_EFFORT * real;
}

/** How many sites one plot can afford over the whole span. */
export function sitesAfforded(scenario: Scenario): number {
  return Math.floor(ORBITS_A_PLOT / costOfSite(scenario));
}

export interface Allowance {
  readonly scenario: Scenario;
  readonly sites: number;
  readonly notes: readonly string[];
}

/**
 * How many sites a plot can afford, or `undefined` if too few. The span is shortened as far as two repeat cycles to reach
 * `wanted`, and further only to reach `fewest`.
 */
export function afford(scenario: Scenario, fewest: number, wanted = fewest): Allowance | undefined {
  const whole = analysisIntervalOf(scenario).seconds;
  const shortest = cohortsOf(groupsOf(scenario)).reduce(
    (most, { orbit }) => Math.max(most, nodalPeriod(orbit)),
    0,
  );
  const cycle = (scenario.fleets.length === 0 && longestCycle(scenario.constellations)) || Infinity;
  const seasons = sunLimitOf(groupsOf(scenario)) === undefined ? "" : " and other seasons differ";
  const spans = [90, 45, 30, 20, 10, 6, 3, 1, 0.5, 0.25, 0.125].map((days) => days * DAY);
  let cheapest: Allowance = { scenario, sites: sitesAfforded(scenario), notes: [] };
  for (const duration of spans.filter((span) => span < whole && span >= shortest)) {
    // It takes two cycles to hold every gap whole.
    if (cheapest.sites >= (duration >= 2 * cycle ? wanted : fewest)) break;
    const shorter = lasting(scenario, duration);
    const sites = sitesAfforded(shorter);
    const note = `To stay quick, this uses only the first ${formatDuration(duration)}, so longer gaps are cut short${seasons}.`;
    if (sites > cheapest.sites) cheapest = { scenario: shorter, sites, notes: [note] };
  }
  // A few times over the allowance is better than no plot.
  return cheapest.sites * 4 >= fewest ? { ...cheapest, sites: Math.max(fewest, cheapest.sites) } : undefined;
}
