// What a site's columns or properties may be called, and how their values are read.

import { round } from "../support/arithmetic.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { type Axis, DECIMAL, parseCoordinate } from "./coordinate.js";
import type { SiteDesign } from "./site.js";

type Field = keyof SiteDesign;

/** Where a field is found, and what its heading says of its values. */
export interface Column {
  readonly index: number;
  readonly heading: string;
  /** To metres, or -1 for a heading such as "Longitude (W)". */
  readonly scale: number;
}

export type Columns = Partial<Record<Field, Column>>;

const DEGREES = "(?:in)?(?:dd|decimal)?(?:deg|degs|degrees?|dms)?";
const LENGTH = "(?:in)?(m|metres|meters|km|ft|feet)?";
/** Matched against a heading's letters alone, in lower case. A field's earlier patterns win over its later ones. */
const HEADINGS: Readonly<Record<Field, readonly RegExp[]>> = {
  name: [
    /^(?:site|target|station|place|city|location)?name$/,
    /^(?:site|target|station|place|city|location|label|title)$/,
    /^(?:site|target|station)?(?:id|code)$/,
  ],
  latitudeDeg: [
    new RegExp(`^(?:decimal|site|geo|geodetic|gps)?(?:lat|latitude)${DEGREES}(n|north|s|south)??$`),
    /^y$/,
  ],
  longitudeDeg: [
    new RegExp(`^(?:decimal|site|geo|geodetic|gps)?(?:lon|lng|long|longitude)${DEGREES}(e|east|w|west)??$`),
    /^x$/,
  ],
  heightM: [
    new RegExp(`^(?:height|alt|altitude)${LENGTH}$`),
    new RegExp(`^(?:elevation|elev|ele|h|z)${LENGTH}$`),
  ],
  minElevationDeg: [
    new RegExp(
      `^(?:min(?:imum)?(?:el|elev|elevation)(?:angle)?|(?:elevation|horizon)?mask(?:angle)?)${DEGREES}$`,
    ),
  ],
};
/** Ignoring one of these would move the site. */
const COORDINATE_PART =
  /^(ns|ew|hem|hemisphere|(lat|latitude|lon|lng|long|longitude)(min|minutes?|sec|seconds?|dir|direction|hem|hemisphere|ref|sign|ns|ew))$/;
const SCALES: Readonly<Record<string, number>> = {
  km: 1000,
  ft: 0.3048,
  feet: 0.3048,
  s: -1,
  south: -1,
  w: -1,
  west: -1,
};

export function findColumns(headings: readonly string[]): Columns {
  // A degree sign must survive, or "Elevation (°)" would pass for a height.
  const keys = headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[°º]/g, "deg")
      .replace(/wgs.?84|[^\p{L}\d]/gu, ""),
  );
  const part = keys.findIndex((key) => COORDINATE_PART.test(key));
  const columns: Columns = {};
  for (const [field, patterns] of Object.entries(HEADINGS) as [Field, readonly RegExp[]][]) {
    const pattern = patterns.find((each) => keys.some((key) => each.test(key)));
    const [column, twin] = keys.flatMap((key, index) => {
      const match = pattern?.exec(key);
      return match
        ? { index, heading: headings[index]?.trim() ?? "", scale: SCALES[match[1] ?? ""] ?? 1 }
        : [];
    });
    if (column && twin && (field !== "name" || keys[column.index] === keys[twin.index])) {
      throw new RgtwError(`holds the same thing as ${column.heading}.`, {
        field: twin.heading,
        remedy: "Remove or rename one of them.",
      });
    }
    if (column) columns[field] = column;
  }
  if (part >= 0 && columns.latitudeDeg && columns.longitudeDeg) {
    const remedy = `Join the parts in one column, such as 37°30'N, or remove it.`;
    throw new RgtwError("looks like part of a coordinate.", { field: headings[part], remedy });
  }
  return columns;
}

/** One site from its cells. `mark` is the file's decimal mark, if its coordinates show one. */
export function readSite(cells: readonly string[], columns: Columns, mark: string | undefined): SiteDesign {
  const cell = (field: Field): string => cells[columns[field]?.index ?? -1]?.trim() ?? "";
  const read = (field: Field, parse: (text: string, scale: number) => number): number =>
    withDetails({ field: columns[field]?.heading ?? field }, () => {
      if (cell(field) === "") throw new RgtwError("is empty.", { remedy: "Fill it in, or remove the row." });
      // Spreadsheets mark a number kept as text with ="…" or an apostrophe.
      return parse(cell(field).replace(/^="(.*)"$|^'(.*)/, "$1$2"), columns[field]?.scale ?? 1);
    });
  const angle = (axis: Axis) => (text: string, scale: number) => {
    const degrees = parseCoordinate(text, axis);
    // A letter in the value wins over one in the heading.
    if (scale === 1 || /[NSEW]/i.test(text)) return degrees;
    if (degrees >= 0) return 0 - degrees;
    const remedy = "Drop the sign, or the S or W in the heading.";
    throw new RgtwError("gives its direction twice.", { value: text, remedy });
  };

  const site: SiteDesign = {
    latitudeDeg: read("latitudeDeg", angle("latitude")),
    longitudeDeg: read("longitudeDeg", angle("longitude")),
  };
  if (cell("name")) site.name = readName(cell("name"));
  if (cell("heightM")) site.heightM = read("heightM", (text, scale) => readHeight(text, scale, mark));
  if (cell("minElevationDeg")) site.minElevationDeg = read("minElevationDeg", readMask);
  return site;
}

function readName(text: string): string {
  if (text.length <= 200) return text.normalize("NFC").replace(/\s+/g, " ");
  throw new RgtwError("is too long.", {
    field: "name",
    value: text,
    remedy: "Use at most 200 characters, and check for an unclosed quote.",
  });
}

/** The decimal mark settles whether 1,234 is a thousand or one. */
function readHeight(value: string, scale: number, mark: string | undefined): number {
  let text = value.replace(/[\s'’]/g, "").replace("−", "-");
  if (scale === 1) text = text.replace(/m$/, "");
  if (mark === undefined && /^-?[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw new RgtwError("could be a thousand or a decimal.", {
      value,
      remedy: "Write it without the comma.",
    });
  }
  const grouped = mark === "," ? /^-?[1-9]\d{0,2}\.\d{3}(,\d+)?$/ : /^-?[1-9]\d{0,2},\d{3}(\.\d+)?$/;
  text = (grouped.test(text) ? text.replace(/[.,]/, "") : text).replace(",", ".");
  const height = DECIMAL.test(text) ? round(Number(text) * scale, 6) : NaN;
  if (height >= -12_000 && height <= 50_000) return height;
  throw new RgtwError("is not a height.", {
    value,
    remedy: "Use metres from -12000 to 50000, or leave it empty.",
  });
}

function readMask(value: string): number {
  const text = value.replace(",", ".").replace(/ ?(°|deg)$/i, "");
  if (DECIMAL.test(text) && Number(text) >= 0 && Number(text) < 90) return Number(text);
  throw new RgtwError("is not an elevation.", {
    value,
    remedy: "Use degrees from 0 up to 90, or leave it empty.",
  });
}
