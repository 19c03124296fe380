import { TURN } from "../earth/constants.js";
import { dot, MutableState, magnitude, subtract } from "../earth/vector.js";
import { overlap } from "../support/intervals.js";
import { findRoot } from "../support/roots.js";
import { EarlierScans } from "./earlier-scans.js";
import { nodalPeriod, type Orbit } from "./orbit.js";
import { curveOf, stateOf, type Trajectory, trajectoryOf } from "./trajectory.js";

/** The distance between two satellites turns a few times an orbit, so steps of this share of one hold one dip each. */
const STEPS_A_TURN = 48;

/** Seconds. */
const STRAIGHT_STEP = 10;

const scansOf = new WeakMap<Orbit, EarlierScans>();

/**
 * The least distance there ever is between two satellites of one orbit, given their offsets in radians. If that is not
 * under `below`, the result is only some distance that is not under it either, which is much quicker to find.
 */
export function closestDistance(
  orbit: Orbit,
  nodeOffset: number,
  phaseOffset: number,
  below = Infinity,
): number {
  const { offCircle } = curveOf(orbit);
  const onCircle = closestOnCircle(orbit, nodeOffset, phaseOffset);
  if (offCircle === 0 || onCircle - 2 * offCircle >= below) return onCircle;
  const scans = scansOf.get(orbit) ?? new EarlierScans(orbit);
  scansOf.set(orbit, scans);
  const surely = scans.lowerBound(nodeOffset, phaseOffset);
  if (surely >= below) return surely;
  const distance = scanForClosest(orbit, nodeOffset, phaseOffset);
  scans.add({ nodeOffset, phaseOffset, distance });
  return distance;
}

/** By how many radians, in all, the two offsets can change while the satellites surely stay `distance` apart. */
export function leeway(orbit: Orbit, nodeOffset: number, phaseOffset: number, distance: number): number {
  const surely = closestOnCircle(orbit, nodeOffset, phaseOffset) - 2 * curveOf(orbit).offCircle;
  return Math.max(0, surely - distance) / orbit.radius;
}

/** The phase offset at which two satellites, on circles whose nodes differ so, reach the planes' crossing together. */
export function meetingPhaseOffset({ inclination }: Orbit, nodeOffset: number): number {
  return -2 * Math.atan2(Math.cos(inclination) * Math.sin(nodeOffset / 2), Math.cos(nodeOffset / 2));
}

function closestOnCircle({ radius, inclination }: Orbit, nodeOffset: number, phaseOffset: number): number {
  const along = Math.cos(nodeOffset / 2);
  const across = Math.cos(inclination) * Math.sin(nodeOffset / 2);
  return 2 * radius * Math.abs(along * Math.sin(phaseOffset / 2) + across * Math.cos(phaseOffset / 2));
}

/** The least distance between any two satellites in a span, or `below` if they never come that close. */
export function closestInSpan(a: Trajectory, b: Trajectory, span: number, below: number): number {
  const [[aLow, aHigh], [bLow, bHigh]] = [a.envelope.radiusRange, b.envelope.radiusRange];
  if (Math.max(aLow - bHigh, bLow - aHigh) >= below) return below;
  const speed = a.envelope.derivativeBound(1) + b.envelope.derivativeBound(1);
  const { start, end } = overlap(overlap(a.valid, b.valid), { start: 0, end: span });
  let least = below;
  for (let time = start; time <= end; ) {
    const [first, second] = [stateOf(a, time), stateOf(b, time)];
    const [gap, drift] = [
      subtract(first.position, second.position),
      subtract(first.velocity, second.velocity),
    ];
    const safeStep = (magnitude(gap) - least) / speed;
    // Within one short step, each moves along a straight line as the other sees it.
    const wait = Math.max(
      0,
      Math.min(STRAIGHT_STEP, end - time, -dot(gap, drift) / (dot(drift, drift) || 1)),
    );
    if (safeStep < STRAIGHT_STEP)
      least = Math.min(
        least,
        magnitude(subtract(stateOf(a, time + wait).position, stateOf(b, time + wait).position)),
      );
    time += Math.max(STRAIGHT_STEP, safeStep);
  }
  return least;
}

/** The plain way, for any curve: the distance repeats with each orbit, so one is followed. */
export function scanForClosest(orbit: Orbit, nodeOffset: number, phaseOffset: number): number {
  const curve = curveOf(orbit);
  const first = trajectoryOf({ orbit, nodeLongitude: 0, phase: 0 });
  const second = trajectoryOf({ orbit, nodeLongitude: nodeOffset, phase: phaseOffset });
  const [a, b] = [new MutableState(), new MutableState()];
  let distance = NaN;
  let least = Infinity;
  /** Negative while the two draw together. Every distance seen on the way counts. */
  const parting = (time: number): number => {
    first.stateInto(time, a);
    second.stateInto(time, b);
    const gap = subtract(a.position, b.position);
    distance = magnitude(gap);
    least = Math.min(least, distance);
    return dot(gap, subtract(a.velocity, b.velocity));
  };

  const shortStep = TURN / curve.turnRate / STEPS_A_TURN;
  let rate = parting(0);
  for (let start = 0; start < nodalPeriod(orbit); ) {
    const safeStep = (distance - least) / (2 * curve.derivativeBound(1));
    const end = start + Math.min(Math.max(shortStep, safeStep || 0), nodalPeriod(orbit));
    const isClosing = rate < 0 && !(safeStep > shortStep);
    if (isClosing && parting(end) > 0) findRoot(parting, { start, end }, 1e-6);
    rate = parting(end);
    start = end;
  }
  return least;
}
