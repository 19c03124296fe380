import { EARTH_RADIUS, EARTH_SPIN, MU, SUN_SYNCHRONOUS_NODE_RATE, TURN } from "../earth/constants.js";
import { type Model, type SecularRates, secularRates } from "./rates.js";

/** The ground track closes after `revolutions` (the paper's Np) in `days` (Nq) nodal days. */
export interface RepeatRatio {
  readonly revolutions: number;
  readonly days: number;
}

export interface Repeat extends RepeatRatio {
  /** The cycle in seconds. Nodal days are not 86,400 s long. */
  readonly period: number;
}

/** A circular mean orbit, in metres, radians and seconds. */
export interface Orbit extends SecularRates {
  readonly model: Model;
  readonly radius: number;
  readonly inclination: number;
  readonly sunSynchronous: boolean;
  /** The paper's ωq: how fast the Earth turns under the orbit's plane, rad/s. */
  readonly earthRate: number;
  /** Absent at a freely chosen altitude. */
  readonly repeat?: Repeat;
}

export interface RepeatingOrbit extends Orbit {
  readonly repeat: Repeat;
}

/** Radians, or whatever angle keeps the node in step with the Sun. */
export type Inclination = number | "sun-synchronous";

/** Eq. (35): no Sun-synchronous orbit is larger than this, m. */
const SUN_SYNCHRONOUS_MAX_RADIUS = 12_352_000;
const MAX_ITERATIONS = 100;

/** Eq. (8): the radius at which a two-body orbit repeats. */
export function keplerRadius({ revolutions, days }: RepeatRatio): number {
  return Math.cbrt(MU / ((EARTH_SPIN * revolutions) / days) ** 2);
}

/** The orbit of a given radius, or `undefined` if it is too high to be Sun-synchronous as asked. */
export function orbitAtRadius(model: Model, inclination: Inclination, radius: number): Orbit | undefined {
  const sunSynchronous = inclination === "sun-synchronous";
  const cosine = cosInclination(model, inclination, radius);
  if (cosine < -1) return undefined;
  const rates = secularRates(model, radius, cosine);
  return {
    model,
    radius,
    inclination: sunSynchronous ? Math.acos(cosine) : inclination,
    sunSynchronous,
    ...rates,
    earthRate: EARTH_SPIN - rates.nodeRate,
  };
}

/** Eq. (12), iterated to convergence. `undefined` if no orbit above the ground has this ratio and inclination. */
export function repeatOrbit(
  model: Model,
  inclination: Inclination,
  ratio: RepeatRatio,
): RepeatingOrbit | undefined {
  const frequency = ratio.revolutions / ratio.days;
  let radius = keplerRadius(ratio);
  // Deep inside the Earth the perturbations are not small, and the iteration runs away.
  if (radius < 0.9 * EARTH_RADIUS) return undefined;

  for (let step = Infinity, count = 0; Math.abs(step) > 1e-15 * radius && count < MAX_ITERATIONS; count++) {
    const cosine = Math.max(-1, cosInclination(model, inclination, radius));
    const { phaseRate, nodeRate } = secularRates(model, radius, cosine);
    step = radius * ((phaseRate / (frequency * (EARTH_SPIN - nodeRate))) ** (2 / 3) - 1);
    radius += step;
  }

  const orbit = orbitAtRadius(model, inclination, radius);
  if (!orbit || radius < EARTH_RADIUS) return undefined;
  const repeat = {
    revolutions: ratio.revolutions,
    days: ratio.days,
    period: (TURN * ratio.days) / orbit.earthRate,
  };
  // Imposing the ratio removes the solver's last bit of error, which would add up over a long cycle.
  return { ...orbit, phaseRate: frequency * orbit.earthRate, repeat };
}

/** Seconds from one ascending node to the next. */
export function nodalPeriod(orbit: Orbit): number {
  return TURN / orbit.phaseRate;
}

export function altitudeKm(orbit: Orbit): number {
  return (orbit.radius - EARTH_RADIUS) / 1000;
}

/** Below -1 when no inclination turns the node fast enough to follow the Sun. */
function cosInclination(model: Model, inclination: Inclination, radius: number): number {
  if (inclination !== "sun-synchronous") return Math.cos(inclination);
  // Eq. (35), with 7/2 for the misprinted 1/2. It is all `kepler` has, and a first guess for the others.
  let cosine = -((radius / SUN_SYNCHRONOUS_MAX_RADIUS) ** 3.5);
  if (model === "kepler" || cosine < -2) return cosine;
  // The node rate is within 1% of proportional to the cosine, so each pass gains two digits.
  for (let pass = 0; pass < 8; pass++) {
    cosine *= SUN_SYNCHRONOUS_NODE_RATE / secularRates(model, radius, cosine).nodeRate;
  }
  return cosine;
}
