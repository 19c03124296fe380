import { resolve } from "node:path";
import { expect, test } from "vitest";
import {
  computeCoverage,
  createScenario,
  describeScenario,
  findNeighbours,
  findRepeatOrbits,
  searchConstellations,
} from "../../src/index.js";
import { rgtw, scratch } from "../helpers/command.js";

const ratio = ({ revolutions, days }) => `${revolutions}/${days}`;

test.each([
  [43, 400, 900],
  ["sun-synchronous", 4000, 9000],
])(
  "at %s, a band holds exactly the ratios that trying every one finds",
  (inclinationDeg, minAltitudeKm, maxAltitudeKm) => {
    const expected = [];
    for (let days = 1; days <= 9; days++) {
      for (let revolutions = 1; revolutions <= 17 * days; revolutions++) {
        try {
          const design = { constellations: [{ inclinationDeg, satellites: 1, revolutions, days }] };
          const [{ altitudeKm }] = describeScenario(createScenario(design)).constellations;
          if (altitudeKm >= minAltitudeKm && altitudeKm <= maxAltitudeKm)
            expected.push(ratio({ revolutions, days }));
        } catch {}
      }
    }
    expect(expected.length).toBeGreaterThan(20);
    expect(
      findRepeatOrbits({ inclinationDeg, minAltitudeKm, maxAltitudeKm, maxDays: 9 }).map(ratio).sort(),
    ).toEqual(expected.sort());
  },
);

test("Landsat's orbit is found, with its 172 km between tracks", () => {
  const found = findRepeatOrbits({
    inclinationDeg: "sun-synchronous",
    minAltitudeKm: 699,
    maxAltitudeKm: 700,
    maxDays: 16,
  });
  expect(found).toMatchObject([{ revolutions: 233, days: 16, trackSpacingKm: expect.closeTo(172, 1) }]);
});

test("the neighbours of 15 include the paper's designs, and close in from both sides", () => {
  const found = findNeighbours({ revolutions: 15, inclinationDeg: 43 });
  expect(found).toContainEqual(
    expect.objectContaining({
      sign: -1,
      q: 18,
      m: 1,
      revolutions: 269,
      altitudeKm: expect.closeTo(508.084, 3),
    }),
  );
  expect(found).toContainEqual(expect.objectContaining({ sign: 1, q: 3, m: 3, revolutions: 406, days: 27 }));
  const middle = found.findIndex(({ sign }) => sign === 0);
  expect(found.slice(middle - 1, middle + 2).map(ratio)).toEqual(["451/30", "15/1", "449/30"]);
  expect(findNeighbours({ revolutions: 29, days: 2, inclinationDeg: 43, maxDays: 8 }).map(ratio)).toEqual([
    "89/6",
    "29/2",
    "85/6",
  ]);
});

test.each([10, 1500])(
  "the front is the one that trying every design gives, %d km apart",
  (minSeparationKm) => {
    const targets = [
      { latitudeDeg: 37, longitudeDeg: 127 },
      { latitudeDeg: -12, longitudeDeg: 30 },
    ];
    const band = { minAltitudeKm: 550, maxAltitudeKm: 800, maxDays: 5 };
    const goal = { targets, maxRevisitS: 5400, maxSatellites: 24, nodeSteps: 2, minSeparationKm };
    const working = [];
    for (const inclinationDeg of [40, 60]) {
      for (const { revolutions, days } of findRepeatOrbits({ ...band, inclinationDeg })) {
        for (let index = 0; index < 48; index++) {
          const [satellites, nodeLongitudeDeg] = [
            1 + (index >> 1),
            Number((((index % 2) * 180) / revolutions).toFixed(4)),
          ];
          const scenario = createScenario({
            constellations: [{ inclinationDeg, satellites, revolutions, days, nodeLongitudeDeg }],
            targets,
          });
          const [{ planes, minSeparationKm: gap }] = describeScenario(scenario).constellations;
          const { maxRevisitS, seenFraction } = computeCoverage(scenario).overall;
          if (seenFraction === 1 && maxRevisitS <= 5400 && (gap ?? Infinity) >= minSeparationKm)
            working.push({ satellites, planes, maxRevisitS });
        }
      }
    }
    working.sort(
      (a, b) => a.satellites - b.satellites || a.planes - b.planes || a.maxRevisitS - b.maxRevisitS,
    );
    const expected = working.filter((each, index) =>
      working.slice(0, index).every(({ planes }) => planes > each.planes),
    );
    expect(expected.length).toBeGreaterThan(1);
    expect(searchConstellations({ ...band, ...goal, inclinationsDeg: [40, 60] }).front).toMatchObject(
      expected,
    );
  },
);

test("coverage confirms the design that the command writes", () => {
  const cwd = scratch();
  const search = [
    "search",
    "--altitude",
    "500:800",
    "--targets",
    resolve("samples/ten-targets.csv"),
    "--inclination",
    "50:70:5",
  ];
  const { front } = rgtw(
    [...search, "--revisit", "45m", "--min-elevation", "20", "-o", "found.yaml", "--json"],
    { cwd },
  ).json();
  const { basis, targets, overall } = rgtw(["coverage", "found.yaml", "--json"], { cwd }).json();
  expect([basis, targets.length, overall.seenFraction]).toEqual(["cycle", 10, 1]);
  expect(overall.maxRevisitS).toBe(front[0].maxRevisitS);
  expect(overall.maxRevisitS).toBeLessThanOrEqual(2700);
  expect(rgtw([...search, "--revisit", "1m", "--max-satellites", "5"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("No design"),
  });
  expect(rgtw([...search, "--revisit", "1h", "--swath", "-3"]).stderr).toContain(
    "--swath = -3: is out of range",
  );
});
