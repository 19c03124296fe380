import fc from "fast-check";
import { expect, test } from "vitest";
import { computeCoverage, createScenario } from "../../src/index.js";
import {
  anyConstellation,
  anyEllipse,
  anySlots,
  between,
  scenarioOf,
  withoutTrack,
} from "../helpers/designs.js";
import { seesAt } from "../helpers/look.js";
import { choices, longestRun, stepsOf, sunElevationAt } from "../helpers/scan.js";

const seoul = { name: "Seoul", latitudeDeg: 37.5665, longitudeDeg: 126.978 };
const sensor = { minElevationDeg: 5 };
const anySite = fc.record({
  latitudeDeg: fc.noBias(between(-50, 50)),
  longitudeDeg: fc.noBias(between(-180, 180)),
});

/** For each site, for each step, which satellites see it. */
function scan(scenario, times) {
  return scenario.targets.map((site) => {
    const sees = scenario.satellites.map((each) => seesAt(each, site, sensor));
    return times.map((time) => sees.flatMap((each, index) => (each(time) ? index : [])));
  });
}

test("fold and failures agree with a scan of every choice", () => {
  const medium = fc.record({
    inclinationDeg: between(30, 70),
    revolutions: fc.constantFrom(4, 5, 7),
    days: fc.constant(1),
    phaseDeg: between(0, 360),
    slots: fc.constantFrom(
      { count: 9, filled: [0, 1, 2, 3, 4, 5, 6, 7, 8] },
      { count: 40, filled: [1, 4, 9, 11, 21, 24, 29, 31] },
      { count: 97, filled: [0, 3, 20, 22, 50, 71, 80] },
    ),
  });
  const designs = fc.oneof(
    { weight: 3, arbitrary: medium },
    anyEllipse.map((design) => ({ ...design, satellites: 6 })),
  );
  const settings = fc.record({
    fold: fc.integer({ min: 1, max: 3 }),
    failures: fc.integer({ min: 1, max: 3 }),
  });
  let [finite, endless] = [0, 0];
  fc.assert(
    fc.property(
      designs,
      fc.array(anySite, { minLength: 1, maxLength: 2 }),
      settings,
      fc.boolean(),
      (design, targets, options, isRing) => {
        const scenario = scenarioOf({ ...design, sensor }, { targets, ...(!isRing && { duration: 50_000 }) });
        const result = computeCoverage(scenario, options);
        const step = result.durationS / 2000;
        const inView = scan(scenario, stepsOf(result.durationS, step));
        const gapsWithout = (lost) =>
          inView.map((steps) =>
            longestRun(
              steps.map((seen) => seen.filter((each) => !lost.includes(each)).length >= options.fold),
              { isRing },
            ),
          );
        const whole = gapsWithout([]);
        const worstWithout = (lost) =>
          Math.max(...gapsWithout(lost).map((run, site) => (whole[site] === null ? -1 : (run ?? Infinity))));
        const expectGap = (found, run) =>
          run === null || run === Infinity || run < 0
            ? expect(found).toBeNull()
            : expect(Math.abs(found / step - run)).toBeLessThan(1.01);
        // A cover briefer than the scan's step would end a gap without the scan seeing it.
        const finer = (lost) => ({
          ...scenario,
          constellations: [
            {
              ...withoutTrack(scenario).constellations[0],
              satellites: scenario.satellites.filter((_, index) => !lost.includes(index)),
            },
          ],
        });
        const exactWithout = (lost) =>
          Math.max(
            ...computeCoverage(finer(lost), { fold: options.fold }).targets.map(({ maxRevisitS }, site) =>
              result.targets[site].maxRevisitS === null ? -1 : (maxRevisitS ?? Infinity),
            ),
          );

        const all = choices(scenario.satellites.length, options.failures);
        const exact = Math.max(...all.map(exactWithout));
        expectGap(result.failures.maxRevisitS, exact < 0 ? null : exact / step);
        const lost = result.failures.lost.map((id) => Number(id.split("/")[2]) - 1);
        expect(lost).toHaveLength(options.failures);
        if (exact === Infinity) expect(exactWithout(lost)).toBe(Infinity);
        else expect(exactWithout(lost)).toBeCloseTo(exact, 1);
        for (const [index, { maxRevisitS }] of result.failures.each.entries())
          expectGap(maxRevisitS, exact < 0 ? null : exactWithout([index]) / step);

        fc.pre(whole.every((run, site) => (run === null) === (result.targets[site].maxRevisitS === null)));
        if (options.fold === 1) {
          for (const [site, run] of whole.entries()) expectGap(result.targets[site].maxRevisitS, run);
          expectGap(result.failures.maxRevisitS, Math.max(...all.map(worstWithout)));
        }
        for (const [site, steps] of inView.entries()) {
          const share = steps.filter((seen) => seen.length >= options.fold).length / steps.length;
          expect(Math.abs(result.targets[site].coveredFraction - share)).toBeLessThan(0.005);
        }
        if (exact === Infinity) endless++;
        else if (exact > 0) finite++;
      },
    ),
    { numRuns: 40 },
  );
  expect(finite).toBeGreaterThan(10);
  expect(endless).toBeGreaterThan(0);
});

