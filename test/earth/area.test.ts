import { Cartesian3 } from "cesium";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { containsPoint, polygonAreaKm2 } from "../../src/earth/area.js";
import { cutAtMeridians } from "../../src/earth/area-cut.js";
import { sampleArea, sampleCounter } from "../../src/earth/area-sample.js";
import { createScenario } from "../../src/index.js";

const ring = (text) => text.split(" ").map((pair) => pair.split(",").map(Number));
const box = (west, south, east, north) =>
  ring(`${west},${south} ${east},${south} ${east},${north} ${west},${north} ${west},${south}`);
const scenarioOf = (...parts) =>
  createScenario("43:1,44,3", { areas: [{ geometry: { type: "MultiPolygon", coordinates: parts } }] });
const areaOf = (...parts) => scenarioOf(...parts).areas[0];
const has = (area, [longitudeDeg, latitudeDeg]) => containsPoint(area, { longitudeDeg, latitudeDeg });
const place = ({ longitudeDeg, latitudeDeg }) => Cartesian3.fromDegrees(longitudeDeg, latitudeDeg);

/** A box's area, summed from thin rings between CesiumJS's own points on the ellipsoid. */
function boxKm2(width, south, north) {
  let sum = 0;
  for (let step = 0; step < 4000; step++) {
    const [a, b] = [step, step + 1].map((k) =>
      Cartesian3.fromDegrees(0, south + ((north - south) * k) / 4000),
    );
    sum += Math.PI * (a.x + b.x) * Cartesian3.distance(a, b);
  }
  return (sum * width) / 360 / 1e6;
}

describe.each([
  ["as given", (rings) => rings],
  ["wound the other way", (rings) => rings.map((each) => each.toReversed())],
])("an area %s", (_, wind) => {
  const circle = (latitude) => [10, 100, -170, -80].map((longitude) => [longitude, latitude]);
  test.each([
    ["a box", [box(10, 20, 30, 50)], boxKm2(20, 20, 50), "11,21", "9,21"],
    ["a hole", [box(0, 0, 9, 9), box(2, 2, 4, 4)], boxKm2(9, 0, 9) - boxKm2(2, 2, 4), "1,1", "3,3"],
    ["across 180°", [box(170, -5, -170, 5)], boxKm2(20, -5, 5), "175,0 180,0 -180,0 -175,0", "0,0"],
    ["past 180°", [box(170, -5, 190, 5)], boxKm2(20, -5, 5), "175,0 -175,0 185,0", "0,0"],
    ["up to 180°", [box(-180, 0, 10, 5)], boxKm2(190, 0, 5), "-90,1 5,1", "90,1"],
    [
      "holes on and beside 180°",
      [box(170, 0, -170, 9), box(-179, 1, 179, 2), box(-175, 4, -174, 5)],
      boxKm2(20, 0, 9) - boxKm2(2, 1, 2) - boxKm2(1, 4, 5),
      "180,3 -174.5,3",
      "179.5,1.5 -179.5,1.5 -174.5,4.5",
    ],
    ["round the north pole", [circle(70)], boxKm2(360, 70, 90), "0,90 180,71 10,80", "0,69 0,-90"],
    ["round the south pole", [circle(-60)], boxKm2(360, -90, -60), "0,-90 -180,-61", "0,-59 0,90"],
    ["a cap as RFC 7946 has it", [box(-180, 70, 180, 90)], boxKm2(360, 70, 90), "0,90 9,71", "0,69"],
    ["a parallel", [ring("-180,70 -60,70 60,70 180,70")], boxKm2(360, 70, 90), "0,90", "0,69"],
    ["a band", [box(-180, -20, 180, 20)], boxKm2(360, -20, 20), "0,0 180,0", "0,21"],
    ["a band from 0° to 360°", [box(0, -20, 360, 20)], boxKm2(360, -20, 20), "1,0 -1,0", "0,21"],
    ["a cap with a polar hole", [circle(60), circle(80)], boxKm2(360, 60, 80), "0,70", "0,85 0,50"],
    ["a sector", [ring("-170,60 0,60 170,60 170,90 -170,90")], boxKm2(340, 60, 90), "0,70", "175,70"],
    ["a box nearly round the Earth", [box(-179.9, -56, 179.9, 72)], boxKm2(359.8, -56, 72), "0,0", "180,0"],
    [
      "that box with a corner on one side",
      [ring("-179,-56 0,-56 179,-56 179,0 179,72 -179,72")],
      boxKm2(358, -56, 72),
      "0,0",
      "180,0 0,-60",
    ],
    [
      "a small box across 180°",
      [box(179.8, -17, -179.8, -16)],
      boxKm2(0.4, -17, -16),
      "180,-16.5",
      "0,-16.5",
    ],
    [
      "a wedge",
      [ring("-180,0 180,0 180,20 0,20 0,10 -90,10 -90,0.000001")],
      boxKm2(180, 0, 20) + boxKm2(90, 0, 10),
      "9,9",
      "9,30",
    ],
    ["between rings round each pole", [circle(-60), circle(70)], boxKm2(360, -60, 70), "0,0", "0,71 0,-61"],
    ["the Earth", [box(-180, -90, 180, 90)], 510_065_621.724, "0,0 180,90 0,-90", ""],
  ])("%s", (_, rings, km2, inside, outside) => {
    const area = areaOf(wind(rings));
    expect(area.areaKm2 / km2).toBeCloseTo(1, 6);
    expect(ring(inside).filter((at) => !has(area, at))).toEqual([]);
    expect(ring(outside).filter((at) => has(area, at))).toEqual([]);
    expect(area.polygons.flat(2).filter(([longitude]) => Math.abs(longitude) > 180)).toEqual([]);
    const strips = area.polygons.flatMap((polygon) => cutAtMeridians(polygon, 90));
    expect(strips.reduce((sum, each) => sum + polygonAreaKm2(each), 0) / km2).toBeCloseTo(1, 6);
  });
});

