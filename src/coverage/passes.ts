import {
  belongs,
  findAccess,
  type Period,
  periodOf,
  refuseTooManyPasses,
  type Window,
} from "../access/access.js";
import { type Peak, type Sight, sightOf } from "../access/sight.js";
import type { Constellation, Satellite } from "../constellation/constellation.js";
import { zenithAt } from "../earth/geodesy.js";
import { sunSince } from "../earth/sun.js";
import { dot, type Vector } from "../earth/vector.js";
import type { Site } from "../scenario/resolve-sites.js";
import type { Scenario } from "../scenario/scenario.js";
import { round, toDegrees } from "../support/arithmetic.js";
import { clip, type Interval } from "../support/intervals.js";
import { type CoverageOptions, placesOf } from "./coverage.js";

/** Times are seconds after the epoch. */
export interface Pass {
  readonly site: string;
  /** A target is seen through the sensor; a station has only its own mask. */
  readonly kind: "target" | "station";
  readonly satellite: string;
  readonly satelliteId: string;
  /** Cut at the ends of a span. In a cycle, the last pass may end after it. */
  readonly startS: number;
  readonly endS: number;
  /** Of the whole pass, even if that is cut. */
  readonly peakS: number;
  readonly peakElevationDeg: number;
  /** Northwards or southwards, at the peak. */
  readonly direction: "ascending" | "descending";
  /** At the site at the peak, without refraction. */
  readonly sunElevationDeg: number;
}

/**
 * Every pass over every target and then every station, each site's in order of time.
 *
 * @example
 * const daylit = findPasses(scenario).filter((pass) => pass.sunElevationDeg > 10);
 */
export function findPasses(scenario: Scenario, options: CoverageOptions = {}): Pass[] {
  return [...passesBySite(scenario, options)].flat();
}

/** The same, one site at a time. Bad input is refused at once. */
export function passesBySite(scenario: Scenario, options: CoverageOptions = {}): Iterable<Pass[]> {
  const hasOnlyStations =
    scenario.targets?.length === 0 && scenario.stations.length > 0 && !options.grid && !options.latitudes;
  const targets = hasOnlyStations ? [] : placesOf(scenario, options);
  const period = periodOf(scenario);
  refuseTooManyPasses(scenario.constellations, period);
  const sunAt = sunSince(scenario.epoch);
  const sites = [...targets, ...scenario.stations];
  return {
    *[Symbol.iterator]() {
      for (const [index, site] of sites.entries()) {
        options.onProgress?.(index / sites.length);
        yield passesOver(scenario, site, index < targets.length ? "target" : "station", period, sunAt);
      }
    },
  };
}

function passesOver(
  { constellations }: Scenario,
  site: Site,
  kind: Pass["kind"],
  period: Period,
  sunAt: (time: number) => Vector<"fixed">,
): Pass[] {
  const zenith = zenithAt(site);
  const passes: Pass[] = [];
  for (const constellation of constellations) {
    const sight = sightOf(kind, site, constellation);
    const { passesOf } = findAccess(constellation, sight, period);
    const peakOf = peakFinder(constellation, sight);
    for (const satellite of constellation.satellites) {
      for (const whole of passesOf(satellite)) {
        if (!belongs(whole, period)) continue;
        const isEndless = whole.start < 0 && whole.end > period.seconds;
        const { start, end } = period.basis === "span" || isEndless ? clip(whole, period.seconds) : whole;
        const peak = peakOf(satellite, whole);
        passes.push({
          site: site.name,
          kind,
          satellite: satellite.name,
          satelliteId: satellite.id,
          startS: round(start, 3),
          endS: round(end, 3),
          peakS: round(peak.time, 3),
          peakElevationDeg: round(peak.elevationDeg, 3),
          direction:
            Math.cos(satellite.phase + satellite.orbit.phaseRate * peak.time) >= 0
              ? "ascending"
              : "descending",
          sunElevationDeg: round(
            toDegrees(Math.asin(Math.max(-1, Math.min(1, dot(zenith, sunAt(peak.time)))))),
            2,
          ),
        });
      }
    }
  }
  return passes.sort((a, b) => a.startS - b.startS);
}

/** A pass that repeats another has the same peak, later. */
function peakFinder(
  { satellites, orbit }: Constellation,
  sight: Sight,
): (satellite: Satellite, pass: Window) => Peak {
  const known = new Map<Interval, Peak>();
  const cycle = orbit.repeat?.period ?? Infinity;
  return (satellite, { start, end, original }) => {
    if (!original)
      return sight.peak(satellite, end - start > cycle ? { start: 0, end: cycle } : { start, end });
    const peak = known.get(original) ?? sight.peak(satellites[0], original);
    known.set(original, peak);
    return { time: peak.time + (start - original.start), elevationDeg: peak.elevationDeg };
  };
}
