// The satellites that a design already has, when a search adds to them.
import { findAccess } from "../../access/access.js";
import { type AnalysisInterval, analysisIntervalOf, YEAR } from "../../access/analysis-interval.js";
import { moveAlike } from "../../constellation/collisions.js";
import type { Constellation, Satellite } from "../../constellation/constellation.js";
import type { Sensor } from "../../constellation/sensor.js";
import { closestPair } from "../../constellation/separation.js";
import { DAY } from "../../earth/constants.js";
import { closestInSpan } from "../../orbit/closest-approach.js";
import type { Orbit } from "../../orbit/orbit.js";
import { trajectoryOf } from "../../orbit/trajectory.js";
import type { Design } from "../../scenario/design.js";
import { groupsOf, membersOf } from "../../scenario/groups.js";
import { FLEET_HORIZON } from "../../scenario/resolve-fleets.js";
import type { Site } from "../../scenario/resolve-sites.js";
import { createScenario, type Scenario } from "../../scenario/scenario.js";
import type { Interval } from "../../support/intervals.js";
import type { Problem } from "../problem.js";

const SITES_KEPT = 2000;

export class Existing {
  readonly scenario: Scenario;
  readonly #passes = new Map<Site, { seconds: number; passes: readonly (readonly Interval[])[] }>();

  constructor({ scene, existing }: Problem) {
    this.scenario = createScenario({ ...scene, constellations: [], ...existing?.groups, stations: [] });
  }

  /** What coverage is to study once there are satellites on this orbit too. */
  intervalWith(orbit: Orbit, sensor: Sensor): AnalysisInterval {
    const { scenario } = this;
    const constellations = [...scenario.constellations, { orbit, sensor } as Constellation];
    const interval = analysisIntervalOf({ ...scenario, constellations });
    return this.#durationOf(constellations).duration ? { ...interval, seconds: FLEET_HORIZON } : interval;
  }

  /** What a design must say for coverage to study that time. */
  durationWith(orbit: Orbit, sensor: Sensor): Pick<Design, "duration"> {
    return this.#durationOf([...this.scenario.constellations, { orbit, sensor } as Constellation]);
  }

  /** These satellites with no others, over the time that the search studies. */
  alone(): Scenario {
    return createScenario(this.scenario.design, this.#durationOf(this.scenario.constellations));
  }

  /** Designed orbits that do not repeat together drift apart, as real ones do, so they get the same time. */
  #durationOf(constellations: readonly Constellation[]): Pick<Design, "duration"> {
    const { design, fleets } = this.scenario;
    const { basis, seconds } = analysisIntervalOf({ ...this.scenario, constellations });
    const isSettled = basis === "cycle" || design.duration !== undefined || fleets.length > 0;
    return isSettled || seconds >= YEAR ? {} : { duration: `${FLEET_HORIZON / DAY}d` };
  }

  satellitesOn(orbit: Orbit): Satellite[] {
    return this.scenario.satellites.filter((satellite) => moveAlike(satellite.orbit, orbit));
  }

  /** Each satellite's passes, for at least so many seconds. */
  passesOver(site: Site, seconds: number): readonly (readonly Interval[])[] {
    const known = this.#passes.get(site);
    if (known && known.seconds >= seconds) return known.passes;
    const interval = { epoch: this.scenario.epoch, basis: "span", seconds } as const;
    const passes = groupsOf(this.scenario).flatMap((group) => {
      const { passesOf } = findAccess("target", site, group, interval);
      return group.satellites.map((satellite) => passesOf(satellite));
    });
    if (this.#passes.size > SITES_KEPT) this.#passes.clear();
    this.#passes.set(site, { seconds, passes });
    return passes;
  }

  /** Metres between a new satellite and one of these: ever, on the same orbit, and otherwise in the time studied. */
  closestTo({ orbit, sensor, satellites }: Constellation, below: number): number {
    const neighbours = this.satellitesOn(orbit);
    const { seconds } = this.intervalWith(orbit, sensor);
    let closest = closestPair(satellites, neighbours, below)?.distance ?? below;
    for (const other of membersOf(this.scenario))
      for (const satellite of neighbours.includes(other as Satellite) ? [] : satellites)
        closest = closestInSpan(trajectoryOf(satellite), trajectoryOf(other), seconds, closest);
    return closest;
  }
}
