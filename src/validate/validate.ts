import { quote } from "../errors.js";
import { checkSchema } from "./check-schema.js";
import { type Finding, isObject, packetIdOf } from "./finding.js";

const DOCUMENT_PACKET = '{"id": "document", "version": "1.0"}';

/**
 * Checks a parsed CZML document. It is valid if no finding is an error.
 *
 * @example
 * for (const { path, message } of validateCzml(JSON.parse(text))) console.log(path, message);
 */
export function validateCzml(document: unknown): Finding[] {
  if (!Array.isArray(document)) {
    const message = `A CZML document is an array of packets, but this is ${quote(document)}.`;
    return [{ severity: "error", code: "not-an-array", packetId: null, path: "$", message }];
  }
  if (document.length === 0) {
    const message = `The document is empty. Start it with ${DOCUMENT_PACKET}.`;
    return [{ severity: "error", code: "no-document-packet", packetId: null, path: "$", message }];
  }
  // Unlike `flatMap`, `Array.from` visits the holes of a sparse array.
  return [...checkFirstPacket(document[0]), ...Array.from(document, checkSchema).flat()];
}

/** Checks that a document opens with its document packet. Values of the wrong type are left to the schema. */
export function checkFirstPacket(packet: unknown): Finding[] {
  if (!isObject(packet)) return [];
  const error = (code: string, path: string, message: string): Finding[] => [
    { severity: "error", code, packetId: packetIdOf(packet), path, message },
  ];
  const { id, version } = packet;
  if (id !== "document") {
    return error("no-document-packet", "$[0]", `The first packet must be ${DOCUMENT_PACKET}.`);
  }
  if (version === undefined) return error("version", "$[0]", 'The document packet needs "version": "1.0".');
  if (typeof version === "string" && version !== "1.0") {
    return error("version", "$[0].version", `The version must be "1.0", not ${quote(version)}.`);
  }
  return [];
}
