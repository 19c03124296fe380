import { quote, RgtwError } from "../support/errors.js";
import type { ElementSet } from "./element-set.js";
import { ALPHA_5, checksum } from "./tle.js";

const DECIMAL = /^ *[-+]?\d*\.\d+ *$/;
/** What SGP4 needs: the line, the first and last columns, and the form. satellite.js checks none of it. */
const FIELDS: readonly (readonly [string, 0 | 1, number, number, RegExp])[] = [
  ["epoch", 0, 19, 32, /^[ \d]\d[ 0-3][ \d]\d\.\d+ *$/],
  ["B*", 0, 54, 61, /^[-+ 0]\d{5}[-+ ]\d$/],
  ["inclination", 1, 9, 16, DECIMAL],
  ["node", 1, 18, 25, DECIMAL],
  ["eccentricity", 1, 27, 33, /^ *\d+$/],
  ["argument of perigee", 1, 35, 42, DECIMAL],
  ["mean anomaly", 1, 44, 51, DECIMAL],
  ["mean motion", 1, 53, 63, DECIMAL],
];
const REMEDY = "Download it again, and keep its spaces as they are.";

interface Line {
  readonly text: string;
  readonly line: number;
}

/** Reads two- and three-line sets. A name may start with Space-Track's "0 ". */
export function readTles(source: string): ElementSet[] {
  const lines = source
    .split(/\r\n?|\n/)
    .map((text, index) => ({ text: text.trim(), line: index + 1 }))
    .filter(({ text }) => text !== "" && !text.startsWith("#"));
  const isElements = (line: Line | undefined, digit: string): line is Line =>
    line !== undefined && line.text.length > 30 && line.text.startsWith(`${digit} `);

  const sets: ElementSet[] = [];
  for (let at = 0; at < lines.length; at += 2) {
    const name = isElements(lines[at], "1") || isElements(lines[at], "2") ? undefined : lines[at++];
    const [first, second] = [lines[at], lines[at + 1]];
    if (!isElements(first, "1")) throw missing(1, first, lines.at(-1));
    if (!isElements(second, "2")) throw missing(2, second, first);
    sets.push(toSet(name?.text.replace(/^0 +/, ""), [first, second]));
  }
  return sets;
}

function missing(digit: number, found: Line | undefined, last: Line | undefined): RgtwError {
  return new RgtwError(
    `Expected line ${digit} of a TLE, but found ${found ? quote(found.text) : "the end"}.`,
    {
      line: (found ?? last)?.line,
      remedy: "Give TLEs, or OMM as JSON, CSV, XML or KVN.",
    },
  );
}

function toSet(name: string | undefined, lines: readonly [Line, Line]): ElementSet {
  for (const { text, line } of lines) {
    if (text.length !== 69) {
      throw new RgtwError(`A TLE line has 69 characters, but this has ${text.length}.`, {
        line,
        remedy: REMEDY,
      });
    }
    if (text[68] !== `${checksum(text)}`) {
      const details = { line, field: "checksum", value: text[68], remedy: REMEDY };
      throw new RgtwError(`should be ${checksum(text)}, so the line has been changed.`, details);
    }
  }
  const [number = "", other] = lines.map(({ text }) => text.slice(2, 7).replaceAll(" ", "0"));
  if (number !== other) {
    const details = { line: lines[1].line, field: "catalogue number", value: other, remedy: REMEDY };
    throw new RgtwError(`differs from ${quote(number)} on the line before.`, details);
  }
  const isNumber = /^[\dA-HJ-NP-Z]\d{4}$/.test(number);
  const catalogNumber = isNumber ? ALPHA_5.indexOf(number.charAt(0)) * 1e4 + Number(number.slice(1)) : null;
  const identity = { name: name ?? `${catalogNumber ?? number}`, catalogNumber };

  for (const [field, which, from, to, form] of FIELDS) {
    const { text, line } = lines[which];
    const value = text.slice(from - 1, to);
    if (!form.test(value))
      return { ...identity, problem: `The ${field} on line ${line}, ${quote(value)}, is not a number.` };
  }
  return { ...identity, tle: [lines[0].text, lines[1].text] };
}
