import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { JulianDate } from "cesium";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { validateFile } from "../../src/files/validate-file.js";
import { CODES } from "../../src/validate/codes.js";
import { parseTime } from "../../src/validate/iso-time.js";
import { Scanner } from "../../src/validate/text/scanner.js";
import { validateCzml } from "../../src/validate/validate.js";
import { rgtw, scratch } from "../helpers/command.js";
import { outside, testWithOutside } from "../helpers/requirements.js";
import "../helpers/seed.js";

const faults = "test/fixtures/czml-faults";
const read = (name) => readFileSync(join(faults, name), "utf8");
const { verdicts } = JSON.parse(read("expected.json"));
const codes = (findings) => findings.map(({ code }) => code);
const HEAD = { id: "document", version: "1.0" };
const OPEN = `[${JSON.stringify(HEAD)},\n`;
const at = (hour) => `2026-01-01T0${hour}:00:00Z`;
const hours = (start, stop) => `${at(start)}/${at(stop)}`;
const epoch = at(0);
const position = { cartographicDegrees: [10, 50, 0] };
const samples = (...times) => ({ epoch, cartesian: times.flatMap((time) => [time, 7e6, time, 0]) });

async function* pieces(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

test.each(Object.entries(verdicts))("%s is %s, parsed or as text", (file, verdict) => {
  const findings = validateCzml(read(file));
  if (verdict === "clean") expect(findings).toEqual([]);
  else if (verdict === "error") expect(findings.map(({ severity }) => severity)).toContain("error");
  else expect(findings).not.toEqual([]);
  expect(codes(validateCzml(JSON.parse(read(file)))).sort()).toEqual(codes(findings).sort());
});

testWithOutside("real documents have no error, and few warnings", async () => {
  const corpus = join(outside, "czml-corpus");
  for (const file of readdirSync(corpus, { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".czml")) continue;
    const findings = await validateFile(join(corpus, file), { continuation: /part[23]/.test(file) });
    expect(
      findings.filter(({ severity }) => severity === "error"),
      file,
    ).toEqual([]);
    // That one fills every property with random numbers.
    expect(findings.length, file).toBeLessThan(file.includes("ValidationDocument") ? 30 : 7);
  }
});

describe("rules", () => {
  test.each([
    ["array-length", { wall: { positions: { cartographicDegrees: [0, 0, 0, 1, 1] } } }],
    ["array-length", { position, point: { pixelSize: { epoch, number: [0, 1, 2] } } }],
    ["missing-epoch", { position, point: { color: { rgba: [0, 9, 9, 9, 255, 5, 9, 9, 9, 255] } } }],
    ["sample-order", { properties: { fuel: { number: [at(2), 1, at(1), 2] } } }],
    ["time-syntax", { position: { ...samples(0, 1), epoch: "2026-02-30T00:00:00Z" } }],
    ["reversed-interval", { position, label: { text: [{ interval: hours(2, 1), string: "a" }] } }],
    ["colour-range", { position, point: { outlineColor: { rgbaf: [255, 0, 0, 1] } } }],
    ["colour-scale", { position, point: { color: { rgba: [255, 0, 0, 0.5] } } }],
    ["out-of-range", { rectangle: { coordinates: { wsen: [-120, 40, -110, 50] } } }],
    ["past-the-pole", { position: { cartographicRadians: [0.6, 2.2, 0] } }],
    ["degrees", { position, billboard: { image: "a.png", rotation: 90 } }],
    ["kilometres", { polyline: { positions: { cartesian: [7000, 0, 0, 0, 7000, 0] } } }],
    ["ambiguous-value", { position: { ...position, cartesian: [7e6, 0, 0] } }],
    ["incomplete-graphic", { point: {} }],
    ["interval-gap", { availability: hours(0, 2), position: [{ interval: hours(0, 1), ...position }] }],
    ["linear-interpolation", { position: { ...samples(0, 1, 2), interpolationAlgorithm: "LAGRANGE" } }],
    ["reference-loop", { position: { reference: "#position" } }],
    [
      "reference-loop",
      { id: "a", position: { reference: "b#position" } },
      { id: "b", position: { reference: "a#position" } },
    ],
    ["parent-loop", { id: "a", parent: "b" }, { id: "b", parent: "c" }, { id: "c", parent: "a" }],
    ["empty-reference", { position: { reference: "b#position" } }, { id: "b" }],
    ["dangling-reference", { position: { reference: "b#postion" } }, { id: "b", position }],
    ["conflicting-packets", { id: "a", position }, { id: "a", position: { cartesian: [7e6, 0, 0] } }],
  ])("%s in %j", (code, ...packets) => {
    expect(codes(validateCzml([HEAD, ...packets]))).toEqual([code]);
  });

  test.each([
    [
      { id: "a", availability: hours(0, 2), position: samples(0, 3600), label: {} },
      { id: "a", position: samples(3600, 7200), label: { text: "a" } },
    ],
    [
      { id: "a", position },
      { id: "a", delete: true },
      { id: "a", position: samples(0, 1) },
    ],
    [{ availability: hours(0, 2), position: { ...samples(0, 1), forwardExtrapolationType: "HOLD" } }],
    [
      { parent: "서울", position: { reference: "서울#position" }, point: {} },
      { id: "서울", position },
    ],
    [{ position, point: { show: [{ boolean: false }, { interval: hours(1, 2), boolean: true }] } }],
    [
      {
        position,
        cylinder: { length: 6e5, topRadius: 1, bottomRadius: 9e5, heightReference: "CLAMP_TO_GROUND" },
      },
    ],
  ])("nothing in %j", (...packets) => {
    expect(validateCzml([HEAD, ...packets])).toEqual([]);
  });

  test("a continuation may rely on earlier packets, but not break a rule itself", () => {
    const packet = { id: "a", parent: "b", label: {}, position: { cartesian: [0, 7e6, 0, 0] } };
    for (const input of [packet, [packet], JSON.stringify(packet)]) {
      expect(codes(validateCzml(input, { continuation: true }))).toEqual(["missing-epoch"]);
    }
  });

  test("repeats are one finding", () => {
    const packets = Array.from({ length: 3000 }, (_, k) => ({ id: `a${k}`, parent: `b${k}` }));
    expect(validateCzml([HEAD, ...packets])).toMatchObject([
      { code: "missing-parent", packetId: "a0", path: "$[1].parent", count: 3000 },
    ]);
  });

  test("times are read as CesiumJS reads them", () => {
    const origin = "1999-01-01T00:00:00Z";
    const date = fc.date({ min: new Date("1973"), max: new Date("2100"), noInvalidDate: true });
    const forms = [
      (text) => text,
      (text) => text.replace(/[-:]/g, ""),
      (text) => text.replace("Z", "-05:30"),
      (text) => text.slice(0, 10),
      (text) => `${text.slice(0, 13)},5Z`,
      (text) => `${text.slice(0, 4)}-1${text.slice(8, 10)}`,
      (text) => `${text.slice(0, 4)}-W${text.slice(8, 10)}-3`,
    ];
    const property = fc.property(date, fc.constantFrom(...forms), (moment, form) => {
      const text = form(moment.toISOString());
      const expected = JulianDate.secondsDifference(
        JulianDate.fromIso8601(text),
        JulianDate.fromIso8601(origin),
      );
      expect(parseTime(text) - parseTime(origin), text).toBeCloseTo(expected, 4);
    });
    fc.assert(property, { numRuns: 1000 });
  });
});

describe("text", () => {
  test.each([
    ["", "empty-file 1:1"],
    ["\x1f\x8b\b\0", "not-text 1:1"],
    ['{"type": "FeatureCollection"}', "not-an-array 1:1"],
    [`${OPEN}{"id": "a`, "truncated 2:10"],
    ["[".repeat(1e5), "too-deep 1:201"],
    [`${OPEN}{"id": "a",}]`, "trailing-comma 2:11"],
    [`${OPEN}/* a\r\n */ {}]`, "json-comment 2:1"],
    [`${OPEN}{'id': 1}]`, "json-syntax 2:2"],
    [`${OPEN}{"name": "a",\r\n "name": "b"}]`, "duplicate-key 3:2"],
    [`${OPEN}{"position": {"cartesian": [7e6, NaN, 0]}}]`, "non-finite 2:34"],
    [`${OPEN}{"position": {"cartesian": [7e6, 1e999, 0]}}]`, "not-a-number 2:34"],
    [`${OPEN}{"__proto__": {"id": 1}}]`, "unknown-key 2:2"],
  ])("case %#", (text, expected) => {
    expect(validateCzml(text).map(({ code, line, column }) => `${code} ${line}:${column}`)).toEqual([
      expected,
    ]);
  });

  test("a fault deep in a long array keeps its path and line", () => {
    const long = samples(...Array.from({ length: 9000 }, (_, k) => k));
    long.cartesian[30_001] = null;
    const text = JSON.stringify([HEAD, { position: long }], null, 1);
    const line = text.split("\n").findIndex((row) => row.includes("null")) + 1;
    expect(validateCzml(text)).toMatchObject([
      { code: "not-a-number", path: "$[1].position.cartesian[30001]", line },
    ]);
  });

  test("numbers are read as JSON.parse reads them", () => {
    const scanner = new Scanner();
    const number = fc.stringMatching(/^-?(0|[1-9]\d{0,11})(\.\d{1,9})?(e-?\d)?$/);
    const property = fc.property(number, (text) => {
      scanner.readNumber(`${text},`, 0);
      expect(scanner.number).toBe(JSON.parse(text));
    });
    fc.assert(property, { numRuns: 2000 });
  });

  test("a byte-order mark is fine, and UTF-16 is reported and still checked", async () => {
    const text = `\uFEFF${read("typo-key.czml")}`;
    const wide = Buffer.from(text, "utf16le");
    expect(codes(await validateFile(pieces(Buffer.from(text), 1)))).toEqual(["unknown-key"]);
    for (const bytes of [wide, Buffer.from(wide).swap16()]) {
      expect(codes(await validateFile(pieces(bytes, 3)))).toEqual(["utf-16", "unknown-key"]);
      expect(codes(await validateFile(pieces(bytes.subarray(2), 3)))).toEqual(["encoding", "unknown-key"]);
    }
  });

  test("damaged text is refused exactly when JSON.parse refuses it, in pieces of any size", async () => {
    const SYNTAX = [
      "json-syntax",
      "json-comment",
      "trailing-comma",
      "non-finite",
      "truncated",
      "not-text",
      "empty-file",
      "not-an-array",
    ];
    const insert = fc.constantFrom("", ...'[]{},:"\\/-.0e\n\r\té', "//", "/*", "/**/", "null", "NaN");
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), insert), { maxLength: 3 });
    const file = fc.constantFrom("one-sample.czml", "ellipse-outline-control.czml", "link-hash-escaped.czml");
    const property = fc.asyncProperty(
      file,
      edits,
      fc.integer({ min: 5, max: 99 }),
      async (name, changes, size) => {
        const text = changes.reduce(
          (all, [place, cut, added]) =>
            all.slice(0, place % all.length) + added + all.slice((place % all.length) + cut),
          read(name),
        );
        const findings = validateCzml(text);
        if (findings.some(({ code }) => SYNTAX.includes(code))) expect(() => JSON.parse(text)).toThrow();
        else expect(JSON.parse(text)).toBeInstanceOf(Array);
        const places = (all) => all.map(({ code, path, line, column }) => [code, path, line, column]);
        expect(places(await validateFile(pieces(Buffer.from(text), size)))).toEqual(places(findings));
      },
    );
    await fc.assert(property, { numRuns: 1000 });
  });

  test("damaged documents give the same findings parsed and as text, and never throw", () => {
    const stray = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom("s", "#", "s#position", hours(3, 1), 1e308, -1e308, [], [{}]),
    );
    const route = fc.array(fc.nat(), { minLength: 1, maxLength: 5 });
    const property = fc.property(
      fc.constantFrom(...Object.keys(verdicts)),
      route,
      stray,
      (file, choices, value) => {
        const put = (node, [choice, ...rest]) => {
          const keys =
            typeof node === "object" && node !== null && choice !== undefined ? Object.keys(node) : [];
          const key = keys[choice % keys.length];
          return key === undefined ? value : Object.assign(node, { [key]: put(node[key], rest) });
        };
        const text = JSON.stringify([HEAD, put(JSON.parse(read(file)), choices)].flat());
        const brief = (findings) =>
          findings.map(({ code, path, message }) => `${code} ${path} ${message}`).sort();
        const findings = brief(validateCzml(text));
        expect(findings).toEqual(brief(validateCzml(JSON.parse(text))));
        expect(findings.join()).not.toMatch(/NaN|undefined/);
      },
    );
    fc.assert(property, { numRuns: 2000 });
  });
});

