// The passes behind the timeline, the list and the plots of their peaks: a few sites, for as long as is cheap and legible.

import type { Access } from "../access/access.js";
import { findAccess } from "../access/access.js";
import { cohortsOf, type Group, type Member } from "../constellation/group.js";
import { placesOf } from "../coverage/options.js";
import { findPasses, type Pass } from "../coverage/passes.js";
import { DAY } from "../earth/constants.js";
import { nodalPeriod } from "../orbit/orbit.js";
import { groupsOf } from "../scenario/groups.js";
import type { Site } from "../scenario/resolve-sites.js";
import { spread } from "../support/arithmetic.js";
import type { Interval } from "../support/intervals.js";
import { lasting, type Subject } from "./subject.js";

const MOST_SITES = 12;
const MOST_ORBITS = 40_000;
const LONGEST_WINDOW = 30 * DAY;

export interface Sightings {
  readonly constellation: Group;
  readonly site: Site;
  readonly access: Access;
  /** Whole, so the first may start before 0. */
  readonly passes: readonly (Interval & { readonly satellite: Member })[];
}

export interface Watch {
  readonly seconds: number;
  readonly sites: readonly Site[];
  /** How many those were picked from. */
  readonly candidates: number;
  /** For each constellation, for each site. */
  readonly sightings: readonly (readonly Sightings[])[];
}

/** The targets or the sweep, and each area's worst point. A grid's cells serve only where there is nothing else. */
function candidatesOf({ scenario, places, coverage, named }: Subject): { site: Site; isSeen: boolean }[] {
  const worstPoints = coverage.areas.map(({ name, worst: { latitudeDeg, longitudeDeg, maxRevisitS } }) => ({
    site: { name: `${name} (worst)`, latitudeDeg, longitudeDeg, heightM: 0 },
    isSeen: maxRevisitS !== null,
  }));
  if (!named && worstPoints.length > 0) return worstPoints;
  const sites = named && places.grid ? scenario.targets : placesOf(scenario, places);
  const { targets } = named ?? coverage;
  return [...sites.map((site, index) => ({ site, isSeen: Boolean(targets[index]?.passes) })), ...worstPoints];
}

export function watch(subject: Subject): Watch {
  const { scenario, coverage } = subject;
  const all = candidatesOf(subject);
  const seen = all.filter(({ isSeen }) => isSeen);
  const sites = spread(all.length > MOST_SITES && seen.length > 0 ? seen : all, MOST_SITES).map(
    ({ site }) => site,
  );
  const orbitsASecond = cohortsOf(groupsOf(scenario)).reduce(
    (sum, { satellites, orbit }) => sum + satellites.length / nodalPeriod(orbit),
    0,
  );
  const affordable = Math.ceil(MOST_ORBITS / orbitsASecond / 3600) * 3600;
  const seconds = Math.min(coverage.durationS, LONGEST_WINDOW, affordable);
  const sightings = groupsOf(scenario).map((constellation: Group) =>
    sites.map((site): Sightings => {
      const access = findAccess("target", site, constellation, {
        epoch: scenario.epoch,
        basis: "span",
        seconds,
      });
      const passes = constellation.satellites.flatMap((satellite) =>
        access.passesOf(satellite).map(({ start, end }) => ({ start, end, satellite })),
      );
      return { constellation, site, access, passes: passes.sort((a, b) => a.start - b.start) };
    }),
  );
  return { seconds, sites, candidates: all.length, sightings };
}

/** The first `most` passes over the watched sites, with their geometry. */
export function firstPasses(
  { scenario, coverage }: Subject,
  { sites, sightings }: Watch,
  most: number,
): Pass[] {
  const first = sightings
    .flat()
    .flatMap(({ passes }) => passes.slice(0, most))
    .sort((a, b) => a.start - b.start)
    .slice(0, most);
  if (first.length === 0) return [];
  // The span runs on to where the last of them ends, so that none is cut short. A cycle has no end of its own.
  const end = Math.min(
    Math.max(...first.map((pass) => pass.end)) + 1,
    coverage.durationS * (coverage.basis === "cycle" ? 2 : 1),
  );
  return findPasses({ ...lasting(scenario, end), targets: sites, stations: [] })
    .sort((a, b) => a.startS - b.startS)
    .slice(0, first.length);
}
