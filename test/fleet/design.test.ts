import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { selector } from "../../src/fleet/select.js";
import {
  computeCoverage,
  createScenario,
  createScenarioAsync,
  exportCzml,
  exportOem,
  exportOpm,
  findPasses,
  formatDesign,
  formatInstant,
  membersOf,
  parseDesign,
  positionAt,
} from "../../src/index.js";
import { loadScenario } from "../../src/node.js";
import { exportTle } from "../../src/sgp4.js";
import { rgtw, scratch } from "../helpers/command.js";
import { fleetOf, KINDS, omm, scenarioWith, sgp4Of } from "../helpers/element-sets.js";
import { distance } from "../helpers/geometry.js";
import { scanPasses, seesAt } from "../helpers/look.js";
import "../helpers/seed.js";

const records = [
  omm("SENTINEL-1A", 39_634),
  omm("SENTINEL-1C", 62_261, { MEAN_ANOMALY: 190 }),
  omm("ISS (ZARYA)", 25_544),
];
const namesOf = (scenario) => membersOf(scenario).map(({ name }) => name);

test("real satellites keep their names, and are numbered after the constellations", async () => {
  const scenario = await createScenarioAsync("43:2,44,3", {
    fleets: [fleetOf(records)],
    select: ["sentinel-1*", 25_544],
  });
  expect(membersOf(scenario).map(({ id, name }) => `${id} ${name}`)).toEqual([
    "satellite/1/1 RGT-W-1",
    "satellite/1/2 RGT-W-2",
    "satellite/2/1 SENTINEL-1A",
    "satellite/2/2 SENTINEL-1C",
    "satellite/2/3 ISS (ZARYA)",
  ]);
  expect(scenario.satellites).toHaveLength(2);
  expect([formatInstant(scenario.epoch), scenario.duration]).toEqual(["2027-03-01T12:00:00Z", 86_400]);
  expect(computeCoverage(scenario, { latitudes: { fromDeg: 0, toDeg: 0, stepDeg: 1 } }).durationS).toBe(
    30 * 86_400,
  );
});

test("a pattern matches as a regular expression does", () => {
  const text = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 6 });
  fc.assert(
    fc.property(text("aB*"), text("Ab"), (pattern, name) => {
      const expected = new RegExp(`^${pattern.replaceAll("*", ".*")}$`, "i").test(name);
      expect(selector(pattern)({ name, catalogNumber: 7 })).toBe(expected);
    }),
    { numRuns: 2000 },
  );
});

test("the resolved design holds only what was selected, and gives the same bytes with its file gone", async () => {
  const folder = scratch({
    "sky.json": JSON.stringify(records),
    "d.yaml": 'fleets:\n  - file: sky.json\n    select: "SENTINEL*"\n',
  });
  const scenario = await loadScenario(join(folder, "d.yaml"));
  const czml = `${exportCzml(scenario)}`;
  rmSync(join(folder, "sky.json"));
  expect(czml).not.toContain("ZARYA");
  expect(czml).not.toContain(folder);
  for (const text of [czml, formatDesign(scenario.design), JSON.stringify(scenario.design)])
    expect(`${exportCzml(createScenario(parseDesign(text)))}`).toBe(czml);
});

test("any name survives being kept in a design", () =>
  fc.assert(
    fc.asyncProperty(
      fc.string({ unit: fc.constantFrom(...'A1 :"#<&é.\\'), minLength: 1 }),
      async (middle) => {
        const name = `X${middle}Y`;
        const scenario = await scenarioWith([omm(name, 1)], { duration: 600 });
        const again = createScenario(parseDesign(formatDesign(scenario.design)));
        expect(namesOf(again)).toEqual([name]);
        expect(JSON.parse(`${exportCzml(again)}`)[2].name).toBe(name);
      },
    ),
    { numRuns: 25 },
  ));

test("neither epoch nor start moves a real satellite", async () => {
  for (const overrides of [
    { epoch: "2027-03-03" },
    { start: "2027-02-27T01:02:03Z" },
    { epoch: "2026-01-01", start: "2027-03-04" },
  ]) {
    const scenario = await scenarioWith(records, {}, overrides);
    expect(formatInstant(scenario.epoch)).toContain(overrides.start ?? overrides.epoch);
    expect(
      distance(positionAt(membersOf(scenario)[0], 1234), sgp4Of(records[0], scenario)(1234)),
    ).toBeLessThan(0.1);
  }
});

test("start moves the clock and not the orbits, under every model and pattern", () => {
  const constellations = [
    { inclinationDeg: 43, satellites: 5, revolutions: 44, days: 3, model: "zonal", raanDeg: 17 },
    { inclinationDeg: "sun-synchronous", walker: "6/3/1", altitudeKm: 600, ltan: "10:30", model: "j4" },
    { inclinationDeg: "critical", satellites: 3, revolutions: 2, days: 1, eccentricity: 0.7, phaseDeg: 33 },
  ];
  const design = { epoch: "2027-01-01", constellations };
  const original = createScenario(design);
  fc.assert(
    fc.property(fc.integer({ min: -3e7, max: 3e7 }), (seconds) => {
      const later = createScenario(design, { start: new Date(Date.UTC(2027, 0, 1) + 1000 * seconds) });
      expect(later.warnings).toEqual(original.warnings);
      for (const [index, satellite] of createScenario(later.design).satellites.entries())
        expect(
          distance(positionAt(satellite, 500), positionAt(original.satellites[index], seconds + 500)),
        ).toBeLessThan(1e-3);
    }),
    { numRuns: 10 },
  );
});

