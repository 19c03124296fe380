import { json2satrec, type SatRec } from "satellite.js";
import { DAY, TURN } from "../earth/constants.js";
import {
  addSeconds,
  type Instant,
  instantFromUnix,
  SIDEREAL_RATE,
  secondsBetween,
  siderealAngle,
  toUnix,
} from "../earth/time.js";
import type { Orbit } from "../orbit/orbit.js";
import { type CatalogEntry, type CatalogOptions, catalog } from "../scenario/catalog.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { inTurn, round, toDegrees } from "../support/arithmetic.js";
import { printable } from "../support/format.js";
import { lazyMap } from "../support/lazy.js";
import { type Omm, ommTime } from "./omm.js";

/** A TLE's epoch counts in hundred-millionths of a day. */
const EPOCH_TICK = DAY / 1e8;
/** SGP4 adds the Sun and Moon from 225 minutes up; the margin allows for its own idea of the period. */
const NEAR_EARTH_RATE = TURN / (224 * 60);

/**
 * SGP4 mean elements that follow the design, rounded as a TLE rounds them so that every format agrees.
 *
 * @example
 * const satrecs = fitElements(scenario).map((omm) => json2satrec(omm));
 */
export function fitElements(scenario: Scenario, options: CatalogOptions = {}): Omm[] {
  return Array.from(fitCatalog(scenario, options), ({ omm }) => omm);
}

export interface FittedEntry extends CatalogEntry {
  readonly omm: Omm;
}

export function fitCatalog(scenario: Scenario, options: CatalogOptions = {}): Iterable<FittedEntry> {
  requireScenario(scenario);
  const epoch = nearestTick(scenario.epoch);
  const shift = secondsBetween(scenario.epoch, epoch);
  const sidereal = siderealAngle(scenario.epoch) + SIDEREAL_RATE * shift;
  const EPOCH = ommTime(epoch);
  const meanMotions = new Map<number | string, number>();

  return lazyMap(catalog(scenario, options), ({ satellite, name, number, designator }) => {
    const { orbit, constellation, plane } = satellite;
    const elements = {
      OBJECT_NAME: printable(satellite.name),
      OBJECT_ID: designator,
      EPOCH,
      MEAN_MOTION: (orbit.phaseRate * DAY) / TURN,
      ECCENTRICITY: 0,
      INCLINATION: round(toDegrees(orbit.inclination), 4),
      RA_OF_ASC_NODE: inTurn(satellite.nodeLongitude - orbit.earthRate * shift + sidereal, 4),
      ARG_OF_PERICENTER: 0,
      MEAN_ANOMALY: inTurn(satellite.phase + orbit.phaseRate * shift, 4),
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
    const key = orbit.phaseRate > NEAR_EARTH_RATE ? constellation : `${constellation}/${plane}`;
    elements.MEAN_MOTION = meanMotions.get(key) ?? fitMeanMotion(orbit, elements);
    meanMotions.set(key, elements.MEAN_MOTION);
    return { satellite, name, number, designator, omm: elements };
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

/** The nearest moment that a TLE can write. */
export function nearestTick(instant: Instant): Instant {
  const midnight = Math.floor(toUnix(instant) / DAY) * DAY;
  const ticks = Math.round((toUnix(instant) - midnight) / EPOCH_TICK);
  return ticks === 1e8
    ? instantFromUnix(midnight + DAY)
    : addSeconds(instantFromUnix(midnight), ticks * EPOCH_TICK);
}
