import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fromGeodetic } from "../../src/earth/geodesy.js";
import {
  createScenario,
  describeScenario,
  formatInstant,
  positionAt,
  toGeodetic,
  velocityAt,
} from "../../src/index.js";
import { anyRgtWalker, between, reference, scenarioOf } from "../helpers/designs.js";
import { distance, vector } from "../helpers/geometry.js";

const summary = (scenario) => describeScenario(scenario).constellations[0];

test.each([
  ["43:24,44,3", 597.7, 0.05],
  ["43:36,269,18", 508.084, 0.0005],
  ["45:48,61,24", 16_260, 0.5],
  ["45:48,16,3", 7425.7, 0.05],
  ["97.1:120,131,48", 15_211, 0.5],
])("%s has the paper's altitude of %d km", (notation, altitude, halfLastDigit) => {
  expect(Math.abs(summary(createScenario(notation)).altitudeKm - altitude)).toBeLessThan(halfLastDigit);
});

test.each(reference("orbits"))("matches the reference to 1 cm: $constellation", (expected) => {
  const scenario = scenarioOf(expected.constellation, { epoch: "2027-03-14T06:30:00Z" });
  const found = summary(scenario);
  expect(Math.abs(found.semiMajorAxisKm - expected.semiMajorAxisKm)).toBeLessThan(1e-5);
  expect(found.inclinationDeg).toBeCloseTo(expected.inclinationDeg, 5);
  expect(found.repeatPeriodS).toBeCloseTo(expected.repeatPeriodS, 3);
  expect(found.planes).toBe(expected.planes);
  expect(found.minSeparationKm ?? 0).toBeCloseTo(expected.minSeparationKm ?? 0, 1);
  for (const { satellite, timeS, fixedM } of expected.states) {
    expect(distance(positionAt(scenario.satellites[satellite - 1], timeS), vector(fixedM))).toBeLessThan(
      0.01,
    );
  }
});

test.each(reference("missions"))("gives $name's orbit to 100 m", (mission) => {
  const { revolutions, days } = mission;
  const inclinationDeg = mission.sunSynchronous ? "sun-synchronous" : mission.inclinationDeg;
  const found = summary(scenarioOf({ inclinationDeg, satellites: 1, revolutions, days }));
  expect(Math.abs(found.semiMajorAxisKm - mission.semiMajorAxisKm)).toBeLessThan(0.1);
  expect(Math.abs(found.inclinationDeg - mission.inclinationDeg)).toBeLessThan(0.05);
});

