// The state that flies: the one whose free flight in the zonal field follows a design.
import { DAY, EARTH_SPIN, TURN } from "../earth/constants.js";
import { add, magnitude, type State, scale, subtract } from "../earth/vector.js";
import { modulo } from "../support/arithmetic.js";
import { leastSquares } from "../support/least-squares.js";
import { fly, freeFlight, toPolar, turnAxes } from "./free-flight.js";
import { freeze } from "./frozen.js";
import { eccentricityOf, nodalPeriod, type Orbit } from "./orbit.js";
import { secularRates } from "./rates.js";
import { type Motion, stateAt, stateOf, trajectoryOf } from "./trajectory.js";
import { missesOf, spanOfWaypoints, waypointsOf } from "./waypoints.js";

/** Seconds for which a mean orbit's flight is fitted to it, and measured. */
export const FOLLOWED_SPAN: number = 3 * DAY;
/** Metres. A frozen orbit keeps its shape for good, so up to here it is preferred to a closer fit that would not. */
const FROZEN_NEAR_ENOUGH = 19_000;
/** Enough that any moment of a revolution is about one step of the integrator from the last of them. */
const CHECKPOINTS = 64;

/** One flight that serves a whole orbit. The field is symmetric about the pole, so each satellite's is it, delayed and turned. */
interface LeadFlight {
  /** What it follows, from a node longitude of 0. */
  readonly lead: Motion;
  /** Its states at even steps through the first revolution. */
  readonly checkpoints: readonly State<"polar">[];
  readonly stray: number;
}

type Departure = { readonly lead: Motion; readonly start: State<"polar"> };

const leadFlights = new WeakMap<Orbit, LeadFlight>();

/** A satellite's osculating state at the epoch. Under `zonal` it is the design's own. */
export function initialState(motion: Motion): State<"polar"> {
  if (motion.orbit.frozen) return ownState(motion);
  const { lead, checkpoints } = leadFlightOf(motion.orbit);
  const period = nodalPeriod(lead.orbit);
  const turns = modulo((motion.phase - lead.phase) / TURN, 1);
  const passed = Math.floor(turns * CHECKPOINTS);
  const { position, velocity } = fly(
    checkpoints[passed] as State<"polar">,
    (turns - passed / CHECKPOINTS) * period,
  );
  const turn = lead.orbit.nodeRate * turns * period - motion.nodeLongitude;
  return { position: turnAxes(position, turn), velocity: turnAxes(velocity, turn) };
}

/** About the furthest, in metres, that the flight of a mean orbit's states gets from it in {@link FOLLOWED_SPAN}. */
export function strayOf(orbit: Orbit): number {
  return leadFlightOf(orbit).stray;
}

function ownState(motion: Motion): State<"polar"> {
  return toPolar(stateAt(motion, 0));
}

function leadFlightOf(orbit: Orbit): LeadFlight {
  const known = leadFlights.get(orbit);
  if (known) return known;
  const { lead, start } = frozenDeparture(orbit) ?? fittedDeparture(orbit);
  const checkpoints = [start];
  while (checkpoints.length < CHECKPOINTS)
    checkpoints.push(fly(checkpoints.at(-1) ?? start, nodalPeriod(lead.orbit) / CHECKPOINTS));
  const made = { lead, checkpoints, stray: strayFrom({ ...lead, orbit }, start) };
  leadFlights.set(orbit, made);
  return made;
}

/**
 * The design with its plane turning as a real one must. No state can prevent that, but the phase can make up for the
 * part that is along the track. It starts at the apogee, where a mean state is nearest to a true one.
 */
function leadOf(orbit: Orbit, nodeRate: number): Motion {
  const phaseRate = orbit.phaseRate + (orbit.nodeRate - nodeRate) * Math.cos(orbit.inclination);
  return {
    orbit: { ...orbit, phaseRate, nodeRate, earthRate: EARTH_SPIN - nodeRate },
    nodeLongitude: 0,
    phase: orbit.ellipse ? orbit.ellipse.argumentOfPerigee + Math.PI : 0,
  };
}

/** The last satellite starts a revolution into the lead's flight. */
function spanOf({ orbit }: Motion): number {
  return FOLLOWED_SPAN + nodalPeriod(orbit);
}

function strayFrom(motion: Motion, start: State<"polar">): number {
  const waypoints = waypointsOf(motion, spanOf(motion));
  const flight = freeFlight(start, spanOfWaypoints(waypoints));
  return waypoints.reduce(
    (most, { time, position }) =>
      Math.max(most, magnitude(subtract(stateOf(flight, time).position, position))),
    0,
  );
}

/** On the frozen orbit of the same nodal period, if there is one near enough. */
function frozenDeparture(mean: Orbit): Departure | undefined {
  const rough = mean.ellipse ? undefined : freeze(mean, "nodal period");
  const lead = rough && leadOf(mean, rough.nodeRate);
  const orbit = lead && freeze(lead.orbit, "nodal period");
  if (!orbit) return undefined;
  // Its phase counts from the true crossing of the equator, so it is centred on the circle's.
  const waypoints = waypointsOf(lead, nodalPeriod(orbit));
  const [phase = 0] = leastSquares(
    ([each = 0]) => missesOf(waypoints, trajectoryOf({ ...lead, orbit, phase: each })),
    [lead.phase],
    1e-6,
  );
  const start = ownState({ ...lead, orbit, phase });
  return strayFrom(lead, start) <= FROZEN_NEAR_ENOUGH ? { lead, start } : undefined;
}

/** A least-squares fit. The mean state drifts too far in the whole span to start from, so one revolution is fitted first. */
function fittedDeparture(mean: Orbit): Departure {
  const { nodeRate } = secularRates("j4", mean.radius, Math.cos(mean.inclination), eccentricityOf(mean));
  const lead = leadOf(mean, nodeRate);
  const { position, velocity } = ownState(lead);
  const startOf = ([x = 0, y = 0, z = 0, vx = 0, vy = 0, vz = 0]: readonly number[]): State<"polar"> => ({
    position: add(position, scale({ x, y, z }, magnitude(position))),
    velocity: add(velocity, scale({ x: vx, y: vy, z: vz }, magnitude(velocity))),
  });
  let unknowns: readonly number[] = [0, 0, 0, 0, 0, 0];
  for (const span of [nodalPeriod(lead.orbit), spanOf(lead)]) {
    const waypoints = waypointsOf(lead, span);
    const valid = spanOfWaypoints(waypoints);
    unknowns = leastSquares((each) => missesOf(waypoints, freeFlight(startOf(each), valid)), unknowns, 1e-9);
  }
  return { lead, start: startOf(unknowns) };
}
