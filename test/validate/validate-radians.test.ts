import * as Cesium from "cesium";
import fc from "fast-check";
import { expect, test } from "vitest";
import { validateCzml } from "../../src/validate/validate.js";
import { at, documentOf, every, findings, load, orbit, time } from "../helpers/czml-cases.js";
import "../helpers/seed.js";

const { PI, sin, cos } = Math;
const line = (points, key = "cartographicDegrees") => ({ polyline: { positions: { [key]: points.flat() } } });
const alarms = (packet) => findings(packet).filter(({ code }) => code === "wrong-coordinates");
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6);
const fractions = (steps) => every(1, steps).map((k) => k / steps);

/** Radians and metres along an orbit, with longitudes from `west` to a turn beyond. */
function track(path, { steps = 90, orbits = 1, node = 1, west = -PI } = {}) {
  return fractions(steps).map((part) => {
    const { longitude, latitude, height } = Cesium.Cartographic.fromCartesian(
      Cesium.Cartesian3.fromArray(path(part * orbits * path.period)),
    );
    return [west + Cesium.Math.mod(longitude + node - west, 2 * PI), latitude, height];
  });
}
const low = track(orbit({ isFixed: true }));
const list = { cartographicDegrees: low.flat() };
const samples = { epoch: at(0), cartographicDegrees: low.flatMap((point, k) => [60 * k, ...point]) };
const square = { cartographicDegrees: [-60, -60, 0, 60, -60, 0, 60, 60, 0, -60, 60, 0] };

test.each([
  ["polyline.positions", { polyline: { positions: list } }],
  ["polyline.positions[0]", { polyline: { positions: [{ interval: `${at(0)}/${at(90)}`, ...list }] } }],
  ["wall.positions", { wall: { positions: list } }],
  ["corridor.positions", { corridor: { positions: list, width: 1e5 } }],
  ["polylineVolume.positions", { polylineVolume: { positions: list } }],
  ["polygon.positions", { polygon: { positions: list } }],
  ["polygon.holes", { polygon: { positions: square, holes: { cartographicDegrees: [low.flat()] } } }],
  ["position", { position: samples }],
  ["viewFrom", { viewFrom: samples }],
  ["properties.target", { properties: { target: samples } }],
])("an orbit in radians is found in %s", (path, packet) => {
  expect(alarms(packet)).toMatchObject([
    {
      path: expect.stringContaining(`$[1].${path}.cartographicDegrees`),
      fix: 'Rename the key to "cartographicRadians".',
    },
  ]);
});

test("CesiumJS draws such a line near 0° N, 0° E, and the fix clears the warning", async () => {
  const drawn = (await load(line(low))).polyline.positions.getValue(time(0));
  const origin = Cesium.Cartesian3.fromDegrees(0, 0, 550_000);
  expect(Math.max(...drawn.map((point) => Cesium.Cartesian3.distance(point, origin)))).toBeLessThan(4e5);
  expect(findings(line(low, "cartographicRadians"))).toEqual([]);
});

const sampling = fc.record({
  steps: fc.integer({ min: 48, max: 1500 }),
  orbits: fc.constantFrom(1, 1, 2, 3),
  node: between(0, 2 * PI),
  west: fc.constantFrom(-PI, 0),
});

test("any low orbit or its ground track is found in radians, and never in degrees", () => {
  const design = fc.record({
    perigeeKm: between(200, 2000),
    inclinationDeg: between(5, 175),
    isFixed: fc.boolean(),
  });
  const property = fc.property(design, sampling, fc.boolean(), (elements, options, isOnGround) => {
    const points = track(orbit(elements), options).map(([x, y, z]) => [
      +x.toFixed(4),
      +y.toFixed(4),
      isOnGround ? 0 : z,
    ]);
    expect(alarms(line(points))).toHaveLength(1);
    expect(validateCzml(documentOf(line(points)))).toMatchObject([{ code: "wrong-coordinates" }]);
    expect(alarms(line(points.map(([x, y, z]) => [(x * 180) / PI, (y * 180) / PI, z])))).toEqual([]);
  });
  fc.assert(property, { numRuns: 200 });
});

test.each([
  ["GPS", { perigeeKm: 20_200, inclinationDeg: 55 }],
  ["Molniya", { perigeeKm: 600, apogeeKm: 39_750, inclinationDeg: 63.4 }],
  ["a transfer orbit", { perigeeKm: 250, apogeeKm: 35_786, inclinationDeg: 27 }],
])("%s is found in radians", (_name, elements) => {
  const property = fc.property(sampling, fc.boolean(), (options, isFixed) => {
    expect(alarms(line(track(orbit({ ...elements, isFixed }), options)))).toHaveLength(1);
  });
  fc.assert(property, { numRuns: 30 });
});

test.each([
  ["an equatorial orbit", line(track(orbit({ inclinationDeg: 0, isFixed: true })))],
  ["a polar orbit", line(track(orbit({ inclinationDeg: 90 })))],
  ["a parallel", line(fractions(4).map((part) => [3.14 * (2 * part - 1), 0.41, 0]))],
  ["the whole globe", { rectangle: { coordinates: { wsenDegrees: [-PI, -PI / 2, PI, PI / 2] } } }],
])("%s is found in radians", (_name, packet) => {
  expect(alarms(packet)).toHaveLength(1);
});

test("honest shapes near 0° N, 0° E raise no alarm", () => {
  // Each is drawn in the square from -1 to 1, and then scaled.
  const shapes = {
    ellipse: (part) => [cos(2 * PI * part), sin(2 * PI * part)],
    arch: (part) => [cos(PI * part), sin(PI * part)],
    diagonal: (part) => [2 * part - 1, 2 * part - 1],
    parallel: (part) => [2 * part - 1, 1],
    eight: (part) => [sin(4 * PI * part), sin(2 * PI * part)],
    spiral: (part) => [part * cos(20 * part), part * sin(20 * part)],
    zigzag: (part, k) => [k % 2 ? 1 : -1, 2 * part - 1],
    survey: (part, k) => [k % 4 < 2 ? 1 : -1, 2 * part - 1],
    wander: (part, k) => [2 * part - 1, sin(k * k)],
    halfDisc: (part) => (part < 1 ? [cos(PI * part), sin(PI * part)] : [1, 0]),
  };
  const property = fc.property(
    fc.constantFrom(...Object.keys(shapes)),
    fc.integer({ min: 2, max: 100 }),
    fc.oneof(between(0.001, 3.1), fc.constantFrom(1, 2, 3)),
    between(0, 1.55),
    fc.constantFrom(0, 11_000, 550_000, 35_786_000),
    (name, steps, width, height, heightM) => {
      const points = fractions(steps).map(shapes[name]);
      expect(alarms(line(points.map(([x, y]) => [width * x, height * y, heightM])))).toEqual([]);
    },
  );
  fc.assert(property, { numRuns: 3000 });
  expect(alarms({ rectangle: { coordinates: { wsenDegrees: [-3, -1.5, 3, 1.5] } } })).toEqual([]);
});

test.each([550, 8000, 20_200])("an arc in degrees over 0° N, 0° E at %i km raises no alarm", (perigeeKm) => {
  for (const inclinationDeg of [0, 10, 53, 98]) {
    const arc = track(orbit({ perigeeKm, inclinationDeg, isFixed: true }), { orbits: 0.008, node: 0 });
    expect(alarms(line(arc.map(([x, y, z]) => [(x * 180) / PI - 1, (y * 180) / PI - 1.4, z])))).toEqual([]);
  }
});
