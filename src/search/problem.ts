// Checks a search's options, and settles every default.
import { DAY } from "../earth/constants.js";
import type { RepeatRatio } from "../orbit/orbit.js";
import { checkShape } from "../scenario/check-shape.js";
import type { ConstellationDesign, Design } from "../scenario/design.js";
import { poleWarnings } from "../scenario/pole-warnings.js";
import { resolveOrbit } from "../scenario/resolve-orbit.js";
import { createScenario } from "../scenario/scenario.js";
import { round } from "../support/arithmetic.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { formatCount } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import {
  type Band,
  checkBand,
  checkRange,
  type InclinationDeg,
  type OrbitChoice,
  toInclination,
} from "./band.js";
import { LAUNCH_KEYS, type SearchOptions } from "./options.js";

export type Spacing = "even" | "free" | "planes";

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
  /** Whether cycles of over five days are left to the even search. */
  readonly prefersShortCycles: boolean;
  readonly maxSatellites: number;
  /** Whether exactly `maxSatellites` are to give the shortest revisit that they can. */
  readonly hasBudget: boolean;
  readonly maxPlanes: number;
  readonly perPlane: number;
  readonly launchCost: number | undefined;
  /** The satellites that stay, and the repeat orbits that they are on. */
  readonly existing:
    | { readonly groups: Pick<Design, "constellations" | "fleets">; readonly orbits: readonly OrbitChoice[] }
    | undefined;
  readonly minSeparationKm: number;
  readonly spacing: Spacing;
  readonly effort: number;
  readonly seed: number;
  readonly warnings: readonly string[];
}

/** The longest goal there can be, which a budget of satellites has by default. */
export const ANY_REVISIT: number = LIMITS.repeatDays * DAY;
const EVERY_DEGREE: readonly InclinationDeg[] = [...Array(101).keys(), "sun-synchronous"];
/** Even designs need long cycles to share planes. */
const MAX_DAYS = 16;
/** Annealing can do little with more satellites than this. */
const MOST_IN_PLANES = 2000;
const ANY_ORBIT = { inclinationDeg: 0, satellites: 1, revolutions: 1, days: 1 };

export function resolveProblem(options: SearchOptions): Problem {
  const { design, minSeparationKm = 10, nodeSteps = 12, effort = 1, seed = 1 } = options;
  const launches = launchesOf(options);
  checkRange("minSeparationKm", minSeparationKm, 0, LIMITS.maxAltitudeKm);
  checkRange("nodeSteps", nodeSteps, 1, 1000, "whole number");
  checkRange("effort", effort, 0.01, 1000);
  checkRange("seed", seed, 0, 2 ** 32 - 1, "whole number");
  if (design !== undefined) checkShape(design);

  const own = design?.constellations?.[0];
  const hasBand = !own || (options.minAltitudeKm ?? options.maxAltitudeKm) !== undefined;
  const { movedBy, node } = nodeOf(options, hasBand);
  const shared = {
    ...(options.keep ? { name: nameForNew(design) } : pick(own, ["name", "color"])),
    ...pick(own, ["spacecraft"]),
    ...node,
    sensor: { ...(own ?? design?.fleets?.[0])?.sensor, ...options.sensor },
  };
  const model = options.model ?? own?.model ?? "j2";
  const shape = hasBand ? {} : pick(own, ["eccentricity", "argumentOfPerigeeDeg", "altitudeKm"]);
  const { scene, sensor, warnings } = checkScene(options, { ...shared, model });
  const usual = movedBy === "phase" ? ["sun-synchronous" as const] : EVERY_DEGREE;
  const inclinationsDeg = options.inclinationsDeg ?? (hasBand ? usual : [own.inclinationDeg]);
  for (const each of inclinationsDeg)
    withDetails(options.inclinationsDeg ? { field: "inclinationsDeg" } : {}, () => toInclination(each));

  const problem = {
    goal: goalOf(options, sensor.minSunElevationDeg !== undefined),
    ...(options.keep ? keptFrom(options, scene) : { scene, existing: undefined }),
    kept: { model, ...shape, ...shared, sensor },
    size: hasBand ? bandOf({ ...options, model }) : ratioOf({ ...own, model }, options),
    inclinationsDeg,
    nodeSteps: movedBy === "nothing" ? 1 : nodeSteps,
    movedBy,
    refines: {
      inclination: inclinationsDeg === EVERY_DEGREE,
      node: movedBy !== "nothing" && options.nodeSteps === undefined,
    },
    prefersShortCycles: hasBand && options.maxDays === undefined,
    ...launches,
    ...{ minSeparationKm, effort, seed },
  };
  return { ...problem, warnings: [...warningsOf(options, problem), ...warnings] };
}

