import type { RepeatRatio } from "../orbit/orbit.js";
import { altitudeKm, nodalPeriod, type RepeatingOrbit } from "../orbit/orbit.js";
import { trackSpacingKm } from "../scenario/describe.js";
import type { ConstellationDesign } from "../scenario/design.js";
import { workingOrbit } from "../scenario/resolve-orbit.js";
import { mayNotFreeze, resolveFrozen } from "../scenario/resolve-shape.js";
import { requireKnownKeys } from "../support/arguments.js";
import { gcd, round, toDegrees } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import {
  BAND_KEYS,
  type Band,
  checkBand,
  checkRange,
  isInBand,
  ratiosInBand,
  realOrbit,
  toInclination,
} from "./band.js";

export interface RepeatOrbit extends RepeatRatio {
  readonly altitudeKm: number;
  readonly inclinationDeg: number;
  readonly nodalPeriodS: number;
  readonly repeatPeriodS: number;
  /** At the equator, between neighbouring northward crossings. */
  readonly trackSpacingKm: number;
}

interface AtInclination {
  readonly inclinationDeg: ConstellationDesign["inclinationDeg"];
}

export interface RepeatOrbitOptions extends Band, AtInclination {}

/** A frozen orbit takes long enough to solve that a longer list is left with mean ones, wherever that is safe. */
const MOST_SOLVED = 200;

function solverFor(count: number): (mean: RepeatingOrbit) => RepeatingOrbit | undefined {
  return (mean) => (count <= MOST_SOLVED || mayNotFreeze(mean) ? realOrbit(mean) : mean);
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
  const { model = "j2" } = options;
  const inclination = toInclination(options.inclinationDeg);
  checkBand(options);
  const means = ratiosInBand(options, [inclination]).flatMap(
    (ratio) => workingOrbit({ model, inclination }, ratio) ?? [],
  );
  const solve = solverFor(means.length);
  const orbits = means.flatMap((mean) => solve(mean) ?? []).filter((orbit) => isInBand(orbit, options));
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
  const solve = solverFor((2 * maxDays) / days);
  const neighbour = (sign: Neighbour["sign"], q: number, m: number): Neighbour[] => {
    const ratio = { revolutions: revolutions * q ** m + sign * days, days: days * q ** m };
    const mean = ratio.revolutions >= 1 ? workingOrbit({ model, inclination }, ratio) : undefined;
    const orbit = mean && solve(mean);
    return orbit ? [{ sign, q, m, ...toRow(orbit) }] : [];
  };

  const isWhole = [revolutions, days].every((each) => Number.isInteger(each) && each >= 1);
  const found = isWhole ? neighbour(0, 1, 1) : [];
  if (found.length === 0) {
    const mean = isWhole && workingOrbit({ model, inclination }, { revolutions, days });
    // Only the zonal model can be at fault, and its refusal names the nearest inclinations that work.
    if (mean) resolveFrozen(mean, { inclinationDeg: options.inclinationDeg });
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
