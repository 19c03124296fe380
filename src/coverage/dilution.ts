// Dilution of precision: how much the places of the satellites in the sky magnify a ranging error.
import type { Access } from "../access/access.js";
import type { AnalysisInterval } from "../access/analysis-interval.js";
import { TURN } from "../earth/constants.js";
import { fromGeodetic, type Geodetic } from "../earth/geodesy.js";
import { MutableState } from "../earth/vector.js";
import { type Trajectory, trajectoryOf } from "../orbit/trajectory.js";
import { round } from "../support/arithmetic.js";
import { clip, type Interval, lengthOf, RESOLUTION } from "../support/intervals.js";

/** From all the satellites in view. The dilutions are `null` if there are ever fewer than four. */
export interface Dilution {
  readonly minInView: number;
  /** Of position. */
  readonly meanPdop: number | null;
  readonly maxPdop: number | null;
  /** Of position and time together. */
  readonly maxGdop: number | null;
}

/** Three for a position, and one for the receiver's clock. */
export const FEWEST_FOR_FIX = 4;
/** Given where the satellites fix no position at all, as when they all lie on one circle of the sky. */
const SINGULAR = 1e6;
/** Samples are at most this share of a revolution apart, and closer where the dilution bends. */
const LONGEST_STEP = 1 / 64;
/** Of the mean. */
const TOLERANCE = 1e-3;
const MOST_HALVINGS = 16;

/** A stretch in which the same satellites are in view. */
interface Sky extends Interval {
  readonly inView: ReadonlySet<Trajectory>;
}

export function dilution(site: Geodetic, accesses: readonly Access[], interval: AnalysisInterval): Dilution {
  const [only, second] = accesses;
  const track = interval.basis === "cycle" && !second ? only?.shared?.track : undefined;
  const seconds = track ? track.period / track.symmetry : interval.seconds;
  const skies = skiesOf(accesses, seconds);
  let minInView = Infinity;
  for (const { inView } of skies()) minInView = Math.min(minInView, inView.size);
  if (minInView < FEWEST_FOR_FIX) return { minInView, meanPdop: null, maxPdop: null, maxGdop: null };

  const dilutionAt = dilutionFrom(site);
  let [integral, maxPdop, maxGdop] = [0, 0, 0];
  for (const sky of skies()) {
    const pdopAt = (time: number): number => {
      const { pdop, gdop } = dilutionAt(sky.inView, time);
      [maxPdop, maxGdop] = [Math.max(maxPdop, pdop), Math.max(maxGdop, gdop)];
      return pdop;
    };
    let turnRate = 0;
    for (const { envelope } of sky.inView) turnRate = Math.max(turnRate, envelope.turnRate);
    const steps = Math.ceil((lengthOf(sky) * turnRate) / (TURN * LONGEST_STEP)) || 1;
    let from = { time: sky.start, value: pdopAt(sky.start) };
    for (let step = 1; step <= steps; step++) {
      const time = sky.start + (lengthOf(sky) * step) / steps;
      const to = { time, value: pdopAt(time) };
      integral += integrate(pdopAt, from, to, MOST_HALVINGS);
      from = to;
    }
  }
  return {
    minInView,
    meanPdop: round(integral / seconds, 3),
    maxPdop: round(maxPdop, 3),
    maxGdop: round(maxGdop, 3),
  };
}

interface Sample {
  readonly time: number;
  readonly value: number;
}

/** Simpson's rule, on halves until the curve is straight to the tolerance. The samples then hold its summits too. */
function integrate(f: (time: number) => number, from: Sample, to: Sample, halvings: number): number {
  const time = (from.time + to.time) / 2;
  const middle = { time, value: f(time) };
  const bend = Math.abs(middle.value - (from.value + to.value) / 2);
  if (halvings > 0 && bend > TOLERANCE * middle.value)
    return integrate(f, from, middle, halvings - 1) + integrate(f, middle, to, halvings - 1);
  return ((to.time - from.time) * (from.value + 4 * middle.value + to.value)) / 6;
}

/** Each call goes through the time from 0 afresh. A sky's set is valid only until the next is taken. */
function skiesOf(accesses: readonly Access[], seconds: number): () => Iterable<Sky> {
  const events: { time: number; trajectory: Trajectory; isRise: boolean }[] = [];
  for (const { group, passesOf } of accesses) {
    for (const satellite of group.satellites) {
      const trajectory = trajectoryOf(satellite);
      for (const pass of passesOf(satellite)) {
        const { start, end } = clip(pass, seconds);
        if (end > start)
          events.push({ time: start, trajectory, isRise: true }, { time: end, trajectory, isRise: false });
      }
    }
  }
  events.sort((a, b) => a.time - b.time);
  return function* () {
    const inView = new Set<Trajectory>();
    let start = 0;
    for (const { time, trajectory, isRise } of events) {
      if (time - start >= RESOLUTION) yield { start, end: time, inView };
      start = time;
      if (isRise) inView.add(trajectory);
      else inView.delete(trajectory);
    }
    if (seconds - start >= RESOLUTION) yield { start, end: seconds, inView };
  };
}

/**
 * With the clock solved for, the covariance of the position is the inverse of S, the scatter of the n lines of sight
 * about their mean m. So PDOP² is the trace of S⁻¹, and GDOP² adds 1/n + mᵀ S⁻¹ m.
 */
function dilutionFrom(
  site: Geodetic,
): (inView: ReadonlySet<Trajectory>, time: number) => { pdop: number; gdop: number } {
  const place = fromGeodetic(site);
  const state = new MutableState();
  return (inView, time) => {
    let [n, mx, my, mz] = [0, 0, 0, 0];
    let [xx, yy, zz, xy, xz, yz] = [0, 0, 0, 0, 0, 0];
    for (const trajectory of inView) {
      trajectory.stateInto(time, state);
      const [x, y, z] = [state.position.x - place.x, state.position.y - place.y, state.position.z - place.z];
      const range = Math.sqrt(x * x + y * y + z * z);
      // Welford's update keeps the scatter exact for satellites that are bunched together.
      const [dx, dy, dz] = [x / range - mx, y / range - my, z / range - mz];
      const share = n / ++n;
      mx += dx / n;
      my += dy / n;
      mz += dz / n;
      xx += share * dx * dx;
      yy += share * dy * dy;
      zz += share * dz * dz;
      xy += share * dx * dy;
      xz += share * dx * dz;
      yz += share * dy * dz;
    }
    const [cxx, cyy, czz] = [yy * zz - yz * yz, xx * zz - xz * xz, xx * yy - xy * xy];
    const [cxy, cxz, cyz] = [xz * yz - xy * zz, xy * yz - xz * yy, xy * xz - xx * yz];
    const determinant = xx * cxx + xy * cxy + xz * cxz;
    const position = (cxx + cyy + czz) / determinant;
    const lever =
      cxx * mx * mx + cyy * my * my + czz * mz * mz + 2 * (cxy * mx * my + cxz * mx * mz + cyz * my * mz);
    const gdop = Math.sqrt(position + 1 / n + lever / determinant);
    return position > 0 && gdop < SINGULAR
      ? { pdop: Math.sqrt(position), gdop }
      : { pdop: SINGULAR, gdop: SINGULAR };
  };
}
