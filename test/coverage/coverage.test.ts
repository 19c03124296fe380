import { Body, Equator, Horizon, Observer } from "astronomy-engine";
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import {
  computeCoverage,
  createScenario,
  exportPasses,
  findPasses,
  positionAt,
  toGeodetic,
} from "../../src/index.js";
import { rgtw } from "../helpers/command.js";
import { anyConstellation, between, reference, scenarioOf, withoutTrack } from "../helpers/designs.js";
import { lookAt, scanPasses, seesAt } from "../helpers/look.js";

const base = { inclinationDeg: 43, satellites: 24, revolutions: 44, days: 3 };
const seoul = { name: "Seoul", latitudeDeg: 37.5665, longitudeDeg: 127.978 };
const anySite = fc.record({
  latitudeDeg: fc.oneof({ weight: 5, arbitrary: fc.noBias(between(-70, 70)) }, fc.constantFrom(-90, 90, 0)),
  longitudeDeg: fc.oneof({ weight: 5, arbitrary: fc.noBias(between(-180, 180)) }, fc.constantFrom(-180, 180)),
  heightM: fc.constantFrom(0, 4000),
});
const anySensor = fc.constantFrom(
  { minElevationDeg: 0 },
  { minElevationDeg: 10 },
  { minElevationDeg: 55 },
  { minElevationDeg: 20, maxPeakElevationDeg: 50 },
  { halfAngleDeg: 7 },
  { halfAngleDeg: 50, minElevationDeg: 15 },
  { swathKm: 2500 },
);

function expectClose(found, expected, seconds) {
  expect(found.passes).toBe(expected.passes);
  expect(Math.abs(found.coveredFraction - expected.coveredFraction)).toBeLessThan(2e-6);
  for (const key of [
    "meanRevisitS",
    "maxRevisitS",
    "meanResponseS",
    "meanSystemResponseS",
    "meanDeliveryS",
    "firstSeenS",
  ]) {
    if (expected[key] === null) expect(found[key], key).toBeNull();
    else if (key in expected) expect(Math.abs(found[key] - expected[key]), key).toBeLessThan(seconds);
  }
}

test.each(reference("coverage"))(
  "matches the reference: $constellation",
  ({ constellation, target, ...expected }) => {
    const scenario = scenarioOf(constellation, { targets: [target] });
    const result = computeCoverage(scenario);
    expect(result.basis).toBe("cycle");
    expectClose(result.targets[0], expected, 0.02);
    expect(result.constellations[0].targets[0].peakElevationsDeg).toEqual(expected.peakElevationsDeg);
    const passes = findPasses(scenario);
    expect(passes).toHaveLength(expected.passes);
    for (const [index, { satellite, startS, endS, peakElevationDeg }] of expected.firstPasses.entries()) {
      expect(passes[index]).toMatchObject({
        satelliteId: `satellite/1/${satellite}`,
        startS: expect.closeTo(startS, 2),
        endS: expect.closeTo(endS, 2),
        peakElevationDeg: expect.closeTo(peakElevationDeg, 2),
      });
    }
  },
);

