// A ground track as a ring of slots: what filling one means, and which slots would close a gap.

import type { Slots } from "../constellation/patterns.js";
import { slotSeparation } from "../constellation/separation.js";
import type { RepeatingOrbit } from "../orbit/orbit.js";
import { modulo } from "../support/arithmetic.js";
import type { Interval } from "../support/intervals.js";
import { remembered } from "../support/remember.js";
import type { Pattern } from "./gaps.js";
import type { Goal, Problem } from "./problem.js";
import type { Arc } from "./set-cover.js";

/** About how many slots there are in the time that one pass serves. */
const SLOTS_A_PASS = 50;
const FEWEST_SLOTS = 720;
const MOST_SLOTS = 20_000;

/** Satellites that must see a site at once, but only now and then, fly as a train that is placed as one. */
export function trainLength({ fold, failures, revisit }: Goal): number {
  return fold > 1 && revisit > 0 ? fold + failures : 1;
}

/** Filling one of its slots puts a satellite, or a train, in each of `symmetry` equal parts of the track. */
export class Ring {
  /** In one part. */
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
    this.#isTooClose = remembered(
      (apart) => apart % count === 0 || slotSeparation(orbit, repeat, apart, count, least) < least,
    );
    let step = 1;
    while (length > 1 && step < this.slots && this.#isTooClose(step)) step++;
    this.#train = Array.from({ length }, (_, place) => place * step);
  }

  /** Whether the satellites of two slots this far apart would pass too close. With 0, those of one slot. */
  readonly clash: (apart: number) => boolean = remembered((apart) => {
    const others = this.#everySlot([apart]);
    return this.#train.some((own, index) =>
      others.some(
        (other, place) => (apart > 0 || place !== index) && this.#isTooClose(Math.abs(other - own)),
      ),
    );
  });

  #everySlot(filled: readonly number[]): number[] {
    const inPart = filled.flatMap((slot) => this.#train.map((behind) => slot + behind));
    return Array.from({ length: this.#symmetry }, (_, part) =>
      inPart.map((slot) => slot + part * this.slots),
    ).flat();
  }

  slotsOf(filled: readonly number[]): Slots {
    const count = this.slots * this.#symmetry;
    return {
      count,
      filled: this.#everySlot(filled)
        .map((slot) => slot % count)
        .sort((a, b) => a - b),
    };
  }

  patternOf(filled: readonly number[]): Pattern {
    const delays = filled.flatMap((slot) => this.#train.map((behind) => (slot + behind) * this.#slotSeconds));
    return { cycle: this.#cycle, symmetry: this.#symmetry, delays };
  }

  /** The slots whose delayed copies of the passes would fall in any of the windows. */
  arcsServing(windows: readonly Interval[], passes: readonly Interval[]): Arc[] {
    const lag = (this.#train.at(-1) ?? 0) * this.#slotSeconds;
    const arcs: Arc[] = [];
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
    const merged: { first: number; end: number }[] = [];
    for (const { first, end } of arcs.sort((a, b) => a.first - b.first)) {
      const last = merged.at(-1);
      if (last && first <= last.end) last.end = Math.max(last.end, end);
      else if (end > first) merged.push({ first, end });
    }
    return merged;
  }
}
