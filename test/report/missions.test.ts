import { expect, test } from "vitest";
import { containsPoint } from "../../src/earth/area.js";
import { computeBudget, computeCoverage, createScenario, findPasses, loadCountry } from "../../src/index.js";
import { loadScenario } from "../../src/node.js";
import { cellsOf, regionsOf } from "../../src/report/area-cells.js";
import { bandsOf } from "../../src/report/map-cells.js";
import { outlinePath } from "../../src/report/outline.js";
import { exportReport } from "../../src/report.js";
import { formatDuration } from "../../src/support/format.js";
import { scenarioOf } from "../helpers/designs.js";
import { open, pointsOf, ruler } from "../helpers/report.js";

const DAY = 86_400;
const SEOUL = { name: "Seoul", latitudeDeg: 37.5665, longitudeDeg: 126.978 };
const ORBIT = { name: "S", inclinationDeg: 43, revolutions: 44, days: 3 };
const MOLNIYA = { inclinationDeg: "critical", eccentricity: 0.72, revolutions: 2, days: 1 };
const QUICK = { grid: { stepDeg: 45 } };

const areaOf = async (name) => createScenario("43:1,44,3", { areas: [await loadCountry(name)] }).areas[0];

/** Each rectangle of a path, as left, right, and the middle of its height. */
const boxesOf = (path) =>
  [...path.getAttribute("d").matchAll(/M([\d.]+) ([\d.]+)h([\d.]+)V([\d.]+)/g)].map(
    ([, x, y, width, top]) => [+x, +x + +width, (+y + +top) / 2],
  );

test("an area alone gets a map whose colours, read against its axes and legend, are the revisit there", async () => {
  const design = { ...ORBIT, satellites: 3, sensor: { minElevationDeg: 50 } };
  const scenario = scenarioOf(design, { areas: [await loadCountry("South Korea")] });
  const { document, all, text, rows } = open(scenario);
  const [area] = computeCoverage(scenario).areas;
  expect(rows("#coverage")).toMatchObject([
    { Area: "South Korea", "Max revisit": formatDuration(area.maxRevisitS) },
  ]);
  expect(document.querySelector("#sites")).toBeNull();
  expect(text("#timeline")).toContain("South Korea (worst)");
  for (const part of ["outline", "borders"])
    expect(pointsOf(document.querySelector(`#area-1 .${part}`)).length).toBeGreaterThan(1);

  const svg = document.querySelector("#area-1 svg");
  const [longitudeAt, latitudeAt] = [ruler(svg, "x"), ruler(svg, "y")];
  const bands = all("#area-1 .cells").map((path) => {
    const targets = boxesOf(path).map(([left, right, y]) => ({
      latitudeDeg: latitudeAt(y),
      longitudeDeg: longitudeAt((left + right) / 2),
    }));
    const gaps = computeCoverage(scenarioOf(design, { targets })).targets.map(
      ({ maxRevisitS }) => maxRevisitS,
    );
    return gaps.sort((a, b) => a - b)[gaps.length >> 1];
  });
  expect(bands.length).toBeGreaterThan(1);
  const units = { d: DAY, h: 3600, min: 60, s: 1 };
  const seconds = (words) =>
    [...words.matchAll(/([\d.]+) (\w+)/g)].reduce((sum, [, count, unit]) => sum + count * units[unit], 0);
  for (const [index, key] of all("#area-1 .legend li").entries()) {
    const [low, high = low] = key.textContent.split(" to ").map(seconds);
    expect(bands[index]).toBeGreaterThan(0.98 * low);
    expect(bands[index]).toBeLessThan(1.02 * high);
  }
});

