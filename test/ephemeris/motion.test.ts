import fc from "fast-check";
import { expect, test } from "vitest";
import { earthAxesAt, toIcrf } from "../../src/earth/icrf.js";
import { addSeconds } from "../../src/earth/time.js";
import { parseEpoch } from "../../src/input/epoch.js";
import { distance, vector } from "../helpers/geometry.js";
import { dateAt, follow, kepler, oem, range, segment, stk } from "./tables.js";

const [low, higher] = [kepler(), kepler(7.1e6)];

test("the warning comes at a true error of 10 m, give or take half", () => {
  const seen = new Set();
  fc.assert(
    fc.property(
      fc.record({
        perigee: fc.integer({ min: 6.7e6, max: 2e7 }),
        percent: fc.integer({ min: 0, max: 75 }),
        perigeeAt: fc.integer({ min: 0, max: 5000 }),
        step: fc.integer({ min: 10, max: 1500 }),
        steps: fc.integer({ min: 8, max: 30 }),
      }),
      ({ perigee, percent, perigeeAt, step, steps }) => {
        const flight = kepler(perigee, percent / 100, perigeeAt);
        const { warnings, errorFrom } = follow(oem(segment(range(0, steps * step, step), flight)));
        const error = errorFrom(flight, range(0, steps * step, step / 7));
        seen.add(warnings.length);
        if (warnings.length === 0) expect(error).toBeLessThan(15);
        else {
          expect(warnings[0]).toMatch(/too far apart/);
          expect(error).toBeGreaterThan(5);
        }
      },
    ),
    { numRuns: 100 },
  );
  expect(seen).toEqual(new Set([0, 1]));
});

test("rows a whole orbit apart are not taken for a satellite at rest", () => {
  expect(follow(oem(segment(range(0, 20 * 5828.5, 5828.5)))).warnings[0]).toMatch(/too far apart/);
});

test("velocities that are wrong do not spoil the positions", () => {
  const spoilt = (time) => low(time).map((part, index) => (index < 3 ? part : part + 5));
  expect(follow(oem(segment(range(0, 6000, 120), spoilt))).errorFrom(low, range(0, 6000, 13))).toBeLessThan(
    0.1,
  );
});

test("the answer is finite, clamped, and the same whatever was asked before", () => {
  const text = oem(
    segment(range(0, 9000, 300), low, { REF_FRAME: "GCRF" }),
    segment(range(9000, 9600, 60), higher),
  );
  const used = follow(text);
  fc.assert(
    fc.property(
      fc.oneof(
        fc.double(),
        fc.integer({ min: -10, max: 330 }).map((index) => 30 * index),
      ),
      (time) => {
        const state = used.at(time);
        expect(state).toEqual(follow(text).at(Number.isNaN(time) ? 0 : Math.max(0, Math.min(time, 9600))));
        expect(Object.values({ ...state.position }).every(Number.isFinite)).toBe(true);
      },
    ),
  );
});

test.each(["2027-01-01T00:00:00", "2016-12-31T22:10:00"])(
  "the hourly rotation is the exact one, from %s",
  (start) => {
    const [flight, epoch] = [kepler(42e6), parseEpoch(start)];
    const rows = range(0, 20_000, 200).map((time) => [time, ...flight(time)]);
    const { at } = follow(stk(rows, "CoordinateSystem ICRF").replace("1 Jan 2027 00:00:00", start), epoch);
    for (const time of [...range(0, 20_000, 371), ...range(6598.5, 6603, 1)]) {
      const inertial = toIcrf(at(time).position, earthAxesAt(addSeconds(epoch, time)));
      expect(distance(inertial, vector(flight(time)))).toBeLessThan(0.01);
    }
  },
);

test("the frame may change between segments", () => {
  const inertial = follow(oem(segment(range(0, 1200, 60), low, { REF_FRAME: "TEME" })));
  const fixed = (time) =>
    [inertial.at(time).position, inertial.at(time).velocity].flatMap(({ x, y, z }) => [x, y, z]);
  const mixed = follow(
    oem(segment(range(0, 600, 60), low, { REF_FRAME: "teme" }), segment(range(600, 1200, 60), fixed)),
  );
  expect(mixed.breaks).toEqual([600]);
  expect(mixed.errorFrom(fixed, range(0, 1200, 7))).toBeLessThan(0.01);
});

