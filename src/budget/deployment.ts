// What it takes to get from a launch to the design's places.
import type { Constellation } from "../constellation/constellation.js";
import { planesOf } from "../constellation/plane.js";
import { AIR_LIMITS } from "../earth/air.js";
import { DAY, EARTH_RADIUS, MU, TROPICAL_YEAR, TURN } from "../earth/constants.js";
import { secularRates } from "../orbit/rates.js";
import { modulo } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatDuration, formatNumber } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import {
  estimate,
  LONGEST_WAIT_YEARS,
  type OrbitShape,
  type Spacecraft,
  shapeOf,
  yearsToFall,
} from "./drag.js";

export interface DeploymentPlan {
  /** The time in which each plane's satellites spread from one release point. */
  readonly phasingDays: number;
  /** Where one launch leaves every satellite, or null if each plane has its own launch. */
  readonly parkingAltitudeKm: number | null;
}

export interface Deployment extends DeploymentPlan {
  /** In m/s, out and back, for the satellite that has furthest to go from the best release point. */
  readonly phasingDeltaVMS: number;
  /** From filling the first plane to filling the last. It is null with no parking orbit, and past 100 years. */
  readonly driftDays: number | null;
  /** In m/s, for each satellite's transfer from the parking orbit. */
  readonly driftDeltaVMS: number | null;
}

type Warn = (warning: string) => void;

const MOST_PHASING_DAYS = 3650;
/** Of the orbital rate. The cost of a faster drift is more than a few percent from the linear formula. */
const FASTEST_DRIFT = 0.03;
/** A wait of more than this is most of a small satellite's life. */
const LONG_WAIT_YEARS = 3;

export function checkPlan({ phasingDays, parkingAltitudeKm }: DeploymentPlan): void {
  if (!(Number.isFinite(phasingDays) && phasingDays >= 1 && phasingDays <= MOST_PHASING_DAYS)) {
    const remedy = `Give the days, from 1 to ${formatNumber(MOST_PHASING_DAYS)}.`;
    throw new RgtwError("is out of range.", { field: "phasingDays", value: phasingDays, remedy });
  }
  const { minAltitudeKm: low, maxAltitudeKm: high } = LIMITS;
  const value = parkingAltitudeKm;
  if (value !== null && !(Number.isFinite(value) && value >= low && value <= high)) {
    const remedy = `Give the kilometres above the equator, from ${low} to ${formatNumber(high)}.`;
    throw new RgtwError("is out of range.", { field: "parkingAltitudeKm", value, remedy });
  }
}

export function deploymentOf(
  constellation: Constellation,
  plan: DeploymentPlan,
  { spacecraft, f107, warn }: { spacecraft: Spacecraft; f107: number; warn: Warn },
): Deployment {
  const { name, orbit } = constellation;
  const planes = planesOf(constellation);
  const shape = shapeOf(orbit);
  const furthest = planes.reduce(
    (most, { satellites }) => Math.max(most, spanOf(satellites.map(({ phase }) => phase)) / 2),
    0,
  );
  const driftRate = furthest / (plan.phasingDays * DAY);
  for (const problem of phasingProblems(shape, driftRate))
    warn(
      `${name} cannot be spread in ${formatDuration(plan.phasingDays * DAY)} at the Δv given: ${problem}. Raise \`phasingDays\`.`,
    );
  const phasing = { ...plan, phasingDeltaVMS: estimate(phasingDeltaV(shape, driftRate)) };
  if (plan.parkingAltitudeKm === null) return { ...phasing, driftDays: null, driftDeltaVMS: null };

  const parking = { ...shape, radius: EARTH_RADIUS + 1000 * plan.parkingAltitudeKm, eccentricity: 0 };
  const span = spanOf(planes.map(({ nodeLongitude }) => nodeLongitude));
  // On the equator every node names the same plane.
  const hasPlanesToFill = planes.length > 1 && Math.sin(shape.inclination) > 1e-9;
  const wait = hasPlanesToFill ? span / Math.abs(nodeRateOf(parking) - nodeRateOf(shape)) : 0;
  const years = wait / TROPICAL_YEAR;
  if (years > LONG_WAIT_YEARS) warn(slowDriftWarning(name, shape, years));
  const lifetime =
    plan.parkingAltitudeKm > AIR_LIMITS.maxAltitudeKm ? Infinity : yearsToFall(parking, spacecraft, f107);
  if (lifetime < years && years <= LONGEST_WAIT_YEARS) {
    const within =
      lifetime > 0 ? `in ${formatNumber(Math.ceil((lifetime * TROPICAL_YEAR) / DAY))} days` : "within days";
    warn(
      `${name}'s parking orbit decays ${within}, before the wait is over. Burns that hold it are not counted. Raise \`parkingAltitudeKm\`.`,
    );
  }
  return {
    ...phasing,
    driftDays: years <= LONGEST_WAIT_YEARS ? estimate(wait / DAY) : null,
    driftDeltaVMS: estimate(transferDeltaV(parking.radius, shape)),
  };
}