test.each([
  ["France", 5, 20],
  ["Fiji", 1, 15],
  ["Russia", 1, 200],
  ["Antarctica", 1, 360],
])("%s has %i frames, and every cell in it has a value", async (name, frames, widest) => {
  const area = await areaOf(name);
  const regions = regionsOf(area.polygons);
  expect(regions).toHaveLength(frames);
  expect(regions.flatMap(({ polygons }) => polygons)).toHaveLength(area.polygons.length);
  const [west, south, east, north] = regions[0].bounds;
  expect(east - west).toBeLessThanOrEqual(widest);
  const cells = cellsOf(regions[0], 100);
  const inside = cells.flatMap((cellsOfRow, row) =>
    cellsOfRow.filter((_, column) =>
      containsPoint(area, {
        latitudeDeg: south + ((row + 0.5) * (north - south)) / cells.length,
        longitudeDeg: west + ((column + 0.5) * (east - west)) / cellsOfRow.length,
      }),
    ),
  );
  expect(inside.length).toBeGreaterThan(50);
  expect(inside).not.toContain(undefined);
});

test("an outline leaves out the cut at 180°", () => {
  const ring = [
    [170, 0],
    [-170, 0],
    [-170, 10],
    [170, 10],
    [170, 0],
  ];
  const [{ polygons }] = createScenario("43:1,44,3", {
    areas: [{ geometry: { type: "Polygon", coordinates: [ring] } }],
  }).areas;
  const steps = outlinePath(polygons, [160, -10, 200, 20], Number, Number)
    .split("M")
    .flatMap((line) => line.split("l")[1]?.match(/-?[\d.]+/g) ?? []);
  expect(steps.reduce((length, step) => length + Math.abs(step), 0)).toBe(60);
});

test("gaps of whole days keep to one band each", () => {
  const bands = bandsOf([3 * DAY - 600, 3 * DAY + 600, 5 * DAY, 5 * DAY, undefined]);
  expect(bands.map(({ name }) => name)).toEqual(["3 d 10 min", "5 d"]);
});

test("night on the timeline is when the Sun is down, and the list is the passes in UTC", () => {
  const scenario = scenarioOf(
    { ...ORBIT, satellites: 4 },
    { targets: [SEOUL], duration: "3d", epoch: "2027-03-14T06:30:00Z" },
  );
  const { document, rows, text } = open(scenario, QUICK);
  const passes = findPasses(scenario);
  const svg = document.querySelector("#timeline svg");
  const nights = boxesOf(svg.querySelector(".nights")).map((box) => box.map(ruler(svg, "x")));
  const clear = passes.filter(({ sunElevationDeg }) => Math.abs(sunElevationDeg) > 1);
  expect(
    clear.map(({ peakS }) => nights.some(([from, to]) => from < peakS / DAY && peakS / DAY < to)),
  ).toEqual(clear.map(({ sunElevationDeg }) => sunElevationDeg < 0));
  expect(text("#coverage")).toContain("of the passes are at night");
  expect(passes.length).toBeGreaterThan(50);
  const listed = rows("#passes");
  expect(listed.map((row) => row.Satellite)).toEqual(passes.slice(0, 100).map(({ satellite }) => satellite));
  for (const [index, row] of listed.entries()) {
    const start = (Date.parse(`${row["Start (UTC)"]}Z`) - Date.parse("2027-03-14T06:30:00Z")) / 1000;
    expect(Math.abs(start - passes[index].startS)).toBeLessThanOrEqual(1);
    expect(row.Lasts).toBe(formatDuration(passes[index].endS - passes[index].startS));
  }
});

test("a grid adds to the targets' figures, and each failure costs what flying without that satellite does", () => {
  const filled = [0, 39, 73, 250, 410];
  const withSlots = (some) =>
    scenarioOf({ ...ORBIT, slots: { count: 720, filled: some } }, { targets: [SEOUL] });
  const options = { grid: { stepDeg: 2, region: [124, 33, 130, 39] } };
  const worstOf = (some) => {
    const { overall, designTargets } = computeCoverage(withSlots(some), options);
    return formatDuration(Math.max(overall.maxRevisitS, designTargets.overall.maxRevisitS));
  };
  const { all, rows, text } = open(withSlots(filled), { ...options, failures: 1 });
  expect(all("#coverage h3").map((each) => each.textContent)).toEqual([
    "At Seoul",
    expect.stringContaining("9 cells"),
  ]);
  expect(rows("#coverage")[0].Passes).toBe(`${findPasses(withSlots(filled)).length}`);
  expect(text("#design")).toContain("720 slots");
  const [names, costs] = ["y-axis tick label", "text"].map((part) =>
    all(`#failures [aria-label="${part}"] text`).map((each) => each.textContent),
  );
  const costOf = (name) => costs[names.includes(name) ? names.indexOf(name) : names.indexOf("Any other")];
  expect(costOf("None")).toBe(worstOf(filled));
  for (const index of filled.keys())
    expect(costOf(`S-${index + 1}`)).toBe(worstOf(filled.toSpliced(index, 1)));
});

