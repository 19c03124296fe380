// Figures that depend on the Sun.

import { type Access, constellationPattern } from "../access/access.js";
import { type AnalysisInterval, belongs, YEAR } from "../access/analysis-interval.js";
import { DAY } from "../earth/constants.js";
import { type Daylight, daylightAt } from "../earth/daylight.js";
import { instantFromUnix, secondsBetween, toUnix } from "../earth/time.js";
import type { Site } from "../scenario/resolve-sites.js";
import { round, sumOver } from "../support/arithmetic.js";
import { formatDuration } from "../support/format.js";
import { type Interval, lengthOf, repeatsWithin, shift } from "../support/intervals.js";
import { responseP95Within } from "./percentile.js";
import type { Gaps } from "./statistics.js";

/** One calendar month, in UTC. */
export interface MonthCoverage {
  /** Such as `2027-12`. */
  readonly month: string;
  readonly passes: number;
  /** The longest gap that reaches into the month, whole. */
  readonly maxRevisitS: number;
  /** The mean wait from a random instant of the month. */
  readonly meanResponseS: number;
  /** The wait that 95% of its instants do not exceed. */
  readonly responseP95S: number;
}

/** Both are `null` for a site that is never covered. */
export interface DaylightFigures {
  /** The longest gap on a clock that stops while the Sun is below the sensor's limit. */
  readonly maxDaylightRevisitS: number | null;
  /** The month with the longest mean wait. */
  readonly worstMonth: MonthCoverage | null;
}

/** A sliver of a month at an end of the span says little about that month. */
const SHORTEST_MONTH = 7 * DAY;

export const NEVER_LIT: DaylightFigures = { maxDaylightRevisitS: null, worstMonth: null };

export function daylightFigures(
  site: Site,
  sunLimitDeg: number,
  interval: AnalysisInterval,
  found: Gaps,
): DaylightFigures {
  const daylight = daylightAt(site, interval.epoch, interval.seconds, sunLimitDeg);
  let longest = 0;
  for (const gap of found.gaps)
    if (lengthOf(gap) > longest) longest = Math.max(longest, daylight.lengthOf(gap));
  return { maxDaylightRevisitS: round(longest, 3), worstMonth: worstMonth(interval, found) };
}

/** Where a winter with no daylight runs over both ends of a year, its two parts together. Otherwise 0. */
export function splitWinter({ days }: Daylight, span: number): number {
  const dark = (days[0]?.start ?? 0) + span - (days.at(-1)?.end ?? span);
  return span === YEAR && dark > 2 * DAY ? dark : 0;
}

/** A warning that names the site with the longest such winter, if any has one. */
export function splitWinterWarnings(winters: readonly { name: string; seconds: number }[]): string[] {
  const longest = winters.reduce((a, b) => (b.seconds > a.seconds ? b : a), { name: "", seconds: 0 });
  if (longest.seconds === 0) return [];
  return [
    `${longest.name} is too dark for ${formatDuration(longest.seconds)} on end, but the year's ends cut that winter in two, and its gap with it. Move \`start\` by six months to see the gap whole.`,
  ];
}

function worstMonth(interval: AnalysisInterval, { gaps, passesIn }: Gaps): MonthCoverage {
  let next = 0;
  const months = monthsOf(interval).map((month) => {
    let [waiting, longest] = [0, 0];
    while ((gaps[next]?.end ?? Infinity) <= month.start) next++;
    for (let index = next, gap = gaps[index]; gap && gap.start < month.end; gap = gaps[++index]) {
      const [from, to] = [Math.max(gap.start, month.start), Math.min(gap.end, month.end)];
      waiting += (to - from) * (gap.end - (from + to) / 2);
      longest = Math.max(longest, lengthOf(gap));
    }
    return { month, longest, wait: waiting / lengthOf(month) };
  });
  const { month, longest, wait } = months.reduce((worst, each) => (each.wait > worst.wait ? each : worst));
  return {
    month: month.name,
    passes: passesIn(month),
    maxRevisitS: round(longest, 3),
    meanResponseS: round(wait, 3),
    responseP95S: responseP95Within(gaps, month),
  };
}

const knownMonths = new WeakMap<AnalysisInterval, (Interval & { name: string })[]>();

function monthsOf(interval: AnalysisInterval): readonly (Interval & { name: string })[] {
  const known = knownMonths.get(interval);
  if (known) return known;
  const { epoch, seconds } = interval;
  const first = new Date(toUnix(epoch) * 1000);
  const dateOf = (index: number): number => Date.UTC(first.getUTCFullYear(), first.getUTCMonth() + index);
  const startOf = (index: number): number => secondsBetween(epoch, instantFromUnix(dateOf(index) / 1000));
  const all = [];
  for (let index = 0; startOf(index) < seconds; index++) {
    const name = new Date(dateOf(index)).toISOString().slice(0, 7);
    all.push({ name, start: Math.max(0, startOf(index)), end: Math.min(seconds, startOf(index + 1)) });
  }
  const long = all.filter((month) => lengthOf(month) >= SHORTEST_MONTH);
  const months = long.length > 0 ? long : all;
  knownMonths.set(interval, months);
  return months;
}

/** Of the passes whose middles fall in the first year of the interval, how many there are, and how many in daylight. */
export function countLitPasses(
  site: Site,
  access: Access,
  interval: AnalysisInterval,
): { all: number; lit: number } {
  const span = Math.min(interval.seconds, YEAR);
  const daylight = daylightAt(site, interval.epoch, span, 0);
  const middleOf = ({ start, end }: Interval): Interval => ({
    start: (start + end) / 2,
    end: (start + end) / 2,
  });
  if (access.shared) {
    const { period, passes } = constellationPattern(
      access.shared.track,
      access.shared.passes.map(middleOf),
      shift,
    );
    const countIn = (window: Interval): number =>
      sumOver(passes, (middle) => repeatsWithin(middle, period, window));
    return { all: countIn({ start: 0, end: span }), lit: sumOver(daylight.days, countIn) };
  }
  const middles = access.group.satellites
    .flatMap((satellite) => access.passesOf(satellite).filter((pass) => belongs(pass, interval)))
    .map(middleOf)
    .filter(({ start }) => start >= 0 && start < span);
  return { all: middles.length, lit: sumOver(middles, (middle) => daylight.within(middle).length) };
}
