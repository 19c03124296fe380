import { join } from "node:path";
import Papa from "papaparse";
import { json2satrec, sgp4, twoline2satrec } from "satellite.js";
import { describe, expect, test } from "vitest";
import { createScenario } from "../../src/index.js";
import { catalogWarning } from "../../src/scenario/catalog.js";
import * as rgtwSgp4 from "../../src/sgp4.js";
import { rgtw, scratch } from "../helpers/command.js";
import { distance, vector } from "../helpers/geometry.js";
import { hasXmllint, python, testWithPython, xmllint } from "../helpers/readers.js";
import { outside, testNeeding, testWithOutside } from "../helpers/requirements.js";

const {
  crosscheck,
  exportOmmCsv,
  exportOmmJson,
  exportOmmKvn,
  exportOmmXml,
  exportTle,
  fitElements,
  parseElements,
} = rgtwSgp4;
const AWKWARD = '=서울 <R&D>, "x"\n../';
const mixed = createScenario({
  epoch: "2028-02-29T13:14:15.678901Z",
  duration: "1d",
  constellations: [
    { name: AWKWARD, inclinationDeg: 43, satellites: 12, revolutions: 44, days: 3 },
    { name: "1 Médium", inclinationDeg: 56, walker: "6/3/1", revolutions: 17, days: 10 },
  ],
});
const tlesOf = (scenario, options) =>
  exportTle(scenario, options)
    .toString()
    .match(/.*\n.*\n.*\n/g)
    .map((set) => set.split("\n"));
const afterADay = (satrec) => sgp4(satrec, 1440).position;
const expectedKm = tlesOf(mixed).map(([, first, second]) => afterADay(twoline2satrec(first, second)));

test("satellite.js gives the same positions from OMM JSON as from the TLEs", () => {
  const sets = JSON.parse(exportOmmJson(mixed).toString());
  expect(sets).toHaveLength(18);
  for (const [index, omm] of sets.entries())
    expect(distance(afterADay(json2satrec(omm)), expectedKm[index])).toBeLessThan(1e-5);
});

testWithPython("python-sgp4 agrees from TLE, OMM XML and OMM CSV, across the change to Alpha-5", () => {
  const options = { firstNumber: 99_995 };
  const files = { "a.tle": exportTle, "a.xml": exportOmmXml, "a.csv": exportOmmCsv };
  for (const [name, write] of Object.entries(files)) {
    const folder = scratch({ [name]: write(mixed, options).toString() });
    const { stdout, stderr } = python("test/helpers/read-with-sgp4.py", join(folder, name));
    expect(stderr).toBe("");
    const found = JSON.parse(stdout);
    expect(found.map(({ number }) => number)).toEqual(expectedKm.map((_, index) => 99_995 + index));
    for (const [index, { km }] of found.entries())
      expect(distance(vector(km), expectedKm[index]), name).toBeLessThan(1e-3);
    if (name === "a.xml") expect(found[0].name).toBe('=서울 <R&D>, "x" ../-01');
  }
});

const testWithSchema = hasXmllint
  ? testWithOutside
  : testNeeding(false, "sudo apt-get install libxml2-utils");

testWithSchema("OMM XML passes the CCSDS schema", () => {
  const file = join(scratch({ "a.xml": exportOmmXml(mixed).toString() }), "a.xml");
  const { status, stderr } = xmllint(
    "--nonet",
    "--noout",
    "--schema",
    `${outside}omm-xsd/ndmxml-2.0.0-master-2.0.xsd`,
    file,
  );
  expect(status, stderr).toBe(0);
});