test("a camera's year gives its daylight gap, worst month and soonest delivery", () => {
  const sensor = { swathKm: 290, minSunElevationDeg: 10 };
  const scenario = scenarioOf(
    { inclinationDeg: "sun-synchronous", ltdn: "10:30", satellites: 2, revolutions: 143, days: 10, sensor },
    { targets: [{ name: "Tromsø", latitudeDeg: 69.65, longitudeDeg: 18.96 }], stations: [SEOUL] },
  );
  const { rows, text } = open(scenario, QUICK);
  const [site] = computeCoverage(scenario).targets;
  expect(text("header")).toContain("365 d, since the Sun does not repeat");
  expect(Object.assign({}, ...rows("#coverage").slice(0, 3))).toMatchObject({
    "Max by daylight": formatDuration(site.maxDaylightRevisitS),
    "Worst month": `${site.worstMonth.month}: 0 passes`,
    "Mean delivery": formatDuration(site.meanDeliveryS),
  });
  expect(text("#timeline")).toContain("Sun below 10°");
});

test("a camera's maps show the polar winters, a pattern in a country, and the worst place by daylight", async () => {
  const scenario = await loadScenario("samples/korea-optical.yaml");
  const coverage = computeCoverage(scenario);
  const { document, all, text } = open(scenario, { coverage });

  const key = all("#map .legend li").find((each) => /only one of the seasons/.test(each.textContent));
  const color = /#\w+/.exec(key.querySelector("i").getAttribute("style"))[0];
  const rows = boxesOf(document.querySelector(`#map path[fill="${color}"]`)).map(([, , y]) => y);
  const tickAt = (name) => {
    const tick = all('#map [aria-label="y-axis tick label"] text').find((each) => each.textContent === name);
    return Number(tick.getAttribute("transform").match(/[\d.]+/g)[1]);
  };
  expect(Math.min(...rows)).toBeLessThan(tickAt("60°N"));
  expect(Math.max(...rows)).toBeGreaterThan(tickAt("60°S"));
  expect(rows.filter((y) => y > tickAt("30°N") && y < tickAt("30°S"))).toEqual([]);

  expect(all("#area-1 .legend li").length).toBeGreaterThan(3);
  const [{ worst, worstByDaylight, maxDaylightRevisitS }] = coverage.areas;
  const [there] = computeCoverage({
    ...scenario,
    areas: [],
    targets: [{ name: "", heightM: 0, ...worstByDaylight }],
  }).targets;
  expect(there.maxDaylightRevisitS).toBe(maxDaylightRevisitS);
  expect(worstByDaylight.longitudeDeg).not.toBeCloseTo(worst.longitudeDeg, 0);
  const svg = document.querySelector("#area-1 svg");
  const cross = [...svg.querySelectorAll('[aria-label="dot"] path')].at(-1);
  const [x] = cross.getAttribute("transform").match(/[\d.]+/g);
  expect(ruler(svg, "x")(Number(x))).toBeCloseTo(worstByDaylight.longitudeDeg, 1);
  expect(text("#area-1 h2")).toBe("Max by daylight over South Korea");
});

test("with only stations, the report gives their loads and no empty plot of sites", () => {
  const scenario = scenarioOf({ ...ORBIT, satellites: 2 }, { stations: [SEOUL], duration: "1d" });
  const html = exportReport(scenario).toString();
  expect(html).toContain("Contacts a day");
  expect(html).not.toMatch(/id="(timeline|peaks)"|NaN/);
});

