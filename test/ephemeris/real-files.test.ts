import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readEphemerides } from "../../src/ephemeris/read.js";
import { createScenario, exportOem, exportStk } from "../../src/index.js";
import { parseEpoch } from "../../src/input/epoch.js";
import { stateAt } from "../../src/orbit/trajectory.js";
import { distance, vector } from "../helpers/geometry.js";
import { outside, testWithOutside } from "../helpers/requirements.js";
import { follow, range, START } from "./tables.js";

const { files } = JSON.parse(readFileSync("test/fixtures/reference/ephemerides.json", "utf8"));
const textOf = (name) => readFileSync(`${outside}ephemerides/${name}`, "utf8");

for (const [name, { refused, rows, tooCoarse, frame }] of Object.entries(files)) {
  testWithOutside(
    refused ? `${name} is refused: ${refused}` : `${name} is within a metre of Orekit's reading`,
    () => {
      if (refused) {
        expect(() => readEphemerides(textOf(name), name)).toThrow(new RegExp(`^${name}:\\d+: .*${refused}`));
        return;
      }
      for (const { time, fixedM } of rows) {
        const { at, warnings } = follow(textOf(name), parseEpoch(time));
        expect(distance(at(0).position, vector(fixedM))).toBeLessThan(1);
        expect(/too far apart/.test(warnings.join())).toBe(tooCoarse);
        expect(/up to 0.5 km/.test(warnings.join())).toBe(frame !== "ITRF2014");
      }
    },
  );
}

testWithOutside(
  "headers that disagree with the rows, and rows that disagree with each other, are reported",
  () => {
    expect(follow(textOf("vallado-teme-km.e")).warnings[0]).toMatch(/is 146, but the file has 13 rows/);
    const cut = follow(textOf("orekit-iss-tod.oem"));
    expect(cut.warnings[0]).toMatch(/before STOP_TIME/);
    expect(cut.valid.end - cut.valid.start).toBe(60);
    expect(follow(textOf("gmat-leo.oem")).warnings[0]).toMatch(/do not lie on a smooth path/);
  },
);

testWithOutside("STK's burn of 50 m/s is a break", () => {
  const { breaks, at } = follow(textOf("stk12-manoeuvre.e"), parseEpoch("2007-01-12T00:00:00.000883"));
  expect(breaks).toEqual([300]);
  expect(distance(at(300 - 1e-6).velocity, at(300).velocity)).toBeCloseTo(50, 1);
});

test("GMAT's flight of an exported design starts where the design does", () => {
  const { at, valid, ephemerides, warnings } = follow(
    readFileSync("test/fixtures/reference/gmat-flown.oem", "utf8"),
  );
  expect(ephemerides[0]).toMatchObject({ name: "RGT_W_1", objectId: "2027-900A" });
  expect(valid).toEqual({ start: 0, end: 3 * 3600 });
  expect(warnings).toEqual([expect.stringContaining("0.5 km")]);
  const constellations = [{ ...ORBITS.low, model: "zonal" }];
  const [satellite] = createScenario({ epoch: START, constellations }).satellites;
  expect(distance(at(0).position, stateAt(satellite, 0).position)).toBeLessThan(1);
});

const ORBITS = {
  low: { inclinationDeg: 43, satellites: 1, revolutions: 44, days: 3 },
  Molniya: { inclinationDeg: 63.4, satellites: 1, revolutions: 2, days: 1, eccentricity: 0.72 },
  geosynchronous: { inclinationDeg: 10, satellites: 1, revolutions: 1, days: 1 },
};
const EXPORTS = [
  ["OEM", exportOem, {}],
  ["OEM for GMAT", exportOem, { for: "gmat" }],
  ["OEM for Orekit", exportOem, { for: "orekit" }],
  ["STK file", exportStk, {}],
];
for (const [kind, constellation] of Object.entries(ORBITS)) {
  test.each(EXPORTS)(
    `our own %s of a ${kind} orbit reads back, between its rows too`,
    (_, write, options) => {
      const scenario = createScenario({
        epoch: "2027-03-04T05:06:07.25Z",
        duration: "13h",
        constellations: [constellation],
      });
      for (const frame of ["fixed", "inertial"]) {
        const [file] = write(scenario, { ...options, frame });
        const { at, valid, warnings } = follow(file.text.toString(), scenario.epoch);
        // A file for GMAT runs a second over, so that propagating for the duration does not run off it.
        expect(valid).toEqual({ start: 0, end: scenario.duration + (options.for === "gmat" ? 1 : 0) });
        expect(warnings).toHaveLength(frame === "fixed" ? 0 : 1);
        for (const time of range(0, valid.end, 97.3)) {
          const [read, exact] = [at(time), stateAt(scenario.satellites[0], time)];
          expect(distance(read.position, exact.position)).toBeLessThan(0.1);
          expect(distance(read.velocity, exact.velocity)).toBeLessThan(0.01);
        }
      }
    },
  );
}
