import { EARTH_RADIUS } from "../earth/constants.js";
import { magnitude, subtract, unit } from "../earth/vector.js";
import type { Orbit } from "../orbit/orbit.js";
import { sampleTimes } from "../orbit/sample-times.js";
import { type Flight, stateOf } from "../orbit/trajectory.js";
import type { Interval } from "../support/intervals.js";
import { type Errors, ErrorTally, rootKm } from "./errors.js";
import type { Flown } from "./propagation.js";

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
