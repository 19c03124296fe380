import { json2satrec, type SatRec } from "satellite.js";
import { type CatalogEntry, type CatalogOptions, catalog } from "../design/catalog.js";
import { requireScenario } from "../design/require-scenario.js";
import type { Scenario } from "../design/scenario.js";
import { printable } from "../format.js";
import { modulo, round, toDegrees } from "../orbit/arithmetic.js";
import { DAY, TURN } from "../orbit/constants.js";
import type { Orbit } from "../orbit/orbit.js";
import {
  addSeconds,
  type Instant,
  instantFromUnix,
  SIDEREAL_RATE,
  secondsBetween,
  siderealAngle,
  toUnix,
} from "../orbit/time.js";
import { type Omm, ommTime } from "./omm.js";

/** A TLE's epoch counts in hundred-millionths of a day. */
export const EPOCH_TICK: number = DAY / 1e8;
/** SGP4 adds the Sun and Moon from 225 minutes up; the margin allows for its own idea of the period. */
const NEAR_EARTH_RATE = TURN / (224 * 60);

/**
 * SGP4 mean elements that follow the design, rounded as a TLE rounds them so that every format agrees.
 *
 * @example
 * const satrec = json2satrec({ ...fitElements(scenario)[0] });
 */
export function fitElements(scenario: Scenario, options: CatalogOptions = {}): Omm[] {
  return fitCatalog(scenario, options).map(({ omm }) => omm);
}

export interface FittedEntry extends CatalogEntry {
  readonly omm: Omm;
}

export function fitCatalog(scenario: Scenario, options: CatalogOptions = {}): FittedEntry[] {
  requireScenario(scenario);
  const epoch = nearestTick(scenario.epoch);
  const shift = secondsBetween(scenario.epoch, epoch);
  const sidereal = siderealAngle(scenario.epoch) + SIDEREAL_RATE * shift;
  const EPOCH = ommTime(epoch);
  const degrees = (angle: number): number => round(modulo(toDegrees(angle), 360), 4) % 360;
  const meanMotions = new Map<string, number>();

  return catalog(scenario, options).map((entry) => {
    const { satellite, number, designator } = entry;
    const { orbit, constellation, plane } = satellite;
    const elements = {
      OBJECT_NAME: printable(satellite.name),
      OBJECT_ID: designator,
      EPOCH,
      MEAN_MOTION: (orbit.phaseRate * DAY) / TURN,
      ECCENTRICITY: 0,
      INCLINATION: round(toDegrees(orbit.inclination), 4),
      RA_OF_ASC_NODE: degrees(satellite.nodeLongitude - orbit.earthRate * shift + sidereal),
      ARG_OF_PERICENTER: 0,
      MEAN_ANOMALY: degrees(satellite.phase + orbit.phaseRate * shift),
      EPHEMERIS_TYPE: 0 as const,
      CLASSIFICATION_TYPE: "U" as const,
      NORAD_CAT_ID: number,
      ELEMENT_SET_NO: 999,
      REV_AT_EPOCH: 0,
      BSTAR: 0,
      MEAN_MOTION_DOT: 0,
      MEAN_MOTION_DDOT: 0,
    };
    // Near the Earth SGP4's rates are the same in every plane; further out the Sun and Moon tell them apart.
    const key = orbit.phaseRate > NEAR_EARTH_RATE ? `${constellation}` : `${constellation}/${plane}`;
    elements.MEAN_MOTION = meanMotions.get(key) ?? fitMeanMotion(orbit, elements);
    meanMotions.set(key, elements.MEAN_MOTION);
    return { ...entry, omm: elements };
  });
}

/** The mean motion at which SGP4 moves along the track as fast as the design does. */
function fitMeanMotion(orbit: Orbit, guess: Omm): number {
  const cosine = Math.cos(orbit.inclination);
  // TEME turns under the Earth at the sidereal rate, which is not quite the Earth's spin.
  const wanted = orbit.phaseRate + (SIDEREAL_RATE - orbit.earthRate) * cosine;
  let meanMotion = guess.MEAN_MOTION;
  // The rate is within 1% of proportional to the mean motion, so each pass gains two digits or more.
  for (let pass = 0; pass < 6; pass++) {
    meanMotion *= wanted / alongTrackRate(json2satrec({ ...guess, MEAN_MOTION: meanMotion }), cosine);
  }
  return round(meanMotion, 8);
}

/** SGP4's secular ωp + Ω̇ cos i, rad/s. The lunisolar rates are zero near the Earth. */
function alongTrackRate(satrec: SatRec, cosine: number): number {
  const { mdot, argpdot, nodedot, dmdt, domdt, dnodt } = satrec;
  return (mdot + argpdot + dmdt + domdt + (nodedot + dnodt) * cosine) / 60;
}

function nearestTick(instant: Instant): Instant {
  const midnight = Math.floor(toUnix(instant) / DAY) * DAY;
  const ticks = Math.round((toUnix(instant) - midnight) / EPOCH_TICK);
  return ticks === 1e8
    ? instantFromUnix(midnight + DAY)
    : addSeconds(instantFromUnix(midnight), ticks * EPOCH_TICK);
}
