// From two lines that look like a TLE to two that satellite.js, which checks nothing, reads rightly.

import { type ErrorDetails, quote, RgtwError } from "../support/errors.js";
import { type ElementSet, ephemerisTypeProblem } from "./element-set.js";
import { describePlace, type Place, type Reading } from "./reading.js";
import { ALPHA_5, checksum } from "./tle-line.js";

export interface Line {
  readonly text: string;
  readonly place: Place;
}

const DECIMAL = /^ *[-+]?\d*\.\d+ *$/;
/** What SGP4 needs: the line, the first and last columns, and the form. */
const FIELDS: readonly (readonly [string, 0 | 1, number, number, RegExp])[] = [
  ["epoch", 0, 19, 32, /^[ \d]\d[ 0-3][ \d]\d\.\d+ *$/],
  ["B*", 0, 54, 61, /^[-+ 0]\d{5}[-+]\d$/],
  ["inclination", 1, 9, 16, DECIMAL],
  ["node", 1, 18, 25, DECIMAL],
  ["eccentricity", 1, 27, 33, /^ *\d+$/],
  ["argument of perigee", 1, 35, 42, DECIMAL],
  ["mean anomaly", 1, 44, 51, DECIMAL],
  ["mean motion", 1, 53, 63, DECIMAL],
];
/** Every point and gap in its column, up to the last that SGP4 reads. Without a checksum, nothing else shows damage. */
const IN_COLUMNS =
  /^(1 .{6} .{8} .{5}\.\d{8} .\.\d{8} .{8} .{8} .|2 .{5}( .{3}\.\d{4}){2} .{7}( .{3}\.\d{4}){2} ..\.\d{8}).{0,6}$/;
const REMEDY = "Copy it again, and keep its spaces as they are.";

export function tleSet(name: string | undefined, lines: readonly [Line, Line], reading: Reading): ElementSet {
  // Where a run of spaces survives, a short line has lost something else, perhaps a 0 that the checksum would miss.
  const isCollapsed = lines.every(({ text }) => !text.includes("  "));
  const laidOut = (line: Line): Line => inColumns(line, isCollapsed);
  const [first, second] = [laidOut(lines[0]), laidOut(lines[1])];
  refuseLoneShortLine(first, second, reading);
  const tle = [mendExponents(withChecksum(first, reading)), withChecksum(second, reading)] as const;
  const [number = "", other] = tle.map((text) => text.slice(2, 7).replaceAll(" ", "0"));
  if (number !== other) {
    const details = { ...detailsAt(lines[1].place, "catalogue number"), value: other, remedy: REMEDY };
    throw new RgtwError(`differs from ${quote(number)} on the line before.`, details);
  }
  const isNumber = /^[\dA-HJ-NP-Z]\d{4}$/.test(number);
  const catalogNumber = isNumber ? ALPHA_5.indexOf(number.charAt(0)) * 1e4 + Number(number.slice(1)) : null;
  const identity = { name: name ?? `${catalogNumber ?? number}`, catalogNumber };

  const problem = ephemerisTypeProblem(tle[0].charAt(62));
  if (problem) return { ...identity, problem };
  for (const [field, which, from, to, form] of FIELDS) {
    const value = tle[which].slice(from - 1, to);
    if (form.test(value)) continue;
    const where = describePlace(lines[which].place);
    return { ...identity, problem: `The ${field} in ${where}, ${quote(value)}, is not a number.` };
  }
  return { ...identity, tle };
}

export function detailsAt(place: Place, field?: string): ErrorDetails {
  if ("line" in place) return { line: place.line, field };
  return { field: describePlace(place) + (field ? `, ${field}` : "") };
}

function inColumns({ text: given, place }: Line, isCollapsed: boolean): Line {
  const isLaidOut = (line: string): boolean => line.length === 69 || IN_COLUMNS.test(line);
  const text = isLaidOut(given) || !isCollapsed ? given : respaced(given);
  if (text !== undefined && isLaidOut(text)) return { text, place };
  throw wrongLength({ text: given, place }, REMEDY);
}