test("passes agree with a brute-force scan, to 10 ms", () => {
  let compared = 0;
  fc.assert(
    fc.property(
      anyConstellation,
      anySensor,
      anySite,
      (design, { maxPeakElevationDeg: _, ...sensor }, site) => {
        const scenario = scenarioOf(
          { ...design, sensor, slots: undefined, satellites: 2 },
          { duration: 40_000, targets: [site] },
        );
        const satellite = scenario.satellites[1];
        const sees = seesAt(satellite, site, scenario.constellations[0].sensor);
        const scanned = scanPasses(sees, 40_000, 4);
        const found = findPasses(scenario).filter(({ satelliteId }) => satelliteId === satellite.id);
        // The scan can miss a pass shorter than its step, so such a one is checked directly.
        const brief = found.filter(
          ({ startS, endS }) => !scanned.some(({ start, end }) => start < endS && end > startS),
        );
        for (const { startS, endS } of brief)
          expect(endS - startS < 4 && sees((startS + endS) / 2)).toBe(true);
        expect(found.length - brief.length).toBe(scanned.length);
        for (const [index, pass] of found.filter((each) => !brief.includes(each)).entries()) {
          const { start, end } = scanned[index];
          expect(Math.max(Math.abs(pass.startS - start), Math.abs(pass.endS - end))).toBeLessThan(0.01);
          const heights = Array.from(
            { length: 200 },
            (_, n) => lookAt(satellite, site, start + ((end - start) * n) / 199).elevationDeg,
          );
          expect(pass.peakElevationDeg).toBeGreaterThan(Math.max(...heights) - 1e-3);
          expect(
            Math.abs(lookAt(satellite, site, pass.peakS).elevationDeg - pass.peakElevationDeg),
          ).toBeLessThan(2e-3);
          const latitudeAt = (time) => toGeodetic(positionAt(satellite, time)).latitudeDeg;
          const [before, after] = [-0.5, 0.5].map(
            (step) => (latitudeAt(pass.peakS + step) - latitudeAt(pass.peakS)) / step,
          );
          // At the top of the track it is neither.
          if (before * after > 1e-10) expect(pass.direction).toBe(after > 0 ? "ascending" : "descending");
          compared++;
        }
      },
    ),
    { numRuns: 200 },
  );
  expect(compared).toBeGreaterThan(100);
});

test("a pass that grazes the limit for a fraction of a second is found", () => {
  const at = (minElevationDeg) =>
    scenarioOf({ ...base, satellites: 1, sensor: { minElevationDeg } }, { targets: [seoul] });
  for (const { peakS } of findPasses(at(10))) {
    const { elevationDeg } = lookAt(at(10).satellites[0], seoul, peakS);
    const grazes = (offset) =>
      findPasses(at(elevationDeg + offset)).filter((pass) => Math.abs(pass.peakS - peakS) < 1);
    expect(grazes(-1e-5).map(({ startS, endS }) => endS - startS < 0.5)).toEqual([true]);
    expect(grazes(1e-5)).toEqual([]);
  }
});

test("the symmetry gives what following every satellite gives", () =>
  fc.assert(
    fc.property(
      anyConstellation,
      anySensor,
      anySite,
      fc.array(anySite, { maxLength: 2 }),
      fc.option(between(100, 700_000), { freq: 2 }),
      (design, sensor, site, stations, duration) => {
        const scenario = scenarioOf(
          { ...design, sensor },
          { targets: [site], stations, ...(duration && { duration }) },
        );
        expectClose(
          computeCoverage(scenario).targets[0],
          computeCoverage(withoutTrack(scenario)).targets[0],
          0.01,
        );
      },
    ),
    { numRuns: 400 },
  ));

