import type { Constellation } from "../constellation/constellation.js";
import { nodalPeriod } from "../orbit/orbit.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import type { ElementSet } from "../sgp4/element-set.js";
import type { Omm } from "../sgp4/omm.js";
import { requireKnownKeys } from "../support/arguments.js";
import { round } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import { Comparison, failureOf, toSatrec } from "./compare.js";
import type { Errors } from "./errors.js";
import { type Pairing, pairOwn, pairWithSlots } from "./pairing.js";

export interface CrosscheckOptions {
  /** Someone else's element sets, from `parseElements` or as OMM records, in place of the design's own. */
  readonly elements?: readonly (ElementSet | Omm)[] | undefined;
  /** The default is 0.5% of each satellite's orbit radius. */
  readonly limitKm?: number | undefined;
  /** Called with the share done, from 0 to 1. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

/** The errors are `null` where SGP4 gave no position, and `failure` then says why. */
export interface SatelliteCheck extends Nullable<Errors> {
  /** The slot's id, such as `satellite/1/7`; `null` for a set too broken to place. */
  readonly id: string | null;
  /** The element set's name. */
  readonly name: string;
  readonly catalogNumber: number | null;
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
  /** Slots for which `elements` held no set. They do not fail the check. */
  readonly emptySlots: readonly string[];
  /** Why it failed and what helps, and anything else worth knowing. */
  readonly advice: readonly string[];
  readonly satellites: readonly SatelliteCheck[];
  /** Each constellation's worst error in up to 200 stretches of the span, by the time the stretch ends. */
  readonly history: readonly { name: string; timeS: number[]; errorKm: number[] }[];
}

type Nullable<T> = { readonly [Key in keyof T]: T[Key] | null };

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
  requireScenario(scenario);
  requireKnownKeys(options, ["elements", "limitKm", "onProgress"]);
  const { limitKm } = options;
  if (limitKm !== undefined && !(limitKm > 0 && limitKm < Infinity)) {
    throw new RgtwError("is out of range.", {
      field: "limitKm",
      value: limitKm,
      remedy: "Use a number above 0.",
    });
  }
  const { pairings, emptySlots, notes } = options.elements
    ? pairWithSlots(scenario, toSets(options.elements))
    : pairOwn(scenario);
  const satellites: SatelliteCheck[] = [];
  const advice = [...notes];
  const history = scenario.constellations.flatMap((constellation) => {
    // A set without a slot has only its failure to report, and goes with the first constellation.
    const own = pairings.filter(({ satellite }) => (satellite?.constellation ?? 1) === constellation.number);
    if (own.length === 0) return [];
    const comparison = new Comparison(scenario.epoch, constellation.orbit, scenario.duration);
    const limit = limitKm ?? round((DEFAULT_LIMIT_SHARE * constellation.orbit.radius) / 1000, 3);
    for (const pairing of own) {
      options.onProgress?.(satellites.length / pairings.length);
      satellites.push(check(pairing, comparison, limit));
    }
    const worst = worstOf(satellites.slice(-own.length));
    if (!worst.pass) advice.push(explain(worst, constellation, options.elements !== undefined));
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
    emptySlots,
    advice,
    satellites,
    history,
  };
}

function toSets(elements: readonly (ElementSet | Omm)[]): ElementSet[] {
  if (!Array.isArray(elements))
    throw new RgtwError("is not a list.", {
      field: "elements",
      remedy: "Pass text through parseElements first.",
    });
  return elements.map((each) =>
    "MEAN_MOTION" in each ? { name: each.OBJECT_NAME, catalogNumber: each.NORAD_CAT_ID, omm: each } : each,
  );
}

function check({ satellite, set }: Pairing, comparison: Comparison, limitKm: number): SatelliteCheck {
  const id = satellite?.id ?? null;
  const { name, catalogNumber } = set;
  const satrec = toSatrec(set);
  const errors =
    typeof satrec === "string"
      ? satrec
      : satellite
        ? comparison.run(satellite, satrec)
        : failureOf(satrec, 0);
  if (typeof errors === "string")
    return { id, name, catalogNumber, pass: false, limitKm, ...NO_ERRORS, failure: errors };
  return {
    id,
    name,
    catalogNumber,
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

function explain(worst: SatelliteCheck, { orbit }: Constellation, isForeign: boolean): string {
  const { name, failure, limitKm } = worst;
  if (failure !== null) return `SGP4 gives no position for ${name}. Correct its elements, or leave it out.`;
  const errorKm = worst.maxErrorKm ?? 0;
  const cause = (): string => {
    if (orbit.model === "kepler") {
      return "The kepler model leaves out the Earth's flattening, which turns every real orbit's plane. Use --model j4.";
    }
    if (errorKm < 18) return "SGP4 always swings 10 to 17 km about a circular mean orbit. Raise --limit-km.";
    if (isForeign) return "Check that the design's epoch, node and phase are the ones these satellites fly.";
    if (nodalPeriod(orbit) >= 225 * 60) {
      return "At this height SGP4 adds the Sun, the Moon and resonances, which no model here has. Shorten --duration or raise --limit-km.";
    }
    return orbit.model === "j2"
      ? "The j2 model leaves out second-order drift, which adds up over weeks. Use --model j4."
      : "Small differences in the constants add up over years. Shorten --duration or raise --limit-km.";
  };
  return `${name} strays ${formatNumber(errorKm, 2)} km from its slot, past the limit of ${formatNumber(limitKm, 2)} km. ${cause()}`;
}

function thin({ times, worstKm }: Comparison): { timeS: number[]; errorKm: number[] } {
  const size = Math.ceil(times.length / 200);
  const starts = Array.from({ length: Math.ceil(times.length / size) }, (_, index) => index * size);
  return {
    timeS: starts.map((start) => round(times[Math.min(start + size, times.length) - 1] ?? 0, 1)),
    errorKm: starts.map((start) => round(Math.max(...worstKm.subarray(start, start + size)), 3)),
  };
}
