import { type ElementSet, toSets } from "../elements/element-set.js";
import type { Omm } from "../elements/omm.js";
import type { Ephemeris } from "../ephemeris/ephemeris.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { requireKnownKeys } from "../support/arguments.js";
import { round } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatAgainstLimit, formatList } from "../support/format.js";
import { Comparison } from "./compare.js";
import { ephemerisPropagation } from "./ephemeris.js";
import type { Errors } from "./errors.js";
import { numericalPropagation } from "./numerical.js";
import type { Flown, Propagation } from "./propagation.js";
import { decidingCheck, type Nullable, type SatelliteCheck, worstFirst } from "./satellite-check.js";
import { sgp4Propagation } from "./sgp4.js";

export type { SatelliteCheck };

export interface CrosscheckOptions {
  /** `sgp4`, the default, runs the design's TLEs. `numerical` flies its OPMs in the zonal field. */
  readonly propagator?: PropagatorName | undefined;
  /** Someone else's element sets, from `parseElements` or as OMM records, in place of the design's own. */
  readonly elements?: readonly (ElementSet | Omm)[] | undefined;
  /** What another tool flew, from `parseEphemerides` or `loadEphemerides`, in place of any propagator. */
  readonly ephemeris?: readonly Ephemeris[] | undefined;
  /** The default is 0.5% of each satellite's orbit radius, but for a `zonal` design it is, for each 30 days, a metre if flown numerically and a kilometre against an ephemeris. */
  readonly limitKm?: number | undefined;
  /** Called with the share done, from 0 to 1. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

export interface Crosscheck {
  readonly propagator: PropagatorName | "ephemeris";
  readonly pass: boolean;
  /**
   * Orbits of different sizes have different default limits. This is the limit of the satellite that strays furthest,
   * taken from those that are past their limits if any is. So `maxErrorKm` is within it when all are within theirs.
   */
  readonly limitKm: number;
  /** `null` only if the propagator failed for every satellite. */
  readonly maxErrorKm: number | null;
  readonly rmsErrorKm: number | null;
  readonly maxClosureKm: number | null;
  readonly durationS: number;
  /** Slots for which `elements` or `ephemeris` held nothing. They do not fail the check. */
  readonly emptySlots: readonly string[];
  /** Why it failed and what helps, and anything else worth knowing. */
  readonly advice: readonly string[];
  /** Of a large design, `numerical` flies only a sample, and `advice` says so. */
  readonly satellites: readonly SatelliteCheck[];
  /** Each constellation's worst error in up to 200 stretches of the span, by the time the stretch ends. */
  readonly history: readonly { name: string; timeS: number[]; errorKm: number[] }[];
}

type PropagatorName = "sgp4" | "numerical";

/** Enough satellites to share the work of a moment, and few enough to stay in the processor's cache. */
const BATCH = 24;
const NO_ERRORS: Nullable<Errors> = {
  maxErrorKm: null,
  rmsErrorKm: null,
  radialKm: null,
  alongTrackKm: null,
  crossTrackKm: null,
  closureKm: null,
};

/**
 * Propagates the text of the design's own TLEs or OPMs, and measures how far that strays from the closed form.
 *
 * @example
 * const { pass, maxErrorKm } = crosscheck(createScenario("43:24,44,3"));
 * crosscheck(createScenario("43:24,44,3", { model: "zonal" }), { propagator: "numerical" });
 */
export function crosscheck(scenario: Scenario, options: CrosscheckOptions = {}): Crosscheck {
  requireScenario(scenario);
  requireKnownKeys(options, ["propagator", "elements", "ephemeris", "limitKm", "onProgress"]);
  const { limitKm, propagator = "sgp4", ephemeris } = options;
  if (limitKm !== undefined && !(limitKm > 0 && limitKm < Infinity)) {
    throw new RgtwError("is out of range.", {
      field: "limitKm",
      value: limitKm,
      remedy: "Use a number above 0.",
    });
  }
  const propagation = propagationFor(scenario, options);
  const { flown, span, emptySlots, notes, decimals } = propagation;
  const satellites: SatelliteCheck[] = [];
  const advice = [...fleetNotes(scenario), ...notes];
  const history = scenario.constellations.flatMap(({ number, name, orbit }) => {
    // A satellite without a slot has only its failure to report, and goes with the first constellation.
    const own = flown.filter(({ slot }) => (slot?.constellation ?? 1) === number);
    if (own.length === 0) return [];
    const comparison = new Comparison(orbit, span);
    const limit = limitKm ?? round(propagation.defaultLimitKm(orbit), decimals);
    for (let first = 0; first < own.length; first += BATCH) {
      options.onProgress?.(satellites.length / flown.length);
      const batch = own.slice(first, first + BATCH);
      for (const [index, errors] of comparison.run(batch).entries())
        satellites.push(check(batch[index] as Flown, errors, limit, decimals));
    }
    const [worst] = worstFirst(satellites.slice(-own.length));
    if (worst && !worst.pass) advice.push(explain(worst, propagation.cause(orbit, worst.maxErrorKm ?? 0)));
    return { name, ...thin(comparison, decimals) };
  });

  const measured = satellites.filter(({ failure }) => failure === null);
  const squares = measured.reduce((sum, { rmsErrorKm }) => sum + (rmsErrorKm ?? 0) ** 2, 0);
  return {
    propagator: ephemeris ? "ephemeris" : propagator,
    pass: satellites.every(({ pass }) => pass),
    limitKm: decidingCheck(satellites).limitKm,
    maxErrorKm: largest(measured.map(({ maxErrorKm }) => maxErrorKm)),
    rmsErrorKm: measured.length > 0 ? round(Math.sqrt(squares / measured.length), decimals) : null,
    maxClosureKm: largest(measured.map(({ closureKm }) => closureKm)),
    durationS: span.end - span.start,
    emptySlots,
    advice,
    satellites,
    history,
  };
}

