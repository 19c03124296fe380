// KML and GPX.

import { lineAt, RgtwError, withDetails } from "../support/errors.js";
import { formatCount } from "../support/format.js";
import { isObject } from "../support/json.js";
import type { AreaGeometry } from "./area.js";
import type { Features, Properties } from "./features.js";
import { type XmlElement as Element, parseXml, type XmlLibrary } from "./xml.js";

type Tuple = (number | string)[];

/**
 * Adds a document's places to `features`. The caller loads the parser, which is large. `isRead` says
 * whether a network link leads to a file that the caller reads anyway, as in a KMZ file.
 */
export function readXmlPlaces(
  text: string,
  library: XmlLibrary,
  features: Features,
  isRead: (href: string) => boolean = () => false,
): void {
  const { root, source, offsetOf } = parseXml(text, library, "Export the file again.", {
    ignoreAttributes: false,
    attributeNamePrefix: "@",
    captureMetaData: true,
  });
  const readAll = (elements: Element[], read: (element: Element, features: Features) => void): void => {
    for (const element of elements.sort((a, b) => offsetOf(a) - offsetOf(b)))
      withDetails(
        () => ({ line: lineAt(source, offsetOf(element)) }),
        () => read(element, features),
      );
  };
  if ("gpx" in root) {
    readAll([...find(root, "wpt"), ...find(root, "rtept")], readWaypoint);
    for (const _ of find(root, "trk")) features.skip("track");
  } else if (["kml", "Document", "Folder", "Placemark"].some((name) => name in root)) {
    const placemarks = find(root, "Placemark");
    // Beside points or polygons, a ring that is no polygon's boundary is only a drawn line, such as a station's range.
    const ringsAreAreas = !placemarks.some((each) => holds(each, "Point", "Polygon"));
    readAll(placemarks, (placemark) => readPlacemark(placemark, features, ringsAreAreas));
    for (const link of find(root, "NetworkLink"))
      if (!isRead(textOf(find(link, "href")[0]))) features.skip("network link");
  } else
    throw new RgtwError("This XML is neither KML nor GPX.", {
      remedy: "Export it as one of them, or as CSV.",
    });
}

/** The elements of that name at any depth. The parser gives one that holds only text as a string. */
function find(node: unknown, name: string): Element[] {
  if (Array.isArray(node)) return node.flatMap((item) => find(item, name));
  return Object.entries(isObject(node) ? node : {}).flatMap(([key, child]) =>
    key === name
      ? [child].flat().map((each) => (isObject(each) ? each : { "#text": each }))
      : find(child, name),
  );
}

function holds(node: unknown, ...names: string[]): boolean {
  return names.some((name) => find(node, name).length > 0);
}

function textOf(node: unknown): string {
  return `${(isObject(node) ? node["#text"] : node) ?? ""}`;
}

