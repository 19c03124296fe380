// The XML form of CCSDS Orbit Ephemeris Messages, alone or several in an `ndm`.
import { type XMLMetaData, XMLParser, XMLValidator } from "fast-xml-parser";
import { RgtwError } from "../support/errors.js";
import { isObject } from "../support/json.js";
import { parseNumber } from "./block.js";
import type { OemSegment } from "./oem.js";

type Element = Readonly<Record<string | symbol, unknown>>;

const COMPONENTS = ["X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"];

export function readOemXml(text: string): OemSegment[] {
  // The parser counts its offsets in text with Unix line endings.
  const source = text.replace(/\r\n?/g, "\n");
  const root = parse(source);
  let [line, lineEnd] = [1, source.indexOf("\n")];
  /** Must be asked in the document's order, so that a long file is counted through only once. */
  const lineOf = (element: Element): number => {
    const offset =
      (element[XMLParser.getMetaDataSymbol() as symbol] as XMLMetaData | undefined)?.startIndex ?? 0;
    for (; lineEnd >= 0 && lineEnd < offset; line++) lineEnd = source.indexOf("\n", lineEnd + 1);
    return line;
  };
  return within([root, ...within([root], "ndm")], "oem", "body", "segment").map((segment) => ({
    line: lineOf(segment),
    metadata: new Map(
      within([segment], "metadata").flatMap((metadata) =>
        Object.keys(metadata).flatMap((field) =>
          within([metadata], field)
            .slice(0, 1)
            .map((element) => [field, { field, value: textOf(element), line: lineOf(element) }] as const),
        ),
      ),
    ),
    rows: within([segment], "data", "stateVector").map((vector) => readRow(vector, lineOf(vector))),
  }));
}

function parse(source: string): Element {
  const remedy = "Export the file again.";
  const document = source.trimStart();
  const verdict = XMLValidator.validate(document);
  if (verdict !== true)
    throw new RgtwError(`This is not valid XML: ${verdict.err.msg}`, { line: verdict.err.line, remedy });
  try {
    return new XMLParser({
      removeNSPrefix: true,
      ignoreAttributes: false,
      attributeNamePrefix: "@",
      parseTagValue: false,
      alwaysCreateTextNode: true,
      htmlEntities: true,
      captureMetaData: true,
    }).parse(source);
  } catch (error) {
    throw new RgtwError(`This XML cannot be read: ${(error as Error).message}.`, { remedy });
  }
}

/** The elements at the end of a path of names. */
function within(parents: Element[], ...path: string[]): Element[] {
  return path.reduce((found, name) => found.flatMap((parent) => parent[name]).filter(isObject), parents);
}

function textOf(element: Element): string {
  return String(element["#text"] ?? "").trim();
}

function readRow(vector: Element, line: number): OemSegment["rows"][number] {
  const child = (name: string): Element => {
    const element = vector[name];
    if (isObject(element)) return element;
    throw new RgtwError(`This stateVector needs exactly one ${name}.`, {
      line,
      remedy: "Correct or delete it.",
    });
  };
  const state = COMPONENTS.map((field) => {
    const element = child(field);
    const units = String(element["@units"] ?? "km");
    if (!/^k?m(\/s)?$/i.test(units))
      throw new RgtwError("is not a known unit.", { line, field, value: units, remedy: "Use km and km/s." });
    return (/^k/i.test(units) ? 1000 : 1) * parseNumber(textOf(element), line);
  });
  return { date: textOf(child("EPOCH")), state, line };
}
