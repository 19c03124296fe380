import fc from "fast-check";
import { expect, test } from "vitest";
import { findAccess } from "../../src/access/access.js";
import { analysisIntervalOf } from "../../src/access/analysis-interval.js";
import { cohortsOf } from "../../src/constellation/group.js";
import { sampledAreas } from "../../src/coverage/area-points.js";
import {
  computeCoverage,
  createScenario,
  createScenarioAsync,
  searchConstellations,
} from "../../src/index.js";
import { loadScenario } from "../../src/node.js";
import { membersOf } from "../../src/scenario/groups.js";
import { rgtw } from "../helpers/command.js";
import { anyConstellation, between, scenarioOf } from "../helpers/designs.js";
import { scanPasses, seesAt } from "../helpers/look.js";
import { choices, stepsOf, sunElevationAt } from "../helpers/scan.js";

const DEGREE = Math.PI / 180;
const polygon = (...corners) => ({
  name: "Area",
  geometry: { type: "Polygon", coordinates: [[...corners, corners[0]]] },
});
const box = (west, south, east, north) => polygon([west, south], [east, south], [east, north], [west, north]);

test("whenever a patch sees a satellite, every place on its rim does", () => {
  const anyCase = fc.record({
    constellation: anyConstellation,
    sensor: fc.oneof(
      fc.record({ minElevationDeg: between(0, 70) }),
      fc.record({ minElevationDeg: fc.constant(0), halfAngleDeg: between(3, 70) }),
      fc.record({ minElevationDeg: fc.constant(0), swathKm: between(500, 9000) }),
    ),
    latitudeDeg: fc.noBias(between(-70, 70)),
    longitudeDeg: fc.noBias(between(-180, 180)),
    spread: fc.constantFrom(0.001, 0.01, 0.05),
  });
  let looks = 0;
  fc.assert(
    fc.property(anyCase, ({ constellation, sensor, spread, ...site }) => {
      const scenario = scenarioOf({ ...constellation, sensor });
      const [satellite] = scenario.satellites;
      const patch = { name: "", heightM: 0, spread, ...site };
      const access = findAccess("target", patch, scenario.constellations[0], analysisIntervalOf(scenario));
      const φ = site.latitudeDeg * DEGREE;
      for (const bearing of stepsOf(2 * Math.PI, Math.PI / 24)) {
        const sine = Math.sin(φ) * Math.cos(spread) + Math.cos(φ) * Math.sin(spread) * Math.cos(bearing);
        const east = Math.atan2(
          Math.sin(bearing) * Math.sin(spread) * Math.cos(φ),
          Math.cos(spread) - Math.sin(φ) * sine,
        );
        const place = {
          latitudeDeg: Math.asin(sine) / DEGREE,
          longitudeDeg: site.longitudeDeg + east / DEGREE,
        };
        const sees = seesAt(satellite, place, sensor);
        for (const { start, end } of access.passesOf(satellite).slice(0, 5)) {
          if (![start + 0.002, (start + end) / 2, end - 0.002].every(sees)) return false;
          looks++;
        }
      }
      return true;
    }),
    { numRuns: 300 },
  );
  expect(looks).toBeGreaterThan(10_000);
});

/** The longest gap in a span by looking at each satellite at every step, for every choice of losses. */
function scannedGap(scenario, site, sensor, { fold = 1, failures = 0, byDaylight = false }, step = 20) {
  const span = scenario.duration;
  const sunAt = sunElevationAt(scenario, site);
  const days = sensor.minSunElevationDeg
    ? scanPasses((time) => sunAt(time) >= sensor.minSunElevationDeg, span, 1800)
    : [{ start: 0, end: span }];
  const passes = membersOf(scenario).map((each) => scanPasses(seesAt(each, site, sensor), span, step));
  const edges = [0, span, ...[days, ...passes].flat().flatMap(({ start, end }) => [start, end])].sort(
    (a, b) => a - b,
  );
  let longest = 0;
  for (const lost of choices(passes.length, failures)) {
    let run = 0;
    for (const [index, time] of edges.slice(1).entries()) {
      const holds = ({ start, end }) => start <= edges[index] && end >= time;
      const isDay = days.some(holds);
      const inView = passes.filter((own, satellite) => !lost.includes(satellite) && own.some(holds)).length;
      run = isDay && inView >= fold ? 0 : run + (isDay || !byDaylight ? time - edges[index] : 0);
      longest = Math.max(longest, run);
    }
  }
  return longest;
}

