// The revolutions of a repeat cycle, numbered as ESA does: the first is the one that crosses the equator northwards
// nearest to the east of Greenwich. So the number belongs to the track, whichever satellite flies it and when.
import { TURN } from "../earth/constants.js";
import { modulo } from "../support/arithmetic.js";
import { findRoot } from "../support/roots.js";
import { nodalPeriod, type Orbit, type Repeat } from "./orbit.js";
import { type Motion, type Mover, positionAt } from "./trajectory.js";

/** Where a satellite is on its repeating ground track. */
export interface TrackPlace {
  /** Equal for satellites that fly the same track. */
  readonly track: string;
  readonly repeat: Repeat;
  /** When it begins the first revolution, in the first cycle after the epoch. */
  readonly delay: number;
}

/** Tracks are told apart to this share of the space between neighbouring revolutions, which is a few metres. */
const TRACK_RESOLUTION = 1e-6;
/** No pattern puts a track exactly at this share of a step, so rounding never splits one in two. */
const ROUNDING_OFFSET = 0.382;

/** The mean argument of latitude at which the orbit crosses the equator. On a circle that is 0 or π. */
function crossingPhase(orbit: Orbit, way: "northward" | "southward"): number {
  const node = way === "northward" ? 0 : Math.PI;
  if (orbit.ellipse) {
    const { eccentricity: e, argumentOfPerigee: ω } = orbit.ellipse;
    const anomaly = Math.atan2(Math.sqrt(1 - e * e) * Math.sin(node - ω), e + Math.cos(node - ω));
    return ω + anomaly - e * Math.sin(anomaly);
  }
  const heightAt = (phase: number): number => positionAt({ orbit, phase, nodeLongitude: 0 }, 0).z;
  const crosses = orbit.frozen && heightAt(node - 1) * heightAt(node + 1) < 0;
  return crosses ? findRoot(heightAt, { start: node - 1, end: node + 1 }, 1e-12) : node;
}

/** The longitude of a satellite's crossing of the equator near the epoch, in radians. */
export function crossingLongitude(motion: Motion, way: "northward" | "southward"): number {
  const { x, y } = positionAt(
    motion,
    (crossingPhase(motion.orbit, way) - motion.phase) / motion.orbit.phaseRate,
  );
  return Math.atan2(y, x);
}

const placers = new WeakMap<Orbit, (motion: Motion) => TrackPlace>();

function placerOf(orbit: Orbit, repeat: Repeat): (motion: Motion) => TrackPlace {
  const { revolutions, days, period } = repeat;
  const name = JSON.stringify([orbit.model, orbit.inclination, revolutions, days, orbit.ellipse]);
  const ascending = crossingPhase(orbit, "northward");
  // Each revolution crosses `days` spaces further west, so it takes this many to move one space.
  let oneSpace = 0;
  while ((oneSpace * days) % revolutions !== 1 % revolutions && oneSpace < revolutions) oneSpace++;
  return ({ phase, nodeLongitude }) => {
    const crossing = (ascending - phase) / orbit.phaseRate;
    const spaces = (modulo(nodeLongitude - orbit.earthRate * crossing, TURN) / TURN) * revolutions;
    const steps = Math.floor(spaces / TRACK_RESOLUTION + ROUNDING_OFFSET);
    const inSpace = Math.round(1 / TRACK_RESOLUTION);
    const toFirst = (Math.floor(steps / inSpace) * oneSpace) % revolutions;
    return {
      track: `${name}${steps % inSpace}`,
      repeat,
      delay: modulo(crossing + toFirst * nodalPeriod(orbit), period),
    };
  };
}

/** It is `undefined` at a free altitude and for a real satellite, whose tracks never close. */
export function trackPlaceOf(mover: Mover): TrackPlace | undefined {
  if (!("orbit" in mover) || !mover.orbit.repeat) return undefined;
  const place = placers.get(mover.orbit) ?? placerOf(mover.orbit, mover.orbit.repeat);
  placers.set(mover.orbit, place);
  return place(mover);
}

/** The revolution under way at a time: its number, from 1, and when it began. */
export function relativeOrbitAt(
  { repeat, delay }: TrackPlace,
  time: number,
): { number: number; start: number } {
  const length = repeat.period / repeat.revolutions;
  const count = Math.floor((time - delay) / length);
  return { number: modulo(count, repeat.revolutions) + 1, start: delay + count * length };
}
