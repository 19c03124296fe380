// What a sensor lights on the ground at one moment, which its cone and its footprint both draw.
import { northwardRate, type Side } from "../access/topocentre.js";
import type { Constellation, Satellite } from "../constellation/constellation.js";
import { footprintOf } from "../constellation/sensor.js";
import { TURN } from "../earth/constants.js";
import { add, cross, magnitude, type State, scale, unit, type Vector } from "../earth/vector.js";
import { orbitNormal } from "../orbit/attitude.js";
import { nodalPeriod } from "../orbit/orbit.js";
import { envelopeOf, stateAt } from "../orbit/trajectory.js";
import type { Scenario } from "../scenario/scenario.js";
import { sumOver } from "../support/arithmetic.js";
import type { Interval } from "../support/intervals.js";
import { findRoot } from "../support/roots.js";
import type { Packet } from "../validate/packet.js";
import { idBeside } from "./layer.js";
import { availabilityOf, shownDuration, shownInterval } from "./span.js";

/** A round spot on the ground: under the satellite, or across a radar's band on one side. */
export interface Beam {
  readonly side: Side | undefined;
  /** Whether the satellite's height changes enough for the spot's size to follow it. */
  readonly varies: boolean;
  /** `angle` is the spot's radius and `offset` that of its centre from below the satellite, both from the Earth's centre. */
  spotFrom(radius: number): { angle: number; offset: number; groundRadius: number };
  /** The spot's centre, on the ground. */
  centre(state: State<"fixed">): Vector<"fixed">;
  idOf(kind: string, satellite: Satellite): string;
}

/** Metres. A frozen orbit's ripple is less than this. */
const VISIBLE_CHANGE_OF_HEIGHT = 50_000;

export function beamsOf(constellation: Constellation): Beam[] {
  const { orbit, sensor } = constellation;
  const [low, high] = envelopeOf(orbit).radiusRange;
  const varies = high - low > VISIBLE_CHANGE_OF_HEIGHT;
  const sides = sensor.lookSide
    ? [sensor.lookSide]
    : sensor.minIncidenceDeg
      ? (["right", "left"] as const)
      : [undefined];
  return sides.map((side, index): Beam => {
    const spotFrom: Beam["spotFrom"] = (radius) => {
      const { angle, innerAngle, groundRadius } = footprintOf(constellation, radius);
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
export function crowding(constellations: readonly Constellation[]): number {
  return sumOver(constellations, (each) =>
    sumOver(
      beamsOf(each),
      (beam) => (each.satellites.length * (1 - Math.cos(beam.spotFrom(each.orbit.radius).angle))) / 2,
    ),
  );
}

/** A sensor that works in one direction is drawn for that half of each orbit. It is `undefined` if that never comes. */
export function beamAvailability(
  scenario: Scenario,
  { sensor: { direction } }: Constellation,
  satellite: Satellite,
): Packet["availability"] {
  if (!direction) return shownInterval(scenario);
  const period = nodalPeriod(satellite.orbit);
  const half = halfOrbit(satellite, direction === "ascending" ? 1 : -1);
  if (!half) return direction === "ascending" ? shownInterval(scenario) : undefined;
  const halves = Array.from({ length: Math.ceil(shownDuration(scenario) / period) + 1 }, (_, turn) => ({
    start: half.start + (turn - 1) * period,
    end: half.end + (turn - 1) * period,
  }));
  const availability = availabilityOf(scenario, halves);
  return availability.length > 0 ? availability : undefined;
}

export function beamAvailabilityBytes({ duration }: Scenario, { sensor, orbit }: Constellation): number {
  return sensor.direction ? (52 * duration) / nodalPeriod(orbit) : 0;
}

/** The first stretch in which the latitude rises (1) or falls (-1). An equatorial orbit has none. */
function halfOrbit(satellite: Satellite, sign: 1 | -1): Interval | undefined {
  const rate = (time: number): number => sign * northwardRate(stateAt(satellite, time));
  const step = TURN / envelopeOf(satellite.orbit).turnRate / 16;
  let start: number | undefined;
  for (let time = 0; time < 2.5 * nodalPeriod(satellite.orbit); time += step) {
    const [before, after] = [rate(time), rate(time + step)];
    if (before > 0 === after > 0 || Math.abs(after - before) < 1e-6) continue;
    const turn = findRoot(rate, { start: time, end: time + step });
    if (after > 0) start = turn;
    else if (start !== undefined) return { start, end: turn };
  }
  return undefined;
}
