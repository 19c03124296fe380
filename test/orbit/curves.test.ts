import { readFileSync } from "node:fs";
import fc from "fast-check";
import { json2satrec } from "satellite.js";
import { describe, expect, test } from "vitest";
import { createScenario, describeScenario, exportCzml, positionAt, velocityAt } from "../../src/index.js";
import { closestDistance, scanForClosest } from "../../src/orbit/closest-approach.js";
import { EarlierScans } from "../../src/orbit/earlier-scans.js";
import { fly, toPolar, turnAxes } from "../../src/orbit/free-flight.js";
import { secularRates } from "../../src/orbit/rates.js";
import { envelopeOf, stateAt } from "../../src/orbit/trajectory.js";
import {
  anyConstellation,
  anyEllipse,
  anyRgtWalker,
  anyZonal,
  between,
  scenarioOf,
} from "../helpers/designs.js";
import { distance, vector } from "../helpers/geometry.js";

const ORIGIN = { x: 0, y: 0, z: 0 };
const summaryOf = (design) => describeScenario(scenarioOf(design)).constellations[0];
const molniya = { inclinationDeg: "critical", eccentricity: 0.72, satellites: 3, revolutions: 2, days: 1 };

describe("ellipses", () => {
  const { cases } = JSON.parse(readFileSync("test/fixtures/reference/ellipses.json", "utf8"));
  test.each(cases)(
    "$constellation.name matches the reference",
    ({ constellation, positions, ...expected }) => {
      const summary = summaryOf(constellation);
      expect(summary.semiMajorAxisKm).toBeCloseTo(expected.semiMajorAxisKm, 5);
      expect(summary.repeatPeriodS).toBeCloseTo(expected.repeatPeriodS, 3);
      const satellite = scenarioOf(constellation).satellites[1];
      for (const { timeS, positionM } of positions)
        expect(distance(positionAt(satellite, timeS), vector(positionM))).toBeLessThan(0.01);
    },
  );

  test("j4's rates for an ellipse are SGP4's", () => {
    const { orbit } = scenarioOf({
      ...molniya,
      inclinationDeg: 64,
      eccentricity: 0.1,
      revolutions: 11,
      model: "j4",
    }).satellites[0];
    const omm = {
      EPOCH: "2027-01-01T00:00:00",
      ECCENTRICITY: 0.1,
      INCLINATION: 64,
      MEAN_MOTION: 11.17,
      BSTAR: 0,
    };
    const zeros = {
      RA_OF_ASC_NODE: 0,
      ARG_OF_PERICENTER: 0,
      MEAN_ANOMALY: 0,
      MEAN_MOTION_DOT: 0,
      MEAN_MOTION_DDOT: 0,
      NORAD_CAT_ID: 1,
    };
    const { no, mdot, argpdot, nodedot } = json2satrec({ ...omm, ...zeros });
    const radius = Math.cbrt(398_600.4418e9 / (no / 60) ** 2);
    const rates = (model) => secularRates(model, radius, Math.cos(orbit.inclination), 0.1);
    // SGP4 has other constants, and drops the eccentricity from the second-order terms.
    expect(Math.abs(rates("j4").nodeRate / (nodedot / 60) - 1)).toBeLessThan(5e-5);
    expect(Math.abs(rates("j2").nodeRate / (nodedot / 60) - 1)).toBeGreaterThan(2e-4);
    expect(Math.abs(rates("j4").phaseRate / ((mdot + argpdot) / 60) - 1)).toBeLessThan(2e-8);
  });

  test("a Molniya satellite's day takes under 20 kB, with its ring and track", () => {
    const bytes = (layers) =>
      `${exportCzml(scenarioOf(molniya, { duration: "1d", czml: { layers } }))}`.length / 3;
    expect(bytes(["points"])).toBeLessThan(6000);
    expect(bytes(["points", "labels", "orbits", "groundTrack"])).toBeLessThan(20_000);
  });

  test("a turning perigee is reported, and warned of", () => {
    const qzss = { inclinationDeg: 41, eccentricity: 0.075, satellites: 3, revolutions: 1, days: 1 };
    expect(summaryOf(qzss).perigeeRateDegPerDay).toBeCloseTo(0.0125, 3);
    expect(scenarioOf(qzss).warnings).toEqual([expect.stringContaining("0.013° a day")]);
    expect(scenarioOf(molniya).warnings).toEqual([]);
  });
});

