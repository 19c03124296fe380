// What CesiumJS draws, against SGP4 and against a flight with burns, between the samples.
import { CzmlDataSource } from "cesium";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  createScenarioAsync,
  czmlPackets,
  exportCzml,
  membersOf,
  positionAt,
  validateCzml,
} from "../../src/index.js";
import { loadScenario } from "../../src/node.js";
import { fly } from "../../src/orbit/free-flight.js";
import { loadIcrf, timeAt } from "../helpers/cesium.js";
import { KINDS, omm, scenarioWith, sgp4Of } from "../helpers/element-sets.js";
import { distance } from "../helpers/geometry.js";
import { outside, testWithOutside } from "../helpers/requirements.js";
import "../helpers/seed.js";

/** The worst distance from `truth`, at every `step` seconds and both ends of the time in which the entity is available. */
function worstError(scenario, entity, truth, step) {
  const { start, stop } = entity.availability;
  const origin = timeAt(scenario, 0);
  const [from, to] = [start, stop].map(
    (date) => 86_400 * (date.dayNumber - origin.dayNumber) + date.secondsOfDay - origin.secondsOfDay,
  );
  let worst = Math.max(
    distance(entity.position.getValue(start), truth(from)),
    distance(entity.position.getValue(stop), truth(to)),
  );
  for (let time = from + 0.01; time < to; time += step)
    worst = Math.max(worst, distance(entity.position.getValue(timeAt(scenario, time)), truth(time)));
  return worst;
}

async function drawn(scenario) {
  if (scenario.czml.frame === "inertial") await loadIcrf(scenario);
  const { entities } = await CzmlDataSource.load(czmlPackets(scenario));
  return membersOf(scenario).map(({ id }) => entities.getById(id));
}

test.each([
  ["fixed", 10],
  ["inertial", 10],
  ["fixed", 0.5],
])(
  "every kind of orbit is within the tolerance of SGP4, in the %s frame at %s m",
  async (frame, toleranceM) => {
    const records = Object.entries(KINDS).map(([name, fields], index) => omm(name, index + 1, fields));
    const scenario = await scenarioWith(records, { czml: { frame, toleranceM, layers: ["points"] } });
    const errors = (await drawn(scenario)).map((entity, index) =>
      worstError(scenario, entity, sgp4Of(records[index], scenario), 17.3),
    );
    expect(errors).toHaveLength(6);
    expect(Math.max(...errors)).toBeLessThan(toleranceM);
    // Samples are not wasted either.
    expect(errors[0]).toBeGreaterThan(toleranceM / 20);
  },
);

test("so is any orbit, from any start", () =>
  fc.assert(
    fc.asyncProperty(
      fc.record({
        perigeeKm: fc.integer({ min: 150, max: 3000 }),
        ECCENTRICITY: fc
          .oneof(fc.integer({ min: 0, max: 20 }), fc.integer({ min: 0, max: 850 }))
          .map((n) => n / 1000),
        INCLINATION: fc.integer({ min: 0, max: 179 }),
        ARG_OF_PERICENTER: fc.integer({ min: 0, max: 359 }),
        MEAN_ANOMALY: fc.integer({ min: 0, max: 359 }),
        hour: fc.integer({ min: 10, max: 23 }),
      }),
      async ({ perigeeKm, hour, ...fields }) => {
        const axis = (6378 + perigeeKm) / (1 - fields.ECCENTRICITY);
        const record = omm("any", 1, {
          ...fields,
          MEAN_MOTION: (Math.sqrt(398_600.8 / axis ** 3) * 43_200) / Math.PI,
        });
        const design = {
          start: `2027-03-01T${hour}:07:11.5Z`,
          duration: "14h",
          czml: { layers: ["points"] },
        };
        const scenario = await scenarioWith([record], design);
        const [entity] = await drawn(scenario);
        expect(worstError(scenario, entity, sgp4Of(record, scenario), 23.7)).toBeLessThan(10);
      },
    ),
    { numRuns: 30 },
  ));