/** The shortest arc that holds all these angles: a turn, less their widest gap. */
function spanOf(angles: readonly number[]): number {
  const sorted = Float64Array.from(angles, (angle) => modulo(angle, TURN)).sort();
  const unwrapped = (sorted.at(-1) ?? 0) - (sorted[0] ?? 0);
  return sorted.reduce(
    (least, angle, index) => Math.min(least, TURN - (angle - (sorted[index - 1] ?? angle))),
    unwrapped,
  );
}

/** 2 a Δθ / (3 t), for starting a drift and stopping it. On an ellipse the burns are at the perigee, where they do more. */
function phasingDeltaV({ radius, eccentricity }: OrbitShape, driftRate: number): number {
  return ((2 * radius * driftRate) / 3) * Math.sqrt((1 - eccentricity) / (1 + eccentricity));
}

function phasingProblems({ radius, eccentricity }: OrbitShape, driftRate: number): string[] {
  const share = driftRate / Math.sqrt(MU / radius ** 3);
  if (share > FASTEST_DRIFT) return ["the formula holds only for a drift over many revolutions"];
  // To gain on the others a satellite burns backwards, which lowers the far side of its orbit.
  const room = radius * (1 + eccentricity) - EARTH_RADIUS - 1000 * AIR_LIMITS.minAltitudeKm;
  const isTooLow = room > 0 && (4 * share * radius) / 3 > room;
  return isTooLow ? [`the satellites that go ahead would dip below ${AIR_LIMITS.minAltitudeKm} km`] : [];
}

/** The real Earth turns the planes, whatever the design's model. */
function nodeRateOf({ radius, eccentricity, inclination }: OrbitShape): number {
  return secularRates("j4", radius, Math.cos(inclination), eccentricity).nodeRate;
}

/** Hohmann's two burns, from a circle to the orbit's apogee. */
function transferDeltaV(from: number, { radius, eccentricity }: OrbitShape): number {
  const speed = (at: number, axis: number): number => Math.sqrt(MU * (2 / at - 1 / axis));
  const apogee = radius * (1 + eccentricity);
  const transfer = (from + apogee) / 2;
  return (
    Math.abs(speed(from, transfer) - speed(from, from)) +
    Math.abs(speed(apogee, radius) - speed(apogee, transfer))
  );
}

function slowDriftWarning(name: string, { inclination }: OrbitShape, years: number): string {
  const time = years > LONGEST_WAIT_YEARS ? `over ${LONGEST_WAIT_YEARS}` : formatNumber(years, 1);
  const remedy =
    Math.abs(Math.cos(inclination)) < 0.2
      ? "Near 90° the nodes hardly drift at any altitude, so each plane needs its own launch."
      : "Set `parkingAltitudeKm` further from the orbit's own altitude, or use more launches.";
  return `One launch would take ${time} years to fill the planes of ${name}. ${remedy}`;
}