test("of overlapping segments, in any order, the one that starts latest is used", () => {
  const spans = fc.uniqueArray(fc.tuple(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 8, max: 20 })), {
    selector: ([from]) => from,
    maxLength: 5,
  });
  fc.assert(
    fc.property(spans, (drawn) => {
      const all = [...drawn, [0, 40]].map(([from, length]) => ({
        from: 60 * from,
        to: 60 * (from + length),
        flight: kepler(7e6 + 1000 * from),
      }));
      const { valid, breaks, errorFrom } = follow(
        oem(...all.map((each) => segment(range(each.from, each.to, 60), each.flight))),
      );
      const latest = all.toSorted((a, b) => b.from - a.from);
      const usedAt = (time) => latest.find(({ from, to }) => from <= time && time < to);
      expect(valid).toEqual({ start: 0, end: Math.max(...all.map(({ to }) => to)) });
      expect(errorFrom((time) => usedAt(time).flight(time), range(0, valid.end - 1, 20))).toBeLessThan(0.01);
      expect(breaks).toEqual(
        range(60, valid.end - 60, 60).filter((time) => usedAt(time) !== usedAt(time - 1)),
      );
    }),
    { numRuns: 40 },
  );
});

test("only the useable span is valid, and the rows outside it still help", () => {
  const keys = { USEABLE_START_TIME: dateAt(290), USEABLE_STOP_TIME: dateAt(310) };
  const { valid, errorFrom } = follow(oem(segment(range(0, 600, 60), low, keys)));
  expect(valid).toEqual({ start: 290, end: 310 });
  expect(errorFrom(low, range(290, 310, 1))).toBeLessThan(0.001);
});

test.each([
  [0.5, [600.5], 1200.5, []],
  [60, [600, 660], 1260, [/no rows for 1 min after 2027-01-01T00:10:00Z. A smooth curve/]],
  [900, [], 600, [/no rows for 15 min .* so it ends there/]],
])("a hole of %d s", (hole, breaks, end, warnings) => {
  const read = follow(oem(segment(range(0, 600, 60)), segment(range(600 + hole, 1200 + hole, 60))));
  expect(read).toMatchObject({
    breaks,
    valid: { start: 0, end },
    warnings: warnings.map((each) => expect.stringMatching(each)),
  });
  expect(read.errorFrom(low, range(0, end, 0.25))).toBeLessThan(0.5);
});

test("many short holes are one warning", () => {
  const { warnings } = follow(
    oem(...range(0, 1800, 600).map((from) => segment(range(from, from + 540, 60)))),
  );
  expect(warnings).toEqual([expect.stringContaining("and has 2 more such holes")]);
});

const burnt = kepler(7e6, 0.02, 600);
const coasting = kepler(7e6, 0, 600);
const flown = (time) => (time < 600 ? coasting : burnt)(time);
const rowsOf = (times, flight) => times.map((time) => [time, ...flight(time)]);

test.each([
  ["a repeated instant", 600, ""],
  ["a boundary with a repeated instant", 600, "BEGIN SegmentBoundaryTimes\n0\n600\nEND SegmentBoundaryTimes"],
  ["two rows a millisecond apart", 600.001, ""],
])("a burn is found at %s", (_, resumes, header) => {
  const rows = [...rowsOf(range(0, 600, 60), coasting), ...rowsOf([resumes, ...range(660, 1200, 60)], burnt)];
  const { breaks, errorFrom, warnings } = follow(stk(rows, header));
  expect({ breaks, warnings }).toEqual({ breaks: [resumes], warnings: [] });
  expect(errorFrom(flown, range(0, 1200, 7))).toBeLessThan(0.01);
});

test("a burn at a single row needs a boundary, and is reported without one", () => {
  const rows = rowsOf(range(0, 1200, 60), flown);
  const marked = follow(stk(rows, "BEGIN SegmentBoundaryTimes\n600\nEND SegmentBoundaryTimes"));
  expect(marked.errorFrom(flown, range(0, 1200, 7))).toBeLessThan(0.01);
  expect(follow(stk(rows)).warnings).toEqual([expect.stringMatching(/do not lie on a smooth path/)]);
});

test("a last row just after the one before does not magnify their rounding", () => {
  const rows = rowsOf([...range(0, 1200, 60), 1200.001], (time) => low(time).map((part) => part.toFixed(2)));
  const { errorFrom, valid } = follow(
    stk(
      rows.map((row) => row.slice(0, 4)),
      "",
      "EphemerisTimePos",
    ),
  );
  expect(valid.end).toBe(1200.001);
  expect(errorFrom(low, range(0, 1200, 7))).toBeLessThan(0.1);
});
