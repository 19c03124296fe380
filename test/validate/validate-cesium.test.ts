import * as Cesium from "cesium";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { at, codes, findings, load, minutes, time } from "../helpers/czml-cases.js";
import "../helpers/seed.js";

const [epoch, availability, now] = [at(0), minutes(0, 60), time(30)];
const position = { cartographicDegrees: [10, 50, 0] };
const positions = { cartographicDegrees: [0, 0, 100, 1, 1, 100, 2, 0, 100] };
const red = { rgba: [255, 0, 0, 255] };
const during = (value, ...spans) => spans.map((span) => ({ interval: minutes(...span), ...value }));
const curve = (interpolationAlgorithm, interpolationDegree, ...times) => ({
  epoch,
  interpolationAlgorithm,
  interpolationDegree,
  cartesian: times.flatMap((minute) => [60 * minute, 7e6, 0, minute ** 3]),
});

/** The mesh that Cesium makes for an entity's one shape. */
function mesh(entity, key) {
  const Updater = Reflect.get(Cesium, `${key[0].toUpperCase()}${key.slice(1)}GeometryUpdater`);
  const scene = { frameState: { context: { depthTexture: true } } };
  const { geometry } = new Updater(entity, scene).createFillGeometryInstance(now);
  return geometry.constructor.createGeometry(geometry);
}

describe("shapes", () => {
  const GOOD = {
    rectangle: { height: 0, coordinates: { wsenDegrees: [170, 40, -170, 50] } },
    wall: { positions, minimumHeights: { array: [1, 2, 3] } },
    ellipsoid: { radii: { cartesian: [5, 5, 5] } },
    ellipse: { height: 0, semiMajorAxis: 9, semiMinorAxis: 5 },
    cylinder: { length: 1, topRadius: 0, bottomRadius: 1 },
    corridor: { height: 0, positions, width: 9 },
    polylineVolume: { positions, shape: { cartesian2: [0, 0, 9, 0, 0, 9] } },
    box: { dimensions: { cartesian: [0, 1, 1] } },
  };

  test.each(Object.entries(GOOD))("a good %s is drawn and has no finding", async (key, graphic) => {
    expect(mesh(await load({ position, [key]: graphic }), key).indices.length).toBeGreaterThan(0);
    expect(codes({ position, [key]: graphic })).toEqual([]);
  });

  test.each([
    ["rectangle", { coordinates: { wsenDegrees: [0, 50, 10, 40] } }, "throws"],
    ["rectangle", { coordinates: { wsen: [0, 0.5, 1, 0.5] } }, "is empty"],
    ["rectangle", { coordinates: { wsenDegrees: [190, 40, 200, 50] } }, "throws"],
    ["rectangle", { granularity: 0 }, "throws"],
    ["wall", { minimumHeights: { array: [1, 2] } }, "throws"],
    ["wall", { maximumHeights: { array: [5, 6, 7, 8] } }, "throws"],
    ["wall", { granularity: 0 }, "throws"],
    ["ellipsoid", { radii: { cartesian: [0, 1, 1] } }, "is empty"],
    ["ellipsoid", { innerRadii: { cartesian: [0, 0, 0] } }, "is empty"],
    ["ellipsoid", { stackPartitions: 2 }, "throws"],
    ["ellipse", { semiMinorAxis: 0 }, "is empty"],
    ["cylinder", { length: 0 }, "is empty"],
    ["cylinder", { bottomRadius: 0 }, "is empty"],
    ["cylinder", { slices: 2 }, "throws"],
    ["polylineVolume", { shape: { cartesian2: [0, 0, 9, 9] } }, "is empty"],
    ["corridor", { width: 0 }, "is empty"],
  ])("a %s with %j %s", async (key, change, outcome) => {
    const packet = { position, [key]: { ...GOOD[key], ...change } };
    const entity = await load(packet);
    if (outcome === "throws") expect(() => mesh(entity, key)).toThrow(/must|cannot|Expected|Invalid/);
    else expect(mesh(entity, key)).toBeUndefined();
    expect(codes(packet)).toEqual(["bad-geometry"]);
  });

  test.each([
    ["scaleByDistance", { nearFarScalar: [9, 1, 5, 2] }],
    ["translucencyByDistance", { epoch, nearFarScalar: [0, 1, 1, 5, 0, 1800, 5, 1, 5, 0] }],
    ["distanceDisplayCondition", { distanceDisplayCondition: [9, 5] }],
  ])("%s of %j throws", async (key, value) => {
    const packet = { position, point: { [key]: value } };
    const options = { [key]: (await load(packet)).point[key].getValue(now) };
    expect(() => new Cesium.PointPrimitiveCollection().add(options)).toThrow("far must be greater");
    expect(codes(packet)).toEqual(["bad-geometry"]);
  });

  test("a path of resolution 0 has no points between its samples", async () => {
    const packet = { availability, position: curve("LAGRANGE", 2, 0, 30, 60), path: { resolution: 0 } };
    const entity = await load(packet);
    const points = (step) =>
      Cesium.PathVisualizer._subSample(entity.position, time(0), time(60), now, 0, step, []).length;
    expect(points(0)).toBeLessThan(5);
    expect(points(60)).toBeGreaterThan(50);
    expect(codes(packet)).toEqual(["bad-geometry"]);
  });
});

