// The cells of an XLSX workbook (ECMA-376 part 1, section 18). The small libraries for it fill in every empty cell, and
// tell nothing of hidden sheets, formulas or number formats, so the few elements that matter are read here.

export interface Cell {
  /** Counted from 1. */
  readonly row: number;
  /** Counted from 0. */
  readonly column: number;
  readonly text: string;
  /** Set if the text cannot stand for what the cell was meant to hold. */
  readonly fault?: "uncalculated" | "error" | "date" | undefined;
}

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** Those that are not empty. */
  readonly cells: readonly Cell[];
  readonly hiddenRows: ReadonlySet<number>;
}

interface Element {
  readonly attributes: string;
  readonly content: string;
}

/** Time that runs past 24 hours, time of day, a date, or none of those. */
type NumberFormat = "elapsed" | "time" | "date" | undefined;

interface Workbook {
  readonly strings: readonly string[];
  readonly formats: readonly NumberFormat[];
  /** Programs that cannot work formulas out store a 0 for each, and ask for this. */
  readonly needsCalculating: boolean;
  /** The date that is stored as 0, in milliseconds. */
  readonly dayZero: number;
}

const [LAST_ROW, LAST_COLUMN] = [1_048_576, 16_383];
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The worksheets among an unzipped workbook's files, in order. Chart sheets and the like are passed over. */
export function readSheets(files: Readonly<Record<string, Uint8Array>>): Sheet[] {
  const part = (target: string): string => {
    const bytes = files[target.startsWith("/") ? target.slice(1) : `xl/${target}`];
    if (!bytes) throw new Error(`${target} is missing`);
    return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes);
  };
  const links = [...elements(part("_rels/workbook.xml.rels"), "Relationship")];
  const linked = (type: string, id?: string): string => {
    const link = links.find(
      (each) => attribute(each, "Type")?.endsWith(`/${type}`) && (!id || attribute(each, "Id") === id),
    );
    return link ? part(attribute(link, "Target") ?? "") : "";
  };
  const index = part("workbook.xml");
  const workbook: Workbook = {
    strings: Array.from(elements(linked("sharedStrings"), "si"), ({ content }) => richText(content)),
    formats: readFormats(linked("styles")),
    needsCalculating: isSet(first(index, "calcPr"), "fullCalcOnLoad"),
    dayZero: isSet(first(index, "workbookPr"), "date1904") ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30),
  };
  return Array.from(elements(index, "sheet"), (sheet) => ({
    name: attribute(sheet, "name") ?? "",
    isHidden: /hidden/i.test(attribute(sheet, "state") ?? ""),
    ...readCells(linked("worksheet", attribute(sheet, "id")), workbook),
  }));
}

function readCells(xml: string, workbook: Workbook): Pick<Sheet, "cells" | "hiddenRows"> {
  const [cells, hiddenRows] = [[] as Cell[], new Set<number>()];
  let row = 0;
  for (const rowElement of elements(first(xml, "sheetData")?.content ?? "", "row")) {
    // A row or cell with no address follows the one before it.
    row = Number(attribute(rowElement, "r") ?? row + 1);
    if (isSet(rowElement, "hidden")) hiddenRows.add(row);
    let column = -1;
    for (const cell of elements(rowElement.content, "c")) {
      const letters = attribute(cell, "r")?.replace(/\d+$/, "");
      column = letters
        ? [...letters].reduce((sum, at) => sum * 26 + parseInt(at, 36) - 9, 0) - 1
        : column + 1;
      if (!(row >= 1 && row <= LAST_ROW && column >= 0 && column <= LAST_COLUMN))
        throw new Error("a cell is off the sheet");
      const { text, fault } = readValue(cell, workbook);
      if (text.trim() !== "") cells.push({ row, column, text, fault });
    }
  }
  return { cells, hiddenRows };
}

function readValue(cell: Element, workbook: Workbook): Pick<Cell, "text" | "fault"> {
  const type = attribute(cell, "t");
  if (type === "inlineStr") return { text: richText(cell.content) };
  const stored = first(cell.content, "v")?.content;
  const formula = first(cell.content, "f");
  const isPlaceholder = stored === "" ? type !== "str" : stored === "0" && workbook.needsCalculating;
  if (formula && (stored === undefined || isPlaceholder))
    return { text: `=${plainText(formula.content)}`, fault: "uncalculated" };
  const text = plainText(stored ?? "");
  if (text === "" || type === "str") return { text };
  if (type === "s") return { text: workbook.strings[Number(text)] ?? "" };
  if (type === "b") return { text: `${text === "1"}` };
  if (type === "d") return { text, fault: "date" };
  // With its # first, an error would make its row a comment.
  if (type === "e") return text === "#N/A" ? { text: "N/A" } : { text: `=${text}`, fault: "error" };

  const days = Number(text);
  const format = workbook.formats[Number(attribute(cell, "s") ?? 0)];
  if (!format || Number.isNaN(days)) return { text: Number.isNaN(days) ? text : `${days}` };
  if (format === "elapsed" || (format === "time" && Math.abs(days) < 1)) return { text: clockText(days) };
  return { text: new Date(workbook.dayZero + days * 864e5).toJSON()?.slice(0, 10) ?? text, fault: "date" };
}

