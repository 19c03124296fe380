// JSON and CSV, whose records may hold an OMM's fields, a TLE's lines, or both.
import Papa from "papaparse";
import { RgtwError } from "../support/errors.js";
import { isObject, parseOrUndefined } from "../support/json.js";
import type { ElementSet } from "./element-set.js";
import { type Fields, ommSet, theoryProblem } from "./read-omm.js";
import { findTles, holdsTleLine } from "./read-tle.js";
import { type Place, plainCharacters, type Reading } from "./reading.js";

const NAME_KEY = /^((OBJECT|SAT|SATELLITE|COMMON)_?NAME|NAME|SATELLITE|TITLE|HEADER|(TLE_?)?(LINE_?|L)?0)$/;
const TLE_KEY = /^(TLE|(TLE_?(LINE_?)?|LINE_?|L)(1|ONE)|FIRST_?LINE)$/;
const DEEPEST = 8;

/** Keys are compared in the OMM's spelling. */
function toKey(heading: string): string {
  return plainCharacters(heading)
    .trim()
    .toUpperCase()
    .replace(/[\s-]+/g, "_");
}

/** Lines are known by what they hold, whatever they are called. A whole OMM beside them has more digits, so it wins. */
function recordSets(fields: Fields, place: Place, reading: Reading, outerName?: string): ElementSet[] {
  const omm = "MEAN_MOTION" in fields ? ommSet(fields, place, reading) : undefined;
  if (omm && !("problem" in omm)) return [omm];
  const texts = Object.values(fields).filter((value) => typeof value === "string" && holdsTleLine(value));
  if (texts.length === 0) return omm ? [omm] : [];
  // Keys come in any order.
  const isSecond = (text: unknown): number => Number(`${text}`.trim().startsWith("2 "));
  const ordered = texts.length === 2 ? texts.sort((a, b) => isSecond(a) - isSecond(b)) : texts;
  const problem = theoryProblem(fields);
  return setsInTexts(ordered, place, reading, nameIn(fields) ?? outerName).map((set) =>
    problem ? { name: set.name, catalogNumber: set.catalogNumber, problem } : set,
  );
}

function setsInTexts(texts: readonly unknown[], place: Place, reading: Reading, name?: string): ElementSet[] {
  const lines = texts.flatMap((text) => `${text}`.split(/\r\n?|\n/)).map((text) => ({ text, place }));
  return findTles(lines, reading, name);
}

function nameIn(fields: Fields): string | undefined {
  for (const [key, value] of Object.entries(fields)) {
    if (typeof value === "string" && NAME_KEY.test(key) && value.trim() !== "")
      return value.trim().replace(/^0\s+/, "");
  }
  // N2YO keeps the name beside the lines, in an object of its own.
  return isObject(fields.INFO) ? nameIn(fieldsOf(fields.INFO)) : undefined;
}

function fieldsOf(record: Fields): Fields {
  if ("MEAN_MOTION" in record) return record;
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [toKey(key), value]));
}

/** Records may be in a list, inside an API's reply, or keyed by name. */
export function readJson(text: string, reading: Reading): ElementSet[] {
  const search = (value: unknown, place: Place, depth: number, name?: string): ElementSet[] => {
    if (depth > DEEPEST) return [];
    if (Array.isArray(value)) {
      if (value.every((item) => typeof item === "string"))
        return value.some(holdsTleLine) ? setsInTexts(value, place, reading, name) : [];
      const found = value.map((item, index) => search(item, { record: index + 1 }, depth + 1));
      if (found.every(({ length }) => length === 0)) return [];
      for (const [index, { length }] of found.entries())
        if (length === 0) reading.doubt("strayRecord", { record: index + 1 });
      return found.flat();
    }
    if (!isObject(value)) return [];
    const fields = fieldsOf(value);
    const own = recordSets(fields, place, reading, name);
    if (own.length > 0) return own;
    const inner = Object.entries(value).flatMap(([key, child]) => {
      const keyName = /^(TLES?|LINES|DATA|ELEMENTS|SATELLITES)$/i.test(key) ? name : key;
      return typeof child === "object" ? search(child, place, depth + 1, nameIn(fields) ?? keyName) : [];
    });
    return inner.length === 0 && "EPOCH" in value ? [ommSet(fields, place, reading)] : inner;
  };
  return search(parseJson(text), { record: 1 }, 0);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const jsonLines = text.split(/[\r\n]+/).map(parseOrUndefined);
    if (jsonLines.every(isObject)) return jsonLines;
    throw new RgtwError(`This is not valid JSON: ${(error as Error).message}.`, {
      remedy: "Download it again.",
    });
  }
}

export interface Header {
  /** How many lines, such as a title or Excel's `sep=;`, come before it. */
  readonly skipped: number;
  readonly delimiter: string;
}

/** The row of headings near the top of a table of elements, if the text is one. */
export function findHeader(start: string): Header | undefined {
  for (const [skipped, line] of start.split(/\r+\n?|\n/).entries()) {
    if (holdsTleLine(line)) return undefined;
    for (const delimiter of [",", ";", "\t", "|"]) {
      const keys = line.split(delimiter).map((cell) => toKey(cell.replaceAll('"', "")));
      const isOmm = keys.includes("MEAN_MOTION") && keys.includes("EPOCH");
      if (isOmm || (keys.length > 1 && keys.some((key) => TLE_KEY.test(key)))) return { skipped, delimiter };
    }
  }
  return undefined;
}

export function readCsv(text: string, { skipped, delimiter }: Header, reading: Reading): ElementSet[] {
  const body = text
    .split(/\r+\n?|\n/)
    .slice(skipped)
    .join("\n");
  const { data, errors } = Papa.parse<string[]>(body, { delimiter, newline: "\n" });
  const keys = (data[0] ?? []).map(toKey);
  const fail = (problem: string, row = 0): RgtwError =>
    new RgtwError(problem, { line: skipped + row + 1, remedy: "Download it again." });
  if (errors[0]) throw fail(`This is not valid CSV: ${errors[0].message}.`, errors[0].row);
  const twice = keys.find((key, index) => key !== "" && keys.indexOf(key) !== index);
  if (twice) throw fail(`The column ${twice} is given twice.`);
  const width = keys.findLastIndex(Boolean) + 1;

  return data.flatMap((cells, row) => {
    const place = { line: skipped + row + 1 };
    const filled = cells.findLastIndex((cell) => cell.trim() !== "") + 1;
    // Files that have been joined repeat their headings.
    if (filled === 0 || cells.every((cell, index) => cell === data[0]?.[index])) return [];
    const isRemark = filled === 1 && !holdsTleLine(cells[0] ?? "");
    // Spreadsheets pad rows with empty cells, but a row that is short or overfull has lost its columns.
    if (!isRemark && (cells.length < width || filled > keys.length))
      throw fail(`This row has ${cells.length} cells, not ${keys.length}.`, row);
    const fields = Object.fromEntries(keys.map((key, index) => [key, cells[index]]));
    const sets = isRemark ? [] : recordSets(fields, place, reading);
    if (sets.length === 0) reading.doubt("strayText", place);
    return sets;
  });
}
