import { round } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";

export type Axis = "latitude" | "longitude";

const AXES = {
  latitude: { positive: "N", negative: "S", min: -90, max: 90 },
  longitude: { positive: "E", negative: "W", min: -180, max: 360 },
} as const;

const EAST_ASIAN_SIDES: Readonly<Record<string, string>> = {
  北: "N",
  南: "S",
  東: "E",
  东: "E",
  西: "W",
  북: "N",
  남: "S",
  동: "E",
  서: "W",
};

export const DECIMAL: RegExp = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const PART = String.raw`(\d+(?:\.\d+)?)`;
const SEXAGESIMAL = new RegExp(
  `^([NSEW])? ?([-+])? ?${PART}(?:(?: ?[°:] ?| )${PART}(?:(?: ?[':] ?| )${PART}(?: ?")?|(?: ?')?)|(?: ?°)?) ?([NSEW])?$`,
);

/** Reads degrees as people write them: `37.5`, `37,5`, `37.5 N`, `37°33'59.4"N`, `37-33-59N`, `373359N` and the like. */
export function parseCoordinate(value: string, axis: Axis): number {
  const fail = (problem: string, remedy: string): RgtwError => new RgtwError(problem, { value, remedy });
  const { positive, negative, min, max } = AXES[axis];
  const usage = `Write it as 37.5, 37.5 ${positive} or 37°30'00"${positive}.`;
  const text = value.length > 60 ? "" : separateParts(normalise(value), axis);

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
  const swapped = axis === "latitude" ? " Are latitude and longitude swapped?" : "";
  const hint = Math.abs(degrees) <= 360 ? swapped : " Is the file in projected coordinates?";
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
      .replace(/^[北南東东西북남동서][緯纬経經经위경]/, ([side = ""]) => EAST_ASIAN_SIDES[side] ?? side)
      .replace(/分|분|MIN(?:UTES?|S)?\.?/, "'")
      .replace(/秒|초|SEC(?:ONDS?)?\.?/, '"')
      // After minutes marked with M, an S marks the seconds and is not south.
      .replace(/(\d) ?M ?([\d.]+) ?S/, "$1'$2\"")
      .replace(/(\d) ?M/, "$1'")
      .replace(/[º˚度도*]|DEG(?:REES?|\.)?|D/g, "°")
  );
}

/** Rewrites the spellings that have no usual mark between degrees, minutes and seconds. */
function separateParts(text: string, axis: Axis): string {
  // Aviation runs the digits together, with two for degrees of latitude and three for longitude.
  const packed = new RegExp(
    `^(?=.*[NSEW])([NSEW]? ?\\d{${axis === "latitude" ? 2 : 3}})(\\d\\d)(\\d\\d)?(?=(\\.\\d+)? ?[NSEW]?$)`,
  );
  if (DECIMAL.test(text)) return text;
  return text
    .replace(packed, (_, degrees, minutes, seconds) => [degrees, minutes, seconds].filter(Boolean).join(":"))
    .replace(/(?<=\d)[-_](?=\d)/g, ":")
    .replace(/^([NSEW]? ?-?\d+)\.(\d\d)\.(\d\d)(?!\d)/, "$1:$2:$3")
    .replace(/^(\d+)°? ?([NSEW]) ?(\d.*)/, "$2$1:$3");
}
