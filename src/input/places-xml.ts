// KML and GPX.
import type * as FastXml from "fast-xml-parser";
import { lineAt, RgtwError, withDetails } from "../support/errors.js";
import { isObject } from "../support/json.js";
import type { AreaGeometry } from "./area.js";
import type { Features, Properties } from "./features.js";

type Element = Readonly<Record<string | symbol, unknown>>;
type XmlLibrary = Pick<typeof FastXml, "XMLParser" | "XMLValidator">;

/** Adds a document's places to `features`. The caller loads the parser, which is large. */
export function readXmlPlaces(
  text: string,
  { XMLParser, XMLValidator }: XmlLibrary,
  features: Features,
): void {
  const remedy = "Export the file again.";
  const verdict = XMLValidator.validate(text.trimStart());
  if (verdict !== true)
    throw new RgtwError(`This is not valid XML: ${verdict.err.msg}`, { line: verdict.err.line, remedy });
  // The parser counts its offsets in text with Unix line endings.
  const source = text.replace(/\r\n?/g, "\n");
  let root: Element;
  try {
    root = new XMLParser({
      removeNSPrefix: true,
      ignoreAttributes: false,
      attributeNamePrefix: "@",
      parseTagValue: false,
      htmlEntities: true,
      captureMetaData: true,
    }).parse(source);
  } catch (error) {
    throw new RgtwError(`This XML cannot be read: ${(error as Error).message}.`, { remedy });
  }

  const offsetOf = (element: Element): number =>
    (element[XMLParser.getMetaDataSymbol() as symbol] as FastXml.XMLMetaData | undefined)?.startIndex ?? 0;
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
    readAll(find(root, "Placemark"), readPlacemark);
    // In a KMZ file, a link to a file beside it is followed anyway.
    const isRemote = (link: Element): boolean =>
      find(link, "href").some((href) => textOf(href).includes("//"));
    for (const _ of find(root, "NetworkLink").filter(isRemote)) features.skip("network link");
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

function readPlacemark(placemark: Element, features: Features): void {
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

  const polygons = find(placemark, "Polygon").map((polygon): AreaGeometry => {
    const rings = ["outerBoundaryIs", "innerBoundaryIs"].flatMap((side) =>
      find(find(polygon, side), "coordinates"),
    );
    return { type: "Polygon", coordinates: rings.map(positionsOf) };
  });
  features.addArea(polygons, properties);
  // A point beside a polygon only places its label.
  for (const point of polygons.length > 0 ? [] : find(placemark, "Point")) {
    const [position] = positionsOf(point.coordinates);
    // Google Earth writes a height of 0 for a pin that has none.
    features.addPoint(position?.[2] === 0 ? position.slice(0, 2) : position, properties);
  }
  for (const _ of ["LineString", "Track"].flatMap((kind) => find(placemark, kind))) features.skip("line");
  if (placemark.LinearRing !== undefined) features.skip("line");
  if (placemark.Model !== undefined) features.skip("model");
}

/** KML parts positions with spaces, but people put spaces after the commas too. */
function positionsOf(coordinates: unknown): (number | string)[][] {
  const tuples = textOf(coordinates).replace(/\s+/g, " ").replace(/ ?, ?/g, ",").trim().split(" ");
  return tuples.map((tuple) =>
    tuple
      .replace(/,$/, "")
      .split(",")
      .map((part) => (part === "" || Number.isNaN(Number(part)) ? part : Number(part))),
  );
}
