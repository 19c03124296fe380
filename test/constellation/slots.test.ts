import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { neighbourPairs } from "../../src/constellation/links.js";
import { closestApproach, closestPair } from "../../src/constellation/separation.js";
import {
  computeCoverage,
  createScenario,
  describeScenario,
  parseDesign,
  positionAt,
} from "../../src/index.js";
import { rgtw, scratch } from "../helpers/command.js";
import { anyConstellation, anySlots, scenarioOf } from "../helpers/designs.js";
import { distance } from "../helpers/geometry.js";

const { published, cases } = JSON.parse(readFileSync("test/fixtures/reference/fewest.json", "utf8"));
const orbit = { inclinationDeg: 43, revolutions: 44, days: 3 };

test("the published 18 satellites leave a gap of 107.4 s", () =>
  expect(computeCoverage(createScenario(published.design)).overall.maxRevisitS).toBeCloseTo(
    published.maxRevisitS,
    2,
  ));

test.each(cases)("the best known design for $name meets its goal", ({ design, fold, maxRevisitS }) =>
  expect(computeCoverage(createScenario(design), { fold }).overall.maxRevisitS).toBeLessThanOrEqual(
    maxRevisitS,
  ),
);

test("a slot is that satellite of the full constellation, and its delay is true", () =>
  fc.assert(
    fc.property(anySlots, ({ slots, ...rest }) => {
      const [{ satellites, track, planes }] = scenarioOf({ ...rest, slots }).constellations;
      const full = scenarioOf({ ...rest, satellites: slots.count }).satellites;
      const filled = slots.filled.toSorted((a, b) => a - b);
      for (const [index, satellite] of satellites.entries()) {
        const place = positionAt(satellite, 5000);
        expect(distance(place, positionAt(full[filled[index]], 5000))).toBeLessThan(1e-6);
        expect(distance(place, positionAt(satellites[0], 5000 - track.delays[index]))).toBeLessThan(1e-3);
      }
      expect(planes).toBe(new Set(filled.map((slot) => full[slot].plane)).size);
    }),
  ));

test("the closest approach is the least of every pair, however many slots there are", () =>
  fc.assert(
    fc.property(
      fc.constantFrom(40, 720, 100_000),
      fc.uniqueArray(fc.nat(99_999), { minLength: 2, maxLength: 30 }),
      (count, some) => {
        const scenario = scenarioOf({
          ...orbit,
          slots: { count, filled: [...new Set([0, 1, ...some].map((slot) => (slot * 7) % count))] },
        });
        const { distance: least } = closestPair(scenario.satellites, scenario.satellites);
        expect(describeScenario(scenario).constellations[0].minSeparationKm).toBeCloseTo(least / 1000, 5);
      },
    ),
  ));

test("a ring has the planes and the closest approach that its satellites show", () =>
  fc.assert(
    fc.property(anyConstellation, (design) => {
      const scenario = scenarioOf(design);
      const [{ satellites, planes }] = scenario.constellations;
      const eastOfFirst = satellites.map(
        ({ nodeLongitude }) =>
          Math.round(1e6 * ((nodeLongitude - satellites[0].nodeLongitude) / (2 * Math.PI) + 1)) % 1e6,
      );
      const nodes = [...new Set(eastOfFirst)].sort((a, b) => a - b);
      expect(planes).toBe(nodes.length);
      expect(satellites.map(({ plane }) => plane)).toEqual(
        eastOfFirst.map((node) => nodes.indexOf(node) + 1),
      );
      const least = closestPair(satellites, satellites)?.distance ?? 0;
      expect(closestApproach(scenario.constellations[0])?.distance ?? 0).toBeCloseTo(least, 2);
    }),
  ));

test("only even spacing is described as a pattern", () => {
  const summaryOf = (filled) =>
    describeScenario(scenarioOf({ ...orbit, slots: { count: 1_000_000, filled } })).constellations[0];
  expect(summaryOf([0, 39, 73])).toMatchObject({
    planes: 3,
    groundTracks: 1,
    walker: null,
    pattern: null,
    followingDelayS: null,
  });
  expect(summaryOf([7, 250_007, 500_007, 750_007])).toMatchObject({ walker: "4/4/0", pattern: "grouped" });
});

test("each satellite in uneven slots is linked to its nearest", () => {
  const [constellation] = scenarioOf({
    ...orbit,
    slots: { count: 10_000, filled: [0, 5, 11, 4000, 4006] },
  }).constellations;
  const pairs = neighbourPairs(constellation).map(([a, b]) => `${a.number}-${b.number}`);
  expect(pairs).toEqual(expect.arrayContaining(["1-2", "2-3", "1-3", "4-5"]));
  expect(new Set(pairs).size).toBe(pairs.length);
});

test.each([
  ["{ count: 720, filled: [0, 39, 39] }", /slots.filled\[2\] = 39: is given twice/],
  ["{ count: 720, filled: [0, 1.5] }", /slots.filled\[1\] = 1.5: .*a whole number/],
  ["{ count: 720, filled: [] }", /slots.filled: is empty/],
  ["{ count: 720, filled: [720] }", /slots.filled\[0\] = 720: is out of range.*0 to 719/],
  ["{ count: 720, filled: [-1] }", /slots.filled\[0\] = -1: is out of range.*0 to 719/],
  ["{ count: 1000001, filled: [1] }", /slots.count = 1000001: is out of range/],
  ["{ count: 9, filled: [1] }, satellites: 2", /satellites = 2: differs from the pattern's 1/],
  ["{ count: 9, filled: [1] }, walker: 4/2/1", /slots.*as well as walker/],
])("slots: %s is refused", (slots, message) => {
  const text = `constellations: [{ inclinationDeg: 43, revolutions: 44, days: 3, slots: ${slots} }]`;
  expect(() => createScenario(parseDesign(text))).toThrow(message);
});

test("a design with slots goes from generate to verify", () => {
  const cwd = scratch({ "lee.json": JSON.stringify(published.design) });
  for (const line of [
    "generate lee.json --layers all -o lee.czml",
    "validate --strict lee.czml",
    "verify lee.czml",
    "archive lee.czml -o kept",
    "verify kept",
  ])
    expect(rgtw(line.split(" "), { cwd }), line).toMatchObject({ status: 0 });
  expect(JSON.parse(readFileSync(join(cwd, "kept/design.json"), "utf8")).constellations[0].slots).toEqual(
    published.design.constellations[0].slots,
  );
});
