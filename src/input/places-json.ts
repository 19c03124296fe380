import { RgtwError, withDetails } from "../support/errors.js";
import { isObject } from "../support/json.js";
import { LIMITS } from "../support/limits.js";
import type { AreaGeometry } from "./area.js";
import { Features, type Properties } from "./features.js";
import { type Path, parseData } from "./parse-data.js";
import type { Places, Reading } from "./places.js";
import { tooManySites } from "./site.js";
import { findColumns, hasCoordinates } from "./site-headings.js";
import { readSiteRows } from "./sites-table.js";

const GEOJSON_TYPE = /^(Feature|(Feature|Geometry)Collection|(Multi)?(Point|LineString|Polygon)|Topology)$/;
/** The names and EPSG codes of longitude and latitude on each datum that is within about 2 m of WGS-84. */
const DATUMS = {
  "WGS-84": ["CRS84", "CRS:84", 4326, 4979],
  NAD83: ["CRS83", 4269, 4152, 4617, 4759, 6318, 6319],
  ETRS89: [4258, 4937],
};
const KNOWN_CRS = new RegExp(`(?<!\\d)(${Object.values(DATUMS).flat().join("|")})(?!\\d)`);

/** What a GeoJSON object takes from those that hold it. */
interface Inherited {
  readonly properties: Properties;
  readonly bbox?: unknown;
}

/** Reads GeoJSON, or sites as objects or as rows. */
export function readJsonPlaces(text: string, reading: Reading): Places {
  if ((text.match(/"Point"/g)?.length ?? 0) > LIMITS.sites) throw tooManySites();
  const { value, lineOf } = parseData(text, ".json");
  if (Array.isArray(value) && value.length > 0 && value.every(Array.isArray))
    return { sites: readSiteRows(value, reading), areas: [] };
  const features = new Features();
  const at = (path: Path, action: () => void): void => withDetails(() => ({ line: lineOf(path) }), action);

  /** Adds the points under `node`, and returns the polygons that no feature has claimed. */
  const visit = (node: unknown, path: Path, outer: Inherited): AreaGeometry[] => {
    const object = isObject(node) ? node : {};
    const { properties } = outer;
    const bbox = object.bbox ?? outer.bbox;
    const each = (key: string, read: (item: unknown, itemPath: Path) => AreaGeometry[]): AreaGeometry[] => {
      const items = object[key];
      if (Array.isArray(items)) return items.flatMap((item, index) => read(item, [...path, key, index]));
      throw new RgtwError("is not a list.", {
        line: lineOf([...path, key]),
        field: key,
        remedy: "Export the file again.",
      });
    };
    const point = (coordinates: unknown, place: Path): [] => {
      at(place, () => features.addPoint(coordinates, properties));
      return [];
    };
    at([...path, "crs"], () => checkDatum(object.crs));
    // RFC 7946 lets empty coordinates stand for no geometry.
    if (node === null || (Array.isArray(object.coordinates) && object.coordinates.length === 0)) {
      features.skip("feature with no geometry", "features with no geometry");
      return [];
    }
    switch (object.type) {
      case "FeatureCollection":
        return each("features", (item, place) => feature(item, place, { properties: {}, bbox }));
      case "Feature":
        return feature(object.geometry ?? null, [...path, "geometry"], {
          properties: isObject(object.properties) ? object.properties : {},
          bbox,
        });
      case "GeometryCollection":
        return each("geometries", (item, place) => visit(item, place, { properties, bbox }));
      case "MultiPoint":
        return each("coordinates", point);
      case "Point":
        return point(object.coordinates, [...path, "coordinates"]);
      case "Polygon":
      case "MultiPolygon":
        return [{ ...object, bbox } as unknown as AreaGeometry];
      case "LineString":
      case "MultiLineString":
        features.skip("line");
        return [];
    }
    const details = { line: lineOf(path), field: "type", value: object.type ?? null };
    throw new RgtwError("is not a GeoJSON point or polygon.", { ...details, remedy: "Keep only those." });
  };
  const feature = (node: unknown, path: Path, outer: Inherited): [] => {
    const polygons = visit(node, path, outer);
    at(path, () => features.addArea(polygons, outer.properties));
    return [];
  };

  for (const [item, path] of itemsOf(value)) {
    if (isGeoJson(item)) feature(item, path, { properties: {} });
    else at(path, () => features.addRecord(isObject(item) ? item : { value: item }));
  }
  return features.finish(reading.onWarning);
}

function isGeoJson(value: unknown): boolean {
  if (!isObject(value) || !GEOJSON_TYPE.test(`${value.type}`)) return false;
  // A plain record may well say "type": "Point" beside its latitude.
  return value.type !== "Point" || "coordinates" in value;
}

type Item = readonly [value: unknown, path: Path];

/** The items of a list or of sites keyed by name, even if wrapped as in `{ "stations": […] }`, or else the one value. */
function itemsOf(value: unknown, path: Path = []): Item[] {
  if (Array.isArray(value)) return value.map((item, index) => [item, [...path, index]]);
  const entries = isObject(value) && !isGeoJson(value) ? Object.entries(value) : [];
  if (isKeyedByName(value)) return entries.map(([key, site]) => [withName(site, key), [...path, key]]);
  const [list, other] = entries.filter(
    ([, each]) => (Array.isArray(each) && isObject(each[0])) || isKeyedByName(each),
  );
  if (!list || !other) return list ? itemsOf(list[1], [list[0]]) : [[value, path]];
  throw new RgtwError(`It holds two lists, ${list[0]} and ${other[0]}.`, { remedy: "Keep one in a file." });
}

/** As in `{ "North": { "lat": 61, "lon": 9 } }`, but not one site that keeps its position under a key. */
function isKeyedByName(value: unknown): boolean {
  const isSite = (each: unknown): boolean =>
    isObject(each) && !isGeoJson(each) && hasCoordinates(findColumns(Object.keys(each)));
  if (!isObject(value) || !Object.values(value).every(isObject)) return false;
  // Headings are slow to match, and the first two entries tell. A later one that is no site is then an error.
  const first = Object.entries(value).slice(0, 2);
  return first.length > 0 && first.every(([key, each]) => isSite(each) && !isSite({ [key]: each }));
}

/** A site's own name wins over its key. */
function withName(site: unknown, name: string): unknown {
  if (!isObject(site) || Object.keys(site).some((key) => /name$/i.test(key))) return site;
  return { name, ...site };
}

function checkDatum(crs: unknown): void {
  if (!crs || KNOWN_CRS.test(JSON.stringify(crs))) return;
  throw new RgtwError("is projected, or on a datum other than WGS-84, NAD83 and ETRS89.", {
    field: "crs",
    value: crs,
    remedy: "Export it as longitude and latitude on WGS-84 (EPSG:4326).",
  });
}
