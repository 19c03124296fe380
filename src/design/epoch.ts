import { RgtwError } from "../errors.js";
import { addSeconds, type Instant, instantFromUnix, leapSecondsBy } from "../orbit/time.js";
import { LIMITS } from "./limits.js";

const REMEDY = "Write it as 2027-01-01T00:00:00Z.";
const DATE = /^(\d{4})-(\d\d)-(\d\d)/;
const TIME = /^(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?)?(?:Z|([-+])(\d\d):?(\d\d)?)?$/i;

/** Reads a date and time, to the nanosecond. Without a zone it is UTC. */
export function parseEpoch(text: string): Instant {
  const fail = (problem: string, remedy = REMEDY): RgtwError =>
    new RgtwError(problem, { value: text, remedy });
  const calendar = text.trim().replace(/^(\d{4})-(\d{3})(?!\d)/, (whole, year, day) => {
    const iso = new Date(Date.UTC(Number(year), 0, Number(day))).toISOString();
    return iso.startsWith(year) ? iso.slice(0, 10) : whole;
  });
  const date = DATE.exec(calendar);
  const time = date && TIME.exec(calendar.slice(date[0].length));
  if (!date || !time) throw fail("is not a date and time.");

  const [year = 0, month = 0, day = 0] = date.slice(1).map(Number);
  const [hour = 0, minute = 0, second = 0, , , zoneHours = 0, zoneMinutes = 0] = time
    .slice(1)
    .map((part) => Number(part ?? 0));
  if (year < LIMITS.firstYear || year > LIMITS.lastYear) {
    throw fail("is out of range.", `Use a year from ${LIMITS.firstYear} to ${LIMITS.lastYear}.`);
  }
  const midnight = new Date(Date.UTC(year, month - 1, day));
  if (midnight.getUTCMonth() !== month - 1) throw fail("is not a day in the calendar.");
  if (hour > 23 || minute > 59 || second > 60 || zoneHours > 14 || zoneMinutes > 59)
    throw fail("is not a time of day.");

  const zone = (time[5] === "-" ? -1 : 1) * (zoneHours * 60 + zoneMinutes);
  const startOfMinute = instantFromUnix(midnight.getTime() / 1000 + (hour * 60 + minute - zone) * 60);
  const whole = addSeconds(startOfMinute, second);
  if (second === 60 && leapSecondsBy(whole) === leapSecondsBy(startOfMinute))
    throw fail("is not a leap second.");
  return addSeconds(whole, Number(`0.${time[4] ?? 0}`));
}

/** Reads a local time such as `10:30` as hours. */
export function parseLocalTime(text: string): number {
  const [, hours, minutes = 0, seconds = 0] =
    /^(\d\d?):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/.exec(text.trim()) ?? [];
  const total = Number(hours) + Number(minutes) / 60 + Number(seconds) / 3600;
  if (total <= 24) return total;
  throw new RgtwError("is not a time of day.", {
    value: text,
    remedy: 'Write hours and minutes, such as "10:30".',
  });
}
