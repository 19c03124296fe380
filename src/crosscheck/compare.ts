import { json2satrec, type SatRec, SatRecError, sgp4, twoline2satrec } from "satellite.js";
import type { Satellite } from "../constellation/constellation.js";
import { DAY, EARTH_RADIUS } from "../earth/constants.js";
import { type Instant, SIDEREAL_RATE, siderealAngle, toUnix } from "../earth/time.js";
import { magnitude, subtract, unit, type Vector } from "../earth/vector.js";
import { nodalPeriod, type Orbit } from "../orbit/orbit.js";
import type { ElementSet } from "../sgp4/element-set.js";
import { formatDuration } from "../support/format.js";
import type { Errors } from "./errors.js";

/** Not a whole number, so that successive orbits are sampled at new phases. */
const SAMPLES_AN_ORBIT = 23.618;
const MAX_SAMPLES = 20_000;
const UNIX_EPOCH_JULIAN_DATE = 2_440_587.5;

/** The moments compared: about 24 an orbit. A very long span skips whole orbits between them. */
export function sampleTimes(orbit: Orbit, duration: number): number[] {
  const period = nodalPeriod(orbit);
  const fine = Math.min(period / SAMPLES_AN_ORBIT, duration / 24);
  const skipped = duration / fine > MAX_SAMPLES ? Math.ceil(duration / period / MAX_SAMPLES) : 0;
  const step = fine + skipped * period;
  return Array.from({ length: Math.ceil(duration / step) + 1 }, (_, index) =>
    Math.min(index * step, duration),
  );
}

function turnToFixed({ x, y, z }: Vector<"teme">, cosine: number, sine: number): Vector<"fixed"> {
  return { x: x * cosine + y * sine, y: y * cosine - x * sine, z };
}

/** Compares element sets with slots on one orbit, sharing the trigonometry that is the same for all of them. */
export class Comparison {
  readonly times: readonly number[];
  /** The worst error so far at each of `times`, km. */
  readonly worstKm: Float64Array;
  readonly #epoch: Instant;
  readonly #moments: readonly (readonly [number, number, number, number, number, number, number])[];

  constructor(epoch: Instant, orbit: Orbit, duration: number) {
    const pair = (angle: number): [number, number] => [Math.cos(angle), Math.sin(angle)];
    const sidereal = siderealAngle(epoch);
    this.#epoch = epoch;
    this.times = sampleTimes(orbit, duration);
    this.worstKm = new Float64Array(this.times.length);
    this.#moments = this.times.map((time) => [
      time,
      ...pair(sidereal + SIDEREAL_RATE * time),
      ...pair(orbit.phaseRate * time),
      ...pair(-orbit.earthRate * time),
    ]);
  }

  /** The errors over the span, or a sentence saying why SGP4 gave no position. */
  run(satellite: Satellite, satrec: SatRec): Errors | string {
    const { orbit, phase, nodeLongitude } = satellite;
    const [cosPhase, sinPhase] = [Math.cos(phase), Math.sin(phase)];
    const [cosNode, sinNode] = [Math.cos(nodeLongitude), Math.sin(nodeLongitude)];
    const [cosI, sinI] = [Math.cos(orbit.inclination), Math.sin(orbit.inclination)];
    const start = minutesAt(this.#epoch, satrec);
    let [worst, sum, radialKm, alongTrackKm, crossTrackKm, index] = [0, 0, 0, 0, 0, 0];

    for (const moment of this.#moments) {
      const teme = sgp4(satrec, start + moment[0] / 60)?.position;
      if (!teme || !Number.isFinite(teme.x + teme.y + teme.z)) return failureOf(satrec, moment[0]);
      const { x, y, z } = turnToFixed(teme, moment[1], moment[2]);
      // The u and λ of eq. (33), by the addition formulae.
      const cosU = cosPhase * moment[3] - sinPhase * moment[4];
      const sinU = sinPhase * moment[3] + cosPhase * moment[4];
      const cosλ = cosNode * moment[5] - sinNode * moment[6];
      const sinλ = sinNode * moment[5] + cosNode * moment[6];
      // Into the slot's own axes, where the closed form is one radius along the first.
      const towardsNode = x * cosλ + y * sinλ;
      const eastOfNode = y * cosλ - x * sinλ;
      const towardsApex = eastOfNode * cosI + z * sinI;
      const radial = towardsNode * cosU + towardsApex * sinU - orbit.radius / 1000;
      const along = towardsApex * cosU - towardsNode * sinU;
      const across = z * cosI - eastOfNode * sinI;

      const square = radial * radial + along * along + across * across;
      const error = Math.sqrt(square);
      sum += square;
      worst = Math.max(worst, error);
      radialKm = Math.max(radialKm, Math.abs(radial));
      alongTrackKm = Math.max(alongTrackKm, Math.abs(along));
      crossTrackKm = Math.max(crossTrackKm, Math.abs(across));
      if (error > (this.worstKm[index] ?? 0)) this.worstKm[index] = error;
      index++;
    }
    const closureKm = this.#closureKm(orbit, satrec);
    return {
      maxErrorKm: worst,
      rmsErrorKm: Math.sqrt(sum / index),
      radialKm,
      alongTrackKm,
      crossTrackKm,
      closureKm,
    };
  }

  #closureKm({ repeat }: Orbit, satrec: SatRec): number | null {
    const first = fixedPosition(this.#epoch, satrec, 0);
    const last = repeat && fixedPosition(this.#epoch, satrec, repeat.period);
    if (!first || !last) return null;
    const chord = magnitude(subtract(unit(first), unit(last)));
    return (2 * Math.asin(Math.min(1, chord / 2)) * EARTH_RADIUS) / 1000;
  }
}

/** SGP4's Earth-fixed position in metres, `time` seconds after `epoch`, if it gives one. */
export function fixedPosition(epoch: Instant, satrec: SatRec, time: number): Vector<"fixed"> | undefined {
  const teme = sgp4(satrec, minutesAt(epoch, satrec) + time / 60)?.position;
  if (!teme || !Number.isFinite(teme.x + teme.y + teme.z)) return undefined;
  const angle = siderealAngle(epoch) + SIDEREAL_RATE * time;
  const { x, y, z } = turnToFixed(teme, Math.cos(angle), Math.sin(angle));
  return { x: x * 1000, y: y * 1000, z: z * 1000 };
}

/** Minutes from the element set's epoch. */
export function minutesAt(instant: Instant, satrec: SatRec): number {
  return (toUnix(instant) - (satrec.jdsatepoch - UNIX_EPOCH_JULIAN_DATE) * DAY) / 60;
}

export function failureOf({ error }: SatRec, time: number): string {
  const reason =
    error === SatRecError.None
      ? "its result is not a number"
      : error === SatRecError.Decayed
        ? "the satellite has decayed"
        : `the elements are no longer an orbit (error ${error})`;
  return `SGP4 fails ${time === 0 ? "at the epoch" : `${formatDuration(time)} after the epoch`}: ${reason}.`;
}

/** The set ready to propagate, or its problem. */
export function toSatrec(set: ElementSet): SatRec | string {
  if ("problem" in set) return set.problem;
  return "tle" in set ? twoline2satrec(...set.tle) : json2satrec(set.omm);
}
