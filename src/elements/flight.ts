// An element set's motion under SGP4, and how long it lasts.
import { type SatRec, sgp4 } from "satellite.js";
import { DAY, EARTH_RADIUS, TURN } from "../earth/constants.js";
import {
  addSeconds,
  type Instant,
  instantFromUnix,
  SIDEREAL_RATE,
  siderealAngle,
  toUnix,
} from "../earth/time.js";
import { type MutableState, magnitude, scale, type Vector } from "../earth/vector.js";
import { parseEpoch } from "../input/epoch.js";
import { eccentricityVector, semiMajorAxis } from "../orbit/osculating.js";
import type { Flight } from "../orbit/trajectory.js";
import type { Interval } from "../support/intervals.js";
import { lastThatHolds } from "../support/roots.js";
import type { ElementSet } from "./element-set.js";
import { failureOf, toSatrec } from "./propagate.js";

/** Below this a satellite has come down. SGP4 itself goes on until it is underground. */
const LOWEST_RADIUS = EARTH_RADIUS + 30_000;
/** With its perigee above this, a satellite is safe for a revolution. */
const SAFE_PERIGEE = EARTH_RADIUS + 100_000;
/** Metres a second. Nothing in orbit falls faster. */
const FASTEST_FALL = 11_000;

/** The set's epoch in full. A Julian date in one number is up to 20 µs off, and satellite.js cuts an OMM's to 1 ms. */
export function epochOf(set: ElementSet, { epochyr, epochdays }: SatRec): Instant {
  if ("omm" in set) return parseEpoch(set.omm.EPOCH);
  const day = Math.floor(epochdays);
  const midnight = instantFromUnix(Date.UTC(epochyr + (epochyr < 57 ? 2000 : 1900), 0, day) / 1000);
  return addSeconds(midnight, Math.round((epochdays - day) * DAY * 1e6) / 1e6);
}

/** Why a set gives no position even at its own epoch. */
export function flightProblem(satrec: SatRec): string | undefined {
  if (radiusAt(satrec, 0) >= LOWEST_RADIUS) return undefined;
  return radiusAt(satrec, 0) > 0 ? "It is less than 30 km up at its epoch." : failureOf(satrec, 0);
}

/** The same as {@link sgp4Flight} for a set as it was read, or why it has no flight. */
export function flightOf(set: ElementSet, epoch: Instant, window: Interval): Flight | string {
  const satrec = toSatrec(set);
  if (typeof satrec === "string") return satrec;
  return flightProblem(satrec) ?? sgp4Flight(satrec, epochOf(set, satrec), epoch, window);
}

/** The motion of a set whose epoch is `own`, in seconds after `epoch`, for the part of `window` in which it is in orbit. */
export function sgp4Flight(satrec: SatRec, own: Instant, epoch: Instant, window: Interval): Flight {
  // SGP4 counts days of UTC, in which a leap second is no time.
  const age = toUnix(epoch) - toUnix(own);
  const sidereal = siderealAngle(epoch);
  const [from, to] = [Math.min(0, age + window.start), Math.max(0, age + window.end)];
  const [first, last] = [lastInOrbit(satrec, from), lastInOrbit(satrec, to)];
  const start = first === from ? window.start : Math.max(window.start, first - age);
  const end = last === to ? window.end : Math.min(window.end, last - age);

  let teme = sgp4(satrec, 0);
  function stateInto(time: number, { position, velocity }: MutableState): void {
    const within = Math.max(start, Math.min(end, time));
    // A failure too brief for the search for the ends to meet leaves the satellite where it last was.
    teme = sgp4(satrec, (age + within) / 60) ?? teme;
    if (!teme) throw new RangeError(failureOf(satrec, age + within));
    const angle = sidereal + SIDEREAL_RATE * within;
    const cos = 1000 * Math.cos(angle);
    const sin = 1000 * Math.sin(angle);
    position.x = teme.position.x * cos + teme.position.y * sin;
    position.y = teme.position.y * cos - teme.position.x * sin;
    position.z = teme.position.z * 1000;
    velocity.x = teme.velocity.x * cos + teme.velocity.y * sin + SIDEREAL_RATE * position.y;
    velocity.y = teme.velocity.y * cos - teme.velocity.x * sin - SIDEREAL_RATE * position.x;
    velocity.z = teme.velocity.z * 1000;
  }
  // The deep-space terms switch between two forms, and can jump as they do.
  return { stateInto, valid: { start, end }, breaks: [], isSmooth: satrec.method !== "d" };
}

/**
 * The last moment, going from the set's epoch towards `limit` seconds after it, before the satellite first comes down.
 * A look at `limit` alone would not do: long after a decay, SGP4's polynomials give plausible orbits again.
 */
function lastInOrbit(satrec: SatRec, limit: number): number {
  const [way, far] = [Math.sign(limit), Math.abs(limit)];
  const isSafe = (elapsed: number): boolean => perigeeAt(satrec, way * elapsed) >= SAFE_PERIGEE;
  const clearance = (elapsed: number): number => radiusAt(satrec, way * elapsed) - LOWEST_RADIUS;

  let [safe, next] = [0, 0];
  while (isSafe(next)) {
    if (next === far) return limit;
    [safe, next] = [next, Math.min(far, 1.25 * next + 3600)];
  }
  // Safety comes and goes round the orbit, so the close look starts a few revolutions early.
  const period = (60 * TURN) / satrec.no;
  let elapsed = Math.max(0, lastThatHolds(isSafe, safe, next, 20) - 3 * period);
  for (let last = 0; ; ) {
    const room = clearance(elapsed);
    if (!(room >= 0)) return way * lastThatHolds((each) => clearance(each) >= 0, last, elapsed, 40);
    if (elapsed === far) return limit;
    [last, elapsed] = [elapsed, Math.min(far, elapsed + Math.max(20, room / FASTEST_FALL))];
  }
}

/** Not a number where SGP4 fails. */
function radiusAt(satrec: SatRec, seconds: number): number {
  const teme = sgp4(satrec, seconds / 60);
  return teme ? 1000 * magnitude(teme.position) : NaN;
}

/** The osculating perigee's radius. Not a number where SGP4 fails. */
function perigeeAt(satrec: SatRec, seconds: number): number {
  const teme = sgp4(satrec, seconds / 60);
  if (!teme) return NaN;
  const inMetres = (vector: Vector<"teme">): Vector<"teme"> => scale(vector, 1000);
  const state = { position: inMetres(teme.position), velocity: inMetres(teme.velocity) };
  return semiMajorAxis(state) * (1 - magnitude(eccentricityVector(state)));
}
