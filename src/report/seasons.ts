// A camera's map of the world, when a whole year is too dear. One season alone would flatter the pole that has summer.
import { analysisIntervalOf, sunLimitOf } from "../access/analysis-interval.js";
import type { Coverage, SiteCoverage } from "../coverage/coverage.js";
import { DAY } from "../earth/constants.js";
import { sunSince } from "../earth/sun.js";
import { addSeconds, formatInstant } from "../earth/time.js";
import { groupsOf } from "../scenario/groups.js";
import { createScenario, type Scenario } from "../scenario/scenario.js";

/** The Sun moves too little in a shorter span for its parts to differ much. */
const SHORTEST_WITH_SEASONS = 90 * DAY;

export function hasSeasons(scenario: Scenario): boolean {
  return (
    sunLimitOf(groupsOf(scenario)) !== undefined &&
    analysisIntervalOf(scenario).seconds > SHORTEST_WITH_SEASONS
  );
}

/** The two stretches of this `duration`, within the scenario's span, that have the Sun furthest north and south. */
export function extremeSeasons(scenario: Scenario, duration: number): [Scenario, Scenario] {
  const { design, epoch, constellations, fleets } = scenario;
  const sunAt = sunSince(epoch);
  const days = Math.min(366, Math.floor((analysisIntervalOf(scenario).seconds - duration) / DAY) + 1);
  const heights = Array.from({ length: days }, (_, day) => sunAt(day * DAY + duration / 2).z);
  const stretch = (height: number): Scenario => {
    const start = formatInstant(addSeconds(epoch, heights.indexOf(height) * DAY));
    const moved = createScenario({ ...design, start, duration, targets: [], stations: [], areas: [] });
    // The design holds every group, and the scenario only those that are plotted.
    const kept = moved.constellations.slice(0, constellations.length);
    return { ...moved, constellations: kept, fleets: moved.fleets.slice(0, fleets.length) };
  };
  return [stretch(Math.max(...heights)), stretch(Math.min(...heights))];
}

/** Each cell takes the longer of its gaps, which is `Infinity` if it is seen in only one of the seasons. */
export function worseSeason(first: Coverage, second: Coverage): Coverage {
  const worse = (cells: readonly SiteCoverage[], others: readonly SiteCoverage[] = []): SiteCoverage[] =>
    cells.map((cell, index) => {
      const [one, other] = [cell.maxRevisitS, others[index]?.maxRevisitS ?? null];
      return one === null && other === null
        ? cell
        : { ...cell, maxRevisitS: Math.max(one ?? Infinity, other ?? Infinity) };
    });
  return {
    ...first,
    targets: worse(first.targets, second.targets),
    constellations: first.constellations.map((each, index) => ({
      ...each,
      targets: worse(each.targets, second.constellations[index]?.targets),
    })),
  };
}
