import { expect, test } from "vitest";
import { numericalPropagation } from "../../src/crosscheck/numerical.js";
import { createScenario } from "../../src/index.js";
import { crosscheck, fitElements } from "../../src/sgp4.js";
import { rgtw } from "../helpers/command.js";

const fly = (notation, overrides, options = {}) =>
  crosscheck(createScenario(notation, overrides), { propagator: "numerical", ...options });

test("a zonal design passes a limit of a metre over 30 days, and its track closes", () => {
  const result = fly("sso:2,233,16", { model: "zonal", duration: "30d" });
  expect(result).toMatchObject({ propagator: "numerical", pass: true, limitKm: 0.001, advice: [] });
  expect(result.maxErrorKm).toBeGreaterThan(0);
  expect(result.maxClosureKm).toBeCloseTo(0, 3);
  expect(fly("sso:1,233,16", { model: "zonal", duration: "1h" }).maxClosureKm).toBeNull();
});

test("a zonal orbit whose rate is off by a part in a billion fails", () => {
  const scenario = createScenario("43:1,44,3", { model: "zonal" });
  const [constellation] = scenario.constellations;
  const orbit = { ...constellation.orbit, phaseRate: constellation.orbit.phaseRate * (1 + 1e-9) };
  const satellites = [{ ...scenario.satellites[0], orbit }];
  const wrong = { ...scenario, satellites, constellations: [{ ...constellation, orbit, satellites }] };
  const { pass, advice } = crosscheck(wrong, { propagator: "numerical" });
  expect(pass).toBe(false);
  expect(advice[0]).toMatch(/strays \d\.\d{3} m from its slot, past the limit of 1\.000 m/);
});

test.each([
  ["kepler", "3d", "flattening"],
  ["j2", "60d", "second-order drift"],
])("%s fails over %s, and is told why", (model, duration, cause) => {
  const { pass, advice } = fly("43:1,44,3", { model, duration });
  expect(pass).toBe(false);
  expect(advice).toEqual([expect.stringMatching(new RegExp(`${cause}.*model: "zonal"`))]);
});

test("j4 keeps its distance for two months", () => {
  expect(fly("43:1,44,3", { model: "j4", duration: "60d" }).maxErrorKm).toBeLessThan(20);
});

test("of a large design it flies a stated sample, from the first satellite to the last", () => {
  const { satellites, advice } = fly("55:1009,2,1", { duration: "2h" });
  expect([satellites.length, satellites[0].id, satellites.at(-1).id]).toEqual([
    100,
    "satellite/1/1",
    "satellite/1/1009",
  ]);
  expect(advice).toEqual([expect.stringContaining("100 of the 1,009 satellites")]);
});

test("element sets and unknown propagators are refused", () => {
  const elements = fitElements(createScenario("43:1,44,3"));
  expect(() => fly("43:1,44,3", {}, { elements })).toThrow("SGP4's mean elements");
  expect(() => fly("43:1,44,3", {}, { propagator: "rk4" })).toThrow('Use "sgp4" or "numerical"');
});

test("the command shows millimetres, and fails by its status", () => {
  const words = ["crosscheck", "43:2,44,3", "--propagator", "numerical"];
  expect(rgtw([...words, "--model", "zonal"]).stdout).toMatch(/PASS: worst 0\.00\d m, .* limit 1\.000 m/);
  expect(rgtw([...words, "--limit-km", "1"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--model zonal"),
  });
});

test("too many revolutions are refused, with the longest span that is not", () => {
  const sample = (duration) =>
    numericalPropagation(createScenario("53:1,15,1", { model: "zonal", duration }));
  expect(() => fly("53:1,15,1", { model: "zonal", duration: "36500d" })).toThrow(
    /556,006 revolutions, over the limit of 100,000. Use `duration: "6564d"` or less/,
  );
  expect(sample("6564d").flown).toHaveLength(1);
  expect(() => sample("6565d")).toThrow("over the limit");
});

test("the limit on revolutions holds for all the constellations together", () => {
  const constellations = Array.from({ length: 20 }, (_, n) => ({
    inclinationDeg: 40 + n,
    satellites: 7,
    revolutions: 15,
    days: 1,
  }));
  const sample = (duration) => numericalPropagation(createScenario({ constellations, duration }));
  // Each satellite makes about 1,520 revolutions in 100 days, so 3 of each constellation fit and 4 do not.
  expect(sample("100d").flown).toHaveLength(60);
  expect(() => sample("365d")).toThrow("over the limit of 100,000");
});
