import { TURN } from "../earth/constants.js";
import { MutableState, type State, type Vector } from "../earth/vector.js";
import { RgtwError } from "../support/errors.js";
import type { Interval } from "../support/intervals.js";
import { type Angle, angleOf, MutableAngle } from "./angle.js";
import { circle } from "./circle.js";
import type { Curve, Envelope } from "./curve.js";
import { ellipse } from "./ellipse.js";
import { fourierSeries } from "./fourier.js";
import type { NominalOrbit, Orbit } from "./orbit.js";

/** All that fixes a satellite's motion: an orbit, and its place on it at the epoch. */
export interface Motion {
  readonly orbit: Orbit;
  /** The paper's Ω: the Earth-fixed longitude of the ascending node at the epoch, radians. */
  readonly nodeLongitude: number;
  /** The paper's M₀: the argument of latitude at the epoch, radians. */
  readonly phase: number;
}

/** Where one satellite is. A closed form, SGP4, a table of states and free flight are all this. */
export interface Trajectory {
  /** The Earth-fixed state, `time` SI seconds after the epoch. Outside `valid` it is the state at the nearer end. */
  stateInto(time: number, out: MutableState): void;
  /** When the satellite exists. A designed one always does. */
  readonly valid: Interval;
  /** The moments inside `valid` at which the state may jump, as at a burn, in order. */
  readonly breaks: readonly number[];
  /** Whether a polynomial of high degree can follow it. A table's interpolation has corners, so it is not. */
  readonly isSmooth: boolean;
  readonly envelope: Envelope;
  readonly nominal: NominalOrbit;
}

/** What a source of trajectories must give. Its `valid` interval is finite. */
export type Flight = Pick<Trajectory, "stateInto" | "valid" | "breaks" | "isSmooth">;

/** Anything that moves: a place on a periodic orbit, which is plain data, or the holder of any trajectory. */
export type Mover = Motion | { readonly trajectory: Trajectory };

const ALWAYS: Interval = { start: -Infinity, end: Infinity };
const NO_BREAKS: readonly number[] = [];

/** To add a kind of orbit, write its curve and list it here. */
function makeCurve(orbit: Orbit): Curve {
  if (orbit.frozen) return fourierSeries(orbit, orbit.frozen.harmonics);
  return orbit.ellipse ? ellipse(orbit, orbit.ellipse) : circle(orbit);
}

/**
 * What the satellites of one orbit share: its curve, and how far `u` and `λ` have advanced at the time last asked
 * about. So a whole constellation is placed at one moment with no trigonometry for each satellite.
 */
interface SharedMotion {
  readonly curve: Curve;
  /** The state of the satellite that has this phase and node at the epoch. */
  stateInto(phase: Angle, node: Angle, time: number, out: MutableState): void;
}

function makeSharedMotion(orbit: Orbit): SharedMotion {
  const { phaseRate, earthRate } = orbit;
  const curve = makeCurve(orbit);
  const [along, turn] = [new MutableAngle(), new MutableAngle()];
  const [u, λ] = [new MutableAngle(), new MutableAngle()];
  return {
    curve,
    stateInto(phase, node, time, out) {
      if (along.radians !== phaseRate * time || turn.radians !== -earthRate * time) {
        along.set(phaseRate * time);
        turn.set(-earthRate * time);
      }
      u.setSum(phase, along);
      λ.setSum(node, turn);
      curve.stateInto(u, λ, out);
    },
  };
}

// An orbit is plain data, so that it can be copied, stored and sent to a worker. Its curve is kept beside it.
const sharedMotions = new WeakMap<Orbit, SharedMotion>();

/** For orbit/ alone. */
export function sharedMotionOf(orbit: Orbit): SharedMotion {
  const known = sharedMotions.get(orbit);
  if (known) return known;
  const made = makeSharedMotion(orbit);
  sharedMotions.set(orbit, made);
  return made;
}

class OrbitTrajectory implements Trajectory {
  readonly valid = ALWAYS;
  readonly breaks = NO_BREAKS;
  readonly isSmooth = true;
  readonly envelope: Envelope;
  readonly nominal: NominalOrbit;
  readonly #shared: SharedMotion;
  readonly #phase: Angle;
  readonly #node: Angle;

  constructor({ orbit, phase, nodeLongitude }: Motion) {
    this.#shared = sharedMotionOf(orbit);
    this.envelope = this.#shared.curve;
    this.nominal = orbit;
    this.#phase = angleOf(phase);
    this.#node = angleOf(nodeLongitude);
  }

  stateInto(time: number, out: MutableState): void {
    this.#shared.stateInto(this.#phase, this.#node, time, out);
  }
}

export function trajectoryOf(mover: Mover): Trajectory {
  return "trajectory" in mover ? mover.trajectory : new OrbitTrajectory(mover);
}

/** Places that stand still at even steps round an orbit. With a node, each is the motion of one point of that plane. */
export function markersOf(orbit: Orbit, count: number): Pick<Motion, "orbit" | "phase">[] {
  const still = { ...orbit, phaseRate: 0 };
  return Array.from({ length: count }, (_, index) => ({ orbit: still, phase: (TURN * index) / count }));
}

/** For orbit/ alone. Everything else takes a trajectory and its envelope. */
export function curveOf(orbit: Orbit): Curve {
  return sharedMotionOf(orbit).curve;
}

export function envelopeOf(orbit: Orbit): Envelope {
  return curveOf(orbit);
}

export function stateOf(trajectory: Pick<Trajectory, "stateInto">, time: number): State<"fixed"> {
  const state = new MutableState();
  trajectory.stateInto(time, state);
  return state;
}

export function stateAt(motion: Mover, time: number): State<"fixed"> {
  // A `Date` would pass silently for a very large number of seconds.
  if (typeof time === "number") return stateOf(trajectoryOf(motion), time);
  throw new RgtwError("is not a number.", {
    field: "time",
    value: time,
    remedy: "Pass seconds after the epoch.",
  });
}

/**
 * A satellite's Earth-fixed position in metres, `time` SI seconds after the epoch.
 *
 * @example
 * const { x, y, z } = positionAt(scenario.satellites[0], 600);
 */
export function positionAt(motion: Mover, time: number): Vector<"fixed"> {
  return stateAt(motion, time).position;
}

/**
 * A satellite's velocity relative to the turning Earth, in metres a second.
 *
 * @example
 * const { x, y, z } = velocityAt(scenario.satellites[0], 600);
 */
export function velocityAt(motion: Mover, time: number): Vector<"fixed"> {
  return stateAt(motion, time).velocity;
}
