import { cyclePasses } from "../../access/access.js";
import { PassFinder } from "../../access/pass-finder.js";
import { type Timetable, type TrackPattern, trackTimetable } from "../../coverage/timetable.js";
import type { RepeatingOrbit } from "../../orbit/orbit.js";
import { type Motion, trajectoryOf } from "../../orbit/trajectory.js";
import type { Site } from "../../scenario/resolve-sites.js";
import { sumOver, toRadians } from "../../support/arithmetic.js";
import { type Interval, lengthOf } from "../../support/intervals.js";
import { placementOf, type Track } from "../candidate.js";
import type { SearchContext } from "./context.js";
import { Outline } from "./outline.js";

/** A bound this little over a whole number is that number. */
export const ROUNDING = 1e-6;

export function roundedUp(bound: number): number {
  return Math.max(1, Math.ceil(bound - ROUNDING));
}

/** What the tracks of one orbit share. */
export class OrbitPasses {
  readonly orbit: RepeatingOrbit;
  readonly #context: SearchContext;
  readonly #finders = new Map<Site, PassFinder>();
  #outline: Outline | undefined;

  constructor(context: SearchContext, orbit: RepeatingOrbit) {
    this.#context = context;
    this.orbit = orbit;
  }

  exact(track: Track): TrackPasses {
    const { orbit } = this;
    const leader = trajectoryOf(this.#motionOn(track));
    return new TrackPasses(
      this.#context,
      orbit,
      (site) => cyclePasses(this.#finderFor(site), leader, orbit.repeat.period).passes,
    );
  }

  /** Passes that are a little longer than the exact ones, and far quicker to find. A design that fails with them fails. */
  outlined(track: Track): TrackPasses {
    const motion = this.#motionOn(track);
    return new TrackPasses(this.#context, this.orbit, (site) => {
      const { isReachable, reach } = this.#finderFor(site);
      if (!isReachable) return [];
      this.#outline ??= new Outline(this.orbit);
      return this.#outline.passes(motion, site, reach);
    });
  }

  #motionOn(track: Track): Motion {
    const { problem, nodeLongitudeDeg: fixed } = this.#context;
    const { nodeLongitudeDeg = fixed, phaseDeg = problem.kept.phaseDeg ?? 0 } = placementOf(problem, track);
    return { orbit: this.orbit, nodeLongitude: toRadians(nodeLongitudeDeg), phase: toRadians(phaseDeg) };
  }

  #finderFor(site: Site): PassFinder {
    const finder = this.#finders.get(site) ?? new PassFinder(site, this.orbit, this.#context.sensor);
    this.#finders.set(site, finder);
    return finder;
  }
}

/** One satellite's passes along a track, found for each site only when it is first asked about. */
export class TrackPasses {
  readonly orbit: RepeatingOrbit;
  /** No spacing meets the goal with fewer satellites than this, by the sites asked about so far. */
  bound = 0;
  readonly #context: SearchContext;
  readonly #find: (site: Site) => readonly Interval[];
  readonly #passes = new Map<Site, readonly Interval[]>();

  constructor(context: SearchContext, orbit: RepeatingOrbit, find: (site: Site) => readonly Interval[]) {
    this.orbit = orbit;
    this.#context = context;
    this.#find = find;
  }

  over(site: Site): readonly Interval[] {
    let passes = this.#passes.get(site);
    if (!passes) {
      passes = this.#find(site);
      this.#passes.set(site, passes);
      this.bound = Math.max(this.bound, this.#boundAt(site, passes));
    }
    return passes;
  }

  /** Who sees each site, when satellites follow each other along the track in this pattern. */
  timetablesOf(pattern: TrackPattern): (site: Site) => Timetable {
    return (site) => {
      const lighting = this.#context.lightingAt(site);
      return trackTimetable(this.over(site), pattern, lighting?.span, lighting?.daylight.days);
    };
  }

  /** Whether every site needs fewer satellites than the cutoff. The first that does not is moved to the front. */
  isBoundUnder(cutoff: number, sites: Site[]): boolean {
    if (this.bound >= cutoff) return false;
    const index = sites.findIndex((site) => this.over(site) && this.bound >= cutoff);
    if (index > 0) sites.unshift(...sites.splice(index, 1));
    return index < 0;
  }

  /** Each satellite serves the instants within a revisit before its passes, and every instant needs enough of them. */
  #boundAt(site: Site, passes: readonly Interval[]): number {
    const { revisit, byDaylight, fold, failures } = this.#context.problem.goal;
    const cycle = this.orbit.repeat.period;
    const lighting = this.#context.lightingAt(site);
    if (passes.length === 0) return Infinity;
    if (!lighting) {
      let [served, previousEnd] = [0, (passes.at(-1)?.end ?? 0) - cycle];
      for (const { start, end } of passes) {
        served += end - Math.max(start - revisit, previousEnd);
        previousEnd = end;
      }
      return ((fold + failures) * cycle) / served;
    }
    // At best every pass is lit. A clock that stops at night has fewer instants to serve.
    const { daylight, span } = lighting;
    const instants = (byDaylight ? daylight.lengthOf({ start: 0, end: span }) : span) - revisit;
    const served = (span / cycle + 2) * sumOver(passes, (pass) => lengthOf(pass) + revisit);
    return (fold + failures) * Math.max(1, instants / served);
  }
}
