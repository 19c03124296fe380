// A band of altitudes, and the repeat ratios that may lie in it.
import { EARTH_RADIUS } from "../earth/constants.js";
import {
  altitudeKm,
  type Inclination,
  type Orbit,
  orbitAtRadius,
  type RepeatingOrbit,
  type RepeatRatio,
} from "../orbit/orbit.js";
import type { Model } from "../orbit/rates.js";
import type { ConstellationDesign } from "../scenario/design.js";
import { inclinationOf } from "../scenario/resolve-orbit.js";
import { usableFrozen } from "../scenario/resolve-shape.js";
import { gcd, toRadians } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatExact, formatNumber } from "../support/format.js";
import { LIMITS } from "../support/limits.js";

export type InclinationDeg = ConstellationDesign["inclinationDeg"];

export interface OrbitChoice extends RepeatRatio {
  readonly inclinationDeg: InclinationDeg;
}

export interface Band {
  /** The bottom of the band: the mean semi-major axis less the equator's radius. */
  readonly minAltitudeKm: number;
  /** The top of the band. */
  readonly maxAltitudeKm: number;
  /** The longest cycle. The default is 5. */
  readonly maxDays?: number | undefined;
  /** The default is `j2`. */
  readonly model?: Model | undefined;
}

export const BAND_KEYS = ["minAltitudeKm", "maxAltitudeKm", "maxDays", "model"] as const;
export const DEFAULT_MAX_DAYS = 5;
const MAX_RATIOS = 500_000;

export function checkRange(field: string, value: unknown, min: number, max: number, kind = "number"): void {
  if (
    typeof value === "number" &&
    value >= min &&
    value <= max &&
    (kind === "number" || Number.isInteger(value))
  )
    return;
  const remedy = `Use a ${kind} from ${formatExact(min)} to ${formatExact(max)}.`;
  const problem = typeof value === "number" ? "is out of range." : "is not a number.";
  throw new RgtwError(value === undefined ? "is missing." : problem, { field, value, remedy });
}

export function toInclination(inclinationDeg: InclinationDeg): Inclination {
  if (inclinationDeg === "sun-synchronous" || inclinationDeg === "critical")
    return inclinationOf(inclinationDeg);
  if (typeof inclinationDeg === "string") {
    const remedy = 'Use a number of degrees, "sun-synchronous" or "critical".';
    throw new RgtwError("is not allowed.", { field: "inclinationDeg", value: inclinationDeg, remedy });
  }
  checkRange("inclinationDeg", inclinationDeg, 0, 180);
  return toRadians(inclinationDeg);
}

export function checkBand({ minAltitudeKm, maxAltitudeKm, maxDays = DEFAULT_MAX_DAYS }: Band): void {
  checkRange("minAltitudeKm", minAltitudeKm, LIMITS.minAltitudeKm, LIMITS.maxAltitudeKm);
  if (maxAltitudeKm < minAltitudeKm) {
    throw new RgtwError(`is below the bottom of the band, ${minAltitudeKm}.`, {
      field: "maxAltitudeKm",
      value: maxAltitudeKm,
      remedy: "Give the lower altitude first.",
    });
  }
  checkRange("maxAltitudeKm", maxAltitudeKm, minAltitudeKm, LIMITS.maxAltitudeKm);
  checkRange("maxDays", maxDays, 1, LIMITS.repeatDays, "whole number");
}

/** The orbit that a design gets from this mean one, unless it would be refused. */
export function realOrbit(mean: RepeatingOrbit): RepeatingOrbit | undefined {
  return mean.model === "zonal" ? (usableFrozen(mean) as RepeatingOrbit | undefined) : mean;
}

export function isInBand(orbit: Orbit, { minAltitudeKm, maxAltitudeKm }: Band): boolean {
  return altitudeKm(orbit) >= minAltitudeKm && altitudeKm(orbit) <= maxAltitudeKm;
}

/** Every ratio in lowest terms that can be in the band at any of the inclinations, the shortest cycles first. */
export function ratiosInBand(band: Band, inclinations: readonly Inclination[]): RepeatRatio[] {
  const { minAltitudeKm, maxAltitudeKm, maxDays = DEFAULT_MAX_DAYS, model = "j2" } = band;
  const frequenciesAt = (altitude: number): number[] =>
    inclinations.map((inclination) => {
      const radius = EARTH_RADIUS + altitude * 1000;
      // Too high to be Sun-synchronous: the nearest thing is an orbit at 180°.
      const orbit =
        orbitAtRadius({ model, inclination }, radius) ??
        orbitAtRadius({ model, inclination: Math.PI }, radius);
      return orbit ? orbit.phaseRate / orbit.earthRate : 0;
    });
  const slowest = Math.min(...frequenciesAt(maxAltitudeKm));
  const fastest = Math.max(...frequenciesAt(minAltitudeKm));
  if (((fastest - slowest) * maxDays ** 2) / 2 > MAX_RATIOS) {
    const details = { field: "maxDays", value: maxDays, remedy: "Use fewer days, or a narrower band." };
    throw new RgtwError(`gives more than ${formatNumber(MAX_RATIOS)} ratios to try.`, details);
  }

  const ratios: RepeatRatio[] = [];
  for (let days = 1; days <= maxDays; days++) {
    const fewest = Math.max(1, Math.ceil(slowest * days - 1e-6));
    for (let revolutions = Math.floor(fastest * days + 1e-6); revolutions >= fewest; revolutions--)
      if (gcd(revolutions, days) === 1) ratios.push({ revolutions, days });
  }
  return ratios;
}
