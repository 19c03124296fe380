import { describe, expect, test } from "vitest";
import { exportWarnings } from "../../src/export/formats.js";
import {
  createScenario,
  exportCsv,
  exportEclipses,
  exportGeoJson,
  exportOem,
  exportOpm,
  exportStk,
  membersOf,
  positionAt,
} from "../../src/index.js";
import { fullCatalog } from "../../src/scenario/catalog.js";
import { exportOmmCsv, exportOmmJson, exportOmmKvn, exportOmmXml, exportTle } from "../../src/sgp4.js";
import {
  FALLING,
  LOW,
  MOLNIYA,
  OEM,
  pythonPositions,
  START,
  TABLE,
  TLES,
  tablePosition,
  withFleets,
} from "../helpers/fleets.js";
import { python, testWithPython } from "../helpers/readers.js";

const constellations = [{ name: "New", inclinationDeg: 43, satellites: 3, revolutions: 44, days: 3 }];
const distance = (a, b) => Math.hypot(...a.map((part, axis) => part - b[axis]));
const secondsOf = (date) => (Date.parse(date.replace(/Z?$/, "Z")) - Date.parse(START)) / 1000;
const cells = (table) =>
  `${table}`
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));

/** Each segment's rows, as seconds and metres. */
const segmentsIn = (oem) =>
  `${oem}`
    .split("META_STOP")
    .slice(1)
    .map((block) =>
      block.match(/^\d{4}-.*/gm).map((line) => {
        const [date, ...state] = line.split(" ");
        return [secondsOf(date), ...state.map((km) => 1000 * km)];
      }),
    );

/** As a reader does it: through the 8 rows round the moment. */
function lagrange(rows, time) {
  const next = rows.findIndex(([each]) => each > time);
  const window = rows.slice(Math.max(0, Math.min(next - 4, rows.length - 8))).slice(0, 8);
  const weight = (own) =>
    window.reduce(
      (product, [other]) => (other === own ? product : (product * (time - other)) / (own - other)),
      1,
    );
  return [1, 2, 3].map((axis) => window.reduce((sum, row) => sum + weight(row[0]) * row[axis], 0));
}
const between = (rows) =>
  rows.slice(1).flatMap(([to], row) => [0.3, 0.6].map((share) => to + share * (rows[row][0] - to)));

describe("elements", () => {
  test("TLEs come out as they went in, after the designed ones, whose numbers avoid theirs", async () => {
    const scenario = await withFleets([TLES, OEM], { constellations });
    const text = `${exportTle(scenario)}`;
    expect(text.split("\n").slice(9).join("\n")).toBe(TLES);
    expect(fullCatalog(scenario).map(({ number }) => number)).toEqual([
      90001, 90003, 90004, 90002, 100123, 44444, 90005,
    ]);
    expect(await exportWarnings("tle", scenario, {})).toEqual([
      expect.stringMatching(/has no elements: Tug\./),
    ]);
  });

  test("a design beside its own export shares no name, number or designator with it", async () => {
    const own = `${exportTle(createScenario({ epoch: START, constellations }))}`;
    const entries = fullCatalog(await withFleets([own], { constellations }));
    for (const key of ["name", "number", "designator"])
      expect(new Set(entries.map((each) => each[key])).size).toBe(6);
  });

  test("every form of OMM gives the TLEs back", async () => {
    const scenario = await withFleets([TLES]);
    const kvn = exportOmmKvn(scenario).map(({ text }) => text);
    for (const text of [
      exportOmmJson(scenario),
      exportOmmCsv(scenario),
      exportOmmXml(scenario),
      kvn.join(""),
    ]) {
      const again = await withFleets([`${text}`]);
      expect(`${exportTle(again)}`).toBe(TLES);
      expect(`${exportOmmJson(again)}`).toBe(`${exportOmmJson(scenario)}`);
      expect(await exportWarnings("tle", again, {})).toEqual([]);
    }
  });

  test("the classification S survives the way to an OMM and back", async () => {
    const secret = LOW.replace("90002C", "90002S");
    const json = `${exportOmmJson(await withFleets([secret]))}`;
    expect(JSON.parse(json)[0].CLASSIFICATION_TYPE).toBe("S");
    expect(`${exportTle(await withFleets([json]))}`).toBe(secret);
  });

  testWithPython("a TLE's OMM is the one that python-sgp4 makes of it", async () => {
    const script = `import json, sys
from sgp4.api import Satrec
from sgp4.exporter import export_omm
name, one, two = sys.argv[1].splitlines()
print(json.dumps(export_omm(Satrec.twoline2rv(one, two), name)))`;
    for (const tle of [LOW, MOLNIYA]) {
      const theirs = JSON.parse(python("-c", script, tle).stdout);
      const [{ EPOCH, ...ours }] = JSON.parse(`${exportOmmJson(await withFleets([tle]))}`);
      expect(Math.abs(secondsOf(EPOCH) - secondsOf(theirs.EPOCH))).toBeLessThan(0.0011);
      for (const [key, value] of Object.entries(ours))
        expect(theirs[key], key).toEqual(typeof value === "number" ? expect.closeTo(value, 11) : value);
    }
  });

  test("what a TLE cannot hold is named, and costs the others nothing", async () => {
    const [low, high] = JSON.parse(`${exportOmmJson(await withFleets([TLES]))}`);
    const records = [
      { ...low, ECCENTRICITY: 0.00013981 },
      { ...high, NORAD_CAT_ID: 799_500_001 },
    ];
    const scenario = await withFleets([JSON.stringify(records)]);
    expect(`${exportTle(scenario)}`).toBe(LOW);
    expect(JSON.parse(`${exportOmmJson(scenario)}`)).toEqual(records);
    expect(await exportWarnings("tle", scenario, {})).toEqual([
      expect.stringMatching(/cannot hold.*HIGH 1/),
      expect.stringMatching(/SL-99 R\/B, so they are rounded/),
    ]);
    const tables = await withFleets([OEM]);
    for (const write of [exportTle, exportOmmJson]) expect(() => write(tables)).toThrow(/no elements.*Tug/s);
  });
});

