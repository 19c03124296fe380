import fc from "fast-check";
import { expect, test } from "vitest";
import { meanAirDensity } from "../../src/earth/air.js";
import { DAY, EARTH_RADIUS, EARTH_SPIN, MU, TROPICAL_YEAR } from "../../src/earth/constants.js";
import { add, cross, dot, magnitude, scale, subtract, unit } from "../../src/earth/vector.js";
import { computeBudget } from "../../src/index.js";
import { fly } from "../../src/orbit/free-flight.js";
import { initialState } from "../../src/orbit/initial-state.js";
import { rgtw } from "../helpers/command.js";
import { between, scenarioOf } from "../helpers/designs.js";
import { LOW, withFleets } from "../helpers/fleets.js";

const DEGREE = Math.PI / 180;
const wholeBudget = (design, options) => {
  const { constellations, warnings } = computeBudget(scenarioOf(design, { duration: "1m" }), options);
  return { ...constellations[0], warnings: warnings.filter((each) => !each.includes("seasons")) };
};
const startOf = (design) =>
  initialState(scenarioOf({ model: "j4", ...design, planes: undefined, walker: "1/1/0" }).satellites[0]);
const burn = ({ position, velocity }, deltaV) => ({
  position,
  velocity: add(velocity, scale(unit(velocity), deltaV)),
});
const normalOf = ({ position, velocity }) => unit(cross(position, velocity));
const nodeDeg = (state) => Math.atan2(normalOf(state).x, -normalOf(state).y) / DEGREE;
const within = (value, expected, share) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);
/** Degrees by which `b` is ahead of `a`. */
const aheadDeg = (a, b) =>
  Math.atan2(dot(cross(a.position, b.position), normalOf(a)), dot(a.position, b.position)) / DEGREE;

test("the figures of the method's own examples", () => {
  const ring = wholeBudget({ inclinationDeg: 53, altitudeKm: 500, walker: "1000/1/0" });
  expect(ring.phasingDeltaVMS).toBeCloseTo(5.56 * 0.999, 2);
  const planes = [0, 30, 60, 90, 120, 150].map((nodeDeg) => ({ nodeDeg, satellites: 1 }));
  const drift = wholeBudget({ inclinationDeg: 72, altitudeKm: 800, planes }, { parkingAltitudeKm: 516 });
  expect(drift).toMatchObject({ phasingDeltaVMS: 0, warnings: [] });
  within(drift.driftDays, 480, 0.02);
  within(drift.driftDeltaVMS, 152, 0.01);
});

test("the release point is the best of any, for the worst plane", () =>
  fc.assert(
    fc.property(
      fc.array(fc.array(fc.nat(359), { minLength: 1, maxLength: 6 }), { minLength: 1, maxLength: 3 }),
      between(5, 90),
      (lists, days) => {
        const planes = lists.map((phasesDeg, index) => ({ nodeDeg: 50 * index, phasesDeg }));
        const furthestDeg = (phases, from) =>
          Math.max(...phases.map((phase) => 180 - Math.abs(180 - Math.abs(phase - from))));
        const best = (phases) =>
          Math.min(...Array.from({ length: 720 }, (_, half) => furthestDeg(phases, half / 2)));
        const expected = (2 * 7_078_137 * Math.max(...lists.map(best)) * DEGREE) / (3 * days * DAY);
        const { phasingDeltaVMS } = wholeBudget(
          { inclinationDeg: 60, altitudeKm: 700, planes },
          { phasingDays: days },
        );
        expect(Math.abs(phasingDeltaVMS - expected)).toBeLessThanOrEqual(1e-3 * expected);
      },
    ),
    { numRuns: 20 },
  ));

test.each([
  [{ inclinationDeg: 53, altitudeKm: 550 }, 30],
  [{ inclinationDeg: 98, altitudeKm: 700 }, 10],
])(
  "flown, half the phasing Δv takes a satellite of %j to its place, and the other half stops it there",
  (orbit, phasingDays) => {
    const { phasingDeltaVMS } = wholeBudget({ ...orbit, walker: "4/1/0" }, { phasingDays });
    const start = startOf(orbit);
    const released = fly(start, phasingDays * DAY);
    const arrived = burn(fly(burn(start, -phasingDeltaVMS / 2), phasingDays * DAY), phasingDeltaVMS / 2);
    within(aheadDeg(released, arrived), 135, 0.01);
    within(aheadDeg(fly(released, 5 * DAY), fly(arrived, 5 * DAY)), aheadDeg(released, arrived), 0.01);
  },
);

test("flown, the phasing burn at an ellipse's perigee gains the share of a period that it should", () => {
  const orbit = { inclinationDeg: "critical", revolutions: 2, days: 1, eccentricity: 0.72, phaseDeg: 270 };
  const { phasingDeltaVMS } = wholeBudget({ ...orbit, walker: "2/1/0" });
  const start = startOf(orbit);
  const gained = fly(burn(start, -phasingDeltaVMS / 2), 30 * DAY);
  const released = fly(start, 30 * DAY);
  const leads = Array.from({ length: 720 }, (_, minutes) => 60 * minutes);
  const gaps = leads.map((lead) => magnitude(subtract(fly(released, lead).position, gained.position)));
  within(leads[gaps.indexOf(Math.min(...gaps))], 43_078 / 4, 0.02);
});

