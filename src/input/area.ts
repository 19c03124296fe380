import type { Position, Ring } from "../earth/area.js";
import { keepWithin } from "../earth/area-edges.js";
import { RgtwError } from "../support/errors.js";

/** A region to observe. */
export interface AreaDesign {
  /** @maxLength 200 */
  name?: string;
  geometry: AreaGeometry;
}

/** A GeoJSON polygon on WGS-84. Its edges are straight in longitude and latitude. */
export interface AreaGeometry {
  type: "Polygon" | "MultiPolygon";
  /** A Polygon is a list of rings, the outer one first, each a list of `[longitude, latitude]`. A MultiPolygon is a list of those. */
  coordinates: readonly unknown[];
  /** West, south, east and north. It settles which way round the Earth a long edge goes. */
  bbox?: readonly number[];
}

/** The rings of each part, closed, without heights or repeated positions, and kept within any `bbox`. */
export function readRings({ type, coordinates, bbox }: AreaGeometry): Ring[][] {
  const list = (value: unknown): unknown[] => {
    if (Array.isArray(value) && value.length > 0) return value;
    const shape = type === "Polygon" ? "[[[lon, lat], …]]" : "[[[[lon, lat], …]]]";
    throw new RgtwError(`is not the list that a ${type} has here.`, {
      field: "coordinates",
      value: value ?? null,
      remedy: `Write the coordinates as ${shape}.`,
    });
  };
  const parts = type === "Polygon" ? [coordinates] : list(coordinates);
  // A bbox has six numbers if it gives heights too.
  const [west, east] = Array.isArray(bbox) ? [bbox[0], bbox[bbox.length / 2]] : [];
  const readRing = (positions: unknown): Ring => {
    const ring = close(list(positions).map((at) => toPosition(list(at))));
    return typeof west === "number" && typeof east === "number" ? keepWithin(ring, west, east) : ring;
  };
  return parts.map((part) => list(part).map(readRing));
}

function toPosition(value: readonly unknown[]): Position {
  const [longitude, latitude] = value;
  const fail = (problem: string, remedy: string): RgtwError =>
    new RgtwError(problem, { field: "coordinates", value, remedy });
  if (typeof longitude !== "number" || typeof latitude !== "number" || Number.isNaN(longitude + latitude))
    throw fail("is not a position.", "Write [longitude, latitude], and check the geometry's type.");
  refuseProjected(value);
  // Reprojected files overshoot the edges of the map by a rounding error.
  const snap = (degrees: number, edge: number): number =>
    Math.abs(Math.abs(degrees) - edge) < 1e-9 ? Math.sign(degrees) * edge : degrees;
  const position: Position = [snap(longitude, 180), snap(latitude, 90)];
  if (Math.abs(position[1]) <= 90) return position;
  throw fail("has a latitude past the pole.", "Put the longitude first.");
}

/** No longitude or latitude is this large, and nearly every easting or northing is. */
export function refuseProjected(position: readonly unknown[]): void {
  if (position.slice(0, 2).some((number) => Math.abs(Number(number)) > 540)) {
    throw new RgtwError("is in projected coordinates, not degrees.", {
      field: "coordinates",
      value: position,
      remedy: "Export it as longitude and latitude on WGS-84 (EPSG:4326).",
    });
  }
}

function close(positions: readonly Position[]): Ring {
  return [...positions, ...positions.slice(0, 1)].filter(
    ([x, y], index, all) => x !== all[index - 1]?.[0] || y !== all[index - 1]?.[1],
  );
}
