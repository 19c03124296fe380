// A trajectory with no closed form: what is known of it is measured from its states.
import { EARTH_SPIN, MU } from "../earth/constants.js";
import { cross, dot, MutableState, magnitude, type State, subtract } from "../earth/vector.js";
import { type Interval, splitAt } from "../support/intervals.js";
import type { Envelope } from "./curve.js";
import { toPolar } from "./free-flight.js";
import type { NominalOrbit } from "./orbit.js";
import { inclinationOf, semiMajorAxis } from "./osculating.js";
import { type Flight, stateOf, type Trajectory } from "./trajectory.js";

/** The envelope and the nominal orbit are measured when first asked for, which a plain scene never does. */
export function measuredTrajectory(flight: Flight): Trajectory {
  let envelope: Envelope | undefined;
  let nominal: NominalOrbit | undefined;
  return {
    ...flight,
    get envelope() {
      envelope ??= measureEnvelope(flight);
      return envelope;
    },
    get nominal() {
      nominal ??= osculatingOrbit(stateOf(flight, 0));
      return nominal;
    },
  };
}

/** How fast the motion turns at a state, rad/s: as a circular orbit there does, or as the Earth does if that is faster. */
export function paceOf({ position }: State<"fixed">): number {
  const radius = magnitude(position);
  return Math.max(Math.sqrt(MU / radius) / radius, EARTH_SPIN);
}

/** Moments about `angle` radians of motion apart, with both ends. Those between are whole seconds, which are short to write. */
export function pacedTimes(
  flight: Pick<Flight, "stateInto">,
  { start, end }: Interval,
  angle: number,
): number[] {
  const state = new MutableState();
  const times = [start];
  for (let time = start; time < end; ) {
    flight.stateInto(time, state);
    const step = Math.max(2, angle / paceOf(state));
    // A sliver of a last step would upset interpolation, so the last two share what is left.
    time = end - time <= step ? end : Math.round(time + Math.min(step, (end - time) / 2));
    times.push(time);
  }
  return times;
}

function osculatingOrbit(fixed: State<"fixed">): NominalOrbit {
  const state = toPolar(fixed);
  const [axis, distance] = [semiMajorAxis(state), magnitude(state.position)];
  // A satellite that is escaping has no useful axis.
  const radius = axis > 0 && axis < 50 * distance ? axis : distance;
  const phaseRate = Math.sqrt(MU / radius ** 3);
  return { radius, inclination: inclinationOf(state), phaseRate, earthRate: EARTH_SPIN };
}

/** Radians of motion from one measured state to the next. */
const LOOK_ANGLE = 0.25;
/** Each margin covers what can happen between two of those states, what J2 adds, and SGP4's kink where drag rounds an orbit. */
const MARGIN = { rate: 1.1, radius: 5000, latitude: 0.002, radialSpeed: 5, radialAcceleration: 0.15 };
/** Clear of a break, on whose far side the state is another. */
const INSIDE_S = 1e-3;

function measureEnvelope(flight: Flight): Envelope {
  const most = { radius: 0, speed: 0, climb: 0, lift: 0, turn: 0, tilt: 0, change: 0 };
  let least = Infinity;
  for (const { start, end } of splitAt(flight.valid, flight.breaks)) {
    let last: { time: number; state: State<"fixed"> } | undefined;
    const inside = { start: start + INSIDE_S, end: end - INSIDE_S };
    for (const time of pacedTimes(flight, inside, LOOK_ANGLE)) {
      const state = stateOf(flight, time);
      const inertial = toPolar(state);
      const radius = magnitude(state.position);
      const turn = magnitude(cross(inertial.position, inertial.velocity)) / radius ** 2;
      const change = last ? magnitude(subtract(state.velocity, last.state.velocity)) / (time - last.time) : 0;
      // In the last hours of a decay, SGP4's satellite falls faster than its velocity says.
      const fall = last ? Math.abs(radius - magnitude(last.state.position)) / (time - last.time) : 0;
      least = Math.min(least, radius);
      most.radius = Math.max(most.radius, radius);
      most.speed = Math.max(most.speed, magnitude(state.velocity), magnitude(inertial.velocity));
      most.climb = Math.max(most.climb, Math.abs(dot(state.position, state.velocity)) / radius, fall);
      most.lift = Math.max(most.lift, Math.abs(turn ** 2 * radius - MU / radius ** 2));
      most.turn = Math.max(most.turn, turn);
      most.tilt = Math.max(most.tilt, Math.asin(Math.sin(inclinationOf(inertial))));
      most.change = Math.max(most.change, change);
      last = { time, state };
    }
  }

  // A perigee or an apogee can fall midway between two states.
  const hidden = ((most.radius - least) / (most.radius + least)) * (LOOK_ANGLE ** 2 / 4);
  const [low, high] = [least * (1 - hidden) - MARGIN.radius, most.radius * (1 + hidden) + MARGIN.radius];
  const speed = MARGIN.rate * most.speed;
  // Gravity, and the Coriolis and centrifugal terms. An engine adds whatever was measured beyond those.
  const coasting = MU / low ** 2 + 2 * EARTH_SPIN * speed + EARTH_SPIN ** 2 * high;
  const thrust = 2 * Math.max(0, most.change - coasting);
  return {
    radiusRange: [low, high],
    maxLatitude: Math.min(Math.PI / 2, most.tilt + MARGIN.latitude),
    turnRate: MARGIN.rate * most.turn + EARTH_SPIN,
    derivativeBound: (order, along) =>
      (order === 1 ? speed : coasting + thrust) * (along ? magnitude(along) : 1),
    radialBound: (order) =>
      order === 1
        ? MARGIN.rate * most.climb + MARGIN.radialSpeed
        : MARGIN.rate * most.lift + MARGIN.radialAcceleration + thrust,
  };
}
