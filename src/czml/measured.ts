// Samples for a trajectory with no spectrum to bound the error of interpolation, which is measured instead.

import { MutableState } from "../earth/vector.js";
import { interpolate, midwayWeights } from "../orbit/interpolation.js";
import { pacedTimes, paceOf } from "../orbit/measured.js";
import type { Trajectory } from "../orbit/trajectory.js";
import { round } from "../support/arithmetic.js";
import { type Interval, splitAt } from "../support/intervals.js";
import type { Placer } from "./placer.js";
import { withSlack } from "./span.js";

/** Samples through which one polynomial after another is drawn. A satellite has several runs if it has breaks. */
export interface Run {
  readonly interval: Interval;
  readonly degree: number;
  /** Time, x, y and z of each in turn. */
  readonly samples: readonly number[];
}

/** One way to sample. `angle` is the step that usually holds 10 m, and `gain` how much a window can magnify rounding. */
interface Scheme {
  readonly degree: number;
  readonly angle: number;
  readonly gain: number;
  /** Where the error is measured in each step, and the share of the tolerance allowed there. The rest is for between. */
  readonly probes: readonly number[];
  readonly share: number;
}

/** With samples past both ends every window is centred, and its error peaks midway. */
const CENTRED: Scheme = { degree: 11, angle: 0.49, gain: 1.7, probes: [0.5], share: 0.65 };
const REFINED: Scheme = {
  degree: 5,
  angle: 0.15,
  gain: 10,
  probes: [1, 2, 3, 4, 5, 6, 7].map((n) => n / 8),
  share: 0.8,
};
const ROUNDING_SHARE = 0.15;
const WIDEST_ANGLE = 0.75;
const TRIES = 6;
/** A step stays as it is until the pace asks for one that differs by this share. */
const STEADY = 0.03;
/** Seconds. A jump is closed in on until it falls inside a step this short. */
const SHORTEST_STEP = 2e-3;
const INSIDE = 1e-7;

/** The runs that hold CesiumJS within `toleranceM` of `place` throughout `span`, which must be inside `valid`. */
export function measuredRuns(
  trajectory: Trajectory,
  place: Placer,
  span: Interval,
  toleranceM: number,
): Run[] {
  const centred = trajectory.isSmooth && centredRun(trajectory, place, span, toleranceM);
  if (centred) return [centred];
  return splitAt(span, trajectory.breaks).map((piece) => refinedRun(trajectory, place, piece, toleranceM));
}

/** About how many bytes an orbit's samples take for each radian of its motion. */
export function bytesARadian({ isSmooth }: Trajectory, toleranceM: number): number {
  const scheme = isSmooth ? CENTRED : REFINED;
  const decimals = decimalsFor(scheme, toleranceM);
  return (32 + 3 * (decimals && decimals + 1)) / angleFor(scheme, toleranceM);
}

function angleFor({ angle, degree }: Scheme, toleranceM: number): number {
  return Math.min(WIDEST_ANGLE, angle * (toleranceM / 10) ** (1 / (degree + 1)));
}

function decimalsFor({ gain }: Scheme, toleranceM: number): number {
  return Math.max(0, Math.ceil(Math.log10((gain * Math.sqrt(3)) / 2 / (ROUNDING_SHARE * toleranceM))));
}

/** Takes rounded samples of one trajectory, and measures how far a reader's curve through them is from it. */
class Gauge {
  readonly state = new MutableState();
  readonly #placeAt: (time: number) => ReturnType<Placer>;
  readonly #scheme: Scheme;
  readonly #decimals: number;
  readonly #allowed: number;

