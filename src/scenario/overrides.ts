import type { Sensor } from "../constellation/sensor.js";
import type { AreaDesign } from "../input/area.js";
import type { SiteDesign } from "../input/site.js";
import type { Model } from "../orbit/rates.js";
import { requireKnownKeys } from "../support/arguments.js";
import { RgtwError } from "../support/errors.js";
import type { CzmlDesign, Design, FleetDesign } from "./design.js";
import { parseLayers } from "./layers.js";

/** Settings that win over the design's own, as the command's flags do. */
export interface Overrides {
  /** The moment for which nodes and phases are given, such as `2027-03-14T06:30:00Z`. Changing it moves the orbits. */
  readonly epoch?: string | Date | undefined;
  /** When the scene and every figure begin, or `now`. It moves the clock and not the orbits. */
  readonly start?: string | Date | undefined;
  /** Real satellites, in addition to the design's. */
  readonly fleets?: readonly FleetDesign[] | undefined;
  /** Names, with `*`, or catalogue numbers, for the added fleets that select none; or with none added, for the design's. */
  readonly select?: readonly (string | number)[] | undefined;
  /** For every fleet: reads TLE lines whose checksums are wrong. */
  readonly ignoreChecksums?: boolean | undefined;
  /** Such as `90m`, `3d` or `2 cycles`. A number is seconds. */
  readonly duration?: string | number | undefined;
  /** For every constellation. */
  readonly model?: Model | undefined;
  /** Sets these limits in the sensor of every constellation and fleet, and keeps its others. */
  readonly sensor?: Sensor | undefined;
  /** How far, in metres, the position that CesiumJS computes may be from the true one. */
  readonly toleranceM?: number | undefined;
  /** `fixed` turns with the Earth, and `inertial` is ICRF. */
  readonly frame?: CzmlDesign["frame"];
  /** As in a design, or as the command takes them: `points,orbits` or `+links,-labels`. */
  readonly layers?: CzmlDesign["layers"] | string;
  /** The URL of a glTF model for the satellites. */
  readonly gltf?: string | undefined;
  /** Places to observe, in place of the design's. */
  readonly targets?: readonly SiteDesign[] | undefined;
  /** Downlink sites, in place of the design's. */
  readonly stations?: readonly SiteDesign[] | undefined;
  /** Regions to observe, in place of the design's. `loadCountry` and `readPlaces` give them. */
  readonly areas?: readonly AreaDesign[] | undefined;
}

const KEYS = [
  "epoch",
  "start",
  "fleets",
  "select",
  "ignoreChecksums",
  "duration",
  "model",
  "sensor",
  "toleranceM",
  "frame",
  "layers",
  "gltf",
  "targets",
  "stations",
  "areas",
] as const;

export function applyOverrides(design: Design, overrides: Overrides): Design {
  const { duration, targets, stations, model, sensor, toleranceM, frame, gltf } = overrides;
  requireKnownKeys(overrides, KEYS);
  const layers =
    typeof overrides.layers === "string"
      ? parseLayers(overrides.layers, design.czml?.layers)
      : overrides.layers;
  const [epoch, start] = [overrides.epoch, overrides.start].map((time) =>
    time instanceof Date ? `${time.toJSON()}` : time,
  );
  const fleets = fleetsOf(design, overrides);
  return {
    ...design,
    ...defined({ epoch, start, fleets, duration, targets, stations, areas: overrides.areas }),
    constellations: design.constellations.map((constellation) => ({
      ...constellation,
      ...defined({ model, sensor: sensor && { ...constellation.sensor, ...sensor } }),
    })),
    czml: { ...design.czml, ...defined({ toleranceM, frame, layers, gltf }) },
  };
}

function fleetsOf({ fleets: own = [] }: Design, overrides: Overrides): FleetDesign[] | undefined {
  const { fleets: added = [], ignoreChecksums, sensor } = overrides;
  const select = overrides.select && [overrides.select].flat();
  const all = [
    ...own.map((fleet) => (added.length > 0 ? fleet : { ...fleet, ...defined({ select }) })),
    ...[added].flat().map((fleet) => ({ ...defined({ select }), ...fleet })),
  ];
  if (select && all.length === 0)
    throw new RgtwError("has no fleet to choose from.", {
      field: "select",
      value: select[0],
      remedy: "Add one with `fleets`.",
    });
  if (all.length === 0) return undefined;
  return all.map((fleet) => ({
    ...fleet,
    ...defined({ ignoreChecksums, sensor: sensor && { ...fleet.sensor, ...sensor } }),
  }));
}

/** If an override set a field such as `czml.toleranceM`, the field's name among the overrides. */
export function overrideBehind(field: string | undefined, overrides: Overrides): string | undefined {
  const name = field?.replace(/^(czml|(constellations|fleets)\[\d+\])\./, "");
  return Object.hasOwn(defined(overrides), name?.replace(/\W.*/, "") ?? "") ? name : undefined;
}

function defined<T extends object>(values: T): { [K in keyof T]?: Exclude<T[K], undefined> } {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as ReturnType<
    typeof defined<T>
  >;
}
