import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { eciToEcf, gstime, json2satrec, propagate } from "satellite.js";
import { expect, test } from "vitest";
import { createScenario, parseDesign } from "../../src/index.js";
import {
  crosscheck,
  designFromElements,
  exportOmmCsv,
  exportOmmJson,
  exportOmmXml,
  exportTle,
  fitElements,
  identify,
  parseElements,
} from "../../src/sgp4.js";
import { rgtw, scratch } from "../helpers/command.js";
import { scenarioOf } from "../helpers/designs.js";
import { outside, testWithOutside } from "../helpers/requirements.js";

const LOW = { inclinationDeg: 43, revolutions: 44, days: 3, model: "j4" };
const [SAMPLE] = fitElements(scenarioOf({ ...LOW, satellites: 1 }));

testWithOutside("real satellites get their missions' cycles, and a design that they pass", () => {
  const [file, cwd] = [join(outside, "flying.tle"), scratch()];
  const { satellites, warnings } = rgtw(["identify", file, "--json", "-o", "real.yaml"], { cwd }).json();
  expect(warnings).toEqual([]);
  expect(satellites.map(({ revolutions, days }) => days && `${revolutions}/${days}`)).toEqual([
    null,
    ...["167/11", "233/16", "175/12", "143/10", "127/10", "143/10", "1/1", "2/1"],
  ]);
  // Sentinel-2 is published as descending at 10:30, and Sentinel-1 as ascending at 18:00.
  expect(satellites[4]).toMatchObject({
    sunSynchronous: true,
    ltdn: expect.stringMatching(/^10:(29|30|31)/),
  });
  expect(satellites[3].ltan).toMatch(/^(17:59|18:0[0-2])/);
  const { constellations } = parseDesign(readFileSync(join(cwd, "real.yaml"), "utf8"));
  expect(constellations).toHaveLength(8);
  expect(constellations[4].name).toBe("SENTINEL-2");
  expect(rgtw(["crosscheck", "real.yaml", "--elements", file], { cwd }).status).toBe(0);
});

test("the drift is what SGP4's track does in one cycle", () => {
  const lower = { ...SAMPLE, MEAN_MOTION: SAMPLE.MEAN_MOTION + 3e-4 };
  const satrec = json2satrec(lower);
  const crossingNear = (seconds) => {
    const at = (time) => {
      const date = new Date(Date.parse(`${SAMPLE.EPOCH}Z`) + 1000 * time);
      return eciToEcf(propagate(satrec, date).position, gstime(date));
    };
    const [a, b] = [at(seconds - 10), at(seconds + 10)];
    const between = (axis) => a[axis] + ((b[axis] - a[axis]) * a.z) / (a.z - b.z);
    return 6378.137 * Math.atan2(between("y"), between("x"));
  };
  const { period } = createScenario("43:1,44,3", { model: "j4" }).constellations[0].orbit.repeat;
  const measured = ((crossingNear(Math.round(period)) - crossingNear(0)) * 86_400) / period;
  const [found] = identify([lower]).satellites;
  expect(found).toMatchObject({ revolutions: 44, days: 3, couldBeChance: false });
  expect(measured).toBeGreaterThan(0.5);
  expect(found.driftKmPerDay).toBeCloseTo(measured, 1);
});

test("a long cycle is doubted, and a longer one is found only on request", () => {
  const withCycle = (revolutions, days) =>
    fitElements(scenarioOf({ ...LOW, satellites: 1, revolutions, days }));
  expect(identify(withCycle(351, 23)).satellites[0]).toMatchObject({ days: 23, couldBeChance: true });
  expect(identify(withCycle(601, 40)).satellites[0]).toMatchObject({ days: null, driftKmPerDay: null });
  expect(identify(withCycle(601, 40), { maxDays: 40 }).satellites[0].days).toBe(40);
  expect(() => identify([SAMPLE], { maxDays: 0.5 })).toThrow("whole number");
});

test.each([
  [{ ...LOW, satellites: 24 }, { satellites: 24 }],
  [
    { ...LOW, slots: { count: 720, filled: [0, 39, 73, 250] } },
    { slots: { count: 720, filled: [0, 39, 73, 250] } },
  ],
  [{ ...LOW, walker: "12/4/1" }, { revolutions: 44 }],
  [{ inclinationDeg: 53, altitudeKm: 551, walker: "4/2/1" }, { walker: "1/1/0" }],
  [
    { inclinationDeg: "critical", satellites: 3, revolutions: 2, days: 1, eccentricity: 0.72 },
    { revolutions: 2 },
  ],
  [{ inclinationDeg: 0, satellites: 3, revolutions: 1, days: 1 }, { revolutions: 1 }],
])("the TLEs of %j give a design that they pass", (given, expected) => {
  const elements = parseElements(`${exportTle(scenarioOf(given))}`);
  const { design, warnings } = designFromElements(elements);
  expect(design.constellations[0]).toMatchObject(expected);
  expect(warnings).toEqual([]);
  expect(crosscheck(createScenario(design), { elements })).toMatchObject({ pass: true, emptySlots: [] });
});

