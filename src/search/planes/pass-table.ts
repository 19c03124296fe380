// The passes of any satellite of one orbit, by look-up. What one revolution sees of a site depends only on how far east
// of the site its node is, so one table over that angle serves every satellite, revolution and longitude.

import { PassFinder } from "../../access/pass-finder.js";
import { footprintOf, type Sensor } from "../../constellation/sensor.js";
import type { Sighting } from "../../coverage/timetable.js";
import { TURN } from "../../earth/constants.js";
import { nodalPeriod, type Orbit } from "../../orbit/orbit.js";
import { trajectoryOf } from "../../orbit/trajectory.js";
import type { Site } from "../../scenario/resolve-sites.js";
import { clip, type Interval } from "../../support/intervals.js";

/** A range of nodes. It is halved until straight lines follow the ends of its passes. */
interface Cell {
  /** Four numbers for each pass: its start and how much that changes across the cell, then the same for its end. */
  readonly lines: readonly number[];
  readonly halves: readonly [Cell, Cell] | undefined;
}

const EMPTY: Cell = { lines: [], halves: undefined };
/** Seconds by which a line may miss the middle of its cell, so that a gap is good to a second. */
const TOLERANCE = 0.5;
const MOST_HALVINGS = 6;
const FEWEST_CELLS = 72;
const MOST_CELLS = 20_000;
/** Parts of a pass that meet to within this many seconds, at the end of a revolution, are joined. */
const JOIN = 1e-3;

export class PassTable {
  readonly #orbit: Orbit;
  readonly #finder: PassFinder;
  /** Revolutions start in the other hemisphere, so that few passes are split between two. */
  readonly #firstPhase: number;
  readonly #cells: (Cell | undefined)[];
  readonly #edges = new Map<number, readonly Interval[]>();

  /** The site's longitude is not used. */
  constructor(site: Site, orbit: Orbit, sensor: Sensor) {
    const { angle, innerAngle } = footprintOf({ orbit, sensor });
    // No cell is wide enough to hide a strip that the sensor sees, or the blind one below a radar.
    const width = Math.min(angle - innerAngle, innerAngle || Infinity);
    this.#orbit = orbit;
    this.#finder = new PassFinder({ ...site, longitudeDeg: 0 }, orbit, sensor);
    this.#firstPhase = site.latitudeDeg < 0 ? TURN / 4 : -TURN / 4;
    this.#cells = new Array(Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, Math.ceil(TURN / width))));
  }

  get isReachable(): boolean {
    return this.#finder.isReachable;
  }

  get reach(): number {
    return this.#finder.reach;
  }

  /** One satellite's passes, in the revolutions that overlap the window. */
  sightingsOf(satellite: number, node: number, phase: number, site: Site, window: Interval): Sighting[] {
    const { phaseRate, earthRate } = this.#orbit;
    const cells = this.#cells;
    const period = TURN / phaseRate;
    let time =
      window.start - period * fractionOf((phaseRate * window.start + phase - this.#firstPhase) / TURN);
    const step = cells.length * fractionOf(earthRate / phaseRate);
    let place = cells.length * fractionOf((node - earthRate * time) / TURN - site.longitudeDeg / 360);
    const sightings: Sighting[] = [];
    let last: { start: number; end: number; satellite: number } | undefined;
    for (; time < window.end; time += period, place += place < step ? cells.length - step : -step) {
      const index = Math.min(place | 0, cells.length - 1);
      let cell = cells[index] ?? this.#fill(index);
      if (cell === EMPTY) continue;
      let share = place - index;
      for (; cell.halves; share = share < 0.5 ? 2 * share : 2 * share - 1)
        cell = cell.halves[share < 0.5 ? 0 : 1];
      const { lines } = cell;
      for (let at = 0; at < lines.length; at += 4) {
        const start = time + (lines[at] ?? 0) + share * (lines[at + 1] ?? 0);
        const end = time + (lines[at + 2] ?? 0) + share * (lines[at + 3] ?? 0);
        if (last && start - last.end < JOIN) last.end = end;
        else {
          last = { start, end, satellite };
          sightings.push(last);
        }
      }
    }
    return sightings;
  }

  #fill(index: number): Cell {
    const edge = (at: number): readonly Interval[] => {
      const passes = this.#edges.get(at) ?? this.#passesAt(at);
      this.#edges.set(at, passes);
      return passes;
    };
    this.#cells[index] = this.#cell(index, 1, edge(index), edge(index + 1));
    return this.#cells[index];
  }

  #cell(from: number, width: number, west: readonly Interval[], east: readonly Interval[]): Cell {
    if (west.length + east.length === 0) return EMPTY;
    const lines = linesBetween(west, east);
    if (width <= 2 ** -MOST_HALVINGS) return { lines, halves: undefined };
    const half = width / 2;
    const middle = this.#passesAt(from + half);
    const isNear = (at: number, time: number): boolean =>
      Math.abs((lines[at] ?? NaN) + (lines[at + 1] ?? NaN) / 2 - time) < TOLERANCE;
    const fits =
      [west, middle, east].every(({ length }) => 4 * length === lines.length) &&
      middle.every(({ start, end }, pass) => isNear(4 * pass, start) && isNear(4 * pass + 2, end));
    if (fits) return { lines, halves: undefined };
    return {
      lines: EMPTY.lines,
      halves: [this.#cell(from, half, west, middle), this.#cell(from + half, half, middle, east)],
    };
  }

  /** The exact passes of one revolution, whose node starts this many cells east of the site. */
  #passesAt(place: number): Interval[] {
    const orbit = this.#orbit;
    const nodeLongitude = (TURN * place) / this.#cells.length;
    const trajectory = trajectoryOf({ orbit, nodeLongitude, phase: this.#firstPhase });
    return this.#finder.passes(trajectory, nodalPeriod(orbit)).map((pass) => clip(pass, nodalPeriod(orbit)));
  }
}

/** Several times quicker than `modulo`. */
function fractionOf(turns: number): number {
  return turns - Math.floor(turns);
}

/** A pass that is at only one edge is left out, so that no answer leans on one that grazes a limit. */
function linesBetween(west: readonly Interval[], east: readonly Interval[]): number[] {
  return west.flatMap(({ start, end }) => {
    const same = east.find((pass) => pass.start <= end && pass.end >= start);
    return same ? [start, same.start - start, end, same.end - end] : [];
  });
}
