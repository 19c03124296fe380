// Mistakes that are easy to make, and must never pass in silence.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  computeCoverage,
  createScenario,
  exportCsv,
  exportCzml,
  exportOem,
  findRepeatOrbits,
  formatDesign,
  parseDesign,
  parseSites,
  RgtwError,
  searchConstellations,
  validateCzml,
} from "../../src/index.js";
import { loadScenario, saveFolder, saveViewerSite } from "../../src/node.js";
import { crosscheck, exportOmmXml, exportTle, fitElements, parseElements } from "../../src/sgp4.js";
import { rgtw, scratch } from "../helpers/command.js";

const D = "43:2,44,3";
const scenario = createScenario(D, { duration: "2h" });
const band = { minAltitudeKm: 500, maxAltitudeKm: 600 };
const FILES = { "t.csv": "name,lat,lon\nA,1,2\n", "a.tle": `${exportTle(scenario)}` };

test.each([
  [`coverage ${D} --latitudes 10,20,30`, "from:to:step"],
  [`coverage ${D} --grid 0,5`, "decimal point"],
  [`coverage ${D} --report --json`, "Give a path"],
  [`coverage ${D} --passes -`, "standard output"],
  [`coverage ${D} --passes same --report ./same`, "Give each its own"],
  [`view ${D} --static --no-open`, "Give a path"],
  [`archive ${D} -o -`, "standard output"],
  [`export ${D} -f csv --step soon`, '--step = "soon"'],
  [`export ${D} -f oem --step 1h -o oem`, "--step = 3600"],
  ["search --altitude 800:500 --inclination 43", "lower altitude first"],
  ["crosscheck a.tle", "--elements"],
  ["describe t.csv", "--targets"],
  ["describe a.tle b.tle", 'given "a.tle" and "b.tle". Put --fleet before'],
  [`export ${D} out.kml`, "Put -o before the output"],
])("rgtw %s is refused, and writes nothing", (line, message) => {
  const cwd = scratch(FILES);
  expect(rgtw(line.split(" "), { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(readdirSync(cwd).sort()).toEqual(Object.keys(FILES).sort());
});

test("an archive is not replaced by a change to itself", () => {
  const cwd = scratch();
  rgtw(["archive", D, "--duration", "2h", "-o", "kept"], { cwd });
  const before = readFileSync(join(cwd, "kept/manifest.json"), "utf8");
  expect(rgtw(["archive", "kept", "--duration", "1h", "-o", "kept"], { cwd }).status).toBe(2);
  expect(readFileSync(join(cwd, "kept/manifest.json"), "utf8")).toBe(before);
});

test("commas list inclinations, and a step may have a unit", () => {
  const words =
    "search --altitude 500:600 --targets t.csv --revisit 6h --max-days 1 --inclination 30,45,50:52,sso";
  const { stdout } = rgtw(words.split(" "), { cwd: scratch(FILES) });
  expect(stdout).toContain("30°, 45°, 50°, 51°, 52°, Sun-synchronous");
  expect(rgtw(["export", D, "--duration", "2h", "-f", "csv", "--step", "5m"]).stdout).toBe(
    `${exportCsv(scenario, { stepS: 300 })}`,
  );
});

test("overriding one limit of a sensor keeps the others", async () => {
  const { constellations } = await loadScenario("samples/seoul-sar.yaml", {
    sensor: { minElevationDeg: 25 },
  });
  expect(constellations[0].sensor).toEqual({
    minElevationDeg: 25,
    minIncidenceDeg: 20,
    maxIncidenceDeg: 55,
    lookSide: "right",
  });
});

test.each([
  ["not a string", () => parseDesign(Buffer.from(D))],
  ["Decode it", () => parseSites(Buffer.from(FILES["t.csv"]))],
  ["toString()", () => parseElements(exportTle(scenario))],
  ["belongs to a constellation", () => parseDesign("inclinationDeg: 43")],
  ["loadScenario", () => createScenario("seoul.yaml")],
  ["the file's path", () => loadScenario(new URL("file:///a.yaml"))],
  ["Await", () => crosscheck(loadScenario(D))],
  ["parseElements", () => crosscheck(scenario, { elements: FILES["a.tle"] })],
  ["limitKm", () => crosscheck(scenario, { limit: 5 })],
  ["Did you mean stepS?", () => exportCsv(scenario, { step: 600 })],
  ['"gmat"', () => exportOem(scenario, { for: "stk" })],
  ["a valid Date", () => exportOmmXml(scenario, { creationDate: "2027-01-01" })],
  ["grid", () => computeCoverage(scenario, { stepDeg: 1 })],
  ['"sun-synchronous"', () => findRepeatOrbits({ ...band, inclinationDeg: "polar" })],
  [
    "inclinationsDeg",
    () => searchConstellations({ ...band, targets: [], maxRevisitS: 1, inclinationDeg: 43 }),
  ],
  ["saveFile", () => saveFolder(join(scratch(), "a"), exportCsv(scenario))],
])("a wrong call is told: %s", async (message, call) => {
  const error = await Promise.resolve()
    .then(call)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RgtwError);
  expect(error.message).toContain(message);
});

test("one call's result fits the next", async () => {
  expect(validateCzml(exportCzml(scenario))).toEqual([]);
  expect(validateCzml(Buffer.from("[{}"))).toContainEqual(expect.objectContaining({ code: "truncated" }));
  expect(crosscheck(scenario, { elements: fitElements(scenario) })).toMatchObject({
    pass: true,
    emptySlots: [],
  });
  for (const file of ["a.yaml", "a.json"])
    expect(parseDesign(formatDesign(scenario.design, { file }), { file })).toEqual(scenario.design);
  expect(rgtw(["coverage", D, "--duration", "2h", "--json"]).json()).toEqual(computeCoverage(scenario));

  const site = join(scratch(), "site");
  await saveViewerSite(site, scenario.design);
  expect(JSON.parse(readFileSync(join(site, "start.json"), "utf8")).design).toEqual(scenario.design);
});
