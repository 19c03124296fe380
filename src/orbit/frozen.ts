// The zonal model. A field that is symmetric about the pole has an exactly periodic, nearly circular orbit.
import { EARTH_SPIN, MU, SUN_SYNCHRONOUS_NODE_RATE, TURN } from "../earth/constants.js";
import { zonalAccelerationInto } from "../earth/gravity.js";
import { add, dot, magnitude, type State, unit, type Vector } from "../earth/vector.js";
import { sumOver, toRadians } from "../support/arithmetic.js";
import { solveLinear } from "../support/roots.js";
import { harmonicsThrough } from "./fourier.js";
import { fly, turnAxes } from "./free-flight.js";
import { type Harmonic, nodalPeriod, type Orbit } from "./orbit.js";
import { eccentricityVector, inclinationOf, semiMajorAxis } from "./osculating.js";

/** Below this the field's north-south asymmetry can keep an orbit from crossing the equator at all. */
export const LEAST_FROZEN_INCLINATION: number = toRadians(0.001);

const POINTS = 64;
/** Metres. The first state's speed is a sum of these terms, and a month of flight magnifies its error. */
const SMALLEST_HARMONIC = 2e-7;
const MAX_ITERATIONS = 12;
const CLOSE_ENOUGH = 2e-13;
const NUDGE = 1e-5;
/**
 * Near 45° and 135°, the error in the first guess's period cancels the turn of the perigee, so Newton's matrix is
 * singular although the orbit exists. A second guess, whose period is longer by this share, is clear of that.
 */
const SECOND_SLOWNESS = 1e-3;

/** What sets the orbit's size: by default its repeat ratio, or without one its mean semi-major axis. */
type Size = "design" | "nodal period";

/** One revolution from the ascending node, in even steps of time. */
interface Revolution {
  readonly states: readonly State<"polar">[];
  readonly end: State<"polar">;
  readonly period: number;
  /** How far the node has turned by the end. */
  readonly nodeShift: number;
}

/** The frozen orbit near a circular mean one, or `undefined` where there is none, as at the critical inclination. */
export function freeze(mean: Orbit, size: Size = "design"): Orbit | undefined {
  if (Math.sin(mean.inclination) < 1e-12) {
    const tilt = Math.cos(mean.inclination) * LEAST_FROZEN_INCLINATION;
    const tilted = freeze({ ...mean, inclination: mean.inclination + tilt }, size);
    return tilted && equatorial({ ...tilted, inclination: mean.inclination });
  }
  const revolution = shoot(mean, size, 0) ?? shoot(mean, size, SECOND_SLOWNESS);
  if (!revolution) return undefined;

  const { states, period, nodeShift } = revolution;
  const inNodeFrame = (read: (state: State<"polar">) => Vector<"polar">): Vector<"polar">[] =>
    states.map((state, index) => turnAxes(read(state), (nodeShift * index) / POINTS));
  const harmonics = harmonicsThrough(
    inNodeFrame(({ position }) => position),
    SMALLEST_HARMONIC,
  );
  const eccentricity = magnitude(inNodeFrame(eccentricityVector).reduce(add)) / POINTS;
  const earthRate = EARTH_SPIN - nodeShift / period;
  const { repeat, ...rest } = mean;
  return {
    ...rest,
    model: "zonal",
    radius: repeat || size !== "design" ? average(states, semiMajorAxis) : mean.radius,
    inclination: mean.sunSynchronous ? average(states, inclinationOf) : mean.inclination,
    phaseRate: TURN / period,
    nodeRate: nodeShift / period,
    earthRate,
    ...(repeat &&
      size === "design" && {
        repeat: { ...repeat, period: (TURN * repeat.days) / earthRate },
        phaseRate: (earthRate * repeat.revolutions) / repeat.days,
      }),
    frozen: { eccentricity, harmonics },
  };
}

