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
  readonly noDragReason: string | null;
}

const POINTS_ROUND_ORBIT = 32;

/** How fast drag lowers the semi-major axis, in m/s: (a² / μ) ρ (Cd A / m) v³, averaged over the eccentric anomaly. */
function decayRate(orbit: Orbit, { massKg, dragAreaM2, dragCoefficient }: Spacecraft, f107: number): number {
  const { radius: a, inclination } = orbit;
  const e = eccentricityOf(orbit);
  let total = 0;
  for (let point = 0; point < POINTS_ROUND_ORBIT; point++) {
    const r = a * (1 - e * Math.cos((TURN * point) / POINTS_ROUND_ORBIT));
    const speed = Math.sqrt(MU * (2 / r - 1 / a));
    // The air turns with the Earth, so it follows a prograde satellite.
    const airspeed = speed - EARTH_SPIN * r * Math.cos(inclination);
    const density = meanAirDensity((r - EARTH_RADIUS) / 1000, inclination, f107);
    total += density * airspeed ** 2 * speed * (r / a);
  }
  return (((a * a) / MU) * ((dragCoefficient * dragAreaM2) / massKg) * total) / POINTS_ROUND_ORBIT;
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
      noDragReason,
    };
  const decay = decayRate(orbit, spacecraft, f107);
  // Decay bends the track east along a parabola. Each burn, at the band's east edge, sends it just to the west one.
  const interval =
    4 * Math.sqrt((2 * 1000 * deadBandKm * orbit.radius) / (3 * EARTH_SPIN * EARTH_RADIUS * decay));
  const acceleration = (Math.sqrt(MU / orbit.radius ** 3) * decay) / 2;
  const figure = (value: number): number => Number(value.toPrecision(4));
  return {
    decayMPerDay: figure(decay * DAY),
    burnIntervalDays: figure(interval / DAY),
    deltaVPerBurnMS: figure(acceleration * interval),
    deltaVPerYearMS: figure(acceleration * TROPICAL_YEAR),
    noDragReason: null,
  };
}
