// What the readers of each format hand on, and the parts of reading that they share.
import type { Instant } from "../earth/time.js";
import { RgtwError } from "../support/errors.js";
import type { TableFrame } from "./ephemeris.js";

export interface Row {
  readonly line: number;
  readonly time: Instant;
  /** The position in metres, then the velocity in metres a second if the file has it. */
  readonly state: readonly number[];
}

/** Rows under one header, as the file has them. */
export interface Block {
  readonly line: number;
  readonly name?: string | undefined;
  readonly objectId?: string | undefined;
  readonly frame: TableFrame;
  readonly useableStart?: Instant | undefined;
  readonly useableStop?: Instant | undefined;
  readonly rows: readonly Row[];
}

/** A value in a header. */
export interface Field {
  readonly field: string;
  readonly value: string;
  readonly line: number;
}

export type Warn = (message: string, line?: number) => void;

const FRAMES: readonly (readonly [RegExp, TableFrame])[] = [
  [/^(ITRF\d*|TDR|GRC|FIXED|ECEF|ECF|EFG|WGS84)$/, "fixed"],
  [/^(ICRF\d?|GCRF\d?|INERTIAL)$/, "icrf"],
  [/^(EME2000|J2000)$/, "eme2000"],
  [/^(TOD|TRUEOFDATE)$/, "tod"],
  [/^(TEME|TEMEOFDATE)$/, "teme"],
];

export function frameNamed(given: Field): TableFrame {
  const name = given.value.toUpperCase().replace(/[-_ ]/g, "");
  const frame = FRAMES.find(([pattern]) => pattern.test(name))?.[1];
  if (frame) return frame;
  throw new RgtwError("is not a frame that rgtw reads.", {
    ...given,
    remedy: "Export it in ITRF (Fixed), ICRF, GCRF, EME2000 (J2000), TOD or TEME.",
  });
}

export function requireEarth(centre: Field): void {
  if (centre.value.toUpperCase() === "EARTH") return;
  const body = centre.value.toLowerCase().replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
  throw new RgtwError(`The ephemeris is centred on ${body}, and rgtw follows only satellites of the Earth.`, {
    line: centre.line,
    field: centre.field,
    remedy: "Export it with the Earth as its centre.",
  });
}

/** Fortran's `1.5D+03` is a number too. */
export function parseNumber(value: string, line: number): number {
  const plain = value.replace(/d/i, "e").replaceAll("−", "-");
  const number = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  if (Number.isFinite(number)) return number;
  throw new RgtwError("is not a number.", { line, value, remedy: "Write it as -1234.5 or -1.2345e3." });
}

/** The lines that are not blank, trimmed, each with its number. */
export function* linesOf(text: string): Iterable<[text: string, line: number]> {
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const trimmed = line.trim();
    if (trimmed) yield [trimmed, index + 1];
  }
}
