// Tables as HTML. Every string that comes in is text, and is escaped here.
import type { Fact } from "../budget/facts.js";
import { escapeMarkup, formatDuration } from "../support/format.js";
import { INK, label } from "./draw.js";
import { swatch } from "./page.js";

export interface Named {
  readonly name: string;
  readonly color?: string | undefined;
}
export type Columns<Row> = Readonly<Record<string, (row: Row) => string>>;

export const NONE = "–";
/** Any more do not fit on paper. */
const MOST_COLUMNS = 10;
const LONGEST_UNBROKEN = 20;

export function time(seconds: number | null | undefined): string {
  return typeof seconds === "number" ? formatDuration(seconds) : NONE;
}

/** Leaves out columns that have nothing in them, and makes two tables of one that is too wide. */
export function table<Row extends Named>(
  heading: string,
  columns: Columns<Row>,
  rows: readonly Row[],
): string {
  const used = Object.entries(columns).filter(([, cell]) => rows.some((row) => cell(row) !== NONE));
  if (used.length > MOST_COLUMNS) {
    const half = Math.ceil(used.length / 2);
    return [used.slice(0, half), used.slice(half)]
      .map((part) => table(heading, Object.fromEntries(part), rows))
      .join("");
  }
  const head = [heading, ...used.map(([title]) => title)].map(
    (title) => `<th scope="col">${escapeMarkup(title)}</th>`,
  );
  const cellHtml = (text: string): string =>
    `<td${text.length > LONGEST_UNBROKEN ? ' class="wraps"' : ""}>${escapeMarkup(text)}</td>`;
  const body = rows.map((row) => {
    const shown = label(row.name, 32);
    const whole = shown === row.name ? "" : ` title="${escapeMarkup(row.name)}"`;
    const name = `<th scope="row"${whole}>${swatch(row.color)}${escapeMarkup(shown)}</th>`;
    return `<tr${row.color === INK ? ' class="total"' : ""}>${name}${used.map(([, cell]) => cellHtml(cell(row))).join("")}</tr>\n`;
  });
  return `<div class="table"><table><thead><tr>${head.join("")}</tr></thead><tbody>\n${body.join("")}</tbody></table></div>`;
}

/** One thing's figures, down the page. */
export function factList(facts: readonly Fact[]): string {
  return `<dl>${facts.map(([heading, text]) => `<dt>${escapeMarkup(heading)}</dt><dd>${escapeMarkup(text)}</dd>`).join("")}</dl>`;
}
