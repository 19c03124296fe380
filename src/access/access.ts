import { cohortsOf, type Group, type Member } from "../constellation/group.js";
import type { SharedTrack } from "../constellation/patterns.js";
import { nodalPeriod } from "../orbit/orbit.js";
import { type Trajectory, trajectoryOf } from "../orbit/trajectory.js";
import type { Site } from "../scenario/resolve-sites.js";
import { spread, sumOver } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import type { Interval } from "../support/intervals.js";
import { LIMITS } from "../support/limits.js";
import type { AnalysisInterval } from "./analysis-interval.js";
import { finderFor, type PassFinder, type SiteKind } from "./pass-finder.js";

/** One group's passes over one site. */
export interface Access {
  readonly group: Group;
  /** The satellites of one orbit share a finder. */
  finderOf(satellite: Member): PassFinder;
  /** A satellite's passes that overlap the analysis interval, in order. They may run past its ends. */
  passesOf(satellite: Member): readonly Window[];
  /** Present where every satellite repeats the first one's passes, which then stand for everything. */
  readonly shared?: SharedPasses;
}

export interface Window extends Interval {
  /** The first satellite's pass that this one repeats, if it is one, whole. */
  readonly original?: Interval;
}

/** The passes that start in one cycle of a repeat orbit. */
export interface CyclePasses {
  readonly passes: readonly Interval[];
  /** In view throughout the cycle. */
  readonly isAlways: boolean;
}

export interface SharedPasses extends CyclePasses {
  readonly track: SharedTrack;
  /** Present where the clock cuts passes: the parts of the analysis interval in which they count. */
  readonly open?: readonly Interval[];
}

export function findAccess(kind: SiteKind, site: Site, group: Group, interval: AnalysisInterval): Access {
  const { orbit, track, satellites } = group;
  const finderOf = once((satellite) => finderFor(kind, site, group, satellite, interval));
  if (!orbit) return directAccess(group, finderOf, interval);
  const finder = finderOf(satellites[0]);
  if (!track) return directAccess(group, () => finder, interval);
  const { period, delays } = track;
  const leader = trajectoryOf(satellites[0]);
  const { passes, isAlways } = cyclePasses(finder, leader, period);

  const repeatsOf = ({ number }: Member): Window[] => {
    if (isAlways) return [{ start: -period, end: interval.seconds + period }];
    const repeats: Window[] = [];
    // Two cycles back is early enough: one for the satellite's delay, and one for a pass that runs over its end.
    for (let shift = (delays[number - 1] ?? 0) - 2 * period; shift < interval.seconds; shift += period) {
      for (const original of passes) {
        const [start, end] = [original.start + shift, original.end + shift];
        if (end > 0 && start < interval.seconds) repeats.push({ start, end, original });
      }
    }
    return repeats;
  };
  const shared = { passes, isAlways, track };
  if (finder.repeats) return { group, finderOf: () => finder, passesOf: repeatsOf, shared };
  const passesOf = once((satellite) => finder.cut(trajectoryOf(satellite), repeatsOf(satellite)));
  const open = finder.cut(leader, [{ start: 0, end: interval.seconds }]);
  return { group, finderOf: () => finder, passesOf, shared: { ...shared, open } };
}

/** Follows each satellite for itself, which works for any group. */
function directAccess(group: Group, finderOf: Access["finderOf"], interval: AnalysisInterval): Access {
  const passesOf = once((satellite) => {
    const [finder, trajectory] = [finderOf(satellite), trajectoryOf(satellite)];
    return finder.cut(trajectory, finder.passes(trajectory, interval.seconds));
  });
  return { group, finderOf, passesOf };
}

function once<T>(find: (satellite: Member) => T): (satellite: Member) => T {
  const known = new Map<Member, T>();
  return (satellite) => {
    const found = known.get(satellite) ?? find(satellite);
    known.set(satellite, found);
    return found;
  };
}

export function cyclePasses(finder: PassFinder, trajectory: Trajectory, cycle: number): CyclePasses {
  const found = finder.passes(trajectory, cycle);
  const isAlways = found.some(({ start, end }) => end - start > cycle);
  // A pass under way at the start comes round again at the end.
  return {
    isAlways,
    passes: isAlways ? [{ start: 0, end: cycle }] : found.filter(({ start }) => start >= 0),
  };
}

/** The whole constellation's passes in the time after which it repeats as a whole, `period`. They may run past it. */
export function constellationPattern<T extends Interval>(
  { period, delays, symmetry }: SharedTrack,
  leaders: readonly T[],
  delayed: (pass: T, delay: number) => T,
): { period: number; passes: readonly T[] } {
  const followers = delays.slice(1, delays.length / symmetry);
  const passes =
    followers.length === 0
      ? leaders
      : [...leaders, ...followers.flatMap((delay) => leaders.map((pass) => delayed(pass, delay)))];
  return { period: period / symmetry, passes };
}

/** How many orbits must be followed for one site, if a shared track `isFolded` rather than listed for each satellite. */
export function orbitsToFollow(group: Group, seconds: number, isFolded: boolean): number {
  const { track } = group;
  const each = track && isFolded ? track.period / track.symmetry : seconds;
  return sumOver(
    cohortsOf([group]),
    ({ satellites, orbit }) => (satellites.length * each) / nodalPeriod(orbit),
  );
}

/** Call before finding passes, all of which are held for one site at a time. */
export function refuseTooManyOrbits(groups: readonly Group[], seconds: number, isFolded: boolean): void {
  const orbits = sumOver(groups, (each) => orbitsToFollow(each, seconds, isFolded));
  if (orbits <= LIMITS.orbitsFollowed) return;
  throw new RgtwError(
    `The satellites make ${formatNumber(orbits)} orbits in all, over the limit of ${formatNumber(LIMITS.orbitsFollowed)} for following them one by one.`,
    { remedy: "Shorten the duration, or use fewer satellites." },
  );
}

/** About how many passes there are, scaled up from a few sites, a few satellites and a hundred orbits. */
export function expectedPasses(
  kind: SiteKind,
  sites: readonly Site[],
  group: Group,
  seconds: number,
): number {
  const { orbit, satellites } = group;
  const probes = spread(sites, 20);
  const leaders = orbit ? [satellites[0]] : spread(satellites, 5);
  const rate = sumOver(leaders, (leader) => {
    const trajectory = trajectoryOf(leader);
    const span = Math.min(100 * nodalPeriod(trajectory.nominal), trajectory.valid.end);
    return (
      sumOver(probes, (site) => finderFor(kind, site, group, leader).passes(trajectory, span).length) / span
    );
  });
  return (rate / Math.max(1, probes.length) / leaders.length) * sites.length * satellites.length * seconds;
}
