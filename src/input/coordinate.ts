import { round } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";

export type Axis = "latitude" | "longitude";

const AXES = {
  latitude: { positive: "N", negative: "S", min: -90, max: 90 },
  longitude: { positive: "E", negative: "W", min: -180, max: 360 },
} as const;

export const DECIMAL: RegExp = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const PART = String.raw`(\d+(?:\.\d+)?)`;
const SEXAGESIMAL = new RegExp(
  `^([NSEW])? ?([-+])? ?${PART}(?:(?: ?[°:] ?| )${PART}(?:(?: ?[':] ?| )${PART}(?: ?")?|(?: ?')?)|(?: ?°)?) ?([NSEW])?$`,
);

/** Reads degrees as people write them: `37.5`, `37,5`, `37.5 N`, `37°33'59.4"N`, `37:33:59.4` or `37d33m59.4s`. */
export function parseCoordinate(value: string, axis: Axis): number {
  const fail = (problem: string, remedy: string): RgtwError => new RgtwError(problem, { value, remedy });
  const { positive, negative, min, max } = AXES[axis];
  const usage = `Write it as 37.5, 37.5 ${positive} or 37°30'00"${positive}.`;
  const text = value.length > 60 ? "" : normalise(value);

  let degrees = Number(text);
  if (!DECIMAL.test(text)) {
    const [, before, sign, whole, minutes, seconds, after] = SEXAGESIMAL.exec(text) ?? [];
    const parts = [whole, minutes, seconds].filter((part) => part !== undefined);
    const isSound = parts.every(
      (part, at) => (at === 0 || Number(part) < 60) && (at === parts.length - 1 || !part.includes(".")),
    );
    if (whole === undefined || !isSound) throw fail(`is not a ${axis}.`, usage);
    const side = before ?? after;
    if (side && side !== positive && side !== negative)
      throw fail(`is not a ${axis}.`, "Check that the columns are not swapped.");
    if ((before && after) || (side && sign === "-") || (side === negative && sign)) {
      throw fail("gives its direction twice.", "Keep either the sign or one letter.");
    }
    const size = round(
      parts.reduce((sum, part, at) => sum + Number(part) / 60 ** at, 0),
      11,
    );
    degrees = sign === "-" || side === negative ? -size : size;
  }
  if (degrees >= min && degrees <= max) return degrees + 0;
  const hint = axis === "latitude" && Math.abs(degrees) <= 360 ? " Are latitude and longitude swapped?" : "";
  throw fail("is out of range.", `Use degrees from ${min} to ${max}.${hint}`);
}

function normalise(value: string): string {
  return (
    value
      .trim()
      .replace(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize("NFKC"))
      .toUpperCase()
      .replace(/\s+/g, " ")
      .replace(/[−–—‐‑]/g, "-")
      .replace(/(\d),(\d)/, "$1.$2")
      .replace(/\b(N|S)(?:ORTH|OUTH)\b|\b(E|W)(?:AST|EST)\b/, "$1$2")
      .replace(/[′’‘´`]/g, "'")
      .replace(/[″”“]|''/g, '"')
      // After minutes marked with M, an S marks the seconds and is not south.
      .replace(/(\d) ?M ?([\d.]+) ?S/, "$1'$2\"")
      .replace(/(\d) ?M/, "$1'")
      .replace(/[º˚]|DEG(?:REES?)?|D/g, "°")
  );
}