  constructor(trajectory: Trajectory, place: Placer, within: Interval, scheme: Scheme, toleranceM: number) {
    this.#placeAt = (time) => {
      trajectory.stateInto(Math.max(within.start, Math.min(within.end, time)), this.state);
      return place(time, this.state);
    };
    this.#scheme = scheme;
    this.#decimals = decimalsFor(scheme, toleranceM);
    this.#allowed = scheme.share * toleranceM;
  }

  append(samples: number[], time: number): void {
    const { x, y, z } = this.#placeAt(time);
    samples.push(time, round(x, this.#decimals), round(y, this.#decimals), round(z, this.#decimals));
  }

  /** The first sample of the window that CesiumJS uses for the step after sample `index`. */
  windowOf(samples: readonly number[], index: number): number {
    const { degree } = this.#scheme;
    return Math.max(0, Math.min(index - (degree - 1) / 2, samples.length / 4 - 1 - degree));
  }

  holds(samples: readonly number[], index: number): boolean {
    const first = this.windowOf(samples, index);
    const [from, to] = [timeOf(samples, index), timeOf(samples, index + 1)];
    for (const share of this.#scheme.probes) {
      const time = from + share * (to - from);
      const drawn =
        (this.#scheme === CENTRED && evenMidway(samples, first, to - from)) ||
        interpolate(samples, first, first + this.#scheme.degree, time);
      const { x, y, z } = this.#placeAt(time);
      if (!((drawn[0] - x) ** 2 + (drawn[1] - y) ** 2 + (drawn[2] - z) ** 2 <= this.#allowed ** 2))
        return false;
    }
    return true;
  }
}

const MIDWAY = midwayWeights(CENTRED.degree);

/** What `interpolate` gives midway through a centred window, if all its steps are `step`, as on a round orbit. */
function evenMidway(
  samples: readonly number[],
  first: number,
  step: number,
): ReturnType<typeof interpolate> | undefined {
  let [x, y, z] = [0, 0, 0];
  for (let node = 0, at = 4 * first; node < MIDWAY.length; node++, at += 4) {
    if (samples[at] !== timeOf(samples, first) + node * step) return undefined;
    const weight = MIDWAY[node] as number;
    x += weight * (samples[at + 1] as number);
    y += weight * (samples[at + 2] as number);
    z += weight * (samples[at + 3] as number);
  }
  return [x, y, z];
}

function timeOf(samples: readonly number[], index: number): number {
  return samples[4 * index] ?? NaN;
}

/** Long steps, all shortened together until they hold. There is none if the satellite does not last past both ends. */
function centredRun(
  trajectory: Trajectory,
  place: Placer,
  span: Interval,
  toleranceM: number,
): Run | undefined {
  const { valid } = trajectory;
  const gauge = new Gauge(trajectory, place, valid, CENTRED, toleranceM);
  const padding = (CENTRED.degree - 1) / 2;
  for (let tries = 0, angle = angleFor(CENTRED, toleranceM); tries < TRIES; tries++, angle *= 0.8) {
    let step = 0;
    const nextStep = (): number => {
      const wanted = angle / paceOf(gauge.state);
      if (Math.abs(wanted - step) > STEADY * wanted) step = Math.max(1, Math.round(wanted));
      return step;
    };
    const times = [Math.floor(span.start)];
    for (let time = Math.floor(span.start); times.length <= padding; times.unshift(time)) {
      trajectory.stateInto(time, gauge.state);
      time -= nextStep();
    }
    const samples: number[] = [];
    for (const time of times) gauge.append(samples, time);
    for (let time = Math.floor(span.start), past = 0; past <= padding; past += Number(time >= span.end)) {
      time += nextStep();
      gauge.append(samples, time);
    }
    const last = samples.length / 4 - 1;
    if (timeOf(samples, 0) < valid.start || timeOf(samples, last) > valid.end) return undefined;
    let index = padding;
    while (index < last - padding && gauge.holds(samples, index)) index++;
    if (index === last - padding) return { interval: span, degree: CENTRED.degree, samples };
  }
  return undefined;
}

/** Paced moments from end to end of a span, or even ones where those are too few to fill a window of `degree`. */
export function windowTimes(trajectory: Trajectory, span: Interval, angle: number, degree: number): number[] {
  const { start, end } = withSlack(span);
  const paced = pacedTimes(trajectory, { start, end }, angle);
  if (paced.length > degree) return paced;
  return Array.from({ length: degree + 1 }, (_, index) => start + ((end - start) * index) / degree);
}

/** Short steps from end to end of a piece. Each that does not hold is halved, so samples gather round a burn. */
function refinedRun(trajectory: Trajectory, place: Placer, piece: Interval, toleranceM: number): Run {
  const { degree } = REFINED;
  // At a break the state is the next piece's, so the ends are measured from just inside.
  const inside = { start: piece.start + INSIDE, end: piece.end - INSIDE };
  const gauge = new Gauge(trajectory, place, inside, REFINED, toleranceM);
  const times = windowTimes(trajectory, piece, angleFor(REFINED, toleranceM), degree);
  let samples: number[] = [];
  for (const time of times) gauge.append(samples, time);

  // A step is measured again only when a new sample has narrowed its window.
  const widthWhenHeld = new Map<number, number>();
  for (let count = 0; count !== samples.length; ) {
    count = samples.length;
    const known = samples;
    samples = known.slice(0, 4);
    for (let index = 0; index < count / 4 - 1; index++) {
      const [from, to, first] = [
        timeOf(known, index),
        timeOf(known, index + 1),
        gauge.windowOf(known, index),
      ];
      const width = timeOf(known, first + degree) - timeOf(known, first);
      if (widthWhenHeld.get(from) === width || to - from < SHORTEST_STEP || gauge.holds(known, index))
        widthWhenHeld.set(from, width);
      else gauge.append(samples, round((from + to) / 2, to - from > 16 ? 0 : 4));
      samples.push(...known.slice(4 * index + 4, 4 * index + 8));
    }
  }
  return { interval: piece, degree, samples };
}
