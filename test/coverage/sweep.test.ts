import fc from "fast-check";
import { expect, test } from "vitest";
import { longestGap } from "../../src/coverage/sweep.js";
import { trackTimetable } from "../../src/coverage/timetable.js";
import { choices } from "../helpers/scan.js";

const CYCLE = 60;
const whole = (min, max) => fc.noBias(fc.integer({ min, max }));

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
      expect(longestGap(timetable, redundancy, { limit: 10 }) > 10).toBe(expected > 10);
    }),
    { numRuns: 500 },
  );
});
