import {
  Cartesian3,
  Cartographic,
  CzmlDataSource,
  Ellipsoid,
  EllipsoidGeodesic,
  Matrix3,
  PolylinePipeline,
} from "cesium";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  createScenario,
  czmlPackets,
  exportCzml,
  parseDesign,
  positionAt,
  validateCzml,
} from "../../src/index.js";
import { LAYER_NAMES } from "../../src/scenario/layers.js";
import { loadIcrf, timeAt } from "../helpers/cesium.js";
import { anyRgtWalker, SHOWPIECES, scenarioOf } from "../helpers/designs.js";
import { distance } from "../helpers/geometry.js";
import { lookAt, seesAt } from "../helpers/look.js";
import { officialErrors } from "../helpers/official-schema.js";
import { testWithOutside } from "../helpers/requirements.js";

const base = { inclinationDeg: 43, satellites: 24, revolutions: 44, days: 3 };
const sites = {
  targets: [{ name: "a#b\\<i>", latitudeDeg: 37.5, longitudeDeg: 128 }],
  stations: [{ latitudeDeg: -10, longitudeDeg: 180 }],
};
const kinds = (scenario) => [...new Set(czmlPackets(scenario).map(({ id }) => id.split("/")[0]))];
const entitiesOf = async (scenario) => (await CzmlDataSource.load(czmlPackets(scenario))).entities;

test("any choice of layers, for any design, is clean", () =>
  fc.assert(
    fc.property(
      anyRgtWalker,
      fc.subarray([...LAYER_NAMES]),
      fc.constantFrom("fixed", "inertial"),
      fc.constantFrom(60, 30_000),
      (design, layers, frame, duration) => {
        const text = exportCzml(scenarioOf(design, { ...sites, duration, czml: { layers, frame } }));
        expect(validateCzml(text.toString())).toEqual([]);
      },
    ),
    { numRuns: 80 },
  ));

test.each(Object.keys(SHOWPIECES))("%s is clean with every layer, in both frames", (name) => {
  for (const frame of ["fixed", "inertial"]) {
    const czml = { layers: [...LAYER_NAMES], frame };
    const text = exportCzml(scenarioOf(SHOWPIECES[name], { ...sites, duration: "1d", czml }));
    expect(validateCzml(text.toString())).toEqual([]);
  }
});

test("a Molniya satellite's day, with its ring, cone and footprint, is under 20 kB", () => {
  const own = czmlPackets(scenarioOf(SHOWPIECES.molniya)).filter(({ id }) => /^\w+\/1\/1$/.test(id));
  expect(own.map(({ id }) => id.split("/")[0])).toEqual(["satellite", "orbit", "cone", "footprint"]);
  expect(JSON.stringify(own).length).toBeLessThan(20_000);
});

testWithOutside("every layer passes the official schema", () => {
  const scenario = scenarioOf(base, {
    ...sites,
    duration: "6h",
    czml: { layers: [...LAYER_NAMES], gltf: "craft.glb" },
  });
  expect(officialErrors(czmlPackets(scenario))).toEqual([]);
});

test("the size of every layer is known beforehand", () => {
  for (const layers of LAYER_NAMES) {
    const text = exportCzml(createScenario("53:210,44,3", { ...sites, duration: "2d", layers }));
    expect(Math.abs(text.expectedLength / text.toString().length - 1), layers).toBeLessThan(0.08);
  }
});

test("defaults adapt to size, and can be changed or replaced", () => {
  const at = (notation, layers) =>
    kinds(createScenario(notation, { ...sites, duration: "3h", layers })).join();
  expect(at("43:24,44,3")).toBe(
    "document,constellation,satellite,orbit,ground-track,cone,footprint,targets,target,stations,station,access",
  );
  expect(at("43:2000,44,3")).toBe(
    "document,constellation,satellite,ground-track,targets,target,stations,station",
  );
  expect(at("43:2000,44,3", "-ground-track,-Targets,+fixedTrack")).toBe(
    "document,constellation,satellite,fixed-track,stations,station",
  );
  expect(at("43:24,44,3", "points,orbits")).toBe("document,constellation,satellite,orbit");
  expect(() => at("43:24,44,3", "cone")).toThrow("Did you mean cones?");
});