test("a satellite that decays ends there, and every layer stays valid", async () => {
  const records = [omm("DOOMED", 1, KINDS.decaying), omm("SAFE", 2)];
  const design = { duration: "3d", targets: [{ latitudeDeg: 45, longitudeDeg: 10 }] };
  const scenario = await scenarioWith(records, design, { layers: "all", sensor: { halfAngleDeg: 40 } });
  const { end } = scenario.fleets[0].satellites[0].trajectory.valid;
  const truth = sgp4Of(records[0], scenario);
  const heightAt = (time) => distance(truth(time), { x: 0, y: 0, z: 0 }) - 6_378_137;
  expect(end).toBeGreaterThan(3600);
  expect(end).toBeLessThan(scenario.duration);
  expect(truth(end + 0.01) === null || heightAt(end + 0.01) < 30_000).toBe(true);
  for (let time = 0; time < end - 1; time += 10) expect(heightAt(time)).toBeGreaterThan(30_000);
  expect(scenario.warnings.join()).toMatch(/DOOMED \(it decays at 2027-03-0/);

  const text = `${exportCzml(scenario)}`;
  expect(text).not.toMatch(/NaN|null/);
  expect(validateCzml(text)).toEqual([]);
  const [doomed, safe] = await drawn(scenario);
  expect([end - 1, end + 1].map((time) => doomed.isAvailable(timeAt(scenario, time)))).toEqual([true, false]);
  expect(safe.isAvailable(timeAt(scenario, scenario.duration))).toBe(true);
  expect(worstError(scenario, doomed, truth, 13)).toBeLessThan(10);
});

/** A flight in TEME with a burn of 150 m/s, as an OEM of two segments, and its position at any time. */
function flightWithBurn(burnAt) {
  const first = { position: { x: 6.9e6, y: 0, z: 0 }, velocity: { x: 0, y: 4700, z: 6000 } };
  const before = fly(first, burnAt);
  const after = { ...before, velocity: { ...before.velocity, x: before.velocity.x + 150 } };
  const date = (time) => new Date(Date.UTC(2027, 2, 1) + Math.round(1000 * time)).toISOString().slice(0, -1);
  const segment = (state, from, to) => {
    const rows = Array.from({ length: 61 }, (_, index) => {
      const time = Math.round(1000 * (from + ((to - from) * index) / 60)) / 1000;
      const { position: r, velocity: v } = fly(state, time - from);
      return [date(time), ...[r.x, r.y, r.z, v.x, v.y, v.z].map((each) => (each / 1000).toFixed(8))].join(
        " ",
      );
    });
    const meta = `OBJECT_NAME = BURNER\nOBJECT_ID = 1\nCENTER_NAME = EARTH\nREF_FRAME = TEME\nTIME_SYSTEM = UTC`;
    return `META_START\n${meta}\nSTART_TIME = ${date(from)}\nSTOP_TIME = ${date(to)}\nMETA_STOP\n${rows.join("\n")}\n`;
  };
  return {
    text: `CCSDS_OEM_VERS = 2.0\n${segment(first, 0, burnAt)}${segment(after, burnAt, 7200)}`,
    stateAt: (time) => (time < burnAt ? fly(first, time) : fly(after, time - burnAt)),
  };
}

test("a burn is followed on both sides", async () => {
  const { eciToEcf, gstime } = await import("satellite.js");
  const { text, stateAt } = flightWithBurn(3333.217);
  const scenario = await createScenarioAsync(
    { fleets: [{ texts: [{ file: "burn.oem", text }] }] },
    { layers: "all" },
  );
  expect([scenario.name, scenario.duration]).toEqual(["BURNER", 7200]);
  expect(validateCzml(`${exportCzml(scenario)}`)).toEqual([]);
  const truth = (time) => eciToEcf(stateAt(time).position, gstime(2_461_465.5 + time / 86_400));
  const [entity] = await drawn(scenario);
  expect(worstError(scenario, entity, truth, 7.1)).toBeLessThan(10);
  for (const time of [3333.2169, 3333.217, 3333.2171])
    expect(distance(entity.position.getValue(timeAt(scenario, time)), truth(time))).toBeLessThan(10);
});

testWithOutside("real elements and ephemerides are drawn within 10 m", async () => {
  const files = [
    "fleets-2026-08-excerpt.tle",
    "stk12-manoeuvre.e",
    "gmat-two-segments.oem",
    "beyond-two-segments.oem.xml",
    "gmat-leo.oem",
    "nasa-iss-resampled.oem",
  ];
  for (const file of files) {
    const isCatalogue = file.endsWith(".tle");
    const scenario = await loadScenario(
      `${outside}ephemerides/${file}`,
      isCatalogue ? { duration: "6h" } : {},
    );
    const errors = (await drawn(scenario)).map((entity, index) =>
      worstError(
        scenario,
        entity,
        (time) => positionAt(membersOf(scenario)[index], time),
        isCatalogue ? 173 : 9.7,
      ),
    );
    expect(Math.max(...errors), file).toBeLessThan(10);
  }
});
