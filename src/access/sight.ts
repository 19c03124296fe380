import type { Constellation, Sensor } from "../constellation/constellation.js";
import { sensorReach } from "../constellation/sensor.js";
import { DAY, TURN } from "../earth/constants.js";
import { fromGeodetic, zenithAt } from "../earth/geodesy.js";
import { dot, magnitude, type Vector } from "../earth/vector.js";
import type { Motion } from "../orbit/closed-form.js";
import type { Orbit } from "../orbit/orbit.js";
import type { Site } from "../scenario/resolve-sites.js";
import { toDegrees } from "../support/arithmetic.js";
import type { Interval } from "../support/intervals.js";
import { Cursor, centralAngleGate, elevationGate, GateSearch } from "./gate.js";

export interface Peak {
  readonly time: number;
  readonly elevationDeg: number;
}

/** A drifting, nearly geostationary satellite can stay in view for ever, so a pass is followed only so far. */
const LONGEST_FREE_PASS = 30 * DAY;

/** What one site sees of satellites on one orbit, through one sensor. A station has none, only its mask. */
export class Sight {
  readonly #orbit: Orbit;
  readonly #place: Vector<"fixed">;
  readonly #zenith: Vector<"fixed">;
  readonly #gates: readonly GateSearch[];
  readonly #maxPeakDeg: number | undefined;

  constructor(site: Site, orbit: Orbit, sensor: Sensor = {}) {
    this.#orbit = orbit;
    this.#place = fromGeodetic(site);
    this.#zenith = zenithAt(site);
    this.#maxPeakDeg = sensor.maxPeakElevationDeg;
    const reach = sensorReach(sensor, orbit.radius, magnitude(this.#place));
    const elevationDeg = Math.max(sensor.minElevationDeg ?? 0, site.minElevationDeg ?? 0);
    const gates = [
      ...(reach < Math.PI ? [centralAngleGate(site, orbit, reach)] : []),
      elevationGate(site, orbit, elevationDeg),
    ];
    this.#gates = gates.map((gate) => new GateSearch(gate, orbit));
  }

  /** False if the orbit never comes near enough to the site's latitude. */
  get isReachable(): boolean {
    return this.#gates.every((gate) => gate.isReachable);
  }

  /** Every pass that overlaps the span from 0, whole, so the first may start before it and the last end after. */
  passes(motion: Motion, span: number): Interval[] {
    if (!this.isReachable) return [];
    const cursor = new Cursor(motion);
    let windows: Interval[] = [
      { start: this.#outOfView(cursor, 0, -1), end: this.#outOfView(cursor, span, 1) },
    ];
    for (const gate of this.#gates) windows = windows.flatMap((window) => gate.within(cursor, window));
    const ceiling = this.#maxPeakDeg;
    return windows.filter(
      (pass) =>
        pass.end > 0 &&
        pass.start < span &&
        (ceiling === undefined || this.peak(motion, pass).elevationDeg <= ceiling),
    );
  }

  /** The highest point of a pass. */
  peak(motion: Motion, { start, end }: Interval): Peak {
    const cursor = new Cursor(motion);
    // Elevation turns a few times an orbit at most, so pieces this short hold one summit each.
    const pieces =
      Math.ceil(((end - start) * (this.#orbit.phaseRate + this.#orbit.earthRate) * 32) / TURN) || 1;
    let best = { time: start, elevationDeg: this.#elevationDeg(cursor, start) };
    let [from, fromRate] = [start, this.#climb(cursor, start)];
    for (let piece = 1; piece <= pieces; piece++) {
      const to = start + ((end - start) * piece) / pieces;
      const toRate = this.#climb(cursor, to);
      const time = fromRate > 0 && toRate < 0 ? this.#summit(cursor, from, fromRate, to, toRate) : to;
      const elevationDeg = this.#elevationDeg(cursor, time);
      if (elevationDeg > best.elevationDeg) best = { time, elevationDeg };
      [from, fromRate] = [to, toRate];
    }
    return best;
  }

  /** The nearest moment found, going one way from `time`, at which the satellite is out of view. */
  #outOfView(cursor: Cursor, time: number, direction: -1 | 1): number {
    const furthest = this.#orbit.repeat?.period ?? LONGEST_FREE_PASS;
    let distance = 0;
    while (
      distance < furthest &&
      this.#gates.every((gate) => gate.contains(cursor, time + direction * distance))
    ) {
      distance = Math.min(furthest, 2 * distance + 300);
    }
    return time + direction * distance;
  }

  #rangeSquared(cursor: Cursor): number {
    return this.#orbit.radius ** 2 + dot(this.#place, this.#place) - 2 * cursor.position(this.#place);
  }

  #rise(cursor: Cursor): number {
    return cursor.position(this.#zenith) - dot(this.#place, this.#zenith);
  }

  #elevationDeg(cursor: Cursor, time: number): number {
    cursor.moveTo(time);
    return toDegrees(Math.asin(Math.min(1, this.#rise(cursor) / Math.sqrt(this.#rangeSquared(cursor)))));
  }

  /** The rate of sin(elevation) times the range cubed, which has the same zeros and is nearly a straight line. */
  #climb(cursor: Cursor, time: number): number {
    cursor.moveTo(time);
    return (
      cursor.velocity(this.#zenith) * this.#rangeSquared(cursor) +
      this.#rise(cursor) * cursor.velocity(this.#place)
    );
  }

  /** False position, halving the stale end's weight as in the Illinois method. */
  #summit(cursor: Cursor, from: number, fromRate: number, to: number, toRate: number): number {
    let [stale, staleRate, fresh, freshRate] = [from, fromRate, to, toRate];
    for (let pass = 0; pass < 60 && freshRate !== 0 && Math.abs(fresh - stale) > 1e-4; pass++) {
      const time = fresh - (freshRate * (fresh - stale)) / (freshRate - staleRate);
      const rate = this.#climb(cursor, time);
      if (rate > 0 === freshRate > 0) staleRate /= 2;
      else [stale, staleRate] = [fresh, freshRate];
      [fresh, freshRate] = [time, rate];
    }
    return fresh;
  }
}

/** A target is seen through the sensor; a station has only its own mask. */
export function sightOf(kind: "target" | "station", site: Site, { orbit, sensor }: Constellation): Sight {
  return new Sight(site, orbit, kind === "target" ? sensor : {});
}
