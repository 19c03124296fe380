import fc from "fast-check";
import Papa from "papaparse";
import { ecfToLookAngles } from "satellite.js";
import { expect, test } from "vitest";
import {
  computeCoverage,
  createScenario,
  exportPasses,
  findPasses,
  positionAt,
  toGeodetic,
} from "../../src/index.js";
import { loadScenario } from "../../src/node.js";
import { anyConstellation, between, scenarioOf } from "../helpers/designs.js";
import { lookAt, scanPasses, seesAt } from "../helpers/look.js";
import { longestRun, stepsOf, sunElevationAt } from "../helpers/scan.js";

const DEGREE = Math.PI / 180;
const seoul = { name: "Seoul", latitudeDeg: 37.5665, longitudeDeg: 126.978 };
const anySite = fc.record({
  latitudeDeg: fc.noBias(between(-60, 60)),
  longitudeDeg: fc.noBias(between(-180, 180)),
});

/** The initial bearing from one place to another, as a navigator works it out. */
function bearing(from, to) {
  const [a, b, apart] = [from.latitudeDeg, to.latitudeDeg, to.longitudeDeg - from.longitudeDeg].map(
    (each) => each * DEGREE,
  );
  return Math.atan2(
    Math.sin(apart) * Math.cos(b),
    Math.cos(a) * Math.sin(b) - Math.sin(a) * Math.cos(b) * Math.cos(apart),
  );
}

test("a radar's passes are those that a scan finds in its band, on its side and in its direction", () => {
  let [kept, dropped] = [0, 0];
  const anyRadar = fc.record(
    { lookSide: fc.constantFrom("left", "right"), direction: fc.constantFrom("ascending", "descending") },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(anyConstellation, anyRadar, anySite, (design, limits, site) => {
      const span = 60_000;
      const sensor = { minIncidenceDeg: 20, maxIncidenceDeg: 65, ...limits };
      const scenario = scenarioOf(
        { ...design, slots: undefined, satellites: 2, sensor },
        { duration: span, targets: [site] },
      );
      const satellite = scenario.satellites[1];
      const found = findPasses(scenario).filter(({ satelliteId }) => satelliteId === satellite.id);
      const whole = scanPasses(seesAt(satellite, site, { minElevationDeg: 25 }), span, 20).filter(
        ({ start, end }) => start > 0 && end < span,
      );
      for (const { start, end } of whole) {
        const looks = stepsOf(end - start, (end - start) / 400).map((time) => ({
          time: start + time,
          ...lookAt(satellite, site, start + time),
        }));
        const peak = looks.reduce((best, each) => (each.elevationDeg > best.elevationDeg ? each : best));
        const [here, next] = [0, 1].map((step) => toGeodetic(positionAt(satellite, peak.time + step)));
        const aside = Math.sin(bearing(here, site) - bearing(here, next));
        const rise = next.latitudeDeg - here.latitudeDeg;
        // On a knife's edge the scan's own coarseness decides.
        if (Math.abs(peak.elevationDeg - 70) < 0.05 || Math.abs(aside) < 0.05 || Math.abs(rise) < 3e-4)
          continue;
        const seen = {
          lookSide: aside > 0 ? "right" : "left",
          direction: rise > 0 ? "ascending" : "descending",
        };
        const isKept =
          peak.elevationDeg < 70 && Object.entries(limits).every(([key, value]) => seen[key] === value);
        const same = found.filter(({ startS, endS }) => startS < end && endS > start);
        if (isKept) kept++;
        else dropped++;
        expect(same).toMatchObject(
          isKept
            ? [
                {
                  startS: expect.closeTo(start, 1),
                  endS: expect.closeTo(end, 1),
                  side: seen.lookSide,
                  direction: seen.direction,
                  incidenceDeg: expect.closeTo(90 - peak.elevationDeg, 1),
                },
              ]
            : [],
        );
      }
    }),
    { numRuns: 120 },
  );
  expect(Math.min(kept, dropped)).toBeGreaterThan(15);
});

test("the pass table gives side, incidence, azimuth and range, as satellite.js sees them", () => {
  const scenario = createScenario("43:2,44,3", { targets: [seoul] });
  const observer = {
    latitude: seoul.latitudeDeg * DEGREE,
    longitude: seoul.longitudeDeg * DEGREE,
    height: 0,
  };
  const { data } = Papa.parse(`${exportPasses(scenario)}`.trim(), { header: true, dynamicTyping: true });
  for (const [index, { satelliteId, peakS, side }] of findPasses(scenario).entries()) {
    const { x, y, z } = positionAt(
      scenario.satellites.find(({ id }) => id === satelliteId),
      peakS,
    );
    const { azimuth, elevation, rangeSat } = ecfToLookAngles(observer, {
      x: x / 1000,
      y: y / 1000,
      z: z / 1000,
    });
    expect(data[index]).toMatchObject({
      side,
      incidence_deg: expect.closeTo(90 - elevation / DEGREE, 2),
      azimuth_deg: expect.closeTo(azimuth / DEGREE, 1),
      range_km: expect.closeTo(rangeSat, 2),
    });
  }
  expect(data.length).toBeGreaterThan(20);
});

