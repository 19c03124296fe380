// Made-up real satellites, and where satellite.js alone puts them.
import { eciToEcf, gstime, json2satrec, sgp4 } from "satellite.js";
import { createScenarioAsync, formatInstant } from "../../src/index.js";

export const EPOCH = "2027-03-01T12:00:00";

export function omm(name, number, fields = {}) {
  return {
    OBJECT_NAME: name,
    OBJECT_ID: "2027-001A",
    EPOCH: `${EPOCH}.000000`,
    MEAN_MOTION: 15.2,
    ECCENTRICITY: 0.0011,
    INCLINATION: 51.6,
    RA_OF_ASC_NODE: 40,
    ARG_OF_PERICENTER: 270,
    MEAN_ANOMALY: 10,
    NORAD_CAT_ID: number,
    BSTAR: 2e-4,
    MEAN_MOTION_DOT: 0,
    MEAN_MOTION_DDOT: 0,
    ...fields,
  };
}

export const KINDS = {
  low: {},
  eccentric: { MEAN_MOTION: 10, ECCENTRICITY: 0.25 },
  molniya: { MEAN_MOTION: 2.006, ECCENTRICITY: 0.72, INCLINATION: 63.4, MEAN_ANOMALY: 300 },
  transfer: { MEAN_MOTION: 2.27, ECCENTRICITY: 0.728, INCLINATION: 6 },
  geostationary: { MEAN_MOTION: 1.0027, ECCENTRICITY: 0.0002, INCLINATION: 0.03, BSTAR: 0 },
  decaying: { MEAN_MOTION: 16.35, BSTAR: 1.5e-3 },
};

export function fleetOf(records, more = {}) {
  return { texts: [{ file: "made-up.json", text: JSON.stringify(records) }], ...more };
}

export function scenarioWith(records, design = {}, overrides = {}) {
  return createScenarioAsync({ fleets: [fleetOf(records)], ...design }, overrides);
}

/** Earth-fixed metres by seconds after the scenario's start, or null where SGP4 fails. */
export function sgp4Of(record, scenario) {
  const satrec = json2satrec(record);
  const start = Date.parse(formatInstant(scenario.epoch));
  const age = (start - Date.parse(`${record.EPOCH}Z`)) / 1000;
  // A Julian date in one number is good to 40 µs, which is 2 cm of the Earth's turn.
  const julian = start / 86_400_000 + 2_440_587.5;
  return (time) => {
    const teme = sgp4(satrec, (age + time) / 60)?.position;
    if (!teme) return null;
    const { x, y, z } = eciToEcf(teme, gstime(julian + time / 86_400));
    return { x: 1000 * x, y: 1000 * y, z: 1000 * z };
  };
}
