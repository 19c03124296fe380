// Checks a search's options, and settles every default.
import { DAY } from "../earth/constants.js";
import type { RepeatRatio } from "../orbit/orbit.js";
import { checkShape } from "../scenario/check-shape.js";
import type { ConstellationDesign, Design } from "../scenario/design.js";
import { poleWarnings } from "../scenario/pole-warnings.js";
import { createScenario } from "../scenario/scenario.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import {
  type Band,
  checkBand,
  checkRange,
  DEFAULT_MAX_DAYS,
  type InclinationDeg,
  toInclination,
} from "./band.js";
import type { SearchOptions } from "./options.js";

export interface Goal {
  /** Seconds. */
  readonly revisit: number;
  /** Whether the clock stops at night. */
  readonly byDaylight: boolean;
  readonly fold: number;
  readonly failures: number;
}

/** Plain data, so that it can be sent to a worker. */
export interface Problem {
  readonly goal: Goal;
  /** What every answer shares: the places, the epoch and the like. */
  readonly scene: Omit<Design, "constellations">;
  /** What every answer's constellation shares: the sensor, the model, and any shape or node that is kept. */
  readonly kept: Omit<ConstellationDesign, "inclinationDeg">;
  /** A band, or the one ratio of the design. */
  readonly size: (Band & { readonly maxDays: number }) | RepeatRatio;
  readonly inclinationsDeg: readonly InclinationDeg[];
  readonly nodeSteps: number;
  /** What moves the track over the ground. A fixed local time fixes the node, which leaves the phase. */
  readonly movedBy: "node" | "phase" | "nothing";
  /** Whether the search may leave the grid in each direction. */
  readonly refines: { readonly inclination: boolean; readonly node: boolean };
  readonly maxSatellites: number;
  readonly minSeparationKm: number;
  readonly spacing: "even" | "free";
  readonly effort: number;
  readonly seed: number;
  readonly warnings: readonly string[];
}

const EVERY_DEGREE: readonly InclinationDeg[] = [...Array(101).keys(), "sun-synchronous"];
const ANY_ORBIT = { inclinationDeg: 0, satellites: 1, revolutions: 1, days: 1 };

export function resolveProblem(options: SearchOptions): Problem {
  const { design, maxSatellites = 200, minSeparationKm = 10, nodeSteps = 12 } = options;
  const { spacing = "even", effort = 1, seed = 1 } = options;
  checkRange("maxSatellites", maxSatellites, 1, LIMITS.satellites, "whole number");
  checkRange("minSeparationKm", minSeparationKm, 0, LIMITS.maxAltitudeKm);
  checkRange("nodeSteps", nodeSteps, 1, 1000, "whole number");
  checkRange("effort", effort, 0.01, 1000);
  checkRange("seed", seed, 0, 2 ** 32 - 1, "whole number");
  if (spacing !== "even" && spacing !== "free")
    throw new RgtwError("is not allowed.", { field: "spacing", value: spacing, remedy: "Use even or free." });
  if (design !== undefined) checkShape(design);

  const own = design?.constellations[0];
  const hasBand = !own || (options.minAltitudeKm ?? options.maxAltitudeKm) !== undefined;
  const { movedBy, node } = nodeOf(options, hasBand);
  const shared = {
    ...pick(own, ["name", "spacecraft", "color"]),
    ...node,
    sensor: { ...own?.sensor, ...options.sensor },
  };
  const model = options.model ?? own?.model ?? "j2";
  const shape = hasBand ? {} : pick(own, ["eccentricity", "argumentOfPerigeeDeg"]);
  const { scene, sensor, warnings } = checkScene(options, { ...shared, model });
  const usual = movedBy === "phase" ? ["sun-synchronous" as const] : EVERY_DEGREE;
  const inclinationsDeg = options.inclinationsDeg ?? (hasBand ? usual : [own.inclinationDeg]);
  for (const each of inclinationsDeg)
    withDetails(options.inclinationsDeg ? { field: "inclinationsDeg" } : {}, () => toInclination(each));

  const problem = {
    goal: goalOf(options, sensor.minSunElevationDeg !== undefined),
    scene,
    kept: { model, ...shape, ...shared, sensor },
    size: hasBand ? bandOf({ ...options, model }) : ratioOf({ ...own, model }, !options.inclinationsDeg),
    inclinationsDeg,
    nodeSteps: movedBy === "nothing" ? 1 : nodeSteps,
    movedBy,
    refines: {
      inclination: inclinationsDeg === EVERY_DEGREE,
      node: movedBy !== "nothing" && options.nodeSteps === undefined,
    },
    ...{ maxSatellites, minSeparationKm, spacing, effort, seed },
  };
  return { ...problem, warnings: [...warningsOf(options, problem), ...warnings] };
}

function pick<T extends object, K extends keyof T>(
  from: T | undefined,
  keys: readonly K[],
): { [P in K]?: Exclude<T[P], undefined> } {
  const given = keys.flatMap((key) => (from?.[key] === undefined ? [] : [[key, from[key]]]));
  return Object.fromEntries(given);
}

