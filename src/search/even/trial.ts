// Tries every number of evenly spaced satellites on the tracks of some orbits.

import { slotSeparation } from "../../constellation/separation.js";
import { DAY } from "../../earth/constants.js";
import type { RepeatingOrbit } from "../../orbit/orbit.js";
import type { Site } from "../../scenario/resolve-sites.js";
import { gcd } from "../../support/arithmetic.js";
import type { Candidate, OrbitChoice, Track } from "../candidate.js";
import type { SearchContext } from "../evaluator/context.js";
import { failingPlace, revisitAt } from "../evaluator/evaluator.js";
import { OrbitPasses, ROUNDING, roundedUp, type TrackPasses } from "../evaluator/track-passes.js";
import { Front } from "../front.js";

export interface OrbitGroup {
  readonly orbits: readonly OrbitChoice[];
  /** The offsets of the tracks to try on each orbit. */
  readonly offsets: readonly number[];
}

export interface EvenTask extends OrbitGroup {
  /** The even front so far. */
  readonly front: readonly Candidate[];
  readonly maxSatellites: number;
  /** Orbits whose bound is not under this are not worth a place on the shortlist. */
  readonly cutoff: number;
  /** The least bound so far. */
  readonly bound: number;
}

export interface RatedTrack {
  readonly track: Track;
  /** The fewest satellites that could meet the goal on it, before rounding up. */
  readonly bound: number;
}

export interface EvenOutcome {
  readonly found: readonly Candidate[];
  /** The best track of each orbit, if it is under the cutoff or lowers the bound. */
  readonly rated: readonly RatedTrack[];
  /** How many of the orbits exist, and lie in the band. */
  readonly orbits: number;
}

/** Local times are tried this many seconds apart. */
const LOCAL_TIME_STEP = 1800;

/** The site that has just failed one design is the first asked about the next. The order changes no answer. */
const orders = new WeakMap<SearchContext, Site[]>();

export function tryEvenSpacing(context: SearchContext, task: EvenTask): EvenOutcome {
  const front = new Front(context.problem, task.front);
  const probes = orders.get(context) ?? [...context.probes];
  orders.set(context, probes);
  const rated: RatedTrack[] = [];
  let { bound } = task;
  let orbits = 0;
  for (const choice of task.orbits) {
    const orbit = context.screeningOrbit(choice);
    if (!orbit) continue;
    orbits++;
    const passes = new OrbitPasses(context, orbit);
    const trials = task.offsets.map(
      (offset) => new EvenTrial(context, { ...choice, offset }, passes, probes),
    );
    for (const trial of trials) trial.tryEachCount(front, task.maxSatellites);
    const best = bestTrack(trials, task.cutoff, bound);
    if (best) rated.push(best);
    bound = Math.min(bound, best?.bound ?? Infinity);
  }
  return { found: front.members.filter((member) => !task.front.includes(member)), rated, orbits };
}

/** The likeliest track is rated exactly, and so is any other that might lower the bound by a whole satellite. */
function bestTrack(trials: readonly EvenTrial[], cutoff: number, bound: number): RatedTrack | undefined {
  let likeliest: EvenTrial | undefined;
  let least = cutoff;
  for (const trial of trials) {
    const outlined = trial.outlinedBound(least);
    if (outlined < least) [likeliest, least] = [trial, outlined];
  }
  let best = likeliest?.rating(cutoff);
  for (const trial of trials) {
    const oneFewer = roundedUp(Math.min(bound, best?.bound ?? Infinity)) - 1;
    best = trial.rating(oneFewer + ROUNDING) ?? best;
  }
  return best;
}

/** Even designs on one track. Each is judged by the outlined passes first, then at the probes, and then in full. */
class EvenTrial {
  readonly #context: SearchContext;
  readonly #track: Track;
  readonly #probes: Site[];
  readonly #outlined: TrackPasses;
  readonly #screened: TrackPasses;
  #full: { outlined: TrackPasses; exact: TrackPasses; sites: Site[] } | undefined;

