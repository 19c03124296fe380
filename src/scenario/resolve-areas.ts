import { type Area, polygonAreaKm2, type Ring } from "../earth/area.js";
import { doubtfulSide, normalisePolygon } from "../earth/area-cut.js";
import { findDoubtfulEdge, unwrap } from "../earth/area-edges.js";
import { findOverlap } from "../earth/area-sample.js";
import { type AreaDesign, readRings } from "../input/area.js";
import { parseAreaText } from "../input/area-text.js";
import { round } from "../support/arithmetic.js";
import { quote, RgtwError, withDetails } from "../support/errors.js";
import type { Design } from "./design.js";

export interface ResolvedArea {
  readonly area: Area;
  /** As it was given, with a name. */
  readonly design: AreaDesign;
  readonly warnings: readonly string[];
}

export function resolveAreas({ areas = [] }: Pick<Design, "areas">): ResolvedArea[] {
  return areas.map((source, index) => {
    const field = `areas[${index}]`;
    const given =
      typeof source === "string" ? (withDetails({ field }, () => parseAreaText(source)) ?? source) : source;
    if (typeof given === "string") {
      throw new RgtwError("names a country or a file, which cannot be loaded from here.", {
        field,
        value: given,
        remedy:
          "Pass what loadCountry or readPlaces gives, or open the design with loadScenario from rgtw/node.",
      });
    }
    const name = given.name || `Area ${index + 1}`;
    return withDetails({ field: `${field}.geometry` }, () => resolveArea(name, given));
  });
}

function resolveArea(name: string, { geometry }: AreaDesign): ResolvedArea {
  const parts = readRings(geometry);
  const normalised = parts.map(normalisePolygon);
  const polygons = normalised.flat();
  // A part with no size is dropped, but it may be a figure of eight whose loops cancel.
  const dropped = parts
    .filter((_, index) => normalised[index]?.length === 0)
    .map((rings) => rings.map(unwrap));
  const overlap = polygons.length > 0 && findOverlap([...polygons, ...dropped]);
  if (overlap) {
    const place = `[${overlap.map((degrees) => round(degrees, 3)).join(", ")}]`;
    throw new RgtwError(`${quote(name)} crosses or overlaps itself near ${place}.`, {
      remedy: "List each ring's corners in order, keep holes inside it, and merge parts that overlap.",
    });
  }
  const areaKm2 = polygons.reduce((sum, polygon) => sum + polygonAreaKm2(polygon), 0);
  if (!(areaKm2 > 0)) {
    throw new RgtwError(`${quote(name)} encloses nothing.`, {
      remedy: "Give at least three corners, in order round the outline.",
    });
  }
  const doubt = parts.map(doubtAbout).find(Boolean);
  const { type, coordinates, bbox } = geometry;
  return {
    area: { name, areaKm2, polygons },
    design: { name, geometry: { type, coordinates, ...(bbox && { bbox }) } },
    warnings: doubt ? [`${quote(name)} ${doubt}`] : [],
  };
}

/** What may have been meant otherwise than it is read. */
function doubtAbout(rings: readonly Ring[]): string | undefined {
  const side = doubtfulSide(rings[0] ?? []);
  if (side === "smaller")
    return "is taken to hold both poles, which lie on its outline's left. For the rest of the Earth, reverse the outline.";
  const edge = rings.map(findDoubtfulEdge).find(Boolean);
  if (edge) {
    const other = edge.way === "short" ? "long" : "short";
    return `has an edge from longitude ${edge.fromDeg}° to ${edge.toDeg}°, which is taken the ${edge.way} way round. For the ${other} way, add a position between them, or give a bbox.`;
  }
  if (side === "larger")
    return "is taken to be the larger side of its outline, which holds neither pole. For the other side, make the outline a hole in a box round the whole Earth.";
  return undefined;
}
