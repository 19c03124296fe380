import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { gmatWarnings } from "../../src/export/gmat.js";
import {
  createScenario,
  exportGmat,
  exportOem,
  exportOpm,
  exportStk,
  findPasses,
  parseDesign,
} from "../../src/index.js";
import { crosscheck, parseEphemerides } from "../../src/sgp4.js";
import { rgtw, scratch } from "../helpers/command.js";
import { FALLING, LOW, OEM, withFleets } from "../helpers/fleets.js";
import { AWKWARD_NAMES, anyName, designNamed, sitesNamed } from "../helpers/names.js";

// GMAT R2026a ran scenario.script, which is design.yaml, and wrote contacts.txt.
const fixture = (name) => readFileSync(`test/fixtures/gmat/${name}`, "utf8");
const proven = createScenario(parseDesign(fixture("design.yaml")));
const ORBIT = { inclinationDeg: 43, satellites: 1, revolutions: 15, days: 1 };

/** Every line must be a comment, a `Create`, a field of the object last created, or part of the mission. */
function parse(script) {
  const [resources, mission] = `${script}`.split("\nBeginMissionSequence\n");
  const objects = [];
  for (const line of resources.split("\n").filter((each) => each && !each.startsWith("%"))) {
    const [, type, name] = /^Create (\w+) (\w+)$/.exec(line) ?? [];
    if (type) objects.push({ type, name, fields: {} });
    else {
      const [, owner, field, value] = /^(\w+)\.([\w.]+) = (.+)$/.exec(line) ?? [];
      expect(owner, line).toBe(objects.at(-1).name);
      objects.at(-1).fields[field] = Number.isNaN(Number(value)) ? value : Number(value);
    }
  }
  return { objects, mission, all: (type) => objects.filter((each) => each.type === type) };
}

test("the script has the objects, fields, order and values of the one that GMAT ran", () => {
  const ours = parse(exportGmat(proven));
  const theirs = parse(fixture("scenario.script")).objects.filter(
    ({ type }) => type !== "GroundTrackPlot" && type !== "ReportFile",
  );
  const outline = ({ type, name, fields }) => [type, name, Object.keys(fields)];
  expect(ours.objects.map(outline)).toEqual(theirs.map(outline));
  for (const [index, { fields }] of theirs.entries()) {
    // That script's states were turned into ICRF by a shorter series of nutation, 2e-8 rad away: 0.2 m and 0.2 mm/s.
    const near = ([key, value]) =>
      /^V?[XYZ]$/.test(key) ? [key, expect.closeTo(value, key[0] === "V" ? 6.4 : 3.4)] : [key, value];
    expect(ours.objects[index].fields).toEqual(Object.fromEntries(Object.entries(fields).map(near)));
  }
  // A turn of the frame changes neither the radius nor the speed.
  const sizes = ({ fields: { X, Y, Z, VX, VY, VZ } }) => [Math.hypot(X, Y, Z), 1000 * Math.hypot(VX, VY, VZ)];
  for (const [index, craft] of ours.all("Spacecraft").entries()) {
    expect(sizes(craft)).toEqual(sizes(theirs[index]).map((size) => expect.closeTo(size, 9)));
    const opm = `${exportOpm(proven)[index].text}`.match(/(?<=^[XYZ](_DOT)? = )\S+/gm);
    expect(["X", "Y", "Z", "VX", "VY", "VZ"].map((key) => craft.fields[key])).toEqual(opm.map(Number));
  }
  expect(ours.mission).toBe("Propagate Flight(RGT_W_1, RGT_W_2, RGT_W_3) {RGT_W_1.ElapsedSecs = 259200}\n");
  expect(gmatWarnings(proven)).toEqual([]);
});

