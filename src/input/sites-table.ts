import Papa from "papaparse";
import { quote, RgtwError, withDetails } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { MaskRows } from "./mask-rows.js";
import type { Reading } from "./places.js";
import type { SiteDesign } from "./site.js";
import { tooManySites } from "./site.js";
import { readSite } from "./site-fields.js";
import type { Columns } from "./site-headings.js";
import { coordinatesOf, findHeader, type Header, prepare, splitLine } from "./sites-header.js";
import { endsInSum, totalsLabel } from "./totals.js";

interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

export const LINES_ABOVE_HEADER = 100;

/** Reads rows that are already split. A row's number is its line in messages. */
export function readSiteRows(rows: readonly (readonly unknown[])[], reading: Reading): SiteDesign[] {
  return readSiteTable(rows.map(toLine).join("\n"), reading);
}

/** A row as one line of CSV. */
export function toLine(row: readonly unknown[]): string {
  return Papa.unparse([Array.from(row, (cell) => `${cell ?? ""}`.replace(/[\r\n]+/g, " "))]);
}

/** Reads CSV or TSV. Every row below the header is a site, empty, a comment, totals, taken by `takeRow`, or an error. */
export function readSiteTable(
  source: string,
  { columns: names, onWarning: warn }: Reading,
  takeRow?: (row: Row, columns: Columns) => boolean,
): SiteDesign[] {
  const text = source.replace(/\r+\n?/g, "\n");
  const top = text.split("\n", LINES_ABOVE_HEADER);
  const header = findHeader(top, names);
  if (names !== undefined && !header.isGiven) warn("Its own header is used, not the columns given.");
  const { headings } = header;
  const start = top.slice(0, header.lineIndex + 1).reduce((sum, line) => sum + line.length + 1, 0);
  const rows = readRows(text.slice(start), header);
  const masks = MaskRows.find(header, rows);
  const columns = masks?.siteColumns ?? header.columns;
  const used = [...Object.values(columns).map(({ index }) => index), ...(masks?.indexes ?? [])];
  const ignored = headings.filter((heading, index) => heading !== "" && !used.includes(index));
  if (ignored.length > 0 && !header.isGiven) warn(`These columns are not used: ${ignored.join(", ")}.`);

  const width = headings.findLastIndex(Boolean) + 1;
  const above = top
    .slice(0, Math.max(0, header.lineIndex))
    .findIndex((line) =>
      coordinatesOf(splitLine(line, header.delimiter), columns).every((cell) =>
        /^\s*-?\d{1,3}([.,]\d+)?\s*$/.test(cell),
      ),
    );
  if (above >= 0)
    throw new RgtwError("This looks like a site, but is above the header.", {
      line: above + 1,
      remedy: "Move the header to the top.",
    });

  const marks = new Set(
    rows.flatMap(
      ({ cells }) =>
        coordinatesOf(cells, columns)
          .join(" ")
          .match(columns.position ? /\./g : /[.,]/g) ?? [],
    ),
  );
  const mark = marks.size === 1 ? [...marks][0] : undefined;
  const hashed = rows.find(({ cells }) => cells[0]?.startsWith("#"));
  if (hashed)
    warn(
      `Line ${hashed.line} starts with #, but has coordinates, so it is read as a site. Delete it if it is a comment.`,
    );
  const sites = rows.flatMap(({ cells, line }) => {
    if (headings.every((heading, index) => heading === (cells[index] ?? "").trim())) return [];
    const label = totalsLabel(cells, columns);
    if (label) {
      warn(`Line ${line}, ${quote(label)}, is left out as a row of totals. If it is a site, rename it.`);
      return [];
    }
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
      if (takeRow?.({ cells, line }, columns)) return [];
      const site = readSite(cells, columns, mark);
      return masks ? masks.add(site, cells) : site;
    });
  });
  if (endsInSum(sites))
    warn("The last site's coordinates are the sums of those above it. Delete it if it is a row of totals.");
  return sites;
}

/** A last column may hold the separator where that is plain: a name after spaces, or the comma in a position. */
function joinLast(cells: string[], { delimiter, headings, columns, isGiven }: Header): string[] {
  const last = headings.findLastIndex(Boolean);
  const isName = isGiven && delimiter === " " && columns.name?.index === last;
  if (!isName && columns.position?.index !== last) return cells;
  return [
    ...cells.slice(0, last),
    cells
      .slice(last)
      .filter((cell) => cell.trim() !== "")
      .join(delimiter),
  ];
}

function readRows(source: string, header: Header): Row[] {
  const { delimiter, lineIndex, columns } = header;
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
        cells[0]?.startsWith("#") && !/\d/.test(`${coordinatesOf(cells, columns)[0]}`.replace(/^#.*/, ""));
      if (!isComment && cells.some((cell) => cell.trim() !== ""))
        rows.push({ cells: joinLast(cells, header), line });
      if (rows.length > LIMITS.sites) throw tooManySites();
      for (; cursor < meta.cursor; cursor++) if (text[cursor] === "\n") line++;
    },
  });
  return rows;
}
