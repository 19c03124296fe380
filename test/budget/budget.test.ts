import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { betaAngleOf, shadowWindows } from "../../src/budget/eclipse.js";
import { sunMotionSince } from "../../src/earth/sun.js";
import { MutableState } from "../../src/earth/vector.js";
import { computeBudget, createScenario, exportEclipses, positionAt } from "../../src/index.js";
import { rgtw, scratch } from "../helpers/command.js";
import { anyConstellation, reference, scenarioOf } from "../helpers/designs.js";

const DAY = 86_400;
const EARTH = 6_378_137;
const budgetOf = (constellation, rest, options) =>
  computeBudget(scenarioOf(constellation, rest), options).constellations[0];
const walker = (altitudeKm, inclinationDeg, rest) => ({
  inclinationDeg,
  altitudeKm,
  walker: "1/1/0",
  ...rest,
});
const dragOf = (constellation, options) => budgetOf(constellation, { duration: "1m" }, options);

function rowsOf(text) {
  const [header, ...lines] = text
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  return lines.map((cells) => Object.fromEntries(header.map((name, index) => [name, cells[index]])));
}

describe("eclipses", () => {
  test.each(reference("eclipse"))(
    "are within 2 s of Orekit's, and beta within 0.01° (%#)",
    ({ design, satellite, sphere, sun }) => {
      const scenario = createScenario(design);
      const rows = rowsOf(exportEclipses(scenario).toString()).filter(
        ({ id }) => id === `satellite/1/${satellite}`,
      );
      for (const [prefix, expected] of [
        ["", sphere.penumbra],
        ["umbra_", sphere.umbra],
      ]) {
        expect(rows).toHaveLength(expected.length);
        for (const [index, [start, end]] of expected.entries()) {
          expect(Math.abs(rows[index][`${prefix}start_s`] - (start ?? 0))).toBeLessThan(2);
          expect(Math.abs(rows[index][`${prefix}end_s`] - (end ?? DAY))).toBeLessThan(2);
        }
      }
      const betaAt = betaAngleOf(scenario.satellites[satellite - 1], scenario.epoch);
      for (const { timeS, betaDeg } of sun) expect(Math.abs(betaAt(timeS) - betaDeg)).toBeLessThan(0.01);
    },
  );

  test("are when the discs of the Earth and the Sun overlap, on any orbit", () => {
    let hidden = 0;
    fc.assert(
      fc.property(
        anyConstellation,
        fc.constantFrom("01-05", "03-20", "06-21", "09-10"),
        (constellation, date) => {
          const { epoch, satellites } = scenarioOf(constellation, { epoch: `2027-${date}T05:00:00Z` });
          const windows = shadowWindows(satellites.at(-1), epoch, "penumbra", { start: 0, end: DAY });
          const sun = new MutableState();
          const overlap = (time) => {
            const distance = sunMotionSince(epoch)(time, sun) / Math.hypot(...Object.values(sun.position));
            const at = positionAt(satellites.at(-1), time);
            const toEarth = [..."xyz"].map((axis) => -at[axis]);
            const toSun = [..."xyz"].map((axis) => distance * sun.position[axis] - at[axis]);
            const [r, d] = [Math.hypot(...toEarth), Math.hypot(...toSun)];
            const apart = Math.acos(
              toEarth.reduce((sum, part, axis) => sum + part * toSun[axis], 0) / (r * d),
            );
            return Math.asin(EARTH / r) + Math.asin(695_700_000 / d) - apart;
          };
          const wrong = [];
          for (let time = 7; time < DAY; time += 60) {
            const isFound = windows.some(({ start, end }) => start <= time && time <= end);
            if (isFound !== overlap(time) > 0) wrong.push(time);
            if (isFound) hidden++;
          }
          const edges = windows.flatMap(({ start, end }) => [start, end]).filter((time) => time % DAY !== 0);
          expect([...wrong, ...edges.filter((time) => Math.abs(overlap(time)) > 1e-6)]).toEqual([]);
        },
      ),
      { numRuns: 40 },
    );
    expect(hidden).toBeGreaterThan(1000);
  });

  test("of a geostationary satellite come in two seasons, and last up to 72 minutes", () => {
    const budget = budgetOf({ inclinationDeg: 0, satellites: 1, revolutions: 1, days: 1 });
    expect(budget.longestEclipseS / 60).toBeCloseTo(71.7, 0);
    expect(budget.betaRangeDeg).toEqual([-23.44, 23.44]);
    expect(budget.days).toHaveLength(365);
    expect(
      budget.days.filter((day, index) => day.eclipseS > 0 && budget.days[index - 1].eclipseS === 0),
    ).toHaveLength(2);
    expect(Math.abs(budget.maxEclipses - 92)).toBeLessThan(3);
  });

  test("are summed up as they are listed", () => {
    const scenario = createScenario("43:5,44,3", { duration: "3d" });
    const rows = rowsOf(exportEclipses(scenario).toString());
    const lengths = rows.map((row) => Number(row.duration_s));
    const {
      constellations: [budget],
      warnings,
    } = computeBudget(scenario);
    expect(budget.longestEclipseS).toBeCloseTo(Math.max(...lengths), 0);
    expect(budget.longestEclipse.satellite).toBe(rows[lengths.indexOf(Math.max(...lengths))].satellite);
    expect(budget.eclipseFraction).toBeCloseTo(lengths.reduce((a, b) => a + b) / (15 * DAY), 5);
    expect(Math.max(...budget.days.map((day) => day.eclipseRangeS[1]))).toBe(budget.longestEclipseS);
    expect(warnings).toEqual([expect.stringContaining("cover only 3 d")]);
  });

  test("never come to a high dawn-dusk orbit", () => {
    expect(budgetOf(walker(1600, "sun-synchronous", { ltan: "06:00" }))).toMatchObject({
      longestEclipseS: 0,
      longestEclipse: null,
      eclipseFraction: 0,
    });
  });

  test("of a large constellation come from a sample that agrees with a whole small one, and are too many to list", () => {
    const scenario = createScenario("43:13001,44,3");
    const [large] = computeBudget(scenario).constellations;
    const [small] = computeBudget(createScenario("43:7,44,3")).constellations;
    expect([large.satellitesFollowed, small.satellitesFollowed]).toEqual([26, 7]);
    expect(large.eclipseFraction).toBeCloseTo(small.eclipseFraction, 3);
    expect(large.longestEclipseS).toBeCloseTo(small.longestEclipseS, 0);
    expect(large.betaRangeDeg[1]).toBeCloseTo(43 + 23.44, 1);
    expect(() => exportEclipses(scenario)).toThrow(/over the limit of 10.0 GB/);
  });
});

