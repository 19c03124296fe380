import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { checksum } from "../../src/elements/tle-line.js";
import { stkConnectWarnings } from "../../src/export/stk-connect.js";
import { createScenario, exportOem } from "../../src/index.js";
import { crosscheck, exportStkConnect, exportTle } from "../../src/sgp4.js";
import { rgtw, scratch } from "../helpers/command.js";
import { FALLING, LOW, OEM, withFleets } from "../helpers/fleets.js";
import { AWKWARD_NAMES, anyName, designNamed, sitesNamed, square } from "../helpers/names.js";

const ORBIT = { inclinationDeg: 43, satellites: 1, revolutions: 15, days: 1 };
const PARTS = {
  name: "[\\w-]{1,64}",
  date: '"\\d\\d? [A-Z][a-z]{2} \\d{4} \\d\\d:\\d\\d:\\d\\d\\.\\d+"',
  n: "-?\\d+(\\.\\d+)?(e-\\d+)?",
  tle: '"[12] [A-Za-z\\d .+-]{67}"',
};
/** The forms in STK's documentation. */
const GRAMMAR = [
  "New / Scenario <name>",
  "SetAnalysisTimePeriod \\* <date> <date>",
  "SetEpoch \\* <date>",
  "New / \\*/(Satellite|Facility|Target|AreaTarget|Constellation|Satellite/<name>/Sensor) <name>",
  "SetState \\*/Satellite/<name> TLE <tle> <tle> TimePeriod <date> <date>",
  "SetState \\*/Satellite/<name> Cartesian HPOP <date> <date> 60 ICRF <date>( <n>){6}",
  "Define \\*/Satellite/<name>/Sensor/<name> SimpleCone <n>",
  "Chains \\*/Constellation/<name> Add Satellite/<name>(/Sensor/<name>)?",
  "SetPosition \\*/(Facility|Target)/<name> Geodetic <n> <n> <n>",
  "SetConstraint \\*/(Facility|Target)/<name> (Sun)?ElevationAngle Min <n>",
  "SetBoundary \\*/AreaTarget/<name> Pattern LatLon \\d+( <n> <n>)+",
].map((form) => new RegExp(`^${form.replace(/<(\w+)>/g, (_, part) => PARTS[part])}$`));

/** The commands, after checking that each has a known form, and that each object is made once and before it is used. */
function commandsOf(scenario) {
  const text = `${exportStkConnect(scenario)}`;
  expect(text).toMatch(/^[\n -~]+$/);
  const lines = text.split("\n").filter((line) => line && !line.startsWith("#"));
  const made = new Set();
  for (const line of lines) {
    expect(
      GRAMMAR.some((form) => form.test(line)),
      line,
    ).toBe(true);
    const [, type, name] = /^new \/ \*\/(\S+) (\S+)$/.exec(line.toLowerCase()) ?? [];
    if (type) {
      expect(made).not.toContain(`${type}/${name}`);
      expect(["end", "_default"]).not.toContain(name);
      made.add(`${type}/${name}`);
    } else
      for (const [, path] of line.matchAll(/(?: \*\/| Add )(\S+)/g))
        expect(made).toContain(path.toLowerCase());
  }
  return lines;
}

test("a scenario becomes these commands", () => {
  const scenario = createScenario({
    name: "First light",
    duration: "36h",
    constellations: [{ ...ORBIT, name: "Eye", sensor: { halfAngleDeg: 30, minSunElevationDeg: 15 } }],
    stations: [{ name: "Wallops", latitudeDeg: 37.94, longitudeDeg: -75.46, heightM: 12 }],
    targets: [{ name: "Rome", latitudeDeg: 41.9, longitudeDeg: 12.5, minElevationDeg: 20 }],
    areas: [{ name: "Plot", geometry: { type: "Polygon", coordinates: [square(10, 45, 1)] } }],
  });
  const [, line1, line2] = `${exportTle(scenario)}`.split("\n");
  const span = '"1 Jan 2027 00:00:00.000" "2 Jan 2027 12:00:00.000"';
  expect(commandsOf(scenario)).toEqual([
    "New / Scenario First_light",
    `SetAnalysisTimePeriod * ${span}`,
    'SetEpoch * "1 Jan 2027 00:00:00.000"',
    "New / */Satellite Eye-1",
    `SetState */Satellite/Eye-1 TLE "${line1}" "${line2}" TimePeriod ${span}`,
    "New / */Satellite/Eye-1/Sensor Cone",
    "Define */Satellite/Eye-1/Sensor/Cone SimpleCone 30",
    "New / */Constellation Eye",
    "Chains */Constellation/Eye Add Satellite/Eye-1",
    "New / */Constellation Eye_cones",
    "Chains */Constellation/Eye_cones Add Satellite/Eye-1/Sensor/Cone",
    "New / */Facility Wallops",
    "SetPosition */Facility/Wallops Geodetic 37.94 -75.46 12",
    "SetConstraint */Facility/Wallops ElevationAngle Min 10",
    "New / */Target Rome",
    "SetPosition */Target/Rome Geodetic 41.9 12.5 0",
    "SetConstraint */Target/Rome ElevationAngle Min 20",
    "SetConstraint */Target/Rome SunElevationAngle Min 15",
    "New / */AreaTarget Plot",
    "SetBoundary */AreaTarget/Plot Pattern LatLon 4 45 10 45 11 46 11 46 10",
  ]);
});

