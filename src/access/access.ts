import { type Constellation, followingDelay, type Satellite } from "../constellation/constellation.js";
import type { Motion } from "../orbit/closed-form.js";
import { nodalPeriod } from "../orbit/orbit.js";
import type { Scenario } from "../scenario/scenario.js";
import { gcd } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import type { Interval } from "../support/intervals.js";
import type { Sight } from "./sight.js";

/** The time that statistics are taken over: one whole `cycle`, as a steady state, or a `span` with two ends. */
export interface Period {
  readonly basis: "cycle" | "span";
  readonly seconds: number;
}

/** One constellation's passes over one site. */
export interface Access {
  /** A satellite's passes that overlap the period, whole. */
  passesOf(satellite: Satellite): readonly Window[];
  /** Present where the symmetry holds: then the first satellite's passes in one cycle stand for everything. */
  readonly symmetry?: Symmetry;
}

export interface Window extends Interval {
  /** The first satellite's pass that this one repeats, where the symmetry holds. */
  readonly original?: Interval;
}

export interface Symmetry {
  readonly passes: readonly Interval[];
  /** All the satellites together do the same thing every `delay` seconds. */
  readonly delay: number;
  /** In view throughout the cycle. */
  readonly isAlways: boolean;
}

const LONGEST_CYCLE_DAYS = 1000;
const MAX_ORBITS_LISTED = 2e7;

export function periodOf({ design, duration, constellations }: Scenario): Period {
  const span = { basis: "span", seconds: duration } as const;
  const first = constellations[0]?.orbit;
  if (design.duration !== undefined || !first?.repeat) return span;
  let days = 1;
  for (const { orbit } of constellations) {
    // Orbits repeat together only if their nodal days are equal, as those of all Sun-synchronous ones are.
    if (!orbit.repeat || Math.abs(orbit.earthRate / first.earthRate - 1) > 1e-11) return span;
    days *= orbit.repeat.days / gcd(days, orbit.repeat.days);
    if (days > LONGEST_CYCLE_DAYS) return span;
  }
  return { basis: "cycle", seconds: first.repeat.period * (days / first.repeat.days) };
}

export function findAccess(constellation: Constellation, sight: Sight, period: Period): Access {
  const delay = followingDelay(constellation);
  if (delay === undefined) return directAccess(sight, period);
  const cycle = delay * constellation.satellites.length;
  const { passes, isAlways } = cyclePasses(sight, constellation.satellites[0], cycle);

  const passesOf = ({ number }: Satellite): Window[] => {
    if (isAlways) return [{ start: -cycle, end: period.seconds + cycle }];
    const repeats: Window[] = [];
    // Two cycles back is early enough: one for the satellite's lag, and one for a pass that runs over its end.
    for (let shift = (number - 1) * delay - 2 * cycle; shift < period.seconds; shift += cycle) {
      for (const original of passes) {
        const [start, end] = [original.start + shift, original.end + shift];
        if (end > 0 && start < period.seconds) repeats.push({ start, end, original });
      }
    }
    return repeats;
  };
  return { passesOf, symmetry: { passes, delay, isAlways } };
}

/** The passes that start in one cycle of a repeat orbit. */
export function cyclePasses(sight: Sight, motion: Motion, cycle: number): Omit<Symmetry, "delay"> {
  const found = sight.passes(motion, cycle);
  const isAlways = found.some(({ start, end }) => end - start > cycle);
  // A pass under way at the start comes round again at the end.
  return {
    isAlways,
    passes: isAlways ? [{ start: 0, end: cycle }] : found.filter(({ start }) => start >= 0),
  };
}

/** Follows each satellite for itself, which works for any pattern. */
export function directAccess(sight: Sight, period: Period): Access {
  const known = new Map<Satellite, Interval[]>();
  return {
    passesOf(satellite) {
      const passes = known.get(satellite) ?? sight.passes(satellite, period.seconds);
      known.set(satellite, passes);
      return passes;
    },
  };
}

/** Whether a pass counts in the period. In a cycle, one that is under way at the start is counted at the end. */
export function belongs({ start, end }: Interval, { basis, seconds }: Period): boolean {
  return basis === "span" || start >= 0 || end >= seconds;
}

/** Call before listing every satellite's passes, all of which are held for one site at a time. */
export function refuseTooManyPasses(constellations: readonly Constellation[], { seconds }: Period): void {
  const orbits = constellations.reduce(
    (sum, { satellites, orbit }) => sum + (satellites.length * seconds) / nodalPeriod(orbit),
    0,
  );
  if (orbits <= MAX_ORBITS_LISTED) return;
  throw new RgtwError(
    `The satellites make ${formatNumber(orbits)} orbits in all, over the limit of ${formatNumber(MAX_ORBITS_LISTED)} for following them one by one.`,
    { remedy: "Shorten the duration, or use fewer satellites." },
  );
}

/** Whether an RGT-W constellation's statistics can come from one satellite's passes, without following the rest. */
export function canFold({ constellations, stations }: Scenario, { basis }: Period): boolean {
  return constellations.length === 1 && (stations.length === 0 || basis === "cycle");
}
