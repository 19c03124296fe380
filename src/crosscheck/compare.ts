import { EARTH_RADIUS } from "../earth/constants.js";
import { magnitude, subtract, unit } from "../earth/vector.js";
import { nodalPeriod, type Orbit } from "../orbit/orbit.js";
import { envelopeOf } from "../orbit/trajectory.js";
import { type Errors, ErrorTally, rootKm } from "./errors.js";
import type { Entrant, Flight, Propagator } from "./propagator.js";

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

/** A flight that is being measured, until it fails. */
interface Run {
  readonly flight: Flight;
  readonly tally: ErrorTally;
  failure?: string;
}

/** Compares flights with satellites of one orbit, at the same moments for all. */
export class Comparison {
  readonly times: readonly number[];
  /** The worst error so far at each of `times`, km. */
  readonly worstKm: Float64Array;
  /** When the track should close, if that is to be measured. */
  readonly #cycle: number | undefined;

  constructor(orbit: Orbit, duration: number, { isAnalytic }: Propagator) {
    const cycle = orbit.repeat?.period;
    this.#cycle = isAnalytic || (cycle ?? 0) <= duration ? cycle : undefined;
    this.times = sampleTimes(orbit, duration);
    this.worstKm = new Float64Array(this.times.length);
  }

  /**
   * Each one's errors over the span, or a sentence saying why it has none. They are taken moment by moment, so that
   * the trigonometry of a moment is done once for the batch.
   */
  run(batch: readonly Entrant[]): (Errors | string)[] {
    const runs = batch.map((entrant): Run | string => {
      const flight = entrant.launch();
      if (typeof flight === "string") return flight;
      return entrant.satellite ? { flight, tally: new ErrorTally(entrant.satellite) } : "It has no slot.";
    });
    const flying = runs.filter((run) => typeof run !== "string");
    for (const [index, time] of this.times.entries())
      this.worstKm[index] = Math.max(this.worstKm[index] ?? 0, worstAt(time, flying));
    return runs.map((run) =>
      typeof run === "string" ? run : (run.failure ?? run.tally.errors(this.#closureKm(run.flight))),
    );
  }

  #closureKm({ positionAt }: Flight): number | null {
    if (this.#cycle === undefined) return null;
    const chord = magnitude(subtract(unit(positionAt(this.#cycle)), unit(positionAt(0))));
    return Number.isNaN(chord) ? null : (2 * Math.asin(Math.min(1, chord / 2)) * EARTH_RADIUS) / 1000;
  }
}

function worstAt(time: number, runs: readonly Run[]): number {
  let worst = 0;
  for (const run of runs) {
    if (run.failure) continue;
    const flown = run.flight.positionAt(time);
    if (Number.isFinite(flown.x + flown.y + flown.z)) worst = Math.max(worst, run.tally.add(time, flown));
    else run.failure = run.flight.failureAt(time);
  }
  return rootKm(worst);
}
