import { toRadians } from "../support/arithmetic.js";
import { ALTITUDES_KM, DENSITIES, INCLINATIONS_DEG, SOLAR_FLUXES } from "./air-table.js";

/** Where {@link meanAirDensity} holds. */
export const AIR_LIMITS = {
  minAltitudeKm: Math.min(...ALTITUDES_KM),
  maxAltitudeKm: Math.max(...ALTITUDES_KM),
  minF107: Math.min(...SOLAR_FLUXES),
  maxF107: Math.max(...SOLAR_FLUXES),
} as const;

// The ground falls away under an orbit as the square of the sine of latitude, whichever way the orbit turns.
const TILTS = INCLINATIONS_DEG.map((degrees) => Math.sin(toRadians(degrees)) ** 2);
const LOG_FLUXES = SOLAR_FLUXES.map(Math.log);

/** Linear interpolation between the two of the rising `knots` that lie round `at`. */
function interpolate(knots: readonly number[], at: number, valueAt: (index: number) => number): number {
  const index = Math.max(
    0,
    knots.slice(0, -1).findLastIndex((knot) => knot <= at),
  );
  const [low = NaN, high = NaN] = knots.slice(index);
  const share = (at - low) / (high - low);
  return (1 - share) * valueAt(index) + share * valueAt(index + 1);
}

/** The air's density in kg/m³, as the mean round a circular orbit and over a year. It is interpolated in its logarithm. */
export function meanAirDensity(altitudeKm: number, inclination: number, f107: number): number {
  return Math.exp(
    interpolate(TILTS, Math.sin(inclination) ** 2, (tilt) =>
      interpolate(LOG_FLUXES, Math.log(f107), (flux) =>
        interpolate(ALTITUDES_KM, altitudeKm, (level) => Math.log(DENSITIES[tilt]?.[flux]?.[level] ?? NaN)),
      ),
    ),
  );
}