function launchesOf(
  options: SearchOptions,
): Pick<Problem, "spacing" | "maxSatellites" | "hasBudget" | "maxPlanes" | "perPlane" | "launchCost"> {
  const {
    satellites,
    launchCost,
    maxPlanes = LIMITS.satellites,
    perPlane = LIMITS.satellites,
    keep,
  } = options;
  const implying = LAUNCH_KEYS.find((key) => options[key] !== undefined && options[key] !== false);
  const { spacing = implying ? "planes" : "even", maxSatellites = 200 } = options;
  if (!["even", "free", "planes"].includes(spacing))
    throw new RgtwError("is not allowed.", {
      field: "spacing",
      value: spacing,
      remedy: "Use even, free or planes.",
    });
  if (implying && spacing !== "planes")
    throw new RgtwError(`does not go with \`spacing: "${spacing}"\`.`, {
      field: implying,
      remedy: 'Leave out `spacing`, or use `spacing: "planes"`.',
    });
  if (keep !== undefined && typeof keep !== "boolean")
    throw new RgtwError("is not true or false.", { field: "keep", value: keep });
  if (keep && !options.design)
    throw new RgtwError("needs a design whose satellites are to stay.", {
      field: "keep",
      remedy: "Give one.",
    });
  checkRange("maxSatellites", maxSatellites, 1, LIMITS.satellites, "whole number");
  checkRange("maxPlanes", maxPlanes, 1, LIMITS.satellites, "whole number");
  checkRange("perPlane", perPlane, 1, LIMITS.satellites, "whole number");
  if (launchCost !== undefined) checkRange("launchCost", launchCost, 0, LIMITS.satellites);
  if (satellites !== undefined) checkRange("satellites", satellites, 1, MOST_IN_PLANES, "whole number");
  if (satellites !== undefined && satellites > maxPlanes * perPlane)
    throw new RgtwError(
      `is more than ${formatCount(maxPlanes, "launch", "launches")} of ${perPlane} can carry.`,
      {
        field: "satellites",
        value: satellites,
        remedy: `Use at most ${maxPlanes * perPlane}, or raise \`maxPlanes\` or \`perPlane\`.`,
      },
    );
  const most = spacing === "planes" ? Math.min(maxPlanes * perPlane, MOST_IN_PLANES) : Infinity;
  return {
    ...{ spacing, maxPlanes, perPlane, launchCost },
    maxSatellites: satellites ?? Math.min(maxSatellites, most),
    hasBudget: satellites !== undefined,
  };
}

function nameForNew({ constellations = [], fleets = [] }: Partial<Design> = {}): string {
  const taken = new Set([...constellations, ...fleets].map(({ name }) => name));
  let name = "New";
  for (let count = 2; taken.has(name); count++) name = `New ${count}`;
  return name;
}

