import { dot, MutableState, magnitude, subtract, type Vector } from "../earth/vector.js";
import { orbitNormal } from "../orbit/attitude.js";
import type { Orbit } from "../orbit/orbit.js";
import { type Motion, type Trajectory, trajectoryOf } from "../orbit/trajectory.js";

/** How far one flown satellite is from its slot. The three components are each the worst over the span. */
export interface Errors {
  readonly maxErrorKm: number;
  readonly rmsErrorKm: number;
  readonly radialKm: number;
  readonly alongTrackKm: number;
  readonly crossTrackKm: number;
  /** On the ground, between where the flight starts and where it is one cycle later. `null` at a free altitude, or past a numerical flight's span. */
  readonly closureKm: number | null;
}

/** Adds up how far flown positions are from one satellite's trajectory, in that satellite's own axes. */
export class ErrorTally {
  readonly #orbit: Orbit;
  readonly #trajectory: Trajectory;
  readonly #state = new MutableState();
  readonly #worst = { distance: 0, radial: 0, alongSquared: 0, crossTrack: 0 };
  #squares = 0;
  #count = 0;

  constructor(motion: Motion) {
    this.#orbit = motion.orbit;
    this.#trajectory = trajectoryOf(motion);
  }

  /** Returns this position's error in kilometres. */
  add(time: number, flown: Vector<"fixed">): number {
    const state = this.#state;
    const worst = this.#worst;
    this.#trajectory.stateInto(time, state);
    const error = subtract(flown, state.position);
    const distance = magnitude(error);
    if (distance > worst.distance) worst.distance = distance;
    const radial = Math.abs(dot(error, state.position)) / magnitude(state.position);
    if (radial > worst.radial) worst.radial = radial;
    const crossTrack = Math.abs(dot(error, orbitNormal(this.#orbit, state)));
    if (crossTrack > worst.crossTrack) worst.crossTrack = crossTrack;
    // The third component is what the other two leave.
    const alongSquared = distance * distance - radial * radial - crossTrack * crossTrack;
    if (alongSquared > worst.alongSquared) worst.alongSquared = alongSquared;
    this.#squares += distance * distance;
    this.#count++;
    return distance / 1000;
  }

  errors(closureKm: number | null): Errors {
    const { distance, radial, alongSquared, crossTrack } = this.#worst;
    return {
      maxErrorKm: distance / 1000,
      rmsErrorKm: Math.sqrt(this.#squares / this.#count) / 1000,
      radialKm: radial / 1000,
      alongTrackKm: Math.sqrt(alongSquared) / 1000,
      crossTrackKm: crossTrack / 1000,
      closureKm,
    };
  }
}
