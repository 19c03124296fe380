// Every consumer is handed a trajectory that no model makes, and must follow it rather than the circle.
import { CzmlDataSource, Matrix3 } from "cesium";
import { expect, test } from "vitest";
import { RgtwDataSource } from "../../src/cesium.js";
import { linkWindows } from "../../src/constellation/links.js";
import {
  computeCoverage,
  czmlPackets,
  describeScenario,
  exportCsv,
  exportGeoJson,
  exportOem,
  exportStk,
  findPasses,
  positionAt,
  toGeodetic,
} from "../../src/index.js";
import { exportReport } from "../../src/report.js";
import { crosscheck, fitElements } from "../../src/sgp4.js";
import { timeAt } from "../helpers/cesium.js";
import { scenarioOf } from "../helpers/designs.js";
import { distance, vector } from "../helpers/geometry.js";
import { lookAt, scanPasses, seesAt } from "../helpers/look.js";

const site = { name: "Seoul", latitudeDeg: 37.5665, longitudeDeg: 126.978 };
const sensor = { minElevationDeg: 10, halfAngleDeg: 45 };
const round = scenarioOf(
  { inclinationDeg: 50, satellites: 5, revolutions: 13, days: 1, sensor },
  { targets: [site], duration: 43_200, czml: { layers: ["points", "orientation", "cones"] } },
);

/** 1,000 km higher than the circle, off centre, and rippled in every axis. */
function warp(scenario) {
  const [constellation] = scenario.constellations;
  const size = constellation.orbit.radius + 1e6;
  const { inclination } = constellation.orbit;
  const harmonics = [
    [
      [2e5, -1e5, 1e5],
      [0, 0, 0],
    ],
    [
      [size, 0, 0],
      [0, size * Math.cos(inclination), size * Math.sin(inclination)],
    ],
    [
      [1e5, 0, -2e5],
      [0, 1.5e5, 0],
    ],
    [
      [0, 3e4, 0],
      [5e4, 0, 4e4],
    ],
  ].map(([cosine, sine]) => ({ cosine: vector(cosine), sine: vector(sine) }));
  const orbit = { ...constellation.orbit, frozen: { eccentricity: 0, harmonics } };
  const satellites = constellation.satellites.map((satellite) => ({ ...satellite, orbit }));
  return { ...scenario, satellites, constellations: [{ ...constellation, orbit, satellites }] };
}
const scenario = warp(round);
const satellite = scenario.satellites[3];
const times = Array.from({ length: 145 }, (_, index) => 300 * index);
const worst = (placeAt) =>
  Math.max(...times.map((time) => distance(placeAt(time), positionAt(satellite, time))));

test("the trajectory is far from the circle", () =>
  expect(worst((time) => positionAt(round.satellites[3], time))).toBeGreaterThan(1e6));

test("passes and coverage follow it", () => {
  const scanned = scenario.satellites
    .flatMap((each) => scanPasses(seesAt(each, site, sensor), 43_200, 10))
    .sort((a, b) => a.start - b.start);
  const found = findPasses(scenario);
  expect(found.map(({ startS, endS }) => [startS, endS])).toEqual(
    scanned.map(({ start, end }) => [expect.closeTo(start, 2), expect.closeTo(end, 2)]),
  );
  for (const { satelliteId, peakS, peakElevationDeg } of found) {
    const passing = scenario.satellites.find(({ id }) => id === satelliteId);
    expect(lookAt(passing, site, peakS).elevationDeg).toBeCloseTo(peakElevationDeg, 2);
  }
  expect(computeCoverage(scenario).targets[0].passes).toBe(scanned.length);
  expect(computeCoverage(round).targets[0].passes).not.toBe(scanned.length);
});