test("colours and sizes can be set", () => {
  const yaml = (
    color,
  ) => `constellations: [{ inclinationDeg: 43, satellites: 2, revolutions: 14, days: 1, color: orange }]
czml:\n  layers: { links: yes, cones: false }\n  styles:\n    points: { size: 20 }\n    groundTrack:\n      opacity: 0.2\n      color: ${color}`;
  const packets = czmlPackets(createScenario(parseDesign(yaml('"#0af"'))));
  expect(packets[2].point).toMatchObject({ pixelSize: 20, color: { rgba: [255, 165, 0, 255] } });
  expect(packets.find(({ id }) => id === "ground-track/1/1").polyline.material.solidColor.color.rgba).toEqual(
    [0, 170, 255, 51],
  );
  expect(packets.some(({ cylinder }) => cylinder)).toBe(false);
  expect(() => createScenario(parseDesign(yaml("#0af")))).toThrow("in quotes");
});

test("lines of sight exist exactly while the site is seen", async () => {
  const scenario = scenarioOf(
    { ...base, satellites: 4, sensor: { halfAngleDeg: 55 } },
    { ...sites, duration: "1d" },
  );
  const entities = await entitiesOf(scenario);
  let shown = 0;
  for (const [kind, site, sensor] of [
    ["target", scenario.targets[0], scenario.constellations[0].sensor],
    ["station", scenario.stations[0], scenario.stations[0]],
  ]) {
    for (const satellite of scenario.satellites) {
      const line = entities.getById(`access/${kind}/1/1/${satellite.number}`);
      for (let time = 0.5; time < 86_400; time += 7) {
        const isShown = line?.isAvailable(timeAt(scenario, time)) ?? false;
        if (isShown !== seesAt(satellite, site, sensor)(time)) expect.fail(`${line?.id} at ${time}`);
        if (isShown)
          expect(
            distance(
              line.polyline.positions.getValue(timeAt(scenario, time))[1],
              positionAt(satellite, time),
            ),
          ).toBeLessThan(10);
        shown += isShown;
      }
    }
  }
  expect(shown).toBeGreaterThan(500);
});

test.each([
  { satellites: 66, revolutions: 14, days: 1 },
  { ...base, satellites: 40 },
  { walkerStar: "66/6/2", altitudeKm: 780 },
])("links of %j are hidden exactly while the Earth is in the way", async (pattern) => {
  const scenario = scenarioOf(
    { inclinationDeg: 80, ...pattern },
    { duration: "3h", czml: { layers: ["links"] } },
  );
  const links = (await entitiesOf(scenario)).values.filter(({ id }) => id.startsWith("link/"));
  expect(links.length).toBeGreaterThanOrEqual(scenario.satellites.length);
  for (const link of links) {
    const [a, b] = link.id
      .split("/")
      .slice(2)
      .map((number) => scenario.satellites[number - 1]);
    for (let time = 0.5; time < 10_800; time += 31) {
      const middle = Cartesian3.midpoint(positionAt(a, time), positionAt(b, time), new Cartesian3());
      if (link.isAvailable(timeAt(scenario, time)) !== Cartesian3.magnitude(middle) > 6_378_137)
        expect.fail(`${link.id} at ${time}`);
    }
  }
});

test.each([
  [{ minElevationDeg: 25 }, "elevationDeg", 25, 0.5],
  [{ halfAngleDeg: 30 }, "offNadirDeg", 30, 0.4],
  [{ swathKm: 800 }, "groundKm", 400, 3],
])("the footprint and the cone of %j end where coverage does", async (sensor, measure, limit, allowed) => {
  const scenario = scenarioOf({ ...base, sensor }, { duration: "2h" });
  const entities = await entitiesOf(scenario);
  const [{ ellipse, position }, cone] = ["footprint/1/5", "cone/1/5"].map((id) => entities.getById(id));
  for (let seconds = 0; seconds < 6000; seconds += 500) {
    const time = timeAt(scenario, seconds);
    const centre = Cartographic.fromCartesian(position.getValue(time));
    const outwards = new EllipsoidGeodesic(centre, new Cartographic(centre.longitude + 0.5, 0.3));
    const rim = outwards.interpolateUsingSurfaceDistance(ellipse.semiMajorAxis.getValue());
    const site = {
      latitudeDeg: (rim.latitude * 180) / Math.PI,
      longitudeDeg: (rim.longitude * 180) / Math.PI,
    };
    expect(Math.abs(lookAt(scenario.satellites[4], site, seconds)[measure] - limit)).toBeLessThan(allowed);

    const [middle, length] = [cone.position.getValue(time), cone.cylinder.length.getValue()];
    const up = Ellipsoid.WGS84.geodeticSurfaceNormal(middle);
    const apex = Cartesian3.add(middle, Cartesian3.multiplyByScalar(up, length / 2, up), up);
    expect(distance(apex, positionAt(scenario.satellites[4], seconds))).toBeLessThan(2000);
    const slant = Math.hypot(length, cone.cylinder.bottomRadius.getValue());
    expect(Math.abs(slant / distance(Cartographic.toCartesian(rim), apex) - 1)).toBeLessThan(0.01);
  }
});

