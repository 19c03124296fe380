import { fromGeodetic, type Geodetic, zenithAt } from "../earth/geodesy.js";
import { dot, magnitude, scale, subtract, unit, type Vector } from "../earth/vector.js";
import { amplitudes, type Motion } from "../orbit/closed-form.js";
import type { Orbit } from "../orbit/orbit.js";
import { toRadians } from "../support/arithmetic.js";
import { type Interval, RESOLUTION } from "../support/intervals.js";

/**
 * A limit on what a site sees. The satellite at r is inside it while
 *
 *     margin = r·axis − offset − sine √(constant − 2 r·lean) ≥ 0.
 *
 * The root hardly varies, so the margin bends no faster than the orbit does, and that is what bounds the search.
 */
export interface Gate {
  readonly axis: Vector<"fixed">;
  readonly offset: number;
  readonly sine: number;
  readonly constant: number;
  readonly lean: Vector<"fixed">;
}

/** Elevation above the WGS-84 horizon, solved for r·zenith using the fact that |r| is constant. */
export function elevationGate(site: Geodetic, { radius }: Orbit, elevationDeg: number): Gate {
  const place = fromGeodetic(site);
  const axis = zenithAt(site);
  const height = dot(place, axis);
  const sine = Math.sin(toRadians(elevationDeg));
  return {
    axis,
    offset: height * (1 - sine * sine),
    sine,
    constant: radius * radius + dot(place, place) - (2 - sine * sine) * height * height,
    // The zenith misses the Earth's centre by up to 21 km.
    lean: subtract(place, scale(axis, height)),
  };
}

/** Within an angle of the site, as seen from the Earth's centre. */
export function centralAngleGate(site: Geodetic, { radius }: Orbit, angle: number): Gate {
  const axis = unit(fromGeodetic(site));
  return { axis, offset: radius * Math.cos(angle), sine: 0, constant: 1, lean: { x: 0, y: 0, z: 0 } };
}

/** A satellite's Earth-fixed state, kept in one place and overwritten: this is the innermost loop of all coverage. */
export class Cursor {
  x = 0;
  y = 0;
  z = 0;
  vx = 0;
  vy = 0;
  vz = 0;
  readonly motion: Motion;
  readonly #across: number;
  readonly #up: number;

  constructor(motion: Motion) {
    this.motion = motion;
    this.#across = motion.orbit.radius * Math.cos(motion.orbit.inclination);
    this.#up = motion.orbit.radius * Math.sin(motion.orbit.inclination);
  }

  /** Eq. (33) and its derivative, rearranged to need only two angles. */
  moveTo(time: number): void {
    const { radius, phaseRate, earthRate } = this.motion.orbit;
    const u = this.motion.phase + phaseRate * time;
    const λ = this.motion.nodeLongitude - earthRate * time;
    const cosU = Math.cos(u);
    const sinU = Math.sin(u);
    const cosλ = Math.cos(λ);
    const sinλ = Math.sin(λ);
    this.x = radius * cosU * cosλ - this.#across * sinU * sinλ;
    this.y = radius * cosU * sinλ + this.#across * sinU * cosλ;
    this.z = this.#up * sinU;
    this.vx = earthRate * this.y - phaseRate * (radius * sinU * cosλ + this.#across * cosU * sinλ);
    this.vy = phaseRate * (this.#across * cosU * cosλ - radius * sinU * sinλ) - earthRate * this.x;
    this.vz = phaseRate * this.#up * cosU;
  }

  position({ x, y, z }: Vector<"fixed">): number {
    return this.x * x + this.y * y + this.z * z;
  }

  velocity({ x, y, z }: Vector<"fixed">): number {
    return this.vx * x + this.vy * y + this.vz * z;
  }
}

/** The most that the `order`th time derivative of r·direction can be. */
function boundAlong(orbit: Orbit, { x, y, z }: Vector<"fixed">, order: number): number {
  const { A, B, C } = amplitudes(orbit);
  const { phaseRate, earthRate } = orbit;
  const level = A * Math.abs(phaseRate - earthRate) ** order + B * (phaseRate + earthRate) ** order;
  return level * Math.sqrt(x * x + y * y) + C * phaseRate ** order * Math.abs(z);
}

/** Finds when satellites on one orbit are inside one gate. */
export class GateSearch {
  readonly #gate: Gate;
  /** The most that the margin's second derivative can be. */
  readonly #bend: number;
  /** False if the orbit never reaches the site's latitude, which settles much of a global grid at once. */
  readonly isReachable: boolean;

  constructor(gate: Gate, orbit: Orbit) {
    const { axis, offset, sine, constant, lean } = gate;
    const leastRoot = Math.sqrt(constant - 2 * orbit.radius * magnitude(lean));
    const rootBend =
      boundAlong(orbit, lean, 2) / leastRoot + boundAlong(orbit, lean, 1) ** 2 / leastRoot ** 3;
    const beyondTrack = Math.asin(Math.min(1, Math.abs(axis.z))) - Math.asin(Math.sin(orbit.inclination));
    this.#gate = gate;
    this.#bend = Math.max(1e-30, boundAlong(orbit, axis, 2) + sine * rootBend);
    this.isReachable = orbit.radius * Math.cos(Math.max(0, beyondTrack)) >= offset + sine * leastRoot;
  }

  contains(cursor: Cursor, time: number): boolean {
    const { axis, offset, sine, constant, lean } = this.#gate;
    cursor.moveTo(time);
    return cursor.position(axis) - offset - sine * Math.sqrt(constant - 2 * cursor.position(lean)) >= 0;
  }

  /**
   * Each step is the longest in which the margin cannot reach zero, given its value, its slope and the bound on its
   * bend. So no pass is skipped however short, and near an edge the steps close in as Newton's do.
   */
  within(cursor: Cursor, { start, end }: Interval): Interval[] {
    const { axis, offset, sine, constant, lean } = this.#gate;
    const bend = this.#bend;
    const found: Interval[] = [];
    let entered: number | undefined;
    let lastTime = start;
    let lastMargin = 0;
    for (let time = start; ; ) {
      cursor.moveTo(time);
      const root = Math.sqrt(constant - 2 * cursor.position(lean));
      const margin = cursor.position(axis) - offset - sine * root;
      const isInside = margin >= 0;
      if (isInside !== (entered !== undefined)) {
        const edge =
          time === start ? start : lastTime + ((time - lastTime) * lastMargin) / (lastMargin - margin);
        if (entered !== undefined) found.push({ start: entered, end: edge });
        entered = isInside ? edge : undefined;
      }
      if (time >= end) break;

      const slope = cursor.velocity(axis) + (sine * cursor.velocity(lean)) / root;
      const away = isInside ? slope : -slope;
      const reach = Math.sqrt(slope * slope + 2 * bend * Math.abs(margin));
      // The two forms are equal, and each avoids cancellation on its own side.
      const step = away > 0 ? (away + reach) / bend : (2 * Math.abs(margin)) / (reach - away);
      lastTime = time;
      lastMargin = margin;
      time = Math.min(end, time + Math.max(step || 0, RESOLUTION));
    }
    if (entered !== undefined) found.push({ start: entered, end });
    return found;
  }
}
