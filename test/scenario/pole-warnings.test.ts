import { expect, test } from "vitest";
import { computeCoverage, createScenario, searchConstellations } from "../../src/index.js";

const ORBIT = { inclinationDeg: 97, satellites: 1, revolutions: 15, days: 1 };
const sensor = { direction: "ascending" };
const at = (latitudeDeg) => [{ name: "Camp", latitudeDeg, longitudeDeg: 0 }];
const scenarioOf = (places) => createScenario({ constellations: [{ ...ORBIT, sensor }], ...places });
const WARNED = [expect.stringContaining("arbitrarily")];

test("a direction at either pole gets one warning", () => {
  for (const latitudeDeg of [90, -90]) {
    const scenario = scenarioOf({ targets: at(latitudeDeg) });
    expect(scenario.warnings).toEqual([expect.stringMatching(/arbitrarily there \(Camp\)/)]);
    expect(computeCoverage(scenario).warnings).toEqual([]);
  }
  expect(scenarioOf({ targets: at(89.9) }).warnings).toEqual([]);
  expect(createScenario({ constellations: [ORBIT], targets: at(90) }).warnings).toEqual([]);
});

test("so does an area, a sweep or a search that reaches a pole", () => {
  const ring = [0, 90, 170, -170, -90, 0].map((longitude) => [longitude, 85]);
  const areas = [{ name: "Cap", geometry: { type: "Polygon", coordinates: [ring] } }];
  expect(scenarioOf({ areas }).warnings).toEqual(WARNED);
  const latitudes = { fromDeg: 80, toDeg: 90, stepDeg: 5 };
  expect(computeCoverage(scenarioOf({}), { latitudes }).warnings).toEqual(WARNED);
  const design = { constellations: [{ ...ORBIT, sensor }], targets: at(90) };
  expect(searchConstellations({ design, maxRevisitS: 86_400, maxSatellites: 1 }).warnings).toEqual(WARNED);
});
