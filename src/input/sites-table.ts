import Papa from "papaparse";
import { RgtwError, withDetails } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import type { SiteDesign } from "./site.js";
import { tooManySites } from "./site.js";
import { type Columns, findColumns, readSite } from "./site-fields.js";

interface Header {
  /** Counted from 0. */
  readonly lineIndex: number;
  readonly delimiter: string;
  readonly headings: readonly string[];
  readonly columns: Columns;
}

interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

const DELIMITERS = [",", ";", "\t", "|", " "];
const LINES_ABOVE_HEADER = 100;

/** Reads CSV or TSV. Every row below the header is a site, empty, a comment, or an error. */
export function readSiteTable(source: string, warn: (warning: string) => void): SiteDesign[] {
  const text = source.replace(/\r+\n?/g, "\n");
  const top = text.split("\n", LINES_ABOVE_HEADER);
  const header = findHeader(top);
  const { headings, columns } = header;
  const used = Object.values(columns).map(({ index }) => index);
  const ignored = headings.filter((heading, index) => heading !== "" && !used.includes(index));
  if (ignored.length > 0) warn(`These columns are not used: ${ignored.join(", ")}.`);

  const width = headings.findLastIndex(Boolean) + 1;
  const start = top.slice(0, header.lineIndex + 1).join("\n").length + 1;
  const coordinatesOf = (cells: readonly string[]): string[] =>
    [columns.latitudeDeg, columns.longitudeDeg].map((column) => cells[column?.index ?? -1] ?? "");
  const above = top.slice(0, header.lineIndex).findIndex((line) => {
    const [cells = []] = Papa.parse<string[]>(line, { delimiter: header.delimiter }).data;
    return coordinatesOf(cells).every((cell) => /^\s*-?\d{1,3}([.,]\d+)?\s*$/.test(cell));
  });
  if (above >= 0)
    throw new RgtwError("This looks like a site, but is above the header.", {
      line: above + 1,
      remedy: "Move the header to the top.",
    });

  const rows = readRows(text.slice(start), header);
  const marks = new Set(rows.flatMap(({ cells }) => coordinatesOf(cells).join("").match(/[.,]/g) ?? []));
  const mark = marks.size === 1 ? [...marks][0] : undefined;
  const hashed = rows.find(({ cells }) => cells[0]?.startsWith("#"));
  if (hashed)
    warn(
      `Line ${hashed.line} starts with #, but has coordinates, so it is read as a site. Delete it if it is a comment.`,
    );
  return rows.flatMap(({ cells, line }) => {
    if (headings.every((heading, index) => heading === (cells[index] ?? "").trim())) return [];
    return withDetails({ line }, () => {
      if (cells.slice(width).some((cell) => cell.trim() !== "")) {
        const remedy = "Put quotes round a value that holds the separator, such as a decimal comma.";
        throw new RgtwError(`This row has more cells than the header's ${width}.`, { remedy });
      }
      if (header.delimiter === " " && cells.length < width) {
        throw new RgtwError(`This row has fewer cells than the header's ${width}.`, {
          remedy: "Separate the columns with commas.",
        });
      }
      return readSite(cells, columns, mark);
    });
  });
}

function findHeader(lines: readonly string[]): Header {
  for (const [lineIndex, line] of lines.entries()) {
    for (const delimiter of line.length > 100_000 ? [] : DELIMITERS) {
      const [cells = []] = Papa.parse<string[]>(prepare(line.replace(/^# ?/, ""), delimiter), {
        delimiter,
      }).data;
      const headings = cells.map((cell) => cell.trim());
      const columns = withDetails({ line: lineIndex + 1 }, () => findColumns(headings));
      // A title such as "Latitude and longitude of our sites" is no header.
      const isProse = delimiter === " " && Object.keys(columns).length < headings.length;
      if (columns.latitudeDeg && columns.longitudeDeg && !isProse)
        return { lineIndex, delimiter, headings, columns };
    }
  }
  throw new RgtwError("No header row names a latitude and a longitude column.", {
    line: 1,
    value: lines.find((line) => line.trim() !== ""),
    remedy: "Add one, such as name,latitude,longitude, with both in degrees.",
  });
}

/** A CSV parser takes a quote as a quote only straight after the separator, but people put a space there. */
function prepare(text: string, delimiter: string): string {
  if (delimiter === " ") return text.replace(/ +/g, " ").replace(/^ | $/gm, "");
  return text.replace(new RegExp(`(^|[${delimiter}]) +"(?=[^"\\n]*" *([${delimiter}]|$))`, "gm"), '$1"');
}

function readRows(source: string, { delimiter, lineIndex, columns }: Header): Row[] {
  const text = prepare(source, delimiter);
  const rows: Row[] = [];
  let line = lineIndex + 2;
  let cursor = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    fastMode: false,
    step({ data: cells, errors, meta }) {
      if (errors.length > 0) {
        throw new RgtwError("A quote that opens here does not close properly.", {
          line,
          remedy: 'Close it, and double any " inside it.',
        });
      }
      // "#1,37.5,127" is a site, so a comment has no numbers where the coordinates go.
      const isComment =
        cells[0]?.startsWith("#") &&
        !/\d/.test(`${cells[columns.latitudeDeg?.index ?? 0]}`.replace(/^#.*/, ""));
      if (!isComment && cells.some((cell) => cell.trim() !== "")) rows.push({ cells, line });
      if (rows.length > LIMITS.sites) throw tooManySites();
      for (; cursor < meta.cursor; cursor++) if (text[cursor] === "\n") line++;
    },
  });
  return rows;
}
