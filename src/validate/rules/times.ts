import { quote } from "../../support/errors.js";
import type { Context } from "../context.js";
import type { Problem } from "../finding.js";
import { lacksZone, parseInterval, parseTime } from "../iso-time.js";

/** Checks what a pattern cannot: that the date exists, has a zone, and starts before it stops. */
export function checkTimeText(context: Context, syntax: "time" | "interval", text: string): void {
  const span = syntax === "interval" ? parseInterval(text) : undefined;
  if (syntax === "interval" ? !span : Number.isNaN(parseTime(text))) context.report(badTime(syntax, text));
  else if (span && span.stop < span.start)
    context.report({ code: "reversed-interval", message: `${quote(text)} ends before it starts.` });
  else if (lacksZone(text)) context.report(noZone(text));
}

export function badTime(syntax: "time" | "interval", text: unknown): Problem {
  return { code: `${syntax}-syntax`, message: `${quote(text)} names a date or time that does not exist.` };
}

export function noZone(text: unknown): Problem {
  return { code: "no-time-zone", message: `${quote(text)} has no time zone.`, topic: "" };
}
