// Every consumer is handed a trajectory that drifts, climbs, tilts and never repeats, and must follow it.
import { CzmlDataSource, Matrix3 } from "cesium";
import { expect, test } from "vitest";
import { RgtwDataSource } from "../../src/cesium.js";
import { groundArcs } from "../../src/constellation/ground-track.js";
import { sunSince } from "../../src/earth/sun.js";
import {
  computeCoverage,
  czmlPackets,
  exportCsv,
  exportEclipses,
  exportGeoJson,
  exportOem,
  exportStk,
  findPasses,
  toGeodetic,
} from "../../src/index.js";
import { BulkPositions } from "../../src/orbit/bulk-positions.js";
import { measuredTrajectory } from "../../src/orbit/measured.js";
import { timeAt } from "../helpers/cesium.js";
import { omm, scenarioWith } from "../helpers/element-sets.js";
import { distance, vector } from "../helpers/geometry.js";
import { scanPasses, seesAt } from "../helpers/look.js";

const SPAN = 43_200;

/** Each revolution is longer, higher and more tilted than the last. */
function placeAt(time) {
  const radius = 7.2e6 + 6 * time + 1e5 * Math.sin(time / 1700);
  const u = 1.03e-3 * time - 6e-10 * time ** 2;
  const [tilt, node] = [0.8 + 4e-6 * time, 2 - 7.5e-5 * time];
  const [x, y] = [Math.cos(u), Math.sin(u) * Math.cos(tilt)];
  return {
    x: radius * (x * Math.cos(node) - y * Math.sin(node)),
    y: radius * (x * Math.sin(node) + y * Math.cos(node)),
    z: radius * Math.sin(u) * Math.sin(tilt),
  };
}

const trajectory = measuredTrajectory({
  stateInto(time, { position, velocity }) {
    const [before, after] = [placeAt(time - 0.05), placeAt(time + 0.05)];
    Object.assign(position, placeAt(time));
    for (const axis of "xyz") velocity[axis] = 10 * (after[axis] - before[axis]);
  },
  valid: { start: -20_000, end: SPAN + 20_000 },
  breaks: [],
  isSmooth: true,
});

const site = { name: "Seoul", latitudeDeg: 37.5665, longitudeDeg: 126.978 };
const sensor = { minElevationDeg: 5, halfAngleDeg: 60 };
const plain = await scenarioWith(
  [omm("DRIFTER", 1)],
  { duration: SPAN, targets: [site] },
  { sensor, layers: "all" },
);
const satellite = { ...plain.fleets[0].satellites[0], elements: undefined, trajectory };
const scenario = { ...plain, fleets: [{ ...plain.fleets[0], satellites: [satellite] }] };
const times = Array.from({ length: 145 }, (_, index) => 300 * index);
const worst = (drawnAt) => Math.max(...times.map((time) => distance(drawnAt(time), placeAt(time))));

/** The furthest, in degrees, that a line on the ground is from the true track, or the track from the line. */
function offTrack(line) {
  const track = Array.from({ length: SPAN / 5 + 1 }, (_, index) => toGeodetic(placeAt(5 * index)));
  const nearest = (point, points) =>
    Math.min(
      ...points.map((other) =>
        Math.hypot(
          ((point.longitudeDeg - other.longitudeDeg + 540) % 360) - 180,
          point.latitudeDeg - other.latitudeDeg,
        ),
      ),
    );
  expect(line.length).toBeGreaterThan(300);
  expect(nearest(track.at(-1), line)).toBeLessThan(0.01);
  return Math.max(...line.filter((_, index) => index % 7 === 0).map((point) => nearest(point, track)));
}

test("passes and coverage follow it", () => {
  const scanned = scanPasses(seesAt(satellite, site, sensor), SPAN, 10);
  expect(scanned.length).toBeGreaterThan(1);
  expect(findPasses(scenario).map(({ startS, endS }) => [startS, endS])).toEqual(
    scanned.map(({ start, end }) => [expect.closeTo(start, 2), expect.closeTo(end, 2)]),
  );
  expect(computeCoverage(scenario).targets[0].passes).toBe(scanned.length);
});

