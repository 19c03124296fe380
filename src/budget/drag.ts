import { AIR_LIMITS, meanAirDensity } from "../earth/air.js";
import { DAY, EARTH_RADIUS, EARTH_SPIN, MU, TROPICAL_YEAR, TURN } from "../earth/constants.js";
import { apogeeAltitudeKm, eccentricityOf, type Orbit, perigeeAltitudeKm } from "../orbit/orbit.js";
import type { SpacecraftDesign } from "../scenario/design.js";
import { formatNumber } from "../support/format.js";

export type Spacecraft = Readonly<Required<SpacecraftDesign>>;

export const SMALL_SATELLITE: Spacecraft = { massKg: 100, dragAreaM2: 1, dragCoefficient: 2.2 };

/** What it takes to hold a ground track against drag. Each figure is an estimate, or null with a `noDragReason`. */
export interface StationKeeping {
  /** How fast the semi-major axis falls, as the mean over a year. */
  readonly decayMPerDay: number | null;
  /** The time between the burns that keep the track in its dead band. */
  readonly burnIntervalDays: number | null;
  /** In m/s. */
  readonly deltaVPerBurnMS: number | null;
  /** In m/s. Burns that hold the inclination are left out. */
  readonly deltaVPerYearMS: number | null;
  /** With no burns, until the perigee is down to 200 km. It is also null past 100 years. */
  readonly lifetimeYears: number | null;
  readonly noDragReason: string | null;
}

/** What drag needs of an orbit. `radius` is the semi-major axis. */
export interface OrbitShape {
  readonly radius: number;
  readonly eccentricity: number;
  readonly inclination: number;
}

export function shapeOf(orbit: Orbit): OrbitShape {
  return { radius: orbit.radius, eccentricity: eccentricityOf(orbit), inclination: orbit.inclination };
}

const POINTS_ROUND_ORBIT = 32;

/**
 * How fast drag lowers the semi-major axis, in m/s, and the eccentricity, in a second. They are Gauss's equations for a
 * force along the track, averaged over the eccentric anomaly; the first is (a² / μ) ρ (Cd A / m) v³.
 */
function decayRates(
  { radius: a, eccentricity: e, inclination }: OrbitShape,
  { massKg, dragAreaM2, dragCoefficient }: Spacecraft,
  f107: number,
): { radius: number; eccentricity: number } {
  const rates = { radius: 0, eccentricity: 0 };
  for (let point = 0; point < POINTS_ROUND_ORBIT; point++) {
    const cosAnomaly = Math.cos((TURN * point) / POINTS_ROUND_ORBIT);
    const r = a * (1 - e * cosAnomaly);
    const speed = Math.sqrt(MU * (2 / r - 1 / a));
    // The air turns with the Earth, so it follows a prograde satellite.
    const airspeed = speed - EARTH_SPIN * r * Math.cos(inclination);
    const density = meanAirDensity((r - EARTH_RADIUS) / 1000, inclination, f107);
    const twiceDrag = (density * airspeed ** 2 * dragCoefficient * dragAreaM2) / massKg;
    rates.radius += (twiceDrag * speed * a * r) / MU / POINTS_ROUND_ORBIT;
    rates.eccentricity += (twiceDrag * (1 - e * e) * cosAnomaly) / speed / POINTS_ROUND_ORBIT;
  }
  return rates;
}

/** Metres of the semi-major axis: a small part of the height over which the density doubles. */
const DECAY_STEP = 4000;
export const LONGEST_WAIT_YEARS = 100;

/** The years in which drag brings the perigee down to the foot of the density table, by the midpoint rule. */
export function yearsToFall(start: OrbitShape, spacecraft: Spacecraft, f107: number): number {
  const floor = EARTH_RADIUS + 1000 * AIR_LIMITS.minAltitudeKm;
  const lowered = (from: OrbitShape, step: number, rates: ReturnType<typeof decayRates>): OrbitShape => ({
    ...from,
    radius: from.radius - step,
    eccentricity: Math.max(0, from.eccentricity - (step * rates.eccentricity) / rates.radius),
  });
  let [shape, years] = [start, 0];
  while (years <= LONGEST_WAIT_YEARS) {
    const room = shape.radius * (1 - shape.eccentricity) - floor;
    if (room < 1) return years;
    const step = Math.min(DECAY_STEP, room);
    const rates = decayRates(lowered(shape, step / 2, decayRates(shape, spacecraft, f107)), spacecraft, f107);
    shape = lowered(shape, step, rates);
    years += step / rates.radius / TROPICAL_YEAR;
  }
  return Infinity;
}

/** An estimate, to four figures. */
export function estimate(value: number): number {
  return Number(value.toPrecision(4));
}

function whyNoEstimate(orbit: Orbit): string | undefined {
  const { minAltitudeKm: floor, maxAltitudeKm: ceiling } = AIR_LIMITS;
  const [perigee, apogee] = [Math.round(perigeeAltitudeKm(orbit)), Math.round(apogeeAltitudeKm(orbit))];
  const km = (altitude: number): string => `${formatNumber(altitude)} km`;
  if (perigee > ceiling)
    return `The orbit stays above ${km(ceiling)}, where the density table ends and other forces move the track more than drag.`;
  if (perigee < floor)
    return `The orbit comes down to ${km(perigee)}. The density table starts at ${km(floor)}, below which a satellite falls within days.`;
  if (apogee > ceiling)
    return `The orbit rises from ${km(perigee)} to ${km(apogee)}, and the estimate holds only for one that stays below ${km(ceiling)}.`;
  return undefined;
}

export function stationKeepingOf(
  orbit: Orbit,
  spacecraft: Spacecraft,
  f107: number,
  deadBandKm: number,
): StationKeeping {
  const noDragReason = whyNoEstimate(orbit);
  if (noDragReason)
    return {
      decayMPerDay: null,
      burnIntervalDays: null,
      deltaVPerBurnMS: null,
      deltaVPerYearMS: null,
      lifetimeYears: null,
      noDragReason,
    };
  const decay = decayRates(shapeOf(orbit), spacecraft, f107).radius;
  const lifetime = yearsToFall(shapeOf(orbit), spacecraft, f107);
  // Decay bends the track east along a parabola. Each burn, at the band's east edge, sends it just to the west one.
  const interval =
    4 * Math.sqrt((2 * 1000 * deadBandKm * orbit.radius) / (3 * EARTH_SPIN * EARTH_RADIUS * decay));
  const acceleration = (Math.sqrt(MU / orbit.radius ** 3) * decay) / 2;
  return {
    decayMPerDay: estimate(decay * DAY),
    burnIntervalDays: estimate(interval / DAY),
    deltaVPerBurnMS: estimate(acceleration * interval),
    deltaVPerYearMS: estimate(acceleration * TROPICAL_YEAR),
    lifetimeYears: lifetime <= LONGEST_WAIT_YEARS ? estimate(lifetime) : null,
    noDragReason: null,
  };
}
