import { EARTH_RADIUS } from "../earth/constants.js";
import {
  altitudeKm,
  type Inclination,
  nodalPeriod,
  orbitAtRadius,
  type RepeatingOrbit,
  type RepeatRatio,
} from "../orbit/orbit.js";
import type { Model } from "../orbit/rates.js";
import { trackSpacingKm } from "../scenario/describe.js";
import type { ConstellationDesign } from "../scenario/design.js";
import { inclinationOf, workingOrbit } from "../scenario/resolve-orbit.js";
import { requireKnownKeys } from "../support/arguments.js";
import { gcd, round, toDegrees, toRadians } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import { LIMITS } from "../support/limits.js";

export interface RepeatOrbit extends RepeatRatio {
  readonly altitudeKm: number;
  readonly inclinationDeg: number;
  readonly nodalPeriodS: number;
  readonly repeatPeriodS: number;
  /** At the equator, between neighbouring northward crossings. */
  readonly trackSpacingKm: number;
}

export interface Band {
  readonly minAltitudeKm: number;
  readonly maxAltitudeKm: number;
  /** The longest cycle. The default is 5. */
  readonly maxDays?: number | undefined;
  /** The default is `j2`. */
  readonly model?: Model | undefined;
}

interface AtInclination {
  readonly inclinationDeg: ConstellationDesign["inclinationDeg"];
}

export interface RepeatOrbitOptions extends Band, AtInclination {}

export const BAND_KEYS = ["minAltitudeKm", "maxAltitudeKm", "maxDays", "model"] as const;
export const DEFAULT_MAX_DAYS = 5;
const MAX_RATIOS = 500_000;

export function checkRange(field: string, value: number, min: number, max: number, kind = "number"): void {
  if (
    typeof value === "number" &&
    value >= min &&
    value <= max &&
    (kind === "number" || Number.isInteger(value))
  )
    return;
  const remedy = `Use a ${kind} from ${formatNumber(min)} to ${formatNumber(max)}.`;
  throw new RgtwError(value === undefined ? "is missing." : "is out of range.", { field, value, remedy });
}

export function toInclination(inclinationDeg: AtInclination["inclinationDeg"]): Inclination {
  if (inclinationDeg === "sun-synchronous" || inclinationDeg === "critical")
    return inclinationOf(inclinationDeg);
  if (typeof inclinationDeg === "string") {
    const remedy = 'Use a number of degrees, "sun-synchronous" or "critical".';
    throw new RgtwError("is not allowed.", { field: "inclinationDeg", value: inclinationDeg, remedy });
  }
  checkRange("inclinationDeg", inclinationDeg, 0, 180);
  return toRadians(inclinationDeg);
}

/** Every repeat orbit in the band, the shortest cycles first. */
export function orbitsInBand(band: Band, inclination: Inclination): RepeatingOrbit[] {
  const { minAltitudeKm, maxAltitudeKm, maxDays = DEFAULT_MAX_DAYS, model = "j2" } = band;
  checkRange("minAltitudeKm", minAltitudeKm, LIMITS.minAltitudeKm, LIMITS.maxAltitudeKm);
  if (maxAltitudeKm < minAltitudeKm) {
    const details = {
      field: "maxAltitudeKm",
      value: maxAltitudeKm,
      remedy: "Give the lower altitude first.",
    };
    throw new RgtwError(`is below the bottom of the band, ${minAltitudeKm}.`, details);
  }
  checkRange("maxAltitudeKm", maxAltitudeKm, minAltitudeKm, LIMITS.maxAltitudeKm);
  checkRange("maxDays", maxDays, 1, LIMITS.repeatDays, "whole number");
  const frequencyAt = (altitude: number): number => {
    const radius = EARTH_RADIUS + altitude * 1000;
    // Too high to be Sun-synchronous: the nearest thing is an orbit at 180°.
    const orbit =
      orbitAtRadius({ model, inclination }, radius) ?? orbitAtRadius({ model, inclination: Math.PI }, radius);
    return orbit ? orbit.phaseRate / orbit.earthRate : 0;
  };
  const [slowest, fastest] = [frequencyAt(maxAltitudeKm), frequencyAt(minAltitudeKm)];
  if (((fastest - slowest) * maxDays ** 2) / 2 > MAX_RATIOS) {
    const details = { field: "maxDays", value: maxDays, remedy: "Use fewer days, or a narrower band." };
    throw new RgtwError(`gives more than ${formatNumber(MAX_RATIOS)} ratios to try.`, details);
  }

  const orbits: RepeatingOrbit[] = [];
  for (let days = 1; days <= maxDays; days++) {
    for (
      let revolutions = Math.ceil(fastest * days);
      revolutions >= Math.max(1, Math.floor(slowest * days));
      revolutions--
    ) {
      const orbit = workingOrbit({ model, inclination }, { revolutions, days });
      const isInBand = orbit && altitudeKm(orbit) >= minAltitudeKm && altitudeKm(orbit) <= maxAltitudeKm;
      if (isInBand) orbits.push(orbit);
    }
  }
  return orbits;
}