/** A tool that writes no checksums leaves out both. One line short is more likely to have lost a digit. */
function refuseLoneShortLine(first: Line, second: Line, reading: Reading): void {
  const short = [first, second].filter(({ text }) => text.length < 69);
  if (short[0] && short.length === 1 && !reading.ignoreChecksums)
    throw wrongLength(short[0], "Copy it again. If it lacks only its checksum, use `ignoreChecksums`.");
}

function wrongLength({ text, place }: Line, remedy: string): RgtwError {
  const problem = `A TLE line has 69 characters, but this has ${text.length}.`;
  return new RgtwError(problem, { ...detailsAt(place), remedy });
}

/** The line with all 69 columns and a true checksum. */
function withChecksum({ text, place }: Line, reading: Reading): string {
  const body = text.slice(0, 68).padEnd(68);
  const [written, sum] = [text[68], `${checksum(body)}`];
  if (written === sum) return text;
  if (written !== undefined && !(reading.ignoreChecksums && IN_COLUMNS.test(text))) {
    const remedy = reading.ignoreChecksums
      ? `Its columns are out of place too. ${REMEDY}`
      : "Copy it again. If it was edited on purpose, or its maker writes no true checksums, use `ignoreChecksums`.";
    throw new RgtwError(`should be ${sum}.`, { ...detailsAt(place, "checksum"), value: written, remedy });
  }
  reading.doubt(written === undefined ? "noChecksum" : "wrongChecksum", place);
  return body + sum;
}

const ANGLE = /(\d{1,3}\.\d{4}) /.source;
const EXPONENTIAL = /([-+]?\d{5}[-+ ]\d) /.source;
/** Each line's fields when single spaces part them, and their widths. A negative width is set to the left. */
const COLLAPSED: readonly (readonly [RegExp, readonly number[]])[] = [
  [
    new RegExp(
      `^(1) (\\w{1,5})([A-Z]) (?:(\\w{6,8}) )?(\\d{5}\\.\\d{8}) ([-+0]?\\.\\d{8}) ${EXPONENTIAL}${EXPONENTIAL}(\\d) (\\d{2,5})$`,
    ),
    [-2, 5, -2, -8, 15, 11, 9, 9, 2, 6],
  ],
  [
    new RegExp(`^(2) (\\w{1,5}) ${ANGLE}${ANGLE}(\\d{7}) ${ANGLE}${ANGLE}(\\d\\d?\\.\\d{8}) ?(\\d{2,6})$`),
    [-2, 5, 9, 9, 8, 9, 9, 12, 6],
  ],
];

/** Puts back the spaces that a web page or an email has run together. They count for nothing in the checksum. */
function respaced(text: string): string | undefined {
  const collapsed = text.replace(/\s+/g, " ");
  for (const [form, widths] of COLLAPSED) {
    const fields = form.exec(collapsed)?.slice(1);
    if (!fields) continue;
    const padded = widths.map((width, index) =>
      width < 0 ? (fields[index] ?? "").padEnd(-width) : (fields[index] ?? "").padStart(width),
    );
    return padded.join("");
  }
  return undefined;
}

/** Line 1 with its second derivative and B* in the one form that satellite.js does not read as NaN. */
function mendExponents(line: string): string {
  const mended = `${line.slice(0, 44)}${exponential(line.slice(44, 52))}${line[52]}${exponential(line.slice(53, 61))}${line.slice(61)}`;
  return mended === line ? line : mended.slice(0, 68) + checksum(mended);
}

function exponential(field: string): string {
  if (/^[-+ ]\d{5}[-+]\d$/.test(field)) return field;
  // Below 1e-9 some writers give the sign's column to a second digit of the exponent.
  const [, digits, power] = /^(\d{5})-([1-9]\d)$/.exec(field) ?? [];
  if (digits) return ` ${`${Math.round(Number(digits) / 10 ** (Number(power) - 9))}`.padStart(5, "0")}-9`;
  // The format comes from Fortran, which reads a blank as a zero or a plus.
  const [, sign, mantissa, exponentSign, exponent] = /^([-+ 0])([ \d]{5})([-+ 0])([ \d])$/.exec(field) ?? [];
  if (!mantissa || !/^ *\d*$/.test(mantissa)) return field;
  return `${sign}${mantissa.replaceAll(" ", "0")}${exponentSign === "-" ? "-" : "+"}${exponent?.trim() || 0}`;
}
