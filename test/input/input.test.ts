import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createScenario, formatInstant, parseDesign, parseSites } from "../../src/index.js";
import { loadScenario } from "../../src/node.js";
import { scratch } from "../helpers/command.js";

const utf16 = (text) => Buffer.from(text, "utf16le");
const SAVED_FORMS = Object.entries({
  "a byte-order mark": (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "UTF-16": (text) => utf16(`\uFEFF${text}`),
  "UTF-16 without a mark": utf16,
  "big-endian UTF-16": (text) => utf16(`\uFEFF${text}`).swap16(),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  "decomposed accents": (text) => text.normalize("NFD"),
});

describe.each(["paper-table1.yaml", "sentinel-2.json"])("%s and its site files", (design) => {
  test.each(SAVED_FORMS)("read the same with %s", async (_, save) => {
    const names = [design, "ten-targets.csv", "stations.geojson"];
    const folder = scratch(
      Object.fromEntries(names.map((name) => [name, save(readFileSync(`samples/${name}`, "utf8"))])),
    );
    expect((await loadScenario(join(folder, design))).design).toEqual(
      (await loadScenario(`samples/${design}`)).design,
    );
  });
});

test("a code page is guessed aloud, or named", async () => {
  const row = (...name) =>
    Buffer.concat([Buffer.from("name,lat,lon\n"), Buffer.from(name), Buffer.from(",1,2\n")]);
  const folder = scratch({
    west: row(0x4c, 0x92, 0xce, 0x6c, 0x65),
    east: row(0xce, 0xec, 0xf1, 0xea),
    mixed: row(0xc3, 0xa9, 0xc3, 0xa9, 0xe9),
  });
  const load = (name, encoding) => loadScenario("43:1,44,3", { targets: join(folder, name), encoding });
  expect(await load("west")).toMatchObject({
    targets: [{ name: "L’Île" }],
    warnings: [expect.stringContaining("Windows-1252")],
  });
  expect(await load("east", "windows-1251")).toMatchObject({ targets: [{ name: "Омск" }], warnings: [] });
  await expect(load("mixed")).rejects.toThrow("mixed:2: The file is mostly UTF-8");
});

describe("designs", () => {
  const one = { name: "007", inclinationDeg: 43, satellites: 24, revolutions: 44, days: 3, ltan: "10:30" };
  const clean = createScenario({ epoch: "2027-03-14T00:00:00Z", constellations: [one] });
  test.each([
    '// mine\n{"epoch": "2027-03-14", /* note */ "constellations": [{"name": "007", "inclinationDeg": "43", "satellites": "24", "revolutions": 44.0, "days": 3, "ltan": "10:30",},],}',
    "---\nepoch: 2027-03-14\ntargets:\nconstellations:\n- name: 007\n  inclinationDeg: 43°\n  satellites: '24'\n  revolutions: 44\n  days: 3\n  ltan: 10:30\n  model: J2\n",
    "{epoch: 14 Mar 2027, constellations: [{<<: &a {days: 3, revolutions: 1}, revolutions: 44, name: 007, inclinationDeg: 43, satellites: 24, ltan: '10:30'}]}",
  ])("%s reads as the clean file does", (text) => expect(createScenario(parseDesign(text))).toEqual(clean));

  test.each([
    ['{\n"name": "a",\n"name": "b"}', "d:3: name: is given twice"],
    ["name: a\nconstellations: []\nname: b", "d:3: name: is given twice"],
    [
      "constellations:\n  - inclinationDeg: 43\n    satelites: 4",
      "d:3: constellations[0].satelites: is not a known key. Did you mean satellites?",
    ],
    [
      '{"constellations": [{"inclinationDeg": 43,\n"days": "three"}]}',
      'd:2: constellations[0].days = "three"',
    ],
    [
      '{"constellations": [\n{"inclinationDeg": 43\n"days": 3}]}',
      "d:3: This is not valid JSON: comma expected",
    ],
    ["a: &a [*a]", "nested too deeply"],
    ["[".repeat(100_000), "nested too deeply"],
    [`${"- ".repeat(20_000)}x`, "d:1:"],
  ])("a mistake is given its line (%#)", (text, message) =>
    expect(() => parseDesign(text, { file: "d" })).toThrow(message),
  );

  test("an ambiguous date is given its line", async () => {
    const folder = scratch({ "d.yaml": `constellations: [${JSON.stringify(one)}]\nepoch: 03/04/2027` });
    await expect(loadScenario(join(folder, "d.yaml"))).rejects.toThrow(
      /d\.yaml:2: epoch .* ambiguous.* 2027-04-03 or 2027-03-04/,
    );
  });
});

test.each([
  "2027-03-14T06:30:00",
  "2027-03-14 06:30",
  "2027-3-14 6:30:00 UTC",
  "2027-03-14t15:30:00,0+0900",
  "2027-03-14 01:30:00 -5",
  "2027/03/14 06:30",
  "20270314T063000Z",
  "2027-073T06:30:00",
  "14 Mar 2027 06:30:00.000 UTCG",
  "Sun, 14 Mar 2027 06:30:00 GMT",
  "March 14, 2027 at 6:30 AM",
  "14-MAR-2027 06:30",
  "14.03.2027 06:30",
  "3/14/2027 6:30:00 am",
])("the epoch %s is understood", (epoch) => {
  expect(formatInstant(createScenario("43:1,44,3", { epoch }).epoch)).toBe("2027-03-14T06:30:00Z");
});

test.each([
  "01/02/2027",
  "14/03/27",
  "2027",
  "2027-02-29",
  "2027-13-01",
  "2027-01-01 25:00",
  "2027-01-01 06:30 EST",
  "2027-01-01T23:59:60Z",
  "2027-01-01 13:00 pm",
  "2027-366",
])("the epoch %s is refused", (epoch) =>
  expect(() => createScenario("43:1,44,3", { epoch })).toThrow(`epoch = "${epoch}"`),
);

test.each([
  "1.5d",
  "1,5 Days",
  "36h",
  "1d12h",
  "1 day and 12 hours",
  "1 day, 12:00:00",
  "36:00:00",
  "2160 min",
  "P1DT12H",
  "129600",
  129_600,
])("the duration %s is understood", (duration) =>
  expect(createScenario("43:1,44,3", { duration }).duration).toBe(129_600),
);

test.each(["1,500s", "1.02:00:00", "1M", "1h 1h", "1:30", "P1M", "1 year", "-3d", "0", "3dd", ""])(
  "the duration %j is refused",
  (duration) => {
    expect(() => createScenario("43:1,44,3", { duration })).toThrow("duration");
  },
);

describe("site tables", () => {
  const sites = [
    { name: "Seoul", latitudeDeg: 37.5665, longitudeDeg: 127.978 },
    { name: "Quito", latitudeDeg: -0.25, longitudeDeg: -78.5 },
  ];
  const resolved = (targets) => createScenario("43:1,44,3", { targets }).targets;
  test.each([
    "name;lat;lng\nSeoul;37,5665;127,978\nQuito;-0,25;281,5",
    'sep=,\nOur sites, by latitude "and so on\n\n,,\nLongitude (deg),NAME,Latitude (deg),\n"127,978",Seoul,"37,5665",\n,,,\n−78.5,Quito,-.25,',
    "Site\tLat\tLong\nSeoul\t37.5665 N\t127.978° E\n# checked\nSite\tLat\tLong\nQuito\tS0.25\t78.5W",
    `city|lat|lon\nSeoul|37°33'59.4"N|127°58′40.8″E\nQuito|-0°15'|78 30 00 W`,
    "name  lat  lon\nSeoul  37d33m59.4s  127:58:40.8\nQuito  0d15m0sS  -78:30",
    '# name, lat, "Longitude (W)"\n "Seoul", 37.5665, 127.978 E\n "Quito", -0.25, 78.5',
    '{"type":"GeometryCollection","geometries":[{"type":"Feature","properties":{"Name":"Seoul","lat":1},"geometry":{"type":"Point","coordinates":[127.978,37.5665]}},{"type":"Feature","properties":{"title":"Quito"},"geometry":{"type":"MultiPoint","coordinates":[[-78.5,-0.25]]}}]}',
  ])("%j", (text) => expect(resolved(parseSites(text))).toEqual(resolved(sites)));

  test("a name may start with # or hold the separator", () => {
    expect(
      parseSites('name,lat,lon\n#1,1,2\n# 2,3,4\n"Washington, D.C.",3,4').map(({ name }) => name),
    ).toEqual(["#1", "# 2", "Washington, D.C."]);
  });

  test("heights follow their unit and the file's decimal mark", () => {
    const height = (text) => parseSites(text)[0].heightM;
    expect(
      ["lat;lon;alt\n1,5;2;1.234", "lat;lon;alt\n1.5;2;1,234", "lat;lon;Height (km)\n1,5;2;1,234"].map(
        height,
      ),
    ).toEqual([1234, 1234, 1234]);
    expect(height("lat;lon;alt\n1;2;1.234\n1,5;2;3")).toBe(1234);
    expect(height("lat,lon,elevation_ft\n1,2,1000")).toBe(304.8);
  });

  test("unused columns are mentioned", () => {
    const warnings = [];
    parseSites("lat,lon,Elevation (°)\n1,2,5", { onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toEqual(["These columns are not used: Elevation (°)."]);
  });

  test.each([
    ["name,lat,lon\nSeoul,37,5,127,9", "t:2: This row has more cells"],
    ['Title\nname,lat,lon\n"two\nlines",1,2\n\nSeoul,127.9,37.5', 't:6: lat = "127.9": is out of range'],
    ["name,lat,lon\nSeoul,127.9 E,37.5 N", "columns are not swapped"],
    ["name,lat,lon\nSeoul,-37 S,127", "gives its direction twice"],
    ["name,lat,lon\nSeoul,37 75,127", "is not a latitude"],
    ["name,lat,lon\nSeoul,,127", "t:2: lat: is empty"],
    ['name,lat,lon\n"Seoul,1,2\nQuito,3,4', "t:2: A quote that opens here"],
    ["name,lat (S),lon\nLima,-12,77", "gives its direction twice"],
    ["name,lat,NS,lon,EW\nLima,12,S,77,W", "NS: looks like part of a coordinate"],
    ["Seoul,37,127\nname,lat,lon\nA,1,2", "t:1: This looks like a site"],
    ["name lat lon height\nSite 40.7 -74", "fewer cells"],
    ["Seoul,37.5,127.9", "No header row"],
    ["lat,latitude,lon\n1,2,3", "holds the same thing"],
    ["lat;lon;alt\n1;2;1,234", "a thousand or a decimal"],
    ['{"type":"Feature",\n"geometry":{"type":"Circle"}}', 't:2: type = "Circle": is not a GeoJSON point'],
  ])("%j is refused", (text, message) => expect(() => parseSites(text, { file: "t" })).toThrow(message));
});
