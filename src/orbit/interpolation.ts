// How closely samples must stand for Lagrange interpolation to follow an orbit.
import { TURN } from "../earth/constants.js";
import { MutableState, type Vector } from "../earth/vector.js";
import { lastThatHolds } from "../support/roots.js";
import { angleOf } from "./angle.js";
import { type Spectrum, spectrumBound } from "./curve.js";
import { nodalPeriod, type Orbit } from "./orbit.js";
import { curveOf, type Motion } from "./trajectory.js";

/** How a reader will interpolate. */
export interface Interpolation {
  readonly frame: "fixed" | "inertial";
  /** Odd. */
  readonly degree: number;
  /** The window is `centred` on the moment asked for, or may be `lopsided`, as at the ends of a table without padding. */
  readonly window: "centred" | "lopsided";
}

/** The moments at which one satellite is sampled, numbered by whole numbers of either sign. */
export interface Schedule {
  timeOf(index: number): number;
  /** The last that is not after `time`. */
  indexAt(time: number): number;
}

/** The moments at which any satellite of one orbit is sampled. */
export interface Spacing {
  readonly meanStep: number;
  readonly longestStep: number;
  scheduleOf(motion: Motion): Schedule;
}

/** Where the error is measured rather than bounded, it is at this many places round the orbit, with room to spare. */
const WINDOWS_MEASURED = 64;
const MEASURED_SHARE = 0.8;

/** Π |position − node| over nodes at 0, 1, … degree, leaving out `omitted`. */
function nodeProduct(degree: number, position: number, omitted?: number): number {
  let product = 1;
  for (let node = 0; node <= degree; node++) if (node !== omitted) product *= Math.abs(position - node);
  return product;
}

/** How much a window can magnify errors in its samples: the Lebesgue function, by default midway. */
export function roundingGain(degree: number, position = degree / 2): number {
  let gain = 0;
  for (let node = 0; node <= degree; node++) {
    gain += nodeProduct(degree, position, node) / nodeProduct(degree, node, node);
  }
  return gain;
}

/** The share that each of a window's evenly spaced samples has in the value midway. */
export function midwayWeights(degree: number): number[] {
  return Array.from({ length: degree + 1 }, (_, node) => {
    const sign = (-1) ** Math.floor(Math.abs(node - degree / 2));
    return (sign * nodeProduct(degree, degree / 2, node)) / nodeProduct(degree, node, node);
  });
}

/** How fast a frame turns under the orbit's plane, rad/s. */
function frameRateOf(orbit: Orbit, frame: Interpolation["frame"]): number {
  return frame === "fixed" ? orbit.earthRate : -orbit.nodeRate;
}

/** The longest even step, in seconds, at which interpolation stays within `error` metres. */
export function longestStep(orbit: Orbit, how: Interpolation, error: number): number {
  const { spectrum, turnRate, gradedPhase } = curveOf(orbit);
  if (spectrum) {
    const errorAt = boundedError(orbit, spectrum, how);
    return lastThatHolds((step) => errorAt(step) <= error, 0, nodalPeriod(orbit));
  }
  const holds = (step: number): boolean =>
    measuredError(orbit, how, (turns, node) => gradedPhase(turns) + node * step * orbit.phaseRate) <=
    MEASURED_SHARE * error;
  return lastThatHolds(holds, 0, TURN / turnRate / 4, 12);
}

/** The widest spacing within `error` metres: even where the motion is, and otherwise crowded towards the perigee. */
export function widestSpacing(orbit: Orbit, how: Interpolation, error: number): Spacing {
  const { spectrum, gradedPhase } = curveOf(orbit);
  // A geostationary satellite would allow any step at all.
  if (spectrum) return evenSpacing(Math.min(longestStep(orbit, how, error), nodalPeriod(orbit) / 4));
  const holds = (turnsAStep: number): boolean =>
    measuredError(orbit, how, (turns, node) => gradedPhase(turns + node * turnsAStep)) <=
    MEASURED_SHARE * error;
  const logarithm = lastThatHolds((power) => holds(2 ** power), -18, -3, 9);
  return gradedSpacing(orbit, 2 ** logarithm);
}

/** Whole seconds, which are short to write. */
export function evenSpacing(longest: number): Spacing {
  const step = Math.max(1, Math.floor(longest));
  const schedule: Schedule = { timeOf: (index) => index * step, indexAt: (time) => Math.floor(time / step) };
  return { meanStep: step, longestStep: step, scheduleOf: () => schedule };
}