describe("drag", () => {
  test.each(reference("drag"))(
    "at $altitudeKm km, $inclinationDeg° and F10.7 $f107 is within 5% of Orekit's",
    (each) => {
      const { decayMPerDay } = dragOf(walker(each.altitudeKm, each.inclinationDeg), { f107: each.f107 });
      expect(Math.abs(decayMPerDay / each.decayMPerDay - 1)).toBeLessThan(0.05);
    },
  );

  test("takes the track across its dead band and back between burns", () => {
    const budget = dragOf(walker(500, 98), { deadBandKm: 2 });
    const [a, interval, decay] = [EARTH + 500e3, budget.burnIntervalDays * DAY, budget.decayMPerDay / DAY];
    const raise = (2 * a * budget.deltaVPerBurnMS) / Math.sqrt(3.986004418e14 / a);
    expect(raise / (decay * interval)).toBeCloseTo(1, 2);
    let [west, furthest] = [0, 0];
    for (let time = 0; time < interval; time += 10) {
      // A higher satellite comes round later, by when the Earth has turned further.
      west += 10 * 7.292115e-5 * EARTH * (((a + raise / 2 - decay * time) / a) ** 1.5 - 1);
      furthest = Math.max(furthest, west);
    }
    expect(furthest / 4000).toBeCloseTo(1, 2);
    expect(Math.abs(west)).toBeLessThan(20);
    expect((budget.deltaVPerBurnMS * 365.24) / budget.burnIntervalDays / budget.deltaVPerYearMS).toBeCloseTo(
      1,
      2,
    );
  });

  test("follows the spacecraft, and says when that is assumed", () => {
    const assumed = dragOf(walker(500, 43));
    const heavy = dragOf(walker(500, 43, { spacecraft: { massKg: 800, dragAreaM2: 2 } }));
    expect(assumed.spacecraft).toEqual({ massKg: 100, dragAreaM2: 1, dragCoefficient: 2.2, assumed: true });
    expect(heavy.spacecraft.assumed).toBe(false);
    expect(assumed.decayMPerDay / heavy.decayMPerDay).toBeCloseTo(4, 2);
  });

  test("on a slight ellipse grows by King-Hele's Bessel function", () => {
    const decayAt = (...shape) => dragOf(walker(...shape)).decayMPerDay;
    const scaleHeight = 80 / Math.log(decayAt(460, "critical") / decayAt(540, "critical"));
    const z = (6878 * 0.008) / scaleHeight;
    expect(decayAt(500, "critical", { eccentricity: 0.008 }) / decayAt(500, "critical")).toBeCloseTo(
      1 + z ** 2 / 4 + z ** 4 / 64,
      1,
    );
  });

  test.each([
    [walker(1200, 53), "stays above 1,000 km"],
    [walker(170, 53), "comes down to 170 km"],
    [
      { inclinationDeg: "critical", eccentricity: 0.74, satellites: 1, revolutions: 2, days: 1 },
      "rises from",
    ],
  ])("is null with a reason outside the table (%#)", (constellation, reason) => {
    expect(dragOf(constellation)).toMatchObject({
      decayMPerDay: null,
      burnIntervalDays: null,
      deltaVPerYearMS: null,
      noDragReason: expect.stringContaining(reason),
    });
  });

  test("warns of burns closer than an orbit", () => {
    const { warnings } = computeBudget(scenarioOf(walker(210, 43), { duration: "1m" }), { deadBandKm: 0.01 });
    expect(warnings).toContainEqual(expect.stringContaining("more than once an orbit"));
  });
});

