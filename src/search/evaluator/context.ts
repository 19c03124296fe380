// What a problem's places and orbits come to, worked out once on each thread.

import { type AnalysisInterval, analysisIntervalOf } from "../../access/analysis-interval.js";
import { PassFinder } from "../../access/pass-finder.js";
import type { Satellite } from "../../constellation/constellation.js";
import type { Sensor } from "../../constellation/sensor.js";
import { sampledAreas } from "../../coverage/area-points.js";
import type { Area } from "../../earth/area.js";
import { sampleArea } from "../../earth/area-sample.js";
import { TURN } from "../../earth/constants.js";
import { Daylight } from "../../earth/daylight.js";
import { secondsBetween } from "../../earth/time.js";
import { parseEpoch } from "../../input/epoch.js";
import type { Orbit, RepeatingOrbit } from "../../orbit/orbit.js";
import { type Motion, trajectoryOf } from "../../orbit/trajectory.js";
import { inclinationOf, resolveOrbit, workingOrbit } from "../../scenario/resolve-orbit.js";
import { mayNotFreeze } from "../../scenario/resolve-shape.js";
import type { Site } from "../../scenario/resolve-sites.js";
import { createScenario, type Scenario } from "../../scenario/scenario.js";
import { spread, sumOver, toDegrees, toRadians } from "../../support/arithmetic.js";
import { RgtwError } from "../../support/errors.js";
import { isInBand, realOrbit } from "../band.js";
import { type OrbitChoice, orbitKey } from "../candidate.js";
import type { Problem } from "../problem.js";
import { Existing } from "./existing.js";
import type { Lighting } from "./lighting.js";

const MOST_PROBES = 24;
const PROBES_AN_AREA = 8;
/** A large area has a probe inside it for each so many kilometres across, since its edge says little about its middle. */
const KM_A_PROBE = 500;
/** How many points all the areas together have inside them, for even designs. */
const COARSE_POINTS = 100;
const ORBITS_KEPT = 500;

export class SearchContext {
  readonly sensor: Sensor;
  /** Every target, and each area's outermost points. */
  readonly outerSites: readonly Site[];
  /** A few of those, and of the points inside large areas, which are enough to rank tracks by. */
  readonly probes: readonly Site[];
  /** The outer sites, and a few points inside the areas. An even design treats neighbours alike, so it needs no more. */
  readonly coarseSites: readonly Site[];
  /** The node that the design or the local time fixes. */
  readonly nodeLongitudeDeg: number;
  /** The time that coverage studies. A span is the same for every orbit, but a cycle's length is not. */
  readonly interval: AnalysisInterval;
  readonly existing: Existing | undefined;
  #problem: Problem;
  readonly #scenario: Scenario;
  readonly #lighting = new Map<Site, Lighting>();
  readonly #orbits = new Map<string, RepeatingOrbit | undefined>();
  readonly #points = new Map<string, Site>();
  #sampled: { orbit: RepeatingOrbit; sites: readonly Site[] } | undefined;

  constructor(problem: Problem) {
    const { eccentricity: _, argumentOfPerigeeDeg: __, altitudeKm: ___, ...circular } = problem.kept;
    const constellations = [{ ...circular, inclinationDeg: 0, satellites: 1, revolutions: 1, days: 1 }];
    const scenario = createScenario({ ...problem.scene, ...problem.existing?.groups, constellations });
    this.#problem = problem;
    this.sensor = problem.kept.sensor ?? {};
    this.#scenario = scenario;
    this.interval = analysisIntervalOf(scenario);
    this.existing = problem.existing && new Existing(problem);
    this.nodeLongitudeDeg = toDegrees(scenario.satellites[0]?.nodeLongitude ?? 0);
    this.outerSites = [...scenario.targets, ...scenario.areas.flatMap(outermostPoints)];
    const acrossKm = Math.sqrt(sumOver(scenario.areas, (area) => area.areaKm2));
    const inside = southToNorth(
      scenario.areas.flatMap((area) => pointsInside(area, acrossKm / Math.sqrt(COARSE_POINTS))),
    );
    const innerProbes = spread(inside, Math.min(PROBES_AN_AREA, Math.floor(acrossKm / KM_A_PROBE)));
    this.probes = spread(southToNorth([...this.outerSites, ...innerProbes]), MOST_PROBES);
    this.coarseSites = [...new Set([...this.probes, ...this.outerSites, ...spread(inside, COARSE_POINTS)])];
    for (const site of this.coarseSites) this.known(site);
  }

  get problem(): Problem {
    return this.#problem;
  }

  /** Runs `body` as if the goal had this revisit. Nothing that is kept here depends on the revisit. */
  withRevisit<T>(revisit: number, body: () => T): T {
    const problem = this.#problem;
    this.#problem = { ...problem, goal: { ...problem.goal, revisit } };
    try {
      return body();
    } finally {
      this.#problem = problem;
    }
  }

