import fc from "fast-check";
import { strFromU8, strToU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { FORMATS } from "../../src/export/formats.js";
import {
  computeCoverage,
  createScenario,
  czmlPackets,
  exportCzml,
  findPasses,
  loadCountry,
  parseDesign,
  searchConstellations,
} from "../../src/index.js";
import { exportOmmCsv, exportOmmJson, exportOmmXml, exportTle } from "../../src/sgp4.js";
import { readTypedPlace, readTypedSite } from "../../src/viewer/coverage/typed-place.js";
import { loadInto, premisesOf, searchOptions } from "../../src/viewer/search/question.js";
import { inPageTerms } from "../../src/viewer/state/terms.js";
import { map } from "../../src/viewer/work/coverage.js";
import { download } from "../../src/viewer/work/download.js";
import { read } from "../../src/viewer/work/read.js";
import { survivorsOf } from "../../src/viewer/work/survivors.js";

const SAR = { inclinationDeg: 43, satellites: 6, revolutions: 44, days: 3 };
const WALKER = { inclinationDeg: 60, walker: "4/2/1", altitudeKm: 700 };
const SEOUL = { name: "Seoul", latitudeDeg: 37.57, longitudeDeg: 126.98 };
const quietly = () => {};

test.each([
  ["a shared track", [SAR], ["satellite/1/1", "satellite/1/4"]],
  [
    "slots",
    [{ ...SAR, satellites: undefined, slots: { count: 60, filled: [3, 10, 31, 47] } }],
    ["satellite/1/2"],
  ],
  ["two constellations", [SAR, WALKER], ["satellite/1/6", "satellite/2/1"]],
  ["a whole constellation", [{ ...SAR, satellites: 1 }, WALKER], ["satellite/1/1"]],
])("losing satellites of %s takes away their passes and no others", (_name, constellations, lost) => {
  const scenario = createScenario({ constellations, targets: [SEOUL], duration: "2d" });
  const kept = findPasses(scenario).filter(({ satelliteId }) => !lost.includes(satelliteId));
  const survivors = survivorsOf(scenario, lost);
  expect(findPasses(survivors)).toMatchObject(
    kept.map(({ satellite, startS }) => ({ satellite, startS: expect.closeTo(startS, 1) })),
  );
  let [longest, seenUntil] = [0, 0];
  for (const { startS, endS } of [...kept, { startS: scenario.duration, endS: 0 }])
    [longest, seenUntil] = [Math.max(longest, startS - seenUntil), Math.max(seenUntil, endS)];
  expect(computeCoverage(survivors).targets[0].maxRevisitS).toBeCloseTo(longest, 1);
});

test("an area's map has the worst point of its figures", async () => {
  const design = { constellations: [SAR], areas: [await loadCountry("KR")] };
  const [{ maxRevisitS, points }] = computeCoverage(createScenario(design)).areas;
  const { values } = await map({ design, lost: [] }, quietly);
  expect(values.maxRevisitS).toHaveLength(points);
  expect(Math.max(...values.maxRevisitS)).toBeCloseTo(maxRevisitS, 1);
});

test("a camera's map has the longest wait by daylight", async () => {
  const constellations = [{ ...SAR, sensor: { minSunElevationDeg: 10 } }];
  const design = { duration: "6d", constellations, areas: [await loadCountry("KR")] };
  const [{ maxDaylightRevisitS }] = computeCoverage(createScenario(design)).areas;
  const { values } = await map({ design, lost: [] }, quietly);
  expect(Math.max(...values.maxDaylightRevisitS)).toBeCloseTo(maxDaylightRevisitS, 1);
});

test.each([
  ["37.57, 126.98", undefined],
  ["37.57 N 126.98 E", undefined],
  ["N37.57 E126.98", undefined],
  ["Seoul 37.57, 126.98", "Seoul"],
  ["Seoul, 37.57, 126.98", "Seoul"],
  ["Site 2: 37.57 126.98", "Site 2"],
  ["Sewen 37.57,126.98", "Sewen"],
  ["New Sens, 37.57N, 126.98E", "New Sens"],
  ["Site 1 37.57, 126.98", "Site 1"],
  ["Site 1 37.57N 126.98E", "Site 1"],
  ["Site 1 37,57 126,98", "Site 1"],
  ["Site 1,37.57,126.98", "Site 1"],
  ["Paris 37,57 126,98", "Paris"],
  ["Paris 37,57; 126,98", "Paris"],
  ["Pad 39A (north) 37.57, 126.98", "Pad 39A (north)"],
  ["7-Eleven [old] (37.57, 126.98)", "7-Eleven [old]"],
  ["Seoul N 37.57 E 126.98", "Seoul"],
  ["Seoul 37 34 12 N 126 58 48 E", "Seoul"],
  ["Route 1.5: 37.57, 126.98", "Route 1.5"],
  ["서울 37°34'12\"N 126°58'48\"E", "서울"],
])("%s is typed as a place", async (text, name) => {
  const { sites } = await readTypedPlace(text);
  expect(sites).toEqual([
    { name, latitudeDeg: expect.closeTo(37.57, 6), longitudeDeg: expect.closeTo(126.98, 6) },
  ]);
});

test.each([
  ["Site 10 20 30 40", /more than one way/],
  ["Paris 48 2,35", /more than one way/],
  ["Seoul 37.57, 126.98, 50", /colon after the name|is not a/],
  ["Seoul 126.98, 37.57", /swapped/],
  ["Site 1", /no latitude and longitude/],
])("%s is refused", async (text, reason) => {
  await expect(readTypedPlace(text)).rejects.toThrow(reason);
});

test("a typed place is never misread, whatever number its name ends in", () => {
  const degrees = (most) => fc.integer({ min: -100 * most, max: 100 * most }).map((each) => each / 100);
  const form = fc.constantFrom([".", ", "], [".", " "], [".", ","], [",", " "], [",", "; "]);
  fc.assert(
    fc.property(
      fc.nat(99),
      degrees(90),
      degrees(180),
      form,
      (number, latitudeDeg, longitudeDeg, [point, gap]) => {
        const position = [latitudeDeg, longitudeDeg]
          .map((each) => each.toFixed(2).replace(".", point))
          .join(gap);
        expect(readTypedSite(`Site ${number} ${position}`)).toEqual({
          name: `Site ${number}`,
          latitudeDeg,
          longitudeDeg,
        });
      },
    ),
    { numRuns: 300 },
  );
});

test("a town's name alone asks for its position", async () => {
  await expect(readTypedPlace("Seoul")).rejects.toThrow(
    /"Seoul" is not a country. For a town, add its position/,
  );
});

const open = (files) =>
  read(
    Object.entries(files).map(([name, data]) => ({
      name,
      bytes: strToU8(typeof data === "string" ? data : JSON.stringify(data)),
    })),
  );
const SITES = "name,lat,lon\nSeoul,37.57,126.98";
const TWO = createScenario("43:2,44,3", { duration: "1h" });

test("a dropped file is told to be a design, CZML, places or real satellites", async () => {
  const openingOf = async (files) => (await open(files)).scene.opening;
  const { design } = await openingOf({ "a.json": { constellations: [SAR], areas: ["KR"], targets: "1,2" } });
  expect(design).toMatchObject({ areas: [{ name: "South Korea" }], targets: [{ latitudeDeg: 1 }] });
  expect((await openingOf({ "a.txt": "43:6,44,3" })).design.constellations).toMatchObject([SAR]);
  expect((await openingOf({ "a.json": [{ id: "document", version: "1.0" }] })).isForeign).toBe(true);
  expect((await open({ "a.json": [SEOUL] })).places.sites).toMatchObject([SEOUL]);
  expect((await open({ "a.txt": SITES })).places.sites).toMatchObject([SEOUL]);
  const writers = {
    "a.txt": exportTle,
    "a.json": exportOmmJson,
    "a.csv": exportOmmCsv,
    "a.xml": exportOmmXml,
  };
  for (const [file, write] of Object.entries(writers))
    expect(await open({ [file]: `${write(TWO)}` })).toMatchObject({
      scene: undefined,
      fleets: [{ texts: [{ file }] }],
    });
});

test("a design opens with the files that it names, and not without them", async () => {
  const design = { constellations: [SAR], stations: "data/b.csv", fleets: [{ file: "c.tle" }] };
  const { scene, ...rest } = await open({ "b.csv": SITES, "c.tle": `${exportTle(TWO)}`, "a.json": design });
  expect(scene.opening.design).toMatchObject({ stations: [SEOUL], fleets: [{ texts: [{ file: "c.tle" }] }] });
  expect(rest).toEqual({ fleets: [], places: undefined });
  await expect(open({ "a.yaml": design, "other.csv": SITES })).rejects.toThrow(
    /names data\/b\.csv, which did not come/,
  );
  await expect(open({ "a.yaml": design, "b.yaml": design })).rejects.toThrow(/one at a time/);
});

test("our CZML counts as edited when a packet changes, but not when only its layout does", async () => {
  const isEdited = async (czml) => (await open({ "a.czml": czml })).scene.opening.isEdited;
  const packets = czmlPackets(TWO);
  expect([await isEdited(`${exportCzml(TWO)}`), await isEdited(JSON.stringify(packets, null, 1))]).toEqual([
    false,
    false,
  ]);
  packets.at(-1).name = "Mine";
  expect(await isEdited(packets)).toBe(true);
});

test.each(Object.keys(FORMATS))(
  "the %s download is the export, in a zip if that is a folder",
  async (what) => {
    const scenario = createScenario("43:2,44,3", { duration: "1h" });
    const output = await (await FORMATS[what].load())(scenario, {});
    const { name, blob } = await download({ design: scenario.design, what }, quietly);
    if (output instanceof Uint8Array) return expect(new Uint8Array(await blob.arrayBuffer())).toEqual(output);
    if (!Array.isArray(output)) return expect(await blob.text()).toBe(`${output}`);
    const files = Object.entries(unzipSync(new Uint8Array(await blob.arrayBuffer())));
    expect(name).toBe(`rgt-w-43-2-44-3-${what}.zip`);
    expect(files.map(([file, bytes]) => [file, strFromU8(bytes)])).toEqual(
      output.map((each) => [each.name, `${each.text}`]),
    );
  },
);

test("a download comes with the command's warnings, in the page's words", async () => {
  const warningsOf = async (what, options, overrides) => {
    const { design } = createScenario("43:1,44,3", { duration: "1h", ...overrides });
    return (await download({ design, what, options }, quietly)).warnings.map(inPageTerms).join();
  };
  expect(await warningsOf("tle", {})).toBe("");
  expect(await warningsOf("passes", {})).toMatch(/sweep of latitudes.*shorter than the repeat cycle/);
  expect(await warningsOf("report", {}, { targets: [SEOUL] })).toMatch(/^The span of 1 h is shorter/);
  const areas = [await loadCountry("KR")];
  expect(await warningsOf("passes", {}, { targets: [SEOUL], areas })).toMatch(/not over areas/);
  const colliding = createScenario({ constellations: [SAR, SAR] });
  expect((await download({ design: colliding.design, what: "yaml" }, quietly)).warnings.join()).toMatch(
    /may collide/,
  );
  expect(await warningsOf("tle", { for: "gmat" }, { epoch: "1999-01-01" })).toMatch(
    /^GMAT reads.* Use Format oem/,
  );
  expect(await warningsOf("oem", {})).toMatch(/None is an initial state/);
  expect(await warningsOf("opm", {}, { model: "kepler" })).toMatch(/^No real orbit follows/);
});

test("a downloaded design names its countries", async () => {
  const { design } = createScenario({ constellations: [SAR], areas: [await loadCountry("KR")] });
  const { blob } = await download({ design, what: "yaml" }, quietly);
  expect(parseDesign(await blob.text()).areas).toEqual(["South Korea"]);
});

test("a search result keeps the local time, name and spacecraft, and stays on show once loaded", () => {
  const spacecraft = { massKg: 50, dragAreaM2: 1 };
  const camera = {
    name: "Eye",
    inclinationDeg: "sun-synchronous",
    satellites: 2,
    revolutions: 15,
    days: 1,
    ltdn: "10:30",
    spacecraft,
  };
  const { design } = createScenario({ constellations: [camera], targets: [SEOUL] });
  const answers = {
    maxRevisitS: "300",
    minAltitudeKm: "500",
    maxAltitudeKm: "800",
    maxDays: "1",
    orbits: "any",
  };
  const { front } = searchConstellations(searchOptions(design, 0, answers));
  const loaded = structuredClone(design);
  loadInto(loaded, 0, front[0]);
  const after = createScenario(loaded).design;
  expect(after.constellations).toMatchObject([
    { name: "Eye", ltdn: "10:30", spacecraft, satellites: front[0].satellites },
  ]);
  expect(premisesOf(searchOptions(after, 0, answers))).toBe(premisesOf(searchOptions(design, 0, answers)));
  expect(() => searchConstellations(searchOptions(design, 0, { ...answers, minAltitudeKm: "900" }))).toThrow(
    /below the bottom/,
  );
});
