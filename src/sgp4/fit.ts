import type { Satellite } from "../constellation/constellation.js";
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
import { type Omm, ommTime } from "../elements/omm.js";
import { type CatalogEntry, type CatalogOptions, catalog } from "../scenario/catalog.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { inTurn, round, toDegrees, toRadians } from "../support/arithmetic.js";
import { printable } from "../support/format.js";
import { lazyMap } from "../support/lazy.js";
import { type Fit, fitSatellite, isCircle } from "./fit-satellite.js";

/** A TLE's epoch counts in hundred-millionths of a day. */
const EPOCH_TICK = DAY / 1e8;
/** SGP4 adds the Sun and Moon from 225 minutes up; the margin allows for its own idea of the period. */
const NEAR_EARTH_RATE = TURN / (224 * 60);
/** Planes whose nodes are within this share one fit, which bounds the work for any number of satellites. */
const PLANES_ALIKE = toRadians(3);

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
  const fits = new Map<number | string, Fit>();

  return lazyMap(catalog(scenario, options), ({ satellite, name, number, designator }) => {
    const { orbit } = satellite;
    const node = satellite.nodeLongitude - orbit.earthRate * shift + sidereal;
    const phase = satellite.phase + orbit.phaseRate * shift;
    const ommOf = (fit: Fit, digits = 0): Omm => {
      const perigee = inTurn(fit.argumentOfPerigee, 4 + digits);
      return {
        OBJECT_NAME: printable(satellite.name),
        OBJECT_ID: designator,
        EPOCH,
        MEAN_MOTION: round(fit.meanMotion, 8 + digits),
        ECCENTRICITY: round(fit.eccentricity, 7 + digits),
        INCLINATION: round(toDegrees(fit.inclination), 4 + digits),
        RA_OF_ASC_NODE: inTurn(node + fit.nodeOffset, 4 + digits),
        ARG_OF_PERICENTER: perigee,
        MEAN_ANOMALY: inTurn(phase + fit.phaseOffset - toRadians(perigee), 4 + digits),
        EPHEMERIS_TYPE: 0,
        CLASSIFICATION_TYPE: "U",
        NORAD_CAT_ID: number,
        ELEMENT_SET_NO: 999,
        REV_AT_EPOCH: 0,
        BSTAR: 0,
        MEAN_MOTION_DOT: 0,
        MEAN_MOTION_DDOT: 0,
      };
    };
    const key = fitKey(satellite);
    const fit = fits.get(key) ?? fitSatellite(satellite, ommOf, scenario.epoch);
    fits.set(key, fit);
    return { satellite, name, number, designator, omm: ommOf(fit) };
  });
}

/** Near the Earth SGP4 treats every plane alike. Further out the Sun and Moon tell them apart, but only gradually. */
function fitKey({ orbit, constellation, plane, nodeLongitude }: Satellite): number | string {
  if (orbit.phaseRate > NEAR_EARTH_RATE) return constellation;
  return `${constellation}/${isCircle(orbit) ? plane : Math.round(nodeLongitude / PLANES_ALIKE)}`;
}

/** The nearest moment that a TLE can write. */
export function nearestTick(instant: Instant): Instant {
  const midnight = Math.floor(toUnix(instant) / DAY) * DAY;
  const ticks = Math.round((toUnix(instant) - midnight) / EPOCH_TICK);
  return ticks === 1e8
    ? instantFromUnix(midnight + DAY)
    : addSeconds(instantFromUnix(midnight), ticks * EPOCH_TICK);
}
