import { type Area, polygonAreaKm2, type Ring } from "../earth/area.js";
import { normalisePolygon, wrapsAround } from "../earth/area-cut.js";
import { findOverlap } from "../earth/area-sample.js";
import { type AreaDesign, readRings } from "../input/area.js";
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
  return areas.map((given, index) => {
    const field = `areas[${index}]`;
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
  const polygons = parts.flatMap(normalisePolygon);
  const overlap = polygons.length > 0 && findOverlap(polygons);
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
  return {
    area: { name, areaKm2, polygons },
    design: { name, geometry: { type: geometry.type, coordinates: geometry.coordinates } },
    warnings: parts
      .flat()
      .flatMap((ring) => doubtfulEdges(name, ring))
      .slice(0, 1),
  };
}

/** Either way round could be meant by an edge that is long both ways. */
function doubtfulEdges(name: string, ring: Ring): string[] {
  return ring.flatMap(([to], index) => {
    const [from = to] = ring[index - 1] ?? [];
    if (Math.abs(to - from) >= 270 || from === to || !wrapsAround(ring, index)) return [];
    return `${quote(name)} has an edge from longitude ${from}° to ${to}°, which is taken the short way round. For the long way, add a position between them.`;
  });
}
