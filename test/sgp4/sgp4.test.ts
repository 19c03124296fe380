import fc from "fast-check";
import { eciToEcf, gstime, propagate, twoline2satrec } from "satellite.js";
import { expect, test } from "vitest";
import { createScenario, positionAt } from "../../src/index.js";
import { loadScenario } from "../../src/node.js";
import { crosscheck, exportTle } from "../../src/sgp4.js";
import { anyRgtWalker, between, samples, scenarioOf } from "../helpers/designs.js";
import { distance } from "../helpers/geometry.js";

const linesOf = (scenario, options) => exportTle(scenario, options).toString().trimEnd().split("\n");

test("TLEs have the standard columns and checksums", () =>
  fc.assert(
    fc.property(anyRgtWalker, (design) => {
      const [name, ...lines] = linesOf(scenarioOf(design, { epoch: "2031-12-31T23:59:59.9999Z" })).slice(-3);
      expect(name).toMatch(/^RGT-W-\d+$/);
      expect(lines[0]).toMatch(
        /^1 900\d\dU 31900[A-Z ]{3} 32001\.00000000 {2}\.00000000 {2}00000\+0 {2}00000\+0 0 {2}999\d$/,
      );
      expect(lines[1]).toMatch(
        /^2 900\d\d( [ \d]{3}\.\d{4}){2} 0000000( [ \d]{3}\.\d{4}){2} [ \d]\d\.\d{8} {4}0\d$/,
      );
      for (const line of lines) {
        const sum = [...line.slice(0, 68).replaceAll("-", "1").replace(/\D/g, "")].reduce(
          (a, b) => a + Number(b),
          0,
        );
        expect(line.slice(68)).toBe(`${sum % 10}`);
      }
    }),
  ));

test("the cross-check agrees with satellite.js used in the plainest way", () =>
  fc.assert(
    fc.property(anyRgtWalker, (design) => {
      const epoch = "2029-05-06T07:08:09.25Z";
      const scenario = scenarioOf({ ...design, satellites: 2 }, { epoch, duration: "3d" });
      const satrec = twoline2satrec(...linesOf(scenario).slice(-2));
      const errors = Array.from({ length: 4321 }, (_, minute) => {
        const date = new Date(Date.parse(epoch) + minute * 60_000);
        const { x, y, z } = eciToEcf(propagate(satrec, date).position, gstime(date));
        return (
          distance(
            { x: x * 1000, y: y * 1000, z: z * 1000 },
            positionAt(scenario.satellites[1], minute * 60),
          ) / 1000
        );
      });
      const found = crosscheck(scenario).satellites[1];
      const rms = Math.sqrt(errors.reduce((sum, error) => sum + error ** 2, 0) / errors.length);
      expect(Math.abs(found.maxErrorKm / Math.max(...errors) - 1)).toBeLessThan(0.02);
      expect(Math.abs(found.rmsErrorKm / rms - 1)).toBeLessThan(0.03);
      expect(Math.hypot(found.radialKm, found.alongTrackKm, found.crossTrackKm)).toBeGreaterThan(
        found.maxErrorKm - 0.002,
      );
    }),
    { numRuns: 40 },
  ));

test.each([
  ["j2", "3d"],
  ["j4", "365d"],
])("low orbits stay within 18 km with %s over %s", (model, duration) =>
  fc.assert(
    fc.property(
      between(0, 180),
      between(300, 2000),
      between(0, 360),
      (inclinationDeg, altitudeKm, phaseDeg) => {
        const scenario = scenarioOf(
          { inclinationDeg, altitudeKm, phaseDeg, walker: "1/1/0", model },
          { duration },
        );
        expect(crosscheck(scenario).maxErrorKm).toBeLessThan(18);
      },
    ),
  ),
);

test("a kepler design fails, across the track, and is told what helps", () => {
  const { pass, limitKm, advice, satellites } = crosscheck(createScenario("43:24,44,3", { model: "kepler" }));
  expect(pass).toBe(false);
  expect(limitKm).toBeCloseTo(0.005 * 7037.028, 2);
  expect(advice).toEqual([expect.stringContaining('`model: "j4"`')]);
  expect(satellites[0].crossTrackKm).toBeGreaterThan(1000);
  expect(satellites[0].closureKm).toBeGreaterThan(500);
});

test("j2 drifts past the limit in a year", () => {
  const { pass, maxErrorKm, advice } = crosscheck(createScenario("43:1,44,3", { duration: "365d" }));
  expect([pass, Math.round(maxErrorKm / 20) * 20]).toEqual([false, 320]);
  expect(advice[0]).toContain('`model: "j4"`');
});

test("the SGP4 ground track closes after one cycle", () => {
  expect(crosscheck(createScenario("43:24,44,3", { model: "j4" })).maxClosureKm).toBeLessThan(0.2);
});

test.each(samples)("%s passes unless it uses the kepler model", async (file) => {
  const scenario = await loadScenario(file);
  expect(crosscheck(scenario).pass).toBe(
    scenario.constellations.every(({ orbit }) => orbit.model !== "kepler"),
  );
});
