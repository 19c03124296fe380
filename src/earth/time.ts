import { modulo } from "../support/arithmetic.js";
import { twoDigits } from "../support/format.js";
import { remembered } from "../support/remember.js";
import { DAY, TURN } from "./constants.js";

/**
 * A moment on a scale without jumps. `Date` will not do: it ignores leap seconds and stops at milliseconds,
 * and a low satellite covers 7 km in the one and 7 m in the other.
 */
export interface Instant {
  /** Whole SI seconds since 1970, leap seconds counted. */
  readonly seconds: number;
  readonly nanoseconds: number;
}

/** Unix times of the midnights that followed a leap second: the same table as CesiumJS's. */
const LEAP_MIDNIGHTS: readonly number[] = [
  ...[1972, 1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997, 2012, 2015].map((year) => Date.UTC(year, 6)),
  ...[1973, 1974, 1975, 1976, 1977, 1978, 1979, 1980, 1988, 1990, 1991, 1996, 1999, 2006, 2009, 2017].map(
    (year) => Date.UTC(year, 0),
  ),
]
  .map((milliseconds) => milliseconds / 1000)
  .sort((a, b) => a - b);

/** The instant at a whole number of Unix seconds, plus a fraction. */
export function instantFromUnix(unixSeconds: number, nanoseconds = 0): Instant {
  const leaps = LEAP_MIDNIGHTS.findLastIndex((midnight) => midnight <= unixSeconds) + 1;
  return { seconds: unixSeconds + leaps, nanoseconds };
}

/** How many leap seconds have begun by this instant. */
export function leapSecondsBy({ seconds }: Instant): number {
  return LEAP_MIDNIGHTS.findLastIndex((midnight, earlier) => midnight + earlier <= seconds) + 1;
}

/** UTC as Unix seconds, in which a leap second repeats 23:59:59. Good to a quarter of a microsecond. */
export function toUnix(instant: Instant): number {
  return instant.seconds - leapSecondsBy(instant) + instant.nanoseconds / 1e9;
}

export function addSeconds(instant: Instant, seconds: number): Instant {
  const whole = Math.floor(seconds);
  const nanoseconds = instant.nanoseconds + Math.round((seconds - whole) * 1e9);
  return { seconds: instant.seconds + whole + Math.floor(nanoseconds / 1e9), nanoseconds: nanoseconds % 1e9 };
}

export function secondsBetween(start: Instant, end: Instant): number {
  return end.seconds - start.seconds + (end.nanoseconds - start.nanoseconds) / 1e9;
}

/**
 * ISO 8601 in UTC, with as many decimals as the instant needs or rounded to exactly `decimals`.
 *
 * @example
 * formatInstant(scenario.epoch); // "2027-01-01T00:00:00Z"
 */
export function formatInstant(instant: Instant, decimals?: number): string {
  const rounded = roundInstant(instant, decimals ?? 9);
  const leaps = leapSecondsBy(rounded);
  const unix = rounded.seconds - leaps;
  const hour = Math.floor(unix / 3600);
  const ofHour = unix - 3600 * hour;
  const second = LEAP_MIDNIGHTS[leaps - 1] === unix + 1 ? 60 : ofHour % 60;
  const digits = String(1e9 + rounded.nanoseconds);
  let end = 1 + (decimals ?? 9);
  while (decimals === undefined && digits[end - 1] === "0") end--;
  const fraction = end > 1 ? `.${digits.slice(1, end)}` : "";
  return `${startOfHour(hour)}${twoDigits(Math.floor(ofHour / 60))}:${twoDigits(second)}${fraction}Z`;
}

function roundInstant({ seconds, nanoseconds }: Instant, decimals: number): Instant {
  const unit = 10 ** (9 - decimals);
  const rounded = Math.round(nanoseconds / unit) * unit;
  return { seconds: seconds + Math.floor(rounded / 1e9), nanoseconds: rounded % 1e9 };
}

/** Such as `2027-01-01T00:`. A file holds many instants, but of few hours. */
const startOfHour = remembered((hour) => new Date(hour * 3_600_000).toISOString().slice(0, 14));

/** Seconds of UTC since noon on 1 January 2000, which stand in for UT1. */
export function sinceJ2000(instant: Instant): number {
  return toUnix(instant) - Date.UTC(2000, 0, 1, 12) / 1000;
}

/** How fast {@link siderealAngle} advances, rad/s. It is a little over the Earth's spin, as the equinox moves. */
export const SIDEREAL_RATE: number = (TURN / DAY) * (1 + 8_640_184.812866 / (36_525 * DAY));

/** Greenwich mean sidereal time in radians (IAU 1982, as SGP4 uses), taking UT1 as UTC. */
export function siderealAngle(instant: Instant): number {
  const seconds = sinceJ2000(instant);
  const centuries = seconds / (36_525 * DAY);
  const gain = 67_310.54841 + centuries * (8_640_184.812866 + centuries * (0.093104 - centuries * 6.2e-6));
  return (modulo((seconds % DAY) + gain, DAY) / DAY) * TURN;
}

/** Hours since midnight UTC. */
export function utcHours(instant: Instant): number {
  return modulo(toUnix(instant), DAY) / 3600;
}
