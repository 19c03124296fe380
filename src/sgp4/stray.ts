import { magnitude, subtract } from "../earth/vector.js";
import { flightOf } from "../elements/flight.js";
import { sampleTimes } from "../orbit/sample-times.js";
import { stateOf, trajectoryOf } from "../orbit/trajectory.js";
import type { Scenario } from "../scenario/scenario.js";
import { spread } from "../support/arithmetic.js";
import { fitCatalog } from "./fit.js";
import { formatTle } from "./tle.js";

/** Of each constellation. Its satellites share an orbit, so the rest stray alike. */
const MOST_FLOWN = 24;

/** About the furthest, in metres, that SGP4 takes the design's own TLEs from it. It is infinite if SGP4 fails. */
export function tleStray(scenario: Scenario): number {
  const flown = new Set(scenario.constellations.flatMap(({ satellites }) => spread(satellites, MOST_FLOWN)));
  const { epoch, duration } = scenario;
  let worst = 0;
  for (const entry of fitCatalog(scenario)) {
    if (!flown.has(entry.satellite)) continue;
    const [name, ...tle] = formatTle(entry);
    const flight = flightOf({ name, catalogNumber: entry.number, tle }, epoch, { start: 0, end: duration });
    if (typeof flight === "string" || flight.valid.end < duration) return Infinity;
    const trajectory = trajectoryOf(entry.satellite);
    for (const time of sampleTimes(entry.satellite.orbit, duration)) {
      const miss = subtract(stateOf(flight, time).position, stateOf(trajectory, time).position);
      worst = Math.max(worst, magnitude(miss));
    }
  }
  return worst;
}
