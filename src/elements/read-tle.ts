import { quote, RgtwError } from "../support/errors.js";
import type { ElementSet } from "./element-set.js";
import { detailsAt, type Line, tleSet } from "./read-tle-columns.js";
import { type Place, plainCharacters, type Reading } from "./reading.js";

/**
 * How either line starts: its number and the satellite's, then the epoch or two angles. One that is too damaged to
 * match leaves its partner alone, which is an error, so no set is dropped in silence.
 */
const START =
  /(?<![\w.+-])(?:1\s{1,5}\w{1,9}\s.{0,12}?\d\d[ \d]{2}\d\.\d{4}|1 [A-Z\d]\d{4}[UCS]\b|2\s{1,5}\w{1,9}\s{1,4}\d{1,3}\.\d+\s{1,4}\d{1,3}\.\d)/;
/** What ends a line that is held in a cell, a string or a tag. */
const END = /["',;|<\\`\]]/;

/** Reads two- and three-line sets, wherever they stand in a text. A name may start with Space-Track's "0 ". */
export function readTles(source: string, reading: Reading): ElementSet[] {
  const lines = source.split(/\r\n?|\n/).map((text, index) => ({ text, place: { line: index + 1 } }));
  return findTles(lines, reading);
}

export function holdsTleLine(text: string): boolean {
  return text.length > 30 && START.test(plainCharacters(text));
}

/** The sets in these lines. `name` is for those that have no name line. */
export function findTles(lines: readonly Line[], reading: Reading, name?: string): ElementSet[] {
  const sets: ElementSet[] = [];
  let heading: Line | undefined;
  let first: Line | undefined;
  const passOver = (line: Line | undefined): void => line && reading.doubt("strayText", line.place);

  for (const piece of lines.flatMap(piecesOf)) {
    if (first) {
      if (piece.kind !== "2") throw missing(2, quote(piece.text), piece.place);
      const ownName = heading && nameIn(heading.text);
      if (!ownName) passOver(heading);
      sets.push(tleSet(ownName ?? name, [first, piece], reading));
      heading = first = undefined;
    } else if (piece.kind === "1") first = piece;
    else if (piece.kind === "2") throw missing(1, "line 2", piece.place);
    else {
      passOver(heading);
      heading = piece;
    }
  }
  if (first) throw missing(2, "the end", first.place);
  passOver(heading);
  return sets;
}

interface Piece extends Line {
  readonly kind: "1" | "2" | "text";
}

/** Most lines are one piece, but a row of a table or a line of code can hold a name and both lines of elements. */
function piecesOf({ text: source, place }: Line): Piece[] {
  let rest = plainCharacters(source).trim();
  if (rest === "" || rest.startsWith("#")) return [];
  if (/^[12] [^,;"]{67}$/.test(rest) && rest.search(START) === 0)
    return [{ kind: rest.startsWith("1") ? "1" : "2", text: rest, place }];
  const pieces: Piece[] = [];
  for (let start = rest.search(START); start >= 0; start = rest.search(START)) {
    const before = rest.slice(0, start).replace(/^[\s>"'([]+|(?<![\s,;|"'])[\s,;|"']+$/g, "");
    // A label, such as `line1 =`, is not a name.
    if (pieces.length === 0 && rest.charAt(start) === "1" && /^[^:=]*[\p{L}\d][^:=]*$/u.test(before))
      pieces.push({ kind: "text", text: before, place });
    const text = elementsAt(rest.slice(start));
    pieces.push({ kind: text.startsWith("1") ? "1" : "2", text, place });
    rest = rest.slice(start + text.length);
  }
  return pieces.length > 0 ? pieces : [{ kind: "text", text: rest, place }];
}

/** The line of elements with which `text` starts, without the closing quote, remark or second line that may follow. */
function elementsAt(text: string): string {
  if (/^.{68}\d(?![\w.])/.test(text) && !START.test(text.slice(1, 69))) return text.slice(0, 69);
  const ends = [text.search(END), text.slice(1).search(START) + 1].filter((end) => end > 0);
  return text.slice(0, Math.min(text.length, ...ends)).trimEnd();
}

/** The name in the text before a set, unless that is a sentence, a rule or a count. */
function nameIn(text: string): string | undefined {
  const assigned = /^\S+ ?[:=] ?(["'])(.*)\1[,;]?$/.exec(text)?.[2];
  const name = (assigned ?? text).replace(/^(> ?)+/, "").replace(/^0 +/, "");
  const isName = /\p{L}|^[\d-]*\d$/u.test(name) && !/(:|\S \S+ \S*\p{Ll}[.!?])$/u.test(name);
  return isName ? name : undefined;
}

function missing(digit: number, found: string, place: Place): RgtwError {
  return new RgtwError(`Expected line ${digit} of a TLE, but found ${found}.`, {
    ...detailsAt(place),
    remedy: "Restore the missing line, or take its partner out.",
  });
}
