// The XML form of CCSDS Orbit Ephemeris Messages, alone or several in an `ndm`.

import { XMLParser, XMLValidator } from "fast-xml-parser";
import { type XmlElement as Element, parseXml } from "../input/xml.js";
import { RgtwError } from "../support/errors.js";
import { isObject } from "../support/json.js";
import { parseNumber } from "./block.js";
import type { OemSegment } from "./oem.js";

const COMPONENTS = ["X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"];

export function readOemXml(text: string): OemSegment[] {
  const { root, source, offsetOf } = parseXml(text, { XMLParser, XMLValidator }, "Export the file again.", {
    ignoreAttributes: false,
    attributeNamePrefix: "@",
    alwaysCreateTextNode: true,
    captureMetaData: true,
  });
  let [line, lineEnd] = [1, source.indexOf("\n")];
  /** Must be asked in the document's order, so that a long file is counted through only once. */
  const lineOf = (element: Element): number => {
    const offset = offsetOf(element);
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
