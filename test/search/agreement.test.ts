import fc from "fast-check";
import { expect, test } from "vitest";
import { SearchContext } from "../../src/search/evaluator/context.js";
import { scoreAt } from "../../src/search/evaluator/evaluator.js";
import { checkSolution } from "../../src/search/evaluator/solution.js";
import { OrbitPasses } from "../../src/search/evaluator/track-passes.js";
import { studyOf } from "../../src/search/planes/orbit-study.js";
import { resolveProblem } from "../../src/search/problem.js";
import { rgtw } from "../helpers/command.js";
import { between } from "../helpers/designs.js";

const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const SLOTS = 90;

/** A site, an orbit and a goal of any kind. */
const anyGoal = fc
  .record({
    site: fc.record({
      latitudeDeg: fc.noBias(between(-50, 50)),
      longitudeDeg: fc.noBias(between(-180, 180)),
    }),
    track: fc.record({
      revolutions: fc.constantFrom(3, 6, 7, 13),
      days: fc.constant(1),
      inclinationDeg: whole(45, 100),
      offset: whole(0, 7).map((eighths) => eighths / 8),
    }),
    fold: whole(1, 2),
    failures: whole(0, 2),
    limits: fc.constantFrom({}, {}, { lookSide: "left" }, { swathKm: 5000 }, { minSunElevationDeg: 5 }),
    byDaylight: fc.boolean(),
  })
  .map(({ site, track, limits, byDaylight, ...redundancy }) => {
    const figure = byDaylight && limits.minSunElevationDeg ? "maxDaylightRevisitS" : "maxRevisitS";
    const band = { minAltitudeKm: 300, maxAltitudeKm: 20_000 };
    const sensor = { minElevationDeg: 5, ...limits };
    return { track, figure, options: { targets: [site], sensor, ...band, ...redundancy, [figure]: 3600 } };
  });

/** The longest gap of a design by the search, from the timetable that a method makes, and by coverage. */
function bothGaps({ track, figure, options }, candidate, timetableOf) {
  const context = new SearchContext(resolveProblem(options));
  const [site] = context.probes;
  const { longest } = scoreAt(context, site, timetableOf(context, context.orbit(track), site), 3600);
  const checked = checkSolution(context, { track, revisit: 0, ...candidate });
  return { own: Math.max(0, longest), exact: checked?.[figure] ?? Infinity };
}

test("on one track, the search and coverage never disagree", () => {
  const anySlots = fc.uniqueArray(whole(1, SLOTS - 1), { minLength: 5, maxLength: 12 });
  let covered = 0;
  fc.assert(
    fc.property(anyGoal, anySlots, fc.boolean(), (goal, others, isEven) => {
      const filled = [0, ...others].sort((a, b) => a - b);
      const slots = isEven ? undefined : { count: SLOTS, filled };
      const { own, exact } = bothGaps(
        goal,
        { satellites: filled.length, planes: 1, slots },
        (context, orbit, site) => {
          const cycle = orbit.repeat.period;
          const pattern = isEven
            ? { cycle, symmetry: filled.length, delays: [0] }
            : { cycle, symmetry: 1, delays: filled.map((slot) => (slot * cycle) / SLOTS) };
          return new OrbitPasses(context, orbit).exact(goal.track).timetablesOf(pattern)(site);
        },
      );
      expect(own).toBeCloseTo(exact, 1);
      if (exact < Infinity) covered++;
    }),
    { numRuns: 60 },
  );
  expect(covered).toBeGreaterThan(20);
});

test("in shared planes, the table of passes gives coverage's longest gap, or a little more", () => {
  const angles = (minLength, maxLength) => fc.array(fc.noBias(between(0, 6.28)), { minLength, maxLength });
  let close = 0;
  fc.assert(
    fc.property(anyGoal, angles(3, 3), angles(6, 12), (goal, nodes, phases) => {
      const placement = { nodes, phases, planeOf: phases.map((_, index) => index % 3) };
      const { own, exact } = bothGaps(
        goal,
        { satellites: phases.length, planes: 3, placement },
        (context, orbit, site) =>
          studyOf(context, orbit)
            .timetable({ site }, 1e8)
            .propose(placement, new Uint8Array(phases.length).fill(1)),
      );
      expect(own).toBeGreaterThanOrEqual(exact - 1);
      if (own <= exact + 5) close++;
    }),
    { numRuns: 60 },
  );
  // The rest lean on a grazing pass.
  expect(close).toBeGreaterThan(54);
});

test("with a fold and a failure, the search needs no more than a design that coverage accepts", () => {
  const design = "test/fixtures/field-cases-designs/fold-and-failures.yaml";
  const goal = "--fold 2 --failures 1 --revisit 8h20m --json".split(" ");
  expect(rgtw(["search", design, ...goal]).json().front[0].satellites).toBeLessThanOrEqual(7);
});