test("now is written out as a date, and a changed epoch gets a warning", () => {
  const { start } = createScenario("43:24,44,3", { start: "now" }).design;
  expect(Math.abs(Date.parse(start) - Date.now())).toBeLessThan(3_600_000);
  const cwd = scratch({ "d.json": JSON.stringify(createScenario("43:2,44,3").design) });
  expect(rgtw(["describe", "d.json", "--epoch", "2027-02-01"], { cwd }).stderr).toMatch(
    /moves the orbits.*--start/,
  );
  expect(rgtw(["describe", "43:2,44,3", "--epoch", "2027-02-01"]).stderr).toBe("");
});

test("the notation takes a Walker delta, and asks for its altitude", () => {
  expect(parseDesign("53:24/8/1@550").constellations).toEqual([
    { inclinationDeg: 53, walker: "24/8/1", altitudeKm: 550 },
  ]);
  expect(parseDesign("SSO : 24 / 8 / 1 @ 550.5 km").constellations[0].altitudeKm).toBe(550.5);
  for (const text of ["53:24/8/1", "53:24/8/1@"]) expect(() => createScenario(text)).toThrow("53:24/8/1@550");
});

test("bad sets are named and cost the others nothing", async () => {
  const scenario = await scenarioWith([
    ...records,
    omm("SENTINEL-1A", 39_634, { EPOCH: "2027-02-01T00:00:00" }),
    omm("GONE", 1, { ...KINDS.decaying, EPOCH: "2026-06-01T00:00:00" }),
    omm("BURIED", 2, { MEAN_MOTION: 19 }),
    omm("WRONG", 3, { BSTAR: "n/a" }),
    omm("OLD", 4, { EPOCH: "2027-01-01T00:00:00" }),
  ]);
  expect(namesOf(scenario)).toEqual(["SENTINEL-1A", "SENTINEL-1C", "ISS (ZARYA)", "OLD"]);
  expect(scenario.warnings).toEqual([
    expect.stringMatching(/BURIED is left out/),
    expect.stringMatching(/WRONG is left out. BSTAR/),
    expect.stringMatching(/leaves out 1 older/),
    expect.stringMatching(/Left out.*GONE \(it decays at 2026-06-0/),
    expect.stringMatching(/over 14 days from the elements of OLD \(60 d\)/),
  ]);
  await expect(scenarioWith([omm("GONE", 1, KINDS.decaying)], { start: "2028-01-01" })).rejects.toThrow(
    /no satellite to show.*GONE/,
  );
});

test.each([
  ["SENTINEL", /matches no satellite in made-up.json. A name must match whole, so try "\*SENTINEL\*"/],
  ["SENTINL-1A", /Did you mean "SENTINEL-1A"/],
  ["25544,39634", /a pattern of its own/],
  [99_999, /It holds SENTINEL-1A, SENTINEL-1C and ISS/],
])("a pattern that matches nothing is an error: %s", (pattern, message) =>
  expect(scenarioWith(records, {}, { select: [25_544, pattern] })).rejects.toThrow(message),
);

test("each --select goes with the fleets before it, and a folder or a file is a design", () => {
  const designed = createScenario("43:3,44,3", { duration: "2h" });
  const cwd = scratch({
    "sky.json": JSON.stringify(records),
    "own.tle": `${exportTle(designed)}`,
    "bad.tle": "1 25544U 98067A   27001.5000\n",
  });
  mkdirSync(join(cwd, "flown"));
  for (const { name, text } of exportOem(designed)) writeFileSync(join(cwd, "flown", name), `${text}`);
  writeFileSync(join(cwd, "flown", "notes.txt"), "Flown on Tuesday.");
  writeFileSync(join(cwd, "flown", "plot.png"), Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"));
  const names = (...words) =>
    rgtw(["generate", ...words], { cwd })
      .json()
      .flatMap(({ id, name }) => (id.startsWith("satellite/") ? name : []));
  expect(
    names("53:1/1/0@550", "--fleet", "sky.json", "--select", "25544", "--select", "*C", "--fleet", "own.tle"),
  ).toEqual(["Walker-1", "SENTINEL-1C", "ISS (ZARYA)", "RGT-W-1", "RGT-W-2", "RGT-W-3"]);
  expect(names("own.tle", "--select", "90002")).toEqual(["RGT-W-2"]);
  expect(names("flown")).toEqual(["RGT-W-1", "RGT-W-2", "RGT-W-3"]);
  expect(rgtw(["describe", "flown"], { cwd }).stderr).toMatch(
    /warning: flown: Not read.*notes.txt and plot.png/,
  );
  expect(rgtw(["generate", "43:3,44,3", "--fleet", "bad.tle"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: bad.tle:1: /),
  });
  expect(rgtw(["generate", "43:3,44,3", "--fleet", "own.tle", "-o", "own.tle"], { cwd }).status).toBe(2);
});

test("passes of every kind of real satellite are those of a scan", async () => {
  const site = { name: "Site", latitudeDeg: 40, longitudeDeg: 20 };
  const sensor = { minElevationDeg: 5, halfAngleDeg: 60 };
  const all = Object.entries(KINDS).map(([name, fields], index) => omm(name, index + 1, fields));
  const scenario = await scenarioWith(all, { duration: "2d", targets: [site] }, { sensor });
  const found = findPasses(scenario);
  expect(found.length).toBeGreaterThan(15);
  for (const satellite of membersOf(scenario)) {
    const sees = seesAt(satellite, site, sensor);
    const scanned = scanPasses(
      (time) => time <= satellite.trajectory.valid.end && sees(time),
      scenario.duration,
      10,
    );
    expect(
      found.filter((pass) => pass.satelliteId === satellite.id).map(({ startS, endS }) => [startS, endS]),
    ).toEqual(scanned.map(({ start, end }) => [expect.closeTo(start, 1), expect.closeTo(end, 1)]));
  }
  const { targets, failures } = computeCoverage(scenario, { failures: 1 });
  const without = (lost) =>
    scenarioWith(
      all.filter((each) => each !== lost),
      { duration: "2d", targets: [site] },
      { sensor },
    );
  const gaps = await Promise.all(
    all.map(async (lost) => computeCoverage(await without(lost)).targets[0].maxRevisitS),
  );
  expect(failures.each.map(({ maxRevisitS }) => maxRevisitS)).toEqual(gaps);
  expect(Math.max(...gaps)).toBeGreaterThan(targets[0].maxRevisitS);
});

test("a measured envelope holds between the states that it was measured at", async () => {
  const all = Object.entries(KINDS).map(([name, fields], index) => omm(name, index + 1, fields));
  for (const satellite of membersOf(await scenarioWith(all, { duration: "1d" }))) {
    const { envelope, valid } = satellite.trajectory;
    const radius = (place) => distance(place, { x: 0, y: 0, z: 0 });
    const shares = [];
    for (let time = 0; time < Math.min(86_400, valid.end) - 2; time += 11) {
      const [a, b, c] = [0, 1, 2].map((step) => positionAt(satellite, time + step));
      const middle = { x: (a.x + c.x) / 2, y: (a.y + c.y) / 2, z: (a.z + c.z) / 2 };
      shares.push(
        envelope.radiusRange[0] / radius(b),
        radius(b) / envelope.radiusRange[1],
        Math.abs(Math.asin(b.z / radius(b))) / envelope.maxLatitude,
        distance(a, b) / envelope.derivativeBound(1),
        (2 * distance(middle, b)) / envelope.derivativeBound(2),
        Math.abs(radius(b) - radius(a)) / envelope.radialBound(1),
        Math.abs(radius(a) + radius(c) - 2 * radius(b)) / envelope.radialBound(2),
      );
    }
    expect(Math.max(...shares), satellite.name).toBeLessThan(1);
  }
});

test("a warning that many files share is given once, with their names", async () => {
  const files = exportOem(createScenario("43:12,44,3", { duration: "1h" }), { frame: "inertial" });
  const texts = files.map(({ text }, index) => ({ file: `oem/${index + 1}.oem`, text: `${text}` }));
  const { warnings } = await createScenarioAsync({ fleets: [{ texts }] });
  expect(warnings).toEqual([
    expect.stringMatching(/^oem\/1\.oem, oem\/2\.oem, .* and 2 more: The frame is inertial/),
  ]);

  const one = await createScenarioAsync({ fleets: [{ texts, select: ["RGT-W-03"] }] });
  expect(one.warnings).toEqual([expect.stringMatching(/^oem\/3\.oem: The frame is inertial/)]);
  await expect(createScenarioAsync({ fleets: [{ texts }], start: "2030-01-01" })).rejects.toThrow(
    /no satellite to show\. oem: Left out/,
  );
});

test("a satellite that is in two fleets is named in a warning", async () => {
  const { warnings } = await createScenarioAsync({ fleets: [fleetOf(records), fleetOf(records.slice(2))] });
  expect(warnings).toEqual([expect.stringMatching(/more than one fleet.*: ISS \(ZARYA\)\.$/)]);
});

test("an OPM or a gzipped file, given as the design, is named for what it is", async () => {
  const designed = createScenario("43:1,44,3");
  expect(() => parseDesign(`${exportOpm(designed)[0].text}`)).toThrow(/CCSDS OPM.*as an OEM/);
  const path = join(scratch({}), "own.tle.gz");
  writeFileSync(path, gzipSync(`${exportTle(designed)}`));
  await expect(loadScenario(path)).rejects.toThrow(/compressed.*gunzip/);
});

test("a model for only real satellites gets a warning", async () =>
  expect((await scenarioWith(records, {}, { model: "j4" })).warnings).toEqual([
    expect.stringMatching(/no effect on real/),
  ]));
