import {
  type Access,
  expectedPasses,
  findAccess,
  orbitsToFollow,
  refuseTooManyOrbits,
  type Window,
} from "../access/access.js";
import { type AnalysisInterval, analysisIntervalOf, listedPasses } from "../access/analysis-interval.js";
import type { SiteKind } from "../access/pass-finder.js";
import type { Peak } from "../access/topocentre.js";
import type { Member } from "../constellation/group.js";
import { zenithAt } from "../earth/geodesy.js";
import { sunSince } from "../earth/sun.js";
import { dot } from "../earth/vector.js";
import { relativeOrbitAt, trackPlaceOf } from "../orbit/relative-orbit.js";
import { trajectoryOf } from "../orbit/trajectory.js";
import { groupsOf } from "../scenario/groups.js";
import type { Site } from "../scenario/resolve-sites.js";
import type { Scenario } from "../scenario/scenario.js";
import { round, sumOver, toDegrees } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import { type Interval, lengthOf } from "../support/intervals.js";
import { LIMITS } from "../support/limits.js";
import { type CoverageOptions, placesOf } from "./options.js";

/** Times are seconds after the epoch. Everything after `peakS` is as it is at that moment. */
export interface Pass {
  readonly site: string;
  /** A target is seen through the sensor; a station has only its own mask. */
  readonly kind: "target" | "station";
  readonly satellite: string;
  readonly satelliteId: string;
  /** Cut at the ends of a span, and by a Sun limit. In a cycle, the last pass may end after it. */
  readonly startS: number;
  readonly endS: number;
  /** The highest point between `startS` and `endS`. */
  readonly peakS: number;
  readonly peakElevationDeg: number;
  /** Northwards or southwards. */
  readonly direction: "ascending" | "descending";
  /** At the site, without refraction. */
  readonly sunElevationDeg: number;
  /** Of the site from the satellite's Earth-fixed velocity. */
  readonly side: "left" | "right";
  /** Of the satellite from the site's vertical. */
  readonly incidenceDeg: number;
  /** Of the satellite from the site, clockwise from north. */
  readonly azimuthDeg: number;
  readonly rangeKm: number;
  /**
   * The revolution of the repeat cycle, from 1 for the one that crosses the equator northwards nearest to the east of
   * Greenwich. It is `null` at a free altitude and for a real satellite.
   */
  readonly relativeOrbit: number | null;
}

/**
 * Every pass over every target and then every station, each site's in order of time.
 *
 * @example
 * const daylit = findPasses(scenario).filter((pass) => pass.sunElevationDeg > 10);
 */
export function findPasses(scenario: Scenario, options: CoverageOptions = {}): Pass[] {
  const all: Pass[] = [];
  for (const passes of passesBySite(scenario, options)) for (const pass of passes) all.push(pass);
  return all;
}

/** The same, one site at a time. Bad input is refused at once. */
export function passesBySite(scenario: Scenario, options: CoverageOptions = {}): Iterable<Pass[]> {
  const targets = placesOf(scenario, options);
  const { stations } = scenario;
  const interval = analysisIntervalOf(scenario);
  refuseTooManyOrbits(groupsOf(scenario), interval.seconds, false);
  refuseTooManyPasses(scenario, targets, interval.seconds);
  const sites = [...targets, ...stations];
  return {
    *[Symbol.iterator]() {
      for (const [index, site] of sites.entries()) {
        options.onProgress?.(index / sites.length);
        yield passesOver(scenario, site, index < targets.length ? "target" : "station", interval);
      }
    },
  };
}

function refuseTooManyPasses(scenario: Scenario, targets: readonly Site[], seconds: number): void {
  // With at most about one pass an orbit, most lists need no estimate.
  const [groups, { stations }] = [groupsOf(scenario), scenario];
  const orbits = sumOver(groups, (group) => orbitsToFollow(group, seconds, false));
  if (orbits * (targets.length + stations.length) < LIMITS.passesListed) return;
  const count = sumOver(
    groups,
    (each) =>
      expectedPasses("target", targets, each, seconds) + expectedPasses("station", stations, each, seconds),
  );
  if (count <= LIMITS.passesListed) return;
  throw new RgtwError(
    `There would be about ${formatNumber(Number(count.toPrecision(2)))} passes, over the limit of ${formatNumber(LIMITS.passesListed)} for a list.`,
    { remedy: "Shorten the duration, or use fewer sites or satellites." },
  );
}

function passesOver(scenario: Scenario, site: Site, kind: SiteKind, interval: AnalysisInterval): Pass[] {
  const zenith = zenithAt(site);
  const sunAt = sunSince(scenario.epoch);
  const passes: Pass[] = [];
  for (const group of groupsOf(scenario)) {
    const access = findAccess(kind, site, group, interval);
    const peakOf = peakFinder(access);
    for (const satellite of group.satellites) {
      const place = trackPlaceOf(satellite);
      for (const pass of listedPasses(access.passesOf(satellite), interval)) {
        const peak = peakOf(satellite, pass);
        passes.push({
          site: site.name,
          kind,
          satellite: satellite.name,
          satelliteId: satellite.id,
          startS: round(pass.start, 3),
          endS: round(pass.end, 3),
          peakS: round(peak.time, 3),
          peakElevationDeg: round(peak.elevationDeg, 3),
          direction: peak.direction,
          sunElevationDeg: round(
            toDegrees(Math.asin(Math.max(-1, Math.min(1, dot(zenith, sunAt(peak.time)))))),
            2,
          ),
          side: peak.side,
          incidenceDeg: round(90 - peak.elevationDeg, 3),
          azimuthDeg: round(peak.azimuthDeg, 2) % 360,
          rangeKm: round(peak.rangeM / 1000, 3),
          relativeOrbit: place ? relativeOrbitAt(place, peak.time).number : null,
        });
      }
    }
  }
  return passes.sort((a, b) => a.startS - b.startS);
}

/** A pass that repeats another has the same peak, later. */
export function peakFinder({
  group: { satellites, orbit },
  finderOf,
}: Access): (satellite: Member, pass: Window) => Peak {
  const known = new Map<Interval, Peak>();
  const cycle = orbit?.repeat?.period ?? Infinity;
  return (satellite, pass) => {
    const { start, original } = pass;
    const finder = finderOf(satellite);
    if (!original)
      return finder.peak(
        trajectoryOf(satellite),
        lengthOf(pass) > cycle ? { start, end: start + cycle } : pass,
      );
    const peak = known.get(original) ?? finder.peak(trajectoryOf(satellites[0]), original);
    known.set(original, peak);
    const { elevationDeg, azimuthDeg, rangeM, side, direction } = peak;
    return { time: peak.time + (start - original.start), elevationDeg, azimuthDeg, rangeM, side, direction };
  };
}
