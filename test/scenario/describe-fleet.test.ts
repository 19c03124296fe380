import { expect, test } from "vitest";
import { createScenario, describeScenario, exportOem, positionAt } from "../../src/index.js";
import { exportTle } from "../../src/sgp4.js";
import { rgtw, scratch } from "../helpers/command.js";
import { OEM, pythonPositions, START, TLES, withFleets } from "../helpers/fleets.js";
import { testWithPython } from "../helpers/readers.js";

const constellations = [{ inclinationDeg: 43, satellites: 2, revolutions: 44, days: 3 }];
const moved = () =>
  createScenario({ epoch: "2026-08-11T12:00:00Z", start: START, duration: "6h", constellations });

test("real satellites are described much as their elements and tables give them", async () => {
  const { fleets } = describeScenario(await withFleets([TLES, OEM]));
  const [low, high, falling] = fleets[0].elements;
  expect(low).toMatchObject({ catalogNumber: 90002, designator: "2014-016A", from: START });
  expect(low.inclinationDeg).toBeCloseTo(98.1812, 2);
  expect(Math.abs(low.periodS - 86400 / 14.59198765)).toBeLessThan(10);
  expect(high.eccentricity).toBeCloseTo(0.72, 2);
  expect(high.raanDeg).toBeCloseTo(120, 0);
  expect(falling.until < low.until).toBe(true);
  expect(fleets[1].elements).toMatchObject([
    { source: "ephemeris", from: "2026-08-18T12:10:00Z", until: "2026-08-18T13:40:00Z" },
  ]);
});

test("with a start, a design and the fleet of its OEMs have the same angles", async () => {
  const designed = describeScenario(moved());
  expect(designed).toMatchObject({ epoch: START, designEpoch: "2026-08-11T12:00:00Z" });
  const { fleets } = describeScenario(await withFleets(exportOem(moved()).map(({ text }) => `${text}`)));
  for (const [index, own] of designed.constellations[0].elements.entries())
    for (const key of ["nodeLongitudeDeg", "raanDeg", "phaseDeg"])
      expect(Math.abs(fleets[index].elements[0][key] - own[key])).toBeLessThan(0.1);
});

testWithPython("with a start, the fitted TLEs are where the unmoved design is by then", () => {
  const unmoved = createScenario({ epoch: "2026-08-11T12:00:00Z", constellations });
  const { x, y, z } = positionAt(unmoved.satellites[0], 7 * 86400);
  const [[X, Y, Z]] = pythonPositions(`${exportTle(moved())}`.split("\n").slice(0, 3).join("\n"), [0]);
  expect(Math.hypot(x - X, y - Y, z - Z)).toBeLessThan(18_000);
});

test("the commands take a file of elements as the design", () => {
  const cwd = scratch({ "few.tle": TLES });
  expect(rgtw(["describe", "few.tle"], { cwd }).stdout).toMatch(/few: 3 real satellites.*SL-99 R\/B +90002/s);
  expect(rgtw(["budget", "few.tle"], { cwd }).stdout).toMatch(/Span +30 d.*Drag +No estimate/s);
  expect(rgtw(["identify", "few.tle", "-o", "a.yaml"], { cwd }).stderr).toContain(
    "give few.tle as the design",
  );
});

test("a satellite at its node has a phase of 0°, not 360°", () => {
  const design = createScenario({
    constellations: [{ ...constellations[0], phaseDeg: -0.001 }],
    duration: "2h",
  });
  const cwd = scratch({ "one.oem": `${exportOem(design)[0].text}` });
  expect(rgtw(["describe", "one.oem"], { cwd }).stdout).toMatch(/ 0\.00° +\d\d:\d\d/);
});
