import { cross, dot, MutableState, magnitude, subtract, type Vector } from "../earth/vector.js";
import { orbitNormal } from "../orbit/attitude.js";
import type { Orbit } from "../orbit/orbit.js";
import { type Motion, type Trajectory, trajectoryOf } from "../orbit/trajectory.js";

/** How far one SGP4 satellite is from its slot. The three components are each the worst over the span. */
export interface Errors {
  readonly maxErrorKm: number;
  readonly rmsErrorKm: number;
  readonly radialKm: number;
  readonly alongTrackKm: number;
  readonly crossTrackKm: number;
  /** On the ground, between where SGP4 starts and where it is one cycle later. `null` at a free altitude. */
  readonly closureKm: number | null;
}

/** Adds up how far flown positions are from one satellite's trajectory, in that satellite's own axes. */
export class ErrorTally {
  readonly #orbit: Orbit;
  readonly #trajectory: Trajectory;
  readonly #state = new MutableState();
  readonly #worst = { distance: 0, radial: 0, alongTrack: 0, crossTrack: 0 };
  #squares = 0;
  #count = 0;

  constructor(motion: Motion) {
    this.#orbit = motion.orbit;
    this.#trajectory = trajectoryOf(motion);
  }

  /** Returns this position's error in kilometres. */
  add(time: number, flown: Vector<"fixed">): number {
    const [state, worst] = [this.#state, this.#worst];
    this.#trajectory.stateInto(time, state);
    const error = subtract(flown, state.position);
    const distance = magnitude(error);
    const radius = magnitude(state.position);
    const normal = orbitNormal(this.#orbit, state);
    worst.distance = Math.max(worst.distance, distance);
    worst.radial = Math.max(worst.radial, Math.abs(dot(error, state.position)) / radius);
    worst.alongTrack = Math.max(
      worst.alongTrack,
      Math.abs(dot(error, cross(normal, state.position))) / radius,
    );
    worst.crossTrack = Math.max(worst.crossTrack, Math.abs(dot(error, normal)));
    this.#squares += distance * distance;
    this.#count++;
    return distance / 1000;
  }

  errors(closureKm: number | null): Errors {
    const { distance, radial, alongTrack, crossTrack } = this.#worst;
    return {
      maxErrorKm: distance / 1000,
      rmsErrorKm: Math.sqrt(this.#squares / this.#count) / 1000,
      radialKm: radial / 1000,
      alongTrackKm: alongTrack / 1000,
      crossTrackKm: crossTrack / 1000,
      closureKm,
    };
  }
}