test("a jagged outline is the same area wherever 180° cuts it", () => {
  const radii = fc.array(fc.integer({ min: 2, max: 20 }), { minLength: 8, maxLength: 24 });
  fc.assert(
    fc.property(radii, fc.integer({ min: 160, max: 200 }), (lengths, shift) => {
      const star = lengths.map((radius, index) => {
        const angle = (2 * Math.PI * index) / lengths.length;
        // Whole longitudes put corners and edges exactly on the cut.
        return [Math.round(radius * Math.cos(angle)) * 2, 30 + radius * Math.sin(angle)];
      });
      let plain: ReturnType<typeof areaOf>;
      try {
        plain = areaOf([star]);
      } catch {
        return fc.pre(false);
      }
      const moved = areaOf([star.map(([x, y]) => [((x + shift + 180) % 360) - 180, y])]);
      expect(moved.areaKm2 / plain.areaKm2).toBeCloseTo(1, 8);
      for (let x = -40.37; x < 40; x += 5.1)
        for (let y = 10.123; y < 50; y += 4.3) expect(has(moved, [x + shift, y])).toBe(has(plain, [x, y]));
    }),
    { numRuns: 150 },
  );
});

test("samples fill every part, keep their spacing and weigh what the area does", () => {
  const island = box(20, 20, 20.001, 20.001);
  const area = areaOf([ring("175,60 -172,62 -178,70"), box(179, 63, -179, 64)], [island]);
  const samples = sampleArea(area, 40);
  const inside = samples.filter(({ weightKm2 }) => weightKm2 > 0);
  expect(inside.reduce((sum, { weightKm2 }) => sum + weightKm2, 0) / area.areaKm2).toBeCloseTo(1, 10);
  expect(inside.filter((sample) => !containsPoint(area, sample))).toEqual([]);
  expect(inside.filter(({ latitudeDeg }) => latitudeDeg < 21)).toHaveLength(1);
  expect(sampleCounter(area)(40) / samples.length).toBeCloseTo(1, 1);

  const nearestKm = (probe, among) =>
    Math.min(...among.map((each) => Cartesian3.distance(each, place(probe)))) / 1000;
  const [all, edge] = [samples, samples.slice(inside.length)].map((list) => list.map(place));
  for (const probe of sampleArea(area, 11))
    expect(probe.weightKm2 ? nearestKm(probe, all) / Math.SQRT2 : nearestKm(probe, edge)).toBeLessThan(20.01);
});

test.each([
  [[[ring("0,0 4,4 4,0 0,2")]], "crosses or overlaps itself near"],
  [[[box(0, 0, 2, 2)], [box(1, 1, 3, 3)]], "crosses or overlaps itself near [1.5,"],
  [[[box(10, 50, 10.1, 50.1)], [box(10, 50, 10.1, 50.1)], [box(10, -30, 10.1, -29.9)]], "near [10.05, 50."],
  [[[ring("10,50 10.1,50.1 10.1,50 10,50.05")], [box(10, -30, 10.1, -29.9)]], "crosses or overlaps itself"],
  [[[box(0, -80, 0.001, 80)], [box(9, 0, 9.1, 0.1)], [box(9.05, 0, 9.2, 0.1)]], "crosses or overlaps itself"],
  [[[box(0, 0, 4, 4), box(5, 1, 6, 2)]], "crosses or overlaps itself"],
  [[[ring("0,0 4,4 4,0 0,4")], [box(9, 0, 10, 1)]], "crosses or overlaps itself"],
  [[[ring("0,0 1,0 2,0")]], "encloses nothing"],
  [[[ring("0,0")]], "encloses nothing"],
  [[[box(322_000, 4_150_000, 330_000, 4_160_000)]], "areas[0].geometry = [322000,4150000]: is in projected"],
  [[[box(37, 126, 38, 127)]], "Put the longitude first"],
  [[box(0, 0, 1, 1)], "[[[[lon, lat], …]]]"],
])("%j is refused", (parts, message) => expect(() => areaOf(...parts)).toThrow(message));

