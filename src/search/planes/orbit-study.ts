// What the trials on one orbit share: a table of passes for each site, and the time that coverage will study.

import type { AnalysisInterval } from "../../access/analysis-interval.js";
import { DAY } from "../../earth/constants.js";
import { closestDistance } from "../../orbit/closest-approach.js";
import type { RepeatingOrbit } from "../../orbit/orbit.js";
import type { Motion } from "../../orbit/trajectory.js";
import type { Site } from "../../scenario/resolve-sites.js";
import type { SearchContext } from "../evaluator/context.js";
import { windowAfter } from "../evaluator/lighting.js";
import { roundedUp } from "../evaluator/track-passes.js";
import { planesNeeded } from "./fewest-planes.js";
import { IncrementalTimetable, type TimetableSource } from "./incremental-timetable.js";
import { PassTable } from "./pass-table.js";
import { nodeOf, type Placement } from "./placement.js";

/** A site at which a trial is scored: for about a day from a time, or else through all the time studied. */
export interface SiteWindow {
  readonly site: Site;
  readonly from?: number;
}

const STUDIES_KEPT = 48;
/** The metres of separation that are kept in hand for the rounding of a design's angles. */
const SPARE_SEPARATION = 200;
/** Angles that differ by less than this many radians differ only by rounding. */
const SAME_ANGLE = 1e-12;

const studies = new Map<RepeatingOrbit, OrbitStudy>();

export function studyOf(context: SearchContext, orbit: RepeatingOrbit): OrbitStudy {
  const study = studies.get(orbit) ?? new OrbitStudy(context, orbit);
  studies.delete(orbit);
  studies.set(orbit, study);
  for (const oldest of studies.keys()) if (studies.size > STUDIES_KEPT) studies.delete(oldest);
  return study;
}

export class OrbitStudy {
  readonly context: SearchContext;
  readonly orbit: RepeatingOrbit;
  readonly interval: AnalysisInterval;
  readonly #origin: Omit<Motion, "orbit">;
  /** Satellites that are already on this very orbit. */
  readonly #neighbours: readonly Motion[];
  readonly #tables = new Map<string, PassTable>();

  constructor(context: SearchContext, orbit: RepeatingOrbit) {
    this.context = context;
    this.orbit = orbit;
    this.interval = context.existing?.intervalWith(orbit, context.sensor) ?? context.interval;
    if (!context.existing && this.interval.basis === "cycle")
      this.interval = { ...this.interval, seconds: orbit.repeat.period };
    this.#origin = context.originOn(orbit);
    this.#neighbours = context.existing?.satellitesOn(orbit) ?? [];
  }

  reaches(site: Site): boolean {
    return this.#tableFor(site).isReachable;
  }

  /**
   * No design on this orbit keeps its gaps within the limit with fewer. The bound is 1 where other satellites, or
   * the night, may fill a gap.
   */
  fewestPlanes(limit: number): number {
    const { existing, problem, probes } = this.context;
    if (existing || problem.goal.byDaylight) return 1;
    const needed = probes.map((site) => planesNeeded(site, this.#tableFor(site).reach, this.orbit, limit));
    return roundedUp(Math.max(...needed));
  }

  /** The timetable is long enough to show any gap over `limit` that starts in the window. */
  timetable({ site, from }: SiteWindow, limit: number): IncrementalTimetable {
    return new IncrementalTimetable(this.#source(this.context.known(site), from, limit));
  }

  /** Whether the satellites that have `moved` since a placement that was `safe` keep the least separation from every other. */
  keepsApart(placement: Placement, moved: Uint8Array, safe: Placement | undefined): boolean {
    const { orbit } = this;
    const { minSeparationKm } = this.context.problem;
    const least = minSeparationKm && 1000 * minSeparationKm + SPARE_SEPARATION;
    const { phases } = placement;
    // Two satellites that move as one stay as far apart as they were.
    const turns = phases.map((_, each) => nodeOf(placement, each) - (safe ? nodeOf(safe, each) : NaN));
    const advances = phases.map((phase, each) => phase - (safe?.phases[each] ?? NaN));
    const moveAsOne = (a: number, b: number): boolean =>
      Math.abs((turns[a] ?? 0) - (turns[b] ?? 0)) + Math.abs((advances[a] ?? 0) - (advances[b] ?? 0)) <
      SAME_ANGLE;
    return phases.every((phase, satellite) => {
      if (!moved[satellite]) return true;
      const node = nodeOf(placement, satellite);
      const isFarFrom = (otherNode: number, otherPhase: number): boolean =>
        closestDistance(orbit, otherNode - node, otherPhase - phase, least) >= least;
      return (
        phases.every(
          (each, other) =>
            (moved[other] && (other >= satellite || moveAsOne(satellite, other))) ||
            isFarFrom(nodeOf(placement, other), each),
        ) &&
        this.#neighbours.every((each) =>
          isFarFrom(each.nodeLongitude - this.#origin.nodeLongitude, each.phase - this.#origin.phase),
        )
      );
    });
  }

  #source(site: Site, from: number | undefined, limit: number): TimetableSource {
    const { context } = this;
    const { goal } = context.problem;
    const { basis, seconds } = this.interval;
    const lighting = context.lightingAt(site);
    const daylight = goal.byDaylight ? lighting?.daylight : undefined;
    const onClock = (end: number): number => daylight?.lengthOf({ start: 0, end }) ?? end;
    // In a steady state no gap outlasts a cycle for each satellite that it takes to end it.
    const longest =
      basis === "cycle" ? seconds + Math.min(limit, (goal.failures + 1) * seconds) + 1 : seconds;
    let window = { start: 0, end: longest };
    if (from !== undefined) {
      const length = Math.min(onClock(seconds), (daylight ? DAY / 2 : DAY) + limit);
      const wait = Math.max(0, Math.min(onClock(from), onClock(seconds) - length - 1));
      const parts = daylight && windowAfter(0, wait, { ...goal, revisit: length }, lighting);
      if (!daylight) window = { start: wait, end: wait + length };
      else if (parts) window = { start: parts[0]?.start ?? 0, end: parts.at(-1)?.end ?? seconds };
    }
    return {
      site,
      table: this.#tableFor(site),
      origin: this.#origin,
      window,
      daylight: lighting?.daylight,
      existing: context.existing?.passesOver(site, longest) ?? [],
    };
  }

  /** Sites that differ only in longitude share a table. */
  #tableFor(site: Site): PassTable {
    const key = JSON.stringify({ ...site, name: "", longitudeDeg: 0, weight: 0 });
    const table = this.#tables.get(key) ?? new PassTable(site, this.orbit, this.context.sensor);
    this.#tables.set(key, table);
    return table;
  }
}
