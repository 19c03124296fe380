import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { computeCoverage, createScenario, findPasses, loadCountry } from "../../src/index.js";
import { rgtw, scratch } from "../helpers/command.js";
import { scenarioOf } from "../helpers/designs.js";
import { seesAt } from "../helpers/look.js";
import { longestRun, stepsOf } from "../helpers/scan.js";

const box = (name, west, south, east, north) => ({
  name,
  geometry: {
    type: "Polygon",
    coordinates: [
      [
        [west, south],
        [east, south],
        [east, north],
        [west, north],
        [west, south],
      ],
    ],
  },
});
const seoul = { name: "Seoul", latitudeDeg: 37.5665, longitudeDeg: 126.978 };

test("an area's figures agree with a scan of a grid of its own", () => {
  const sensor = { minElevationDeg: 15 };
  const scenario = scenarioOf(
    { inclinationDeg: 50, satellites: 2, revolutions: 13, days: 1, sensor },
    { areas: [box("Box", 170, 30, -170, 85)] },
  );
  const {
    areas: [area],
    durationS,
    targets,
  } = computeCoverage(scenario);
  const step = durationS / 2000;
  const times = stepsOf(durationS, step);
  const cells = stepsOf(55, 1.25).flatMap((north) =>
    stepsOf(20, 5).map((east) => {
      const site = { latitudeDeg: 30 + north, longitudeDeg: 170 + east };
      const sees = scenario.satellites.map((each) => seesAt(each, site, sensor));
      const covered = times.map((time) => sees.some((each) => each(time)));
      return {
        weight: Math.cos((site.latitudeDeg * Math.PI) / 180),
        covered,
        run: longestRun(covered, { isRing: true }),
      };
    }),
  );
  const mean = (read) =>
    cells.reduce((sum, cell) => sum + cell.weight * read(cell), 0) /
    cells.reduce((sum, { weight }) => sum + weight, 0);
  expect(targets).toEqual([]);
  expect(Math.abs(area.seenFraction - mean(({ run }) => run !== null))).toBeLessThan(0.02);
  expect(
    area.coveredFraction / mean(({ covered }) => covered.filter(Boolean).length / times.length),
  ).toBeCloseTo(1, 1);
  expect(area.whereSeen.maxRevisitS).toBeGreaterThan(step * (Math.max(...cells.map(({ run }) => run)) - 2));
  expect(area).toMatchObject({ maxRevisitS: null, timeToCoverS: null, worst: { maxRevisitS: null } });
  expect(area.worst.latitudeDeg).toBeGreaterThan(68);
});

test("the worst point has the gap that is claimed, and all is seen when the last point first is", async () => {
  const areas = [await loadCountry("South Korea")];
  const overrides = { sensor: { halfAngleDeg: 30 } };
  const [area] = computeCoverage(createScenario("43:5,44,3", { ...overrides, areas })).areas;
  const { maxRevisitS, ...place } = area.worst;
  expect(
    computeCoverage(createScenario("43:5,44,3", { ...overrides, targets: [place] })).targets[0].maxRevisitS,
  ).toBe(maxRevisitS);
  expect(area).toMatchObject({
    name: "South Korea",
    maxRevisitS,
    seenFraction: 1,
    unseenPoints: 0,
    spacingKm: 26,
  });
  const firstPasses = [
    seoul,
    { latitudeDeg: 33.4, longitudeDeg: 126.5 },
    { latitudeDeg: 35.2, longitudeDeg: 129 },
  ].map((site) => findPasses(createScenario("43:5,44,3", { ...overrides, targets: [site] }))[0].startS);
  expect(area.timeToCoverS).toBeGreaterThanOrEqual(Math.max(...firstPasses) - 5);
  expect(area.timeToCoverS).toBeLessThanOrEqual(maxRevisitS);
});

test("a narrow swath gets points close enough to find the gaps between its strips", () => {
  const coverageOf = (swathKm, options) =>
    computeCoverage(
      createScenario("sso:1,233,16", { sensor: { swathKm }, areas: [box("Strip", 10, 0, 14, 0.5)] }),
      options,
    );
  // Each way, 40 km in every 168 is seen.
  const [narrow] = coverageOf(40).areas;
  expect(narrow.spacingKm).toBe(10);
  expect(narrow.seenFraction).toBeGreaterThan(0.2);
  expect(narrow.seenFraction).toBeLessThan(0.55);
  expect(coverageOf(40, { areaSpacingKm: 50 }).warnings).toEqual([
    expect.stringContaining("coarse for a swath of 40 km"),
  ]);
  expect(() => coverageOf(40, { areaSpacingKm: 0.05 })).toThrow(
    /areaSpacingKm = 0.05: makes about .* Use 0\.\d+ or more/,
  );
});

