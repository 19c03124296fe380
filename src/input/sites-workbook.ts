import { quote, RgtwError } from "../support/errors.js";
import { formatCount } from "../support/format.js";
import type { Places, Reading } from "./places.js";
import { type Columns, findColumns, hasCoordinates } from "./site-headings.js";
import { LINES_ABOVE_HEADER, toLine } from "./sites-table.js";
import { readTablePlaces } from "./table-places.js";
import type { Cell, Sheet } from "./xlsx.js";

const FAULTS = {
  uncalculated: [
    "is a formula with no stored value.",
    "Recalculate the workbook in a spreadsheet and save it.",
  ],
  error: ["is a formula that failed.", "Mend it, or type the value in."],
  date: ["is formatted as a date or a time of day.", "Format it as a number, and type it in again."],
} as const;

/** Reads the first sheet that has headings for coordinates, or else the first that is not empty. Hidden ones come last. */
export function readWorkbook(sheets: readonly Sheet[], reading: Reading): Places {
  const filled = sheets.filter(({ cells }) => cells.length > 0);
  const shown = filled.filter(({ isHidden }) => !isHidden);
  const chosen =
    shown.find(headerOf) ?? (reading.columns ? shown[0] : filled.find(headerOf)) ?? shown[0] ?? filled[0];
  if (!chosen) return { sites: [], areas: [] };
  const label = ({ name, isHidden }: Sheet): string => `${quote(name)}${isHidden ? " (hidden)" : ""}`;
  const others = filled.filter((each) => each !== chosen).map(label);
  if (others.length > 0)
    reading.onWarning(`Only the sheet ${label(chosen)} is read, not ${others.join(", ")}.`);
  return readSheet(chosen, reading);
}

function readSheet(sheet: Sheet, reading: Reading): Places {
  const width =
    headerOf(sheet)?.length ?? topRows(sheet).reduce((most, row) => Math.max(most, row.length), 0);
  const [stray, ...strays] = sheet.cells.filter(({ column }) => column >= width);
  if (stray && width > 0) {
    const more = strays.length > 0 ? ` and ${formatCount(strays.length, "other cell")}` : "";
    reading.onWarning(`What is to the right of the table is left out: ${addressOf(stray)}${more}.`);
  }
  const cells = sheet.cells.filter(({ column }) => column < width);
  const faults = new Map(cells.filter(({ fault }) => fault).map((cell) => [addressOf(cell), cell]));
  let hidden = 0;
  const checkRow = (row: number, columns: Columns): void => {
    if (sheet.hiddenRows.has(row)) hidden++;
    for (const [field, { index }] of faults.size > 0 ? Object.entries(columns) : []) {
      const cell = faults.get(addressOf({ row, column: index }));
      if (!cell?.fault || (cell.fault === "date" && field === "name")) continue;
      const [problem, remedy] = FAULTS[cell.fault];
      throw new RgtwError(problem, { field: addressOf(cell), value: cell.text, remedy });
    }
  };
  // Empty rows are holes in the list, so that each row's line is its number.
  const places = readTablePlaces(rowsOf(cells).map(toLine).join("\n"), reading, checkRow);
  if (hidden > 0)
    reading.onWarning(`Hidden rows are read too, and it has ${hidden}. Delete any that are not wanted.`);
  return places;
}

function rowsOf(cells: readonly Cell[]): string[][] {
  const rows: string[][] = [];
  for (const { row, column, text } of cells) {
    const texts = rows[row - 1] ?? [];
    texts[column] = text;
    rows[row - 1] = texts;
  }
  return rows;
}

function topRows({ cells }: Sheet): string[][] {
  return rowsOf(cells.filter(({ row }) => row <= LINES_ABOVE_HEADER)).filter(Boolean);
}

/** The widest row with headings for coordinates, since a title such as "Coordinates" passes for a narrow one. */
function headerOf(sheet: Sheet): string[] | undefined {
  const isHeader = (row: readonly string[]): boolean => {
    try {
      return hasCoordinates(findColumns(Array.from(row, (text) => text ?? "")));
    } catch (error) {
      // A header with a mistake in it is still the one that the user must hear of.
      if (error instanceof RgtwError) return true;
      throw error;
    }
  };
  return topRows(sheet)
    .filter(isHeader)
    .sort((a, b) => b.length - a.length)[0];
}

function addressOf({ row, column }: Pick<Cell, "row" | "column">): string {
  const letters = (index: number): string =>
    index < 0 ? "" : letters(Math.floor(index / 26) - 1) + String.fromCharCode(65 + (index % 26));
  return `${letters(column)}${row}`;
}