test("a camera's failures are charted by daylight", () => {
  const sensor = { halfAngleDeg: 45, minSunElevationDeg: 10 };
  const scenario = scenarioOf({ ...ORBIT, satellites: 4, sensor }, { targets: [SEOUL], duration: "6d" });
  const { text } = open(scenario, { ...QUICK, failures: 1 });
  expect(text("#failures")).toContain("Max by daylight (");
  const { failures, overall } = computeCoverage(scenario, { ...QUICK, failures: 1 });
  expect(text("#failures dl")).toContain(
    `Max by daylight, none lost${formatDuration(overall.maxDaylightRevisitS)}`,
  );
  expect(text("#failures dl")).toContain(
    `Max by daylight, worst 1 lost${formatDuration(failures.maxDaylightRevisitS)}`,
  );
  expect(text("#failures dl")).toContain(`with nights, worst 1 lost${formatDuration(failures.maxRevisitS)}`);
  for (const { maxDaylightRevisitS } of computeCoverage(scenario, { ...QUICK, failures: 1 }).failures.each)
    expect(text("#failures svg")).toContain(formatDuration(maxDaylightRevisitS));
});

test("a radar's plot has the incidence of each pass, and a short span its warning", () => {
  const sensor = { minIncidenceDeg: 20, maxIncidenceDeg: 45, lookSide: "right" };
  const scenario = scenarioOf({ ...ORBIT, satellites: 4, sensor }, { targets: [SEOUL], duration: "2d" });
  const { all, rows, text, document } = open(scenario, QUICK);
  const passes = findPasses(scenario);
  const incidenceAt = ruler(document.querySelector("#radar svg"), "y");
  const distinct = (angles) => [...new Set(angles.map(Math.round))].sort();
  expect(
    distinct(
      all("#radar .dots")
        .flatMap(pointsOf)
        .map(([, y]) => incidenceAt(y)),
    ),
  ).toEqual(distinct(passes.map((pass) => pass.incidenceDeg)));
  expect(rows("#passes")[0]).toMatchObject({
    Incidence: `${passes[0].incidenceDeg.toFixed(1)}°`,
    Looks: "right",
  });
  expect(text("#warnings")).toContain("shorter than the repeat cycle");
});

test("Molniya's long passes count once, and the timeline shows the fold", () => {
  const scenario = scenarioOf({ ...MOLNIYA, satellites: 3 }, { targets: [SEOUL] });
  const { document, text } = open(scenario, { ...QUICK, fold: 2 });
  const {
    targets: [site],
    durationS,
  } = computeCoverage(scenario, { fold: 2 });
  expect(text("#peaks h3")).toContain(`${site.passes} passes`);
  expect(text("#design")).toMatch(/1,057 × 39,295 km/);
  const svg = document.querySelector("#timeline svg");
  const bars = boxesOf(svg.querySelector(".passes"));
  const hours = bars.filter(([, , y]) => y === bars[0][2]).map((box) => box.map(ruler(svg, "x")));
  expect(site.coveredFraction).toBeLessThan(0.99);
  expect((hours.reduce((sum, [from, to]) => sum + to - from, 0) * 3600) / durationS).toBeCloseTo(
    site.coveredFraction,
    2,
  );
});

test("beta and eclipse are plotted over a year, however short the design's span", () => {
  const design = { inclinationDeg: 0, satellites: 1, revolutions: 1, days: 1 };
  const { all, text } = open(scenarioOf(design, { duration: "1d" }), { ...QUICK, budget: undefined });
  const [{ days, longestEclipseS }] = computeBudget(scenarioOf(design)).constellations;
  const [beta, eclipse] = all("#budget-1 svg").map((svg) =>
    svg
      .querySelector(".first")
      .getAttribute("d")
      .split(" ")
      .filter((_, index) => index % 2 === 1)
      .map(ruler(svg, "y")),
  );
  expect(beta).toHaveLength(365);
  for (const [index, day] of days.entries()) {
    expect(beta[index]).toBeCloseTo(day.betaDeg, 0);
    expect(eclipse[index]).toBeCloseTo(day.eclipseS / 60, 0);
  }
  expect(text("#budget-1 dl")).toContain(formatDuration(longestEclipseS));
});