describe("states", () => {
  testWithPython("an OEM interpolates to within 1 m of python-sgp4, down to a decay", async () => {
    const files = exportOem(await withFleets([TLES]));
    for (const [index, tle] of [LOW, MOLNIYA, FALLING].entries()) {
      expect(`${files[index].text}`).toContain(`OBJECT_NAME = ${tle.split("\n")[0]}\n`);
      const [rows] = segmentsIn(files[index].text);
      const times = between(rows).slice(-5000);
      const errors = pythonPositions(tle, times).map((exact, at) =>
        distance(exact, lagrange(rows, times[at])),
      );
      expect(Math.max(...errors)).toBeLessThan(1);
      expect(rows.at(-1)[0] < 86400).toBe(tle === FALLING);
    }
  });

  test("a burn ends a segment, and each side is followed to within 1 m", async () => {
    const scenario = await withFleets([OEM]);
    const segments = segmentsIn(exportOem(scenario)[0].text);
    expect(segments.flatMap((rows) => [rows[0][0], rows.at(-1)[0]])).toEqual([600, 3000, 3000, 6000]);
    expect(distance(segments[0].at(-1).slice(4), segments[1][0].slice(4))).toBeCloseTo(
      7e6 * 0.00107 * 0.02,
      1,
    );
    for (const rows of segments)
      for (const time of between(rows))
        expect(distance(lagrange(rows, time), tablePosition(time))).toBeLessThan(1);

    expect(`${exportStk(scenario)[0].text}`).toContain(
      "BEGIN SegmentBoundaryTimes\n600.000\n3000.000\n6000.000\nEND",
    );
    for (const write of [exportOem, exportStk]) {
      const again = await withFleets([`${write(scenario, { frame: "inertial" })[0].text}`]);
      for (const time of [610, 2990, 3010, 5990]) {
        const { x, y, z } = positionAt(again.fleets[0].satellites[0], time);
        expect(distance([x, y, z], tablePosition(time))).toBeLessThan(1);
      }
    }
  });

  test("a burn that the source does not mark is named, with an error that holds", async () => {
    const unmarked = OEM.replace(/\n[^\n]*\nMETA_START(?!.*META_START).*?META_STOP/s, "").replace(
      /STOP_TIME = .*/,
      "STOP_TIME = 2026-08-18T13:40:00",
    );
    const scenario = await withFleets([unmarked, LOW]);
    const [warning, ...others] = await exportWarnings("oem", scenario, {});
    expect([warning, others]).toEqual([expect.stringMatching(/a jump or a corner.*: Tug \(\d+ m\)\.$/), []]);

    const [rows] = segmentsIn(exportOem(scenario)[0].text);
    const errors = between(rows).map((time) => {
      const { x, y, z } = positionAt(scenario.fleets[0].satellites[0], time);
      return distance(lagrange(rows, time), [x, y, z]);
    });
    expect(Math.max(...errors)).toBeLessThan(Number(/(\d+) m\)/.exec(warning)[1]));
    expect(await exportWarnings("oem", await withFleets([OEM, LOW]), {})).toEqual([]);
  });

  test("a step too long for a real satellite is refused, with one that works", async () => {
    const scenario = await withFleets([MOLNIYA]);
    expect(() => exportOem(scenario, { stepS: 600 })).toThrow(/interpolate HIGH 1.*at most 120 s/s);
    expect(exportOem(scenario, { stepS: 120 })).toHaveLength(1);
  });

  test("a table has shared moments, and a real satellite only while it exists", async () => {
    const rows = cells(exportCsv(await withFleets([OEM], { constellations }), { stepS: 2500 }));
    const timesOf = (name) => rows.filter((row) => row[1] === name).map(([date]) => secondsOf(date));
    expect(timesOf("Tug")).toEqual([TABLE.start, 2500, 5000, TABLE.end]);
    expect(timesOf("New-1").slice(0, 3)).toEqual([0, 2500, 5000]);
  });

  testWithPython("an OPM has the state at the start, or a late table's first", async () => {
    const scenario = await withFleets([LOW, OEM], { epoch: "2026-08-01", start: START });
    const [low, tug] = exportOpm(scenario, { frame: "fixed" }).map(({ text }) => `${text}`);
    const placeIn = (opm) => opm.match(/(?<=^[XYZ] = )\S+/gm).map((km) => 1000 * km);
    expect(distance(placeIn(low), pythonPositions(LOW, [0])[0])).toBeLessThan(0.05);
    expect(low).toMatch(/real satellite.*SGP4.*EPOCH = 2026-08-18T12:00:00.000/s);
    expect(distance(placeIn(tug), tablePosition(TABLE.start))).toBeLessThan(0.05);
    expect(tug).toContain("EPOCH = 2026-08-18T12:10:00.000");
  });
});