/** A spreadsheet stores 37:33:59 as a time, in days. As text again it reads as degrees, minutes and seconds. */
function clockText(days: number): string {
  const microseconds = Math.round(Math.abs(days) * 864e8);
  const [hours, minutes] = [Math.floor(microseconds / 36e8), Math.floor(microseconds / 6e7) % 60];
  return `${days < 0 ? "-" : ""}${hours}:${minutes}:${(microseconds % 6e7) / 1e6}`;
}

/** The format of each cell style. The numbered ones are those of section 18.8.30. */
function readFormats(xml: string): NumberFormat[] {
  const own = [...elements(first(xml, "numFmts")?.content ?? "", "numFmt")];
  const codes = new Map(own.map((each) => [attribute(each, "numFmtId"), attribute(each, "formatCode")]));
  return Array.from(elements(first(xml, "cellXfs")?.content ?? "", "xf"), (style) => {
    const id = attribute(style, "numFmtId");
    const code = codes.get(id)?.replace(/"[^"]*"|[\\_*].|\[(?!h+\])[^\]]*\]|General/gi, "");
    if (code !== undefined) {
      if (/\[h/i.test(code)) return "elapsed";
      if (/h/i.test(code) && !/[dy]/i.test(code)) return "time";
      return /[dmy]/i.test(code) && !/[0#]/.test(code.replace(/s\.0+/i, "")) ? "date" : undefined;
    }
    const isIn = (from: number, to: number): boolean => Number(id) >= from && Number(id) <= to;
    if (id === "46") return "elapsed";
    if (isIn(18, 21)) return "time";
    return isIn(14, 22) || isIn(27, 36) || isIn(45, 47) || isIn(50, 58) ? "date" : undefined;
  });
}

/** A string's runs, less the phonetic guides that follow them in Japanese. */
function richText(xml: string): string {
  const [runs = ""] = xml.split(/<(?:\w+:)?rPh\b/, 1);
  return Array.from(elements(runs, "t"), ({ content }) => plainText(content)).join("");
}

function plainText(xml: string): string {
  return xml.replace(
    /<!\[CDATA\[(.*?)\]\]>|&(\w+);|&#(x?[\da-f]+);|_(x[\da-f]{4})_/gis,
    (whole, raw, name, code, escaped) =>
      raw ?? (name ? (ENTITIES[name] ?? whole) : String.fromCodePoint(Number(`0${code ?? escaped}`))),
  );
}

const patterns = new Map<string, RegExp>();

/** Making a pattern takes longer than using it on one cell. */
function pattern(source: string): RegExp {
  return patterns.get(source) ?? (patterns.set(source, new RegExp(source, "g")).get(source) as RegExp);
}

/** The elements of that name, with any prefix. None of those that are read can hold another of its own name. */
function* elements(xml: string, name: string): Generator<Element> {
  const opening = pattern(String.raw`<((?:\w+:)?${name})(\s(?:[^<>"']|"[^"<]*"|'[^'<]*')*?)?(/?)>`);
  for (let at = 0; ; ) {
    opening.lastIndex = at;
    const [, tag, attributes = "", isEmpty] = opening.exec(xml) ?? [];
    if (!tag) return;
    const start = opening.lastIndex;
    at = isEmpty ? start : xml.indexOf(`</${tag}>`, start);
    if (at < 0) throw new Error(`<${tag}> is not closed`);
    yield { attributes, content: xml.slice(start, at) };
  }
}

function first(xml: string, name: string): Element | undefined {
  return elements(xml, name).next().value;
}

function attribute({ attributes }: Element, name: string): string | undefined {
  const assignment = pattern(String.raw`[\s:]${name}\s*=\s*(["'])(.*?)\1`);
  assignment.lastIndex = 0;
  const value = assignment.exec(attributes)?.[2];
  return value && plainText(value);
}

function isSet(element: Element | undefined, name: string): boolean {
  return element !== undefined && /^(1|true)$/.test(attribute(element, name) ?? "");
}
