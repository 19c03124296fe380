import { type Constellation, followingDelay } from "../constellation/constellation.js";
import { TURN } from "../earth/constants.js";
import { amplitudes } from "../orbit/circle.js";
import type { Orbit } from "../orbit/orbit.js";
import { round } from "../support/arithmetic.js";

/** Satellite k's Earth-fixed position in kilometres, t seconds after the epoch, with angles in radians. */
export interface Equations {
  readonly x: string;
  readonly y: string;
  readonly z: string;
  /** The definitions of any other symbols in them. */
  readonly where?: readonly string[];
}

/**
 * Eq. (33) with its numbers filled in, as in eq. (37). Other patterns have no one step from satellite to
 * satellite, so theirs keep each satellite's phase and node longitude as the symbols M_k and Ω_k.
 */
export function parametricEquations(constellation: Constellation): Equations {
  const { orbit, satellites } = constellation;
  const [first] = satellites;
  const shape = shapeEquations(orbit);
  if (shape) {
    const angles = `u = M_k + ${significant(orbit.phaseRate, 11)} t, λ = Ω_k - ${significant(orbit.earthRate, 11)} t`;
    return { x: "X cos λ - Y sin λ", y: "X sin λ + Y cos λ", z: "Z", where: [...shape, angles] };
  }
  const { A, B, C } = amplitudes(orbit);

  /** The angle u + sign × λ. */
  const angle = (sign: -1 | 0 | 1): string => {
    const rate = `${significant(orbit.phaseRate - sign * orbit.earthRate, 11)} t`;
    if (followingDelay(constellation) === undefined || !orbit.repeat)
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

/** The position in the frame that turns with the node, for an orbit that is not a circle. */
function shapeEquations({ radius, inclination, ellipse, frozen }: Orbit): string[] | undefined {
  const sum = (terms: readonly (readonly [metres: number, factor: string])[]): string =>
    terms
      .map(([metres, factor]) => term(round(metres / 1000, 4), factor))
      .join("")
      .replace(/^ \+ /, "")
      .replace(/^ - /, "-") || "0";
  if (frozen) {
    return (["x", "y", "z"] as const).map((axis) => {
      const terms = frozen.harmonics.flatMap(({ cosine, sine }, k) => {
        const multiple = `${k === 1 ? "" : k}u`;
        return [
          [cosine[axis], k === 0 ? "" : ` cos ${multiple}`] as const,
          [sine[axis], ` sin ${multiple}`] as const,
        ];
      });
      return `${axis.toUpperCase()} = ${sum(terms.filter(([metres]) => Math.abs(metres) >= 1))} + terms under 1 m`;
    });
  }
  if (!ellipse) return undefined;
  const { eccentricity: e, argumentOfPerigee: ω } = ellipse;
  const [a, b] = [radius, radius * Math.sqrt(1 - e * e)];
  const along = (towards: number, across: number): string =>
    sum([
      [a * towards, ` (cos E - ${e})`],
      [b * across, " sin E"],
    ]);
  return [
    `X = ${along(Math.cos(ω), -Math.sin(ω))}`,
    `Y = ${along(Math.sin(ω) * Math.cos(inclination), Math.cos(ω) * Math.cos(inclination))}`,
    `Z = ${along(Math.sin(ω) * Math.sin(inclination), Math.cos(ω) * Math.sin(inclination))}`,
    `E - ${e} sin E = u${term(-ω, "")}`,
  ];
}

function significant(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

function term(value: number, factor: string): string {
  return value === 0 ? "" : ` ${value < 0 ? "-" : "+"} ${significant(Math.abs(value), 11)}${factor}`;
}