test("an islet is covered, and counts in the failures", () => {
  const {
    areas: [islet],
    failures,
  } = computeCoverage(createScenario("43:4,44,3", { areas: [box("Islet", 131.86, 37.24, 131.87, 37.245)] }), {
    failures: 1,
  });
  expect(islet.seenFraction).toBe(1);
  expect(failures.at).toBe("Islet");
  expect(failures.maxRevisitS).toBeGreaterThan(islet.maxRevisitS);
});

test("a grid adds to the targets' figures", () => {
  const scenario = createScenario("43:4,44,3", { targets: [seoul] });
  const { targets, designTargets } = computeCoverage(scenario, { grid: { stepDeg: 30 } });
  expect(targets).toHaveLength(72);
  expect(designTargets.targets).toEqual(computeCoverage(scenario).targets);
});

test("a span shorter than the cycle is warned of, and a site that it never sees does not recur", () => {
  const { warnings, constellations } = computeCoverage(
    createScenario("sso:2,233,16", {
      duration: "2d",
      sensor: { swathKm: 185 },
      targets: stepsOf(20, 1).map((longitudeDeg) => ({ latitudeDeg: 0, longitudeDeg })),
    }),
  );
  expect(warnings).toEqual([expect.stringContaining("shorter than the repeat cycle of 16 d")]);
  const unseen = constellations[0].targets.filter(({ passes }) => passes === 0);
  expect(new Set(unseen.map(({ recurringFraction }) => recurringFraction))).toEqual(new Set([null]));
});

test.each([
  [18_800, { latitudeDeg: 32.5, longitudeDeg: -85.5 }],
  [600, { latitudeDeg: -5, longitudeDeg: 3 }],
])("a pass that a span of %i s cuts peaks within its row", (duration, site) => {
  const passes = findPasses(
    createScenario("86:1,14,1", { duration, sensor: { minElevationDeg: 5 }, targets: [site] }),
  );
  expect(passes.map(({ peakS }) => peakS).at(-1)).toBe(duration === 600 ? 0 : duration);
});

test("the command lists what findPasses does, and prints areas, fold and failures", () => {
  const cwd = scratch();
  const stations = [{ latitudeDeg: 33, longitudeDeg: 127 }];
  rgtw(["coverage", "43:2,44,3", "--stations", "33,127", "--passes", "p.csv"], { cwd });
  expect(readFileSync(join(cwd, "p.csv"), "utf8").trim().split("\n")).toHaveLength(
    1 + findPasses(createScenario("43:2,44,3", { stations })).length,
  );
  const { stdout } = rgtw(["coverage", "43:40,44,3", "--areas", "KOR", "--fold", "2", "--failures", "1"]);
  expect(stdout).toMatch(
    /by 2 satellites at once.*South Korea: 97,163 km².*26 km apart.*worst satellite to lose.*at night/s,
  );
});

test.each([
  [
    ["export", "43:10007,44,3", "-f", "csv", "--duration", "3650d", "--step", "1"],
    /over the limit of 10.0 GB/,
  ],
  [["export", "43:10007,44,3", "-f", "oem", "--duration", "30d", "-o", "oem"], /over the limit of 10.0 GB/],
  [["coverage", "43:1001,44,3", "--grid", "2", "--passes", "p.csv"], /passes, over the limit of 50,000,000/],
])("%j is refused for its size", (words, message) =>
  expect(rgtw(words, { cwd: scratch() })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  }),
);

test("the points of all the areas count towards one limit, whether or not a spacing is given", () => {
  const areas = Array.from({ length: 1000 }, (_, n) => box(`Box ${n}`, n / 10, 0, n / 10 + 1, 1));
  const scenario = createScenario("53:1,15,1", { areas });
  const stop = () => {
    throw new Error("The study began.");
  };
  const study = (areaSpacingKm) => () => computeCoverage(scenario, { areaSpacingKm, onProgress: stop });
  // A degree square on the equator is 12,309 km², and its boundary adds some 550 points.
  expect(study(1)).toThrow(
    /about 12,8\d\d,\d{3} points in 1,000 areas, over the limit of 1,000,000. Use 4.2 or/,
  );
  expect(study(4.2)).toThrow("The study began.");
  expect(() => computeCoverage(createScenario("53:1,15,1", { areas, sensor: { swathKm: 5 } }))).toThrow(
    /over the limit of 1,000,000. Use fewer areas/,
  );
});
