import fc from "fast-check";
import { expect, test } from "vitest";
import { computeCoverage } from "../../src/index.js";
import { anyConstellation, between, scenarioOf } from "../helpers/designs.js";
import { seesAt } from "../helpers/look.js";
import { stepsOf, sunElevationAt } from "../helpers/scan.js";

/** The wait from each step to the next covered one, and the 95th percentile of those `from` one `to` another. */
function scannedP95(covered, step, from = 0, to = covered.length) {
  const waits = covered.map(() => 0);
  for (let index = covered.length - 1; index >= 0; index--)
    if (!covered[index]) waits[index] = (waits[index + 1] ?? 0) + step;
  return waits.slice(from, to).sort((a, b) => a - b)[Math.floor(0.95 * (to - from))];
}

function coveredAt(scenario) {
  const [{ satellites, sensor }] = scenario.constellations;
  const eyes = satellites.map((satellite) => seesAt(satellite, scenario.targets[0], sensor));
  return (time) => eyes.some((sees) => sees(time));
}

test("the 95% response is that of a scan, over a cycle or a span", () => {
  let compared = 0;
  const few = anyConstellation.filter(({ days, satellites = 1 }) => days <= 2 && satellites <= 8);
  fc.assert(
    fc.property(few, between(-50, 50), fc.boolean(), (constellation, latitudeDeg, isSpan) => {
      const targets = [{ latitudeDeg, longitudeDeg: 20 }];
      const scenario = scenarioOf(constellation, { targets, ...(isSpan && { duration: "31h" }) });
      const {
        durationS,
        targets: [site],
      } = computeCoverage(scenario);
      const step = durationS / 8000;
      const covered = stepsOf(durationS, step).map(coveredAt(scenario));
      if (!covered.includes(true)) return site.responseP95S === null;
      const scanned = scannedP95(isSpan ? covered : [...covered, ...covered], step, 0, covered.length);
      expect(Math.abs(site.responseP95S - scanned)).toBeLessThan(2 * step);
      compared += Number(scanned > 0);
    }),
    { numRuns: 25 },
  );
  expect(compared).toBeGreaterThan(10);
});

test("by daylight, the site and its worst month each have the 95% response of a scan", () => {
  const scenario = scenarioOf(
    { inclinationDeg: 55, satellites: 1, revolutions: 13, days: 1, sensor: { minSunElevationDeg: 5 } },
    { epoch: "2027-01-24", duration: "12d", targets: [{ latitudeDeg: 48, longitudeDeg: 11 }] },
  );
  const [site] = computeCoverage(scenario).targets;
  const [sees, sunAt] = [coveredAt(scenario), sunElevationAt(scenario, scenario.targets[0])];
  const covered = stepsOf(12 * 86_400, 30).map((time) => sees(time) && sunAt(time) >= 5);
  expect(Math.abs(site.responseP95S - scannedP95(covered, 30))).toBeLessThan(60);
  expect(site.worstMonth.month).toBe("2027-01");
  expect(Math.abs(site.worstMonth.responseP95S - scannedP95(covered, 30, 0, 8 * 2880))).toBeLessThan(60);
});
