import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { LagrangePolynomialApproximation } from "cesium";
import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { fromGeodetic } from "../../src/earth/geodesy.js";
import {
  createScenario,
  exportCsv,
  exportGeoJson,
  exportOem,
  exportStk,
  positionAt,
  velocityAt,
} from "../../src/index.js";
import { rgtw, scratch } from "../helpers/command.js";
import { anyRgtWalker, between, reference, scenarioOf } from "../helpers/designs.js";
import { distance, vector } from "../helpers/geometry.js";

/** Rows of seconds, then metres and metres a second. */
function oemRows(text) {
  const rows = text
    .split("META_STOP")[1]
    .trim()
    .split("\n")
    .map((line) => line.split(" "));
  const start = Date.parse(`${rows[0][0]}Z`);
  return rows.map(([time, ...rest]) => [
    (Date.parse(`${time}Z`) - start) / 1000,
    ...rest.map((km) => km * 1000),
  ]);
}

function stkRows(text) {
  return text
    .split(/EphemerisTimePosVel|END/)[1]
    .trim()
    .split("\n")
    .map((line) => line.split(" ").map(Number));
}

/** Degree 7, through the nearest eight rows. */
function interpolate(rows, time) {
  const first = Math.max(0, Math.min(rows.findLastIndex((row) => row[0] <= time) - 3, rows.length - 8));
  const window = rows.slice(first, first + 8);
  const [times, values] = [window.map((row) => row[0]), window.flatMap((row) => row.slice(1))];
  const found = LagrangePolynomialApproximation.interpolateOrderZero(time, times, values, 6);
  return { position: vector(found), velocity: vector(found.slice(3)) };
}

test.each([
  ["OEM", exportOem, oemRows],
  ["STK", exportStk, stkRows],
])("%s holds 1 m and 1 cm/s under the interpolation it declares, ends included", (_, write, read) =>
  fc.assert(
    fc.property(
      anyRgtWalker,
      fc.oneof(between(1, 500), between(500, 50_000)),
      fc.constantFrom(0.01, 10),
      (design, duration, toleranceM) => {
        const scenario = scenarioOf(design, { duration, czml: { toleranceM } });
        const satellite = scenario.satellites.at(-1);
        const rows = read(write(scenario).at(-1).text.toString());
        expect(rows.length).toBeGreaterThanOrEqual(
          Math.max(8, (90 * duration * satellite.orbit.phaseRate) / (2 * Math.PI)),
        );
        expect(rows.at(-1)[0]).toBeCloseTo(duration, 6);
        const step = rows[1][0];
        for (const time of [
          0,
          0.3 * step,
          duration / 3,
          duration - 0.7 * step,
          duration - 0.3 * step,
          duration,
        ]) {
          const { position, velocity } = interpolate(rows, time);
          expect(distance(position, positionAt(satellite, time))).toBeLessThan(Math.min(1, toleranceM));
          expect(distance(velocity, velocityAt(satellite, time))).toBeLessThan(0.01);
        }
      },
    ),
  ),
);

test.each(reference("orbits"))(
  "inertial files match the ICRF reference: $constellation",
  ({ constellation, states }) => {
    const scenario = scenarioOf(constellation, {
      epoch: "2027-03-14T06:30:00Z",
      duration: "3d",
      czml: { frame: "inertial" },
    });
    const files = exportStk(scenario);
    for (const { satellite, timeS, icrfM } of states) {
      const rows = stkRows(files[satellite - 1].text.toString());
      const { position, velocity } = interpolate(rows, timeS);
      expect(distance(position, vector(icrfM))).toBeLessThan(5);
      const [a, b] = [interpolate(rows, timeS - 0.1).position, interpolate(rows, timeS + 0.1).position];
      expect(distance(velocity, vector([..."xyz"].map((axis) => (b[axis] - a[axis]) / 0.2)))).toBeLessThan(
        0.01,
      );
    }
  },
);

test("the headers are the ones each reader needs", () => {
  const at = (frame) =>
    createScenario("43:2,44,3", { epoch: "2027-03-04T06:30:00.5Z", duration: "1h", frame });
  const oem = (frame, options) => exportOem(at(frame), options)[0].text.toString();
  expect(oem("fixed")).toMatch(
    /^CCSDS_OEM_VERS = 2\.0\n.*REF_FRAME = ITRF2000\n.*LAGRANGE\nINTERPOLATION_DEGREE = 7\n/s,
  );
  expect(oem("fixed")).toContain(
    "START_TIME = 2027-03-04T06:30:00.500\nSTOP_TIME = 2027-03-04T07:30:00.500\n",
  );
  expect(oem("inertial")).toContain("REF_FRAME = ICRF\n");
  expect(oem("fixed", { for: "gmat" })).toMatch(/^CCSDS_OEM_VERS = 1\.0\n.*REF_FRAME = GRC\n/s);
  const gmat = oem("inertial", { for: "gmat" });
  expect(gmat).toContain("REF_FRAME = EME2000\n");
  expect(gmat.split("META_START")[1]).not.toMatch(/COMMENT|\dZ/);
  const bias = distance(vector(oemRows(gmat)[0].slice(1)), vector(oemRows(oem("inertial"))[0].slice(1)));
  expect(bias > 0.3 && bias < 0.8).toBe(true);

  const stk = exportStk(at("fixed"))[0].text.toString();
  expect(stk).toMatch(
    /^stk\.v\.11\.0\nBEGIN Ephemeris\nNumberOfEphemerisPoints 61\nScenarioEpoch 04 Mar 2027 06:30:00\.500\n/,
  );
  expect(stkRows(stk)).toHaveLength(61);
  const settings = "\nInterpolationMethod Lagrange\nInterpolationSamplesM1 7\nCentralBody Earth\n";
  expect(stk).toContain(`${settings}CoordinateSystem Fixed\n`);
  expect(exportStk(at("inertial"))[0].text.toString()).toContain(`${settings}CoordinateSystem ICRF\n`);
});

