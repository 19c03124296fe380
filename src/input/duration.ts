import { DAY } from "../earth/constants.js";
import { RgtwError } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";

const REMEDY = 'Write it as 90m, 12h, 3d, "1d 6h", "2 cycles" or PT12H.';
const AMOUNT = String.raw`(\d+(?:\.\d+)?|\.\d+)`;
const TERM = new RegExp(`${AMOUNT} ?([a-z]+)(?:,? and |,? ?)`, "gy");
const ISO = new RegExp(
  `^p(?:${AMOUNT}w)?(?:${AMOUNT}d)?(?:t(?:${AMOUNT}h)?(?:${AMOUNT}m)?(?:${AMOUNT}s)?)?$`,
);
const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(w|wks?|weeks?)$/, 7 * DAY],
  [/^(d|days?)$/, DAY],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(s|secs?|seconds?)$/, 1],
];

/** Reads a length of time as seconds. `cycle` is the repeat period that "2 cycles" counts in, if there is one. */
export function parseDuration(value: string | number, cycle?: number): number {
  const fail = (problem: string, remedy = REMEDY): RgtwError => new RgtwError(problem, { value, remedy });
  const text = String(value)
    .trim()
    .toLowerCase()
    .replace(/\s+/g, " ")
    // A comma before three digits might group thousands, so it is left to fail.
    .replace(/(\d),(\d\d?)(?=\D|$)/, "$1.$2")
    .replace(/(?<![.\d])(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/, "$1h $2m $3s")
    .replace(/(\d)-(?=[a-z])/, "$1 ");
  if (text.length > 100) throw fail("is not a duration.");
  if (/\d ?(y|yrs?|years?|mo|months?)$|^p[^t]*[ym]/.test(text) || /^\s*\d+ ?M\s*$/.test(`${value}`)) {
    throw fail(
      "counts years or months, whose lengths vary.",
      "Give it in days, such as 365d; minutes are a small m.",
    );
  }

  const unitSeconds = (unit: string): number => {
    if (!/^cycles?$/.test(unit)) return UNITS.find(([names]) => names.test(unit))?.[1] ?? NaN;
    if (cycle === undefined)
      throw fail("counts cycles, but no constellation here repeats.", "Give it in days or hours.");
    return cycle;
  };
  const sumTerms = (): number => {
    const terms = [...text.matchAll(TERM)];
    if (text === "" || terms.map(([term]) => term).join("") !== text) return NaN;
    if (new Set(terms.map(([, , unit = ""]) => unitSeconds(unit))).size < terms.length) return NaN;
    return terms.reduce((sum, [, amount, unit = ""]) => sum + Number(amount) * unitSeconds(unit), 0);
  };
  const iso = ISO.exec(text)?.slice(1);
  const isoSeconds = iso && UNITS.reduce((sum, [, unit], index) => sum + Number(iso[index] ?? 0) * unit, 0);
  const seconds = isoSeconds ?? (/^-?[\d.]+(e[-+]?\d+)?$/.test(text) ? Number(text) : sumTerms());

  if (Number.isNaN(seconds)) throw fail("is not a duration.");
  if (seconds < 1 || seconds > LIMITS.durationDays * DAY) {
    throw fail("is out of range.", "Use a duration from 1 second to 100 years.");
  }
  return seconds;
}
