import type { Sensor } from "../constellation/sensor.js";
import type { AreaDesign } from "../input/area.js";
import type { SiteDesign } from "../input/site.js";
import type { Model } from "../orbit/rates.js";
import { requireKnownKeys } from "../support/arguments.js";
import type { CzmlDesign, Design } from "./design.js";
import { parseLayers } from "./layers.js";

/** Settings that win over the design's own, as the command's flags do. */
export interface Overrides {
  /** When the scenario starts, such as `2027-03-14T06:30:00Z`. */
  readonly epoch?: string | Date | undefined;
  /** Such as `90m`, `3d` or `2 cycles`. A number is seconds. */
  readonly duration?: string | number | undefined;
  /** For every constellation. */
  readonly model?: Model | undefined;
  /** Sets these limits in every constellation's sensor, and keeps its others. */
  readonly sensor?: Sensor | undefined;
  /** How far, in metres, the position that CesiumJS computes may be from the closed form. */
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
  const { epoch: start, duration, targets, stations, model, sensor, toleranceM, frame, gltf } = overrides;
  requireKnownKeys(overrides, KEYS);
  const layers =
    typeof overrides.layers === "string"
      ? parseLayers(overrides.layers, design.czml?.layers)
      : overrides.layers;
  const epoch = start instanceof Date ? `${start.toJSON()}` : start;
  return {
    ...design,
    ...defined({ epoch, duration, targets, stations, areas: overrides.areas }),
    constellations: design.constellations.map((constellation) => ({
      ...constellation,
      ...defined({ model, sensor: sensor && { ...constellation.sensor, ...sensor } }),
    })),
    czml: { ...design.czml, ...defined({ toleranceM, frame, layers, gltf }) },
  };
}

/** If an override set a field such as `czml.toleranceM`, the field's name among the overrides. */
export function overrideBehind(field: string | undefined, overrides: Overrides): string | undefined {
  const name = field?.replace(/^(czml|constellations\[\d+\])\./, "");
  return Object.hasOwn(defined(overrides), name?.replace(/\W.*/, "") ?? "") ? name : undefined;
}

function defined<T extends object>(values: T): { [K in keyof T]?: Exclude<T[K], undefined> } {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as ReturnType<
    typeof defined<T>
  >;
}