test("statistics of a mixed scenario agree with sampling every second", () => {
  const span = 30_000;
  const station = { latitudeDeg: 30, longitudeDeg: 135, minElevationDeg: 10 };
  const scenario = createScenario({
    duration: span,
    constellations: [
      { ...base, satellites: 5 },
      { inclinationDeg: 60, walker: "4/2/1", altitudeKm: 1500, sensor: { minElevationDeg: 5 } },
    ],
    targets: [seoul],
    stations: [station],
  });
  const seconds = Array.from({ length: span }, (_, time) => time + 0.5);
  const fleet = scenario.satellites.map((satellite) => {
    const contact = seconds.map(seesAt(satellite, station, station));
    const downAt = [];
    for (let time = span - 1; time >= 0; time--)
      downAt[time] = contact[time] ? time : (downAt[time + 1] ?? span);
    return {
      sees: seconds.map(
        seesAt(satellite, seoul, scenario.constellations[satellite.constellation - 1].sensor),
      ),
      downAt,
    };
  });
  let [next, down, wait, systemWait, covered, longest] = [span, span, 0, 0, 0, 0];
  for (let time = span - 1; time >= 0; time--) {
    const inView = fleet.filter(({ sees }) => sees[time]);
    if (inView.length > 0)
      [next, down, covered] = [time, Math.min(...inView.map(({ downAt }) => downAt[time])), covered + 1];
    [wait, systemWait, longest] = [
      wait + next - time,
      systemWait + down - time,
      Math.max(longest, next - time),
    ];
  }
  const {
    basis,
    targets: [found],
    constellations,
  } = computeCoverage(scenario);
  expect(basis).toBe("span");
  expect(found.passes).toBe(constellations[0].targets[0].passes + constellations[1].targets[0].passes);
  expect(Math.abs(found.maxRevisitS - longest)).toBeLessThan(1);
  expect(Math.abs(found.meanResponseS - wait / span)).toBeLessThan(1);
  expect(Math.abs(found.meanSystemResponseS - systemWait / span)).toBeLessThan(2);
  expect(found.meanSystemResponseS).toBeGreaterThan(found.meanResponseS + 10);
  expect(found.coveredFraction).toBeCloseTo(covered / span, 3);
});

test("the steady state is the limit of a long span", () => {
  const rest = { targets: [seoul], stations: [{ latitudeDeg: 0, longitudeDeg: 10 }] };
  const [cycle, long] = [{}, { duration: "200 cycles" }].map(
    (span) => computeCoverage(scenarioOf({ ...base, satellites: 5 }, { ...rest, ...span })).targets[0],
  );
  expect(Math.abs(long.meanSystemResponseS / cycle.meanSystemResponseS - 1)).toBeLessThan(0.002);
  expect(Math.abs(long.meanRevisitS / cycle.meanRevisitS - 1)).toBeLessThan(0.002);
});

describe("edge cases", () => {
  test.each([{}, { duration: "1h" }])("always and never visible, %j", (span) => {
    const targets = [0, 180].map((longitudeDeg) => ({ latitudeDeg: 0, longitudeDeg }));
    const scenario = scenarioOf(
      { inclinationDeg: 0, satellites: 1, revolutions: 1, days: 1 },
      { targets, ...span },
    );
    expect(computeCoverage(scenario).targets).toMatchObject([
      { passes: 1, meanRevisitS: 0, maxRevisitS: 0, meanResponseS: 0, coveredFraction: 1 },
      { passes: 0, meanRevisitS: null, maxRevisitS: null, meanResponseS: null, coveredFraction: 0 },
    ]);
    expect(findPasses(scenario)).toMatchObject([
      { startS: 0, endS: expect.closeTo(scenario.duration, 2), peakElevationDeg: 90 },
    ]);
  });

  test("a pole sees every orbit, and 180° is one meridian", () => {
    const targets = [
      { latitudeDeg: 90, longitudeDeg: 0 },
      ...[180, -180].map((longitudeDeg) => ({ latitudeDeg: 5, longitudeDeg })),
    ];
    const [pole, east, west] = computeCoverage(createScenario("sso:2,233,16", { targets })).targets;
    expect(pole.passes).toBe(2 * 233);
    expectClose(east, west, 0.002);
  });

  test("Sun-synchronous constellations share a cycle", () => {
    const sso = (revolutions, days) => ({
      inclinationDeg: "sun-synchronous",
      satellites: 1,
      revolutions,
      days,
    });
    const { basis, durationS } = computeCoverage(
      createScenario({ constellations: [sso(29, 2), sso(44, 3)], targets: [seoul] }),
    );
    expect([basis, Math.round(durationS / 864)]).toEqual(["cycle", 600]);
  });

  // The node's drift depends on the inclination, so the two nodal days differ, however slightly.
  test.each([
    [43, "cycle"],
    [43.0001, "span"],
    [43.1, "span"],
  ])("one ratio at 43° and at %d° is studied over a %s", (inclinationDeg, basis) => {
    const constellations = [base, { ...base, inclinationDeg, nodeLongitudeDeg: 3 }];
    expect(computeCoverage(createScenario({ constellations, targets: [seoul] })).basis).toBe(basis);
  });
});

