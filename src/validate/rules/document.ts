import { quote } from "../../support/errors.js";
import { isObject } from "../../support/json.js";
import { formatTime, parseInterval, parseTime } from "../iso-time.js";
import { PACKET } from "../key-path.js";
import { type Validation, withoutNulls } from "../validation.js";
import { checkClock } from "./clock.js";
import { spansOf } from "./gaps.js";

/** `properties` and `description` draw nothing, so they are a fair place for notes about the document. */
const DOCUMENT_KEYS = new Set(["id", "name", "version", "clock", "description", "properties", "delete"]);

/** Checks that a document opens with its document packet. */
export function checkFirstPacket(validation: Validation): void {
  const { id, version } = validation.packet;
  if (id !== "document")
    validation.report({
      code: "no-document-packet",
      message: "The first packet is not the document packet.",
    });
  else if (version === undefined)
    validation.report({ code: "version", message: "The document packet has no version." });
}

/** Checks a packet with the id `document`, which makes no entity. */
export function checkDocumentPacket(validation: Validation): void {
  const { packet, entities, entity } = validation;
  if (typeof packet.version === "string" && packet.version !== "1.0") {
    const message = `The version must be "1.0", not ${quote(packet.version)}.`;
    const code = /^1\.[^.]*$/.test(packet.version) ? "nonstandard-value" : "version";
    validation.report({ code, message, fix: 'Write "version": "1.0".' }, "version");
  }
  for (const key in packet) {
    if (DOCUMENT_KEYS.has(key) || !PACKET.child(key)) continue;
    validation.report(
      {
        code: "misplaced-key",
        message: `The document packet is not an entity, so it can have no "${key}".`,
        fix: "Move it to a packet with another id.",
        topic: "document",
      },
      key,
    );
  }
  checkClock(validation);
  if (!isObject(packet.clock)) return;
  const clock = withoutNulls(packet.clock);
  for (const key of ["interval", "currentTime"]) {
    if (clock[key] !== undefined) entities.add(entity, `@${key}`);
    else if (!validation.has(`@${key}`) && !validation.continuation && !validation.isFaulted("clock")) {
      validation.report(
        { code: "incomplete-clock", message: `The clock has no "${key}".`, topic: key },
        "clock",
      );
    }
  }
  const span = parseInterval(clock.interval);
  if (!span || span.start > span.stop) return;
  entities.availability.set(entity, [span]);
  const now = typeof clock.currentTime === "string" ? parseTime(clock.currentTime) : Number.NaN;
  if ((now < span.start || now > span.stop) && clock.range !== "UNBOUNDED") {
    validation.report(
      {
        code: "incomplete-clock",
        message: "The current time is outside the clock's interval.",
        effect: "Jumps into the interval as soon as the clock plays.",
      },
      "clock",
      "currentTime",
    );
  }
}

/** Checks the keys of any other packet that are about the entity as a whole, and notes its availability. */
export function checkEntityPacket(validation: Validation): void {
  const { packet, entities, entity } = validation;
  for (const key of ["clock", "version"]) {
    if (packet[key] !== undefined)
      validation.report(
        {
          code: "misplaced-key",
          message: `Only the document packet can have a "${key}".`,
          fix: 'Move it to the packet with the id "document".',
        },
        key,
      );
  }
  const { availability } = packet;
  if (availability === undefined) return;
  if (Array.isArray(availability) && availability.length === 0) {
    return void validation.report(
      { code: "empty-availability", message: "The list of intervals is empty." },
      "availability",
    );
  }
  const spans = spansOf(availability);
  const [first] = spans;
  if (first && spans.every(({ start, stop }) => start === stop)) {
    const message = `The availability stops when it starts, at ${formatTime(first.start)}.`;
    validation.report({ code: "instant-availability", message }, "availability");
  }
  entities.add(entity, "@availability");
  entities.availability.set(entity, spans);
}
