import fc from "fast-check";
import { expect, test } from "vitest";
import { searchConstellationsAsync as searchOnThreads } from "../../dist/index.js";
import {
  computeCoverage,
  createScenario,
  searchConstellations,
  searchConstellationsAsync,
} from "../../src/index.js";
import { SearchContext } from "../../src/search/evaluator/context.js";
import { studyOf } from "../../src/search/planes/orbit-study.js";
import { resolveProblem } from "../../src/search/problem.js";
import { between } from "../helpers/designs.js";

const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const MUNICH = {
  targets: [{ latitudeDeg: 48.1, longitudeDeg: 11.6 }],
  minAltitudeKm: 500,
  maxAltitudeKm: 600,
};
const revisitOf = (design) => computeCoverage(createScenario(design)).overall.maxRevisitS ?? Infinity;

test.each([
  { maxSatellites: 4 },
  { maxSatellites: 4, spacing: "free", effort: 0.03 },
  { maxSatellites: 5, fold: 2, failures: 1, spacing: "free", effort: 0.03 },
  { maxPlanes: 1, effort: 0.03 },
  { maxPlanes: 2, perPlane: 3, effort: 0.03 },
  { satellites: 6, maxPlanes: 2, effort: 0.03 },
])("within %j, a goal a tenth shorter than the nearest is not met, and one a tenth longer is", (limits) => {
  const searchFor = (maxRevisitS) => searchConstellations({ ...MUNICH, maxDays: 2, ...limits, maxRevisitS });
  const { nearest } = searchFor(600).unmet;
  const { maxPlanes = Infinity, perPlane = Infinity, satellites, maxSatellites = satellites ?? 200 } = limits;
  expect(nearest.planes).toBeLessThanOrEqual(maxPlanes);
  expect(nearest.satellites).toBeLessThanOrEqual(Math.min(maxSatellites, nearest.planes * perPlane));
  expect(searchFor(0.9 * nearest.maxRevisitS).front).toEqual([]);
  expect(searchFor(1.1 * nearest.maxRevisitS).front).not.toEqual([]);
});

test("where night sets the revisit, the nearest design is no larger than it need be", () => {
  const camera = { ...MUNICH, maxDays: 1, sensor: { minSunElevationDeg: 10 }, maxRevisitS: 7200 };
  const { reason, nearest } = searchConstellations(camera).unmet;
  expect(reason).toMatch(/too dark for up to 18 h/);
  expect(nearest.maxRevisitS).toBeLessThan(20 * 3600);
  expect(nearest.satellites).toBeLessThanOrEqual(6);
});

test("a signal during the search for the nearest keeps the reason, on threads as without them", async () => {
  const goal = { ...MUNICH, maxDays: 2, maxSatellites: 4, maxRevisitS: 600 };
  let reports = 0;
  const whole = await searchConstellationsAsync({ ...goal, workers: 0, onProgress: () => reports++ });
  expect(await searchOnThreads({ ...goal, workers: 2 })).toEqual(whole);
  const controller = new AbortController();
  let left = reports - 3;
  const onProgress = () => --left === 0 && controller.abort();
  const stopped = await searchConstellationsAsync({
    ...goal,
    workers: 0,
    signal: controller.signal,
    onProgress,
  });
  expect(stopped).toMatchObject({ stopped: true, unmet: { reason: whole.unmet.reason } });
  expect(stopped.unmet.nearest.maxRevisitS).toBe(revisitOf(stopped.unmet.nearest.design));
});

test("no design does with fewer planes than the bound, and one full plane only just does", () => {
  const anyCase = fc.record({
    latitudeDeg: fc.noBias(between(-45, 45)),
    inclinationDeg: whole(50, 100),
    revolutions: fc.constantFrom(6, 12, 15),
    nodesDeg: fc.uniqueArray(whole(0, 359), { minLength: 1, maxLength: 3 }),
  });
  let single = 0;
  fc.assert(
    fc.property(anyCase, ({ latitudeDeg, nodesDeg, ...orbit }) => {
      const targets = [{ latitudeDeg, longitudeDeg: 20 }];
      const planes = nodesDeg.map((nodeDeg) => ({ nodeDeg, satellites: 90 }));
      const design = { constellations: [{ ...orbit, days: 1, planes }], targets };
      const revisit = revisitOf(design);
      const context = new SearchContext(resolveProblem({ design, maxRevisitS: 0 }));
      const study = studyOf(context, context.orbit({ ...orbit, days: 1 }));
      expect(study.fewestPlanes(revisit)).toBeLessThanOrEqual(planes.length);
      if (planes.length > 1) return;
      single++;
      expect(study.fewestPlanes(0.95 * revisit)).toBe(2);
    }),
    { numRuns: 40 },
  );
  expect(single).toBeGreaterThan(5);
});