/** Newton's method on the first state and the period, until the revolution closes and has the wanted size and tilt. */
function shoot(mean: Orbit, size: Size, slowness: number): Revolution | undefined {
  const residualsAt = (unknowns: readonly number[]): number[] =>
    residuals(mean, size, revolve(mean, unknowns));
  let unknowns = [0, 0, 0, 0, slowness];
  for (let pass = 0; pass < MAX_ITERATIONS; pass++) {
    const errors = residualsAt(unknowns);
    const worst = Math.max(...errors.map(Math.abs));
    if (worst < CLOSE_ENOUGH) return revolve(mean, unknowns);

    const columns = unknowns.map((_, which) => {
      const nudged = (by: number): number[] => residualsAt(unknowns.with(which, (unknowns[which] ?? 0) + by));
      const [above, below] = [nudged(NUDGE), nudged(-NUDGE)];
      return above.map((value, row) => (value - (below[row] ?? 0)) / (2 * NUDGE));
    });
    const jacobian = errors.map((_, row) => columns.map((column) => column[row] ?? 0));
    const change = solveLinear(jacobian, errors);
    unknowns = unknowns.map((value, which) => value - (change[which] ?? 0));
    if (!unknowns.every((value) => Math.abs(value) < 0.2)) return undefined;
  }
  return undefined;
}

/** The unknowns are departures from the mean orbit, as shares of it. */
function revolve(
  mean: Orbit,
  [height = 0, climb = 0, speed = 0, tilt = 0, slowness = 0]: readonly number[],
): Revolution {
  const circular = Math.sqrt(MU / mean.radius);
  const heading = mean.inclination + tilt * Math.sin(mean.inclination);
  const level = circular * (1 + speed);
  const period = nodalPeriod(mean) * (1 + slowness);
  let end: State<"polar"> = {
    position: { x: mean.radius * (1 + height), y: 0, z: 0 },
    velocity: { x: circular * climb, y: level * Math.cos(heading), z: level * Math.sin(heading) },
  };
  const states: State<"polar">[] = [];
  for (let index = 0; index < POINTS; index++) {
    states.push(end);
    end = fly(end, period / POINTS);
  }
  return { states, end, period, nodeShift: Math.atan2(end.position.y, end.position.x) };
}

/** All five are zero on the frozen orbit, and are scaled to be of one size. */
function residuals(mean: Orbit, size: Size, { states, end, period, nodeShift }: Revolution): number[] {
  const [start = end] = states;
  const { radius, inclination, repeat } = mean;
  const sizeError = (): number => {
    if (size === "nodal period") return period / nodalPeriod(mean) - 1;
    if (!repeat) return average(states, semiMajorAxis) / radius - 1;
    return ((EARTH_SPIN * period - nodeShift) * repeat.revolutions) / (TURN * repeat.days) - 1;
  };
  return [
    end.position.z / (radius * Math.sin(inclination)),
    (magnitude(end.position) - start.position.x) / radius,
    (dot(unit(end.position), end.velocity) - start.velocity.x) / magnitude(start.velocity),
    mean.sunSynchronous
      ? nodeShift - SUN_SYNCHRONOUS_NODE_RATE * period
      : average(states, (state) => inclinationOf(state) - inclination),
    sizeError(),
  ];
}

/** With no node to shoot from, it is a circle a few metres off the equator. It keeps the rates of a barely tilted orbit. */
function equatorial(mean: Orbit): Orbit {
  const sense = Math.sign(Math.cos(mean.inclination));
  const rate = mean.phaseRate + sense * mean.nodeRate;
  const pull = { x: NaN, y: NaN, z: NaN };
  let [radius, offset] = [mean.radius, 0];
  for (let pass = 0; pass < 12; pass++) {
    zonalAccelerationInto(radius, 0, offset, pull);
    offset += pull.z / rate ** 2;
    radius *= Math.cbrt(-pull.x / (rate ** 2 * radius));
  }
  const harmonics: Harmonic[] = [
    { cosine: { x: 0, y: 0, z: offset }, sine: { x: 0, y: 0, z: 0 } },
    { cosine: { x: radius, y: 0, z: 0 }, sine: { x: 0, y: sense * radius, z: 0 } },
  ];
  return { ...mean, frozen: { eccentricity: 0, harmonics } };
}

function average(states: readonly State<"polar">[], read: (state: State<"polar">) => number): number {
  return sumOver(states, read) / states.length;
}
