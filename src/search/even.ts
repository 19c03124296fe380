// Tries every number of evenly spaced satellites on the tracks of some orbits.
import { slotSeparation } from "../constellation/separation.js";
import { DAY } from "../earth/constants.js";
import type { RepeatingOrbit } from "../orbit/orbit.js";
import type { Site } from "../scenario/resolve-sites.js";
import { gcd } from "../support/arithmetic.js";
import { Front } from "./front.js";
import type { Setting } from "./setting.js";
import type { Candidate, OrbitChoice, Track } from "./track.js";
import { type Finders, TrackPasses } from "./track-passes.js";

export interface EvenTask {
  readonly orbits: readonly OrbitChoice[];
  /** Of the tracks to try on each. */
  readonly offsets: readonly number[];
  /** The even front so far. */
  readonly front: readonly Candidate[];
  readonly maxSatellites: number;
  /** Tracks whose bound is not under this need no rating. */
  readonly cutoff: number;
}

export interface RatedTrack {
  readonly track: Track;
  /** The fewest satellites that could meet the goal on it, before rounding up. */
  readonly bound: number;
}

export interface EvenOutcome {
  readonly found: readonly Candidate[];
  /** The best track of each orbit, if it is under the cutoff. */
  readonly rated: readonly RatedTrack[];
  /** How many of the orbits exist, and lie in the band. */
  readonly orbits: number;
}

/** Local times are tried this many seconds apart. */
const LOCAL_TIME_STEP = 1800;

/** The site that has just failed one design is the first asked about the next. The order changes no answer. */
const orders = new WeakMap<Setting, Site[]>();

export function tryEvenSpacing(setting: Setting, task: EvenTask): EvenOutcome {
  const front = new Front(setting.problem.goal.revisit, task.front);
  const probes = orders.get(setting) ?? [...setting.probes];
  orders.set(setting, probes);
  const rated: RatedTrack[] = [];
  let orbits = 0;
  for (const choice of task.orbits) {
    const orbit = setting.screeningOrbit(choice);
    if (!orbit) continue;
    orbits++;
    const finders: Finders = new Map();
    let best: RatedTrack | undefined;
    for (const offset of task.offsets) {
      const track = { ...choice, offset };
      const passes = new TrackPasses(setting, track, orbit, finders);
      tryEachCount(setting, track, passes, probes, front, task.maxSatellites);
      const cutoff = best?.bound ?? task.cutoff;
      for (const site of probes) if (passes.bound < cutoff) passes.over(site);
      if (passes.bound < cutoff) best = { track, bound: passes.bound };
    }
    if (best) rated.push(best);
  }
  return { found: front.members.filter((member) => !task.front.includes(member)), rated, orbits };
}

function tryEachCount(
  setting: Setting,
  track: Track,
  screened: TrackPasses,
  probes: Site[],
  front: Front,
  maxSatellites: number,
): void {
  const most = Math.min(maxSatellites, front.mostWorthTrying(track.days));
  const confirm = confirmer(setting, track);
  for (let satellites = 1; satellites <= most; satellites++) {
    if (satellites < screened.bound - 1e-6) continue;
    const planes = satellites / gcd(satellites, track.days);
    let limit = front.limitFor(satellites, planes);
    if (limit < 0) continue;
    for (const lateness of latenessesOf(setting, screened.orbit, planes)) {
      const cycle = screened.orbit.repeat.period;
      let revisit = screened.revisit(
        probes,
        { cycle, symmetry: satellites, delays: [lateness * cycle] },
        limit,
      );
      if (revisit > limit) continue;
      if (!setting.isScreeningExact) revisit = confirm(satellites, lateness, limit);
      if (revisit > limit) continue;
      if (!keepsApart(setting, track, satellites)) break;
      front.add({ track, satellites, planes, revisit, lateness });
      limit = front.limitFor(satellites, planes);
    }
  }
}

/** The revisit of even designs on the real orbit, at every site. */
function confirmer(
  setting: Setting,
  track: Track,
): (satellites: number, lateness: number, limit: number) => number {
  let exact: { passes: TrackPasses; sites: Site[] } | undefined;
  return (satellites, lateness, limit) => {
    const orbit = setting.orbit(track);
    if (!orbit) return Infinity;
    exact ??= { passes: new TrackPasses(setting, track, orbit), sites: [...setting.sitesFor(orbit)] };
    const cycle = orbit.repeat.period;
    return exact.passes.revisit(
      exact.sites,
      { cycle, symmetry: satellites, delays: [lateness * cycle] },
      limit,
    );
  };
}

const ON_TIME = [0];

/** Only a camera on a Sun-synchronous orbit keeps its local times, and so gains by choosing them. */
function latenessesOf(
  { problem, sensor }: Setting,
  orbit: RepeatingOrbit,
  planes: number,
): readonly number[] {
  if (sensor.minSunElevationDeg === undefined || !orbit.sunSynchronous || problem.movedBy !== "node")
    return ON_TIME;
  const length = Math.ceil(DAY / planes / LOCAL_TIME_STEP);
  return Array.from({ length }, (_, step) => step / (length * planes * orbit.repeat.days));
}

function keepsApart(setting: Setting, track: Track, satellites: number): boolean {
  const orbit = setting.orbit(track);
  const least = setting.problem.minSeparationKm * 1000;
  for (let apart = 1; orbit && apart <= satellites / 2; apart++)
    if (slotSeparation(orbit, track, apart, satellites, least) < least) return false;
  return orbit !== undefined;
}

export interface NearestTask {
  readonly tracks: readonly Track[];
}

/** How many counts below the most allowed are tried, since a few fewer satellites often fit a track better. */
const COUNTS_FOR_NEAREST = 10;

/** For a goal that nothing meets: the even design with the shortest revisit on these tracks. */
export function findNearest(setting: Setting, { tracks }: NearestTask): Candidate | undefined {
  const { maxSatellites } = setting.problem;
  let nearest: Candidate | undefined;
  for (const track of tracks) {
    const confirm = confirmer(setting, track);
    for (
      let satellites = Math.max(1, maxSatellites - COUNTS_FOR_NEAREST);
      satellites <= maxSatellites;
      satellites++
    ) {
      const limit = (nearest?.revisit ?? Number.MAX_VALUE) - 1;
      const revisit = keepsApart(setting, track, satellites) ? confirm(satellites, 0, limit) : Infinity;
      if (revisit <= limit)
        nearest = { track, satellites, planes: satellites / gcd(satellites, track.days), revisit };
    }
  }
  return nearest;
}