function propagationFor(scenario: Scenario, options: CrosscheckOptions): Propagation {
  const { propagator = "sgp4", elements, ephemeris } = options;
  if (scenario.constellations.length === 0) {
    throw new RgtwError(
      "Real satellites have no design to be checked against, and there are no others here.",
      {
        remedy:
          "Check a design that has constellations, and give these as its `elements` or its `ephemeris`.",
      },
    );
  }
  if (ephemeris) {
    const rival = (["propagator", "elements"] as const).find((key) => options[key] !== undefined);
    if (!rival) return ephemerisPropagation(scenario, ephemeris);
    throw new RgtwError(`has been flown already, so \`${rival}\` has no use.`, {
      field: "ephemeris",
      remedy: "Keep one of them.",
    });
  }
  if (propagator === "sgp4") return sgp4Propagation(scenario, elements && toSets(elements));
  if (propagator !== "numerical") {
    const remedy = 'Use "sgp4" or "numerical".';
    throw new RgtwError("is not a propagator.", { field: "propagator", value: propagator, remedy });
  }
  if (!elements) return numericalPropagation(scenario);
  throw new RgtwError("are SGP4's mean elements, which no numerical propagator can start from.", {
    field: "elements",
    remedy: 'Leave them out, or use `propagator: "sgp4"`.',
  });
}

function fleetNotes({ fleets }: Scenario): string[] {
  const names = formatList(fleets.map(({ name }) => name));
  return names
    ? [`Real satellites have no design to be checked against, so those of ${names} are left out.`]
    : [];
}

function check(
  { slot, name, catalogNumber }: Flown,
  errors: Errors | string,
  limitKm: number,
  decimals: number,
): SatelliteCheck {
  const id = slot?.id ?? null;
  if (typeof errors === "string")
    return { id, name, catalogNumber, pass: false, limitKm, ...NO_ERRORS, failure: errors };
  return {
    id,
    name,
    catalogNumber,
    pass: errors.maxErrorKm <= limitKm,
    limitKm,
    maxErrorKm: round(errors.maxErrorKm, decimals),
    rmsErrorKm: round(errors.rmsErrorKm, decimals),
    radialKm: round(errors.radialKm, decimals),
    alongTrackKm: round(errors.alongTrackKm, decimals),
    crossTrackKm: round(errors.crossTrackKm, decimals),
    closureKm: errors.closureKm === null ? null : round(errors.closureKm, decimals),
    failure: null,
  };
}

function largest(values: readonly (number | null)[]): number | null {
  return values.reduce((most, value) => (value !== null && value > (most ?? -1) ? value : most), null);
}

function explain({ name, maxErrorKm, limitKm }: SatelliteCheck, cause: string): string {
  if (maxErrorKm === null)
    return `SGP4 gives no position for ${name}. Correct its elements, or leave it out.`;
  const [scale, unit, decimals] = limitKm < 0.1 ? [1000, "m", 3] : [1, "km", 2];
  const [error, limit] = formatAgainstLimit(scale * maxErrorKm, scale * limitKm, decimals);
  return `${name} strays ${error} ${unit} from its slot, past the limit of ${limit} ${unit}. ${cause}`;
}

function thin({ times, worstKm }: Comparison, decimals: number): { timeS: number[]; errorKm: number[] } {
  const size = Math.ceil(times.length / 200);
  const starts = Array.from({ length: Math.ceil(times.length / size) }, (_, index) => index * size);
  return {
    timeS: starts.map((start) => round(times[Math.min(start + size, times.length) - 1] ?? 0, 1)),
    errorKm: starts.map((start) => round(Math.max(...worstKm.subarray(start, start + size)), decimals)),
  };
}
