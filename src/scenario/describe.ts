import {
  type Constellation,
  type Family,
  followingDelay,
  type Satellite,
} from "../constellation/constellation.js";
import { closestApproach } from "../constellation/separation.js";
import {
  groundTrackCount,
  latitudeCrossings,
  type Pattern,
  walkerEquivalent,
} from "../constellation/structure.js";
import { DAY, EARTH_RADIUS, TURN } from "../earth/constants.js";
import { formatInstant, type Instant, siderealAngle, utcHours } from "../earth/time.js";
import {
  altitudeKm,
  apogeeAltitudeKm,
  eccentricityOf,
  nodalPeriod,
  perigeeAltitudeKm,
} from "../orbit/orbit.js";
import type { Model } from "../orbit/rates.js";
import { inTurn, modulo, round, toDegrees, wrapLongitudeDeg } from "../support/arithmetic.js";
import { formatLocalTime } from "../support/format.js";
import { type Equations, parametricEquations } from "./equations.js";
import { requireScenario } from "./require-scenario.js";
import { perigeeRateDegPerDay } from "./resolve-shape.js";
import type { Scenario } from "./scenario.js";

/** One satellite's mean elements at the epoch. */
export interface SatelliteDescription {
  readonly id: string;
  readonly name: string;
  readonly plane: number;
  /** Earth-fixed: the paper's Ω. */
  readonly nodeLongitudeDeg: number;
  /** From the mean equinox of date. */
  readonly raanDeg: number;
  /** The argument of latitude: the paper's M₀. */
  readonly phaseDeg: number;
  /** Mean local time of the ascending node. */
  readonly ltan: string;
}

/** `null` marks what does not apply, such as the repeat period at a free altitude. */
export interface ConstellationDescription {
  readonly name: string;
  readonly family: Family;
  readonly model: Model;
  readonly satellites: number;
  readonly revolutions: number | null;
  readonly days: number | null;
  readonly inclinationDeg: number;
  readonly sunSynchronous: boolean;
  readonly semiMajorAxisKm: number;
  /** The mean semi-major axis less the equator's radius. */
  readonly altitudeKm: number;
  /** Under `zonal`, the frozen one. */
  readonly eccentricity: number;
  readonly perigeeAltitudeKm: number;
  readonly apogeeAltitudeKm: number;
  readonly argumentOfPerigeeDeg: number | null;
  /** How fast a real satellite's perigee would turn, though the design holds it still. */
  readonly perigeeRateDegPerDay: number | null;
  readonly nodalPeriodS: number;
  readonly repeatPeriodS: number | null;
  readonly nodeRateDegPerDay: number;
  readonly planes: number;
  readonly groundTracks: number;
  /** At the equator, between neighbouring northward crossings of one track. */
  readonly trackSpacingKm: number | null;
  readonly pattern: Pattern | null;
  /** How many satellites cross a latitude northwards at once, and how often. */
  readonly crossingTogether: number | null;
  readonly crossingIntervalS: number | null;
  /** How long after one satellite the next passes over the same place. */
  readonly followingDelayS: number | null;
  /** The Walker delta pattern with the same slots, such as `24/8/4`. */
  readonly walker: string | null;
  readonly latticeFlower: { planes: number; satellitesPerPlane: number; phasing: number } | null;
  readonly minSeparationKm: number | null;
  readonly closestPair: readonly string[] | null;
  readonly equations: Equations;
  readonly elements: readonly SatelliteDescription[];
}

export interface Description {
  readonly name: string;
  readonly epoch: string;
  readonly durationS: number;
  readonly constellations: readonly ConstellationDescription[];
  readonly warnings: readonly string[];
}

/**
 * What a design comes to: size, periods, structure, closest approach, equations and each satellite's elements.
 *
 * @example
 * describeScenario(createScenario("43:24,44,3")).constellations[0].walker; // "24/8/4"
 */
export function describeScenario(scenario: Scenario): Description {
  requireScenario(scenario);
  const { name, epoch, duration, constellations, warnings } = scenario;
  return {
    name,
    epoch: formatInstant(epoch),
    durationS: duration,
    constellations: constellations.map((constellation) => ({
      ...summarise(constellation),
      elements: constellation.satellites.map(satelliteDescriber(epoch)),
    })),
    warnings,
  };
}

export function summarise(constellation: Constellation): Omit<ConstellationDescription, "elements"> {
  const { name, family, orbit, planes, satellites } = constellation;
  const walker = walkerEquivalent(constellation);
  const crossings = latitudeCrossings(constellation);
  const approach = closestApproach(constellation);
  return {
    name,
    family,
    model: orbit.model,
    satellites: satellites.length,
    revolutions: orbit.repeat?.revolutions ?? null,
    days: orbit.repeat?.days ?? null,
    inclinationDeg: round(toDegrees(orbit.inclination), 11),
    sunSynchronous: orbit.sunSynchronous,
    semiMajorAxisKm: orbit.radius / 1000,
    altitudeKm: altitudeKm(orbit),
    eccentricity: round(eccentricityOf(orbit), 12),
    perigeeAltitudeKm: perigeeAltitudeKm(orbit),
    apogeeAltitudeKm: apogeeAltitudeKm(orbit),
    argumentOfPerigeeDeg: orbit.ellipse ? inTurn(orbit.ellipse.argumentOfPerigee, 9) : null,
    perigeeRateDegPerDay: orbit.ellipse ? round(perigeeRateDegPerDay(orbit), 9) : null,
    nodalPeriodS: nodalPeriod(orbit),
    repeatPeriodS: orbit.repeat?.period ?? null,
    nodeRateDegPerDay: round(toDegrees(orbit.nodeRate) * DAY, 11),
    planes,
    groundTracks: groundTrackCount(constellation),
    trackSpacingKm: orbit.repeat ? trackSpacingKm(orbit.repeat.revolutions) : null,
    pattern: crossings?.pattern ?? null,
    crossingTogether: crossings?.together ?? null,
    crossingIntervalS: crossings?.interval ?? null,
    followingDelayS: followingDelay(constellation) ?? null,
    walker: walker ? `${walker.satellites}/${walker.planes}/${walker.phasing}` : null,
    latticeFlower: walker
      ? { planes, satellitesPerPlane: satellites.length / planes, phasing: modulo(-walker.phasing, planes) }
      : null,
    minSeparationKm: approach ? round(approach.distance / 1000, 6) : null,
    closestPair: approach?.between.map((satellite) => satellite.name) ?? null,
    equations: parametricEquations(constellation),
  };
}

export function trackSpacingKm(revolutions: number): number {
  return (TURN * EARTH_RADIUS) / revolutions / 1000;
}

function satelliteDescriber(epoch: Instant): (satellite: Satellite) => SatelliteDescription {
  const sidereal = siderealAngle(epoch);
  const hours = utcHours(epoch);
  return ({ id, name, plane, nodeLongitude, phase }) => {
    const longitude = toDegrees(nodeLongitude);
    return {
      id,
      name,
      plane,
      nodeLongitudeDeg: round(wrapLongitudeDeg(inTurn(nodeLongitude, 9)), 9),
      raanDeg: inTurn(nodeLongitude + sidereal, 9),
      phaseDeg: inTurn(phase, 9),
      ltan: formatLocalTime(hours + longitude / 15),
    };
  };
}