test("an edge that is long both ways round is warned of", () => {
  expect(scenarioOf([box(-100, 0, 100, 5)]).warnings).toEqual([expect.stringContaining("the short way")]);
  expect(scenarioOf([box(170, 0, -170, 5)]).warnings).toEqual([]);
});

test.each([
  [box(-170, -5, 170, 5), "the short way"],
  [box(170, -60, -170, 70), "the short way"],
  [box(-180, 0, 100, 5), "the short way"],
  [box(-179.9, -56, 179.9, 72), "the long way"],
])("the box %j is said to go %s", (outline, way) =>
  expect(scenarioOf([outline]).warnings).toEqual([expect.stringContaining(`taken ${way}`)]),
);

test("a side along 180° is the same whichever sign each of its positions has", () => {
  const signs = fc.array(fc.constantFrom([180], [-180], [180, -180], [-180, 180]), {
    minLength: 2,
    maxLength: 5,
  });
  const far = fc.constantFrom(171, 100, -171, -100);
  fc.assert(
    fc.property(signs, far, fc.boolean(), fc.nat(), (longitudes, other, isReversed, start) => {
      const side = longitudes.flatMap((each, latitude) => each.map((longitude) => [longitude, latitude]));
      const corners = [[other, 0], ...side, [other, longitudes.length - 1]];
      const outline = corners.map((_, index) => corners[(index + (start % 20)) % corners.length]);
      const { areaKm2 } = areaOf([isReversed ? outline.toReversed() : outline]);
      expect(areaKm2 / boxKm2(180 - Math.abs(other), 0, longitudes.length - 1)).toBeCloseTo(1, 6);
    }),
    { numRuns: 150 },
  );
  expect(areaOf([ring("80,0 180,0 -180,5 80,5")]).areaKm2 / boxKm2(100, 0, 5)).toBeCloseTo(1, 6);
});

test.each([
  [box(-175, -35, 175, 35), [-175, -35, 175, 35], 350],
  [box(-175, -35, 175, 35), [-175, -35, 0, 175, 35, 9], 350],
  [box(-175, -35, 175, 35), [175, -35, -175, 35], 10],
  [box(-179.9, -35, 179.9, 35), [179.9, -35, -179.9, 35], 0.2],
  [box(-180, -35, 100, 35), [-180, -35, 100, 35], 280],
  [box(100, -35, 20, 35), [100, -35, 20, 35], 280],
  [box(5, -35, 15, 35), [10, 0, 11, 1], 10],
  [ring("178,-35 179,-35 -179,-35 -178,-35 -178,35 -179,35 179,35 178,35"), [-179, -35, 179, 35], 4],
])("%j with the bbox %j is %d° of the band", (outline, bbox, widthDeg) => {
  const geometry = { type: "Polygon", coordinates: [outline], bbox };
  const { areas, design, warnings } = createScenario("43:1,44,3", { areas: [{ geometry }] });
  expect(areas[0].areaKm2 / boxKm2(widthDeg, -35, 35)).toBeCloseTo(1, 6);
  expect(warnings).toEqual([]);
  expect(createScenario(design).areas).toEqual(areas);
});

test("a ring that jumps 180° holds both poles if they are on its left", () => {
  const outline = ring("20,70 150,70 -150,70 -40,70 -40,-70 -150,-70 150,-70 20,-70");
  const poles = scenarioOf([outline, box(-10, 0, 0, 5)]);
  const km2 = boxKm2(60, -70, 70) + 2 * boxKm2(360, 70, 90) - boxKm2(10, 0, 5);
  expect(poles.areas[0].areaKm2 / km2).toBeCloseTo(1, 6);
  expect(ring("0,90 0,-90 9,0 180,80 180,0 -5,2").map((at) => has(poles.areas[0], at))).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
  ]);
  expect(poles.warnings).toEqual([expect.stringContaining("both poles")]);
  for (const other of [outline.toReversed(), outline.map(([x, y]) => [((x + 360) % 360) - 170, y])]) {
    const { areas, warnings } = scenarioOf([other]);
    expect(areas[0].areaKm2 / boxKm2(300, -70, 70)).toBeCloseTo(1, 6);
    expect(warnings).toEqual([expect.stringContaining("the larger side")]);
  }
});

test("the design holds its areas, and no key for them if it has none", () => {
  const scenario = scenarioOf([box(170, 0, -170, 5)]);
  expect(createScenario(JSON.parse(JSON.stringify(scenario.design))).areas).toEqual(scenario.areas);
  expect(createScenario("43:1,44,3", { areas: [] }).design).not.toHaveProperty("areas");
});

test.each([
  "0,85 90,85 180,85 -90,85 0,85",
  "0,85 -90,85 -180,85 90,85 0,85",
  "0,85 90,85 -180,85 -90,85 0,85",
])("a square on the four cardinal meridians goes round the pole: %s", (text) =>
  expect(areaOf([ring(text)]).areaKm2 / boxKm2(360, 85, 90)).toBeCloseTo(1, 4),
);