describe("the zonal model", () => {
  test.each([
    ["Envisat", 98.55, 501, 35, 0.001165, 0.03],
    ["Jason", 66.04, 127, 10, 0.000086, 0.01],
  ])("gives %s's frozen eccentricity", (_, inclinationDeg, revolutions, days, flown, share) => {
    const { eccentricity } = summaryOf({ inclinationDeg, revolutions, days, satellites: 1, model: "zonal" });
    expect(Math.abs(eccentricity / flown - 1)).toBeLessThan(share);
  });

  test("any satellite's first state, flown freely, stays within 1 m for 30 days", () => {
    const others = fc.constantFrom(
      { inclinationDeg: "sun-synchronous", satellites: 2, revolutions: 175, days: 12, model: "zonal" },
      { inclinationDeg: "sun-synchronous", walker: "6/3/1", altitudeKm: 550, model: "zonal" },
      { inclinationDeg: 0, walker: "3/1/0", altitudeKm: 800, model: "zonal" },
    );
    fc.assert(
      fc.property(fc.oneof(anyZonal, others), (design) => {
        const satellite = scenarioOf(design).satellites.at(-1);
        let state = toPolar(stateAt(satellite, 0));
        for (let time = 3 * 86_400; time <= 30 * 86_400; time += 3 * 86_400) {
          state = fly(state, 3 * 86_400);
          expect(
            distance(turnAxes(state.position, 7.292115e-5 * time), positionAt(satellite, time)),
          ).toBeLessThan(1);
        }
      }),
      { numRuns: 20 },
    );
  });

  test.each([44.9, 45, 45.1, 135])("has an orbit at %s°, which flies", (inclinationDeg) => {
    for (const revolutions of [15, 2]) {
      const design = { inclinationDeg, satellites: 1, revolutions, days: 1, model: "zonal" };
      const [satellite] = scenarioOf(design).satellites;
      const { position } = fly(toPolar(stateAt(satellite, 0)), 86_400);
      expect(distance(turnAxes(position, 7.292115e-5 * 86_400), positionAt(satellite, 86_400))).toBeLessThan(
        0.01,
      );
    }
  });

  test("it keeps the Sun's pace, a free altitude, and the repeat of its track", () => {
    const sso = { inclinationDeg: "sun-synchronous", model: "zonal" };
    const free = summaryOf({ ...sso, walker: "2/1/0", altitudeKm: 700 });
    expect(free.nodeRateDegPerDay * 365.2421897).toBeCloseTo(360, 5);
    expect(free.altitudeKm).toBe(700);
    const [satellite] = scenarioOf({ ...sso, satellites: 1, revolutions: 143, days: 10 }).satellites;
    expect(
      distance(positionAt(satellite, 99), positionAt(satellite, 99 + satellite.orbit.repeat.period)),
    ).toBeLessThan(1e-3);
    expect(Math.abs(positionAt(satellite, 0).z)).toBeLessThan(1e-3);
  });
});

test.each([
  [{ ...molniya, eccentricity: 0.8 }, /perigee into the air.*works is (0\.75\d*)/, "eccentricity"],
  [
    { ...molniya, inclinationDeg: 30 },
    /turns this ellipse's perigee.*critical.*about ([\d.]+)°/,
    "inclinationDeg",
  ],
  [{ ...molniya, inclinationDeg: 150 }, /about (1\d\d[\d.]*)°/, "inclinationDeg"],
  [
    { inclinationDeg: "critical", satellites: 1, revolutions: 44, days: 3, model: "zonal" },
    /work are (6[23][\d.]+)° and (6[34][\d.]+)°/,
    "inclinationDeg",
  ],
  [
    { inclinationDeg: 116.5, satellites: 1, revolutions: 14, days: 1, model: "zonal" },
    /work are (11[\d.]+)° and (11[\d.]+)°/,
    "inclinationDeg",
  ],
  [
    { inclinationDeg: 0.0001, satellites: 1, revolutions: 14, days: 1, model: "zonal" },
    /work are (0) and (0\.001)/,
    "inclinationDeg",
  ],
])("%j is refused, and the nearest that it names works", (design, reason, key) => {
  let message = "";
  try {
    scenarioOf(design);
  } catch (error) {
    message = error.message;
  }
  expect(message).toMatch(reason);
  for (const nearest of reason.exec(message).slice(1))
    expect(scenarioOf({ ...design, [key]: Number(nearest) }).satellites.length).toBeGreaterThan(0);
});

test("zonal takes no eccentricity", () =>
  expect(() => scenarioOf({ ...molniya, model: "zonal" })).toThrow(/eccentricity = 0.72.*j4/));