test.each(["j2", "zonal", "kepler"])("under %s, the head gives the cross-check's distance", (model) => {
  const scenario = createScenario("43:3,44,3", { model });
  const head = `${exportStkConnect(scenario)}`.replaceAll("\n# ", " ");
  const km = Number(/up to about ([\d,.]+) km/.exec(head)[1].replace(",", ""));
  expect(Math.abs(km - crosscheck(scenario).maxErrorKm)).toBeLessThan(0.051);
  expect(head).toContain('ConFile / "');
});

test("a swath is the cone that meets the ground at its edge", () => {
  const scenario = createScenario({
    constellations: [{ ...ORBIT, inclinationDeg: 1, sensor: { swathKm: 800 } }],
  });
  const cone = (Number(/SimpleCone (\S+)/.exec(commandsOf(scenario).join("\n"))[1]) * Math.PI) / 180;
  const reach = Math.asin((scenario.satellites[0].orbit.radius / 6378137) * Math.sin(cone)) - cone;
  expect(2 * 6378.137 * reach).toBeCloseTo(800, 1);
  expect(stkConnectWarnings(scenario).join()).toMatch(/swath of RGT-W as a cone/);
});

test("an area is a ring for each part, none half way round the Earth, and a hole is named", () => {
  const coordinates = [[square(0, 0, 4), square(1, 1, 1)], [square(20, 0, 1)]];
  const scenario = createScenario({
    constellations: [{ ...ORBIT, sensor: { lookSide: "right" } }],
    areas: [{ name: "Isles", geometry: { type: "MultiPolygon", coordinates } }, "world"],
  });
  const rings = commandsOf(scenario)
    .filter((line) => line.startsWith("SetBoundary"))
    .map((line) => line.split(" "));
  expect(rings.map((words) => words[1].split("/")[2]).join()).toMatch(/^Isles_1,Isles_2,(world_\d,?){4}$/i);
  for (const words of rings) {
    const longitudes = words
      .slice(5)
      .filter((_, index) => index % 2 === 1)
      .map(Number);
    expect(longitudes.length).toBe(Number(words[4]));
    expect(Math.max(...longitudes) - Math.min(...longitudes)).toBeLessThanOrEqual(90);
  }
  expect(stkConnectWarnings(scenario).join("\n")).toMatch(/look side.*\n.*those of Isles are filled/);
});

test("a real satellite has its own TLE, or else its first state", async () => {
  const scenario = await withFleets([LOW, OEM], { duration: "2h" });
  const [byTle, byState] = commandsOf(scenario).filter((line) => line.startsWith("SetState"));
  const [, line1, line2] = LOW.split("\n");
  expect(byTle).toContain(`*/Satellite/SL-99_R_B TLE "${line1}" "${line2}"`);
  expect(byState).toContain('Tug Cartesian HPOP "18 Aug 2026 12:10:00.000" "18 Aug 2026 13:40:00.000"');
  const row = /^2026\S+ (.+)$/m.exec(`${exportOem(scenario, { frame: "inertial" })[1].text}`)[1].split(" ");
  for (const [index, word] of byState.split(" ").slice(-6).entries())
    expect(Number(word)).toBeCloseTo(1000 * Number(row[index]), 2);
  expect(stkConnectWarnings(scenario).join()).toMatch(/no TLE for Tug,/);
});

test("a quote inside a TLE never reaches a command", async () => {
  const [name, line1, line2] = LOW.split("\n");
  const quoted = line1.slice(0, 68).replace("14016A  ", '14016A" ');
  const scenario = await withFleets([`${name}\n${quoted}${checksum(quoted)}\n${line2}\n`]);
  expect(commandsOf(scenario).join()).toContain("Cartesian HPOP");
});

test("any names are legal and distinct, and stay recognisable", () => {
  const named = createScenario({ constellations: [ORBIT], stations: sitesNamed(AWKWARD_NAMES) });
  expect(commandsOf(named).join()).toMatch(
    / Moskva,.* DongJing,.* PARIS_2,.* Jupiter,.* Facility_end,.* 29_Palms,/,
  );
  fc.assert(
    fc.property(fc.array(anyName, { minLength: 1, maxLength: 6 }), (names) => {
      const commands = commandsOf(createScenario(designNamed(names)));
      expect(commands.filter((line) => line.startsWith("SetPosition"))).toHaveLength(2 * names.length);
    }),
    { numRuns: 30 },
  );
});

test("the command knows the ending, and the size is limited", () => {
  const cwd = scratch();
  const { status, stderr } = rgtw("export 43:2,44,3 --first-number 70001 -o a.connect".split(" "), { cwd });
  expect(status, stderr).toBe(0);
  expect(stderr).toMatch(/^note: The TLEs are fitted .* --format stk\.\nWrote/);
  expect(readFileSync(join(cwd, "a.connect"), "utf8")).toContain('TLE "1 70002U');
  const crowded = createScenario({
    constellations: [ORBIT],
    targets: Array.from({ length: 20_000 }, () => ({ latitudeDeg: 0, longitudeDeg: 0 })),
  });
  expect(() => exportStkConnect(crowded)).toThrow(/20,001 .* limit of 20,000/);
});

test("a TLE is propagated only until its satellite decays", async () => {
  const scenario = await withFleets([LOW + FALLING], { duration: "3d" });
  const periods = commandsOf(scenario).flatMap(
    (line) => / TimePeriod "(.+)" "(.+)"/.exec(line)?.slice(1) ?? [],
  );
  const seconds = periods.map((date) => (Date.parse(`${date} UTC`) - Date.parse("2026-08-18T12:00Z")) / 1000);
  const { end } = scenario.fleets[0].satellites[1].trajectory.valid;
  expect(end).toBeLessThan(86_400);
  expect(seconds).toEqual([0, 259_200, 0, expect.closeTo(end, 2)]);
});
