import { DAY } from "../earth/constants.js";
import { formatInstant, instantFromUnix } from "../earth/time.js";

/** Times are in SI seconds, as sample offsets are, so leap seconds count. */
export interface Span {
  readonly start: number;
  readonly stop: number;
}

export const ALWAYS: Span = { start: -Infinity, stop: Infinity };

const DATE = String.raw`(\d{4})(?:(-?)(\d\d)\2(\d\d)|-(\d\d)|-?(\d{3})|-?W(\d\d)-?(\d)?)?`;
const CLOCK = String.raw`T(\d\d)(?::?(\d\d))?(?::?(\d\d))?([.,]\d+)?(?:Z|([+-])(\d\d):?(\d\d)?)?`;
const TIME = new RegExp(`^${DATE}(?:${CLOCK})?$`);

/** The time that CesiumJS reads, taking no zone as UTC; NaN if there is no such time. */
export function parseTime(text: string): number {
  const match = TIME.exec(text);
  if (!match) return Number.NaN;
  const [hour, minute, second] = [Number(match[9] ?? 0), Number(match[10] ?? 0), Number(match[11] ?? 0)];
  const fraction = match[12] ? Number(`.${match[12].slice(1)}`) * (match[11] ? 1 : match[10] ? 60 : 3600) : 0;
  if (minute > 59 || second > 60 || hour > 24 || (hour === 24 && minute + second + fraction > 0))
    return Number.NaN;
  const zone = (match[13] === "-" ? -60 : 60) * (60 * Number(match[14] ?? 0) + Number(match[15] ?? 0));
  const unix = DAY * dayOf(match) + 3600 * hour + 60 * minute - zone;
  return Number.isNaN(unix) ? unix : instantFromUnix(unix).seconds + second + fraction;
}

function dayOf(match: RegExpExecArray): number {
  const year = Number(match[1]);
  if (match[7]) {
    const weekday = (((daysTo(year, 0) + 7) % 7) + 7) % 7;
    return daysTo(year, 0) + 7 * Number(match[7]) + Number(match[8] ?? 0) - weekday - 4;
  }
  const month = Number(match[3] ?? match[5] ?? 1);
  const day = Number(match[4] ?? match[6] ?? 1);
  const days = daysTo(year, month - 1) + day - 1;
  const exists =
    month >= 1 && month <= 12 && day >= 1 && (day <= 28 || days < daysTo(year, match[6] ? 12 : month));
  return exists ? days : Number.NaN;
}

// `Date.UTC` takes years below 100 for the 1900s, so this goes by way of a 400-year cycle.
function daysTo(year: number, monthIndex: number): number {
  return Date.UTC(year + 400, monthIndex) / (1000 * DAY) - 146_097;
}

let latest: { text: string; span: Span | undefined } = { text: "", span: undefined };

/** The span of `start/stop`, which may run backwards; undefined if it is not two real times. */
export function parseInterval(text: unknown): Span | undefined {
  if (typeof text !== "string") return undefined;
  // Several rules ask about each interval, and packets tend to share one.
  if (text !== latest.text) {
    const slash = text.indexOf("/");
    const span = {
      start: parseTime(text.slice(0, Math.max(0, slash))),
      stop: parseTime(text.slice(slash + 1)),
    };
    latest = { text, span: Number.isNaN(span.start + span.stop) ? undefined : span };
  }
  return latest.span;
}

/** Whether a time, or either end of an interval, gives a time of day without a zone. */
export function lacksZone(text: string): boolean {
  return /T[\d:.,]+(?:\/|$)/.test(text);
}

export function intersect(a: Span, b: Span): Span {
  return { start: Math.max(a.start, b.start), stop: Math.min(a.stop, b.stop) };
}

export function hull(a: Span, b: Span): Span {
  return { start: Math.min(a.start, b.start), stop: Math.max(a.stop, b.stop) };
}

export function formatTime(time: number): string {
  if (!(time > -6e10 && time < 2.5e11)) return time < 0 ? "the distant past" : "the distant future";
  return formatInstant({ ...instantFromUnix(0), seconds: Math.round(time) });
}
