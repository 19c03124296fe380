import fc from "fast-check";
import { expect, test } from "vitest";
import { resolveProblem } from "../../src/search/problem.js";
import { Setting } from "../../src/search/setting.js";
import { checkSolution } from "../../src/search/solution.js";
import { OrbitPasses } from "../../src/search/track-passes.js";
import { rgtw } from "../helpers/command.js";
import { between } from "../helpers/designs.js";

const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const SLOTS = 90;

test("the search and coverage never disagree on a design", () => {
  const anyCase = fc.record({
    site: fc.record({
      latitudeDeg: fc.noBias(between(-50, 50)),
      longitudeDeg: fc.noBias(between(-180, 180)),
    }),
    track: fc.record({
      revolutions: fc.constantFrom(3, 6, 13),
      days: fc.constant(1),
      inclinationDeg: whole(45, 100),
      offset: whole(0, 7).map((eighths) => eighths / 8),
    }),
    others: fc.uniqueArray(whole(1, SLOTS - 1), { minLength: 5, maxLength: 12 }),
    isEven: fc.boolean(),
    fold: whole(1, 2),
    failures: whole(0, 2),
    limits: fc.constantFrom({}, {}, { lookSide: "left" }, { swathKm: 5000 }, { minSunElevationDeg: 5 }),
    byDaylight: fc.boolean(),
  });
  let covered = 0;
  fc.assert(
    fc.property(anyCase, ({ site, track, others, isEven, fold, failures, limits, byDaylight }) => {
      const figure = byDaylight && limits.minSunElevationDeg ? "maxDaylightRevisitS" : "maxRevisitS";
      const problem = resolveProblem({
        ...{ targets: [site], minAltitudeKm: 300, maxAltitudeKm: 20_000, fold, failures, [figure]: 3600 },
        sensor: { minElevationDeg: 5, ...limits },
      });
      const setting = new Setting(problem);
      const orbit = setting.orbit(track);
      const cycle = orbit.repeat.period;
      const filled = [0, ...others].sort((a, b) => a - b);
      const pattern = isEven
        ? { cycle, symmetry: filled.length, delays: [0] }
        : { cycle, symmetry: 1, delays: filled.map((slot) => (slot * cycle) / SLOTS) };
      const own = new OrbitPasses(setting, orbit)
        .exact(track)
        .longestGap(setting.probes[0], pattern, Infinity);
      const slots = isEven ? undefined : { count: SLOTS, filled };
      const checked = checkSolution(setting, {
        track,
        satellites: filled.length,
        planes: 1,
        revisit: 0,
        slots,
      });
      expect(own).toBeCloseTo(checked?.[figure] ?? Infinity, 1);
      if (checked) covered++;
    }),
    { numRuns: 60 },
  );
  expect(covered).toBeGreaterThan(20);
});

test("with a fold and a failure, the search needs no more than a design that coverage accepts", () => {
  const design = "test/fixtures/field-cases-designs/fold-and-failures.yaml";
  const { front } = rgtw([
    "search",
    design,
    "--fold",
    "2",
    "--failures",
    "1",
    "--revisit",
    "8h20m",
    "--json",
  ]).json();
  expect(front[0].satellites).toBeLessThanOrEqual(7);
});
