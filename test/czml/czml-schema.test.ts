import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Ajv } from "ajv";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { czmlSchema } from "../../scripts/czml-schema.js";
import { checkSchema } from "../../src/validate/check-schema.js";
import { validateCzml } from "../../src/validate/validate.js";
import { keysOf, termOfKey, VOCABULARY } from "../../src/validate/vocabulary.js";
import { officialErrors, officialSchemas } from "../helpers/official-schema.js";
import { outside, testWithOutside } from "../helpers/requirements.js";
import "../helpers/seed.js";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const faults = "test/fixtures/czml-faults";
const fault = (name) => readJson(`${faults}/${name}.czml`);
const { verdicts } = readJson(`${faults}/expected.json`);
const brief = (findings) => findings.map(({ severity, code, path }) => `${severity} ${code} ${path}`);
const START = "2026-01-01T00:00:00Z";
const DAY = `${START}/2026-01-02T00:00:00Z`;

describe("the official schema", () => {
  testWithOutside("has no property or enum value that the vocabulary lacks", () => {
    const schemas = new Map(officialSchemas().map((schema) => [schema.$id, schema]));
    const follow = (from, { $ref }) => schemas.get(new URL($ref, from.$id).href);
    const missing = [];
    const visited = new Set();
    const walk = (schema, name, path) => {
      visited.add(schema);
      const term = VOCABULARY[name];
      if (term === undefined) return missing.push(path);
      for (const option of schema.oneOf ?? []) {
        if (!term.values?.includes(option.const)) missing.push(`${path} = ${option.const}`);
      }
      for (const base of schema.allOf ?? []) walk(follow(schema, base), name, path);
      const children = Object.entries(schema.properties ?? {});
      if (schema.additionalProperties) children.push(["anyName", schema.additionalProperties]);
      for (const [key, child] of children) {
        walk(child.$ref ? follow(schema, child) : child, termOfKey(term, key), `${path}.${key}`);
      }
    };
    const all = [...schemas.values()];
    walk(
      all.find(({ $id }) => basename($id) === "Packet.json"),
      "Packet",
      "packet",
    );
    expect(missing).toEqual([]);
    // The walk proves nothing about a file that it never reached.
    const unvisited = all.filter((schema) => (schema.properties || schema.oneOf) && !visited.has(schema));
    expect(unvisited.map(({ $id }) => $id)).toEqual([]);
  });

  testWithOutside("passes a good document and fails a bad one", () => {
    expect(officialErrors(fault("control-path"))).toEqual([]);
    expect(officialErrors([{ id: "a", point: { color: { rgba: "red" } } }])).toEqual([
      "/0/point/color/rgba must be array",
    ]);
  });
});

testWithOutside("real documents have no finding but a graphic that CZML no longer has", () => {
  const corpus = join(outside, "czml-corpus");
  const files = readdirSync(corpus, { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".czml"),
  );
  expect(files.length).toBeGreaterThan(30);
  const findings = files.flatMap((file) =>
    brief(readJson(join(corpus, file)).flatMap(checkSchema)).map((line) => `${basename(file)} ${line}`),
  );
  expect(findings).toEqual(["specs-simple.czml warning unknown-key $[8].pyramid"]);
});

describe("the fault documents", () => {
  test.each(Object.keys(verdicts).filter((file) => verdicts[file] === "clean"))("%s is clean", (file) => {
    expect(validateCzml(readJson(`${faults}/${file}`))).toEqual([]);
  });

  test.each([
    ["algo-lower", "error unknown-enum $[1].position.interpolationAlgorithm"],
    ["avail-single", "error interval-syntax $[1].availability"],
    ["avail-space", "error interval-syntax $[1].availability"],
    ["degree-frac", "error wrong-type $[1].position.interpolationDegree"],
    ["document-second", "error no-document-packet $[0]"],
    ["empty-doc", "error no-document-packet $"],
    ["epoch-lowercase", "error time-syntax $[1].position.epoch"],
    ["frame-icrf", "error unknown-enum $[1].position.referenceFrame"],
    ["material-no-wrapper", "warning unknown-key $[1].path.material.color"],
    ["no-version", "error version $[0]"],
    ["position-bare-array", "error wrong-type $[1].position[0]"],
    ["position-empty", "error missing-value $[1].position"],
    ["props-interval-key", "error interval-syntax $[1].properties.x.interval"],
    ["props-value-unit", "warning unknown-key $[1].properties.x.unit"],
    ["ref-no-hash", "error reference-syntax $[3].polyline.positions.references[0]"],
    ["rgba-3", "error array-length $[1].point.color.rgba"],
    ["sample-null", "error not-a-number $[1].position.cartesian[13]"],
    ["time-numeric-strings", "error not-a-number $[1].position.cartesian[0]"],
    ["two-numbers", "error array-length $[1].position.cartesian"],
    ["typo-key", "warning unknown-key $[1].postion"],
    ["version-2", "error version $[0].version"],
  ])("%s gives one finding", (name, finding) => {
    expect(brief(validateCzml(fault(name)))).toEqual([finding]);
  });

  test("the published schema is current, and agrees with checkSchema on each", () => {
    const published = readJson("schemas/czml.schema.json");
    expect(published).toEqual(czmlSchema());
    const accepts = new Ajv({ strict: false, strictNumbers: true, inlineRefs: false }).compile(published);
    for (const file of Object.keys(verdicts)) {
      const document = readJson(`${faults}/${file}`);
      const opens = !validateCzml(document).some(({ code }) =>
        ["no-document-packet", "version"].includes(code),
      );
      expect(accepts(document), file).toBe(opens && document.flatMap(checkSchema).length === 0);
    }
  });
});