function goalOf(options: SearchOptions, hasSunLimit: boolean): Goal {
  const { maxRevisitS, maxDaylightRevisitS, fold = 1, failures = 0 } = options;
  const byDaylight = maxDaylightRevisitS !== undefined;
  const field = byDaylight ? "maxDaylightRevisitS" : "maxRevisitS";
  if (byDaylight && maxRevisitS !== undefined)
    throw new RgtwError("is given as well as `maxRevisitS`.", { field, remedy: "Keep one of them." });
  if (byDaylight && !hasSunLimit) {
    const remedy = "Say how high the Sun must be, such as `minSunElevationDeg: 10`.";
    throw new RgtwError("needs a sensor with a Sun limit.", { field, remedy });
  }
  checkRange(field, options[field], 0, LIMITS.repeatDays * DAY);
  checkRange("fold", fold, 1, LIMITS.satellites, "whole number");
  checkRange("failures", failures, 0, LIMITS.satellites, "whole number");
  return { revisit: options[field] ?? 0, byDaylight, fold, failures };
}

/** A node or phase of 0 is what a design has when it says nothing, so only others are kept. */
function nodeOf(
  options: SearchOptions,
  hasBand: boolean,
): { movedBy: Problem["movedBy"]; node: Partial<ConstellationDesign> } {
  const asked = pick(options, ["ltan", "ltdn"]);
  if (Object.keys(asked).length > 0) return { movedBy: "phase", node: asked };
  const own = options.design?.constellations[0];
  const localTime = pick(own, ["ltan", "ltdn"]);
  const isPlaced = Boolean(own?.nodeLongitudeDeg || own?.phaseDeg) || own?.raanDeg !== undefined;
  if (isPlaced && !hasBand && options.nodeSteps === undefined)
    return {
      movedBy: "nothing",
      node: { ...localTime, ...pick(own, ["nodeLongitudeDeg", "raanDeg", "phaseDeg"]) },
    };
  return { movedBy: Object.keys(localTime).length > 0 ? "phase" : "node", node: localTime };
}

/** Puts the places, sensor, model and local time through the same checks as a design's. */
function checkScene(
  options: SearchOptions,
  shared: Problem["kept"],
): { scene: Problem["scene"]; sensor: NonNullable<ConstellationDesign["sensor"]>; warnings: string[] } {
  const given = {
    ...pick(options.design, ["name", "epoch", "targets", "areas", "czml"]),
    ...(options.design?.stations?.length ? { stations: options.design.stations } : {}),
    ...pick(options, ["epoch", "targets", "areas"]),
  };
  const { design, targets, areas, constellations } = withDetails(
    ({ field }) => ({ field: field?.replace("constellations[0].", "") }),
    () => createScenario({ ...given, constellations: [{ ...ANY_ORBIT, ...shared }] }),
  );
  if (targets.length + areas.length === 0)
    throw new RgtwError("is empty.", { field: "targets", remedy: "Give at least one, or an area." });
  return {
    scene: { ...given, ...(targets.length > 0 && { targets: [...targets] }), ...pick(design, ["areas"]) },
    sensor: constellations[0]?.sensor ?? {},
    warnings: poleWarnings(constellations, targets, areas),
  };
}

function bandOf({
  minAltitudeKm,
  maxAltitudeKm,
  maxDays = DEFAULT_MAX_DAYS,
  model,
}: SearchOptions): Problem["size"] {
  const band = { minAltitudeKm, maxAltitudeKm, maxDays, model } as Band & { maxDays: number };
  checkBand(band);
  return band;
}

function ratioOf(own: ConstellationDesign, keepsInclination: boolean): RepeatRatio {
  const { revolutions, days } = own;
  if (keepsInclination) createScenario({ constellations: [own] });
  if (revolutions !== undefined && days !== undefined) return { revolutions, days };
  throw new RgtwError("has no repeating orbit to keep.", {
    field: "design",
    remedy: "Give it revolutions and days, or search a band of altitudes with `minAltitudeKm`.",
  });
}

function warningsOf(
  options: SearchOptions,
  { spacing, size, kept, inclinationsDeg }: Omit<Problem, "warnings">,
): string[] {
  const { design, maxDays } = options;
  const idle = spacing === "even" ? Object.keys(pick(options, ["effort", "seed"])) : [];
  const drifts = (kept.ltan ?? kept.ltdn) && inclinationsDeg.some((each) => each !== "sun-synchronous");
  return [
    ...idle.map((name) => `\`${name}\` has no effect without \`spacing: "free"\`.`),
    "days" in size &&
      maxDays !== undefined &&
      "`maxDays` has no effect, since the design's orbit is kept without `minAltitudeKm`.",
    design && design.constellations.length > 1 && "Only the design's first constellation is used.",
    design?.duration !== undefined &&
      "The design's duration is left out, since the goal must hold at all times.",
    drifts && "The local time holds only at the epoch on an orbit that is not Sun-synchronous.",
  ].filter((warning) => typeof warning === "string");
}