const LOW = { inclinationDeg: 55, satellites: 4, revolutions: 13, days: 1 };
const HIGH = { inclinationDeg: 55, satellites: 7, revolutions: 4, days: 1 };
const CASES = {
  "a shared track": [LOW, { minElevationDeg: 10 }],
  "a Walker pattern with a swath": [
    { inclinationDeg: 60, altitudeKm: 1200, walker: "4/2/1" },
    { minElevationDeg: 0, swathKm: 4000 },
  ],
  "a frozen orbit with a cone": [
    { ...LOW, model: "zonal" },
    { minElevationDeg: 0, halfAngleDeg: 54 },
  ],
  "an ellipse with a cone": [
    { inclinationDeg: "critical", satellites: 3, revolutions: 5, days: 1, eccentricity: 0.41 },
    { minElevationDeg: 0, halfAngleDeg: 18 },
  ],
  "a fold and a failure": [HIGH, { minElevationDeg: 5 }, { fold: 2, failures: 1 }],
  "a camera": [HIGH, { minElevationDeg: 40, minSunElevationDeg: 5 }, { byDaylight: true }],
  "a real fleet": [LOW, { minElevationDeg: 10 }, { isFleet: true }],
};

test.each(Object.keys(CASES))(
  "with %s, a scan finds the worst place's gap there, and none worse",
  async (name) => {
    const [constellation, sensor, { isFleet, ...measure } = {}] = CASES[name];
    const rest = { duration: 43_200, epoch: "2027-05-01", areas: [polygon([100, 25], [125, 25], [100, 45])] };
    const elements = () => rgtw(["export", "55:4,13,1", "--epoch", rest.epoch, "-f", "tle"]).stdout;
    const scenario = isFleet
      ? await createScenarioAsync({
          ...rest,
          fleets: [{ name: "Real", texts: [{ file: "real.tle", text: elements() }], sensor }],
        })
      : scenarioOf({ ...constellation, sensor }, rest);
    const { fold, failures } = measure;
    // With points this far apart, the worst is not among them.
    const coverage = computeCoverage(scenario, { fold, failures, areaSpacingKm: 3000 });
    const [area] = coverage.areas;
    const { latitudeDeg, longitudeDeg } = area.worst;
    expect((longitudeDeg - 100) / 25 + (latitudeDeg - 25) / 20).toBeLessThan(1.000001);
    // The scan can step over a grazing pass, which only lengthens its gap, and its Sun is a few seconds out.
    const slack = sensor.minSunElevationDeg ? 5 : 0.01;
    expect(Math.abs(scannedGap(scenario, area.worst, sensor, { fold }) - area.maxRevisitS)).toBeLessThan(
      slack,
    );
    expect(area.maxRevisitBoundS).toBeLessThanOrEqual(1.01 * area.maxRevisitS + 1.001);

    const claim = measure.byDaylight
      ? 1.01 * area.maxDaylightRevisitS + 1
      : (coverage.failures ?? area).maxRevisitBoundS;
    const places = stepsOf(1, 1 / 8).flatMap((east) =>
      stepsOf(1, 1 / 8).flatMap((north) =>
        east + north <= 1 ? { longitudeDeg: 100 + 25 * east, latitudeDeg: 25 + 20 * north } : [],
      ),
    );
    const longest = Math.max(...places.map((place) => scannedGap(scenario, place, sensor, measure)));
    expect(longest).toBeLessThanOrEqual(claim + slack);
  },
);

test.each([{ lookSide: "right" }, { direction: "ascending" }, { minIncidenceDeg: 30 }])(
  "with %j there is no bound, and no cell of a fine grid is worse than the worst place",
  (limit) => {
    const constellation = { ...LOW, sensor: { minElevationDeg: 10, ...limit } };
    const scenario = scenarioOf(constellation, { areas: [box(100, 25, 120, 40)] });
    const { areas, overall } = computeCoverage(scenario, {
      grid: { stepDeg: 0.25, region: [100, 25, 120, 40] },
      areaSpacingKm: 3000,
    });
    expect(areas[0]).toMatchObject({
      maxRevisitBoundS: null,
      noBoundReason: expect.stringContaining("peak"),
    });
    expect(overall.maxRevisitS).toBeLessThanOrEqual(1.01 * areas[0].maxRevisitS + 1);
  },
);

test("a scan confirms the worst hole in a band that is nearly always covered", () => {
  const scenario = createScenario("44:40,25,2", { areas: [box(-180, -55, 180, 55)] });
  const { areas, durationS } = computeCoverage(scenario);
  const scanned = (place) =>
    scannedGap({ ...scenario, duration: durationS / 20 }, place, { minElevationDeg: 10 }, {}, 1);
  expect(scanned({ latitudeDeg: -18.78, longitudeDeg: -140.68 })).toBeCloseTo(34.2, 1);
  expect(scanned(areas[0].worst)).toBeCloseTo(areas[0].maxRevisitS, 2);
  expect(areas[0].maxRevisitS).toBeGreaterThan(60);
  expect(areas[0].coveredFraction).toBeLessThan(1);
});

