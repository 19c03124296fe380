import { addSeconds, type Instant, instantFromUnix, leapSecondsBy } from "../earth/time.js";
import { RgtwError } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";

type CalendarDate = readonly [year: number, month: number, day: number];

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const CLOCK = /^(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)?(?: ?([ap])\.?m\.?)?/;
const COMPACT_CLOCK = /^(\d\d)(\d\d)(?:(\d\d)(?:[.,](\d+))?)?/;
const ZONE = /^ ?(?:z|utcg?|gmt|ut)? ?(?:([-+])(\d\d?)(?::?(\d\d))?)?(?: \([a-z ]+\))?$/;

/** Each way to write a date, and how to get the year, month and day from its parts. */
const DATES: readonly (readonly [RegExp, (a: string, b: string, c: string) => CalendarDate[]])[] = [
  [/^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?!\d)/, (year, month, day) => [[+year, +month, +day]]],
  [/^(\d{4})(\d\d)(\d\d)(?!\d)/, (year, month, day) => [[+year, +month, +day]]],
  [/^(\d{4})-(\d{3})(?!\d)/, (year, day) => [ordinalDate(+year, +day)]],
  [/^(\d{4})[- /]([a-z]+)[- /](\d\d?)(?!\d)/, (year, month, day) => [[+year, monthNumber(month), +day]]],
  [
    /^(\d\d?)(?:st|nd|rd|th|\.)?[- /]?([a-z]+)\.?,?[- /]?(\d{4})/,
    (day, month, year) => [[+year, monthNumber(month), +day]],
  ],
  [
    /^([a-z]+)\.?[- ](\d\d?)(?:st|nd|rd|th)?,?[- ](\d{4})/,
    (month, day, year) => [[+year, monthNumber(month), +day]],
  ],
  [
    /^(\d\d?)[-/.](\d\d?)[-/.](\d{4})/,
    (a, b, year) => [
      [+year, +b, +a],
      [+year, +a, +b],
    ],
  ],
];

function monthNumber(name: string): number {
  return MONTHS.findIndex((month) => name.length >= 3 && month.startsWith(name)) + 1;
}

function ordinalDate(year: number, day: number): CalendarDate {
  const date = new Date(Date.UTC(year, 0, day));
  return date.getUTCFullYear() === year ? [year, date.getUTCMonth() + 1, date.getUTCDate()] : [year, 0, 0];
}

/** Reads a date and time in any common spelling, to the nanosecond. Without a zone it is UTC. */
export function parseEpoch(value: string): Instant {
  const fail = (problem: string, remedy = "Write it as 2027-01-01T00:00:00Z."): RgtwError =>
    new RgtwError(problem, { value, remedy });
  const text = value.trim().toLowerCase().replace(/\s+/g, " ").replace("−", "-").replace(WEEKDAY, "");
  const [pattern, toDates] = DATES.find(([each]) => each.test(text)) ?? [];
  const [date = "", a = "", b = "", c = ""] = pattern?.exec(text) ?? [];
  if (!toDates) throw fail("does not start with a day, a month and a four-digit year.");

  const readings = toDates(a, b, c);
  if (readings.some(([year]) => year < LIMITS.firstYear || year > LIMITS.lastYear)) {
    throw fail("is out of range.", `Use a year from ${LIMITS.firstYear} to ${LIMITS.lastYear}.`);
  }
  const real = readings.filter(
    ([year, month, day]) => new Date(Date.UTC(year, month - 1, day)).getUTCMonth() === month - 1,
  );
  const [midnight, other] = new Set(real.map(([year, month, day]) => Date.UTC(year, month - 1, day)));
  if (midnight === undefined) throw fail("is not a day in the calendar.");
  if (other !== undefined) {
    const choices = [midnight, other].map((each) => new Date(each).toISOString().slice(0, 10));
    throw fail("is ambiguous: the day or the month could come first.", `Write ${choices.join(" or ")}.`);
  }

  const rest = text.slice(date.length).replace(/^(t|_|,? (at )?)(?=\d)/, "");
  const clock = COMPACT_CLOCK.exec(rest) ?? CLOCK.exec(rest);
  const zone = ZONE.exec(rest.slice(clock?.[0].length));
  if (!zone || (!clock && zone[1] === "-"))
    throw fail(
      "has a time or zone that is not understood.",
      "Write it as 2027-01-01T09:00:00+09:00, or in UTC.",
    );
  const [hour, minute, second] = clockParts(clock);
  const [zoneHours, zoneMinutes] = [Number(zone[2] ?? 0), Number(zone[3] ?? 0)];
  if (
    !(hour * 60 + minute + Math.min(second, 59) / 60 <= 1440) ||
    minute > 59 ||
    second > 60 ||
    zoneHours > 14 ||
    zoneMinutes > 59
  ) {
    throw fail("is not a time of day.");
  }

  const offset = (zone[1] === "-" ? -1 : 1) * (zoneHours * 60 + zoneMinutes);
  const startOfMinute = instantFromUnix(midnight / 1000 + (hour * 60 + minute - offset) * 60);
  const whole = addSeconds(startOfMinute, second);
  if (second === 60 && leapSecondsBy(whole) === leapSecondsBy(startOfMinute))
    throw fail("is not a leap second.");
  return addSeconds(whole, Number(`0.${clock?.[4] ?? 0}`));
}

function clockParts(clock: RegExpExecArray | null): [hour: number, minute: number, second: number] {
  const [, hours = 0, minutes = 0, seconds = 0, , half] = clock ?? [];
  const onTwelve = +hours > 12 ? NaN : (+hours % 12) + (half === "p" ? 12 : 0);
  return [half ? onTwelve : +hours, +minutes, +seconds];
}

/** Reads a local time such as `10:30` or `10:30 pm` as hours. */
export function parseLocalTime(value: string): number {
  const text = value.trim().toLowerCase();
  const clock = CLOCK.exec(text);
  const [hour, minute, second] = clockParts(clock);
  const total = hour + minute / 60 + (second + Number(`0.${clock?.[4] ?? 0}`)) / 3600;
  if (clock?.[0] === text && (clock[2] ?? clock[5]) && minute < 60 && second < 60 && total <= 24)
    return total;
  throw new RgtwError("is not a time of day.", {
    value,
    remedy: 'Write hours and minutes, such as "10:30".',
  });
}
