import { json2satrec, type SatRec, twoline2satrec } from "satellite.js";
import type { Constellation, Satellite } from "../constellation/constellation.js";
import type { Scenario } from "../design/scenario.js";
import { RgtwError } from "../errors.js";
import { formatNumber } from "../format.js";
import { round } from "../orbit/arithmetic.js";
import { nodalPeriod } from "../orbit/orbit.js";
import { Comparison, type Errors } from "./compare.js";
import { fitElements } from "./fit.js";
import { fitsTle, formatTle } from "./tle.js";

export interface CrosscheckOptions {
  /** The default is 0.5% of each satellite's orbit radius. */
  readonly limitKm?: number | undefined;
  /** Called with the share done, from 0 to 1. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

/** The errors are `null` where SGP4 gave no position, and `failure` then says why. */
export interface SatelliteCheck extends Nullable<Errors> {
  /** The slot's id, such as `satellite/1/7`. */
  readonly id: string;
  /** The element set's name. */
  readonly name: string;
  readonly pass: boolean;
  readonly limitKm: number;
  readonly failure: string | null;
}

export interface Crosscheck {
  readonly pass: boolean;
  /** The limit of the satellite that comes nearest to its own, or goes furthest past it. */
  readonly limitKm: number;
  /** `null` only if SGP4 failed for every satellite. */
  readonly maxErrorKm: number | null;
  readonly rmsErrorKm: number | null;
  readonly maxClosureKm: number | null;
  readonly durationS: number;
  /** Why it failed and what helps. */
  readonly advice: readonly string[];
  readonly satellites: readonly SatelliteCheck[];
  /** Each constellation's worst error in up to 200 stretches of the span, by the time the stretch ends. */
  readonly history: readonly { name: string; timeS: number[]; errorKm: number[] }[];
}

type Nullable<T> = { readonly [Key in keyof T]: T[Key] | null };

/** An element set and the slot it is held against. It is initialised only when its turn comes, to save memory. */
interface Pairing {
  readonly satellite: Satellite;
  readonly name: string;
  satrec(): SatRec;
}

const DEFAULT_LIMIT_SHARE = 0.005;
const NO_ERRORS: Nullable<Errors> = {
  maxErrorKm: null,
  rmsErrorKm: null,
  radialKm: null,
  alongTrackKm: null,
  crossTrackKm: null,
  closureKm: null,
};

/**
 * Runs SGP4 on the text of the design's own TLEs and measures how far it strays from the closed form.
 *
 * @example
 * const { pass, maxErrorKm } = crosscheck(createScenario("43:24,44,3"));
 */
export function crosscheck(scenario: Scenario, options: CrosscheckOptions = {}): Crosscheck {
  const { limitKm } = options;
  if (limitKm !== undefined && !(limitKm > 0 && limitKm < Infinity)) {
    throw new RgtwError("is out of range.", {
      field: "limitKm",
      value: limitKm,
      remedy: "Use a number above 0.",
    });
  }
  const pairings = ownPairings(scenario);
  const satellites: SatelliteCheck[] = [];
  const advice: string[] = [];
  const history = scenario.constellations.map((constellation) => {
    const comparison = new Comparison(scenario.epoch, constellation.orbit, scenario.duration);
    const limit = limitKm ?? round((DEFAULT_LIMIT_SHARE * constellation.orbit.radius) / 1000, 3);
    const checks = pairings
      .filter(({ satellite }) => satellite.constellation === constellation.number)
      .map((pairing, index) => {
        options.onProgress?.((satellites.length + index) / pairings.length);
        return check(pairing, comparison, limit);
      });
    for (const each of checks) satellites.push(each);
    if (checks.some(({ pass }) => !pass)) advice.push(explain(constellation, checks));
    return { name: constellation.name, ...thin(comparison) };
  });

  const measured = satellites.filter(({ failure }) => failure === null);
  const squares = measured.reduce((sum, { rmsErrorKm }) => sum + (rmsErrorKm ?? 0) ** 2, 0);
  return {
    pass: satellites.every(({ pass }) => pass),
    limitKm: worstOf(satellites).limitKm,
    maxErrorKm: largest(measured.map(({ maxErrorKm }) => maxErrorKm)),
    rmsErrorKm: measured.length > 0 ? round(Math.sqrt(squares / measured.length), 3) : null,
    maxClosureKm: largest(measured.map(({ closureKm }) => closureKm)),
    durationS: scenario.duration,
    advice,
    satellites,
    history,
  };
}

/** In a year that no TLE can hold, the same elements go in as OMM. */
function ownPairings(scenario: Scenario): Pairing[] {
  const sets = fitElements(scenario);
  return scenario.satellites.flatMap((satellite, index) => {
    const omm = sets[index];
    if (!omm) return [];
    const satrec = (): SatRec => {
      if (!fitsTle(omm)) return json2satrec({ ...omm });
      const [, line1, line2] = formatTle(omm);
      return twoline2satrec(line1, line2);
    };
    return { satellite, name: omm.OBJECT_NAME, satrec };
  });
}

function check(
  { satellite, name, satrec }: Pairing,
  comparison: Comparison,
  limitKm: number,
): SatelliteCheck {
  const { id } = satellite;
  const errors = comparison.run(satellite, satrec());
  if (typeof errors === "string") return { id, name, pass: false, limitKm, ...NO_ERRORS, failure: errors };
  return {
    id,
    name,
    pass: errors.maxErrorKm <= limitKm,
    limitKm,
    maxErrorKm: round(errors.maxErrorKm, 3),
    rmsErrorKm: round(errors.rmsErrorKm, 3),
    radialKm: round(errors.radialKm, 3),
    alongTrackKm: round(errors.alongTrackKm, 3),
    crossTrackKm: round(errors.crossTrackKm, 3),
    closureKm: errors.closureKm === null ? null : round(errors.closureKm, 3),
    failure: null,
  };
}

function largest(values: readonly (number | null)[]): number | null {
  return values.reduce((most, value) => (value !== null && value > (most ?? -1) ? value : most), null);
}

function worstOf(checks: readonly SatelliteCheck[]): SatelliteCheck {
  const share = ({ maxErrorKm, limitKm }: SatelliteCheck): number => (maxErrorKm ?? Infinity) / limitKm;
  return checks.reduce((worst, each) => (share(each) > share(worst) ? each : worst));
}

function explain(constellation: Constellation, checks: readonly SatelliteCheck[]): string {
  const { name, failure, maxErrorKm, limitKm } = worstOf(checks);
  if (failure !== null) return `${name}: ${failure}`;
  const { orbit } = constellation;
  const cause =
    orbit.model === "kepler"
      ? "The kepler model leaves out the Earth's flattening, which turns every real orbit's plane. Use --model j4."
      : limitKm < 18 && (maxErrorKm ?? 0) < 18
        ? "SGP4 always swings 10 to 17 km about a circular mean orbit. Raise --limit-km."
        : nodalPeriod(orbit) >= 225 * 60
          ? "At this height SGP4 adds the Sun, the Moon and resonances, which no model here has. Shorten --duration or raise --limit-km."
          : orbit.model === "j2"
            ? "The j2 model leaves out second-order drift, which adds up over weeks. Use --model j4."
            : "Small differences in the constants add up over years. Shorten --duration or raise --limit-km.";
  return `${name} strays ${formatNumber(maxErrorKm ?? 0, 1)} km from the design, past the limit of ${limitKm} km. ${cause}`;
}

function thin({ times, worstKm }: Comparison): { timeS: number[]; errorKm: number[] } {
  const size = Math.ceil(times.length / 200);
  const starts = Array.from({ length: Math.ceil(times.length / size) }, (_, index) => index * size);
  return {
    timeS: starts.map((start) => round(times[Math.min(start + size, times.length) - 1] ?? 0, 1)),
    errorKm: starts.map((start) => round(Math.max(...worstKm.subarray(start, start + size)), 3)),
  };
}
