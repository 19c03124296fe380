// The repeat cycles that fit SGP4's secular rates.

import type { SatRec } from "satellite.js";
import { DAY, EARTH_RADIUS } from "../earth/constants.js";
import { SIDEREAL_RATE } from "../earth/time.js";
import { ratesOf } from "../elements/propagate.js";
import type { RepeatRatio } from "../orbit/orbit.js";
import { round } from "../support/arithmetic.js";
import type { Cycle } from "./cycle.js";

/**
 * Revolutions a day by which an orbit may miss a cycle. It is 150 m of height at 620 km, where tracks are kept tightly,
 * and widens to 4 km for Molniya and 13 km when geostationary.
 */
const MARGIN = 4.7e-4;
/**
 * SGP4 stops at J4, and its node's rate differs from that of the `j2` and `zonal` models by up to this share in the
 * lowest equatorial orbit. Where the difference outgrows `MARGIN`, it falls off as cos⁴ of the inclination.
 */
const NODE_RATE_ERROR = 0.0075;
const LIKELY_ENOUGH = 0.1;

/** The shortest cycle that the orbit is on, and the one that it fits best if that is longer. */
export function cyclesOf(
  satrec: SatRec,
  maxDays: number,
): { shortest: Cycle; closer: Cycle | null } | undefined {
  const { phaseRate, nodeRate } = ratesOf(satrec);
  const earthRate = SIDEREAL_RATE - nodeRate;
  const frequency = phaseRate / earthRate;
  const missOf = ({ revolutions, days }: RepeatRatio): number => Math.abs(frequency - revolutions / days);
  const ratios = closerAndCloser(frequency, maxDays);

  // Fitted elements keep the speed along the track, so an error in the node's rate puts −cos i of it in the phase's.
  const cosine = Math.cos(satrec.inclo);
  const allowance = NODE_RATE_ERROR * cosine ** 4 * Math.abs((nodeRate * (frequency - cosine)) / earthRate);
  // The wider margin comes second, or a short cycle nearby could hide the one that fits.
  for (const margin of [MARGIN, MARGIN + allowance]) {
    const matches = ratios
      .filter((ratio) => missOf(ratio) <= margin)
      .map(
        ({ revolutions, days }): Cycle => ({
          revolutions,
          days,
          driftKmPerDay: round(
            (((phaseRate * days) / revolutions - earthRate) * DAY * EARTH_RADIUS) / 1000,
            3,
          ),
          couldBeChance: chanceOf(days, margin) > LIKELY_ENOUGH,
        }),
      );
    const [shortest, ...longer] = matches;
    if (shortest) return { shortest, closer: longer.at(-1) ?? null };
  }
  return undefined;
}

/** Each ratio that is nearer to the frequency than every shorter one. They are in lowest terms. */
function closerAndCloser(frequency: number, maxDays: number): RepeatRatio[] {
  const ratios: RepeatRatio[] = [];
  let least = Infinity;
  for (let days = 1; days <= maxDays; days++) {
    const revolutions = Math.round(frequency * days);
    const miss = Math.abs(frequency - revolutions / days);
    if (revolutions <= 0 || miss >= least) continue;
    ratios.push({ revolutions, days });
    least = miss;
  }
  return ratios;
}

/** The share of orbits that match a cycle of at most so many days: a unit holds 3n²/π² fractions of Farey order n. */
function chanceOf(days: number, margin: number): number {
  return (2 * margin * 3 * days * days) / Math.PI ** 2;
}
