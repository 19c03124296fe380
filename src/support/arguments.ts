// Checks on library calls, for the slips that JavaScript lets through.
import { RgtwError } from "./errors.js";
import { closestWord } from "./suggest.js";

export function unknownKey(field: string, key: string, known: readonly string[]): RgtwError {
  const guess = closestWord(key, known);
  const remedy = guess ? `Did you mean ${guess}?` : `The keys here are ${known.join(", ")}.`;
  return new RgtwError("is not a known key.", { field, remedy });
}

/** A misspelt option would otherwise give its default without a word. */
export function requireKnownKeys<T extends object>(options: T, known: readonly (keyof T & string)[]): void {
  const unknown = Object.keys(options).find((key) => !known.includes(key as keyof T & string));
  if (unknown !== undefined) throw unknownKey(unknown, unknown, known);
}

export function requireString(value: unknown, field: "text" | "path"): asserts value is string {
  if (typeof value === "string") return;
  const remedy = field === "text" ? "Decode it, or call its toString()." : "Pass the file's path.";
  throw new RgtwError("is not a string.", { field, remedy });
}
