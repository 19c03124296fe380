import { dot, MutableState, subtract, type Vector } from "../earth/vector.js";
import { angularMomentum } from "../orbit/attitude.js";
import type { Orbit } from "../orbit/orbit.js";
import { type Flight, type Motion, type Trajectory, trajectoryOf } from "../orbit/trajectory.js";

/** How far one flown satellite is from its slot. The three components are each the worst over the span. */
export interface Errors {
  readonly maxErrorKm: number;
  readonly rmsErrorKm: number;
  readonly radialKm: number;
  readonly alongTrackKm: number;
  readonly crossTrackKm: number;
  /** On the ground, between where the flight starts and where it is one cycle later. `null` at a free altitude, or if the flight is shorter than a cycle. */
  readonly closureKm: number | null;
}

/** Adds up how far a flight is from one satellite's trajectory, in that satellite's own axes. */
export class ErrorTally {
  readonly #orbit: Orbit;
  readonly #trajectory: Trajectory;
  readonly #flight: Flight;
  readonly #state = new MutableState();
  readonly #flown = new MutableState();
  /** All squared, which spares millions of square roots. */
  readonly #worst = { distance: 0, radial: 0, alongTrack: 0, crossTrack: 0 };
  readonly #total = { squares: 0, count: 0 };

  constructor(motion: Motion, flight: Flight) {
    this.#flight = flight;
    this.#orbit = motion.orbit;
    this.#trajectory = trajectoryOf(motion);
  }

  /** Returns the square of the error at this time, in metres. */
  add(time: number): number {
    const state = this.#state;
    const worst = this.#worst;
    this.#trajectory.stateInto(time, state);
    this.#flight.stateInto(time, this.#flown);
    const error = subtract<"fixed">(this.#flown.position, state.position);
    const distance = dot(error, error);
    const radial = squareAlong(error, state.position);
    const crossTrack = squareAlong(error, angularMomentum(this.#orbit, state));
    const alongTrack = distance - radial - crossTrack;
    if (distance > worst.distance) worst.distance = distance;
    if (radial > worst.radial) worst.radial = radial;
    if (alongTrack > worst.alongTrack) worst.alongTrack = alongTrack;
    if (crossTrack > worst.crossTrack) worst.crossTrack = crossTrack;
    this.#total.squares += distance;
    this.#total.count++;
    return distance;
  }

  errors(closureKm: number | null): Errors {
    const { distance, radial, alongTrack, crossTrack } = this.#worst;
    return {
      maxErrorKm: rootKm(distance),
      rmsErrorKm: rootKm(this.#total.squares / this.#total.count),
      radialKm: rootKm(radial),
      alongTrackKm: rootKm(alongTrack),
      crossTrackKm: rootKm(crossTrack),
      closureKm,
    };
  }
}

/** Kilometres from square metres. */
export function rootKm(square: number): number {
  return Math.sqrt(square) / 1000;
}

function squareAlong(error: Vector<"fixed">, axis: Vector<"fixed">): number {
  const product = dot(error, axis);
  return (product * product) / dot(axis, axis);
}
