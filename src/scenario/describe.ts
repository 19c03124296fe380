import { type Constellation, type Family, followingDelay } from "../constellation/constellation.js";
import { closestApproach } from "../constellation/separation.js";
import {
  groundTrackCount,
  latitudeCrossings,
  type Pattern,
  trackLeaders,
  walkerEquivalent,
} from "../constellation/structure.js";
import { DAY, EARTH_RADIUS, TURN } from "../earth/constants.js";
import { formatInstant } from "../earth/time.js";
import {
  altitudeKm,
  apogeeAltitudeKm,
  eccentricityOf,
  nodalPeriod,
  perigeeAltitudeKm,
} from "../orbit/orbit.js";
import type { Model } from "../orbit/rates.js";
import { crossingLongitude } from "../orbit/relative-orbit.js";
import { inTurn, modulo, round, toDegrees } from "../support/arithmetic.js";
import { type Angles, anglesAt } from "./angles.js";
import { describeFleet, type FleetDescription } from "./describe-fleet.js";
import { type Equations, parametricEquations } from "./equations.js";
import { requireScenario } from "./require-scenario.js";
import { perigeeRateDegPerDay } from "./resolve-shape.js";
import type { Scenario } from "./scenario.js";

/** One satellite's mean elements at the start. */
export interface SatelliteDescription extends Angles {
  readonly id: string;
  readonly name: string;
  readonly plane: number;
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
  /** For an orbit that repeats in one revolution, the longitudes at which each ground track crosses the equator. */
  readonly equatorCrossings: readonly { northwardDeg: number; southwardDeg: number }[] | null;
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
  /** The start, at which the elements hold and from which the equations count. */
  readonly epoch: string;
  /** The moment for which the design itself gives its nodes and phases. Without a `start` it is the same. */
  readonly designEpoch: string;
  readonly durationS: number;
  readonly constellations: readonly ConstellationDescription[];
  readonly fleets: readonly FleetDescription[];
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
  const { name, epoch, duration, constellations, fleets, design, warnings } = scenario;
  const anglesOf = anglesAt(epoch);
  return {
    name,
    epoch: formatInstant(epoch),
    designEpoch: design.epoch ?? formatInstant(epoch),
    durationS: duration,
    constellations: constellations.map((constellation) => ({
      ...summarise(constellation),
      elements: constellation.satellites.map(({ id, name, plane, nodeLongitude, phase }) => ({
        id,
        name,
        plane,
        ...anglesOf(nodeLongitude, phase),
      })),
    })),
    fleets: fleets.map((fleet) => describeFleet(fleet, epoch, duration)),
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
    equatorCrossings:
      orbit.repeat?.revolutions === 1
        ? trackLeaders(constellation).map((leader) => ({
            northwardDeg: round(toDegrees(crossingLongitude(leader, "northward")), 6),
            southwardDeg: round(toDegrees(crossingLongitude(leader, "southward")), 6),
          }))
        : null,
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