test.each([
  ["CZML", () => CzmlDataSource.load(czmlPackets(scenario)), 10],
  ["the plugin", () => RgtwDataSource.load(scenario), 1e-3],
])("%s follows it, in position, attitude and cone", async (_, load, tolerance) => {
  const { entities } = await load();
  const [craft, cone] = [entities.getById(satellite.id), entities.getById("cone/1/4")];
  expect(worst((time) => craft.position.getValue(timeAt(scenario, time)))).toBeLessThan(tolerance);
  for (const time of times) {
    const [at, place] = [timeAt(scenario, time), positionAt(satellite, time)];
    const up = Matrix3.getColumn(Matrix3.fromQuaternion(craft.orientation.getValue(at)), 2, {});
    const radius = Math.hypot(place.x, place.y, place.z);
    expect(distance(up, { x: place.x / radius, y: place.y / radius, z: place.z / radius })).toBeLessThan(
      2e-3,
    );
    expect(
      Math.abs(distance(cone.position.getValue(at), place) / (cone.cylinder.length.getValue(at) / 2) - 1),
    ).toBeLessThan(0.02);
  }
});

test("the exports follow it", () => {
  const rowsOf = (text, separator) => `${text}`.split("\n").map((line) => line.split(separator));
  const options = { stepS: 60 };
  const csv = rowsOf(exportCsv(scenario, options), ",").filter((cells) => cells.at(-1) === satellite.id);
  const oem = rowsOf(exportOem(scenario, options)[3].text, " ").filter(([time]) => /^\d{4}-/.test(time));
  const stk = rowsOf(exportStk(scenario, options)[3].text, " ").filter(([time]) => /^\d+\.\d+$/.test(time));
  expect(worst((time) => vector(csv[time / 60].slice(2, 5).map(Number)))).toBeLessThan(1e-3);
  expect(worst((time) => vector(oem[time / 60].slice(1, 4).map((km) => 1000 * km)))).toBeLessThan(1e-3);
  expect(worst((time) => vector(stk[time / 60].slice(1, 4).map(Number)))).toBeLessThan(1e-3);
  const [[[longitude, latitude]]] = JSON.parse(`${exportGeoJson(scenario)}`).features[0].geometry.coordinates;
  expect(toGeodetic(positionAt(scenario.satellites[0], 0))).toMatchObject({
    longitudeDeg: expect.closeTo(longitude, 4),
    latitudeDeg: expect.closeTo(latitude, 4),
  });
});

test("separation and links follow it", () => {
  const [first, ...others] = scenario.satellites;
  const fine = Array.from({ length: 6700 }, (_, second) => second);
  const least = Math.min(
    ...others.flatMap((other) =>
      fine.map((time) => distance(positionAt(first, time), positionAt(other, time))),
    ),
  );
  expect(describeScenario(scenario).constellations[0].minSeparationKm).toBeCloseTo(least / 1000, 1);

  const clears = (other) => (time) => {
    const [a, b] = [positionAt(first, time), positionAt(other, time)];
    const along = Array.from({ length: 201 }, (_, n) => n / 200);
    return along.every(
      (s) => Math.hypot(a.x + s * (b.x - a.x), a.y + s * (b.y - a.y), a.z + s * (b.z - a.z)) > 6_378_137,
    );
  };
  const windows = others.map((other) => linkWindows(first, other, 9000));
  expect(windows.flat().length).toBeGreaterThan(2);
  for (const [index, other] of others.entries()) {
    const inSpan = windows[index]
      .filter(({ start }) => start < 9000)
      .map(({ start, end }) => [start, Math.min(end, 9000)]);
    expect(inSpan).toEqual(
      scanPasses(clears(other), 9000, 20).map(({ start, end }) => [
        expect.closeTo(start, 0),
        expect.closeTo(end, 0),
      ]),
    );
  }
});

test("the cross-check and the report see that the circle's elements are not its own", () => {
  const elements = fitElements(round);
  expect(crosscheck(round, { elements })).toMatchObject({ pass: true });
  expect(crosscheck(scenario, { elements }).maxErrorKm).toBeGreaterThan(1000);
  const peaks = findPasses(scenario).filter(({ peakS }) => peakS > 0 && peakS < scenario.duration);
  expect(`${exportReport(scenario)}`).toContain(`${peaks.length} passes at`);
});