test.each([
  [base, 2500],
  [{ ...base, inclinationDeg: 90 }, 2500],
  [{ ...base, inclinationDeg: 98, model: "zonal" }, 2500],
  [{ inclinationDeg: 43, revolutions: 44, days: 3, slots: { count: 720, filled: [0, 39, 73, 250] } }, 2500],
  [{ inclinationDeg: 41, eccentricity: 0.075, satellites: 3, revolutions: 1, days: 1 }, 35_000],
])(
  "the ring of %j closes, and its satellites lie on it, in the Earth's own frame",
  async (design, allowed) => {
    const scenario = scenarioOf(design, { duration: "2d" });
    await loadIcrf(scenario);
    const { polyline } = (await entitiesOf(scenario)).getById("orbit/1/2");
    for (const now of [0, 40_000, 111_111, 172_800]) {
      const positions = polyline.positions.getValue(timeAt(scenario, now));
      expect(positions.at(-1)).toEqual(positions[0]);
      // The line as CesiumJS draws it, but in finer pieces.
      const height = PolylinePipeline.extractHeights(positions, Ellipsoid.WGS84);
      const points = PolylinePipeline.generateCartesianArc({ positions, height, granularity: 3e-4 });
      for (const satellite of scenario.satellites.filter(({ plane }) => plane === 2)) {
        const place = positionAt(satellite, now);
        expect(
          points.reduce((least, point) => Math.min(least, distance(point, place)), Infinity),
        ).toBeLessThan(allowed);
      }
    }
  },
);

test("a ground track has the colour of no plane", () => {
  const colorOf = ({ polyline }) => `${polyline.material.solidColor.color.rgba.slice(0, 3)}`;
  for (const constellations of [[base], [base, { ...base, inclinationDeg: 60 }]]) {
    const lines = czmlPackets(createScenario({ constellations, duration: "1h" })).filter(
      (each) => each.polyline,
    );
    const [tracks, rings] = ["ground-track", "orbit"].map((kind) =>
      lines.filter(({ id }) => id.startsWith(kind)).map(colorOf),
    );
    expect(new Set(tracks).size).toBe(constellations.length);
    expect(rings.filter((color) => tracks.includes(color))).toEqual([]);
  }
});

test("an oriented satellite has +Z up and +Y along the orbit's normal", () =>
  fc.assert(
    fc.asyncProperty(anyRgtWalker, async (design) => {
      const scenario = scenarioOf(design, { duration: "1d", czml: { layers: ["orientation"] } });
      const satellite = scenario.satellites.at(-1);
      const { orientation } = (await entitiesOf(scenario)).getById(satellite.id);
      for (let time = 0; time <= 86_400; time += 1234) {
        const axes = Matrix3.fromQuaternion(orientation.getValue(timeAt(scenario, time)));
        const up = Cartesian3.normalize(positionAt(satellite, time), new Cartesian3());
        const ahead = Cartesian3.normalize(
          positionAt({ ...satellite, phase: satellite.phase + Math.PI / 2 }, time),
          new Cartesian3(),
        );
        expect(distance(Matrix3.getColumn(axes, 2, new Cartesian3()), up)).toBeLessThan(1e-3);
        expect(distance(Matrix3.getColumn(axes, 0, new Cartesian3()), ahead)).toBeLessThan(1e-3);
      }
    }),
    { numRuns: 40 },
  ));
