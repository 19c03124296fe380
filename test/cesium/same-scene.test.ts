import { Cartesian3, CzmlDataSource } from "cesium";
import { expect, test } from "vitest";
import { RgtwDataSource } from "../../src/cesium.js";
import { czmlPackets } from "../../src/index.js";
import { loadIcrf, timeAt } from "../helpers/cesium.js";
import { SHOWPIECES, scenarioOf } from "../helpers/designs.js";
import { distance, vector } from "../helpers/geometry.js";

const GRAPHICS = ["point", "label", "path", "polyline", "cylinder", "ellipse", "model"];
const SIZES = ["length", "bottomRadius", "semiMajorAxis", "semiMinorAxis"];

const sceneOf = (constellation) =>
  scenarioOf(constellation, {
    duration: "13h",
    targets: [{ latitudeDeg: 37, longitudeDeg: 128 }],
    stations: [{ latitudeDeg: 0, longitudeDeg: 10, heightM: 300 }],
    czml: {
      layers: { links: true, fixedTrack: true, cones: true, footprints: true },
      gltf: "http://127.0.0.1/a.glb",
    },
  });

/** `slack` is 1 against samples, which are allowed their tolerances, and 0 against another plugin. */
function expectSameScene(ours, theirs, times, slack) {
  const ids = ({ entities }) => entities.values.map(({ id }) => id).sort();
  expect(ids(ours)).toEqual(ids(theirs));
  expect(ours.name).toBe(theirs.name);
  const plain = (value) =>
    JSON.stringify(value?.url ?? value, (key, each) => ("xyz".includes(key) && key ? undefined : each));
  const faults = [];
  for (const time of times) {
    for (const expected of theirs.entities.values) {
      const found = ours.entities.getById(expected.id);
      const same = (what, read) =>
        plain(read(found)) === plain(read(expected)) || faults.push(`${expected.id} ${what}`);
      const near = (what, error, allowed) =>
        error <= slack * allowed || faults.push(`${expected.id} ${what}: ${error}`);
      // A beam that changes size is not as smooth as the orbit for which its samples are spaced.
      const varies = (expected.cylinder?.length ?? expected.ellipse?.semiMajorAxis)?.isConstant === false;
      const allowed = varies
        ? 1e-3 * Cartesian3.magnitude(expected.position.getValue(time))
        : ({ orbit: 2000, cone: 500, footprint: 500 }[expected.id.split("/")[0]] ?? 10);

      same("facts", (each) => [
        each.name,
        each.parent?.id,
        each.description?.getValue(time),
        each.isAvailable(time),
      ]);
      same("parts", (each) => ["position", "orientation", ...GRAPHICS].filter((part) => each[part]));
      if (expected.position)
        near("position", distance(found.position.getValue(time), expected.position.getValue(time)), allowed);
      if (expected.orientation) {
        const [a, b] = [found, expected]
          .map((each) => each.orientation.getValue(time))
          .map(({ x, y, z, w }) => vector([x * w, y * w, z * w]));
        near("orientation", distance(a, b), 1e-3);
      }
      for (const kind of GRAPHICS.filter((each) => expected[each])) {
        for (const key of Object.getOwnPropertyNames(Object.getPrototypeOf(expected[kind]))) {
          if (!expected[kind][key]?.getValue) continue;
          const read = (entity) => entity[kind][key]?.getValue(time);
          const [a, b] = [read(found), read(expected)];
          if (SIZES.includes(key) && !expected[kind][key].isConstant) near(key, Math.abs(a / b - 1), 0.02);
          else same(`${kind}.${key}`, read);
          if (key === "positions")
            near(key, Math.max(...a.map((point, index) => distance(point, b[index]))), allowed);
        }
      }
    }
  }
  expect(faults.slice(0, 10)).toEqual([]);
}

test.each(Object.keys(SHOWPIECES))("%s: the plugin shows what CesiumJS makes of the CZML", async (name) => {
  const scenario = sceneOf(SHOWPIECES[name]);
  await loadIcrf(scenario);
  const [ours, theirs] = [
    await RgtwDataSource.load(scenario),
    await CzmlDataSource.load(czmlPackets(scenario)),
  ];
  expect(ours.clock.equals(theirs.clock)).toBe(true);
  const times = [0, 5432, 21_000, 40_404].map((seconds) => timeAt(scenario, seconds));
  expectSameScene(ours, theirs, times, 1);
});

test("one design after another leaves nothing stale", async () => {
  // These two have packets that are alike, though only one's sizes change.
  const round = { inclinationDeg: 41, satellites: 3, revolutions: 1, days: 1, model: "kepler" };
  const designs = [...Object.values(SHOWPIECES), { ...round, eccentricity: 0.075 }, round].map(sceneOf);
  const bare = scenarioOf(round, { czml: { layers: ["points"] } });
  const source = new RgtwDataSource();
  for (const scenario of [...designs, bare, ...designs.toReversed()]) {
    await source.load(scenario);
    expectSameScene(source, await RgtwDataSource.load(scenario), [timeAt(scenario, 5432)], 0);
  }
});
