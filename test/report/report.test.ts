import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { computeCoverage, createScenario, findPasses } from "../../src/index.js";
import { loadScenario } from "../../src/node.js";
import { coastPath } from "../../src/report/coastline.js";
import { bandsOf, runsOf, toField } from "../../src/report/map-cells.js";
import { exportReport } from "../../src/report.js";
import { rgtw, scratch } from "../helpers/command.js";
import { anyConstellation, scenarioOf } from "../helpers/designs.js";
import { open, pointsOf, ruler } from "../helpers/report.js";

const SEOUL = { name: "Seoul", latitudeDeg: 37.5665, longitudeDeg: 127.978 };
const SAR = { inclinationDeg: 43, satellites: 24, revolutions: 44, days: 3 };
const QUICK = { grid: { stepDeg: 30 } };

test("the plots, read against their own axes, show the passes and the slots", async () => {
  const scenario = await loadScenario("samples/paper-fig7.yaml", { duration: "2.9d" });
  const { document } = open(scenario);
  for (const [index, { name, satellites }] of scenario.constellations.entries()) {
    const passes = findPasses(scenario).filter(({ satellite }) => satellite.startsWith(name));
    const [peaks, phasing, timeline] = ["peaks", "phasing", "timeline"].map(
      (id) => document.querySelectorAll(`#${id} svg`)[index],
    );
    const read = (svg) =>
      pointsOf(svg.querySelector(".dots")).map(([x, y]) => [ruler(svg, "x")(x), ruler(svg, "y")(y)]);
    expect(read(peaks)).toHaveLength(passes.length);
    for (const [at, [days, elevation]] of read(peaks).entries()) {
      expect(days).toBeCloseTo(passes[at].peakS / 86_400, 2);
      expect(elevation).toBeCloseTo(passes[at].peakElevationDeg, 1);
    }
    expect(read(phasing).map((pair) => pair.map((angle) => Math.abs(Math.round(angle))))).toEqual(
      satellites.map((each) =>
        [each.nodeLongitude, each.phase].map((angle) => Math.round((angle * 180) / Math.PI)),
      ),
    );
    // Below the row for any satellite, each has a row of its own.
    const bars = pointsOf(timeline.querySelector(".passes"));
    const starts = bars.filter(([, y]) => y > bars[0][1]).map(([x]) => ruler(timeline, "x")(x));
    expect(starts).toHaveLength(passes.length);
    for (const [at, days] of starts.sort((a, b) => a - b).entries())
      expect(days).toBeCloseTo(passes[at].startS / 86_400, 2);
  }
});

test("every cell of the map is painted once, in the band of its longest gap", () => {
  const { targets } = computeCoverage(createScenario("43:24,44,3"), { grid: { stepDeg: 4 } });
  const { field, columns } = toField(targets, 1);
  const bands = bandsOf(field.flat());
  expect(bands.length).toBeGreaterThan(3);
  const runs = new Map(bands.map((band) => [band, runsOf(field, band)]));
  for (const [index, { maxRevisitS }] of targets.entries()) {
    const [row, column] = [Math.floor(index / columns), index % columns];
    const covers = ([left, bottom, right]) => bottom === row && left <= column && column < right;
    const painted = bands.filter((band) => runs.get(band).some(covers));
    expect(painted.map((band) => band.holds(maxRevisitS))).toEqual([true]);
  }
  const longest = (rows) => Math.max(...rows.flat());
  expect(longest(toField(targets, 4).field)).toBe(longest(field));
});

test("the coast is where the land is, on both sides of 180°", () => {
  const coast = (bounds) =>
    coastPath(
      bounds,
      (x) => 50 * x,
      (y) => 50 * y,
    );
  expect(coast([-26, 62, -12, 68])).not.toBe(""); // Iceland
  expect(coast([175, 18, 206, 23])).not.toBe(""); // Hawaii
  expect(coast([5, 18, 25, 28])).toBe(""); // the Sahara
});

test("names stay text", () => {
  const name = `</title></svg><script>1</script>"'&amp;<img src=x>`;
  const targets = [
    { ...SEOUL, name: "<b>&lt;</b>" },
    { ...SEOUL, latitudeDeg: 0, name },
  ];
  const { document, text } = open(scenarioOf({ ...SAR, name }, { name, targets }));
  expect(document.querySelectorAll("script, img, b")).toHaveLength(0);
  expect(text("h1")).toBe(name);
  for (const id of ["#sites", "#timeline svg", "#map svg"]) expect(text(id)).toContain("<b>&lt;</b>");
});

test.each([
  [
    "10,007 satellites",
    { ...SAR, satellites: 10_007 },
    { targets: [SEOUL] },
    {},
    "#phasing",
    "2,500 of 10,007",
  ],
  [
    "64,800 cells",
    { ...SAR, revolutions: 2, days: 1 },
    {},
    { grid: { stepDeg: 1 } },
    "#map",
    "blocks of 2 by 2",
  ],
  ["1,001 sites", SAR, {}, { latitudes: { fromDeg: -50, toDeg: 50, stepDeg: 0.1 } }, "#sites", "20 of 1,001"],
  ["no targets", SAR, {}, {}, "#coverage", "Over 10 sites"],
  ["a site never seen", SAR, { targets: [{ ...SEOUL, latitudeDeg: 90 }] }, {}, "#peaks", "no pass"],
  [
    "a geostationary satellite",
    { inclinationDeg: 0, satellites: 1, revolutions: 1, days: 1, nodeLongitudeDeg: 128 },
    { targets: [SEOUL] },
    {},
    "#latitude",
    "always in view",
  ],
  [
    "a year at a free altitude",
    { inclinationDeg: 53, walker: "24/6/1", altitudeKm: 550 },
    { targets: [SEOUL], duration: "365d" },
    {},
    "#timeline",
    "The first 30 d of 365 d",
  ],
])("the page stays small, and says what it did, for %s", (_, constellation, rest, options, part, words) => {
  expect(open(scenarioOf(constellation, rest), options).text(part)).toContain(words);
});

test("constellations past the sixth are in the tables but not the plots", () => {
  const constellations = Array.from({ length: 8 }, (_, k) => ({
    ...SAR,
    satellites: 2,
    inclinationDeg: 30 + k,
  }));
  const { document, text } = open(createScenario({ constellations, duration: "6h" }), QUICK);
  expect(document.querySelectorAll("#design tbody tr")).toHaveLength(8);
  expect(document.querySelectorAll("#map svg")).toHaveLength(6);
  expect(text("#design")).toContain("first 6 of 8");
});

test("any design gives a page", () =>
  fc.assert(
    fc.property(
      anyConstellation,
      fc.constantFrom({}, { duration: 1 }, { duration: "5h" }),
      (design, rest) => {
        open(scenarioOf(design, { ...rest, stations: [SEOUL] }), QUICK);
      },
    ),
    { numRuns: 12 },
  ));

test("the command writes the bytes that the library gives, in any time zone and locale", async () => {
  const path = join(scratch(), "report.html");
  const env = { ...process.env, TZ: "Asia/Seoul", LC_ALL: "de_DE.UTF-8" };
  const { status, json } = rgtw(["coverage", "samples/seoul-sar.yaml", "--report", path, "--json"], { env });
  expect(status).toBe(0);
  const html = readFileSync(path, "utf8");
  expect(html).toBe(exportReport(await loadScenario("samples/seoul-sar.yaml")).toString());
  expect(html).toContain(`<td>${json().targets[0].passes}</td>`);
});