function toRow(orbit: RepeatingOrbit): RepeatOrbit {
  const { revolutions, days, period } = orbit.repeat;
  return {
    revolutions,
    days,
    altitudeKm: altitudeKm(orbit),
    inclinationDeg: round(toDegrees(orbit.inclination), 11),
    nodalPeriodS: nodalPeriod(orbit),
    repeatPeriodS: period,
    trackSpacingKm: trackSpacingKm(revolutions),
  };
}

/**
 * The repeat orbits in an altitude band, from the lowest up.
 *
 * @example
 * findRepeatOrbits({ minAltitudeKm: 690, maxAltitudeKm: 710, maxDays: 16, inclinationDeg: "sun-synchronous" });
 */
export function findRepeatOrbits(options: RepeatOrbitOptions): RepeatOrbit[] {
  requireKnownKeys(options, [...BAND_KEYS, "inclinationDeg"]);
  const orbits = orbitsInBand(options, toInclination(options.inclinationDeg));
  return orbits.map(toRow).sort((a, b) => a.altitudeKm - b.altitudeKm);
}

export interface NeighbourOptions extends AtInclination, Pick<Band, "model"> {
  /** With `days`, which is 1 by default, the principal frequency. */
  readonly revolutions: number;
  readonly days?: number | undefined;
  /** The longest cycle of a neighbour. The default is 30. */
  readonly maxDays?: number | undefined;
  /** The largest m. The default is 3. */
  readonly maxPower?: number | undefined;
}

/** The principal frequency plus `sign` / qᵐ. The principal orbit itself has the sign 0. */
export interface Neighbour extends RepeatOrbit {
  readonly sign: -1 | 0 | 1;
  readonly q: number;
  readonly m: number;
}

/**
 * Eq. (13) to (16): the ratios Np/Nq ± 1/qᵐ, which are in lowest terms and close in on the principal orbit.
 *
 * @example
 * findNeighbours({ revolutions: 15, inclinationDeg: 43 }); // includes 44/3 and 269/18
 */
export function findNeighbours(options: NeighbourOptions): Neighbour[] {
  requireKnownKeys(options, ["revolutions", "days", "inclinationDeg", "maxDays", "maxPower", "model"]);
  const { revolutions, days = 1, maxDays = 30, maxPower = 3, model = "j2" } = options;
  const inclination = toInclination(options.inclinationDeg);
  checkRange("maxDays", maxDays, 1, LIMITS.repeatDays, "whole number");
  checkRange("maxPower", maxPower, 1, 10, "whole number");
  const neighbour = (sign: Neighbour["sign"], q: number, m: number): Neighbour[] => {
    const ratio = { revolutions: revolutions * q ** m + sign * days, days: days * q ** m };
    const orbit = ratio.revolutions >= 1 ? workingOrbit({ model, inclination }, ratio) : undefined;
    return orbit ? [{ sign, q, m, ...toRow(orbit) }] : [];
  };

  const found =
    Number.isInteger(revolutions) && Number.isInteger(days) && days >= 1 ? neighbour(0, 1, 1) : [];
  if (found.length === 0) {
    const remedy = "Use whole numbers in lowest terms, and at most 16 revolutions a day, such as 15 or 29/2.";
    throw new RgtwError("is not a repeat orbit that works.", {
      value: `${revolutions}/${days}`,
      remedy,
    });
  }
  for (let m = 1; m <= maxPower; m++) {
    for (let q = 2; days * q ** m <= maxDays; q++) {
      if (gcd(days, q) === 1) found.push(...neighbour(1, q, m), ...neighbour(-1, q, m));
    }
  }
  return found.sort((a, b) => a.altitudeKm - b.altitudeKm);
}
