// What the plots are drawn from, and how much work they may do. Cost is counted, not timed, so the bytes never vary.

import { canFold, periodOf } from "../access/access.js";
import { followingDelay } from "../constellation/constellation.js";
import type { Coverage, CoverageOptions } from "../coverage/coverage.js";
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

/** At most `count` items, evenly spaced from the first to the last. */
export function spread<T>(items: readonly T[], count: number): readonly T[] {
  if (items.length <= count) return items;
  const step = (items.length - 1) / Math.max(1, count - 1);
  return Array.from({ length: count }, (_, index) => items[Math.round(index * step)] as T);
}

/** The cost of one site's statistics, in orbits followed. */
function costOfSite(scenario: Scenario): number {
  const period = periodOf(scenario);
  const folds = canFold(scenario, period);
  return scenario.constellations.reduce((sum, each) => {
    const orbits = (each.satellites.length * period.seconds) / nodalPeriod(each.orbit);
    if (followingDelay(each) === undefined) return sum + orbits + 2 * each.satellites.length;
    // Copying a pass that the symmetry gives is cheaper than finding one.
    return sum + (each.orbit.repeat?.revolutions ?? 0) + (folds ? 0 : orbits / 2 + each.satellites.length);
  }, 20);
}

export interface Allowance {
  readonly scenario: Scenario;
  readonly sites: number;
  readonly notes: readonly string[];
}

/** How many sites a plot can afford, shortening the span to reach `fewest`; `undefined` if even that fails. */
export function afford(scenario: Scenario, fewest: number): Allowance | undefined {
  const whole = periodOf(scenario).seconds;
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
