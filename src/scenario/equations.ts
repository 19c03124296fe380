import type { Constellation } from "../constellation/constellation.js";
import { TURN } from "../earth/constants.js";
import { amplitudes } from "../orbit/closed-form.js";

/** Satellite k's Earth-fixed position in kilometres, t seconds after the epoch, with angles in radians. */
export interface Equations {
  readonly x: string;
  readonly y: string;
  readonly z: string;
}

/**
 * Eq. (33) with its numbers filled in, as in eq. (37). The other families have no one step from satellite to
 * satellite, so theirs keep each satellite's phase and node longitude as the symbols M_k and Ω_k.
 */
export function parametricEquations({ family, orbit, satellites }: Constellation): Equations {
  const [first] = satellites;
  const { A, B, C } = amplitudes(orbit);

  /** The angle u + sign × λ. */
  const angle = (sign: -1 | 0 | 1): string => {
    const rate = `${significant(orbit.phaseRate - sign * orbit.earthRate, 11)} t`;
    if (family !== "rgt-walker" || !orbit.repeat)
      return `[${rate} + M_k${[" - Ω_k", "", " + Ω_k"][sign + 1]}]`;
    const step = (-TURN * (orbit.repeat.revolutions - sign * orbit.repeat.days)) / satellites.length;
    return `[${rate}${term(step, " (k-1)")}${term(first.phase + sign * first.nodeLongitude, "")}]`;
  };
  const [a, b, c] = [A, B, C].map((metres) => (metres / 1000).toFixed(4));
  return {
    x: `${a} cos${angle(1)} + ${b} cos${angle(-1)}`,
    y: `${a} sin${angle(1)} - ${b} sin${angle(-1)}`,
    z: `${c} sin${angle(0)}`,
  };
}

function significant(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

function term(value: number, factor: string): string {
  return value === 0 ? "" : ` ${value < 0 ? "-" : "+"} ${significant(Math.abs(value), 11)}${factor}`;
}
