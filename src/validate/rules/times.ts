import { quote } from "../../support/errors.js";
import type { Problem } from "../finding.js";
import { lacksZone, parseInterval, parseTime } from "../iso-time.js";
import type { Validation } from "../validation.js";

/** Checks what a pattern cannot: that the date exists, has a zone, and starts before it stops. */
export function checkTimeText(validation: Validation, syntax: "time" | "interval", text: string): void {
  const span = syntax === "interval" ? parseInterval(text) : undefined;
  if (syntax === "interval" ? !span : Number.isNaN(parseTime(text))) validation.report(badTime(syntax, text));
  else if (span && span.stop < span.start)
    validation.report({ code: "reversed-interval", message: `${quote(text)} ends before it starts.` });
  else if (lacksZone(text)) validation.report(noZone(text));
}

export function badTime(syntax: "time" | "interval", text: unknown): Problem {
  return { code: `${syntax}-syntax`, message: `${quote(text)} names a date or time that does not exist.` };
}

export function noZone(text: unknown): Problem {
  return { code: "no-time-zone", message: `${quote(text)} has no time zone.`, topic: "" };
}
