/** Keys that hold text even when it looks like a number. */
const TEXT_KEYS = new Set(["name", "epoch", "ltan", "ltdn", "walker", "walkerStar", "targets", "stations"]);
const KEYWORD_KEYS = new Set(["model", "frame", "inclinationDeg"]);
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/**
 * Gives a file's values the types the schema expects: numbers lose their quotes, keywords their capitals, and a
 * key with no value counts as absent. Anything doubtful is left for the schema to refuse.
 */
export function tidy(value: unknown, key = ""): unknown {
  if (Array.isArray(value)) return value.map((item) => tidy(item));
  if (typeof value === "object" && value !== null) {
    const given = Object.entries(value).filter(([, item]) => item !== null);
    return Object.fromEntries(given.map(([name, item]) => [name, tidy(item, name)]));
  }
  if (TEXT_KEYS.has(key)) return typeof value === "number" ? String(value) : value;
  if (typeof value !== "string") return value;

  const text = value.trim().replace(/^−/, "-");
  if (NUMBER.test(text)) return Number(text);
  if (!KEYWORD_KEYS.has(key)) return value;
  return /^(sso|sun[- ]?synchronous)$/i.test(text) ? "sun-synchronous" : text.toLowerCase();
}
