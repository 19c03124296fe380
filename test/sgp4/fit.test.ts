import { join } from "node:path";
import fc from "fast-check";
import { eciToEcf, gstime, propagate, twoline2satrec } from "satellite.js";
import { expect, test } from "vitest";
import { PARTS } from "../../src/archive/parts.js";
import { createScenario, positionAt } from "../../src/index.js";
import { saveArchive, verify } from "../../src/node.js";
import { crosscheck, exportTle, fitElements } from "../../src/sgp4.js";
import { scratch } from "../helpers/command.js";
import { anyEllipse, anyZonal, scenarioOf } from "../helpers/designs.js";
import { distance } from "../helpers/geometry.js";

const MOLNIYA = { inclinationDeg: "critical", satellites: 3, revolutions: 2, days: 1, eccentricity: 0.72 };
const EPOCH = "2029-05-06T07:08:09.25Z";

/** Minute by minute for a day, by satellite.js used in the plainest way. */
function strayOfLastKm(scenario) {
  const satrec = twoline2satrec(...`${exportTle(scenario)}`.trimEnd().split("\n").slice(-2));
  const errors = Array.from({ length: 1441 }, (_, minute) => {
    const date = new Date(Date.parse(EPOCH) + minute * 60_000);
    const { x, y, z } = eciToEcf(propagate(satrec, date).position, gstime(date));
    return distance(
      { x: 1000 * x, y: 1000 * y, z: 1000 * z },
      positionAt(scenario.satellites.at(-1), 60 * minute),
    );
  });
  return Math.max(...errors) / 1000;
}

test("an ellipse's TLE is within 100 km for a day, and the cross-check finds its worst moment", () =>
  fc.assert(
    fc.property(
      // The Moon pulls harder than that on the two-day orbit, whose apogee is at 120,000 km.
      anyEllipse.filter(({ model, revolutions, days }) => model !== "kepler" && revolutions >= days),
      (design) => {
        const scenario = scenarioOf(design, { epoch: EPOCH, duration: "1d" });
        const strayKm = strayOfLastKm(scenario);
        expect(strayKm).toBeLessThan(100);
        const { pass, satellites } = crosscheck(scenario);
        expect(pass).toBe(true);
        expect(Math.abs(satellites.at(-1).maxErrorKm / strayKm - 1)).toBeLessThan(0.03);
      },
    ),
    { numRuns: 25 },
  ));

test("satellites that share a fit are within 100 km too", () => {
  const scenario = scenarioOf({ ...MOLNIYA, satellites: 401 }, { duration: "1d" });
  expect(new Set(fitElements(scenario).map((omm) => omm.ECCENTRICITY)).size).toBeLessThanOrEqual(121);
  expect(crosscheck(scenario).maxErrorKm).toBeLessThan(100);
});

test("a low zonal orbit's TLE is within 500 m for a day", () =>
  fc.assert(
    fc.property(
      anyZonal.filter(
        ({ revolutions, days, inclinationDeg }) => revolutions > 7 * days && inclinationDeg !== 0.01,
      ),
      (design) => {
        expect(strayOfLastKm(scenarioOf(design, { epoch: EPOCH }))).toBeLessThan(0.5);
      },
    ),
    { numRuns: 12 },
  ));

test.each([
  [{ ...MOLNIYA }, { duration: "30d" }, "the Sun, the Moon"],
  [
    { ...MOLNIYA, revolutions: 8, eccentricity: 0.3, inclinationDeg: 62.5 },
    { duration: "30d" },
    "holds the perigee",
  ],
  [
    { inclinationDeg: 43, satellites: 1, revolutions: 44, days: 3, model: "zonal" },
    {},
    'propagator: "numerical"',
  ],
])("the advice fits the orbit: %j", (design, rest, cause) => {
  const limitKm = design.model ? 0.01 : undefined;
  expect(crosscheck(scenarioOf(design, rest), { limitKm }).advice).toEqual([expect.stringContaining(cause)]);
});

test("ellipses, zonal orbits and slots are archived and verified, by bytes and by tolerance", async () => {
  const low = { inclinationDeg: 43, revolutions: 44, days: 3 };
  const design = (phaseDeg) => ({
    duration: "1d",
    constellations: [
      { ...MOLNIYA, phaseDeg },
      { ...low, satellites: 2, model: "zonal" },
      { ...low, inclinationDeg: 50, slots: { count: 720, filled: [3, 39, 250] } },
    ],
  });
  const [scenario, moved] = [0, 0.01].map((phaseDeg) => createScenario(design(phaseDeg)));
  const folder = join(scratch(), "archive");
  await saveArchive(folder, scenario);
  expect(await verify(folder)).toMatchObject({ pass: true, comparison: "bytes" });
  for (const part of PARTS)
    expect(part.compare(`${part.make(scenario, {})}`, scenario), part.name).toEqual([]);
  for (const part of PARTS.filter(({ name }) => /^(scenario|elements)/.test(name)))
    expect(part.compare(`${part.make(moved, {})}`, scenario), part.name).toHaveLength(3);
});