test.each([
  [{ f107: 20 }, "f107 = 20: is out of range"],
  [{ f107: "150" }, "f107"],
  [{ deadBandKm: 0 }, "deadBandKm = 0"],
  [{ deadBand: 1 }, "Did you mean deadBandKm"],
])("%j is refused", (options, message) => {
  expect(() => computeBudget(createScenario("43:1,44,3"), options)).toThrow(message);
});

test("a budget of too many days is refused before any work", () => {
  const constellations = Array.from({ length: 12 }, (_, index) => walker(500 + 20 * index, 43));
  expect(() => computeBudget(createScenario({ constellations, duration: "36000d" }))).toThrow(
    "limit of 400,000 days",
  );
});

test("the command prints the library's budget, writes its eclipses, and names its own flags", () => {
  const file = join(scratch(), "eclipses.csv");
  const words = ["budget", "43:2,44,3", "--duration", "2d"];
  const scenario = createScenario("43:2,44,3", { duration: "2d" });
  expect(rgtw([...words, "--f107", "200", "--dead-band", "3", "--eclipses", file, "--json"]).json()).toEqual({
    ...computeBudget(scenario, { f107: 200, deadBandKm: 3 }),
    warnings: [expect.stringContaining("--duration 365d")],
  });
  expect(readFileSync(file, "utf8")).toBe(exportEclipses(scenario).toString());
  expect(rgtw(words).stdout).toMatch(/assumed.*an estimate.*Inclination burns are left out/s);
  expect(rgtw([...words, "--dead-band", "-1"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--dead-band = -1"),
  });
});
