import { withDetails } from "../errors.js";
import { type Axis, DECIMAL, parseCoordinate } from "./coordinate.js";

/** Keys that hold text even when it looks like a number. */
const TEXT_KEYS = new Set(["name", "epoch", "ltan", "ltdn", "walker", "walkerStar", "targets", "stations"]);
const KEYWORD_KEYS = new Set(["model", "frame", "inclinationDeg"]);
const AXES: Readonly<Record<string, Axis>> = { latitudeDeg: "latitude", longitudeDeg: "longitude" };

/**
 * Gives a file's values the types the schema expects: numbers lose their quotes, keywords their capitals, and a
 * key with no value counts as absent. Anything doubtful is left for the schema to refuse.
 */
export function tidy(value: unknown, field = ""): unknown {
  if (Array.isArray(value)) return value.map((item, index) => tidy(item, `${field}[${index}]`));
  if (typeof value === "object" && value !== null) {
    const given = Object.entries(value).filter(([, item]) => item !== null);
    return Object.fromEntries(
      given.map(([name, item]) => [name, tidy(item, field ? `${field}.${name}` : name)]),
    );
  }
  const key = field.slice(field.lastIndexOf(".") + 1);
  if (TEXT_KEYS.has(key))
    return typeof value === "number" || typeof value === "string"
      ? `${value}`.trim().normalize("NFC")
      : value;
  if (typeof value !== "string") return value;

  const axis = Object.hasOwn(AXES, key) && AXES[key];
  if (axis) return withDetails({ field }, () => parseCoordinate(value, axis));
  const text = value.trim().replace(/^−/, "-");
  const bare = key.endsWith("Deg") ? text.replace(/ ?(°|deg)$/, "") : text;
  if (DECIMAL.test(bare)) return Number(bare);
  if (!KEYWORD_KEYS.has(key)) return value;
  return /^(sso|sun[- ]?synchronous)$/i.test(text) ? "sun-synchronous" : text.toLowerCase();
}
