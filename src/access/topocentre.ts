import { TURN } from "../earth/constants.js";
import { fromGeodetic, type Geodetic, zenithAt } from "../earth/geodesy.js";
import { cross, dot, MutableState, magnitude, type State, subtract, type Vector } from "../earth/vector.js";
import type { Envelope } from "../orbit/curve.js";
import type { Trajectory } from "../orbit/trajectory.js";
import { modulo, toDegrees, toRadians } from "../support/arithmetic.js";
import type { Interval } from "../support/intervals.js";
import { findRoot } from "../support/roots.js";

export type Side = "left" | "right";
export type Direction = "ascending" | "descending";

/** The highest point of a pass, and how the satellite and the site then stand. */
export interface Peak {
  readonly time: number;
  readonly elevationDeg: number;
  /** Of the satellite from the site, clockwise from north. */
  readonly azimuthDeg: number;
  readonly rangeM: number;
  /** Of the site from the satellite's Earth-fixed velocity. */
  readonly side: Side;
  readonly direction: Direction;
}

/** Elevation turns a few times a revolution at most, so pieces this short hold one summit each. */
const PIECES_A_TURN = 32;

/** Positive while the latitude rises. */
export function northwardRate({ position, velocity }: State<"fixed">): number {
  return velocity.z - (position.z * dot(position, velocity)) / dot(position, position);
}

export function directionOf(state: State<"fixed">): Direction {
  // An equatorial orbit counts as ascending, whatever the rounding.
  return northwardRate(state) > -1e-9 ? "ascending" : "descending";
}

/** A site's own horizon, from which the satellites of one orbit are watched. */
export class Topocentre {
  readonly site: Geodetic;
  readonly position: Vector<"fixed">;
  readonly zenith: Vector<"fixed">;
  /** The distance from the Earth's centre. */
  readonly radius: number;
  readonly #turnRate: number;
  readonly #state = new MutableState();
  /** Several constraints ask about the peak of one pass in turn. */
  #last: { trajectory: Trajectory; pass: Interval; peak: Peak } | undefined;

  constructor(site: Geodetic, { turnRate }: Envelope) {
    this.site = site;
    this.position = fromGeodetic(site);
    this.zenith = zenithAt(site);
    this.radius = magnitude(this.position);
    this.#turnRate = turnRate;
  }

  peak(trajectory: Trajectory, pass: Interval): Peak {
    if (this.#last?.pass !== pass || this.#last.trajectory !== trajectory)
      this.#last = { trajectory, pass, peak: this.#lookAt(trajectory, this.#peakTime(trajectory, pass)) };
    return this.#last.peak;
  }

  lookAngles(position: Vector<"fixed">): Pick<Peak, "elevationDeg" | "azimuthDeg" | "rangeM"> {
    const sight = subtract(position, this.position);
    const rangeM = magnitude(sight);
    const longitude = toRadians(this.site.longitudeDeg);
    const east = { x: -Math.sin(longitude), y: Math.cos(longitude), z: 0 };
    return {
      elevationDeg: toDegrees(Math.asin(Math.min(1, dot(sight, this.zenith) / rangeM))),
      azimuthDeg: modulo(toDegrees(Math.atan2(dot(sight, east), dot(sight, cross(this.zenith, east)))), 360),
      rangeM,
    };
  }

  #peakTime(trajectory: Trajectory, { start, end }: Interval): number {
    const { position, velocity } = this.#state;
    let [bestTime, bestSine] = [start, -Infinity];
    /** The rate of sin(elevation) times the range cubed, which has the same zeros and is nearly a straight line. */
    const climb = (time: number): number => {
      trajectory.stateInto(time, this.#state);
      const sight = subtract(position, this.position);
      const rangeSquared = dot(sight, sight);
      const rise = dot(sight, this.zenith);
      const sine = rise / Math.sqrt(rangeSquared);
      if (sine >= bestSine) [bestTime, bestSine] = [time, sine];
      return dot(velocity, this.zenith) * rangeSquared - rise * dot(velocity, sight);
    };

    const pieces = Math.ceil(((end - start) * this.#turnRate * PIECES_A_TURN) / TURN) || 1;
    let [from, fromRate] = [start, climb(start)];
    for (let piece = 1; piece <= pieces; piece++) {
      const to = piece === pieces ? end : start + ((end - start) * piece) / pieces;
      const toRate = climb(to);
      if (fromRate > 0 && toRate < 0) findRoot(climb, { start: from, end: to });
      [from, fromRate] = [to, toRate];
    }
    return bestTime;
  }

  #lookAt(trajectory: Trajectory, time: number): Peak {
    const state = this.#state;
    trajectory.stateInto(time, state);
    const { elevationDeg, azimuthDeg, rangeM } = this.lookAngles(state.position);
    return {
      time,
      elevationDeg,
      azimuthDeg,
      rangeM,
      side: dot(cross(state.velocity, state.position), this.position) >= 0 ? "right" : "left",
      direction: directionOf(state),
    };
  }
}
