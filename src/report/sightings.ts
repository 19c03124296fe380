// The passes behind the timeline and the peak elevations: a few sites, for as long as is cheap and legible.

import type { Access } from "../access/access.js";
import { findAccess } from "../access/access.js";
import type { Constellation, Satellite } from "../constellation/constellation.js";
import { placesOf } from "../coverage/options.js";
import { DAY } from "../earth/constants.js";
import { nodalPeriod } from "../orbit/orbit.js";
import type { Site } from "../scenario/resolve-sites.js";
import { spread } from "../support/arithmetic.js";
import type { Interval } from "../support/intervals.js";
import type { Subject } from "./subject.js";

const MOST_SITES = 12;
const MOST_ORBITS = 40_000;
const LONGEST_WINDOW = 30 * DAY;

export interface Sightings {
  readonly constellation: Constellation;
  readonly site: Site;
  readonly access: Access;
  /** Whole, so the first may start before 0. */
  readonly passes: readonly (Interval & { readonly satellite: Satellite })[];
}

export interface Watch {
  readonly seconds: number;
  readonly sites: readonly Site[];
  /** For each constellation, for each site. */
  readonly sightings: readonly (readonly Sightings[])[];
}

export function watch({ scenario, places, coverage }: Subject): Watch {
  const all = placesOf(scenario, places);
  const seen = all.filter((_, index) => coverage.targets[index]?.passes);
  const sites = spread(all.length > MOST_SITES && seen.length > 0 ? seen : all, MOST_SITES);
  const orbitsASecond = scenario.constellations.reduce(
    (sum, { satellites, orbit }) => sum + satellites.length / nodalPeriod(orbit),
    0,
  );
  const affordable = Math.ceil(MOST_ORBITS / orbitsASecond / 3600) * 3600;
  const seconds = Math.min(coverage.durationS, LONGEST_WINDOW, affordable);
  const sightings = scenario.constellations.map((constellation) =>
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
  return { seconds, sites, sightings };
}