test("velocity is the rate of position, and the envelope holds both", () =>
  fc.assert(
    fc.property(
      anyConstellation,
      fc.array(between(0, 200_000), { minLength: 30, maxLength: 30 }),
      (design, times) => {
        const satellite = scenarioOf(design).satellites.at(-1);
        const { radiusRange, derivativeBound, radialBound, maxLatitude } = envelopeOf(satellite.orbit);
        for (const time of times) {
          const [before, now, after] = [-0.5, 0, 0.5].map((step) => positionAt(satellite, time + step));
          const velocity = velocityAt(satellite, time);
          const radii = [before, now, after].map((place) => distance(place, ORIGIN));
          const change = { x: after.x - before.x, y: after.y - before.y, z: after.z - before.z };
          expect(distance(change, velocity)).toBeLessThan(2e-3);
          expect(radii[1]).toBeGreaterThan(radiusRange[0] - 1e-6);
          expect(radii[1]).toBeLessThan(radiusRange[1] + 1e-6);
          expect(Math.abs(now.z) / radii[1]).toBeLessThan(
            Math.sin(Math.min(maxLatitude, Math.PI / 2)) + 1e-12,
          );
          expect(distance(velocity, ORIGIN)).toBeLessThan(derivativeBound(1) + 1e-6);
          expect(distance(velocityAt(satellite, time + 0.5), velocityAt(satellite, time - 0.5))).toBeLessThan(
            derivativeBound(2) + 1e-6,
          );
          expect(Math.abs(radii[2] - radii[0])).toBeLessThan(radialBound(1) + 1e-6);
          expect(4 * Math.abs(radii[2] - 2 * radii[1] + radii[0])).toBeLessThan(radialBound(2) + 1e-6);
        }
      },
    ),
    { numRuns: 60 },
  ));

describe("closest approach", () => {
  test("the circle's closed form is what the plain scan finds", () =>
    fc.assert(
      fc.property(anyRgtWalker, between(0, 6), between(0, 6), (design, node, phase) => {
        const { orbit } = scenarioOf(design).satellites[0];
        expect(
          Math.abs(closestDistance(orbit, node, phase) - scanForClosest(orbit, node, phase)),
        ).toBeLessThan(0.05);
      }),
    ));

  test("an earlier scan never promises more room than a pair has", () => {
    const nudge = between(-0.02, 0.02);
    const orbits = fc.oneof(anyEllipse, anyZonal).map((design) => scenarioOf(design).satellites[0].orbit);
    let bounded = 0;
    fc.assert(
      fc.property(orbits, between(-7, 7), between(-7, 7), nudge, nudge, (orbit, node, phase, east, ahead) => {
        const scans = new EarlierScans(orbit);
        scans.add({ nodeOffset: node, phaseOffset: phase, distance: scanForClosest(orbit, node, phase) });
        const bound = scans.lowerBound(node + east, phase + ahead);
        if (bound > 0) bounded++;
        expect(bound).toBeLessThan(scanForClosest(orbit, node + east, phase + ahead) + 0.01);
      }),
      { numRuns: 200 },
    );
    expect(bounded).toBeGreaterThan(50);
  });

  test("among scattered slots on an ellipse it is the least of every pair's scan", () =>
    fc.assert(
      fc.property(fc.uniqueArray(fc.nat(999), { minLength: 25, maxLength: 25 }), (places) => {
        const slots = { count: 1_000_000, filled: places.map((place) => 997 * place) };
        const scenario = scenarioOf({ ...molniya, satellites: undefined, slots });
        const gaps = scenario.satellites.flatMap((a, index, all) =>
          all
            .slice(0, index)
            .map((b) => scanForClosest(a.orbit, b.nodeLongitude - a.nodeLongitude, b.phase - a.phase)),
        );
        const [{ minSeparationKm }] = describeScenario(scenario).constellations;
        expect(minSeparationKm * 1000).toBeCloseTo(Math.min(...gaps), 1);
      }),
      { numRuns: 10 },
    ));

  test("for ellipses and frozen orbits it agrees with brute force", () =>
    fc.assert(
      fc.property(fc.oneof(anyEllipse, anyZonal), (design) => {
        const scenario = scenarioOf({ ...design, satellites: 4 });
        const [{ minSeparationKm, nodalPeriodS }] = describeScenario(scenario).constellations;
        const [first, ...others] = scenario.satellites;
        const least = others.map((other) => {
          const gapAt = (time) => distance(positionAt(first, time), positionAt(other, time));
          let [best, width] = [0, nodalPeriodS];
          for (const points of [1500, 40, 40, 40, 40]) {
            const times = Array.from({ length: points + 1 }, (_, n) => best + width * (n / points - 0.5));
            const gaps = times.map(gapAt);
            [best, width] = [times[gaps.indexOf(Math.min(...gaps))], (2 * width) / points];
          }
          return gapAt(best);
        });
        expect(minSeparationKm * 1000).toBeLessThan(Math.min(...least) + 0.01);
        // Brute force can settle in the second of two nearly equal dips.
        expect(minSeparationKm * 1000).toBeGreaterThan(0.999 * Math.min(...least) - 1);
      }),
      { numRuns: 25 },
    ));
});

test("the notation takes critical", () =>
  expect(describeScenario(createScenario("critical:7,14,1")).constellations[0].inclinationDeg).toBeCloseTo(
    63.434949,
    6,
  ));
