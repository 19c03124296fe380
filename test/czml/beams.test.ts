import { Cartographic, CzmlDataSource, EllipsoidGeodesic } from "cesium";
import { expect, test } from "vitest";
import { czmlPackets, findPasses } from "../../src/index.js";
import { timeAt } from "../helpers/cesium.js";
import { SHOWPIECES, scenarioOf } from "../helpers/designs.js";

const SPAN = 2 * 86_400;
const targets = [-38, -21, -5, 12, 30, 41].flatMap((latitudeDeg) =>
  [-140, -100, -45, 10, 55, 95].map((east) => ({
    name: `${latitudeDeg},${east}`,
    latitudeDeg,
    longitudeDeg: east + latitudeDeg,
  })),
);
const sceneOf = (constellation) =>
  scenarioOf(constellation, { targets, duration: SPAN, czml: { layers: ["footprints"] } });

/** The passes that the span does not cut. */
const passesOf = (constellation) =>
  findPasses(sceneOf(constellation)).filter(({ startS, endS }) => startS > 0 && endS < SPAN);

/** How far a pass's site is from the middle of its satellite's nearest footprint, in that footprint's radii. */
async function measurer(constellation) {
  const scenario = sceneOf(constellation);
  const { entities } = await CzmlDataSource.load(czmlPackets(scenario));
  return ({ site, satelliteId, peakS }) => {
    const { longitudeDeg, latitudeDeg } = targets.find(({ name }) => name === site);
    const [place, time] = [Cartographic.fromDegrees(longitudeDeg, latitudeDeg), timeAt(scenario, peakS)];
    const drawn = entities.values.filter((each) => each.parent?.id === satelliteId && each.isAvailable(time));
    const radii = drawn.map(({ position, ellipse }) => {
      const way = new EllipsoidGeodesic(Cartographic.fromCartesian(position.getValue(time)), place);
      return way.surfaceDistance / ellipse.semiMajorAxis.getValue(time);
    });
    return Math.min(...radii);
  };
}

const band = { minIncidenceDeg: 20, maxIncidenceDeg: 45 };
test.each([
  ["radar in slots", { ...band, lookSide: "right", direction: "ascending" }],
  ["radar in slots", { ...band, lookSide: "left", direction: "descending" }],
  ["radar in slots", { maxIncidenceDeg: 45, lookSide: "left" }],
  ["zonal radar", band],
])("%s with %j: at its peak, a pass is kept just when a footprint holds the site", async (name, sensor) => {
  const radar = { ...SHOWPIECES[name], sensor };
  const radiiAt = await measurer(radar);
  const kept = passesOf(radar);
  const dropped = passesOf({ ...radar, sensor: { maxIncidenceDeg: 60 } }).filter(
    (pass) => !kept.some(({ site, peakS }) => site === pass.site && Math.abs(peakS - pass.peakS) < 1),
  );
  expect(Math.min(kept.length, dropped.length)).toBeGreaterThan(20);
  // Footprints are drawn for a round Earth, which moves a narrow band's edges by a few percent of its width.
  expect(Math.max(...kept.map(radiiAt))).toBeLessThan(1.08);
  expect(Math.min(...dropped.map(radiiAt))).toBeGreaterThan(0.92);
});

test("a camera's footprint is drawn for every pass by day, and for none well into the night", async () => {
  const { camera } = SHOWPIECES;
  const radiiAt = await measurer(camera);
  const lit = passesOf(camera);
  const dark = passesOf({ ...camera, sensor: { halfAngleDeg: 30 } }).filter(
    (pass) => pass.sunElevationDeg < 0,
  );
  expect(Math.min(lit.length, dark.length)).toBeGreaterThan(10);
  expect(Math.max(...lit.map(radiiAt))).toBeLessThan(1.03);
  expect(Math.min(...dark.map(radiiAt))).toBe(Infinity);
});
