// Successive halving, by which both searches that use chance share out their effort. Many starts get a short trial.
// The better half of each round go on to a longer one, and neighbours of the best take the places of the rest.
import { round } from "../support/arithmetic.js";
import type { InclinationDeg } from "./band.js";
import type { Problem } from "./problem.js";

export interface Round {
  readonly trials: number;
  /** How many of the trials go on from the best starts so far. */
  readonly survivors: number;
  /** The moves of each trial. */
  readonly moves: number;
}

/** Rounds with equal shares of the moves. `trials` and `moves` are those of an effort of 1. */
export function roundsOf(trials: readonly number[], moves: number, effort: number): Round[] {
  return trials.map((usual, index) => {
    // More effort goes half into more trials, and half into longer ones.
    const count = Math.max(2, Math.round(usual * Math.sqrt(effort)));
    return {
      trials: count,
      survivors: index === 0 ? count : Math.ceil(count / 2),
      moves: (moves * effort) / trials.length / count,
    };
  });
}

/** The starts of a round: the best of those that are `ranked`, and then two neighbours of each in turn. */
export function startsOf<T>({ trials, survivors }: Round, ranked: readonly T[], near: (start: T) => T): T[] {
  const best = ranked.slice(0, survivors);
  const neighbours = Array.from({ length: best.length > 0 ? trials - best.length : 0 }, (_, index) =>
    near(best[Math.floor(index / 2) % best.length] as T),
  );
  return [...best, ...neighbours];
}

/** A neighbour's inclination. One that the user gave, or that is Sun-synchronous, stays as it is. */
export function steppedInclination(
  { refines }: Problem,
  from: InclinationDeg,
  stepDeg: number,
  decimals: number,
): InclinationDeg {
  if (!refines.inclination || typeof from !== "number") return from;
  return round(Math.min(100, Math.abs(from + stepDeg)), decimals);
}
