import fc from "fast-check";
import { expect, test } from "vitest";
import { formatInstant, instantFromUnix } from "../../src/earth/time.js";
import "../helpers/seed.js";

test("an instant is written as Date writes it", () =>
  fc.assert(
    fc.property(fc.integer({ min: -4e11, max: 4e12 }), (milliseconds) => {
      const seconds = Math.floor(milliseconds / 1000);
      const instant = instantFromUnix(seconds, 1e6 * (milliseconds - 1000 * seconds));
      const iso = new Date(milliseconds).toISOString();
      expect(formatInstant(instant, 3)).toBe(iso);
      expect(formatInstant(instant)).toBe(iso.replace(/\.?0*Z/, "Z"));
    }),
  ));

test.each([
  ["2027-01-01T00:00:10Z", 0, undefined, "2027-01-01T00:00:10Z"],
  ["2027-01-01T00:00:10Z", 10, undefined, "2027-01-01T00:00:10.00000001Z"],
  ["2027-01-01T00:00:10Z", 400_000_000, 0, "2027-01-01T00:00:10Z"],
  ["2026-12-31T23:59:59Z", 999_999_999, 6, "2027-01-01T00:00:00.000000Z"],
  ["2016-12-31T23:59:59Z", 999_999_999, 3, "2016-12-31T23:59:60.000Z"],
])("%s and %i ns, to %s decimals, is %s", (start, nanoseconds, decimals, expected) =>
  expect(formatInstant(instantFromUnix(Date.parse(start) / 1000, nanoseconds), decimals)).toBe(expected),
);