test("names stay text", () => {
  expect(
    tlesOf(mixed)
      .map(([name]) => name)
      .slice(11, 13),
  ).toEqual(["R D x-12", "1-Medium-01"]);
  const rows = Papa.parse(exportOmmCsv(mixed).toString().trim()).data;
  expect(rows.map((row) => row.length)).toEqual(Array(19).fill(17));
  expect(rows[1][0]).toBe(`'=서울 <R&D>, "x" ../-01`);
  const files = exportOmmKvn(mixed);
  expect(files.map(({ name }) => name)).toEqual(files.map(({ name }) => name).sort());
  for (const { name, text } of files) {
    expect(name).toMatch(/^\d\d_[\w-]+\.omm$/);
    expect(text.toString()).toMatch(/^CCSDS_OMM_VERS = 2\.0\n(([A-Z_]+ = [ -~]+)?\n)+$/);
  }
});

test("names that would clash in a TLE are told apart", () => {
  const one = { inclinationDeg: 43, satellites: 2, revolutions: 14, days: 1 };
  const scenario = createScenario({
    constellations: [
      { ...one, name: "위성" },
      { ...one, name: "衛星", phaseDeg: 9 },
    ],
  });
  expect(tlesOf(scenario).map(([name]) => name)).toEqual(["C1-SAT-1", "C1-SAT-2", "C2-SAT-1", "C2-SAT-2"]);
});

test("numbers start at 90001 and jump the permanent catalogue", () => {
  const tles = tlesOf(createScenario("43:10007,44,3"));
  expect([0, 9998, 9999, 10_006].map((index) => tles[index][1].slice(2, 7))).toEqual([
    "90001",
    "99999",
    "T0000",
    "T0007",
  ]);
  const all = fitElements(createScenario("43:100000,44,3"));
  expect(new Set(all.map((omm) => omm.NORAD_CAT_ID)).size).toBe(100_000);
  expect(new Set(all.map((omm) => omm.OBJECT_ID)).size).toBe(100_000);
  expect(
    all.every((omm) => omm.NORAD_CAT_ID <= 339_999 && /^2027-9\d\d[A-Z]{1,3}$/.test(omm.OBJECT_ID)),
  ).toBe(true);
});

test("default numbers that real objects use get a warning", () => {
  const warning = (count, options) => catalogWarning(createScenario(`43:${count},44,3`), options);
  expect([warning(9999), warning(10_000, { firstNumber: 1 })]).toEqual([undefined, undefined]);
  expect(warning(10_000)).toContain("from 270000, which real objects also use");
  expect(warning(80_000)).toContain("from 100000");
  expect(rgtw(["export", "43:10007,44,3", "-f", "tle"]).stderr).toMatch(
    /^warning: .*270000.*--first-number/m,
  );
});

test("what a TLE cannot hold is refused, and OMM still works", () => {
  expect(() => exportTle(mixed, { firstNumber: 339_990 })).toThrow("Use at most 339982");
  const late = createScenario("43:2,44,3", { epoch: "2057-01-01" });
  expect(() => exportTle(late)).toThrow("1957-2056");
  expect(fitElements(late)[0].EPOCH).toBe("2057-01-01T00:00:00.000000");
  expect(crosscheck(late).maxErrorKm).toBeLessThan(11);
});

