import { createReadStream } from "node:fs";
import { StringDecoder } from "node:string_decoder";
import { withDetails } from "../support/errors.js";
import { Checker } from "../validate/checker.js";
import type { Finding } from "../validate/finding.js";
import { JsonReader } from "../validate/text/json-reader.js";
import type { ValidateOptions } from "../validate/validate.js";
import { withFile } from "./file-errors.js";
import { noteInput } from "./own-input.js";
import { nameOf } from "./read.js";

/** How `validateFile` reads a document. */
export interface ValidateFileOptions extends ValidateOptions {
  /** A folder with a copy of the official czml-writer schema, to run as well. */
  readonly schema?: string | undefined;
  /** Called with the number of bytes read so far. */
  readonly onBytes?: ((bytes: number) => void) | undefined;
}

/**
 * Checks a CZML file of any size as it is read. Takes a path, `-` for standard input, or a stream.
 * Throws an `RgtwError` only if the file cannot be read, or has more ids and references than can be remembered.
 *
 * @example
 * const findings = await validateFile("orbits.czml");
 * const isValid = findings.every(({ severity }) => severity !== "error");
 */
export async function validateFile(
  source: string | AsyncIterable<Uint8Array | string>,
  options: ValidateFileOptions = {},
): Promise<Finding[]> {
  const { continuation = false, schema, onBytes } = options;
  const official =
    schema === undefined
      ? undefined
      : await (await import("./official-schema.js")).loadOfficialSchema(schema);
  const checker = new Checker(continuation, official);
  const reader = new JsonReader(checker, continuation);
  const file = typeof source === "string" ? nameOf(source) : "the stream";
  const write = (text: string): void => withDetails({ file }, () => reader.write(text));

  let decode: Decode | undefined;
  let head = Buffer.alloc(0);
  const begin = (): Decode => {
    const encoding = encodingOf(head);
    const hasMark = encoding.startsWith("UTF-16") && (head[0] ?? 0) >= 0xfe;
    if (encoding !== "UTF-8")
      checker.report(
        { code: hasMark ? "utf-16" : "encoding", message: `The file is in ${encoding}.` },
        { line: 1, column: 1 },
      );
    const decoder = decoderFor(encoding);
    write(decoder(head));
    return decoder;
  };
  if (typeof source === "string") noteInput(source);
  await withFile(file, "read", async () => {
    let total = 0;
    for await (const chunk of source === "-"
      ? process.stdin
      : typeof source === "string"
        ? createReadStream(source)
        : source) {
      const bytes: Uint8Array = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
      if (decode) write(decode(bytes));
      else {
        head = Buffer.concat([head, bytes]);
        if (head.length >= 4) decode = begin();
      }
      if (reader.stopped) break;
      total += bytes.length;
      onBytes?.(total);
    }
  });
  decode ??= begin();
  write(decode());
  return withDetails({ file }, () => reader.end());
}

type Encoding = "UTF-8" | "UTF-16LE" | "UTF-16BE" | "UTF-32";
/** Without bytes, gives whatever is left over. */
type Decode = (bytes?: Uint8Array) => string;

/** By the byte-order mark or, without one, by the zero bytes around the ASCII character that JSON starts with. */
function encodingOf(head: Buffer): Encoding {
  const hex = head.toString("hex", 0, 4);
  if (hex === "fffe0000" || hex === "0000feff") return "UTF-32";
  if (/^(?:fffe|(?:5b|7b|20|0[9ad])00)/.test(hex)) return "UTF-16LE";
  return /^(?:feff|00(?:5b|7b|20|0[9ad]))/.test(hex) ? "UTF-16BE" : "UTF-8";
}

function decoderFor(encoding: Encoding): Decode {
  if (encoding.startsWith("UTF-16")) {
    const decoder = new TextDecoder(encoding);
    return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
  }
  // Several times faster than TextDecoder on a stream.
  const decoder = new StringDecoder("utf8");
  return (bytes) => (bytes ? decoder.write(bytes) : decoder.end());
}