describe("the command", () => {
  test("exits 0, 1 or 2, and carries on past a file it cannot read", () => {
    const warned = join(faults, "typo-key.czml");
    expect(rgtw(["validate", warned])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("valid, 1 warning"),
    });
    expect(rgtw(["validate", "--strict", "-"], { input: read("typo-key.czml") }).status).toBe(1);
    const result = rgtw(["validate", "--json", "absent.czml", warned]);
    expect(result.status).toBe(2);
    expect(result.json()).toMatchObject({
      valid: false,
      files: [{ findings: [] }, { findings: [{ code: "unknown-key", packetId: "s" }] }],
    });
  });

  testWithOutside("--schema adds what the official schema finds", async () => {
    const folder = scratch({ "a.czml": `${OPEN}{"properties": {"plane": 2}}]` });
    const file = join(folder, "a.czml");
    expect(await validateFile(file)).toEqual([]);
    expect(await validateFile(file, { schema: join(outside, "czml-schema") })).toMatchObject([
      { code: "official-schema", path: "$[1].properties.plane", line: 2 },
    ]);
    await expect(validateFile(file, { schema: folder })).rejects.toThrow("no schema for Packet.json");
  });
});

test("the manual lists every code, with its severity and effect", () => {
  const rows = readFileSync("docs/validation.md", "utf8").matchAll(
    /^\| `([a-z0-9-]+)` \| (error|warning) \|.*\| (.*) \|$/gm,
  );
  expect(Array.from(rows, ([, ...cells]) => cells)).toEqual(
    Object.entries(CODES).map(([code, { severity, effect }]) => [code, severity, effect]),
  );
});
