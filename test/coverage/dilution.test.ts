import { expect, test } from "vitest";
import { computeCoverage, createScenario, createScenarioAsync } from "../../src/index.js";
import { groupsOf } from "../../src/scenario/groups.js";
import { rgtw } from "../helpers/command.js";
import { exportedFleet } from "../helpers/fleets.js";
import { lookAt } from "../helpers/look.js";

const DEGREE = Math.PI / 180;
const delhi = { latitudeDeg: 28.6, longitudeDeg: 77.2 };
const DAILY = { revolutions: 1, days: 1 };
const NAVIC = [
  ...[32.5, 83, 131.5].map((nodeLongitudeDeg) => ({
    ...DAILY,
    inclinationDeg: 0,
    satellites: 1,
    nodeLongitudeDeg,
  })),
  { ...DAILY, inclinationDeg: 29, satellites: 2, nodeLongitudeDeg: 55 },
  { ...DAILY, inclinationDeg: 29, satellites: 2, nodeLongitudeDeg: 111.75 - 90, phaseDeg: 90 },
];

/** The diagonal of the inverse, by Gauss-Jordan elimination. */
function inverseDiagonal(matrix) {
  let rows = matrix.map((row, index) => [...row, ...row.map((_, column) => Number(column === index))]);
  for (const index of matrix.keys()) {
    const pivot = rows[index].map((value) => value / rows[index][index]);
    rows = rows.map((row, at) =>
      at === index ? pivot : row.map((value, k) => value - row[index] * pivot[k]),
    );
  }
  return rows.map((row, index) => row[matrix.length + index]);
}

/** The textbook way: east, north, up and clock, at even steps. */
function scan(scenario, span) {
  const samples = Array.from({ length: 6000 }, (_, step) => {
    const rows = groupsOf(scenario).flatMap(({ satellites, sensor }) =>
      satellites
        .map((satellite) => lookAt(satellite, delhi, ((step + 0.5) * span) / 6000))
        .filter(({ elevationDeg }) => elevationDeg >= sensor.minElevationDeg)
        .map(({ elevationDeg, azimuthDeg }) => {
          const [up, round] = [elevationDeg * DEGREE, azimuthDeg * DEGREE];
          return [Math.cos(up) * Math.sin(round), Math.cos(up) * Math.cos(round), Math.sin(up), 1];
        }),
    );
    const axes = [0, 1, 2, 3];
    const [east, north, up, clock] = inverseDiagonal(
      axes.map((i) => axes.map((j) => rows.reduce((sum, row) => sum + row[i] * row[j], 0))),
    );
    return {
      count: rows.length,
      pdop: Math.sqrt(east + north + up),
      gdop: Math.sqrt(east + north + up + clock),
    };
  });
  return {
    minInView: Math.min(...samples.map(({ count }) => count)),
    meanPdop: samples.reduce((sum, { pdop }) => sum + pdop, 0) / samples.length,
    maxPdop: Math.max(...samples.map(({ pdop }) => pdop)),
    maxGdop: Math.max(...samples.map(({ gdop }) => gdop)),
  };
}

test.each([
  ["NavIC's layout", { constellations: NAVIC, duration: "1d" }],
  ["a shared track", { constellations: [{ inclinationDeg: 55, satellites: 27, revolutions: 2, days: 1 }] }],
  [
    "a Walker pattern with ellipses",
    {
      constellations: [
        { inclinationDeg: 56, walker: "24/3/1", altitudeKm: 23_222, sensor: { minElevationDeg: 15 } },
        { ...DAILY, inclinationDeg: 41, eccentricity: 0.075, satellites: 3, nodeLongitudeDeg: 100 },
      ],
    },
  ],
  ["a fleet", { fleets: [exportedFleet("55:27,2,1")], duration: "6h" }],
])("%s has the dilution of a scan", async (_, design) => {
  const scenario = await createScenarioAsync({ ...design, targets: [delhi] });
  const { targets, durationS } = computeCoverage(scenario, { dop: true });
  const { minInView, ...dilutions } = scan(scenario, durationS);
  expect(targets[0].minInView).toBe(minInView);
  for (const [key, value] of Object.entries(dilutions))
    expect(Math.abs(targets[0][key] / value - 1), key).toBeLessThan(0.005);
});

test("a site with fewer than four in view has no dilution, and nor has any list that holds it", () => {
  const targets = [delhi, { latitudeDeg: 40, longitudeDeg: 0 }];
  const result = computeCoverage(createScenario({ constellations: NAVIC, targets }), { dop: true });
  expect(result.targets[0].maxGdop).toBeLessThan(5);
  const none = { minInView: 2, meanPdop: null, maxPdop: null, maxGdop: null };
  expect([result.targets[1], result.overall]).toMatchObject([none, none]);
});

test("satellites along the geostationary arc fix next to nothing, and the figure stays a number", () => {
  const constellations = [50, 65, 80, 95].map((nodeLongitudeDeg) => ({ ...NAVIC[0], nodeLongitudeDeg }));
  const scenario = createScenario({ constellations, targets: [{ latitudeDeg: 0, longitudeDeg: 70 }] });
  expect(computeCoverage(scenario, { dop: true }).targets[0]).toMatchObject({ minInView: 4, maxGdop: 1e6 });
});

test("the command gives the dilution only with --dop, and no advice about cameras", () => {
  const words = ["coverage", "55:27,2,1", "--targets", "28.6,77.2"];
  expect(rgtw(words).stdout).not.toMatch(/DOP|camera|Distinct peaks/);
  expect(rgtw([...words, "--dop", "--all"]).stdout).toMatch(/Fewest in view +Mean PDOP.*Distinct peaks/s);
});

test("a search for four in view gives its answer's dilution, and warns that it is poor", () => {
  const words = ["search", "--altitude", "35000:36500", "--inclination", "5", "--max-days", "1"];
  const search = (...more) => rgtw([...words, "--targets", "28.6,77.2", "--revisit", "0", ...more]);
  const { front, dilution, warnings } = search("--fold", "4", "--json").json();
  const [site] = computeCoverage(createScenario(front[0].design), { dop: true }).targets;
  expect(dilution).toMatchObject({ solution: 1, minInView: site.minInView, maxGdop: site.maxGdop });
  expect(warnings.join()).toContain("poor for navigation");
  expect(search("--fold", "4").stdout).toMatch(/Solution 1, .*Max GDOP [\d,]+/);
  expect(search("--fold", "3").stdout).not.toContain("GDOP");
});