test("an RGT-W is consistent where a Walker at a free altitude is not", () => {
  const constellations = [base, { inclinationDeg: 43, walker: "24/8/2", altitudeKm: 620 }];
  const [rgt, walker] = computeCoverage(createScenario({ constellations, targets: [seoul] })).constellations;
  expect(rgt).toMatchObject({
    groundTracks: 1,
    targets: [{ distinctPeakElevations: 16, recurringFraction: 1 }],
  });
  expect(walker).toMatchObject({ groundTracks: 24, targets: [{ recurringFraction: 0 }] });
  expect(walker.targets[0].distinctPeakElevations).toBeGreaterThan(200);
});

test("a grid is weighted by area", () => {
  // One satellite always covers the same share of the globe: a cap of this half-angle, on a sphere.
  const scenario = scenarioOf({ ...base, satellites: 1, sensor: { swathKm: 3000 } });
  const { overall, targets } = computeCoverage(scenario, { grid: { stepDeg: 4 } });
  expect(targets).toHaveLength(90 * 45);
  expect(Math.abs(overall.coveredFraction / ((1 - Math.cos(1500 / 6378.137)) / 2) - 1)).toBeLessThan(0.01);
  expect(overall.seenFraction).toBeCloseTo(Math.sin(((43 + 13.5) * Math.PI) / 180), 1);
  const pacific = computeCoverage(scenario, { grid: { stepDeg: 10, region: [170, 0, -170, 10] } });
  expect(pacific.targets.map(({ name }) => name)).toEqual(["5°N 175°E", "5°N 175°W"]);
});

test("the Sun's elevation agrees with astronomy-engine's own horizon", () => {
  for (const { peakS, sunElevationDeg } of findPasses(
    scenarioOf({ ...base, satellites: 3 }, { epoch: "2027-06-20T05:00Z", targets: [seoul] }),
  )) {
    const [date, observer] = [
      new Date(Date.UTC(2027, 5, 20, 5) + peakS * 1000),
      new Observer(seoul.latitudeDeg, seoul.longitudeDeg, 0),
    ];
    const { ra, dec } = Equator(Body.Sun, date, observer, true, true);
    expect(Math.abs(sunElevationDeg - Horizon(date, observer, ra, dec).altitude)).toBeLessThan(0.01);
  }
});

test("the pass table keeps names as text", () => {
  const { data } = Papa.parse(
    exportPasses(scenarioOf(base, { targets: [{ ...seoul, name: '=a,"b' }] }))
      .toString()
      .trim(),
    { header: true },
  );
  expect(data).toHaveLength(384);
  expect(data[0]).toMatchObject({ site: `'=a,"b`, satellite: "RGT-W-02", start: "2027-01-01T00:02:39.263Z" });
});

test("the command gives the agreed keys, and a sweep when there are no targets", () => {
  // The reference figures are for the paper's point, a degree east of the city.
  const input = "name,lat,lon\nSeoul,37.5665,127.978";
  expect(
    rgtw(["coverage", "43:24,44,3", "--incidence", "40:60", "--targets", "-", "--json"], { input }).json(),
  ).toMatchObject({
    basis: "cycle",
    targets: [
      {
        name: "Seoul",
        passes: 168,
        meanRevisitS: expect.closeTo(1342.1, 1),
        maxRevisitS: expect.closeTo(4284.46, 1),
      },
    ],
  });
  expect(rgtw(["coverage", "43:24,44,3"]).stdout).toMatch(/90°N +0 .* never seen/);
  expect(rgtw(["coverage", "43:24,44,3", "--latitudes", "-10:10:5", "--json"]).json().targets).toHaveLength(
    5,
  );
  expect(rgtw(["coverage", "43:24,44,3", "--grid", "0.1"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--grid = 0.1"),
  });
});
