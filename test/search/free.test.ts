import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { searchConstellationsAsync as searchOnThreads } from "../../dist/index.js";
import { resultLines } from "../../src/cli/search-table.js";
import {
  computeCoverage,
  createScenario,
  describeScenario,
  searchConstellations,
  searchConstellationsAsync,
} from "../../src/index.js";
import { seesAt } from "../helpers/look.js";
import { choices, longestRun, stepsOf } from "../helpers/scan.js";

const { cases } = JSON.parse(readFileSync("test/fixtures/reference/fewest.json", "utf8"));
const SEOUL = { name: "Seoul", latitudeDeg: 37.5665, longitudeDeg: 126.978 };
const LOW = { minAltitudeKm: 450, maxAltitudeKm: 550, maxDays: 1 };
const QUICK = {
  ...LOW,
  targets: [SEOUL],
  sensor: { minElevationDeg: 20 },
  maxRevisitS: 1800,
  spacing: "free",
};

/** The longest gap by looking every `step` seconds, after the worst choice of satellites to lose. */
function scannedRevisit(design, { fold = 1, failures = 0 }, step) {
  const { satellites, targets, constellations } = createScenario(design);
  const [{ sensor, orbit }] = constellations;
  const times = stepsOf(orbit.repeat.period, step);
  const gaps = targets.flatMap((site) => {
    const seen = satellites.map((satellite) => times.map(seesAt(satellite, site, sensor)));
    return choices(satellites.length, failures).map((lost) => {
      const left = seen.filter((_, index) => !lost.includes(index));
      const covered = times.map((_, at) => left.filter((each) => each[at]).length >= fold);
      return (longestRun(covered, { isRing: true }) ?? Infinity) * step;
    });
  });
  return Math.max(...gaps);
}

test.each(cases)("$name takes no more than $bestKnown satellites, against $bestEven even", async (known) => {
  const { design, searched, maxRevisitS, fold } = known;
  const band = { "12/1": [1500, 1800, 1], "450:": [450, 550, 1], "500:": [500, 800, 2] }[
    searched.slice(0, 4)
  ];
  const [minAltitudeKm, maxAltitudeKm, maxDays] = band ?? [];
  const { front, even, lowerBound } = await searchOnThreads({
    ...{ design, maxRevisitS, fold, minAltitudeKm, maxAltitudeKm, maxDays },
    spacing: "free",
  });
  const [best] = front;
  expect(best.satellites).toBeLessThanOrEqual(known.bestKnown);
  expect(even.satellites).toBeLessThanOrEqual(known.bestEven);
  expect(lowerBound).toBeLessThanOrEqual(best.satellites);
  expect(best.minSeparationKm).toBeGreaterThanOrEqual(10);
  expect(scannedRevisit(best.design, { fold }, 10)).toBeLessThanOrEqual(maxRevisitS && maxRevisitS + 10);
});

test("any goal is met, apart, with no more than even spacing needs, and on a true front", () => {
  const goals = fc.record({
    site: fc.record({
      latitudeDeg: fc.integer({ min: -60, max: 60 }),
      longitudeDeg: fc.integer({ min: -180, max: 180 }),
    }),
    maxRevisitS: fc.integer({ min: 2400, max: 14_400 }),
    fold: fc.integer({ min: 1, max: 2 }),
    failures: fc.integer({ min: 0, max: 1 }),
    minSeparationKm: fc.constantFrom(10, 400),
    seed: fc.nat(1000),
  });
  const holds = ({ site, ...goal }) => {
    const { front, even } = searchConstellations({
      ...{ ...goal, minAltitudeKm: 600, maxAltitudeKm: 900, maxDays: 2, inclinationsDeg: [40, 65, 85] },
      ...{ targets: [site], spacing: "free", effort: 0.02 },
    });
    expect(front[0].satellites).toBeLessThanOrEqual(even?.satellites ?? Infinity);
    for (const [index, { design, planes, maxRevisitS }] of front.entries()) {
      const [described] = describeScenario(createScenario(design)).constellations;
      expect(described.planes).toBe(planes);
      expect(planes).toBeLessThan(front[index - 1]?.planes ?? Infinity);
      expect(described.minSeparationKm ?? Infinity).toBeGreaterThanOrEqual(goal.minSeparationKm);
      expect(maxRevisitS).toBeLessThanOrEqual(goal.maxRevisitS);
    }
    // The search may rest on an overlap of a second or so, which only a fine scan sees.
    expect(scannedRevisit(front[0].design, goal, 1)).toBeLessThanOrEqual(goal.maxRevisitS + 1);
  };
  fc.assert(fc.property(goals, holds), { numRuns: 6 });
});

