import { collisionWarnings } from "../constellation/collisions.js";
import type { Constellation, Satellite } from "../constellation/constellation.js";
import type { Group } from "../constellation/group.js";
import type { Area } from "../earth/area.js";
import { DAY } from "../earth/constants.js";
import { formatInstant, type Instant, secondsBetween } from "../earth/time.js";
import type { Fleet } from "../fleet/fleet.js";
import { parseDuration } from "../input/duration.js";
import { sumOver } from "../support/arithmetic.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { formatNumber, printable } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import { checkShape } from "./check-shape.js";
import type { CzmlDesign, Design, DesignFile } from "./design.js";
import { gatherFleets, openGathered } from "./gather-fleets.js";
import { groupsOf } from "./groups.js";
import { inertialWarnings } from "./inertial.js";
import { checkColors } from "./layers.js";
import { formatNotation, parseNotation } from "./notation.js";
import { applyOverrides, type Overrides } from "./overrides.js";
import { poleWarnings } from "./pole-warnings.js";
import { resolveAreas } from "./resolve-areas.js";
import { movedEpochWarnings, resolveClock } from "./resolve-clock.js";
import { resolveConstellations } from "./resolve-constellation.js";
import { perigeeWarnings } from "./resolve-shape.js";
import { lowMaskWarnings, resolveSites, type Site } from "./resolve-sites.js";

/** A design that has been checked and solved. Everything else in the library takes one. */
export interface Scenario {
  /** The design with its defaults written out and its sites, areas and fleets inlined. It gives this same scenario again. */
  readonly design: Design;
  readonly name: string;
  /** When the scene and every figure begin: the design's `start`, or else its epoch. All times count from it. */
  readonly epoch: Instant;
  /** Seconds. */
  readonly duration: number;
  readonly constellations: readonly Constellation[];
  /** Every constellation's satellites, in the order of all outputs. `membersOf` gives the real ones too. */
  readonly satellites: readonly Satellite[];
  /** Real satellites. */
  readonly fleets: readonly Fleet[];
  readonly targets: readonly Site[];
  readonly stations: readonly Site[];
  /** Regions to observe. */
  readonly areas: readonly Area[];
  readonly czml: Readonly<CzmlDesign & Required<Pick<CzmlDesign, "toleranceM" | "frame">>>;
  /** Things a user should be told, such as satellites that collide. */
  readonly warnings: readonly string[];
}

const NO_MODEL = "`model` has no effect on real satellites, which move as their files say.";

/**
 * Checks and solves a design, given as an object or in the paper's notation.
 *
 * @throws {RgtwError} naming the field at fault and, for an impossible orbit, the nearest one that works.
 * @example
 * const scenario = createScenario("43:24,44,3", { duration: "1d" });
 */
export function createScenario(source: DesignFile | string, overrides: Overrides = {}): Scenario {
  const given = checkShape(typeof source === "string" ? parseNotation(source) : source);
  const design = checkShape(applyOverrides(given, overrides));
  checkColors(design);
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(printable(warning));

  const opened = openGathered(design.fleets ?? [], warn);
  const { epoch, start } = resolveClock(design, opened?.epoch);
  const targets = resolveSites(design, "targets");
  const stations = resolveSites(design, "stations");
  const areas = resolveAreas(design);
  const resolved = resolveConstellations(design.constellations, epoch, secondsBetween(epoch, start));
  const constellations = resolved.map(({ constellation }) => constellation);
  const cycle = longestCycle(constellations);
  const duration = withDetails({ field: "duration" }, () =>
    parseDuration(design.duration ?? opened?.defaultDuration(start) ?? cycle ?? DAY, cycle),
  );
  const isGiven = design.duration !== undefined;
  const fileWarnings = warnings.length;
  const real = opened?.resolve({ start, duration, isGiven, constellations: constellations.length }) ?? [];
  const fleets = real.flatMap(({ fleet }) => fleet ?? []);
  const groups = groupsOf({ constellations, fleets });
  // Where satellites were read but none is in the scene, what was said of their files is not the reason.
  checkCount(groups, real.length > 0 ? warnings.slice(fileWarnings) : warnings);
  const name =
    design.name ||
    [...constellations.map(defaultTitle), ...fleets.map((fleet) => fleet.name)].join(" + ").slice(0, 200);
  const czml = {
    ...design.czml,
    toleranceM: design.czml?.toleranceM ?? 10,
    frame: design.czml?.frame ?? "fixed",
  };

  return {
    design: inStableOrder({
      version: 1,
      name,
      epoch: formatInstant(epoch),
      ...(design.start === undefined ? {} : { start: formatInstant(start) }),
      // Left out unless given, because its absence asks coverage for the steady state.
      ...(design.duration === undefined ? {} : { duration }),
      constellations: resolved.map((entry) => entry.design),
      ...(real.length > 0 && { fleets: real.map((entry) => entry.design) }),
      targets,
      stations,
      ...(areas.length > 0 && { areas: areas.map((entry) => entry.design) }),
      czml,
    }),
    name,
    epoch: start,
    duration,
    constellations,
    satellites: constellations.flatMap((constellation) => constellation.satellites),
    fleets,
    targets,
    stations,
    areas: areas.map(({ area }) => area),
    czml,
    warnings: [
      ...warnings,
      ...(overrides.model && constellations.length === 0 ? [NO_MODEL] : []),
      ...movedEpochWarnings(given, epoch),
      ...linkWarnings(czml, fleets),
      ...areas.flatMap(({ warnings }) => warnings),
      ...lowMaskWarnings(design, stations),
      ...collisionWarnings(constellations),
      ...perigeeWarnings(constellations),
      ...poleWarnings(
        groups,
        targets,
        areas.map(({ area }) => area),
      ),
      ...(czml.frame === "inertial" ? inertialWarnings(start, duration, groups, czml.toleranceM) : []),
    ],
  };
}