/** Every element under `node` that holds text, by its own name. */
function leaves(node: unknown): [string, string][] {
  return Object.entries(isObject(node) ? node : {}).flatMap(([key, child]): [string, string][] => {
    if (/^[@#]/.test(key)) return [];
    return textOf(child) === "" || Array.isArray(child) ? leaves(child) : [[key, textOf(child)]];
  });
}

function withValues(entries: readonly (readonly [unknown, unknown])[]): Properties {
  return Object.fromEntries(
    entries.map(([key, value]) => [key, textOf(value)]).filter(([, text]) => text !== ""),
  );
}

function readWaypoint(point: Element, features: Features): void {
  const own = ["name", "ele", "desc", "cmt"].map((key) => [key, point[key]] as const);
  features.addPoint(
    [point["@lon"] ?? "", point["@lat"] ?? ""],
    withValues([...leaves(point.extensions), ...own]),
  );
}

function readPlacemark(placemark: Element, features: Features, ringsAreAreas: boolean): void {
  const {
    Data: _data,
    SchemaData: _schemaData,
    ...custom
  } = isObject(placemark.ExtendedData) ? placemark.ExtendedData : {};
  const name = textOf(placemark.name);
  const data = [
    ...find(placemark, "Data").map((each) => [each["@name"], each.value] as const),
    ...find(placemark, "SimpleData").map((each) => [each["@name"], each] as const),
    ...leaves(custom),
  ].filter(([key]) => !(name && /^name$/i.test(`${key}`)));
  const properties = withValues([["name", name], ["description", placemark.description], ...data]);

  const boundaries = find(placemark, "Polygon").map((polygon) =>
    ["outerBoundaryIs", "innerBoundaryIs"].flatMap((side) => find(polygon, side)),
  );
  const bounding = new Set(find(boundaries, "LinearRing"));
  const bare = find(placemark, "LinearRing").filter((ring) => !bounding.has(ring));
  const polygons = (ringsAreAreas ? bare : boundaries).map(
    (rings): AreaGeometry => ({ type: "Polygon", coordinates: find(rings, "coordinates").map(positionsOf) }),
  );
  features.addArea(polygons, properties);
  // A point beside a polygon only places its label.
  for (const point of polygons.length > 0 ? [] : find(placemark, "Point"))
    features.addPoint(pointOf(point, features), properties);

  const lines = ["LineString", "Track"].flatMap((kind) => find(placemark, kind));
  for (const _ of ringsAreAreas ? lines : [...lines, ...bare]) features.skip("line");
  for (const _ of find(placemark, "Model")) features.skip("model");
  if (!holds(placemark, "Point", "Polygon", "LinearRing", "LineString", "Track", "Model")) {
    const what = holds(placemark, "address", "AddressDetails") ? "with only an address" : "with no geometry";
    features.skip(`placemark ${what}`, `placemarks ${what}`);
  }
}

/** A point's position, with its altitude only where that is a height above sea level. */
function pointOf(point: Element, features: Features): Tuple {
  const [position = [], second] = positionsOf(point.coordinates);
  if (second) throw badTuple("holds more than the one position of a Point.", textOf(point.coordinates));
  // Programs that know nothing of the mode leave it out and still mean their heights, though KML's default drops them.
  const mode = textOf(find(point, "altitudeMode")[0]) || "absolute";
  // Google Earth writes an altitude of 0 for a pin that has none.
  if (position[2] && mode === "absolute") return position;
  if (position[2]) {
    features.warn(
      `Altitudes are not used where altitudeMode is ${mode}, since the height of the ground is not known. To use them as heights, make it absolute.`,
    );
  }
  return position.slice(0, 2);
}

/** KML parts positions with spaces, but people put spaces after the commas too, and commas after the positions. */
function positionsOf(coordinates: unknown): Tuple[] {
  const text = textOf(coordinates).replace(/\s+/g, " ").replaceAll(" ,", ",").trim();
  if (text === "") return [];
  const partsOf = (tuple: string): string[] => tuple.replace(/,$/, "").split(/, ?/);
  return text
    .split(/(?<!,) /)
    .flatMap((run) => {
      const parts = partsOf(run);
      if (parts.length === 2 || parts.length === 3) return [parts];
      // Pairs are not split in this way, since "11,5, 48,1" may be one position with decimal commas.
      const triples = run.split(" ").map(partsOf);
      if (triples.every((each) => each.length === 3)) return triples;
      throw badTuple(
        `has ${formatCount(parts.length, "number")} between its commas, and a position has 2 or 3.`,
        run,
      );
    })
    .map((parts) => parts.map((part) => (part === "" || Number.isNaN(Number(part)) ? part : Number(part))));
}

function badTuple(problem: string, value: string): RgtwError {
  return new RgtwError(problem, {
    field: "coordinates",
    value,
    remedy:
      "Write longitude,latitude,altitude with decimal points, not decimal commas, and only spaces between positions.",
  });
}

/** The path in a KMZ file that a link in one of its documents leads to. */
export function linkedPath(document: string, href: string): string {
  const path = document.split("/").slice(0, -1);
  for (const step of href.replaceAll("%20", " ").split(/[\\/]/)) {
    if (step === ".." && path.length > 0) path.pop();
    else if (step !== ".") path.push(step);
  }
  return path.join("/");
}
