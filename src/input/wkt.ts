// Well-known text, as in OGC 06-103r4 section 7, with the SRID that PostGIS puts in front.
import { RgtwError } from "../support/errors.js";
import type { Geometry } from "./converted.js";
import { DECIMAL } from "./coordinate.js";

const TYPES = [
  "Point",
  "LineString",
  "Polygon",
  "MultiPoint",
  "MultiLineString",
  "MultiPolygon",
  "GeometryCollection",
];
const DEEPEST = 16;

export function looksLikeWkt(text: string): boolean {
  return /^\s*"?(SRID=\d+;\s*)?((MULTI)?(POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|CURVEPOLYGON)\s*(ZM?|M)?\s*(\(\s*([-+.\d(]|[A-Z]+\s*\w*\s*\()|EMPTY\b)/i.test(
    text,
  );
}

/** The geometries in a text, one after another, as GeoJSON has them. */
export function parseWkt(text: string): Geometry[] {
  const tokens = text.toUpperCase().match(/[(),]|[^\s(),;"]+/g) ?? [];
  let at = 0;
  const take = (token: string): boolean => tokens[at] === token && ++at > 0;
  const fail = (wanted: string, remedy = "Write it as POLYGON ((30 -4, 33 -4, 34 -1, 30 -4))."): never => {
    const value = tokens.slice(Math.max(0, at - 4), at + 1).join(" ");
    const found = tokens[at] === undefined ? "ends" : `has ${tokens[at]?.slice(0, 40)}`;
    throw new RgtwError(`This WKT ${found} where it needs ${wanted}.`, { value, remedy });
  };
  const list = <T>(item: () => T, depth: number): T[] => {
    if (depth > DEEPEST) fail("fewer brackets");
    if (!take("(")) fail("an opening bracket");
    const items = [item()];
    while (take(",")) items.push(item());
    return take(")") ? items : fail("a comma or a closing bracket");
  };
  const coordinates = (axes: string | undefined, depth: number): unknown[] => {
    if (tokens[at] === "(") return list(() => coordinates(axes, depth + 1), depth);
    const numbers: number[] = [];
    // Four numbers with no ZM are more likely two positions that have lost their comma.
    const most = axes === "ZM" ? 4 : 3;
    while (numbers.length < most && DECIMAL.test(tokens[at] ?? "")) numbers.push(Number(tokens[at++]));
    if (numbers.length < 2) fail("a longitude and a latitude, with a space between them");
    return numbers.slice(0, axes === "M" ? 2 : 3);
  };
  const geometry = (depth: number): Geometry => {
    const srid = /^SRID=(\d+)$/.exec(tokens[at] ?? "")?.[1];
    if (srid) at++;
    const [, word, suffix] = /^(.*?)(ZM?|M)?$/.exec(tokens[at] ?? "") ?? [];
    const type =
      TYPES.find((each) => each.toUpperCase() === word) ??
      fail("a point or a polygon", "Keep only those, with any curves made into straight edges.");
    at++;
    const axes = suffix ?? ["Z", "ZM", "M"].find(take);
    if (take("EMPTY")) return null;
    const common = { type, ...(Number(srid) ? { crs: `EPSG:${srid}` } : {}) };
    if (type === "GeometryCollection")
      return { ...common, geometries: list(() => geometry(depth + 1), depth) };
    const items = list(() => coordinates(axes, 0), 0);
    if (type === "Point")
      return items.length === 1 ? { ...common, coordinates: items[0] } : fail("one position");
    // The points of a MULTIPOINT are written both with and without brackets of their own.
    return { ...common, coordinates: type === "MultiPoint" ? items.map((item) => item.flat()) : items };
  };
  const geometries: Geometry[] = [];
  while (at < tokens.length) geometries.push(geometry(0));
  return geometries;
}
