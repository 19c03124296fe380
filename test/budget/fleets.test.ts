import { expect, test } from "vitest";
import { computeBudget, createScenario, createScenarioAsync, exportOem } from "../../src/index.js";
import { OEM, START, TLES, withFleets } from "../helpers/fleets.js";

const constellations = [{ inclinationDeg: 43, satellites: 1, revolutions: 44, days: 3 }];

test("a table that ends early has the budget of its design over that time", async () => {
  const design = createScenario({ epoch: START, duration: "2d", constellations });
  const [theirs] = computeBudget(design).constellations;
  const [ours] = computeBudget(await withFleets([`${exportOem(design)[0].text}`], { duration: "5d" })).fleets;
  expect(ours.days).toHaveLength(2);
  expect(ours.maxEclipses).toBe(theirs.maxEclipses);
  expect(ours.eclipseFraction).toBeCloseTo(theirs.eclipseFraction, 5);
  expect(ours.longestEclipseS).toBeCloseTo(theirs.longestEclipseS, 0);
  for (const end of [0, 1])
    expect(Math.abs(ours.betaRangeDeg[end] - theirs.betaRangeDeg[end])).toBeLessThan(0.1);
});

test("a decay and a burn leave every figure a number, and the design its year", async () => {
  const budget = computeBudget(await withFleets([TLES], { constellations, duration: undefined }));
  expect([budget.durationS, budget.fleets[0].durationS]).toEqual([365 * 86400, 30 * 86400]);
  for (const fleet of [...budget.fleets, ...computeBudget(await withFleets([OEM])).fleets]) {
    expect(JSON.stringify(fleet)).not.toContain("null");
    expect(fleet.eclipseFraction).toBeGreaterThan(0.05);
  }
});

const oemOf = (start) =>
  `${exportOem(createScenario({ epoch: START, start, duration: "3h", constellations }))[0].text}`;

test("the beta angle is taken only while a table runs", async () => {
  const start = "2026-08-18T18:00:00Z";
  const [theirs] = computeBudget(
    createScenario({ epoch: START, start, duration: "3h", constellations }),
  ).constellations;
  const [ours] = computeBudget(await withFleets([oemOf(start)])).fleets;
  for (const end of [0, 1])
    expect(Math.abs(ours.betaRangeDeg[end] - theirs.betaRangeDeg[end])).toBeLessThan(0.1);
});

test("short tables that are years apart are all followed", async () => {
  const texts = ["2026-08-19", "2030-01-01", "2040-01-01"].map((start) => ({
    file: start,
    text: oemOf(start),
  }));
  const [fleet] = computeBudget(await createScenarioAsync({ fleets: [{ texts }] })).fleets;
  expect(fleet.satellitesFollowed).toBe(3);
});