test("a leap second gets its own label in the fixed frame, and is refused in the inertial one", () => {
  const at = (frame) =>
    createScenario("43:1,44,3", { epoch: "2016-12-31T23:59:00Z", duration: "20m", frame });
  expect(exportOem(at("fixed"))[0].text.toString()).toMatch(
    /\n2016-12-31T23:59:60\.000 .*\n2017-01-01T00:00:59\.000 /,
  );
  expect(() => exportOem(at("inertial"))).toThrow("leap second");
});

test("a step that would break the tolerance is refused", () => {
  expect(() => exportOem(createScenario("43:1,44,3"), { stepS: 900 })).toThrow(/Use at most \d+/);
});

test("CSV gives states and the same place in geodetic coordinates", () => {
  const scenario = createScenario("sso:3,233,16", { duration: 5000 });
  const { data } = Papa.parse(exportCsv(scenario, { stepS: 600 }).toString().trim(), { header: true });
  expect(data).toHaveLength(3 * 10);
  for (const row of data) {
    const satellite = scenario.satellites.find(({ id, name }) => id === row.id && name === row.satellite);
    const time = (Date.parse(row.time) - Date.UTC(2027, 0)) / 1000;
    const place = fromGeodetic({
      latitudeDeg: +row.latitude_deg,
      longitudeDeg: +row.longitude_deg,
      heightM: +row.height_m,
    });
    expect(distance(vector([row.x_m, row.y_m, row.z_m]), positionAt(satellite, time))).toBeLessThan(1e-3);
    expect(distance(vector([row.vx_m_s, row.vy_m_s, row.vz_m_s]), velocityAt(satellite, time))).toBeLessThan(
      1e-5,
    );
    expect(distance(place, positionAt(satellite, time))).toBeLessThan(0.01);
  }
});

test("GeoJSON tracks are cut at 180°, with no gap", () =>
  fc.assert(
    fc.property(anyRgtWalker, (design) => {
      const scenario = scenarioOf(design, { targets: [{ name: 'a"b', latitudeDeg: 10, longitudeDeg: 350 }] });
      const [{ geometry }, target] = JSON.parse(exportGeoJson(scenario).toString()).features;
      expect(target).toMatchObject({
        properties: { kind: "target", name: 'a"b' },
        geometry: { coordinates: [-10, 10] },
      });
      if (geometry.type === "Point") return void expect(design.revolutions).toBe(design.days);
      for (const [index, line] of geometry.coordinates.entries()) {
        expect(line.length).toBeGreaterThan(1);
        expect(
          line.every(
            ([x, y], at) =>
              Math.abs(x) <= 180 && Math.abs(y) <= 90 && Math.abs(x - line[at && at - 1][0]) <= 180,
          ),
        ).toBe(true);
        const before = geometry.coordinates[index - 1]?.at(-1);
        if (before) expect([Math.abs(before[0]), -before[0], before[1]]).toEqual([180, ...line[0]]);
      }
    }),
    { numRuns: 40 },
  ));

test("a GeoJSON track meets 180° on the line between its points on either side", () => {
  const scenario = scenarioOf({
    inclinationDeg: 43,
    satellites: 1,
    revolutions: 44,
    days: 3,
    nodeLongitudeDeg: 0.3,
  });
  const lines = JSON.parse(exportGeoJson(scenario).toString()).features[0].geometry.coordinates;
  expect(lines.length).toBeGreaterThan(40);
  for (const [index, [, after]] of lines.slice(1).entries()) {
    const [before, [, latitude]] = lines[index].slice(-2);
    const [west, east] = [180 - before[0], 180 + after[0]];
    expect(latitude).toBeCloseTo((before[1] * east + after[1] * west) / (west + east), 4);
  }
});

test("a folder export keeps other files, and needs a folder", () => {
  const cwd = scratch({ "notes.txt": "mine" });
  expect(
    rgtw(["export", "43:10,44,3", "--format", "stk", "--duration", "1h", "-o", "."], { cwd }).status,
  ).toBe(0);
  const names = readdirSync(cwd).sort();
  expect([names.length, names[0], names[9], names[10]]).toEqual([
    11,
    "01_RGT-W-01.e",
    "10_RGT-W-10.e",
    "notes.txt",
  ]);
  expect(rgtw(["export", "43:10,44,3", "--format", "oem", "-o", "notes.txt"], { cwd }).status).toBe(2);
  expect(rgtw(["export", "43:10,44,3", "--format", "oem"], { cwd }).stderr).toContain(
    "Name a folder with -o",
  );
  expect(readFileSync(join(cwd, "notes.txt"), "utf8")).toBe("mine");
});