test("LAGRANGE is reported exactly when its samples, from all packets, cannot give a cubic", async () => {
  for (const times of ["0 60", "0 20 60", "0 20, 20 60", "0 20, 40 60", "0, 20 40 60"]) {
    const parts = times.split(", ").map((part) => part.split(" ").map(Number));
    const packets = parts.map((part) => ({ position: curve("LAGRANGE", 3, ...part) }));
    const isExact = Math.abs((await load(packets)).position.getValue(now).z - 30 ** 3) < 1e-6;
    expect(codes(packets), times).toEqual(isExact ? [] : ["too-few-samples"]);
  }
});

test.each(["cartesian", "cartesianVelocity"])(
  "HERMITE on %s needs as many samples as Cesium asks for",
  (form) => {
    const order = form === "cartesian" ? 0 : 1;
    const numbers = [0, 1, 2].flatMap((k) => [k, 7e6, k, 0, ...(order ? [0, 1, 0] : [])]);
    for (let degree = 1; degree < 9; degree++) {
      const given = {
        epoch,
        interpolationAlgorithm: "HERMITE",
        interpolationDegree: degree,
        [form]: numbers,
      };
      const isShort = Cesium.HermitePolynomialApproximation.getRequiredDataPoints(degree, order) > 3;
      expect(codes({ position: given })).toEqual(isShort ? ["too-few-samples"] : []);
    }
  },
);

test.each([0, 60, 3000])("samples held for %i s are reported if Cesium runs out of them", async (seconds) => {
  const held = { forwardExtrapolationType: "HOLD", forwardExtrapolationDuration: seconds };
  const packet = { availability, position: { ...curve("LINEAR", 1, 0, 10), ...held } };
  const hasValue = (await load(packet)).position.getValue(time(60));
  expect(codes(packet)).toEqual(hasValue ? [] : ["samples-do-not-cover"]);
});

