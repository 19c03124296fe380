// What the plots are drawn from, and how much work they may do. Cost is counted, not timed, so the bytes never vary.

import { orbitsToFollow } from "../access/access.js";
import { analysisIntervalOf } from "../access/analysis-interval.js";
import type { Coverage } from "../coverage/coverage.js";
import type { CoverageOptions } from "../coverage/options.js";
import { canFold } from "../coverage/survey.js";
import { DAY } from "../earth/constants.js";
import { nodalPeriod } from "../orbit/orbit.js";
import type { Scenario } from "../scenario/scenario.js";
import { formatDuration } from "../support/format.js";

export interface Subject {
  /** With only the constellations that are plotted. */
  readonly scenario: Scenario;
  /** The places that the user asked about, and the result for them. */
  readonly places: Pick<CoverageOptions, "grid" | "latitudes">;
  readonly coverage: Coverage;
  /** Whether to plot "all together", which needs several constellations and none left out. */
  readonly showsTogether: boolean;
}

/** Orbits that one plot may follow: about a second's work in low orbit, and more higher up. */
const ORBITS_A_PLOT = 1e6;

/** The cost of one site's statistics, in orbits followed. */
function costOfSite(scenario: Scenario): number {
  const period = analysisIntervalOf(scenario);
  const folds = canFold(scenario, period);
  return scenario.constellations.reduce((sum, each) => {
    const orbits = (each.satellites.length * period.seconds) / nodalPeriod(each.orbit);
    if (!each.track) return sum + orbits + 2 * each.satellites.length;
    // Copying a pass that the symmetry gives is cheaper than finding one.
    return (
      sum +
      (each.orbit.repeat?.revolutions ?? 0) +
      (folds
        ? orbitsToFollow(each, period.seconds, true) / 2 - (each.orbit.repeat?.revolutions ?? 0) / 2
        : orbits / 2 + each.satellites.length)
    );
  }, 20);
}

export interface Allowance {
  readonly scenario: Scenario;
  readonly sites: number;
  readonly notes: readonly string[];
}

/** How many sites a plot can afford, shortening the span to reach `fewest`; `undefined` if even that fails. */
export function afford(scenario: Scenario, fewest: number): Allowance | undefined {
  const whole = analysisIntervalOf(scenario).seconds;
  const shortest = Math.max(...scenario.constellations.map(({ orbit }) => nodalPeriod(orbit)));
  const sites = Math.floor(ORBITS_A_PLOT / costOfSite(scenario));
  if (sites >= fewest) return { scenario, sites, notes: [] };
  const spans = [90, 30, 10, 3, 1, 0.5, 0.25, 0.125].map((days) => days * DAY);
  let cheapest: Allowance = { scenario, sites, notes: [] };
  for (const duration of spans.filter((span) => span < whole && span >= shortest)) {
    const shorter = { ...scenario, duration, design: { ...scenario.design, duration } };
    const more = Math.floor(ORBITS_A_PLOT / costOfSite(shorter));
    if (more <= cheapest.sites) continue;
    const note = `To stay quick, this uses only the first ${formatDuration(duration)}, so longer gaps are cut short.`;
    cheapest = { scenario: shorter, sites: more, notes: [note] };
    if (more >= fewest) break;
  }
  // A few times over the allowance is better than no plot.
  return cheapest.sites * 4 >= fewest ? { ...cheapest, sites: Math.max(fewest, cheapest.sites) } : undefined;
}
