import { expect, test } from "vitest";
import { computeCoverage, createScenario } from "../../src/index.js";

const box = (name, south, north) => ({
  name,
  geometry: {
    type: "Polygon",
    coordinates: [
      [
        [0, south],
        [5, south],
        [5, north],
        [0, north],
        [0, south],
      ],
    ],
  },
});
const POLAR = { inclinationDeg: 97, satellites: 1, revolutions: 15, days: 1 };
const LOW = { inclinationDeg: 10, satellites: 1, revolutions: 14, days: 1 };
const areas = [box("Tropic", 0, 5), box("North", 60, 70)];

test("with only areas, the overall figures are theirs, weighted by area", () => {
  const result = computeCoverage(createScenario({ constellations: [POLAR, LOW], areas }));
  const [tropic, north] = result.areas;
  const share = tropic.areaKm2 / (tropic.areaKm2 + north.areaKm2);
  expect(result.overall.seenFraction).toBe(1);
  expect(result.overall.maxRevisitS).toBe(Math.max(tropic.maxRevisitS, north.maxRevisitS));
  expect(result.overall.passes).toBeCloseTo(share * tropic.passes + (1 - share) * north.passes, 2);
  expect(result.constellations[0].overall.seenFraction).toBe(1);
  expect(result.constellations[1].overall.seenFraction).toBeCloseTo(share, 4);
  expect([result, ...result.constellations].flatMap(({ targets }) => targets)).toEqual([]);
});

test("a target takes over the overall figures, and leaves those of the areas alone", () => {
  const design = { constellations: [LOW], areas };
  const result = computeCoverage(
    createScenario({ ...design, targets: [{ latitudeDeg: 80, longitudeDeg: 0 }] }),
  );
  expect(result.overall.seenFraction).toBe(0);
  expect(result.areas).toEqual(computeCoverage(createScenario(design)).areas);
});
