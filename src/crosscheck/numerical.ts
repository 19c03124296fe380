import { DAY } from "../earth/constants.js";
import { polarFrameAt } from "../earth/icrf.js";
import type { State } from "../earth/vector.js";
import { opmWriter } from "../export/opm.js";
import { freeFlight } from "../orbit/free-flight.js";
import { nodalPeriod, type Orbit } from "../orbit/orbit.js";
import { catalog } from "../scenario/catalog.js";
import type { Scenario } from "../scenario/scenario.js";
import { spread, sumOver } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import { type Flown, meanOrbitLimitKm, modelCause, type Propagation, SHORTEN } from "./propagation.js";

/** For one constellation. A few seconds of work at most, unless one satellite alone needs more. */
const MOST_REVOLUTIONS = 12_000;
const MOST_SATELLITES = 100;

/** Free flight in the zonal field, from the text of the design's own OPMs. */
export function numericalPropagation(scenario: Scenario): Propagation {
  const { duration, satellites } = scenario;
  const span = { start: 0, end: duration };
  const write = opmWriter(scenario);
  const frame = polarFrameAt(scenario.epoch);
  const sample = new Set(sampleOf(scenario));
  const flown = [...catalog(scenario)]
    .filter(({ satellite }) => sample.has(satellite))
    .map(
      (entry): Flown => ({
        name: entry.satellite.name,
        catalogNumber: entry.number,
        slot: entry.satellite,
        fly: () => freeFlight(frame.fromIcrf(stateIn(write(entry))), span),
      }),
    );
  const note = `A sample of ${formatNumber(sample.size)} of the ${formatNumber(satellites.length)} satellites was flown, evenly picked from each constellation.`;
  return {
    flown,
    span,
    emptySlots: [],
    notes: sample.size < satellites.length ? [note] : [],
    decimals: 6,
    // The zonal model promises a metre for 30 days, and what rounding leaves grows in step with time.
    defaultLimitKm: (orbit) =>
      orbit.frozen ? 0.001 * Math.max(1, duration / (30 * DAY)) : meanOrbitLimitKm(orbit),
    cause,
  };
}

function cause(orbit: Orbit, errorKm: number): string {
  if (orbit.frozen) return `Rounding in the first state grows with time. ${SHORTEN}`;
  if (errorKm < 20 && orbit.model !== "kepler") {
    const remedy = orbit.ellipse ? "Raise `limitKm`." : 'Raise `limitKm`, or use `model: "zonal"`.';
    return `A real orbit always swings about a mean one, by up to 20 km. ${remedy}`;
  }
  return (
    modelCause(orbit, "zonal") ??
    'The j4 model leaves out the higher zonal terms, which add up over months. Use `model: "zonal"`, or shorten `duration`.'
  );
}

function sampleOf({ constellations, duration }: Scenario): Scenario["satellites"] {
  const forOneOfEach = sumOver(constellations, ({ orbit }) => duration / nodalPeriod(orbit));
  const room = LIMITS.revolutionsFlown / forOneOfEach;
  if (room < 1) {
    throw new RgtwError(
      `A numerical cross-check would fly ${formatNumber(Math.ceil(forOneOfEach))} revolutions, over the limit of ${formatNumber(LIMITS.revolutionsFlown)}.`,
      {
        remedy: `Use \`duration: "${Math.floor((room * duration) / DAY)}d"\` or less, or \`propagator: "sgp4"\`.`,
      },
    );
  }
  return constellations.flatMap(({ orbit, satellites }) => {
    const wanted = Math.ceil(MOST_REVOLUTIONS / (duration / nodalPeriod(orbit)));
    return spread(satellites, Math.min(MOST_SATELLITES, wanted, Math.floor(room)));
  });
}

function stateIn(opm: string): State<"icrf"> {
  const metres = (key: string): number => 1000 * Number(new RegExp(`^${key} = (\\S+)`, "m").exec(opm)?.[1]);
  return {
    position: { x: metres("X"), y: metres("Y"), z: metres("Z") },
    velocity: { x: metres("X_DOT"), y: metres("Y_DOT"), z: metres("Z_DOT") },
  };
}