test("a catalogue number from another design does not claim a distant slot", () => {
  const elements = fitElements(scenarioOf({ ...LOW, name: "Other", satellites: 3 }));
  const { satellites } = crosscheck(
    scenarioOf({ ...LOW, satellites: 3, nodeLongitudeDeg: 0, phaseDeg: 120 }),
    { elements },
  );
  expect(satellites.map(({ catalogNumber, pass }) => [catalogNumber, pass])).toEqual([
    [90_002, true],
    [90_003, true],
    [90_001, true],
  ]);
});

test("sets that no design can hold are named, and the rest are kept", () => {
  const transfer = { ...SAMPLE, OBJECT_NAME: "GTO", MEAN_MOTION: 2.27, ECCENTRICITY: 0.72, INCLINATION: 7 };
  const buried = { ...SAMPLE, OBJECT_NAME: "BURIED", MEAN_MOTION: 19 };
  const oval = { ...SAMPLE, OBJECT_NAME: "OVAL", NORAD_CAT_ID: 5, INCLINATION: 30, ECCENTRICITY: 0.008 };
  expect(identify([buried]).satellites[0]).toMatchObject({
    days: null,
    failure: expect.stringContaining("SGP4 fails"),
  });
  const { design, warnings } = designFromElements([SAMPLE, transfer, buried, oval]);
  expect(design.constellations).toHaveLength(2);
  expect(warnings.join("\n")).toMatch(/^BURIED is left out.*\nGTO is left out.*perigee.*\nOVAL fails.*$/);
  expect(() => designFromElements([buried])).toThrow("No design can be made");
  const many = Array.from({ length: 101 }, (_, index) => ({ ...SAMPLE, INCLINATION: index }));
  expect(() => designFromElements(many)).toThrow("more than 100 different tracks");
});

test.each([exportTle, exportOmmJson, exportOmmCsv, exportOmmXml])(
  "elements given as a design are a fleet: %o",
  (write) => {
    const text = `${write(createScenario("43:2,44,3"))}`;
    expect(parseDesign(text)).toMatchObject({ constellations: [], fleets: [{ texts: [{ text }] }] });
  },
);

test("a near-repeat comes with the long cycle that fits better", () => {
  // Solved for 1885/131 with python-sgp4's secular rates.
  const cwd = scratch({
    "long.tle": `LONGCYCLE
1 90001U 27900A   27001.50000000  .00000000  00000-0  00000+0 0    05
2 90001  98.4000  40.0000 0001000  90.0000   0.0000 14.39785822    06
`,
  });
  const elements = parseElements(readFileSync(join(cwd, "long.tle"), "utf8"));
  const [found] = identify(elements, { maxDays: 150 }).satellites;
  expect(found).toMatchObject({ revolutions: 259, days: 18, closerCycle: { revolutions: 1885, days: 131 } });
  // The Earth's spin and the sidereal rate differ by 0.005 km a day at the equator.
  expect(Math.abs(found.closerCycle.driftKmPerDay)).toBeLessThanOrEqual(0.005);
  const { stdout, stderr } = rgtw(["identify", "long.tle", "--max-days", "150", "-o", "long.yaml"], { cwd });
  expect(stdout).toMatch(/259\/18 .* \? 1885\/131/);
  expect(stderr).toContain("1885/131 fits better");
  expect(identify([SAMPLE], { maxDays: 150 }).satellites[0]).toMatchObject({ days: 3, closerCycle: null });
});

test("a design's own TLEs give its cycle, at any inclination and in any model with J2", () => {
  const ratios = fc.constantFrom([16, 1], [31, 2], [15, 1], [44, 3], [57, 4], [13, 1], [2, 1]);
  const models = fc.constantFrom("j2", "j4", "zonal");
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 180 }), ratios, models, (degrees, [revolutions, days], model) => {
      // The zonal model has no orbit near the critical inclination.
      fc.pre(model !== "zonal" || Math.abs(Math.abs(degrees - 90) - 26.6) > 3);
      const text = `${exportTle(createScenario(`${degrees}:1,${revolutions},${days}`, { model }))}`;
      expect(identify(parseElements(text)).satellites[0]).toMatchObject({ revolutions, days });
    }),
    {
      numRuns: 60,
      examples: [
        [5, [15, 1], "zonal"],
        [0, [16, 1], "j2"],
        [35, [16, 1], "j2"],
      ],
    },
  );
});

test("the wider margin hides no exact cycle, and takes in no orbit that is far from one", () => {
  const low = (orbit) => fitElements(scenarioOf({ ...LOW, inclinationDeg: 5, satellites: 1, ...orbit }));
  expect(identify(low({ revolutions: 351, days: 23 })).satellites[0].days).toBe(23);
  const [exact] = low({ revolutions: 15, days: 1 });
  expect(identify([{ ...exact, MEAN_MOTION: exact.MEAN_MOTION + 0.004 }]).satellites[0].days).toBeNull();
});
