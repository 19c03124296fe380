import type { Group, Member } from "../constellation/group.js";
import type { Sensor } from "../constellation/sensor.js";
import { DAY } from "../earth/constants.js";
import type { Orbit } from "../orbit/orbit.js";
import { envelopeOf, type Trajectory, trajectoryOf } from "../orbit/trajectory.js";
import type { Site } from "../scenario/resolve-sites.js";
import { type Interval, merge, overlap, splitAt } from "../support/intervals.js";
import type { AnalysisInterval } from "./analysis-interval.js";
import type { Constraint, ConstraintMaker } from "./constraint.js";
import { cone } from "./constraints/cone.js";
import { direction } from "./constraints/direction.js";
import { elevation } from "./constraints/elevation.js";
import { horizonMask } from "./constraints/horizon-mask.js";
import { lookSide } from "./constraints/look-side.js";
import { peakElevation } from "./constraints/peak-elevation.js";
import { sunElevation } from "./constraints/sun-elevation.js";
import { swath } from "./constraints/swath.js";
import type { Patch } from "./patch.js";
import { type Peak, Topocentre } from "./topocentre.js";

const CONSTRAINTS: readonly ConstraintMaker[] = [
  elevation,
  swath,
  cone,
  peakElevation,
  lookSide,
  direction,
  horizonMask,
  sunElevation,
];

/** A drifting, nearly geostationary satellite can stay in view for ever, so a pass is followed only so far. */
const LONGEST_FREE_PASS = 30 * DAY;

export type SiteKind = "target" | "station";

/** Finds when one site is in view of the satellites of one orbit, or of one trajectory, through one sensor. */
export class PassFinder {
  /** False if the orbit never comes near enough to the site's latitude, which settles much of a global grid at once. */
  readonly isReachable: boolean;
  /** The greatest angle at the Earth's centre, from the site, at which a satellite can be in view. */
  readonly reach: number;
  readonly #topocentre: Topocentre;
  readonly #longestPass: number;
  readonly #stages: Record<Constraint["stage"], Constraint[]> = {
    geometry: [],
    pass: [],
    terrain: [],
    clock: [],
  };

  constructor(site: Patch, motion: Orbit | Trajectory, sensor: Sensor = {}, interval?: AnalysisInterval) {
    const envelope = "envelope" in motion ? motion.envelope : envelopeOf(motion);
    const topocentre = new Topocentre(site, envelope);
    const setting = { site, topocentre, envelope, sensor, interval };
    for (const make of CONSTRAINTS) {
      const constraint = make(setting);
      if (constraint) this.#stages[constraint.stage].push(constraint);
    }
    // The narrowest goes first, and leaves the others least to do.
    const [narrowest] = this.#stages.geometry.sort((a, b) => (a.reach ?? Math.PI) - (b.reach ?? Math.PI));
    const latitude = Math.asin(Math.min(1, Math.abs(topocentre.position.z) / topocentre.radius));
    this.reach = narrowest?.reach ?? Math.PI;
    this.isReachable = latitude - envelope.maxLatitude <= this.reach;
    this.#topocentre = topocentre;
    this.#longestPass = ("repeat" in motion ? motion.repeat?.period : undefined) ?? LONGEST_FREE_PASS;
  }

  /** Whether passes come again whenever the track does. They do not if the clock cuts them. */
  get repeats(): boolean {
    return this.#stages.clock.length === 0;
  }

  /** Every pass that overlaps the time from `from` to `to`, whole and not yet cut by the clock. */
  passes(trajectory: Trajectory, to: number, from = 0): Interval[] {
    if (!this.isReachable) return [];
    const around = { start: this.#outOfView(trajectory, from, -1), end: this.#outOfView(trajectory, to, 1) };
    const alive = overlap(around, trajectory.valid);
    if (alive.end < alive.start) return [];
    // The envelope says nothing of a jump, so the search starts afresh after each.
    const pieces = apply(this.#stages.geometry, trajectory, splitAt(alive, trajectory.breaks));
    const passes = trajectory.breaks.length > 0 ? merge(pieces) : pieces;
    const overlaps = ({ start, end }: Interval): boolean => end > from && start < to;
    const kept = apply(this.#stages.pass, trajectory, passes.filter(overlaps));
    return apply(this.#stages.terrain, trajectory, kept).filter(overlaps);
  }

  /** What the clock leaves of some passes. One that it leaves whole is the same object still. */
  cut(trajectory: Trajectory, passes: Interval[]): Interval[] {
    return apply(this.#stages.clock, trajectory, passes);
  }

  peak(trajectory: Trajectory, pass: Interval): Peak {
    return this.#topocentre.peak(trajectory, pass);
  }

  /** The nearest moment found, going one way from `time`, at which the satellite is out of view. */
  #outOfView(trajectory: Trajectory, time: number, way: -1 | 1): number {
    const isInView = (at: number): boolean =>
      this.#stages.geometry.every(
        (constraint) => constraint.windows(trajectory, { start: at, end: at }).length > 0,
      );
    let distance = 0;
    while (distance < this.#longestPass && isInView(time + way * distance))
      distance = Math.min(this.#longestPass, 2 * distance + 300);
    return time + way * distance;
  }
}

function apply(constraints: readonly Constraint[], trajectory: Trajectory, given: Interval[]): Interval[] {
  let windows = given;
  for (const constraint of constraints) {
    const kept: Interval[] = [];
    for (const window of windows) for (const part of constraint.windows(trajectory, window)) kept.push(part);
    windows = kept;
  }
  return windows;
}

/** A target is seen through the sensor; a station has only its own mask. */
export function finderFor(
  kind: SiteKind,
  site: Site,
  { orbit, sensor }: Group,
  satellite: Member,
  interval?: AnalysisInterval,
): PassFinder {
  return new PassFinder(site, orbit ?? trajectoryOf(satellite), kind === "target" ? sensor : {}, interval);
}
