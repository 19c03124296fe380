import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { gstime } from "satellite.js";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { createScenario, describeScenario, parseDesign, RgtwError } from "../../src/index.js";
import { loadScenario } from "../../src/node.js";
import { VERSION } from "../../src/support/version.js";
import { samples, scenarioOf } from "../helpers/designs.js";

const base = { inclinationDeg: 43, satellites: 24, revolutions: 44, days: 3 };
const firstElements = (scenario) => describeScenario(scenario).constellations[0].elements[0];

test.each([
  "43°: 24, 44, 3",
  JSON.stringify({ constellations: [base] }),
  "constellations:\n  - { days: 3, revolutions: 44, satellites: 24, inclinationDeg: 43 }",
])("%s is the same design as the notation", (text) => {
  expect(createScenario(parseDesign(text))).toEqual(createScenario("43:24,44,3"));
});

test.each(samples)("%s passes the published schema and survives being resolved twice", async (file) => {
  const schema = JSON.parse(readFileSync("schemas/design.schema.json", "utf8"));
  const validate = new Ajv({ allowUnionTypes: true }).compile(schema);
  const design = parse(readFileSync(file, "utf8"));
  expect(validate(design), JSON.stringify(validate.errors)).toBe(true);
  const scenario = await loadScenario(file);
  expect(createScenario(scenario.design)).toEqual(scenario);
});

test("a node can be given by right ascension", () => {
  const epoch = "2027-03-14T06:30:00Z";
  const { nodeLongitudeDeg, raanDeg } = firstElements(scenarioOf({ ...base, raanDeg: 200 }, { epoch }));
  expect(raanDeg).toBeCloseTo(200, 7);
  expect((nodeLongitudeDeg + 360 + (gstime(new Date(epoch)) * 180) / Math.PI) % 360).toBeCloseTo(200, 5);
});

test("a node can be given by local time", () => {
  const at = (node) => firstElements(scenarioOf({ ...base, ...node }, { epoch: "2027-03-14T06:30:00Z" }));
  expect(at({ ltan: "10:30" })).toMatchObject({ nodeLongitudeDeg: 60, ltan: "10:30" });
  expect(at({ ltdn: "10:30" })).toMatchObject({ nodeLongitudeDeg: -120, ltan: "22:30" });
});

test.each(["j2", "j4"])("a Sun-synchronous %s orbit turns once a year", (model) => {
  const [{ nodeRateDegPerDay }] = describeScenario(createScenario("sso:8,233,16", { model })).constellations;
  expect(nodeRateDegPerDay * 365.2421897).toBeCloseTo(360, 6);
});

test.each([
  ["43:24,88,6", /lowest terms/, "43:24,44,3"],
  ["43:24,17,1", /limit of 100 km|inside the Earth/, "43:24,16,1"],
  ["sso:8,2,1", /no Sun-synchronous solution/, "sso:8,71,10"],
  ["43:24,15016,1001", /limit of 1,000 repeat days/, "43:24,15001,1000"],
])("%s is refused with the nearest design that works", (notation, reason, nearest) => {
  expect(() => createScenario(notation)).toThrow(reason);
  expect(() => createScenario(notation)).toThrow(`works is ${nearest} `);
  expect(createScenario(nearest).warnings).toEqual([]);
});

test.each([
  [
    { ...base, inclination: 5 },
    "constellations[0].inclination: is not a known key. Did you mean inclinationDeg?",
  ],
  [{ ...base, inclinationDeg: 190 }, "inclinationDeg = 190: is out of range. Use a number from 0 to 180."],
  [{ ...base, satellites: 2.5 }, "satellites = 2.5: is not allowed. Use a whole number."],
  [{ ...base, raanDeg: 1, ltan: "10:30" }, "is given as well as raanDeg"],
  [{ inclinationDeg: 43, walker: "25/8/1", altitudeKm: 500 }, "Try 24/8/1."],
  [{ inclinationDeg: 43, satellites: 3, altitudeKm: 500 }, "cannot size an RGT-W"],
])("%j is explained", (constellation, message) => {
  expect(() => scenarioOf(constellation)).toThrow(RgtwError);
  expect(() => scenarioOf(constellation)).toThrow(message);
});

test("satellites that collide are warned of, within a constellation and between two", () => {
  expect(createScenario("43:24,44,3").warnings).toEqual([]);
  expect(createScenario("53:24,15,1").warnings).toEqual([expect.stringContaining("within 1 km")]);
  expect(createScenario({ constellations: [base, base] }).warnings).toEqual([
    expect.stringContaining("within 1 km"),
  ]);
});

test.each([
  [900, 1],
  [1100, 0],
])("two satellites %d m apart on one orbit give %d warnings", (apartM, warnings) => {
  const lone = { inclinationDeg: 43, walker: "1/1/0", altitudeKm: 600 };
  const phaseDeg = (apartM / (6_378_137 + 600_000)) * (180 / Math.PI);
  expect(createScenario({ constellations: [lone, { ...lone, phaseDeg }] }).warnings).toHaveLength(warnings);
});

test("the default span is the longest cycle, or a day", () => {
  const walker = { inclinationDeg: 43, walker: "24/8/1", altitudeKm: 900 };
  expect(scenarioOf(walker).duration).toBe(86_400);
  const mixed = createScenario({ constellations: [walker, { ...base, revolutions: 14, days: 1 }, base] });
  expect(mixed.duration).toBeCloseTo(254_733.9141, 3);
});

test("the version in the code is the package's", () => {
  expect(VERSION).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
});
