import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { CzmlDataSource } from "cesium";
import fc from "fast-check";
import { expect, test } from "vitest";
import { directSampler, sharedSampler } from "../../src/czml/samplers.js";
import { positionSeries } from "../../src/czml/series.js";
import {
  createScenario,
  czmlPackets,
  exportCzml,
  positionAt,
  toGeodetic,
  validateCzml,
} from "../../src/index.js";
import { loadScenario } from "../../src/node.js";
import { timeAt } from "../helpers/cesium.js";
import { anyConstellation, between, samples, scenarioOf } from "../helpers/designs.js";
import { distance, vector } from "../helpers/geometry.js";
import { officialErrors } from "../helpers/official-schema.js";
import { testWithOutside } from "../helpers/requirements.js";

/** The furthest that CesiumJS puts the first, a middle or the last satellite from the closed form. */
async function worstError(scenario) {
  const { entities } = await CzmlDataSource.load(czmlPackets(scenario));
  const { satellites, duration } = scenario;
  let worst = 0;
  for (const satellite of new Set([satellites[0], satellites[satellites.length >> 1], satellites.at(-1)])) {
    const entity = entities.getById(satellite.id);
    for (let step = 0; step <= 997; step++) {
      const time = timeAt(scenario, (duration * step) / 997);
      expect(entity.isAvailable(time)).toBe(true);
      worst = Math.max(
        worst,
        distance(entity.position.getValue(time), positionAt(satellite, (duration * step) / 997)),
      );
    }
  }
  return worst;
}

test("CesiumJS stays within the tolerance at every instant, for any design", () => {
  const epochs = ["2027-01-01T00:00:00Z", "2031-07-04T23:59:59.9996Z", "1999-02-03T04:05:06.123456789Z"];
  const settings = fc.record({
    epoch: fc.constantFrom(...epochs),
    duration: fc.oneof(between(1, 2000), between(2000, 400_000)),
    czml: fc.record({ toleranceM: fc.constantFrom(0.01, 0.1, 1, 10, 10, 10, 100, 5000, 100_000) }),
  });
  return fc.assert(
    fc.asyncProperty(anyConstellation, settings, async (constellation, rest) => {
      expect(await worstError(scenarioOf(constellation, rest))).toBeLessThan(rest.czml.toleranceM);
    }),
    { numRuns: 150 },
  );
});

test("the bound is tight enough not to waste bytes", async () => {
  expect(await worstError(createScenario("43:24,44,3"))).toBeGreaterThan(4);
  const large = exportCzml(createScenario("43:10007,44,3", { duration: "1d" }));
  const bytes = [...large].reduce((sum, piece) => sum + piece.length, 0);
  expect(bytes / 10_007).toBeLessThan(6000);
  expect(Math.abs(large.expectedLength / bytes - 1)).toBeLessThan(0.03);
});

test.each(["2016-12-31T12:00:00Z", "2016-12-31T23:59:60.5Z", "2017-01-01T00:10:00Z"])(
  "a leap second near %s costs nothing",
  async (epoch) =>
    expect(await worstError(createScenario("43:24,44,3", { epoch, duration: "1d" }))).toBeLessThan(10),
);

test("the shared table gives each satellite the samples that the plain path would", () =>
  fc.assert(
    fc.property(anyConstellation, (design) => {
      const scenario = scenarioOf(design, { duration: 20_000 });
      const [constellation] = scenario.constellations;
      const series = positionSeries(scenario, constellation.orbit, scenario.czml);
      const shared = sharedSampler(constellation.satellites[0], constellation.track, series);
      const satellite = scenario.satellites.at(-1);
      for (const { origin, text } of [shared(satellite), directSampler(series)(satellite)]) {
        const numbers = JSON.parse(`[${[...text].join("")}]`);
        expect(origin + numbers[0]).toBeLessThanOrEqual(0);
        expect(origin + numbers.at(-4)).toBeGreaterThan(20_000);
        for (let at = 0; at < numbers.length; at += 4) {
          const exact = positionAt(satellite, origin + numbers[at]);
          expect(distance(vector(numbers.slice(at + 1, at + 4)), exact)).toBeLessThan(0.87);
        }
      }
    }),
  ));

test("the scene has a clock, folders, one ground track and its own design", () => {
  const scenario = createScenario("43:24,44,3");
  const packets = czmlPackets(scenario);
  const satellites = packets.filter(({ id }) => id.startsWith("satellite/"));
  expect(packets[0].clock.interval).toBe("2027-01-01T00:00:00Z/2027-01-03T22:45:33.915Z");
  expect(satellites.map(({ id }) => id)).toEqual(
    Array.from({ length: 24 }, (_, k) => `satellite/1/${k + 1}`),
  );
  expect(new Set(satellites.map(({ point }) => `${point.color.rgba}`)).size).toBe(8);
  for (const { parent } of satellites) expect(packets.some(({ id }) => id === parent)).toBe(true);

  const tracks = packets.filter(({ id }) => id.startsWith("ground-track/"));
  expect(tracks).toHaveLength(1);
  const line = tracks[0].polyline.positions.cartographicDegrees;
  expect(line.slice(-3)).toEqual(line.slice(0, 3));
  const { longitudeDeg, latitudeDeg } = toGeodetic(positionAt(scenario.satellites[16], 5000));
  const gaps = line.flatMap((value, at) =>
    at % 3 ? [] : Math.hypot(value - longitudeDeg, line[at + 1] - latitudeDeg),
  );
  expect(Math.min(...gaps)).toBeLessThan(2);

  const again = createScenario(packets[0].properties.rgtw.value.design);
  expect(exportCzml(again).toString()).toBe(exportCzml(scenario).toString());
});

test("a name stays text", () => {
  const name = '<img src=x onerror="alert(1)"> #\\ \u2028';
  const packets = czmlPackets(
    scenarioOf({ name, inclinationDeg: 43, satellites: 2, revolutions: 14, days: 1 }),
  );
  expect(packets.find(({ id }) => id === "satellite/1/1").name).toBe(`${name}-1`);
  expect(packets.map(({ description }) => description).join()).not.toContain("<img");
});

test.each(samples)("%s is clean, and within tolerance in CesiumJS", async (file) => {
  const scenario = await loadScenario(file);
  expect(validateCzml(czmlPackets(scenario))).toEqual([]);
  expect(await worstError(scenario)).toBeLessThan(10);
});

test("output passes the published schema", async () => {
  const validate = new Ajv({ strict: false, inlineRefs: false }).compile(
    JSON.parse(readFileSync("schemas/czml.schema.json", "utf8")),
  );
  expect(validate(czmlPackets(await loadScenario("samples/seoul-sar.yaml")))).toBe(true);
});

testWithOutside("every sample passes the official schema", async () => {
  for (const file of samples) expect(officialErrors(czmlPackets(await loadScenario(file))), file).toEqual([]);
});