test("flown, the nodes part by the planes' span in the wait, and the transfer reaches the orbit", () => {
  const planes = [350, 0, 20].map((nodeDeg) => ({ nodeDeg, satellites: 1 }));
  const orbit = { inclinationDeg: 45, altitudeKm: 900 };
  const { driftDays, driftDeltaVMS } = wholeBudget({ ...orbit, planes }, { parkingAltitudeKm: 500 });
  const [high, low] = [startOf(orbit), startOf({ ...orbit, altitudeKm: 500 })];
  const parted = nodeDeg(fly(high, driftDays * DAY)) - nodeDeg(fly(low, driftDays * DAY));
  within((parted + 360) % 360, 30, 0.01);

  const halfTurn = Math.PI * Math.sqrt((EARTH_RADIUS + 700_000) ** 3 / MU);
  const raised = burn(fly(burn(low, driftDeltaVMS / 2), halfTurn), driftDeltaVMS / 2);
  for (let time = 0; time < 6200; time += 200)
    expect(Math.abs(magnitude(fly(raised, time).position) - EARTH_RADIUS - 900_000)).toBeLessThan(15_000);
});

test.each([
  { inclinationDeg: 90, altitudeKm: 330 },
  { inclinationDeg: "critical", altitudeKm: 450, eccentricity: 0.025, argumentOfPerigeeDeg: 45 },
])("flown with drag, %j comes down when its lifetime says", (orbit) => {
  const spacecraft = { massKg: 100, dragAreaM2: 3, dragCoefficient: 2.2 };
  let [state, seconds] = [startOf(orbit), 0];
  // The flattening moves a real orbit some kilometres from its mean elements, so the estimate is for the height flown.
  const radii = Array.from({ length: 100 }, (_, minutes) => magnitude(fly(state, 60 * minutes).position));
  const altitudeKm = ((Math.min(...radii) + Math.max(...radii)) / 2 - EARTH_RADIUS) / 1000;
  const { lifetimeYears } = wholeBudget({ ...orbit, altitudeKm, walker: "1/1/0", spacecraft });
  for (; magnitude(state.position) > EARTH_RADIUS + 200_000; seconds += 120) {
    const { position, velocity } = fly(state, 120);
    const wind = subtract(velocity, cross({ x: 0, y: 0, z: EARTH_SPIN }, position));
    const density = meanAirDensity(
      (magnitude(position) - EARTH_RADIUS) / 1000,
      Math.acos(normalOf(state).z),
      150,
    );
    state = {
      position,
      velocity: add(velocity, scale(wind, -0.5 * density * 0.066 * magnitude(wind) * 120)),
    };
  }
  within(seconds / TROPICAL_YEAR, lifetimeYears, 0.05);
});

test("a lifetime past 100 years, or outside the density table, is null", () => {
  for (const altitudeKm of [900, 1200, 150])
    expect(wholeBudget({ inclinationDeg: 53, altitudeKm, walker: "1/1/0" }).lifetimeYears).toBeNull();
});

test.each([
  [{ inclinationDeg: 90 }, { parkingAltitudeKm: 600 }, /over 100 years.*Near 90°/],
  [{}, { parkingAltitudeKm: 780 }, /take \d+\.\d years.*further from/],
  [{}, { parkingAltitudeKm: 300 }, /parking orbit decays in \d+ days, before/],
  [{}, { parkingAltitudeKm: 150 }, /decays within days/],
  [{ altitudeKm: 300 }, { phasingDays: 1 }, /dip below 200 km/],
  [{ altitudeKm: 35_786 }, { phasingDays: 2 }, /many revolutions/],
])("a plan that is no use says why: %j %j", (change, options, warning) => {
  const { warnings } = wholeBudget(
    { inclinationDeg: 53, altitudeKm: 800, walker: "12/3/1", ...change },
    options,
  );
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});

test("one plane has no wait, and at the orbit's own altitude the others are never reached", () => {
  const [orbit, options] = [{ inclinationDeg: 53, altitudeKm: 800 }, { parkingAltitudeKm: 800 }];
  expect(wholeBudget({ ...orbit, walker: "3/1/0" }, options)).toMatchObject({
    driftDays: 0,
    driftDeltaVMS: 0,
  });
  expect(wholeBudget({ ...orbit, walker: "3/3/0" }, options).driftDays).toBeNull();
});

test("the command takes both flags, and names one that is out of range", () => {
  const budget = (...flags) => rgtw(["budget", "53:12/3/1@800", "--duration", "1d", ...flags]);
  const { stdout } = budget("--phasing-days", "60", "--parking-altitude", "550");
  expect(stdout).toMatch(/Phasing +[\d.]+ m\/s .* in 60 days\n +One launch +\d+ days at 550 km/);
  expect(budget("--phasing-days", "0").stderr).toMatch(/--phasing-days.*out of range/);
  expect(budget("--parking-altitude", "50").stderr).toMatch(/--parking-altitude.*out of range/);
});

test.each([0, 180])("at %d° there is one plane, and no wait for it", (inclinationDeg) => {
  const design = { inclinationDeg, altitudeKm: 8000, walker: "3/3/0" };
  expect(wholeBudget(design, { parkingAltitudeKm: 500 }).driftDays).toBe(0);
});

test("a parking orbit that has nothing to wait for says so", async () => {
  const { stdout } = rgtw("budget 53:4/1/0@600 --duration 1h --parking-altitude 400".split(" "));
  expect(stdout).toContain("no wait at 400 km, with one plane to fill, and ");
  const { warnings } = computeBudget(await withFleets([LOW], { duration: "1h" }), { parkingAltitudeKm: 400 });
  expect(warnings.join()).toContain("`parkingAltitudeKm` has no effect");
});
