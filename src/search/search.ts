import { cyclePasses } from "../access/access.js";
import { PassFinder } from "../access/pass-finder.js";
import type { Sensor } from "../constellation/sensor.js";
import { DAY, TURN } from "../earth/constants.js";
import type { SiteDesign } from "../input/site.js";
import { closestDistance } from "../orbit/closest-approach.js";
import { altitudeKm, type RepeatingOrbit } from "../orbit/orbit.js";
import { trajectoryOf } from "../orbit/trajectory.js";
import type { ConstellationDesign, Design } from "../scenario/design.js";
import type { Site } from "../scenario/resolve-sites.js";
import { createScenario } from "../scenario/scenario.js";
import { requireKnownKeys } from "../support/arguments.js";
import { gcd, round, toDegrees, toRadians } from "../support/arithmetic.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { gapsInPeriod, type Interval } from "../support/intervals.js";
import { LIMITS } from "../support/limits.js";
import { type Candidate, Front } from "./front.js";
import {
  BAND_KEYS,
  type Band,
  checkRange,
  DEFAULT_MAX_DAYS,
  orbitsInBand,
  toInclination,
} from "./repeat-orbits.js";

type InclinationDeg = ConstellationDesign["inclinationDeg"];

export interface SearchOptions extends Band {
  readonly targets: readonly SiteDesign[];
  /** The goal: no target may go unseen for longer than this. */
  readonly maxRevisitS: number;
  readonly sensor?: Sensor | undefined;
  /** The default is 200. */
  readonly maxSatellites?: number | undefined;
  /** Designs whose satellites pass closer than this are left out. The default is 10. */
  readonly minSeparationKm?: number | undefined;
  /** The default is every degree from 0 to 100, and Sun-synchronous. */
  readonly inclinationsDeg?: readonly InclinationDeg[] | undefined;
  /** How many node longitudes to try between one track and the next. The default is 12. */
  readonly nodeSteps?: number | undefined;
  /** Called with the share done, from 0 to 1. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

const GOAL_KEYS = [
  "targets",
  "maxRevisitS",
  "sensor",
  "maxSatellites",
  "minSeparationKm",
  "inclinationsDeg",
  "nodeSteps",
  "onProgress",
] as const;

export interface Solution {
  readonly satellites: number;
  readonly planes: number;
  readonly revolutions: number;
  readonly days: number;
  readonly inclinationDeg: number;
  readonly sunSynchronous: boolean;
  readonly altitudeKm: number;
  readonly nodeLongitudeDeg: number;
  /** At the worst target. */
  readonly maxRevisitS: number;
  readonly minSeparationKm: number | null;
  /** Ready for `createScenario`, targets included. */
  readonly design: Design;
}

export interface SearchResult {
  /** No other design on the grid has as few satellites and as few planes. The fewest satellites come first. */
  readonly front: readonly Solution[];
  /** The names of targets that no orbit on the grid comes within sight of. */
  readonly outOfReach: readonly string[];
  readonly grid: {
    readonly ratios: readonly string[];
    readonly inclinationsDeg: readonly InclinationDeg[];
    readonly nodeSteps: number;
    readonly maxDays: number;
    readonly maxSatellites: number;
    readonly minSeparationKm: number;
    /** How many designs that makes. */
    readonly designs: number;
  };
}

/**
 * Finds the RGT-W designs that meet a revisit goal with the fewest satellites and the fewest planes.
 *
 * @example
 * const { front } = searchConstellations({ targets, maxRevisitS: 1800, minAltitudeKm: 500, maxAltitudeKm: 800 });
 * const scenario = createScenario(front[0].design);
 */
