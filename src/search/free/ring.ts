// A ground track as a ring of slots: what filling one means, and which slots would close a gap.

import type { Slots } from "../../constellation/patterns.js";
import { slotSeparation } from "../../constellation/separation.js";
import type { TrackPattern } from "../../coverage/timetable.js";
import type { RepeatingOrbit } from "../../orbit/orbit.js";
import { modulo } from "../../support/arithmetic.js";
import type { Interval } from "../../support/intervals.js";
import { remembered } from "../../support/remember.js";
import type { Goal, Problem } from "../problem.js";
import type { Arcs } from "./set-cover.js";

/** About how many slots there are in the time that one pass serves. */
const SLOTS_A_PASS = 60;
const FEWEST_SLOTS = 720;
const MOST_SLOTS = 20_000;

/** Satellites that must see a site at once, but only now and then, fly as a train that is placed as one. */
export function trainLength({ fold, failures, revisit }: Goal): number {
  return fold > 1 && revisit > 0 ? fold + failures : 1;
}

/** Filling one of its slots puts a satellite, or a train, in each of `symmetry` equal parts of the track. */
export class Ring {
  /** How many slots one part has. */
  readonly slots: number;
  /** How many filled slots must serve each demand. */
  readonly depth: number;
  readonly #cycle: number;
  readonly #symmetry: number;
  readonly #slotSeconds: number;
  /** Each satellite of a train, in slots behind the first. */
  readonly #train: readonly number[];
  readonly #isTooClose: (apart: number) => boolean;

  constructor(
    { goal, minSeparationKm }: Problem,
    orbit: RepeatingOrbit,
    symmetry: number,
    passSeconds: number,
  ) {
    const { repeat } = orbit;
    const length = trainLength(goal);
    const seconds = Math.min(
      (passSeconds + goal.revisit) / SLOTS_A_PASS,
      length > 1 ? passSeconds / (5 * length) : Infinity,
    );
    const wanted = Math.min(MOST_SLOTS, Math.max(FEWEST_SLOTS, repeat.period / seconds));
    this.slots = 12 * Math.ceil(wanted / symmetry / 12);
    this.depth = (goal.fold + goal.failures) / length;
    this.#cycle = repeat.period;
    this.#symmetry = symmetry;
    const count = this.slots * symmetry;
    this.#slotSeconds = repeat.period / count;

    const least = minSeparationKm * 1000;
    this.#isTooClose = (apart) =>
      apart % count === 0 || slotSeparation(orbit, repeat, apart, count, least) < least;
    let step = 1;
    while (length > 1 && step < this.slots && this.#isTooClose(step)) step++;
    this.#train = Array.from({ length }, (_, place) => place * step);
  }

  /** Whether the satellites of two slots this far apart would pass too close. With 0, those of one slot. */
  readonly collides: (apart: number) => boolean = remembered((apart) => {
    for (let part = 0; part < this.#symmetry; part++) {
      for (const own of this.#train) {
        for (const other of this.#train) {
          const isSelf = apart === 0 && part === 0 && own === other;
          if (!isSelf && this.#isTooClose(apart + part * this.slots + other - own)) return true;
        }
      }
    }
    return false;
  });

  slotsOf(filled: readonly number[]): Slots {
    const count = this.slots * this.#symmetry;
    const inPart = filled.flatMap((slot) => this.#train.map((behind) => slot + behind));
    const parts = Array.from({ length: this.#symmetry }, (_, part) =>
      inPart.map((slot) => (slot + part * this.slots) % count),
    );
    return { count, filled: parts.flat().sort((a, b) => a - b) };
  }

  patternOf(filled: readonly number[]): TrackPattern {
    const delays = filled.flatMap((slot) => this.#train.map((behind) => (slot + behind) * this.#slotSeconds));
    return { cycle: this.#cycle, symmetry: this.#symmetry, delays };
  }

  /** The slots whose delayed copies of the passes would fall in any of the windows. */
  arcsServing(windows: readonly Interval[], passes: readonly Interval[]): Arcs {
    const lag = (this.#train.at(-1) ?? 0) * this.#slotSeconds;
    const arcs: { first: number; end: number }[] = [];
    for (const window of windows) {
      for (const pass of passes) {
        if (pass.start + lag >= pass.end) continue;
        const earliest = Math.floor((window.start - pass.end) / this.#slotSeconds) + 1;
        const length = Math.ceil((window.end - pass.start - lag) / this.#slotSeconds) - earliest;
        const first = modulo(earliest, this.slots);
        arcs.push({ first, end: Math.min(this.slots, first + length) });
        if (first + length > this.slots)
          arcs.push({ first: 0, end: Math.min(this.slots, first + length - this.slots) });
      }
    }
    const merged: number[] = [];
    for (const { first, end } of arcs.sort((a, b) => a.first - b.first)) {
      const reach = merged.at(-1) ?? -1;
      // Small integers keep the inner loops that read these fast.
      if (first <= reach) merged[merged.length - 1] = Math.max(reach, end) | 0;
      else if (end > first) merged.push(first | 0, end | 0);
    }
    return merged;
  }
}