/** A sample every so many turns of the orbit, crowded towards the perigee. */
export function gradedSpacing(orbit: Orbit, turnsAStep: number): Spacing {
  const { gradedPhase } = curveOf(orbit);
  const meanStep = turnsAStep * nodalPeriod(orbit);
  const stepFrom = (turns: number): number =>
    (gradedPhase(turns + turnsAStep) - gradedPhase(turns)) / orbit.phaseRate;
  // Rounding a time must move it by only a small part of a step.
  const ticks = 10 ** Math.max(0, Math.ceil(Math.log10(50 / stepFrom(-turnsAStep / 2))));
  const scheduleOf = ({ phase }: Motion): Schedule => {
    const timeOf = (index: number): number =>
      Math.round(((gradedPhase(index * turnsAStep) - phase) / orbit.phaseRate) * ticks) / ticks;
    const indexAt = (time: number): number => {
      const [near, turn] = [(time - timeOf(0)) / meanStep, 1 / turnsAStep];
      const found = lastThatHolds((index) => timeOf(Math.floor(index)) <= time, near - turn, near + turn);
      return Math.floor(found);
    };
    return { timeOf, indexAt };
  };
  return { meanStep, longestStep: stepFrom(0.5 - turnsAStep / 2), scheduleOf };
}

/** The ends of `steps` steps from 0 to `end`, crowded towards the perigee if there is one. */
export function* gradedTimes({ orbit, phase }: Motion, end: number, steps: number): Iterable<number> {
  const { gradedPhase } = curveOf(orbit);
  const timeAt = (turns: number): number => (gradedPhase(turns) - phase) / orbit.phaseRate;
  const turnsAt = (time: number): number => {
    const near = (time - timeAt(0)) / nodalPeriod(orbit);
    return lastThatHolds((turns) => timeAt(turns) <= time, near - 1, near + 1, 50);
  };
  const [first, last] = [turnsAt(0), turnsAt(end)];
  yield 0;
  for (let step = 1; step < steps; step++) yield timeAt(first + ((last - first) * step) / steps);
  yield end;
}

/**
 * With n samples the remainder of an oscillation of rate ω is at most (ω h)ⁿ Π|x − xⱼ| / n!. The product peaks midway
 * in the central step, and is nowhere more than (n − 1)! / 4. One too fast to follow costs no more than rounding would.
 */
function boundedError(
  orbit: Orbit,
  spectrum: Spectrum,
  { frame, degree, window }: Interpolation,
): (step: number) => number {
  const samples = degree + 1;
  const isCentred = window === "centred";
  const remainder = isCentred
    ? nodeProduct(degree, degree / 2) / nodeProduct(degree, samples)
    : 1 / samples / 4;
  const most = 1 + (isCentred ? roundingGain(degree) : 2 ** degree);
  return (step) => {
    const gain = (frequency: number): number => Math.min(most, remainder * (frequency * step) ** samples);
    const { level, polar } = spectrumBound(spectrum, orbit.phaseRate, frameRateOf(orbit, frame), gain);
    return Math.hypot(level, polar);
  };
}

/** The worst error of windows all round the orbit. It depends on `u` alone, since the frame only turns it about the pole. */
function measuredError(
  orbit: Orbit,
  { frame, degree, window }: Interpolation,
  phaseOf: (turns: number, node: number) => number,
): number {
  const curve = curveOf(orbit);
  const state = new MutableState();
  const placeAt = (u: number): Vector<"fixed"> => {
    curve.stateInto(angleOf(u), angleOf((-u * frameRateOf(orbit, frame)) / orbit.phaseRate), state);
    return state.position;
  };
  const asked = window === "centred" ? [0] : [0, 0.3 - degree / 2, degree / 2 - 0.3];
  let worst = 0;
  for (let place = 0; place < WINDOWS_MEASURED; place++) {
    const turns = place / WINDOWS_MEASURED;
    const samples: number[] = [];
    for (let node = 0; node <= degree; node++) {
      const u = phaseOf(turns, node - degree / 2);
      const { x, y, z } = placeAt(u);
      samples.push(u, x, y, z);
    }
    for (const node of asked) {
      const u = phaseOf(turns, node);
      const [x, y, z] = interpolate(samples, 0, degree, u);
      const exact = placeAt(u);
      worst = Math.max(worst, Math.hypot(x - exact.x, y - exact.y, z - exact.z));
    }
  }
  return worst;
}

/** The Lagrange polynomial through samples `first` to `last` of a flat list of time, x, y, z. */
export function interpolate(
  samples: readonly number[],
  first: number,
  last: number,
  time: number,
): [number, number, number] {
  let [x, y, z] = [0, 0, 0];
  for (let node = 4 * first; node <= 4 * last; node += 4) {
    const own = samples[node] as number;
    let [above, below] = [1, 1];
    for (let other = 4 * first; other <= 4 * last; other += 4) {
      if (other === node) continue;
      above *= time - (samples[other] as number);
      below *= own - (samples[other] as number);
    }
    const weight = above / below;
    x += weight * (samples[node + 1] as number);
    y += weight * (samples[node + 2] as number);
    z += weight * (samples[node + 3] as number);
  }
  return [x, y, z];
}
