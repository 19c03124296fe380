import { collisionWarnings } from "../constellation/collisions.js";
import type { Constellation, Satellite } from "../constellation/constellation.js";
import type { Area } from "../earth/area.js";
import { DAY } from "../earth/constants.js";
import { formatInstant, type Instant } from "../earth/time.js";
import { parseDuration } from "../input/duration.js";
import { parseEpoch } from "../input/epoch.js";
import { withDetails } from "../support/errors.js";
import { checkShape } from "./check-shape.js";
import type { CzmlDesign, Design } from "./design.js";
import { inertialWarnings } from "./inertial.js";
import { checkColors } from "./layers.js";
import { formatNotation, parseNotation } from "./notation.js";
import { applyOverrides, type Overrides } from "./overrides.js";
import { poleWarnings } from "./pole-warnings.js";
import { resolveAreas } from "./resolve-areas.js";
import { resolveConstellations } from "./resolve-constellation.js";
import { perigeeWarnings } from "./resolve-shape.js";
import { resolveSites, type Site } from "./resolve-sites.js";

/** A design that has been checked and solved. Everything else in the library takes one. */
export interface Scenario {
  /** The design with its defaults written out and its sites and areas inlined. It gives this same scenario again. */
  readonly design: Design;
  readonly name: string;
  readonly epoch: Instant;
  /** Seconds. */
  readonly duration: number;
  readonly constellations: readonly Constellation[];
  /** Every constellation's satellites, in the order of all outputs. */
  readonly satellites: readonly Satellite[];
  readonly targets: readonly Site[];
  readonly stations: readonly Site[];
  /** Regions to observe. */
  readonly areas: readonly Area[];
  readonly czml: Readonly<CzmlDesign & Required<Pick<CzmlDesign, "toleranceM" | "frame">>>;
  /** Things a user should be told, such as satellites that collide. */
  readonly warnings: readonly string[];
}

/** Fixed, so that output never depends on the clock. */
const DEFAULT_EPOCH = "2027-01-01T00:00:00Z";

/**
 * Checks and solves a design, given as an object or in the paper's notation.
 *
 * @throws {RgtwError} naming the field at fault and, for an impossible orbit, the nearest one that works.
 * @example
 * const scenario = createScenario("43:24,44,3", { duration: "1d" });
 */
export function createScenario(source: Design | string, overrides: Overrides = {}): Scenario {
  const given = typeof source === "string" ? parseNotation(source) : source;
  checkShape(given);
  const design = applyOverrides(given, overrides);
  checkShape(design);
  checkColors(design);

  const epoch = withDetails({ field: "epoch" }, () => parseEpoch(design.epoch ?? DEFAULT_EPOCH));
  const targets = resolveSites(design, "targets");
  const stations = resolveSites(design, "stations");
  const areas = resolveAreas(design);
  const resolved = resolveConstellations(design.constellations, epoch);
  const constellations = resolved.map(({ constellation }) => constellation);
  const cycle = longestCycle(constellations);
  const duration = withDetails({ field: "duration" }, () =>
    parseDuration(design.duration ?? cycle ?? DAY, cycle),
  );
  const name = design.name || constellations.map(defaultTitle).join(" + ").slice(0, 200);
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
      // Left out unless given, because its absence asks coverage for the steady state.
      ...(design.duration === undefined ? {} : { duration }),
      constellations: resolved.map((entry) => entry.design),
      targets,
      stations,
      ...(areas.length > 0 && { areas: areas.map((entry) => entry.design) }),
      czml,
    }),
    name,
    epoch,
    duration,
    constellations,
    satellites: constellations.flatMap((constellation) => constellation.satellites),
    targets,
    stations,
    areas: areas.map(({ area }) => area),
    czml,
    warnings: [
      ...areas.flatMap(({ warnings }) => warnings),
      ...collisionWarnings(constellations),
      ...perigeeWarnings(constellations),
      ...poleWarnings(
        constellations,
        targets,
        areas.map(({ area }) => area),
      ),
      ...(czml.frame === "inertial"
        ? inertialWarnings(epoch, duration, constellations, czml.toleranceM)
        : []),
    ],
  };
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
  "duration",
  "constellations",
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