test("our passes are GMAT's contacts, to 0.01 s", () => {
  const edges = (fixture("contacts.txt").match(/\d\d Jan 2027 [\d:.]+/g) ?? []).map(
    (date) => (Date.parse(`${date} UTC`) - Date.UTC(2027, 0)) / 1000,
  );
  const ours = findPasses(proven)
    .filter(({ satelliteId }) => satelliteId === "satellite/1/1")
    .flatMap(({ startS, endS }) => [startS, endS]);
  expect([ours.length, edges.length]).toEqual([32, 32]);
  expect(Math.max(...ours.map((time, index) => Math.abs(time - edges[index])))).toBeLessThan(0.01);
});

test("a target has the limit of each sensor that sees it, and a station only its own", () => {
  const { all } = parse(
    exportGmat(
      createScenario({
        constellations: [
          { ...ORBIT, name: "Eye", sensor: { minElevationDeg: 30 } },
          { ...ORBIT, name: "SAR", inclinationDeg: 50, sensor: { maxIncidenceDeg: 45 } },
        ],
        stations: [{ name: "Hill", latitudeDeg: -33, longitudeDeg: -70, heightM: 723, minElevationDeg: 5 }],
        targets: [
          { name: "Plain", latitudeDeg: 1, longitudeDeg: 2 },
          { name: "Pit", latitudeDeg: 3, longitudeDeg: 4, minElevationDeg: 60 },
        ],
      }),
    ),
  );
  expect(all("GroundStation").map(({ name, fields }) => [name, fields.MinimumElevationAngle])).toEqual([
    ["Hill", 5],
    ["Plain_for_Eye", 30],
    ["Plain_for_SAR", 45],
    ["Pit", 60],
  ]);
  expect(all("GroundStation")[0].fields).toMatchObject({ Location1: -33, Location2: 290, Location3: 0.723 });
  expect(all("ContactLocator").map(({ fields }) => fields.Observers)).toEqual([
    "{Hill, Plain_for_Eye, Pit}",
    "{Hill, Plain_for_SAR, Pit}",
  ]);
  expect(parse(exportGmat(createScenario("43:2,44,3"))).all("ContactLocator")).toEqual([]);
});

test("names stay recognisable", () => {
  const scenario = createScenario({ constellations: [ORBIT], stations: sitesNamed(AWKWARD_NAMES) });
  const names = parse(exportGmat(scenario))
    .all("GroundStation")
    .map(({ name }) => name);
  expect(names.slice(0, -2).join(" ")).toBe(
    "Moskva DongJing Sao_Tome Paris PARIS_2 Paris_3 Paris_2_2 Site_Jupiter Site_Propagate Site_Flight end Default " +
      "Site_NUL Site_29_Palms Site O_Hare_North_b_amp_b A_Stop_Unload_Stop",
  );
  expect(names.slice(-2)).toEqual([
    expect.stringMatching(/^long_.*_one$/),
    expect.stringMatching(/^long_.*_two$/),
  ]);
});

test("any names give a script of plain ASCII, with legal and distinct names and one command", () => {
  fc.assert(
    fc.property(fc.array(anyName, { minLength: 1, maxLength: 6 }), (given) => {
      const script = `${exportGmat(createScenario(designNamed(given)))}`;
      const { objects, mission } = parse(script);
      expect(script).toMatch(/^[\n -~]+$/);
      expect(script).not.toMatch(/\.\.\.|;/);
      expect(mission).toMatch(/^Propagate Flight\([\w, ]+\) \{\w+\.ElapsedSecs = 600\}\n$/);
      for (const { name } of objects) expect(name).toMatch(/^[A-Za-z]\w{0,63}$/);
      expect(new Set(objects.map(({ name }) => name.toLowerCase())).size).toBe(objects.length);
    }),
    { numRuns: 30 },
  );
});

