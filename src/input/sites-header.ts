import Papa from "papaparse";
import { RgtwError, withDetails } from "../support/errors.js";
import { DECIMAL } from "./coordinate.js";
import { readSite } from "./site-fields.js";
import { type Columns, findColumns, hasCoordinates } from "./site-headings.js";

export interface Header {
  /** Counted from 0. It is -1 if the sites start on the first line. */
  readonly lineIndex: number;
  readonly delimiter: string;
  readonly headings: readonly string[];
  readonly columns: Columns;
  /** The headings are the caller's, not the file's. */
  readonly isGiven: boolean;
}

const DELIMITERS = [",", ";", "\t", "|", " "];

/** The table's own header if it has one that can be read, and otherwise `names`. */
export function findHeader(lines: readonly string[], names: string | undefined): Header {
  const given =
    names === undefined
      ? undefined
      : withDetails({ field: "columns", value: names }, () => parseNames(names));
  try {
    return ownHeader(lines);
  } catch (error) {
    if (given && error instanceof RgtwError) return givenHeader(lines, given);
    throw error;
  }
}

function ownHeader(lines: readonly string[]): Header {
  // A title such as "Coordinates" passes for a header with one column, so such a header is only a fallback.
  let single: Header | undefined;
  for (const [lineIndex, line] of lines.entries()) {
    for (const delimiter of line.length > 100_000 ? [] : DELIMITERS) {
      const headings = splitLine(line.replace(/^# ?/, ""), delimiter).map((cell) => cell.trim());
      const columns = withDetails({ line: lineIndex + 1 }, () => findColumns(headings));
      // A title such as "Latitude and longitude of our sites" is no header.
      const isProse = delimiter === " " && Object.keys(columns).length < headings.length;
      if (!hasCoordinates(columns) || isProse) continue;
      const header = { lineIndex, delimiter, headings, columns, isGiven: false };
      if (!columns.position) return header;
      // A row with a number in it is a site that happens to be called "Point".
      if (headings.some((heading) => DECIMAL.test(heading))) continue;
      if (Object.keys(columns).length > Object.keys(single?.columns ?? {}).length) single = header;
    }
  }
  if (single) return single;
  const hasPairs = lines.some((line) => line.length < 100 && /^\s*[-+\d.]+[\s,;|]+[-+\d.,]+\s*$/.test(line));
  if (hasPairs && lines.some((line) => /azimuth|^\W*(begin\s+)?az[\W_]*(deg\W*)?el/i.test(line)))
    throw new RgtwError("This is a horizon mask, with no place that it belongs to.", {
      remedy:
        "Give its pairs to a station in the design, as mask: [[0, 22], [90, 35]], or write a table with the columns name,lat,lon,azimuth,elevation and a row for each azimuth.",
    });
  throw new RgtwError("No header row names a latitude and a longitude column.", {
    line: 1,
    value: lines.find((line) => line.trim() !== ""),
    remedy: "Add one, such as name,latitude,longitude, or name them in order with `columns`.",
  });
}

function parseNames(names: string): string[] {
  const headings = `${names}`.split(",").map((name) => name.trim() || "-");
  const columns = findColumns(headings);
  const used = Object.values(columns).map(({ heading }) => heading);
  const unknown = headings.find((name) => !used.includes(name) && !/^([-_]|id|skip)$/i.test(name));
  if (hasCoordinates(columns) && unknown === undefined) return headings;
  throw new RgtwError(unknown ? `has the unknown name ${unknown}.` : "names no latitude and longitude.", {
    remedy: "List them in order from name, lat, lon, latlon, height and mask, with - for one to pass over.",
  });
}

/** The first row that reads as a site settles the separator. Lines above it with no number there are titles. */
function givenHeader(lines: readonly string[], names: readonly string[]): Header {
  const columns = findColumns(names);
  const { heightM: _height, minElevationDeg: _mask, ...place } = columns;
  const isSite = (cells: readonly string[]): boolean => {
    try {
      return Boolean(readSite(cells, place, undefined));
    } catch {
      return false;
    }
  };
  const [first] = lines.flatMap((line) =>
    DELIMITERS.map((delimiter) => ({ delimiter, cells: splitLine(line, delimiter) })).filter(({ cells }) =>
      isSite(cells),
    ),
  );
  if (!first) {
    throw new RgtwError(`No row has a latitude and a longitude where ${names.join(",")} puts them.`, {
      line: 1,
      value: lines.find((line) => line.trim() !== ""),
      remedy: "Check the order of the columns, and put - for each one to pass over.",
    });
  }
  const { delimiter, cells } = first;
  const start = lines.findIndex((line) =>
    /\d/.test(coordinatesOf(splitLine(line, delimiter), columns).join("")),
  );
  // Columns after the last that is named are passed over, unless they may be the words of a name.
  const width = delimiter === " " && columns.name?.index === names.length - 1 ? 0 : cells.length;
  const headings = Array.from({ length: Math.max(width, names.length) }, (_, index) => names[index] ?? "-");
  return { lineIndex: start - 1, delimiter, headings, columns, isGiven: true };
}

export function coordinatesOf(
  cells: readonly string[],
  { position, latitudeDeg, longitudeDeg }: Columns,
): string[] {
  return (position ? [position] : [latitudeDeg, longitudeDeg]).map(
    (column) => cells[column?.index ?? -1] ?? "",
  );
}

export function splitLine(line: string, delimiter: string): string[] {
  return Papa.parse<string[]>(prepare(line, delimiter), { delimiter }).data[0] ?? [];
}

/** A CSV parser takes a quote as a quote only straight after the separator, but people put a space there. */
export function prepare(text: string, delimiter: string): string {
  if (delimiter === " ") return text.replace(/ +/g, " ").replace(/^ | $/gm, "");
  return text.replace(new RegExp(`(^|[${delimiter}]) +"(?=[^"\\n]*" *([${delimiter}]|$))`, "gm"), '$1"');
}
