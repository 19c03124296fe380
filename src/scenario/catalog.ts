import type { Satellite } from "../constellation/constellation.js";
import { formatInstant } from "../earth/time.js";
import { RgtwError } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import { lazyMap } from "../support/lazy.js";
import type { OutputFile, TextStream } from "../support/text-stream.js";
import type { Scenario } from "./scenario.js";

export interface CatalogOptions {
  /** The first satellite's catalogue number. The default is 90001. */
  readonly firstNumber?: number | undefined;
}

/** How a satellite is known in exported files. */
export interface CatalogEntry {
  readonly satellite: Satellite;
  /** Plain ASCII, at most 24 characters, and neither equal to another nor the start of one. */
  readonly name: string;
  readonly number: number;
  /** Shaped like an international designator, such as `2027-900A`. */
  readonly designator: string;
}

const FIRST_NUMBER = 90_001;
/**
 * No range is set aside for made-up objects. The permanent catalogue holds 100000 to 269999, so the default numbering
 * jumps to the analysts' range after it, where real objects are fewer.
 */
const OVERFLOW = { after: 99_999, resumes: 270_000 };
/** Z9999, the last in Alpha-5. */
export const LAST_TLE_NUMBER = 339_999;
const LAST_NUMBER = 999_999_999;
const PIECE_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ";
const PIECES_IN_LAUNCH = 24 + 24 ** 2 + 24 ** 3;

export function catalog(scenario: Scenario, { firstNumber }: CatalogOptions = {}): Iterable<CatalogEntry> {
  const { satellites, epoch } = scenario;
  const highest = LAST_NUMBER - satellites.length + 1;
  if (
    firstNumber !== undefined &&
    !(Number.isInteger(firstNumber) && firstNumber >= 1 && firstNumber <= highest)
  ) {
    const remedy = `Use a whole number from 1 to ${formatNumber(highest)}.`;
    throw new RgtwError("is out of range.", { field: "firstNumber", value: firstNumber, remedy });
  }
  const numberOf = (index: number): number => {
    const number = (firstNumber ?? FIRST_NUMBER) + index;
    const jumps = firstNumber === undefined && satellites.length <= MOST_WITH_JUMP && number > OVERFLOW.after;
    return jumps ? number - OVERFLOW.after - 1 + OVERFLOW.resumes : number;
  };
  const year = formatInstant(epoch).slice(0, 4);
  const nameOf = plainNamer(scenario);
  return lazyMap(satellites, (satellite, index) => ({
    satellite,
    name: nameOf(satellite),
    number: numberOf(index),
    designator: `${year}-${900 + Math.floor(index / PIECES_IN_LAUNCH)}${piece(index % PIECES_IN_LAUNCH)}`,
  }));
}

/** Says so if the default numbers outrun the five-digit ones that no published object has. */
export function catalogWarning(
  { satellites }: Scenario,
  { firstNumber }: CatalogOptions = {},
): string | undefined {
  if (firstNumber !== undefined || FIRST_NUMBER + satellites.length - 1 <= OVERFLOW.after) return undefined;
  const from = satellites.length <= MOST_WITH_JUMP ? OVERFLOW.resumes : OVERFLOW.after + 1;
  return `After ${OVERFLOW.after} the catalogue numbers go on from ${from}, which real objects also use. Keep these sets apart from a real catalogue, or export them with another \`firstNumber\`.`;
}

/** A file for each entry, with safe names that sort in satellite order. */
export function filesFor<Entry extends CatalogEntry>(
  entries: Iterable<Entry>,
  extension: string,
  write: (entry: Entry) => TextStream,
): OutputFile[] {
  const all = [...entries];
  const width = String(all.length).length;
  return all.map((entry, index) => ({
    name: `${String(index + 1).padStart(width, "0")}_${entry.name.replace(/[^\w-]+/g, "_")}.${extension}`,
    text: write(entry),
  }));
}

/** More than this would run past Z9999, so they are numbered straight on instead. */
const MOST_WITH_JUMP = OVERFLOW.after - FIRST_NUMBER + 1 + LAST_TLE_NUMBER - OVERFLOW.resumes + 1;

/** A, B, … Z, AA, AB, and so on. */
function piece(index: number): string {
  const { length } = PIECE_LETTERS;
  return (
    (index >= length ? piece(Math.floor(index / length) - 1) : "") + PIECE_LETTERS.charAt(index % length)
  );
}

function plainNamer({ constellations }: Scenario): (satellite: Satellite) => string {
  // GMAT takes the first name that starts with the one asked for, so all numbers have one width.
  const width = String(Math.max(...constellations.map(({ satellites }) => satellites.length))).length;
  const room = 24 - width - 1;
  const plain = constellations.map(
    ({ name }) =>
      plainText(name)
        .slice(0, room)
        .replace(/[ .-]+$/, "") || "SAT",
  );
  const clash = plain.some((a, i) =>
    plain.some((b, j) => i !== j && `${b}-`.toUpperCase().startsWith(`${a}-`.toUpperCase())),
  );
  const digits = String(constellations.length).length;
  const stems = plain.map((stem, index) =>
    clash ? `C${String(index + 1).padStart(digits, "0")}-${stem}`.slice(0, room) : stem,
  );
  return ({ constellation, number }) => `${stems[constellation - 1]}-${String(number).padStart(width, "0")}`;
}

/** What is safe in a TLE name line, a KVN value, a CSV cell and a file name alike. */
function plainText(name: string): string {
  return (
    name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .replace(/[^A-Za-z0-9()+.-]+/g, " ")
      .replace(/^[^A-Za-z0-9]+/, "")
      // A name that starts with "0 ", "1 " or "2 " would be taken for a line of a TLE.
      .replace(/^([012]) /, "$1-")
  );
}