/**
 * The same, for a design that may hold the `texts` of real satellites, whose readers are loaded on demand.
 *
 * @example
 * const scenario = await createScenarioAsync(parseDesign(await file.text(), { file: file.name }));
 */
export async function createScenarioAsync(
  source: DesignFile | string,
  overrides: Overrides = {},
): Promise<Scenario> {
  const design = checkShape(typeof source === "string" ? parseNotation(source) : source);
  await gatherFleets(checkShape(applyOverrides(design, overrides)));
  return createScenario(design, overrides);
}

/** `warnings` say why real satellites were left out. */
function checkCount(groups: readonly Group[], warnings: readonly string[]): void {
  const count = sumOver(groups, ({ satellites }) => satellites.length);
  if (count === 0)
    throw new RgtwError(`There is no satellite to show. ${warnings.join(" ")}`, {
      remedy: "Move `start`, or use other files.",
    });
  if (count <= LIMITS.satellites) return;
  throw new RgtwError(
    `There are ${formatNumber(count)} satellites, over the limit of ${formatNumber(LIMITS.satellites)}.`,
    {
      remedy: "Choose fewer with `select`, or split the scenario.",
    },
  );
}

function linkWarnings({ layers = {} }: CzmlDesign, fleets: readonly Fleet[]): string[] {
  const isDrawn = Array.isArray(layers) ? layers.includes("links") : layers.links;
  if (!isDrawn || fleets.length === 0) return [];
  return [
    "Links join neighbours in a pattern, which real satellites do not have, so only designed ones get them.",
  ];
}

export function longestCycle(constellations: readonly Constellation[]): number | undefined {
  const periods = constellations.flatMap(({ orbit }) => orbit.repeat?.period ?? []);
  return periods.length > 0 ? Math.max(...periods) : undefined;
}

function defaultTitle({ family, name, orbit, satellites }: Constellation): string {
  return family === "rgt-walker" && orbit.repeat && !orbit.ellipse
    ? `RGT-W ${formatNotation(orbit, satellites.length, orbit.repeat)}`
    : name;
}

const LEADING_KEYS = [
  "version",
  "name",
  "epoch",
  "start",
  "duration",
  "constellations",
  "fleets",
  "inclinationDeg",
  "satellites",
  "revolutions",
  "days",
];

/** A deep copy with its keys in one order, so that how a file was laid out never changes the output's bytes. */
function inStableOrder<T>(value: T): T {
  if (Array.isArray(value)) return value.map(inStableOrder) as T;
  if (typeof value !== "object" || value === null) return value;
  const keys = new Set([...LEADING_KEYS, ...Object.keys(value).sort()]);
  const copy: Record<string, unknown> = {};
  for (const key of keys) {
    const item = value[key as keyof T];
    if (item !== undefined) copy[key] = inStableOrder(item);
  }
  return copy as T;
}