describe("for any design", () => {
  const forAny = (check) =>
    fc.assert(
      fc.property(anyRgtWalker, between(0, 100_000), (design, time) => check(scenarioOf(design), time)),
    );

  test("the ground track closes after one cycle, and no sooner", () =>
    forAny(({ satellites, duration }, time) => {
      const at = (later) => positionAt(satellites.at(-1), time + later);
      expect(distance(at(0), at(duration))).toBeLessThan(1e-3);
      const { inclination, repeat } = satellites[0].orbit;
      if (repeat.days > 1 && Math.sin(inclination) > 0.1) {
        expect(distance(at(0), at(duration / repeat.days))).toBeGreaterThan(1);
      }
    }));

  test("each satellite is where the first one was", () =>
    forAny(({ satellites, duration }, time) => {
      for (const [index, satellite] of satellites.entries()) {
        const earlier = positionAt(satellites[0], time - (index * duration) / satellites.length);
        expect(distance(positionAt(satellite, time), earlier)).toBeLessThan(1e-3);
      }
    }));

  test("velocity is the rate of change of position", () =>
    forAny(({ satellites: [satellite] }, time) => {
      const [a, b] = [positionAt(satellite, time - 0.05), positionAt(satellite, time + 0.05)];
      const slope = vector([..."xyz"].map((axis) => (b[axis] - a[axis]) / 0.1));
      expect(distance(velocityAt(satellite, time), slope)).toBeLessThan(1e-4);
    }));

  test("the printed equations give the positions", () =>
    forAny((scenario, time) => {
      const k = scenario.satellites.length;
      const evaluate = (text) => {
        const code = text
          .replace(/ (cos|sin)\[/g, "*Math.$1(")
          .replaceAll("]", ")")
          .replace(/ (t|\(k)/g, "*$1");
        return 1000 * new Function("t", "k", `return ${code}`)(time, k);
      };
      const printed = vector(Object.values(summary(scenario).equations).map(evaluate));
      expect(distance(printed, positionAt(scenario.satellites[k - 1], time))).toBeLessThan(15);
    }));

  test("the Walker equivalent fills the same slots", () =>
    forAny((scenario, time) => {
      const { satellites, ...rest } = scenario.design.constellations[0];
      const walker = scenarioOf({ ...rest, walker: summary(scenario).walker });
      expect(walker.satellites).toHaveLength(satellites);
      for (const satellite of walker.satellites) {
        const gaps = scenario.satellites.map((other) =>
          distance(positionAt(other, time), positionAt(satellite, time)),
        );
        expect(Math.min(...gaps)).toBeLessThan(1e-3);
      }
    }));

  test("the closest approach agrees with a scan of every pair", () =>
    fc.assert(
      fc.property(anyRgtWalker, (design) => {
        const scenario = scenarioOf({ ...design, satellites: 2 + (design.satellites % 7) });
        const { nodalPeriodS, minSeparationKm, semiMajorAxisKm } = summary(scenario);
        let least = Infinity;
        for (let step = 0; step < 2000; step++) {
          const places = scenario.satellites.map((each) => positionAt(each, (step / 4000) * nodalPeriodS));
          for (const [i, a] of places.entries())
            for (const b of places.slice(0, i)) least = Math.min(least, distance(a, b));
        }
        // Half a step of the scan, at twice the orbital speed.
        expect(least / 1000 - minSeparationKm).toBeLessThan((2 * Math.PI * semiMajorAxisKm) / 4000);
        expect(least / 1000 - minSeparationKm).toBeGreaterThan(-1e-5);
      }),
      { numRuns: 30 },
    ));
});

test("eq. (37) is 43:12,44,3 at the Kepler radius", () => {
  const { x, z } = summary(createScenario("43:12,44,3", { model: "kepler" })).equations;
  expect(x).toMatch(
    /^6091\.79\d* cos\[0\.000996\d* t - 21\.46\d* \(k-1\)\] \+ 945\.23\d* cos\[0\.0011\d* t - 24\.60/,
  );
  expect(z).toMatch(/^4799\.2\d* sin\[0\.001\d* t - 23\.03/);
});

test.each([
  ["43:24,44,3", "24/8/4", "grouped"],
  ["43:36,269,18", "36/2/1", "sequential"],
  ["45:48,16,3", "48/16/0", "simultaneous"],
])("%s is Walker %s, %s", (notation, walker, pattern) => {
  expect(summary(createScenario(notation))).toMatchObject({ walker, pattern });
});

test("geodetic coordinates go there and back", () =>
  fc.assert(
    fc.property(
      between(-90, 90),
      between(-179, 179),
      between(0, 40_000),
      (latitudeDeg, longitudeDeg, heightKm) => {
        const place = fromGeodetic({ latitudeDeg, longitudeDeg, heightM: heightKm * 1000 });
        expect(distance(fromGeodetic(toGeodetic(place)), place)).toBeLessThan(1e-4);
      },
    ),
  ));

test.each([
  "2016-12-31T23:59:60.25Z",
  "2017-01-01T00:00:00Z",
  "2027-03-14T06:30:00.123456789Z",
  "1969-07-20T20:17:40.5Z",
])("the epoch %s is kept exactly", (epoch) =>
  expect(formatInstant(createScenario("43:1,44,3", { epoch }).epoch)).toBe(epoch),
);
