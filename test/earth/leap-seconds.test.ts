import { JulianDate } from "cesium";
import { expect, test } from "vitest";
import { addSeconds, formatInstant, instantFromUnix, secondsBetween } from "../../src/earth/time.js";

test("every month from 1957 to 2056 is as long as in CesiumJS", () => {
  const starts = Array.from({ length: 1201 }, (_, month) => new Date(Date.UTC(1957, month)));
  const lengths = (between) => starts.slice(1).map((end, index) => [end, between(starts[index], end)]);
  const ours = lengths((...ends) => secondsBetween(...ends.map((date) => instantFromUnix(date / 1000))));
  expect(ours).toEqual(
    lengths((start, end) =>
      JulianDate.secondsDifference(JulianDate.fromDate(end), JulianDate.fromDate(start)),
    ),
  );
  expect(ours.filter(([, seconds]) => seconds % 86_400 === 1)).toHaveLength(27);
});

test("each leap second in CesiumJS's table is written as it writes it", () => {
  // The first entry is the offset with which UTC began, not a leap second.
  for (const { julianDate } of JulianDate.leapSeconds.slice(1)) {
    const midnight = JulianDate.toDate(julianDate);
    const ours = formatInstant(addSeconds(instantFromUnix(midnight / 1000), -1));
    expect(ours).toBe(JulianDate.toIso8601(JulianDate.addSeconds(julianDate, -1, new JulianDate())));
    expect(ours).toContain("T23:59:60Z");
  }
});
