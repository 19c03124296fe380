import { json2satrec, type SatRec, SatRecError, sgp4, twoline2satrec } from "satellite.js";
import type { Satellite } from "../constellation/constellation.js";
import { DAY, EARTH_RADIUS } from "../earth/constants.js";
import { type Instant, SIDEREAL_RATE, siderealAngle, toUnix } from "../earth/time.js";
import { magnitude, subtract, unit, type Vector } from "../earth/vector.js";
import { type Angle, angleOf } from "../orbit/angle.js";
import { nodalPeriod, type Orbit } from "../orbit/orbit.js";
import type { ElementSet } from "../sgp4/element-set.js";
import { formatDuration } from "../support/format.js";
import { type Errors, ErrorTally } from "./errors.js";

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

/** From SGP4's kilometres to metres. */
function temeToFixed({ x, y, z }: Vector<"teme">, { cos, sin }: Angle): Vector<"fixed"> {
  return { x: 1000 * (x * cos + y * sin), y: 1000 * (y * cos - x * sin), z: 1000 * z };
}

/** Compares element sets with satellites of one orbit, at the same moments for all. */
export class Comparison {
  readonly times: readonly number[];
  /** The worst error so far at each of `times`, km. */
  readonly worstKm: Float64Array;
  readonly #epoch: Instant;
  /** The turn from TEME to Earth-fixed axes at each time. */
  readonly #moments: readonly { readonly time: number; readonly sidereal: Angle }[];

  constructor(epoch: Instant, orbit: Orbit, duration: number) {
    const sidereal = siderealAngle(epoch);
    this.#epoch = epoch;
    this.times = sampleTimes(orbit, duration);
    this.worstKm = new Float64Array(this.times.length);
    this.#moments = this.times.map((time) => ({ time, sidereal: angleOf(sidereal + SIDEREAL_RATE * time) }));
  }

  /** The errors over the span, or a sentence saying why SGP4 gave no position. */
  run(satellite: Satellite, satrec: SatRec): Errors | string {
    const tally = new ErrorTally(satellite);
    const start = minutesAt(this.#epoch, satrec);
    let index = 0;
    for (const { time, sidereal } of this.#moments) {
      const teme = sgp4(satrec, start + time / 60)?.position;
      if (!teme || !Number.isFinite(teme.x + teme.y + teme.z)) return failureOf(satrec, time);
      const errorKm = tally.add(time, temeToFixed(teme, sidereal));
      if (errorKm > (this.worstKm[index] ?? 0)) this.worstKm[index] = errorKm;
      index++;
    }
    return tally.errors(this.#closureKm(satellite.orbit, satrec));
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
  return temeToFixed(teme, angleOf(siderealAngle(epoch) + SIDEREAL_RATE * time));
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
