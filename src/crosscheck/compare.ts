import { EARTH_RADIUS } from "../earth/constants.js";
import { magnitude, subtract, unit } from "../earth/vector.js";
import { nodalPeriod, type Orbit } from "../orbit/orbit.js";
import { envelopeOf, type Flight, stateOf } from "../orbit/trajectory.js";
import type { Interval } from "../support/intervals.js";
import { type Errors, ErrorTally, rootKm } from "./errors.js";
import type { Flown } from "./propagation.js";

/** Not a whole number, so that successive orbits are sampled at new phases. */
const SAMPLES_AN_ORBIT = 23.618;
const MAX_SAMPLES = 20_000;

/**
 * The moments compared: about 24 an orbit, and more on an ellipse, so as not to miss the perigee, where a small delay is
 * a long way. A very long span skips whole orbits between them.
 */
export function sampleTimes(orbit: Orbit, duration: number): number[] {
  const period = nodalPeriod(orbit);
  const haste = Math.round((envelopeOf(orbit).turnRate - orbit.earthRate) / orbit.phaseRate);
  const fine = Math.min(period / (SAMPLES_AN_ORBIT * haste), duration / 24);
  const orbitsAStep = duration / period / MAX_SAMPLES;
  const step =
    duration / fine <= MAX_SAMPLES
      ? fine
      : orbitsAStep < 1 / SAMPLES_AN_ORBIT
        ? duration / MAX_SAMPLES
        : fine + Math.ceil(orbitsAStep) * period;
  return Array.from({ length: Math.ceil(duration / step) + 1 }, (_, index) =>
    Math.min(index * step, duration),
  );
}

/** A flight that is being measured. */
interface Run {
  readonly flight: Flight;
  readonly tally: ErrorTally;
}

/** Compares flights with satellites of one orbit, at the same moments for all. */
export class Comparison {
  readonly times: readonly number[];
  /** The worst error so far at each of `times`, km. */
  readonly worstKm: Float64Array;
  readonly #span: Interval;
  readonly #cycle: number;

  constructor(orbit: Orbit, span: Interval) {
    this.#span = span;
    this.#cycle = orbit.repeat?.period ?? Infinity;
    this.times = sampleTimes(orbit, span.end - span.start).map((time) =>
      Math.min(span.start + time, span.end),
    );
    this.worstKm = new Float64Array(this.times.length);
  }

  /**
   * Each one's errors over as much of the span as it lasts, or a sentence saying why it has none. They are taken moment
   * by moment, so that the trigonometry of a moment is done once for the batch.
   */
  run(batch: readonly Flown[]): (Errors | string)[] {
    const runs = batch.map(({ slot, fly }): Run | string => {
      const flight = fly();
      if (typeof flight === "string") return flight;
      return slot ? { flight, tally: new ErrorTally(slot, flight) } : "It has no slot.";
    });
    const flying = runs.filter((run) => typeof run !== "string");
    for (const [index, time] of this.times.entries())
      this.worstKm[index] = Math.max(this.worstKm[index] ?? 0, worstAt(time, flying));
    return runs.map((run) => (typeof run === "string" ? run : this.#finish(run)));
  }

  #finish({ flight, tally }: Run): Errors {
    const { start, end } = flight.valid;
    // A flight that is shorter than the span may lie wholly between two of the moments.
    if (start > this.#span.start) tally.add(start);
    if (end < this.#span.end) tally.add(end);
    const from = Math.max(start, this.#span.start);
    return tally.errors(from + this.#cycle <= end ? groundKm(flight, from, from + this.#cycle) : null);
  }
}

function groundKm(flight: Flight, from: number, to: number): number {
  const chord = magnitude(subtract(unit(stateOf(flight, to).position), unit(stateOf(flight, from).position)));
  return (2 * Math.asin(Math.min(1, chord / 2)) * EARTH_RADIUS) / 1000;
}

function worstAt(time: number, runs: readonly Run[]): number {
  let worst = 0;
  for (const { flight, tally } of runs)
    if (time >= flight.valid.start && time <= flight.valid.end) worst = Math.max(worst, tally.add(time));
  return rootKm(worst);
}
