import fc from "fast-check";
import { expect, test } from "vitest";
import { forEachGap } from "../../src/coverage/sweep.js";
import { trackTimetable } from "../../src/coverage/timetable.js";
import { choices } from "../helpers/scan.js";

const CYCLE = 60;
const whole = (min, max) => fc.noBias(fc.integer({ min, max }));

function longestGap(timetable, redundancy, isScoring) {
  let longest = isScoring ? -Infinity : 0;
  const visit = (start, end) => {
    longest = Math.max(longest, end - start);
    return true;
  };
  forEachGap(timetable, redundancy, visit, isScoring);
  return longest;
}

/** Second by second, for every choice of losses. */
function scannedGap(sees, satellites, { fold, failures }, span) {
  const everyone = [...Array(satellites).keys()];
  const gaps = choices(satellites, failures).map((lost) => {
    const isCovered = (time) =>
      everyone.filter((each) => !lost.includes(each) && sees(each, time)).length >= fold;
    let [run, longest] = [0, 0];
    const length = span ?? 2 * CYCLE;
    for (let time = 0; time < length; time++) {
      run = isCovered(time) ? 0 : run + 1;
      longest = Math.max(longest, run);
    }
    return longest === length ? Infinity : longest;
  });
  return Math.max(...gaps);
}

test("the sweep finds the longest gap of any choice of losses, in a steady state, a span and its open parts", () => {
  const anyCase = fc.record({
    edges: fc.uniqueArray(whole(0, CYCLE - 1), { minLength: 2, maxLength: 6 }),
    symmetry: fc.constantFrom(1, 2, 3),
    delays: fc.uniqueArray(whole(0, 19), { minLength: 2, maxLength: 4 }),
    fold: whole(1, 3),
    failures: whole(0, 3),
    span: fc.constantFrom(undefined, 45, 170),
    isCut: fc.boolean(),
  });
  fc.assert(
    fc.property(anyCase, ({ edges, symmetry, delays, span, isCut, ...redundancy }) => {
      const satellites = symmetry * delays.length;
      fc.pre(redundancy.failures < satellites);
      const passes = edges
        .toSorted((a, b) => a - b)
        .flatMap((end, index, all) => (index % 2 ? { start: all[index - 1], end } : []));
      const open =
        span && isCut
          ? [
              { start: 3, end: 20 },
              { start: 31, end: span - 2 },
            ]
          : undefined;
      const holds =
        (time) =>
        ({ start, end }) =>
          time >= start && time < end;
      const sees = (satellite, time) => {
        const delay =
          delays[satellite % delays.length] + (Math.floor(satellite / delays.length) * CYCLE) / symmetry;
        return (open?.some(holds(time)) ?? true) && passes.some(holds((time - delay + CYCLE) % CYCLE));
      };
      const timetable = trackTimetable(passes, { cycle: CYCLE, symmetry, delays }, span, open);
      const expected = scannedGap(sees, satellites, redundancy, span);
      expect(longestGap(timetable, redundancy)).toBe(expected);
      expect(Math.max(0, longestGap(timetable, redundancy, true))).toBe(expected);
    }),
    { numRuns: 500 },
  );
});

test("in the later part of a span, it finds the longest gap, or the least by which passes could be cut short", () => {
  const [since, span] = [20, 50];
  const anyCase = fc.record({
    passes: fc.array(fc.tuple(whole(0, 22), whole(0, 19)), { minLength: 4, maxLength: 14, size: "max" }),
    fold: whole(1, 2),
    failures: whole(0, 1),
  });
  let overlaps = 0;
  fc.assert(
    fc.property(anyCase, ({ passes, ...redundancy }) => {
      // Passes start on even seconds and end on odd ones, since two that only touch leave neither a gap nor an overlap.
      const sightings = passes
        .map(([start, length], satellite) => ({ start: 2 * start, end: 2 * (start + length) + 1, satellite }))
        .sort((a, b) => a.start - b.start);
      const gapIfCut = (cut) => {
        const sees = (index, time) => {
          const { start, end } = sightings[index];
          return time + since >= start && time + since < (end < span ? end - cut : span);
        };
        return scannedGap(sees, passes.length, redundancy, span - since);
      };
      const longest = longestGap({ sightings, since, span }, redundancy, true);
      expect(Math.max(0, longest)).toBe(gapIfCut(0));
      if (!(longest < 0 && longest > -Infinity)) return;
      overlaps++;
      expect([gapIfCut(-longest), gapIfCut(1 - longest)]).toEqual([0, expect.toSatisfy((gap) => gap > 0)]);
    }),
    { numRuns: 500 },
  );
  expect(overlaps).toBeGreaterThan(30);
});
