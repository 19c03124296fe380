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

/** The shape of an elliptical mean orbit, whose perigee is held still. */
export interface Ellipse {
  readonly eccentricity: number;
  readonly argumentOfPerigee: number;
}

/** The part of a position that goes as the cosine and the sine of one multiple of `u`, in the node's frame. */
export interface Harmonic {
  readonly cosine: { readonly x: number; readonly y: number; readonly z: number };
  readonly sine: Harmonic["cosine"];
}

/** An orbit in metres, radians and seconds. It is a circle unless it has `ellipse` or `frozen`. */
export interface Orbit extends SecularRates {
  readonly model: Model;
  /** The mean semi-major axis. */
  readonly radius: number;
  readonly inclination: number;
  readonly sunSynchronous: boolean;
  /** The paper's ωq: how fast the Earth turns under the orbit's plane, rad/s. */
  readonly earthRate: number;
  /** Absent at a freely chosen altitude. */
  readonly repeat?: Repeat;
  readonly ellipse?: Ellipse;
  /** The zonal model's solution: its mean eccentricity, and its position as a Fourier series, from the constant term. */
  readonly frozen?: { readonly eccentricity: number; readonly harmonics: readonly Harmonic[] };
}

/** An orbit's size, tilt and rates, for choosing steps, drawing and estimating. A real satellite only keeps near them. */
export type NominalOrbit = Pick<Orbit, "radius" | "inclination" | "phaseRate" | "earthRate">;

export interface RepeatingOrbit extends Orbit {
  readonly repeat: Repeat;
}

/** Radians, or whatever angle keeps the node in step with the Sun. */
export type Inclination = number | "sun-synchronous";

/** Where the perigee stands still: 63.435°. */
export const CRITICAL_INCLINATION: number = Math.acos(Math.sqrt(1 / 5));

/** All of an orbit but its size. */
export interface OrbitKind {
  readonly model: Model;
  readonly inclination: Inclination;
  readonly ellipse?: Ellipse | undefined;
}

/** Eq. (35): no circular Sun-synchronous orbit is larger than this, m. */
const SUN_SYNCHRONOUS_MAX_RADIUS = 12_352_000;
const MAX_ITERATIONS = 100;

/** Eq. (8): the radius at which a two-body orbit repeats. */
export function keplerRadius({ revolutions, days }: RepeatRatio): number {
  return Math.cbrt(MU / ((EARTH_SPIN * revolutions) / days) ** 2);
}

/** The mean orbit of a given semi-major axis, or `undefined` if it is too high to be Sun-synchronous as asked. */
export function orbitAtRadius(kind: OrbitKind, radius: number): Orbit | undefined {
  const { model, inclination, ellipse } = kind;
  const sunSynchronous = inclination === "sun-synchronous";
  const cosine = cosInclination(kind, radius);
  if (cosine < -1) return undefined;
  const { phaseRate, nodeRate } = secularRates(model, radius, cosine, ellipse?.eccentricity);
  return {
    model,
    radius,
    inclination: sunSynchronous ? Math.acos(cosine) : inclination,
    sunSynchronous,
    phaseRate,
    nodeRate,
    earthRate: EARTH_SPIN - nodeRate,
    ...(ellipse && { ellipse }),
  };
}

/** Eq. (12), iterated to convergence. `undefined` if no mean orbit above the ground has this ratio. */
export function repeatOrbit(kind: OrbitKind, ratio: RepeatRatio): RepeatingOrbit | undefined {
  const frequency = ratio.revolutions / ratio.days;
  const eccentricity = kind.ellipse?.eccentricity ?? 0;
  let radius = keplerRadius(ratio);
  // Deep inside the Earth the perturbations are not small, and the iteration runs away.
  if (radius * (1 - eccentricity) < 0.9 * EARTH_RADIUS) return undefined;

  for (let step = Infinity, count = 0; Math.abs(step) > 1e-15 * radius && count < MAX_ITERATIONS; count++) {
    const cosine = Math.max(-1, cosInclination(kind, radius));
    const { phaseRate, nodeRate } = secularRates(kind.model, radius, cosine, eccentricity);
    step = radius * ((phaseRate / (frequency * (EARTH_SPIN - nodeRate))) ** (2 / 3) - 1);
    radius += step;
  }

  const orbit = orbitAtRadius(kind, radius);
  if (!orbit || perigeeAltitudeKm(orbit) < 0) return undefined;
  const repeat = {
    revolutions: ratio.revolutions,
    days: ratio.days,
    period: (TURN * ratio.days) / orbit.earthRate,
  };
  // Imposing the ratio removes the solver's last bit of error, which would add up over a long cycle.
  return { ...orbit, phaseRate: frequency * orbit.earthRate, repeat };
}

export function kindOf({ model, sunSynchronous, inclination, ellipse }: Orbit): OrbitKind {
  return { model, inclination: sunSynchronous ? "sun-synchronous" : inclination, ellipse };
}

/** Seconds from one ascending node to the next. */
export function nodalPeriod(orbit: NominalOrbit): number {
  return TURN / orbit.phaseRate;
}

/** The mean semi-major axis less the equator's radius. */
export function altitudeKm(orbit: NominalOrbit): number {
  return (orbit.radius - EARTH_RADIUS) / 1000;
}

/** The mean eccentricity, which under `zonal` is the frozen one. */
export function eccentricityOf(orbit: Orbit): number {
  return (orbit.ellipse ?? orbit.frozen)?.eccentricity ?? 0;
}

export function perigeeAltitudeKm(orbit: Orbit): number {
  return (orbit.radius * (1 - eccentricityOf(orbit)) - EARTH_RADIUS) / 1000;
}

export function apogeeAltitudeKm(orbit: Orbit): number {
  return (orbit.radius * (1 + eccentricityOf(orbit)) - EARTH_RADIUS) / 1000;
}

/** How fast a real satellite's perigee would turn under J2, though the design holds it still, rad/s. */
export function perigeeRate({ radius, inclination, ellipse }: Orbit): number {
  return ellipse ? secularRates("j2", radius, Math.cos(inclination), ellipse.eccentricity).perigeeRate : 0;
}

/** Below -1 when no inclination turns the node fast enough to follow the Sun. */
function cosInclination({ model, inclination, ellipse }: OrbitKind, radius: number): number {
  if (inclination !== "sun-synchronous") return Math.cos(inclination);
  const eccentricity = ellipse?.eccentricity ?? 0;
  // Eq. (35), with 7/2 for the misprinted 1/2. It is all `kepler` has, and a first guess for the others.
  let cosine = -((radius / SUN_SYNCHRONOUS_MAX_RADIUS) ** 3.5) * (1 - eccentricity ** 2) ** 2;
  if (model === "kepler" || cosine < -2) return cosine;
  // The node rate is within 1% of proportional to the cosine, so each pass gains two digits.
  for (let pass = 0; pass < 8; pass++) {
    cosine *= SUN_SYNCHRONOUS_NODE_RATE / secularRates(model, radius, cosine, eccentricity).nodeRate;
  }
  return cosine;
}