test.each([
  ["CZML", () => CzmlDataSource.load(czmlPackets(scenario)), 10],
  ["the plugin", () => RgtwDataSource.load(scenario), 1e-3],
])("%s follows it, in position, attitude and cone", async (_, load, tolerance) => {
  const { entities } = await load();
  const [craft, cone] = [entities.getById(satellite.id), entities.getById("cone/1/1")];
  expect(worst((time) => craft.position.getValue(timeAt(scenario, time)))).toBeLessThan(tolerance);
  for (const time of times) {
    const [at, place] = [timeAt(scenario, time), placeAt(time)];
    const up = Matrix3.getColumn(Matrix3.fromQuaternion(craft.orientation.getValue(at)), 2, {});
    const radius = Math.hypot(place.x, place.y, place.z);
    expect(distance(up, vector([place.x, place.y, place.z].map((part) => part / radius)))).toBeLessThan(2e-3);
    const halfLength = cone.cylinder.length.getValue(at) / 2;
    expect(Math.abs(distance(cone.position.getValue(at), place) / halfLength - 1)).toBeLessThan(0.02);
  }
});

test("bulk positions and ground tracks follow it", () => {
  const bulk = new BulkPositions([satellite]);
  expect(worst((time) => bulk.moveTo(time) ?? vector(bulk.positions))).toBe(0);
  // The true track is taken every 5 s, in which it moves under 0.5°.
  expect(offTrack([...groundArcs(satellite, SPAN, 3)].flat())).toBeLessThan(0.25);
  const { coordinates } = JSON.parse(`${exportGeoJson(scenario)}`).features[0].geometry;
  expect(
    offTrack(coordinates.flat().map(([longitudeDeg, latitudeDeg]) => ({ longitudeDeg, latitudeDeg }))),
  ).toBeLessThan(0.25);
});

test("the ephemerides follow it", () => {
  const rowsOf = (text, separator) => `${text}`.split("\n").map((line) => line.split(separator));
  const options = { stepS: 60 };
  const csv = rowsOf(exportCsv(scenario, options), ",").filter((cells) => cells.at(-1) === satellite.id);
  const oem = rowsOf(exportOem(scenario, options)[0].text, " ").filter(([time]) => /^\d{4}-/.test(time));
  const stk = rowsOf(exportStk(scenario, options)[0].text, " ").filter(([time]) => /^\d+\.\d+$/.test(time));
  expect(worst((time) => vector(csv[time / 60].slice(2, 5).map(Number)))).toBeLessThan(1e-3);
  expect(worst((time) => vector(oem[time / 60].slice(1, 4).map((km) => 1000 * km)))).toBeLessThan(1e-3);
  expect(worst((time) => vector(stk[time / 60].slice(1, 4).map(Number)))).toBeLessThan(1e-3);
});

test("eclipses follow it", () => {
  const [heading, ...rows] = `${exportEclipses(scenario)}`
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const sunAt = sunSince(scenario.epoch);
  const isBehindEarth = (time) => {
    const [place, sun] = [placeAt(time), sunAt(time)];
    const along = place.x * sun.x + place.y * sun.y + place.z * sun.z;
    return along < 0 && Math.hypot(place.x, place.y, place.z) ** 2 - along ** 2 < 6_378_137 ** 2;
  };
  const scanned = scanPasses(isBehindEarth, SPAN, 30);
  expect(scanned.length).toBeGreaterThan(3);
  // A cylinder's shadow is within half a minute of the penumbra of a flattened Earth.
  const misses = scanned.map(({ start }, index) =>
    Math.abs(start - Math.max(0, rows[index][heading.indexOf("start_s")])),
  );
  expect([rows.length, Math.max(...misses) < 30]).toEqual([scanned.length, true]);
});