test("each real satellite has a ground track under its own name", async () => {
  const { features } = JSON.parse(`${exportGeoJson(await withFleets([TLES, OEM], { constellations }))}`);
  expect(features.map(({ properties }) => properties.name)).toEqual([
    "New",
    "SL-99 R/B",
    "HIGH 1",
    "FALLING",
    "Tug",
  ]);
  const [x, y] = tablePosition(TABLE.end);
  expect(features[4].geometry.coordinates.at(-1).at(-1)[0]).toBeCloseTo(
    (Math.atan2(y, x) * 180) / Math.PI,
    4,
  );
});

test("a fleet made from a design has its eclipses, and none after its tables end", async () => {
  const design = createScenario({ epoch: START, duration: "6h", constellations });
  const fleet = await withFleets(exportOem(design).map(({ text }) => `${text}`));
  const [ours, theirs] = [fleet, design].map((scenario) => cells(exportEclipses(scenario)));
  expect(ours).toHaveLength(theirs.length);
  expect(ours.length).toBeGreaterThan(6);
  for (const [index, row] of ours.entries())
    for (const column of [4, 5, 7, 8])
      expect(Math.abs(row[column] - theirs[index][column])).toBeLessThan(0.01);
});

test("STK ephemerides read back under their satellites' names, even where two share one", async () => {
  const texts = [LOW.replace("SL-99 R/B", "DEB #1"), MOLNIYA.replace("HIGH 1", "DEB #1"), OEM];
  const scenario = await withFleets(texts, { constellations, duration: "2h" });
  const files = exportStk(scenario).map(({ name, text }) => ({ file: name, text: `${text}` }));
  const back = await withFleets([], { fleets: [{ texts: files }], duration: "2h" });
  expect(membersOf(back).map(({ name }) => name)).toEqual([
    "New-1",
    "New-2",
    "New-3",
    "DEB #1",
    "DEB #1",
    "Tug",
  ]);
  expect(membersOf(back).at(-1).designator).toBe("2026-001A");
});