test.each([4, 7, 11])("no choice of slots beats the bound, or the search, at %d hours", (hours) => {
  const orbit = { inclinationDeg: 50, revolutions: 15, days: 1, nodeLongitudeDeg: 3 };
  const withSlots = (filled) => ({
    constellations: [{ ...orbit, slots: { count: 36, filled } }],
    targets: [SEOUL],
  });
  const works = (others) =>
    computeCoverage(createScenario(withSlots([0, ...others]))).overall.maxRevisitS <= hours * 3600;
  const fewest = [1, 2, 3, 4].find((size) => choices(36, size - 1, 1).some(works));
  const { front, lowerBound } = searchConstellations({
    ...{ design: withSlots([0]), maxRevisitS: hours * 3600, minSeparationKm: 0 },
    ...{ spacing: "free", effort: 0.02 },
  });
  expect(front[0].satellites).toBeLessThanOrEqual(fewest);
  expect(lowerBound).toBeLessThanOrEqual(fewest);
  expect(lowerBound).toBeGreaterThanOrEqual(fewest - 1);
});

test("the answer depends on the seed, and not on the number of threads", async () => {
  const options = { ...QUICK, effort: 0.05, seed: 7 };
  const alone = searchConstellations(options);
  expect(alone.front[0].spacing).toBe("free");
  for (const workers of [0, 1, 3]) expect(await searchOnThreads({ ...options, workers })).toEqual(alone);
  expect(searchConstellations({ ...options, seed: 8 }).front).not.toEqual(alone.front);
});

test("a signal gives the best so far, checked", async () => {
  const controller = new AbortController();
  const fractions = [];
  const { front, stopped } = await searchConstellationsAsync({
    ...{ ...QUICK, effort: 1000, workers: 0, signal: controller.signal },
    onProgress(fraction, [best]) {
      fractions.push(fraction);
      if (best) controller.abort();
    },
  });
  expect(stopped).toBe(true);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBeLessThan(0.5);
  expect(computeCoverage(createScenario(front[0].design)).overall.maxRevisitS).toBe(front[0].maxRevisitS);
  expect(
    await searchConstellationsAsync({ ...QUICK, workers: 0, signal: AbortSignal.abort() }),
  ).toMatchObject({
    stopped: true,
    front: [],
  });
});

test("a stopped search claims nothing about what it did not reach", async () => {
  const stopWhen = (isTime) => {
    const controller = new AbortController();
    return searchConstellationsAsync({
      ...{ ...QUICK, inclinationsDeg: [40, 43], workers: 0, signal: controller.signal },
      onProgress: (fraction, front) => isTime(fraction, front) && controller.abort(),
    });
  };
  const results = [
    await stopWhen(() => true),
    await stopWhen((_, front) => front.length > 0),
    await stopWhen((fraction) => fraction > 0),
  ];
  expect(results.map(({ front }) => front.length > 0)).toEqual([false, true, true]);
  for (const result of results) {
    expect(result).toMatchObject({ stopped: true, lowerBound: null });
    const text = resultLines(result).join("\n");
    expect(text).toContain("was stopped");
    expect(text).not.toMatch(/nothing better|in the band|fewer than|fewest|needs|meets the goal|Searched/i);
  }
});

test("a range is given with its decimals", () => {
  expect(() => searchConstellations({ ...QUICK, effort: 0.005 })).toThrow("from 0.01 to 1,000.");
  expect(() => searchConstellations({ ...QUICK, minAltitudeKm: 500.4, maxAltitudeKm: 500.2 })).toThrow(
    "500.4",
  );
});