test("folding gives what following every satellite gives, at any fold, and leaves the passes alone", () =>
  fc.assert(
    fc.property(
      anyConstellation,
      anySite,
      fc.integer({ min: 2, max: 3 }),
      fc.option(between(100, 400_000), { freq: 2 }),
      (design, site, fold, duration) => {
        const scenario = scenarioOf(
          { ...design, sensor },
          { targets: [site], ...(duration && { duration }) },
        );
        const [folded, plain] = [scenario, withoutTrack(scenario)].map(
          (each) => computeCoverage(each, { fold }).targets[0],
        );
        expect(folded.passes).toBe(computeCoverage(scenario).targets[0].passes);
        expect(folded.coveredFraction).toBeCloseTo(plain.coveredFraction, 5);
        expect(folded.maxRevisitS).toEqual(
          plain.maxRevisitS === null ? null : expect.closeTo(plain.maxRevisitS, 1),
        );
      },
    ),
  ));

test("with a Sun limit, a shared track gives what following every satellite gives", () =>
  fc.assert(
    fc.property(
      anyConstellation,
      anySite,
      fc.integer({ min: 1, max: 2 }),
      between(-10, 50),
      (design, site, fold, minSunElevationDeg) => {
        const scenario = scenarioOf(
          { ...design, sensor: { ...sensor, minSunElevationDeg } },
          { targets: [site], epoch: "2027-01-22", duration: "20d" },
        );
        const [folded, plain] = [scenario, withoutTrack(scenario)].map(
          (each) => computeCoverage(each, { fold }).targets[0],
        );
        const near = (value) => (typeof value === "number" ? expect.closeTo(value, 1) : value);
        const { worstMonth, ...figures } = plain;
        expect(folded).toMatchObject(
          Object.fromEntries(Object.entries(figures).map(([key, value]) => [key, near(value)])),
        );
        expect(folded.worstMonth).toEqual(
          worstMonth &&
            Object.fromEntries(Object.entries(worstMonth).map(([key, value]) => [key, near(value)])),
        );
      },
    ),
    { numRuns: 40 },
  ));

test("with a Sun limit, failures give the worst gap by daylight too", () => {
  const camera = {
    inclinationDeg: 45,
    satellites: 5,
    revolutions: 7,
    days: 1,
    sensor: { ...sensor, minSunElevationDeg: 5 },
  };
  const scenario = scenarioOf(camera, { duration: "2d", targets: [seoul] });
  const times = stepsOf(172_800, 30);
  const sunAt = sunElevationAt(scenario, seoul);
  const lit = times.map((time) => sunAt(time) >= 5);
  const [inView] = scan(scenario, times);
  const scanned = (lost) =>
    30 *
    longestRun(
      inView.map((seen, at) => lit[at] && seen.some((each) => !lost.includes(each))),
      { counts: (at) => lit[at] },
    );
  const { maxDaylightRevisitS, each } = computeCoverage(scenario, { failures: 2 }).failures;
  expect(Math.abs(maxDaylightRevisitS - Math.max(...choices(5, 2).map(scanned)))).toBeLessThan(90);
  for (const [index, alone] of each.entries())
    expect(Math.abs(alone.maxDaylightRevisitS - scanned([index]))).toBeLessThan(90);
});

test.each([
  ["43:24,44,3", { failures: 24 }, /failures = 24: leaves no satellite. Use at most 23/],
  ["43:1001,44,3", { failures: 5 }, /failures = 5: .*limit of 1,000,000. Use at most 3/],
  ["43:24,44,3", { failures: 1.5 }, /failures = 1.5: is out of range/],
  ["43:24,44,3", { fold: 0 }, /fold = 0: is out of range/],
])("%s with %j is refused", (notation, options, message) =>
  expect(() => computeCoverage(createScenario(notation, { targets: [seoul] }), options)).toThrow(message),
);

test("the soonest delivery agrees with a scan, and another satellite never lengthens it", () =>
  fc.assert(
    fc.property(anySlots, ({ slots, ...orbit }) => {
      const [span, step] = [200_000, 20];
      const station = { latitudeDeg: 10, longitudeDeg: 20, minElevationDeg: 5 };
      const target = { latitudeDeg: 15, longitudeDeg: 140 };
      const scenarioWith = (filled, rest) =>
        scenarioOf(
          { ...orbit, sensor, slots: { ...slots, filled } },
          { targets: [target], stations: [station], ...rest },
        );
      const scenario = scenarioWith(slots.filled.slice(0, 3), { duration: span });
      const times = stepsOf(span, step);
      const soonest = times.map(() => span);
      for (const satellite of scenario.satellites) {
        const [sees, reaches] = [seesAt(satellite, target, sensor), seesAt(satellite, station, station)];
        let [contact, best] = [span, span];
        for (let at = times.length - 1; at >= 0; at--) {
          if (reaches(times[at])) contact = times[at];
          if (sees(times[at])) best = contact;
          soonest[at] = Math.min(soonest[at], best);
        }
      }
      const { meanDeliveryS, meanSystemResponseS } = computeCoverage(scenario).targets[0];
      if (meanDeliveryS === null) return void expect(soonest[0]).toBe(span);
      expect(
        Math.abs(meanDeliveryS - soonest.reduce((sum, down, at) => sum + down - times[at], 0) / times.length),
      ).toBeLessThan(2 * step);
      expect(meanDeliveryS).toBeLessThanOrEqual(meanSystemResponseS);
      const [one, all] = [slots.filled.slice(0, 1), slots.filled].map(
        (filled) => computeCoverage(scenarioWith(filled)).targets[0].meanDeliveryS,
      );
      expect(all).toBeLessThanOrEqual(one + 0.01);
    }),
    { numRuns: 15 },
  ));