  constructor(context: SearchContext, track: Track, passes: OrbitPasses, probes: Site[]) {
    this.#context = context;
    this.#track = track;
    this.#probes = probes;
    this.#outlined = passes.outlined(track);
    this.#screened = passes.exact(track);
  }

  tryEachCount(front: Front, maxSatellites: number): void {
    const track = this.#track;
    const most = Math.min(maxSatellites, front.mostWorthTrying(track.days));
    for (
      let satellites = this.#context.problem.hasBudget ? Math.max(1, most) : 1;
      satellites <= most;
      satellites++
    ) {
      if (satellites < roundedUp(Math.max(this.#outlined.bound, this.#screened.bound))) continue;
      const planes = satellites / gcd(satellites, track.days);
      for (const delayShare of delaysOf(this.#context, this.#screened.orbit, planes)) {
        const limit = front.limitFor(satellites, planes);
        const revisit = limit < 0 ? Infinity : this.#revisit(satellites, delayShare, limit);
        if (revisit > limit) continue;
        const candidate = { track, satellites, planes, revisit, delayShare };
        const failed = failingPlace(this.#context, candidate, this.#context.problem.goal.revisit);
        if (failed) this.#full?.sites.unshift(failed);
        else front.add(candidate);
      }
    }
  }

  /** The longest gap, or `Infinity` if that is over the limit or the satellites pass too close. */
  #revisit(satellites: number, delayShare: number, limit: number): number {
    const revisitBy = (passes: TrackPasses, sites: Site[]): number => {
      const cycle = passes.orbit.repeat.period;
      const pattern = { cycle, symmetry: satellites, delays: [delayShare * cycle] };
      return revisitAt(this.#context, sites, passes.timetablesOf(pattern), limit);
    };
    if (revisitBy(this.#outlined, this.#probes) > limit) return Infinity;
    if (revisitBy(this.#screened, this.#probes) > limit) return Infinity;

    const context = this.#context;
    const orbit = context.orbit(this.#track);
    if (!orbit || !keepsApart(orbit, satellites, context.problem.minSeparationKm * 1000)) return Infinity;
    if (!this.#full) {
      const passes = new OrbitPasses(context, orbit);
      this.#full = {
        outlined: passes.outlined(this.#track),
        exact: passes.exact(this.#track),
        sites: [...context.coarseSites],
      };
    }
    const { outlined, exact, sites } = this.#full;
    return revisitBy(outlined, sites) > limit ? Infinity : revisitBy(exact, sites);
  }

  /** The lower bound on satellites by the outlined passes, or `Infinity` unless that is under the cutoff. */
  outlinedBound(cutoff: number): number {
    return this.#outlined.isBoundUnder(cutoff, this.#probes) ? this.#outlined.bound : Infinity;
  }

  rating(cutoff: number): RatedTrack | undefined {
    const isUnder = this.outlinedBound(cutoff) < cutoff && this.#screened.isBoundUnder(cutoff, this.#probes);
    return isUnder ? { track: this.#track, bound: this.#screened.bound } : undefined;
  }
}

const ON_TIME = [0];

/** Only a camera on a Sun-synchronous orbit keeps its local times, and so gains by choosing them. */
function delaysOf(
  { problem, sensor }: SearchContext,
  orbit: RepeatingOrbit,
  planes: number,
): readonly number[] {
  if (sensor.minSunElevationDeg === undefined || !orbit.sunSynchronous || problem.movedBy !== "node")
    return ON_TIME;
  const length = Math.ceil(DAY / planes / LOCAL_TIME_STEP);
  return Array.from({ length }, (_, step) => step / (length * planes * orbit.repeat.days));
}

function keepsApart(orbit: RepeatingOrbit, satellites: number, least: number): boolean {
  for (let apart = 1; apart <= satellites / 2; apart++)
    if (slotSeparation(orbit, orbit.repeat, apart, satellites, least) < least) return false;
  return true;
}
