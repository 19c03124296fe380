// What a sensor lights on the ground at one moment, which its cone and its footprint both draw.
import { northwardRate, type Side } from "../access/topocentre.js";
import type { Cohort, Member } from "../constellation/group.js";
import { footprintOf } from "../constellation/sensor.js";
import { TURN } from "../earth/constants.js";
import { sunSince } from "../earth/sun.js";
import { add, cross, dot, magnitude, type State, scale, unit, type Vector } from "../earth/vector.js";
import { orbitNormal } from "../orbit/attitude.js";
import { nodalPeriod } from "../orbit/orbit.js";
import { stateOf, trajectoryOf } from "../orbit/trajectory.js";
import type { Scenario } from "../scenario/scenario.js";
import { sumOver, toRadians } from "../support/arithmetic.js";
import type { Interval } from "../support/intervals.js";
import { findRoot } from "../support/roots.js";
import type { Packet } from "../validate/packet.js";
import { idBeside } from "./layer.js";
import { availabilityOf, shownInterval, shownSpan } from "./span.js";

/** A round spot on the ground: under the satellite, or across a radar's band on one side. */
export interface Beam {
  readonly side: Side | undefined;
  /** Whether the satellite's height changes enough for the spot's size to follow it. */
  readonly varies: boolean;
  /** `angle` is the spot's radius and `offset` that of its centre from below the satellite, both from the Earth's centre. */
  spotFrom(radius: number): { angle: number; offset: number; groundRadius: number };
  /** The spot's centre, on the ground. */
  centre(state: State<"fixed">): Vector<"fixed">;
  idOf(kind: string, satellite: Member): string;
}

/** Metres. A frozen orbit's ripple is less than this. */
const VISIBLE_CHANGE_OF_HEIGHT = 50_000;
const LOOKS_A_TURN = 24;

export function beamsOf(cohort: Cohort): Beam[] {
  const { orbit, sensor } = cohort;
  const [low, high] = cohort.trajectory.envelope.radiusRange;
  const varies = high - low > VISIBLE_CHANGE_OF_HEIGHT;
  const sides = sensor.lookSide
    ? [sensor.lookSide]
    : sensor.minIncidenceDeg
      ? (["right", "left"] as const)
      : [undefined];
  return sides.map((side, index): Beam => {
    const spotFrom: Beam["spotFrom"] = (radius) => {
      const { angle, innerAngle, groundRadius } = footprintOf(cohort, radius);
      if (!side) return { angle, offset: 0, groundRadius };
      return { angle: (angle - innerAngle) / 2, offset: (angle + innerAngle) / 2, groundRadius };
    };
    const centre: Beam["centre"] = (state) => {
      const { offset, groundRadius } = spotFrom(magnitude(state.position));
      // A geostationary satellite has no Earth-fixed velocity to take a side from.
      const left =
        magnitude(state.velocity) > 1
          ? unit(cross(state.position, state.velocity))
          : orbitNormal(orbit, state);
      const aside = scale(left, (side === "left" ? 1 : -1) * Math.sin(offset));
      return scale(add(scale(unit(state.position), Math.cos(offset)), aside), groundRadius);
    };
    return {
      side,
      varies,
      spotFrom,
      centre,
      idOf: (kind, satellite) => idBeside(kind, satellite) + (index > 0 ? `/${side}` : ""),
    };
  });
}

/** How many whole globes the spots would cover. */
export function crowding(cohorts: readonly Cohort[]): number {
  return sumOver(cohorts, (each) =>
    sumOver(
      beamsOf(each),
      (beam) => (each.satellites.length * (1 - Math.cos(beam.spotFrom(each.orbit.radius).angle))) / 2,
    ),
  );
}

/** When a beam is drawn: while it can see something. It is `undefined` if that never comes. */
export function beamAvailability(
  scenario: Scenario,
  { sensor: { direction, minSunElevationDeg } }: Cohort,
  beam: Beam,
  satellite: Member,
): Packet["availability"] {
  const trajectory = trajectoryOf(satellite);
  if (!direction && minSunElevationDeg === undefined) return shownInterval(scenario, trajectory);
  const step = TURN / trajectory.envelope.turnRate / LOOKS_A_TURN;
  let windows = [shownSpan(scenario, trajectory)];
  const keepWhile = (margin: (state: State<"fixed">, time: number) => number): void => {
    windows = windows.flatMap((within) =>
      scan((time) => margin(stateOf(trajectory, time), time), within, step),
    );
  };

  // An equatorial orbit counts as ascending, as it does for passes.
  if (direction) keepWhile((state) => (direction === "ascending" ? 1 : -1) * (northwardRate(state) + 1e-9));
  if (minSunElevationDeg !== undefined) {
    const sunAt = sunSince(scenario.epoch);
    // The Sun is highest at the spot's sunward rim: higher than at its centre by the spot's radius.
    keepWhile((state, time) => {
      const atCentre = Math.asin(dot(unit(beam.centre(state)), sunAt(time)));
      return atCentre + beam.spotFrom(magnitude(state.position)).angle - toRadians(minSunElevationDeg);
    });
  }
  const availability = availabilityOf(scenario, windows);
  return availability.length > 0 ? availability : undefined;
}

export function beamAvailabilityBytes({ duration }: Scenario, { sensor, orbit }: Cohort): number {
  const isCut = sensor.direction !== undefined || sensor.minSunElevationDeg !== undefined;
  return isCut ? (52 * duration) / nodalPeriod(orbit) : 0;
}

/** Where `margin` is positive. A window shorter than `step` may be missed, which a picture can afford. */
function scan(margin: (time: number) => number, { start, end }: Interval, step: number): Interval[] {
  const windows: Interval[] = [];
  let opened = margin(start) > 0 ? start : undefined;
  for (let time = start; time < end; time += step) {
    const next = Math.min(end, time + step);
    if (margin(next) > 0 === (opened !== undefined)) continue;
    const edge = findRoot(margin, { start: time, end: next });
    if (opened !== undefined) windows.push({ start: opened, end: edge });
    opened = opened === undefined ? edge : undefined;
  }
  return opened === undefined ? windows : [...windows, { start: opened, end }];
}
