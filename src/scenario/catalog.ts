import type { Satellite } from "../constellation/constellation.js";
import { formatInstant } from "../earth/time.js";
import type { RealSatellite } from "../fleet/fleet.js";
import { RgtwError } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import type { OutputFile, TextStream } from "../support/text-stream.js";
import type { Scenario } from "./scenario.js";

export interface CatalogOptions {
  /** The first satellite's catalogue number. The default is 90001. */
  readonly firstNumber?: number | undefined;
}

/** How a satellite is known in exported files. */
export interface CatalogEntry<Kind = Satellite> {
  readonly satellite: Kind;
  /**
   * Plain ASCII. A designed satellite's has at most 24 characters, and is neither equal to another nor the start of one.
   * A real satellite's is its own, which others may share, as pieces of debris do.
   */
  readonly name: string;
  /** A real satellite's own, if it has one. A made-up number is never that of a real satellite of the scenario. */
  readonly number: number;
  /** Shaped like an international designator, such as `2027-900A`. A real satellite with none has its number, or `UNKNOWN`. */
  readonly designator: string;
}

export type MemberEntry = CatalogEntry<Satellite | RealSatellite>;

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

/** The designed satellites. */
export function catalog(scenario: Scenario, options: CatalogOptions = {}): Iterable<CatalogEntry> {
  const numbers = madeUpNumbers(scenario, options);
  const year = formatInstant(scenario.epoch).slice(0, 4);
  const real = realSatellitesOf(scenario);
  const taken = new Set(real.map(({ designator }) => designator));
  const nameOf = plainNamer(scenario, real);
  const designatorOf = (index: number): string =>
    `${year}-${900 + Math.floor(index / PIECES_IN_LAUNCH)}${piece(index % PIECES_IN_LAUNCH)}`;
  return {
    *[Symbol.iterator]() {
      const [nextNumber, nextDesignator] = [numbers(), counter(designatorOf, taken)];
      for (const satellite of scenario.satellites)
        yield { satellite, name: nameOf(satellite), number: nextNumber(), designator: nextDesignator() };
    },
  };
}

/** The real satellites. Those with no number are numbered on from the designed ones. */
export function realCatalog(scenario: Scenario, options: CatalogOptions = {}): CatalogEntry<RealSatellite>[] {
  const nextNumber = madeUpNumbers(scenario, options)();
  for (const _ of scenario.satellites) nextNumber();
  return realSatellitesOf(scenario).map((satellite) => {
    const number = satellite.catalogNumber ?? nextNumber();
    return {
      satellite,
      name: asciiText(satellite.name) || `${number}`,
      number,
      designator: asciiText(satellite.designator ?? "") || `${satellite.catalogNumber ?? "UNKNOWN"}`,
    };
  });
}

/** Every satellite, designed and then real. */
export function fullCatalog(scenario: Scenario, options: CatalogOptions = {}): MemberEntry[] {
  return [...catalog(scenario, options), ...realCatalog(scenario, options)];
}

function realSatellitesOf({ fleets }: Scenario): RealSatellite[] {
  return fleets.flatMap(({ satellites }) => satellites);
}

/** Gives the values of a series one after another, without those that are `taken`. */
function counter<Value>(valueAt: (index: number) => Value, taken: ReadonlySet<unknown>): () => Value {
  let index = 0;
  return () => {
    let value = valueAt(index++);
    while (taken.has(value)) value = valueAt(index++);
    return value;
  };
}

/** Each call of the result starts the count afresh. */
function madeUpNumbers(scenario: Scenario, { firstNumber }: CatalogOptions): () => () => number {
  const { length } = scenario.satellites;
  const real = realSatellitesOf(scenario);
  const highest = LAST_NUMBER - length - real.length + 1;
  if (
    firstNumber !== undefined &&
    !(Number.isInteger(firstNumber) && firstNumber >= 1 && firstNumber <= highest)
  ) {
    const remedy = `Use a whole number from 1 to ${formatNumber(highest)}.`;
    throw new RgtwError("is out of range.", { field: "firstNumber", value: firstNumber, remedy });
  }
  const numberOf = (index: number): number => {
    const number = (firstNumber ?? FIRST_NUMBER) + index;
    const jumps = firstNumber === undefined && length <= MOST_WITH_JUMP && number > OVERFLOW.after;
    return jumps ? number - OVERFLOW.after - 1 + OVERFLOW.resumes : number;
  };
  const taken = new Set(real.map(({ catalogNumber }) => catalogNumber));
  return () => counter(numberOf, taken);
}

/** The last designed satellite's number, or 0 if there is none. */
export function lastDesignedNumber(scenario: Scenario, options: CatalogOptions = {}): number {
  const nextNumber = madeUpNumbers(scenario, options)();
  return scenario.satellites.reduce(nextNumber, 0);
}

/** Says so if the default numbers outrun the five-digit ones that no published object has. */
export function catalogWarning(scenario: Scenario, { firstNumber }: CatalogOptions = {}): string | undefined {
  if (firstNumber !== undefined || lastDesignedNumber(scenario) <= OVERFLOW.after) return undefined;
  const from = scenario.satellites.length <= MOST_WITH_JUMP ? OVERFLOW.resumes : OVERFLOW.after + 1;
  return `After ${OVERFLOW.after} the catalogue numbers go on from ${from}, which real objects also use. Keep these sets apart from a real catalogue, or export them with another \`firstNumber\`.`;
}

/** A file for each entry, with safe names that sort in satellite order. */
export function filesFor<Entry extends Pick<CatalogEntry, "name">>(
  entries: Iterable<Entry>,
  extension: string,
  write: (entry: Entry) => TextStream,
): OutputFile[] {
  const all = [...entries];
  const width = String(all.length).length;
  return all.map((entry, index) => ({
    name: `${String(index + 1).padStart(width, "0")}_${entry.name.replace(/[^\w-]+/g, "_").slice(0, 64)}.${extension}`,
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

function plainNamer(
  { constellations }: Scenario,
  real: readonly RealSatellite[],
): (satellite: Satellite) => string {
  // GMAT takes the first name that starts with the one asked for, so all numbers have one width.
  const width = String(Math.max(...constellations.map(({ satellites }) => satellites.length))).length;
  const room = 24 - width - 1;
  const plain = constellations.map(
    ({ name }) =>
      plainText(name)
        .slice(0, room)
        .replace(/[ .-]+$/, "") || "SAT",
  );
  const starts = (name: string, stem: string): boolean =>
    name.toUpperCase().startsWith(`${stem}-`.toUpperCase());
  const clash = plain.some(
    (a, i) => plain.some((b, j) => i !== j && starts(`${b}-`, a)) || real.some(({ name }) => starts(name, a)),
  );
  const digits = String(constellations.length).length;
  const stems = plain.map((stem, index) =>
    clash ? `C${String(index + 1).padStart(digits, "0")}-${stem}`.slice(0, room) : stem,
  );
  return ({ constellation, number }) => `${stems[constellation - 1]}-${String(number).padStart(width, "0")}`;
}

/** Printable ASCII on one line, as a KVN value must be. */
function asciiText(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^!-~]+/g, " ")
    .trim();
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
