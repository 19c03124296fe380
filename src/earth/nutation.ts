import { toRadians } from "../support/arithmetic.js";

export const MILLIARCSECOND: number = toRadians(1 / 3_600_000);
export const SIN_OBLIQUITY: number = Math.sin(toRadians(23.4393));

/**
 * astronomy-engine stops after five terms of the IAU 2000 nutation. These are the next sixty, from tables 5.3a and 5.3b
 * of the IERS Conventions 2010: multiples of l, l′, F, D and Ω, then Δψ and Δε in milliarcseconds. They are needed because
 * a state flown about a pole that is 2 milliarcseconds from ours is a metre out after a month.
 */
const FURTHER_NUTATION: readonly (readonly [number, number, number, number, number, number, number])[] = [
  [0, 1, 2, -2, 2, -51.68, 22.44],
  [1, 0, 0, 0, 0, 71.12, -0.68],
  [0, 0, 2, 0, 1, -38.73, 20.07],
  [1, 0, 2, 0, 2, -30.15, 12.9],
  [0, 1, -2, 2, -2, -21.58, -9.59],
  [0, 0, 2, -2, 1, 12.82, -6.9],
  [1, 0, -2, 0, -2, -12.35, -5.33],
  [1, 0, 0, -2, 0, -15.7, -0.12],
  [1, 0, 0, 0, 1, 6.31, -3.32],
  [1, 0, 0, 0, -1, 5.8, 3.14],
  [1, 0, -2, -2, -2, 5.96, 2.55],
  [1, 0, 2, 0, 1, -5.16, 2.64],
  [2, 0, -2, 0, -1, -4.59, -2.42],
  [0, 0, 0, 2, 0, 6.34, -0.12],
  [0, 0, 2, 2, 2, -3.86, 1.65],
  [2, 0, 0, -2, 0, 4.77, 0.05],
  [0, 2, -2, 2, -2, -3.25, -1.39],
  [2, 0, 2, 0, 2, -3.1, 1.32],
  [1, 0, 2, -2, 2, 2.86, -1.23],
  [1, 0, -2, 0, -1, -2.04, -1.08],
  [2, 0, 0, 0, 0, 2.92, -0.06],
  [0, 0, 2, 0, 0, 2.59, -0.06],
  [0, 1, 0, 0, 1, -1.41, 0.86],
  [1, 0, 0, -2, -1, -1.52, -0.8],
  [0, 2, 2, -2, 2, -1.58, 0.69],
  [0, 0, 2, -2, 0, -2.18, -0.02],
  [1, 0, 0, -2, 1, -1.29, 0.7],
  [0, 1, 0, 0, -1, 1.27, 0.64],
  [0, 2, 0, 0, 0, 1.67, 0.02],
  [1, 0, -2, -2, -1, 1.02, 0.52],
  [1, 0, 2, 2, 2, -0.77, 0.33],
  [0, 1, 2, 0, 2, 0.76, -0.33],
  [2, 0, -2, 0, 0, 1.1, 0.01],
  [0, 0, 2, 2, 1, -0.66, 0.34],
  [0, 1, -2, 0, -2, 0.71, 0.31],
  [0, 0, 0, 2, 1, -0.63, 0.33],
  [1, 0, 2, -2, 1, 0.58, -0.3],
  [2, 0, 0, -2, -1, 0.58, 0.3],
  [2, 0, 2, -2, 2, 0.64, -0.28],
  [2, 0, 2, 0, 1, -0.54, 0.27],
  [0, 0, 0, 2, -1, 0.49, 0.27],
  [0, 1, -2, 2, -1, 0.48, 0.27],
  [1, 1, 0, -2, 0, -0.73, -0.01],
  [2, 0, 0, -2, 1, 0.41, -0.22],
  [1, 0, 0, 2, 0, 0.66, -0.02],
  [0, 1, 2, -2, 1, 0.36, -0.19],
  [1, -1, 0, 0, 0, 0.47, 0],
  [2, 0, -2, 0, -2, 0.31, 0.13],
  [0, 1, 0, -2, 0, -0.43, -0.01],
  [1, 0, 0, -1, 0, -0.4, -0.06],
  [3, 0, 2, 0, 2, -0.29, 0.12],
  [0, 0, 0, 1, 0, -0.42, 0],
  [1, -1, 2, 0, 2, -0.29, 0.12],
  [1, 1, -2, -2, -2, 0.28, 0.12],
  [1, 0, -2, 0, 0, 0.41, 0],
  [2, 0, 0, 0, -1, 0.23, 0.13],
  [0, 1, -2, -2, -2, 0.26, 0.11],
  [1, 1, 2, 0, 2, 0.25, -0.11],
  [2, 0, 0, 0, 1, 0.22, -0.11],
  [1, 1, 0, 0, 0, -0.34, 0],
];

/** How far those terms tip the pole, as a small rotation about the axes of date. */
export function furtherNutation(days: number): readonly [number, number, number] {
  const at = (degrees: number, degreesADay: number): number => toRadians(degrees + degreesADay * days);
  const l = at(134.9634, 13.06499295);
  const lSun = at(357.5291, 0.98560028);
  const F = at(93.2721, 13.22935024);
  const D = at(297.8502, 12.19074912);
  const Ω = at(125.0446, -0.05295376);
  let longitude = 0;
  let obliquity = 0;
  for (const [a, b, c, d, e, inLongitude, inObliquity] of FURTHER_NUTATION) {
    const argument = a * l + b * lSun + c * F + d * D + e * Ω;
    longitude += inLongitude * Math.sin(argument);
    obliquity += inObliquity * Math.cos(argument);
  }
  return [-obliquity * MILLIARCSECOND, longitude * SIN_OBLIQUITY * MILLIARCSECOND, 0];
}