describe("other people's elements", () => {
  const own = crosscheck(mixed);
  const sets = fitElements(mixed);
  const asSpaceTrack = sets.map((omm) => ({
    CCSDS_OMM_VERS: "3.0",
    COMMENT: "GENERATED, VIA AN API",
    MEAN_ELEMENT_THEORY: "SGP4",
    ...Object.fromEntries(Object.entries(omm).map(([key, value]) => [key, `${value}`])),
    DECAY_DATE: null,
  }));
  const kvn = exportOmmKvn(mixed)
    .map(({ text }) => text.toString())
    .join("");
  const check = (text) => crosscheck(mixed, { elements: parseElements(text) });

  test.each(
    Object.entries({
      "three-line sets": exportTle(mixed).toString(),
      "two-line sets, reversed": tlesOf(mixed)
        .reverse()
        .map((lines) => lines.slice(1).join("\r\n"))
        .join(""),
      "Space-Track names": tlesOf(mixed, { firstNumber: 270_000 })
        .map((lines) => `0 ${lines.join("\n")}`)
        .join(""),
      JSON: exportOmmJson(mixed).toString(),
      "Space-Track JSON": JSON.stringify(asSpaceTrack),
      CSV: exportOmmCsv(mixed).toString(),
      "Space-Track CSV": Papa.unparse(asSpaceTrack, { quotes: true }),
      XML: exportOmmXml(mixed)
        .toString()
        .replaceAll("><", ">\n  <")
        .replaceAll("<INCLINATION>", '<INCLINATION units="deg">'),
      KVN: kvn,
      "KVN with units and day numbers": kvn
        .replace(/^INCL.*/gm, "$& [deg]")
        .replaceAll("2028-02-29", "2028-060"),
      "strangers' names and numbers": JSON.stringify(
        sets
          .map((omm, index) => ({ ...omm, OBJECT_NAME: `OTHER ${index}`, NORAD_CAT_ID: 500 - index }))
          .reverse(),
      ),
    }),
  )("%s land in their slots", (_, text) => {
    const { satellites, emptySlots } = check(text);
    expect(emptySlots).toEqual([]);
    expect(satellites.map(({ id, maxErrorKm }) => [id, maxErrorKm])).toEqual(
      own.satellites.map(({ id, maxErrorKm }) => [id, expect.closeTo(maxErrorKm, 2)]),
    );
  });

  test("a satellite out of place is the one that fails", () => {
    const { satellites } = check(
      JSON.stringify(sets.with(4, { ...sets[4], MEAN_ANOMALY: sets[4].MEAN_ANOMALY + 1 })),
    );
    const failed = satellites.filter(({ pass }) => !pass);
    expect(failed.map(({ id }) => id)).toEqual(["satellite/1/5"]);
    // One degree of a 6,976 km orbit, give or take SGP4's own 11 km.
    expect(Math.abs(failed[0].alongTrackKm - 121.75)).toBeLessThan(11);
  });

  test.each([
    [{ BSTAR: undefined }, "BSTAR: is missing"],
    [{ INCLINATION: "NaN" }, "is not a number"],
    [{ ECCENTRICITY: 1.5 }, "SGP4 fails"],
    [{ MEAN_MOTION: 0 }, "SGP4 fails"],
    [{ MEAN_MOTION: 16.4, BSTAR: 0.5 }, "SGP4 fails"],
    [{ EPOCH: "soon" }, "does not start with a day"],
    [{ MEAN_ELEMENT_THEORY: "SGP4-XP" }, "is not for SGP4"],
  ])("%j is reported for its satellite alone", (damage, message) => {
    const result = check(JSON.stringify(sets.with(2, { ...sets[2], ...damage })));
    expect(result.satellites.filter(({ pass }) => !pass)).toMatchObject([
      { id: "satellite/1/3", maxErrorKm: null, failure: expect.stringContaining(message) },
    ]);
    expect([result.pass, Number.isFinite(result.maxErrorKm + result.rmsErrorKm)]).toEqual([false, true]);
  });

  test("the command reads a file, and names the line of a damaged one", () => {
    const good = exportTle(createScenario("43:3,44,3")).toString();
    const cwd = scratch({ "good.tle": good, "bad.tle": good.replace("43.0000", "43.0001") });
    const fewer = rgtw(["crosscheck", "43:3,44,3", "--elements", "-", "--json"], {
      input: good.slice(0, 148),
    });
    expect(fewer.json()).toMatchObject({ pass: true, emptySlots: ["satellite/1/2", "satellite/1/3"] });
    expect(rgtw(["crosscheck", "44:3,44,3", "--elements", "good.tle"], { cwd }).status).toBe(1);
    const bad = rgtw(["crosscheck", "43:3,44,3", "--elements", "bad.tle"], { cwd });
    expect(bad).toMatchObject({ status: 2, stderr: expect.stringContaining("bad.tle:3: checksum") });
  });
});