  /** The probes, and then every other site that coverage would study from this orbit. */
  sitesFor(orbit: RepeatingOrbit): readonly Site[] {
    if (this.#sampled?.orbit === orbit) return this.#sampled.sites;
    const { targets, areas } = this.#scenario;
    const trajectory = trajectoryOf({ orbit, nodeLongitude: 0, phase: 0 });
    const points = sampledAreas(areas, [
      { orbit, trajectory, sensor: { minElevationDeg: 0, ...this.sensor } },
    ]).flatMap(({ places }) => places);
    // The same point keeps its identity from one orbit to the next, and with it its daylight.
    const sites = [...new Set([...this.probes, ...targets, ...points.map((point) => this.known(point))])];
    this.#sampled = { orbit, sites };
    return sites;
  }

  /** The one object that stands for a site on this thread, under which things are remembered about it. */
  known(site: Site): Site {
    const key = JSON.stringify(site);
    if (!this.#points.has(key)) this.#points.set(key, site);
    return this.#points.get(key) ?? site;
  }

  /** At the start, the node and phase to which those of a constellation's planes are added. */
  originOn(orbit: Orbit): Omit<Motion, "orbit"> {
    const { design, epoch: start, satellites } = this.#scenario;
    const { nodeLongitude, phase, orbit: other } = satellites[0] as Satellite;
    const elapsed = secondsBetween(parseEpoch(design.epoch ?? ""), start);
    return {
      nodeLongitude: nodeLongitude - (orbit.earthRate - other.earthRate) * elapsed,
      phase: phase + (orbit.phaseRate - other.phaseRate) * elapsed,
    };
  }

  lightingAt(site: Site): Lighting | undefined {
    if (this.interval.basis === "cycle") return undefined;
    if (!this.#lighting.has(site)) {
      const span = this.interval.seconds;
      // The clock cuts every satellite's passes alike, so any trajectory will do.
      const trajectory = trajectoryOf(this.#scenario.satellites[0] as Satellite);
      const finder = new PassFinder(site, trajectory, this.sensor, this.interval);
      const open = finder.cut(trajectory, [{ start: 0, end: span }]);
      this.#lighting.set(site, { daylight: new Daylight(open), span });
    }
    return this.#lighting.get(site);
  }

  /** The orbit to screen with. In a band the zonal model's is the mean one, since a frozen orbit is slow to solve. */
  screeningOrbit(choice: OrbitChoice): RepeatingOrbit | undefined {
    if ("days" in this.problem.size) return this.orbit(choice);
    const mean = this.#inBand(this.#meanOrbit(choice));
    return mean?.model === "zonal" && mayNotFreeze(mean) ? this.orbit(choice) : mean;
  }

  /** The orbit that a design would get, unless it would be refused or is outside the band. */
  orbit(choice: OrbitChoice): RepeatingOrbit | undefined {
    const key = orbitKey(choice);
    if (this.#orbits.size > ORBITS_KEPT) this.#orbits.clear();
    if (!this.#orbits.has(key)) this.#orbits.set(key, this.#inBand(this.#solve(choice)));
    return this.#orbits.get(key);
  }

  #inBand(orbit: RepeatingOrbit | undefined): RepeatingOrbit | undefined {
    const { size } = this.problem;
    return orbit && ("days" in size || isInBand(orbit, size)) ? orbit : undefined;
  }

  #meanOrbit(choice: OrbitChoice): RepeatingOrbit | undefined {
    const { model = "j2" } = this.problem.kept;
    return workingOrbit({ model, inclination: inclinationOf(choice.inclinationDeg) }, choice);
  }

  #solve(choice: OrbitChoice): RepeatingOrbit | undefined {
    const { kept } = this.problem;
    if (!kept.eccentricity && kept.altitudeKm === undefined) {
      const mean = this.#meanOrbit(choice);
      return mean && realOrbit(mean);
    }
    try {
      const { inclinationDeg, revolutions, days } = choice;
      const size = kept.altitudeKm === undefined && { revolutions, days };
      const orbit = resolveOrbit({ ...kept, inclinationDeg, ...size }, kept.model ?? "j2");
      return { repeat: { revolutions, days, period: TURN / orbit.earthRate }, ...orbit };
    } catch (error) {
      if (error instanceof RgtwError) return undefined;
      throw error;
    }
  }
}

function southToNorth(sites: readonly Site[]): Site[] {
  return sites.toSorted((a, b) => a.latitudeDeg - b.latitudeDeg);
}

function pointsInside(area: Area, spacingKm: number): Site[] {
  return sampleArea(area, spacingKm)
    .filter(({ weightKm2 }) => weightKm2 > 0)
    .map(({ latitudeDeg, longitudeDeg }) => ({ name: area.name, latitudeDeg, longitudeDeg, heightM: 0 }));
}

/** The corners of an area that lie furthest towards each point of the compass. */
function outermostPoints({ name, polygons }: Area): Site[] {
  const corners = polygons.flat(2);
  const furthest = Array.from({ length: PROBES_AN_AREA }, (_, index) => {
    const bearing = toRadians((360 * index) / PROBES_AN_AREA);
    const along = ([east, north]: (typeof corners)[number]): number =>
      east * Math.sin(bearing) + north * Math.cos(bearing);
    return corners.reduce((best, corner) => (along(corner) > along(best) ? corner : best));
  });
  return [...new Set(furthest)].map(([longitudeDeg, latitudeDeg]) => ({
    name,
    latitudeDeg,
    longitudeDeg,
    heightM: 0,
  }));
}
