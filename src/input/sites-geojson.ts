import { RgtwError, withDetails } from "../support/errors.js";
import { isObject } from "../support/json.js";
import { LIMITS } from "../support/limits.js";
import { type Path, parseData } from "./parse-data.js";
import type { SiteDesign } from "./site.js";
import { tooManySites } from "./site.js";
import { findColumns, readSite } from "./site-fields.js";

type Properties = Readonly<Record<string, unknown>>;

/** Reads the points of a GeoJSON object. Any other shape is an error, so that nothing is dropped. */
export function readGeoJsonSites(text: string): SiteDesign[] {
  if ((text.match(/"Point"/g)?.length ?? 0) > LIMITS.sites) throw tooManySites();
  const { value, lineOf } = parseData(text, ".json");
  const at = <T>(path: Path, action: () => T): T => withDetails(() => ({ line: lineOf(path) }), action);

  const visit = (node: unknown, path: Path, properties: Properties): SiteDesign[] => {
    const object = isObject(node) ? node : {};
    const each = (key: string, read: (item: unknown, itemPath: Path) => SiteDesign[]): SiteDesign[] => {
      const items = object[key];
      if (Array.isArray(items)) return items.flatMap((item, index) => read(item, [...path, key, index]));
      throw new RgtwError("is not a list.", {
        line: lineOf([...path, key]),
        field: key,
        remedy: "Export the file again.",
      });
    };
    const point = (coordinates: unknown, place: Path): SiteDesign[] => [
      at(place, () => toSite(coordinates, properties)),
    ];
    at([...path, "crs"], () => checkDatum(object.crs));
    switch (object.type) {
      case "FeatureCollection":
        return each("features", (item, place) => visit(item, place, {}));
      case "Feature":
        return visit(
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
    }
    const details = { line: lineOf(path), field: "type", value: object.type ?? null };
    throw new RgtwError("is not a GeoJSON point.", {
      ...details,
      remedy: "Keep only Point and MultiPoint features.",
    });
  };
  return visit(value, [], {});
}

function checkDatum(crs: unknown): void {
  if (!crs || /CRS84|4326|4979/.test(JSON.stringify(crs))) return;
  throw new RgtwError("is not longitude and latitude on WGS-84.", {
    field: "crs",
    value: crs,
    remedy: "Export it as EPSG:4326.",
  });
}

function toSite(coordinates: unknown, properties: Properties): SiteDesign {
  if (!Array.isArray(coordinates) || coordinates.length < 2) {
    throw new RgtwError("is not a position.", {
      field: "coordinates",
      value: coordinates ?? null,
      remedy: "Write [longitude, latitude].",
    });
  }
  const given = Object.entries(properties).filter(
    ([key, value]) => typeof value !== "object" && !/lat|lon|lng|^[xy]$/i.test(key),
  );
  const fromProperties = findColumns(given.map(([key]) => key));
  const fromGeometry = (offset: number, heading: string) => ({
    index: given.length + offset,
    heading,
    scale: 1,
  });
  const cells = [...given.map(([, value]) => value), ...coordinates].map((cell) =>
    typeof cell === "object" ? JSON.stringify(cell) : `${cell}`,
  );
  return readSite(
    cells,
    {
      ...fromProperties,
      longitudeDeg: fromGeometry(0, "longitude"),
      latitudeDeg: fromGeometry(1, "latitude"),
      ...(coordinates.length > 2 && { heightM: fromGeometry(2, "height") }),
    },
    ".",
  );
}