/** The satellites that stay need the design's own clock. Those with no steady state need its duration too. */
function keptFrom(
  { design, epoch }: SearchOptions,
  scene: Problem["scene"],
): Pick<Problem, "scene" | "existing"> {
  const { constellations = [], fleets } = design ?? {};
  const scenario = createScenario({ ...design, constellations, ...(epoch !== undefined && { epoch }) });
  const orbits = constellations.flatMap(({ inclinationDeg, revolutions, days }) =>
    revolutions === undefined || days === undefined ? [] : { inclinationDeg, revolutions, days },
  );
  const repeats = !fleets?.length && orbits.length === constellations.length;
  return {
    scene: {
      ...scene,
      ...pick(scenario.design, ["epoch", "start"]),
      ...(!repeats && pick(design, ["duration"])),
    },
    existing: { groups: { constellations, ...(fleets && { fleets }) }, orbits },
  };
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
  const revisit = options[field] ?? (options.satellites === undefined ? undefined : ANY_REVISIT);
  checkRange(field, revisit, 0, ANY_REVISIT);
  checkRange("fold", fold, 1, LIMITS.satellites, "whole number");
  checkRange("failures", failures, 0, LIMITS.satellites, "whole number");
  return { revisit: revisit ?? 0, byDaylight, fold, failures };
}

/** A node or phase of 0 is what a design has when it says nothing, so only others are kept. */
function nodeOf(
  options: SearchOptions,
  hasBand: boolean,
): { movedBy: Problem["movedBy"]; node: Partial<ConstellationDesign> } {
  const asked = pick(options, ["ltan", "ltdn"]);
  if (Object.keys(asked).length > 0) return { movedBy: "phase", node: asked };
  const own = options.keep ? undefined : options.design?.constellations?.[0];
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

function bandOf({ minAltitudeKm, maxAltitudeKm, maxDays = MAX_DAYS, model }: SearchOptions): Problem["size"] {
  const band = { minAltitudeKm, maxAltitudeKm, maxDays, model } as Band & { maxDays: number };
  checkBand(band);
  return band;
}

/** Satellites may be added to an orbit that does not repeat. Its ratio is then its revolutions in one day. */
function ratioOf(own: ConstellationDesign, { inclinationsDeg, keep }: SearchOptions): RepeatRatio {
  const { revolutions, days } = own;
  if (!inclinationsDeg) createScenario({ constellations: [own] });
  if (revolutions !== undefined && days !== undefined) return { revolutions, days };
  const orbit = keep && resolveOrbit(own, own.model ?? "j2");
  if (orbit) return { revolutions: round(orbit.phaseRate / orbit.earthRate, 4), days: 1 };
  throw new RgtwError("has no repeating orbit to keep.", {
    field: "design",
    remedy: "Give it revolutions and days, or search a band of altitudes with `minAltitudeKm`.",
  });
}

function warningsOf(
  options: SearchOptions,
  { spacing, size, kept, inclinationsDeg, scene, existing, hasBudget }: Omit<Problem, "warnings">,
): string[] {
  const { design, maxDays } = options;
  const idle = spacing === "even" ? Object.keys(pick(options, ["effort", "seed"])) : [];
  const drifts = (kept.ltan ?? kept.ltdn) && inclinationsDeg.some((each) => each !== "sun-synchronous");
  return [
    ...idle.map((name) => `\`${name}\` has no effect without \`spacing: "free"\` or \`spacing: "planes"\`.`),
    "days" in size &&
      maxDays !== undefined &&
      "`maxDays` has no effect, since the design's orbit is kept without `minAltitudeKm`.",
    hasBudget && options.maxSatellites !== undefined && "`maxSatellites` has no effect with `satellites`.",
    !existing &&
      Boolean(design?.fleets?.length) &&
      "The design's real satellites are left out. Use `keep` to add to them.",
    !existing &&
      (design?.constellations?.length ?? 0) > 1 &&
      "Only the design's first constellation is used.",
    design?.duration !== undefined &&
      scene.duration === undefined &&
      "The design's duration is left out, since the goal must hold at all times.",
    drifts && "The local time holds only at the epoch on an orbit that is not Sun-synchronous.",
  ].filter((warning) => typeof warning === "string");
}