test.each([
  ["a Walker pattern in a span", { altitudeKm: 2500, walker: "12/3/1" }, { duration: 20_000 }],
  ["a Walker pattern in a steady state", { revolutions: 9, days: 1, walker: "10/5/2" }, {}],
  ["a shared track", { revolutions: 9, days: 2, satellites: 4 }, {}],
  [
    "planes with no symmetry",
    { altitudeKm: 4000, planes: [0, 100, 230].map((nodeDeg, index) => ({ nodeDeg, satellites: 2 + index })) },
    { duration: 30_000 },
  ],
])("with %s, a band's symmetry gives the worst gap that its two halves have", (_, pattern, rest) => {
  const areas = [box(-180, -20, 180, 45), box(-180, -20, 0, 45), box(0, -20, 180, 45)];
  const scenario = scenarioOf(
    { inclinationDeg: 50, ...pattern },
    { ...rest, areas: areas.map((area, index) => ({ ...area, name: `Area ${index}` })) },
  );
  const [band, ...halves] = computeCoverage(scenario, { areaSpacingKm: 9000 }).areas;
  expect(band.maxRevisitS).toBeGreaterThan(100);
  expect(band.maxRevisitBoundS).toBeGreaterThanOrEqual(Math.max(...halves.map((each) => each.maxRevisitS)));
  expect(band.maxRevisitBoundS).toBeLessThanOrEqual(1.01 * band.maxRevisitS + 1.001);
});

test("Iridium's cover of the world is proved unbroken at 8.2°, and has holes at 8.3°", async () => {
  const { design } = await loadScenario("samples/iridium.yaml");
  const worldAbove = (minElevationDeg) => {
    const scenario = scenarioOf(
      { ...design.constellations[0], sensor: { minElevationDeg } },
      { duration: "1d", areas: [box(-180, -90, 180, 90)] },
    );
    return { scenario, ...computeCoverage(scenario, { areaSpacingKm: 9000 }).areas[0] };
  };
  expect(worldAbove(8.2).maxRevisitBoundS).toBe(0);
  const { scenario, worst, maxRevisitS } = worldAbove(8.3);
  expect(maxRevisitS).toBeGreaterThan(0);
  expect(scannedGap(scenario, worst, { minElevationDeg: 8.3 }, {})).toBeCloseTo(maxRevisitS, 2);
});

test("costly points are thinned, but to no fewer than a few across the area", () => {
  const { areas, constellations } = createScenario("43:24,44,3", { areas: [box(0, 0, 10, 10)] });
  const countAt = (cost) => sampledAreas(areas, cohortsOf(constellations), undefined, cost)[0].places.length;
  expect(countAt(0)).toBeGreaterThan(144);
  expect(countAt(2e5)).toBeLessThanOrEqual(110);
  expect(countAt(2e5)).toBeGreaterThan(countAt(1e9));
  expect(countAt(1e9)).toBeGreaterThanOrEqual(16);
});

test("unbroken cover has no worst place or loss to name", () => {
  const { stdout } = rgtw(["coverage", "samples/galileo.yaml", "--areas", "0,0,10,10", "--failures", "2"]);
  expect(stdout).toMatch(
    /Max revisit +0 s\n.*once +at the start\n.*stays unbroken with any 2 satellites lost/s,
  );
});

test("the worst loss over an area is given with its bound", () => {
  const { stdout } = rgtw(["coverage", "43:6,15,1", "--areas", "0,30,2,32", "--failures", "1"]);
  expect(stdout).toMatch(/to lose.*\n.*max revisit .*; nowhere over \d/);
});

test("an area with an unseen sliver between its points has no times, and is not all seen", () => {
  const scenario = createScenario("sso:1,233,16", { sensor: { swathKm: 80 }, areas: [box(10, 0, 14, 0.01)] });
  const { areas, overall } = computeCoverage(scenario, { areaSpacingKm: 300 });
  for (const figures of [areas[0], overall]) {
    expect(figures).toMatchObject({ maxRevisitS: null, meanRevisitS: null, meanResponseS: null });
    expect(figures.seenFraction).toBeLessThan(1);
  }
  expect(areas[0]).toMatchObject({ maxRevisitBoundS: null, whereSeen: { maxRevisitS: expect.any(Number) } });
});

test.each(["even", "free"])("with %s spacing, a search for unbroken cover leaves no hole", (spacing) => {
  const { front } = searchConstellations({
    ...{
      areas: [box(-60, -40, 60, 40)],
      maxRevisitS: 0,
      minAltitudeKm: 4000,
      maxAltitudeKm: 5200,
      maxDays: 2,
    },
    ...{ inclinationsDeg: [35, 45], nodeSteps: 2, spacing, ...(spacing === "free" && { effort: 0.03 }) },
  });
  const grid = { stepDeg: 1, region: [-60, -40, 60, 40] };
  const { overall, areas } = computeCoverage(createScenario(front[0].design), { grid });
  expect([overall.maxRevisitS, areas[0].maxRevisitBoundS]).toEqual([0, 0]);
});
