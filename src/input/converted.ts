// Other formats are made into GeoJSON, so that one reader settles what their geometry and properties mean.
import { type ErrorDetails, quote, RgtwError } from "../support/errors.js";
import type { Places, Reading } from "./places.js";
import { readJsonPlaces } from "./places-json.js";

/** A GeoJSON geometry. Null is an empty one. */
export type Geometry = { type: string; coordinates?: unknown; geometries?: Geometry[]; crs?: string } | null;

export interface Feature {
  readonly geometry: Geometry;
  readonly properties?: object | null | undefined;
  /** For messages, if the feature is on one line of its file. */
  readonly line?: number;
}

export function readConverted(features: readonly Feature[], reading: Reading): Places {
  // With a line for each feature, the line of an error tells which feature is at fault.
  const lines = features.map(({ geometry, properties }) =>
    JSON.stringify({ type: "Feature", geometry, properties }),
  );
  try {
    return readJsonPlaces(`{"type":"FeatureCollection","features":[${lines.join(",\n")}]}`, reading);
  } catch (error) {
    if (!(error instanceof RgtwError) || error.details.line === undefined) throw error;
    const { line: number, ...details }: ErrorDetails = error.details;
    const line = features[(number ?? 0) - 1]?.line;
    const field = [`feature ${number}`, details.field].filter(Boolean).join(", ");
    throw new RgtwError(error.problem, line ? { ...details, line } : { ...details, field });
  }
}

/** Layers often show the same ground twice, as countries and as land do. */
export function warnOfLayers(names: readonly string[], { onWarning }: Reading): void {
  if (names.length > 1) onWarning(`All its layers are read: ${names.map((name) => quote(name)).join(", ")}.`);
}
