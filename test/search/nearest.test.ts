import fc from "fast-check";
import { expect, test } from "vitest";
import { computeCoverage, createScenario, searchConstellations } from "../../src/index.js";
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
  { maxSatellites: 8 },
  { maxSatellites: 8, spacing: "free", effort: 0.03 },
  { maxPlanes: 1, effort: 0.03 },
  { maxPlanes: 2, perPlane: 3, effort: 0.03 },
  { satellites: 6, maxPlanes: 2, effort: 0.03 },
])("within %j, no even design comes much nearer than the nearest", (limits) => {
  const { nearest } = searchConstellations({ ...MUNICH, ...limits, maxRevisitS: 600 }).unmet;
  const { maxPlanes = Infinity, perPlane = Infinity, satellites, maxSatellites = satellites ?? 200 } = limits;
  expect(nearest.planes).toBeLessThanOrEqual(maxPlanes);
  expect(nearest.satellites).toBeLessThanOrEqual(Math.min(maxSatellites, nearest.planes * perPlane));
  expect(nearest.maxRevisitS).toBe(revisitOf(nearest.design));
  const rivals = (share) =>
    searchConstellations({ ...MUNICH, maxSatellites, maxRevisitS: share * nearest.maxRevisitS }).front.filter(
      (each) => each.planes <= maxPlanes && each.satellites <= each.planes * perPlane,
    );
  expect(rivals(0.95)).toEqual([]);
  expect(rivals(4)).not.toEqual([]);
});

test("free spacing comes nearer than even", () => {
  const nearestBy = (more) =>
    searchConstellations({ ...MUNICH, maxDays: 1, maxSatellites: 8, maxRevisitS: 600, ...more }).unmet
      .nearest;
  expect(nearestBy({ spacing: "free", effort: 0.2 }).maxRevisitS).toBeLessThan(
    0.97 * nearestBy().maxRevisitS,
  );
});

test("no design does with fewer planes than the bound, and one full plane only just does", () => {
  const anyCase = fc.toBeat({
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
