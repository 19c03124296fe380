import { RgtwError, withDetails } from "../support/errors.js";
import { isObject } from "../support/json.js";
import { LIMITS } from "../support/limits.js";
import type { AreaGeometry } from "./area.js";
import { Features, type Properties } from "./features.js";
import { type Path, parseData } from "./parse-data.js";
import type { Places, Reading } from "./places.js";
import { tooManySites } from "./site.js";
import { readSiteRows } from "./sites-table.js";

const GEOJSON_TYPE = /^(Feature|(Feature|Geometry)Collection|(Multi)?(Point|LineString|Polygon)|Topology)$/;

/** Reads GeoJSON, or a list of sites as objects or as rows. A line is an error, so that nothing is dropped. */
export function readJsonPlaces(text: string, reading: Reading): Places {
  if ((text.match(/"Point"/g)?.length ?? 0) > LIMITS.sites) throw tooManySites();
  const { value, lineOf } = parseData(text, ".json");
  if (Array.isArray(value) && value.length > 0 && value.every(Array.isArray))
    return { sites: readSiteRows(value, reading), areas: [] };
  const features = new Features();
  const at = (path: Path, action: () => void): void => withDetails(() => ({ line: lineOf(path) }), action);

  /** Adds the points under `node`, and returns the polygons that no feature has claimed. */
  const visit = (node: unknown, path: Path, properties: Properties): AreaGeometry[] => {
    const object = isObject(node) ? node : {};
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
    switch (object.type) {
      case "FeatureCollection":
        return each("features", (item, place) => feature(item, place, {}));
      case "Feature":
        return feature(
          object.geometry,
          [...path, "geometry"],
          isObject(object.properties) ? object.properties : {},
        );
      case "GeometryCollection":
        return each("geometries", (item, place) => visit(item, place, properties));
      case "MultiPoint":
        return each("coordinates", point);
      case "Point":
        return point(object.coordinates, [...path, "coordinates"]);
      case "Polygon":
      case "MultiPolygon":
        return [object as unknown as AreaGeometry];
    }
    const details = { line: lineOf(path), field: "type", value: object.type ?? null };
    throw new RgtwError("is not a GeoJSON point or polygon.", { ...details, remedy: "Keep only those." });
  };
  const feature = (node: unknown, path: Path, properties: Properties): [] => {
    const polygons = visit(node, path, properties);
    at(path, () => features.addArea(polygons, properties));
    return [];
  };

  for (const [item, path] of itemsOf(value)) {
    if (isGeoJson(item)) feature(item, path, {});
    else at(path, () => features.addRecord(isObject(item) ? item : { value: item }));
  }
  return features.finish(reading.onWarning);
}

function isGeoJson(value: unknown): boolean {
  if (!isObject(value) || !GEOJSON_TYPE.test(`${value.type}`)) return false;
  // A plain record may well say "type": "Point" beside its latitude.
  return value.type !== "Point" || "coordinates" in value;
}

/** A list's items, even if it is wrapped as in `{ "stations": […] }`, or else the one value. */
function itemsOf(value: unknown, path: Path = []): (readonly [unknown, Path])[] {
  if (Array.isArray(value)) return value.map((item, index) => [item, [...path, index]]);
  const entries = isObject(value) && !isGeoJson(value) ? Object.entries(value) : [];
  const [list, other] = entries.filter(([, each]) => Array.isArray(each) && isObject(each[0]));
  if (!list || !other) return list ? itemsOf(list[1], [list[0]]) : [[value, path]];
  throw new RgtwError(`It holds two lists, ${list[0]} and ${other[0]}.`, { remedy: "Keep one in a file." });
}

function checkDatum(crs: unknown): void {
  if (!crs || /CRS84|4326|4979/.test(JSON.stringify(crs))) return;
  throw new RgtwError("is projected, or on a datum other than WGS-84.", {
    field: "crs",
    value: crs,
    remedy: "Export it as longitude and latitude on WGS-84 (EPSG:4326).",
  });
}