test.each([
  [
    { minIncidenceDeg: 50, maxIncidenceDeg: 40 },
    /sensor.minIncidenceDeg = 50: leaves no pass. Lower it below 40/,
  ],
  [
    { maxPeakElevationDeg: 30, maxIncidenceDeg: 45 },
    /sensor.maxPeakElevationDeg = 30: .*above 45, since maxIncidenceDeg/,
  ],
  [{ lookSide: "up" }, /sensor.lookSide.*"left" or "right"/],
])("the sensor %j is refused", (sensor, message) =>
  expect(() => createScenario("43:2,44,3", { sensor })).toThrow(message),
);

test.each([
  ["an RGT-W", { inclinationDeg: 43, satellites: 5, revolutions: 44, days: 3 }, seoul, 10],
  [
    "slots",
    {
      inclinationDeg: 80,
      slots: { count: 50, filled: [3, 10, 31] },
      revolutions: 14,
      days: 1,
      model: "zonal",
    },
    { latitudeDeg: 78, longitudeDeg: 15 },
    -3,
  ],
  [
    "a Walker",
    { inclinationDeg: 90, walker: "4/2/1", altitudeKm: 900 },
    { latitudeDeg: 90, longitudeDeg: 0 },
    0,
  ],
  [
    "a Molniya",
    { inclinationDeg: "critical", eccentricity: 0.72, satellites: 1, revolutions: 2, days: 1 },
    seoul,
    25,
  ],
])("the Sun cuts the passes of %s where a scan finds it does", (_, design, site, minSunElevationDeg) => {
  const [span, step] = [3 * 86_400, 30];
  const sensor = { minElevationDeg: 15, minSunElevationDeg };
  const scenario = scenarioOf(
    { ...design, sensor },
    { epoch: "2027-03-19T05:00Z", duration: span, targets: [site] },
  );
  const sunAt = sunElevationAt(scenario, site);
  const times = stepsOf(span, step);
  const lit = times.map((time) => sunAt(time) >= minSunElevationDeg);
  const covered = times.map(
    (time, at) => lit[at] && scenario.satellites.some((each) => seesAt(each, site, sensor)(time)),
  );
  const [found] = computeCoverage(scenario).targets;
  // At the pole the Sun climbs 0.002° in seven minutes.
  const slack = site.latitudeDeg === 90 ? 900 : 2 * step;
  expect(Math.abs(found.maxRevisitS - step * longestRun(covered))).toBeLessThan(slack);
  expect(
    Math.abs(found.maxDaylightRevisitS - step * longestRun(covered, { counts: (at) => lit[at] })),
  ).toBeLessThan(slack);
  expect(found.coveredFraction / (covered.filter(Boolean).length / times.length)).toBeCloseTo(1, 1);

  const passes = findPasses(scenario);
  expect(passes).toHaveLength(found.passes);
  for (const { startS, endS, peakS } of passes) {
    expect(Math.min(sunAt(startS), sunAt(endS))).toBeGreaterThan(minSunElevationDeg - 0.01);
    expect(peakS >= startS && peakS <= endS).toBe(true);
  }
});

test("a camera over Seoul is covered for a year, and its night passes do not count", () => {
  const camera = {
    inclinationDeg: "sun-synchronous",
    satellites: 1,
    revolutions: 15,
    days: 1,
    ltdn: "10:30",
    phaseDeg: 200,
  };
  const resultOf = (sensor, targets = [seoul]) =>
    computeCoverage(scenarioOf({ ...camera, sensor }, { targets }));
  const anyHour = resultOf({ minElevationDeg: 10 });
  const sunAt = sunElevationAt(scenarioOf(camera), seoul);
  const passes = findPasses(scenarioOf(camera, { targets: [seoul] }));
  expect(anyHour.nightFraction).toBeCloseTo(
    passes.filter(({ peakS }) => sunAt(peakS) < 0).length / passes.length,
    4,
  );
  expect(anyHour.targets[0]).not.toHaveProperty("maxDaylightRevisitS");

  const byDay = resultOf({ minElevationDeg: 10, minSunElevationDeg: 10 }, [
    seoul,
    { latitudeDeg: 78, longitudeDeg: 15 },
  ]);
  expect(byDay).toMatchObject({ basis: "span", durationS: 365 * 86_400, nightFraction: null });
  expect(byDay.targets[0].maxRevisitS).toBeGreaterThan(anyHour.targets[0].maxRevisitS + 10 * 3600);
  expect(byDay.targets[1].worstMonth).toMatchObject({
    month: expect.stringMatching(/2027-(01|10)/),
    passes: 0,
  });
  expect(byDay.overall.worstMonth).toEqual(byDay.targets[1].worstMonth);
});

test.each([
  ["sentinel-2.json", 5],
  ["landsat.yaml", 8],
])("%s sees low and middle latitudes every %i days", async (file, days) => {
  const targets = Array.from({ length: 60 }, (_, n) => ({
    latitudeDeg: -50 + (100 * n) / 59,
    longitudeDeg: (n * 137.5) % 360,
  }));
  const { overall, warnings } = computeCoverage(await loadScenario(`samples/${file}`, { targets }));
  expect([overall.seenFraction, warnings]).toEqual([1, []]);
  expect(overall.maxRevisitS / 86_400).toBeCloseTo(days, 2);
});
