import { type Axis, DECIMAL, parseCoordinate } from "../input/coordinate.js";
import { withDetails } from "../support/errors.js";
import { parseLayers } from "./layers.js";

/** Keys that hold text even when it looks like a number. */
const TEXT_KEYS = new Set([
  "name",
  "epoch",
  "start",
  "file",
  "ltan",
  "ltdn",
  "walker",
  "walkerStar",
  "targets",
  "stations",
  "color",
  "gltf",
]);
const KEYWORD_KEYS = new Set(["model", "frame", "inclinationDeg", "lookSide", "direction"]);
const AXES: Readonly<Record<string, Axis>> = { latitudeDeg: "latitude", longitudeDeg: "longitude" };

/**
 * Gives a file's values the types the schema expects: numbers lose their quotes, keywords their capitals, and a
 * key with no value counts as absent. Anything doubtful is left for the schema to refuse.
 */
export function tidy(value: unknown, field = ""): unknown {
  // A file's contents stay as they are, and one fleet or pattern needs no list round it.
  if (/^fleets\[\d+\]\.texts$/.test(field)) return value;
  if (/^fleets$|\.select$/.test(field) && !Array.isArray(value)) return tidy([value], field);
  if (/^fleets\[\d+\]$/.test(field) && typeof value === "string") return tidy({ file: value }, field);
  if (/\.select\[\d+\]$/.test(field)) return value;
  if (Array.isArray(value)) return value.map((item, index) => tidy(item, `${field}[${index}]`));
  if (typeof value === "object" && value !== null) {
    // In YAML an unquoted #ff8800 is a comment, which must not pass for no colour.
    const given = Object.entries(value).filter(([name, item]) => item !== null || name === "color");
    return Object.fromEntries(
      given.map(([name, item]) => [name, tidy(item, field ? `${field}.${name}` : name)]),
    );
  }
  const key = field.slice(field.lastIndexOf(".") + 1);
  if (key === "color" && value === null) return "";
  if (field.startsWith("czml.layers.") && /^(true|yes|on|false|no|off)$/i.test(`${value}`))
    return /^(true|yes|on)$/i.test(`${value}`);
  if (field === "areas" && typeof value === "string") return [value];
  if (field === "czml.layers" && typeof value === "string") return parseLayers(value);
  if (TEXT_KEYS.has(key))
    return typeof value === "number" || typeof value === "string"
      ? `${value}`.trim().normalize("NFC")
      : value;
  if (typeof value !== "string") return value;

  const axis = Object.hasOwn(AXES, key) && AXES[key];
  if (axis) return withDetails({ field }, () => parseCoordinate(value, axis));
  const text = value.trim().replace(/^−/, "-");
  const bare = /Deg(\[\d+\])?$/.test(key) ? text.replace(/ ?(°|deg)$/, "") : text;
  if (DECIMAL.test(bare)) return Number(bare);
  if (!KEYWORD_KEYS.has(key)) return value;
  return /^(sso|sun[- ]?synchronous)$/i.test(text) ? "sun-synchronous" : text.toLowerCase();
}
