import type { Resource } from "@cesium/engine";
import { checkShape } from "../scenario/check-shape.js";
import type { Design, DesignFile } from "../scenario/design.js";
import { looksLikeNotation, parseNotation } from "../scenario/notation.js";
import type { Overrides } from "../scenario/overrides.js";
import { namesPlaces, type PlaceSources } from "../scenario/place-sources.js";
import { createScenario, type Scenario } from "../scenario/scenario.js";
import type { Packet } from "../validate/packet.js";

/**
 * A design as an object, the notation or a file's text; the text of elements or an ephemeris; a scenario; our own CZML as
 * packets; or a URL or file of any of those.
 */
export type RgtwSource = DesignFile | Scenario | readonly Packet[] | string | URL | Resource | Blob;

/** A scenario's overrides, in which sites and areas may also be named: by a URL, a position or a country. */
export type OpenOptions = Omit<Overrides, keyof PlaceSources> & PlaceSources;

/** The scenario, if it can be had without waiting. */
export function openAtOnce(source: RgtwSource, options: OpenOptions): Scenario | undefined {
  if (isScenario(source) && Object.keys(options).length === 0) return source;
  const design = designAtHand(source);
  if (design === undefined || namesPlaces(options) || namesPlaces(Object(design))) return undefined;
  // The readers of real satellites are loaded on demand.
  if (design.fleets?.length || options.fleets?.length) return undefined;
  return createScenario(design, options as Overrides);
}

function isScenario(source: RgtwSource): source is Scenario {
  return typeof source === "object" && source !== null && "design" in source && "satellites" in source;
}

export function designAtHand(source: RgtwSource): Design | undefined {
  if (typeof source === "string") return looksLikeNotation(source) ? parseNotation(source) : undefined;
  if (isScenario(source)) return source.design;
  const isElsewhere =
    Array.isArray(source) ||
    source instanceof URL ||
    source instanceof Blob ||
    "fetchArrayBuffer" in Object(source);
  if (isElsewhere) return undefined;
  return checkShape(source);
}