export function searchConstellations(options: SearchOptions): SearchResult {
  requireKnownKeys(options, [...BAND_KEYS, ...GOAL_KEYS]);
  const {
    maxRevisitS,
    maxSatellites = 200,
    minSeparationKm = 10,
    nodeSteps = 12,
    maxDays = DEFAULT_MAX_DAYS,
  } = options;
  const inclinationsDeg = options.inclinationsDeg ?? [...Array(101).keys(), "sun-synchronous" as const];
  checkRange("maxRevisitS", maxRevisitS, 0, LIMITS.repeatDays * DAY);
  checkRange("maxSatellites", maxSatellites, 1, LIMITS.satellites, "whole number");
  checkRange("minSeparationKm", minSeparationKm, 0, LIMITS.maxAltitudeKm);
  checkRange("nodeSteps", nodeSteps, 1, 1000, "whole number");
  const { targets, sensor } = checkInputs(options);
  const orbits = inclinationsDeg.flatMap((inclination) => orbitsInBand(options, toInclination(inclination)));

  const front = new Front(maxRevisitS);
  const work = orbits.reduce((sum, { repeat }) => sum + repeat.revolutions, 0);
  let done = 0;
  // Shared between orbits, so that the target that has just failed one design is the first asked about the next.
  const order = [...targets];
  for (const orbit of orbits) {
    for (let step = 0; step < nodeSteps; step++) {
      options.onProgress?.(done / work);
      done += orbit.repeat.revolutions / nodeSteps;
      // Moving the node by a whole track spacing, or changing the phase, gives the same track at another time.
      const nodeLongitudeDeg = round((360 * step) / (orbit.repeat.revolutions * nodeSteps), 4);
      const revisitWith = revisitCalculator(orbit, nodeLongitudeDeg, order, sensor);
      for (
        let satellites = 1;
        satellites <= Math.min(maxSatellites, front.mostWorthTrying(orbit.repeat.days));
        satellites++
      ) {
        const planes = satellites / gcd(satellites, orbit.repeat.days);
        const limit = front.limitFor(satellites, planes);
        const revisit = limit < 0 ? Infinity : revisitWith(satellites, limit);
        if (revisit <= limit && separation(orbit, satellites) >= minSeparationKm * 1000) {
          front.add({ orbit, nodeLongitudeDeg, satellites, planes, revisit });
        }
      }
    }
  }

  const ratios = [...new Set(orbits.map(({ repeat }) => `${repeat.revolutions}/${repeat.days}`))];
  const designs = orbits.length * nodeSteps * maxSatellites;
  return {
    front: front.members.map((candidate) => toSolution(candidate, sensor, targets)),
    outOfReach: targets
      .filter(
        (target) =>
          orbits.length > 0 && !orbits.some((orbit) => new PassFinder(target, orbit, sensor).isReachable),
      )
      .map(({ name }) => name),
    grid: { ratios, inclinationsDeg, nodeSteps, maxDays, maxSatellites, minSeparationKm, designs },
  };
}

/** Puts the targets, sensor and model through the same checks as a design's. */
function checkInputs({ targets, sensor = {}, model = "j2" }: SearchOptions): {
  targets: readonly Site[];
  sensor: Sensor;
} {
  if (!targets?.length) throw new RgtwError("is empty.", { field: "targets", remedy: "Give at least one." });
  const constellations = [{ inclinationDeg: 0, satellites: 1, revolutions: 1, days: 1, sensor, model }];
  const scenario = withDetails(
    ({ field }) => ({ field: field?.replace("constellations[0].", "") }),
    () => createScenario({ constellations, targets: [...targets] }),
  );
  return { targets: scenario.targets, sensor: scenario.constellations[0]?.sensor ?? sensor };
}

/**
 * The longest revisit over the targets for any number of satellites, each being another fold of the same passes.
 * It gives up, with `Infinity`, at the first target past `limit`, and moves that one to the front of `order`.
 */
function revisitCalculator(
  orbit: RepeatingOrbit,
  nodeLongitudeDeg: number,
  order: Site[],
  sensor: Sensor,
): (satellites: number, limit: number) => number {
  const leader = trajectoryOf({ orbit, nodeLongitude: toRadians(nodeLongitudeDeg), phase: 0 });
  const known = new Map<Site, readonly Interval[]>();
  return (satellites, limit) => {
    const delay = orbit.repeat.period / satellites;
    let worst = 0;
    for (const target of order) {
      const passes =
        known.get(target) ??
        cyclePasses(new PassFinder(target, orbit, sensor), leader, orbit.repeat.period).passes;
      known.set(target, passes);
      // Even if they were evenly spaced, too few passes could not fill the delay.
      const canFill = passes.reduce((sum, { start, end }) => sum + end - start + limit, 0) >= delay;
      worst = canFill
        ? gapsInPeriod(passes, delay).reduce((most, { start, end }) => Math.max(most, end - start), worst)
        : Infinity;
      if (worst <= limit) continue;
      if (target !== order[0]) order.unshift(...order.splice(order.indexOf(target), 1));
      return Infinity;
    }
    return worst;
  };
}

function separation(orbit: RepeatingOrbit, satellites: number): number {
  const { revolutions, days } = orbit.repeat;
  let least = Infinity;
  for (let k = 1; k <= satellites / 2; k++) {
    least = Math.min(
      least,
      closestDistance(orbit, (TURN * days * k) / satellites, (-TURN * revolutions * k) / satellites),
    );
  }
  return least;
}

function toSolution(
  { orbit, nodeLongitudeDeg, satellites, planes, revisit }: Candidate,
  sensor: Sensor,
  targets: readonly Site[],
): Solution {
  const {
    sunSynchronous,
    model,
    repeat: { revolutions, days },
  } = orbit;
  const inclinationDeg = round(toDegrees(orbit.inclination), 9);
  const constellation: ConstellationDesign = {
    inclinationDeg: sunSynchronous ? "sun-synchronous" : inclinationDeg,
    satellites,
    revolutions,
    days,
    model,
    nodeLongitudeDeg,
    sensor,
  };
  return {
    satellites,
    planes,
    revolutions,
    days,
    inclinationDeg,
    sunSynchronous,
    nodeLongitudeDeg,
    altitudeKm: altitudeKm(orbit),
    maxRevisitS: round(revisit, 3),
    minSeparationKm: satellites > 1 ? round(separation(orbit, satellites) / 1000, 3) : null,
    design: { version: 1, constellations: [constellation], targets: [...targets] },
  };
}