test("a position is reported exactly when Cesium has none at some available time", async () => {
  const span = fc.tuple(fc.nat(5), fc.integer({ min: 1, max: 4 })).map(([a, b]) => [10 * a, 10 * (a + b)]);
  const spans = fc.array(span, { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(spans, spans, fc.nat(3), async (available, given, cut) => {
    const pieces = during(position, ...given);
    const packets = [
      { position: pieces.slice(0, cut + 1) },
      { availability: available.map((ends) => minutes(...ends)) },
      ...pieces.slice(cut + 1).map((piece) => ({ position: piece })),
    ];
    const entity = await load(packets);
    const times = Array.from({ length: 9 }, (_, k) => time(10 * k + 5));
    const isMissing = times.some((moment) => entity.isAvailable(moment) && !entity.position.getValue(moment));
    expect(codes(packets).includes("interval-gap")).toBe(isMissing);
  });
  await fc.assert(property, { numRuns: 300 });
});

describe("references", () => {
  test.each([
    ["no-velocity", { position, orientation: { velocityReference: "#position" } }, "orientation"],
    [
      "dangling-reference",
      [{ id: "b", position }, { position: { reference: "b#position" } }, { id: "b", delete: true }],
      "position",
    ],
    ["dangling-reference", { position, viewFrom: { reference: "#position.cartesian" } }, "viewFrom"],
    [
      "dangling-reference",
      {
        polyline: { positions, material: { solidColor: { color: red } } },
        properties: { tint: { reference: "#polyline.material.solidColor.color" } },
      },
      "properties.tint",
    ],
  ])("%s: %j has no value", async (code, packets, name) => {
    const property = name.split(".").reduce((owner, key) => owner[key], await load(packets));
    expect(property.getValue(now)).toBeUndefined();
    expect(codes(packets)).toEqual([code]);
  });

  test("a colour that refers to a position is white, and text that refers to a name throws", async () => {
    const colour = { position, point: { color: { reference: "#position" } } };
    expect(Cesium.Color.clone((await load(colour)).point.color.getValue(now))).toEqual(Cesium.Color.WHITE);
    const text = { name: "A", position, label: { text: { reference: "#name" } } };
    const { label } = await load(text);
    expect(() => label.text.getValue(now)).toThrow("not a function");
    for (const packet of [colour, text]) expect(codes(packet)).toEqual(["reference-type"]);
  });
});

const spin = (...angles) => ({
  position,
  billboard: { image: "a.png", rotation: { epoch, number: angles.flatMap((angle, k) => [60 * k, angle]) } },
});
const line = (material) => ({ availability, polyline: { positions, material } });

test.each([
  ["kilometres", { polygon: { positions, holes: { cartesian: [[6378, 0, 0, 6378, 1, 0, 6378, 1, 1]] } } }],
  ["bad-geometry", { polygon: { positions, holes: { cartographicDegrees: [[0, 0, 0, 1, 1, 0]] } } }],
  ["bad-geometry", { polyline: { positions, width: 0 } }],
  ["degrees", spin(0, 90, 180)],
  ["degrees", spin(41.3, 42.7, 44.1)],
  ["degrees", spin(0, 33.3, 71.9)],
  ["bad-geometry", { polygon: { positions, material: { grid: { cellAlpha: 50 } } } }],
  ["bad-geometry", { position, model: { gltf: "a.glb", colorBlendAmount: 50 } }],
  ["bad-geometry", { position, point: { translucencyByDistance: { nearFarScalar: [1, 255, 9, 0] } } }],
  ["bad-geometry", { position, path: { leadTime: 0, trailTime: -600 } }],
  ["bad-geometry", [{ wall: { minimumHeights: { array: [1] } } }, { wall: { positions } }]],
  ["interval-gap", line({ solidColor: { color: during(red, [0, 10], [50, 60]) } })],
  ["interval-gap", line(during({ solidColor: { color: red } }, [0, 10], [50, 60]))],
  ["interval-gap", { availability, polygon: { positions: during(positions, [0, 10], [50, 60]) } }],
  ["unused-interval", { availability, position, point: { color: during(red, [120, 180]) } }],
  ["unused-interval", { availability, position, point: { interval: minutes(120, 180), color: red } }],
  [
    "too-few-samples",
    {
      properties: {
        fuel: { epoch, number: [0, 1, 9, 2], interpolationAlgorithm: "LAGRANGE", interpolationDegree: 5 },
      },
    },
  ],
  ["reference-type", { position, point: { color: red, pixelSize: { reference: "a#point.color" } } }],
  [
    "reference-type",
    { position, point: {}, polyline: { positions: { references: ["#position", "#point"] } } },
  ],
  [
    "reference-type",
    { position, wall: { positions, maximumHeights: { references: Array(3).fill("#position") } } },
  ],
  [
    "reference-type",
    { ...line({ solidColor: {} }), position, point: { color: { reference: "#polyline.material" } } },
  ],
  ["incomplete-graphic", [{ position, label: { text: "a" } }, { delete: true }, { position, label: {} }]],
])("%s in %j", (code, packets) => {
  expect([...new Set(codes(packets))]).toEqual([code]);
});

test.each(
  [
    spin(0, 2 * Math.PI, 4 * Math.PI),
    spin(0, 2.1, 4.2, 6.3, 8.4),
    { position, ellipsoid: { radii: { epoch, cartesian: [0, 0, 0, 0, 60, 9, 9, 9] } } },
    { rectangle: { coordinates: { epoch, wsenDegrees: [0, 5, 5, 5, 5, 60, 0, 0, 9, 9] } } },
    { position, point: { scaleByDistance: { nearFarScalar: [1, 9, 5, 0.5] } } },
    line({ solidColor: { color: [red, ...during(red, [0, 10], [50, 60])] } }),
    [line({ solidColor: { color: red } }), line({ solidColor: { color: during(red, [0, 10], [50, 60]) } })],
    [line({ solidColor: { color: during(red, [0, 10], [50, 60]) } }), line({ solidColor: { color: red } })],
    {
      availability,
      polyline: {
        positions: during(positions, [0, 10], [50, 60]),
        show: during({ boolean: false }, [10, 50]),
      },
    },
    {
      position: { referenceFrame: "INERTIAL", cartesian: [7e6, 0, 0] },
      orientation: { velocityReference: "#position" },
    },
    { orientation: { velocityReference: "#position" }, position: curve("LAGRANGE", 1, 0, 60) },
    {
      position: {
        epoch,
        interpolationAlgorithm: "HERMITE",
        interpolationDegree: 3,
        cartesianVelocity: [0, 7e6, 0, 0, 0, 9, 0, 1, 7e6, 9, 0, 0, 9, 0],
      },
    },
    {
      ...line({ polylineGlow: { color: red } }),
      position,
      point: { color: { reference: "#polyline.material.color" } },
    },
    { position, properties: { size: 3 }, point: { pixelSize: { reference: "#properties.size" } } },
    [
      { id: "b", position },
      { position: { reference: "b#position" } },
      { id: "b", delete: true },
      { delete: true },
    ],
    [
      { id: "b", position },
      { position: { reference: "b#position" } },
      { id: "b", delete: true },
      { id: "b", position },
    ],
    [
      { wall: { positions, minimumHeights: { array: [1, 2, 3] } } },
      { wall: { minimumHeights: { array: [1, 2] }, positions: { cartographicDegrees: [0, 0, 9, 1, 1, 9] } } },
    ],
  ].map((packets) => [packets]),
)("nothing in %j", (packets) => {
  expect(findings(packets)).toEqual([]);
});

test.each([
  ["model", { uri: "a.glb" }, "gltf"],
  ["polygon", { hierarchy: positions }, "positions"],
  ["billboard", { url: "a.png" }, "image"],
  ["tileset", { url: "a.json" }, "uri"],
  ["ellipsoid", { radius: 5 }, "radii"],
])("%s with %j is told of %s, without which nothing is drawn", async (key, graphic, meant) => {
  const packet = { position, [key]: graphic };
  const loaded = { gltf: "uri", positions: "hierarchy" }[meant] ?? meant;
  expect((await load(packet))[key][loaded]).toBeUndefined();
  expect(findings(packet)).toMatchObject([
    { code: "incomplete-graphic" },
    { code: "unknown-key", message: expect.stringContaining(`Did you mean "${meant}"?`) },
  ]);
});
