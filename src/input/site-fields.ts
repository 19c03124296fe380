// How a site's values are read.

import { round } from "../support/arithmetic.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { type Axis, DECIMAL, parseCoordinate } from "./coordinate.js";
import { parsePosition } from "./position.js";
import type { SiteDesign } from "./site.js";
import { type Columns, type Field, firstAxis } from "./site-headings.js";

/** What R, pandas, databases and spreadsheets write for no value. */
export const MISSING = /^(|#?n\/?a|n\.a\.|nan|null|none|\\N|unknown|[-–—?.]|--)$/i;

/** One site from its cells. `mark` is the file's decimal mark, if its coordinates show one. */
export function readSite(cells: readonly string[], columns: Columns, mark: string | undefined): SiteDesign {
  const cell = (field: Field): string => cells[columns[field]?.index ?? -1]?.trim() ?? "";
  const has = (field: Field): boolean => !MISSING.test(cell(field));
  const read = <T>(field: Field, parse: (text: string, scale: number) => T): T =>
    withDetails({ field: columns[field]?.heading ?? field }, () => {
      if (!has(field))
        throw new RgtwError("is empty.", {
          value: cell(field) || undefined,
          remedy: "Fill it in, or remove the row.",
        });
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

  const site: SiteDesign = columns.position
    ? read("position", (text) => parsePosition(text, firstAxis(columns.position?.heading ?? "")))
    : {
        latitudeDeg: read("latitudeDeg", angle("latitude")),
        longitudeDeg: read("longitudeDeg", angle("longitude")),
      };
  if (cell("name")) site.name = readName(cell("name"));
  if (has("heightM")) site.heightM = read("heightM", (text, scale) => readHeight(text, scale, mark));
  if (has("minElevationDeg")) site.minElevationDeg = read("minElevationDeg", readMask);
  return site;
}

export function readName(text: string): string {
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