test("an epoch keeps its microseconds, and one that GMAT cannot hold is refused", () => {
  const at = (epoch) => exportGmat(createScenario("43:1,44,3", { epoch }));
  const { DateFormat, Epoch } = parse(at("2027-01-01T06:00:00.000432Z")).objects[0].fields;
  expect(DateFormat).toBe("UTCModJulian");
  expect((Number(Epoch.slice(1, -1)) - 31406.75) * 86400).toBeCloseTo(0.000432, 6);
  expect(() => at("1957-01-01")).toThrow(/GMAT only from 1957-10-05/);
  expect(() => at("2100-02-27")).toThrow(/to 2100-02-28/);
});

test("a real satellite starts from its own state, and one that has none yet is named", async () => {
  const scenario = await withFleets([LOW, OEM], { duration: "1h" });
  const [only, ...others] = parse(exportGmat(scenario)).all("Spacecraft");
  const row = /^2026\S+ (.+)$/m.exec(`${exportOem(scenario, { frame: "inertial" })[0].text}`)[1].split(" ");
  expect([only.name, only.fields.Id, others]).toEqual(["SL_99_R_B", "'2014-016A'", []]);
  for (const [index, key] of ["X", "Y", "Z", "VX", "VY", "VZ"].entries())
    expect(only.fields[key]).toBeCloseTo(Number(row[index]), 6);
  expect(gmatWarnings(scenario).join("\n")).toMatch(/with no drag.*\n.*leaves out Tug/);
  const late = await withFleets([OEM], { duration: "1h" });
  expect(() => exportGmat(late)).toThrow(/No satellite exists at the start/);
});

test("an ephemeris for GMAT runs on past the duration, for designed and real satellites", async () => {
  const scenario = await withFleets([LOW], { duration: 3727.922, constellations: [ORBIT] });
  const ends = (options) =>
    exportOem(scenario, options).map(({ text }) => /STOP_TIME = .*T(.*)/.exec(`${text}`)[1]);
  expect(ends({})).toEqual(["13:02:07.922", "13:02:07.922"]);
  expect(ends({ for: "gmat" })).toEqual(["13:02:08.922", "13:02:08.922"]);
  expect(`${exportStk(scenario, { for: "gmat" })[0].text}`).toMatch(/\n3728\.922 .*\nEND/);
});

test("ephemerides under the script's names and ids come back to their own slots", () => {
  const scenario = createScenario(designNamed(["Москва", "Moskva"]));
  const ephemeris = parse(exportGmat(scenario))
    .all("Spacecraft")
    .flatMap(({ name, fields }, index) =>
      parseEphemerides(
        `${exportOem(scenario)[index].text}`
          .replace(/(?<=OBJECT_NAME = ).*/, name)
          .replace(/(?<=OBJECT_ID = ).*/, fields.Id.slice(1, -1)),
      ),
    );
  const { maxErrorKm, emptySlots } = crosscheck(scenario, { ephemeris });
  expect(emptySlots).toEqual([]);
  expect(maxErrorKm).toBeLessThan(0.001);
});

test("the command knows the ending, warns of what is left out, and keeps to the limit", () => {
  const cwd = scratch();
  const words = "export 43:2,44,3 --model zonal --look-side left --swath 80 --areas 5,45,10,48 -o a.script";
  const { status, stderr } = rgtw(words.split(" "), { cwd });
  expect(status, stderr).toBe(0);
  expect(stderr).toMatch(/leaves out the swath and look side of the sensor of RGT-W\.\n.*holds no areas/);
  expect(readFileSync(join(cwd, "a.script"), "utf8")).toMatch(/^% .*swath and look side/m);
  expect(() => exportGmat(createScenario("43:1001,44,3"))).toThrow(/1,001 .* limit of 1,000/);
});

test("a satellite that GMAT flies on past its decay is named", async () => {
  const warningsOver = async (duration) =>
    gmatWarnings(await withFleets([LOW + FALLING], { duration })).join();
  expect(await warningsOver("3d")).toContain("GMAT flies FALLING to the end of the scenario");
  expect(await warningsOver("10m")).not.toContain("FALLING");
});
