import { cyclePasses } from "../access/access.js";
import { PassFinder } from "../access/pass-finder.js";
import type { RepeatingOrbit } from "../orbit/orbit.js";
import { type Trajectory, trajectoryOf } from "../orbit/trajectory.js";
import type { Site } from "../scenario/resolve-sites.js";
import { sumOver, toRadians } from "../support/arithmetic.js";
import { type Interval, lengthOf } from "../support/intervals.js";
import { type GapListener, longestGap, type Pattern } from "./gaps.js";
import type { Setting } from "./setting.js";
import { placementOf, type Track } from "./track.js";

/** The tracks of one orbit can share these. */
export type Finders = Map<Site, PassFinder>;

/** One satellite's passes along a track, found for each site only when it is first asked about. */
export class TrackPasses {
  readonly orbit: RepeatingOrbit;
  /** No spacing meets the goal with fewer satellites than this, by the sites asked about so far. */
  bound = 0;
  readonly #setting: Setting;
  readonly #leader: Trajectory;
  readonly #finders: Finders;
  readonly #passes = new Map<Site, readonly Interval[]>();

  constructor(setting: Setting, track: Track, orbit: RepeatingOrbit, finders: Finders = new Map()) {
    const { problem } = setting;
    const { nodeLongitudeDeg = setting.nodeLongitudeDeg, phaseDeg = problem.kept.phaseDeg ?? 0 } =
      placementOf(problem, track);
    this.orbit = orbit;
    this.#setting = setting;
    this.#finders = finders;
    this.#leader = trajectoryOf({
      orbit,
      nodeLongitude: toRadians(nodeLongitudeDeg),
      phase: toRadians(phaseDeg),
    });
  }

  over(site: Site): readonly Interval[] {
    let passes = this.#passes.get(site);
    if (!passes) {
      const finder = this.#finders.get(site) ?? new PassFinder(site, this.orbit, this.#setting.sensor);
      this.#finders.set(site, finder);
      passes = cyclePasses(finder, this.#leader, this.orbit.repeat.period).passes;
      this.#passes.set(site, passes);
      this.bound = Math.max(this.bound, this.#boundAt(site, passes));
    }
    return passes;
  }

  longestGap(site: Site, pattern: Pattern, limit: number, listener?: GapListener): number {
    const setting = this.#setting;
    return longestGap(
      this.over(site),
      pattern,
      setting.problem.goal,
      setting.lightingAt(site),
      limit,
      listener,
    );
  }

  /** The longest gap at any site. It gives up, with `Infinity`, at the first over `limit`, and moves that site to the front. */
  revisit(sites: Site[], pattern: Pattern, limit: number): number {
    let worst = 0;
    for (const [index, site] of sites.entries()) {
      worst = Math.max(worst, this.longestGap(site, pattern, limit));
      if (worst <= limit) continue;
      if (index > 0) sites.unshift(...sites.splice(index, 1));
      return Infinity;
    }
    return worst;
  }

  /** Each satellite serves the instants within a revisit before its passes, and every instant needs enough of them. */
  #boundAt(site: Site, passes: readonly Interval[]): number {
    const { revisit, byDaylight, fold, failures } = this.#setting.problem.goal;
    const cycle = this.orbit.repeat.period;
    const lighting = this.#setting.lightingAt(site);
    if (passes.length === 0) return Infinity;
    if (!lighting) {
      const served = sumOver([...passes.entries()], ([index, { start, end }]) => {
        const previousEnd = passes[index - 1]?.end ?? (passes.at(-1)?.end ?? 0) - cycle;
        return end - Math.max(start - revisit, previousEnd);
      });
      return ((fold + failures) * cycle) / served;
    }
    // At best every pass is lit. A clock that stops at night has fewer instants to serve.
    const { daylight, span } = lighting;
    const instants = (byDaylight ? daylight.lengthOf({ start: 0, end: span }) : span) - revisit;
    const served = (span / cycle + 2) * sumOver(passes, (pass) => lengthOf(pass) + revisit);
    return (fold + failures) * Math.max(1, instants / served);
  }
}