describe("checkSchema", () => {
  test.each([
    {},
    { id: "document", version: "1.0", properties: { rgtw: { value: { interval: null, list: [[1], "a"] } } } },
    { properties: { plane: 2, tag: "a", own: { mass: 5 }, timed: [{ interval: DAY, number: 1 }] } },
    { position: { cartesian: [START, 1, 2, 3, "20260101T0100+01", 1, 2, 3] } },
    {
      position: { delete: true },
      path: { relativeTo: "INERTIAL", show: [{ interval: DAY, boolean: true }] },
    },
  ])("accepts %j", (packet) => {
    expect(checkSchema(packet, 0)).toEqual([]);
  });

  test.each([
    [null, "wrong-type $[0]"],
    [{ id: 25544 }, "wrong-type $[0].id"],
    [{ point: { pixelSize: Number.NaN } }, "wrong-type $[0].point.pixelSize"],
    [
      { position: { cartesian: [0, 1, 2, Number.POSITIVE_INFINITY] } },
      "not-a-number $[0].position.cartesian[3]",
    ],
    [{ point: { color: { rgba: ["255", "0", "0", "255"] } } }, "not-a-number $[0].point.color.rgba[0]"],
    [{ position: { cartesian: [START, 1, 2] } }, "not-a-number $[0].position.cartesian[0]"],
    [{ polygon: { holes: { cartesian: [1, 2, 3] } } }, "wrong-type $[0].polygon.holes.cartesian[0]"],
    [{ properties: { "a/b~": null } }, 'wrong-type $[0].properties["a/b~"]'],
    [
      { position: { cartesian: [1, 2, 3], interpolationDegree: 0 } },
      "out-of-range $[0].position.interpolationDegree",
    ],
  ])("refuses %j", (packet, finding) => {
    expect(brief(checkSchema(packet, 0))).toEqual([`error ${finding}`]);
  });

  test("suggests what was meant", () => {
    const packet = { id: "a", position: { cartesain: [1, 2, 3] }, point: { colour: 1 }, show: true };
    expect(checkSchema(packet, 3).map(({ packetId, path, message }) => [packetId, path, message])).toEqual([
      ["a", "$[3].show", expect.stringContaining('inside "point"')],
      ["a", "$[3].position", expect.stringContaining('Did you mean "cartesian"?')],
      ["a", "$[3].point.colour", expect.stringContaining('Did you mean "color"?')],
    ]);
  });

  test("checks every key of every graphic", () => {
    for (const [graphic, name] of Object.entries(keysOf(VOCABULARY.Packet))) {
      for (const key of Object.keys(keysOf(VOCABULARY[name]))) {
        const paths = checkSchema({ [graphic]: { [key]: null } }, 0).map(({ path }) => path);
        expect(paths).toContain(`$[0].${graphic}.${key}`);
      }
    }
  });

  test("gives one finding for a slip repeated along an array", () => {
    const show = Array(50_000).fill({ interval: DAY, boolean: true, note: 1 });
    expect(checkSchema({ point: { show } }, 0)).toMatchObject([
      { path: "$[0].point.show[0].note", count: 50_000 },
    ]);
  });

  test.each([0, 499, 500, 1200])("finds a mistake at item %i of each kind of long collection", (at) => {
    const list = (good, bad) => Array.from({ length: 1201 }, (_, k) => (k === at ? bad : good));
    const named = (good, bad) => Object.fromEntries(list(good, bad).map((item, k) => [`a/${k}`, item]));
    const routes = (packet) => checkSchema(packet, 0).map(({ route }) => route);
    const stripe = { repeat: list({ number: 1 }, { number: true }) };
    expect(routes({ availability: list(DAY, 1), name: 1 })).toEqual([["name"], ["availability", at]]);
    expect(routes({ wall: { material: list({}, { stripe }) } })).toEqual([
      ["wall", "material", at, "stripe", "repeat", at, "number"],
    ]);
    expect(routes({ polyline: { positions: { references: list("a#b", "a") } } })).toEqual([
      ["polyline", "positions", "references", at],
    ]);
    expect(routes({ properties: named(1, { number: true }) })).toEqual([["properties", `a/${at}`, "number"]]);
    expect(routes({ model: { articulations: named(1, true) } })).toEqual([
      ["model", "articulations", `a/${at}`],
    ]);
    expect(routes({ properties: list({}, {}) })).toEqual([["properties"]]);
  });

  test("does not recurse into nested arrays", () => {
    const position = JSON.parse(`${"[".repeat(50_000)}${"]".repeat(50_000)}`);
    expect(brief(checkSchema({ position }, 0))).toEqual(["error wrong-type $[0].position[0]"]);
  });

  test("reports a stray value only where it was put, and never twice", () => {
    const route = fc.array(fc.nat(), { minLength: 1, maxLength: 5 });
    const property = fc.property(route, fc.jsonValue({ maxDepth: 2 }), (choices, stray) => {
      const keys = [];
      let term = VOCABULARY.Packet;
      for (const choice of choices) {
        const entries = Object.entries(keysOf(term));
        if (entries.length === 0) break;
        const [key, name] = entries[choice % entries.length];
        keys.push(key);
        term = VOCABULARY[name];
      }
      const findings = checkSchema(
        keys.reduceRight((value, key) => ({ [key]: value }), stray),
        0,
      );
      const paths = findings.filter(({ code }) => code !== "missing-value").map(({ path }) => path);
      expect(new Set(paths).size).toBe(paths.length);
      for (const path of paths) expect(path).toContain(`$[0].${keys.join(".")}`);
    });
    fc.assert(property, { numRuns: 2000 });
  });
});
