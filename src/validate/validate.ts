import { quote } from "../support/errors.js";
import { isObject } from "../support/json.js";
import { Checker } from "./checker.js";
import type { Finding } from "./finding.js";
import { JsonReader } from "./text/json-reader.js";

/**
 * How `validateCzml` and `validateFile` read a document.
 *
 * @example
 * const options: ValidateOptions = { continuation: true };
 * validateCzml({ id: "sat", point: { pixelSize: 8 } }, options);
 */
export interface ValidateOptions {
  /**
   * Set this for a later part of a stream, which CesiumJS would be given with `process`. It then needs no document
   * packet, may be a lone packet, and is not blamed for lacking what another part could supply.
   *
   * @defaultValue false
   */
  readonly continuation?: boolean | undefined;
}

/**
 * Checks a CZML document, parsed or as JSON text: a string, UTF-8 bytes or what `exportCzml` returns.
 * It is valid if no finding is an error.
 * Text also gives lines, columns and duplicate keys.
 * Throws an `RgtwError` only if the document has more ids and references than can be remembered.
 *
 * @example
 * for (const { line, message, fix } of validateCzml(text)) console.log(line, message, fix);
 */
export function validateCzml(
  documentOrText: unknown,
  { continuation = false }: ValidateOptions = {},
): Finding[] {
  const checker = new Checker(continuation);
  const pieces = textOf(documentOrText);
  if (pieces) {
    const reader = new JsonReader(checker, continuation);
    for (const piece of pieces) reader.write(piece);
    return reader.end();
  }
  if (Array.isArray(documentOrText))
    for (const [index, packet] of documentOrText.entries()) checker.check(packet, index);
  else if (continuation && isObject(documentOrText)) checker.check(documentOrText, -1);
  else {
    checker.report({
      code: "not-an-array",
      message: `A CZML document is an array of packets, but this is ${quote(documentOrText)}.`,
    });
    return checker.finish(false);
  }
  return checker.finish(true);
}

function textOf(value: unknown): Iterable<string> | undefined {
  if (typeof value === "string") return [value];
  if (value instanceof Uint8Array) return [new TextDecoder().decode(value)];
  return isObject(value) && Symbol.iterator in value ? (value as Iterable<string>) : undefined;
}
