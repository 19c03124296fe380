import { CzmlDataSource } from "cesium";
import fc from "fast-check";
import { expect, test } from "vitest";
import { earthAxesSince, toIcrf } from "../../src/earth/icrf.js";
import { createScenario, czmlPackets, exportCzml, positionAt } from "../../src/index.js";
import { loadIcrf, timeAt } from "../helpers/cesium.js";
import { anyEllipse, anyRgtWalker, reference, scenarioOf } from "../helpers/designs.js";
import { distance, vector } from "../helpers/geometry.js";

test.each(reference("orbits"))(
  "ICRF matches the reference to 1 m: $constellation",
  ({ constellation, states }) => {
    const { epoch, satellites } = scenarioOf(constellation, { epoch: "2027-03-14T06:30:00Z" });
    for (const { satellite, timeS, icrfM } of states) {
      const found = toIcrf(positionAt(satellites[satellite - 1], timeS), earthAxesSince(epoch)(timeS));
      expect(distance(found, vector(icrfM))).toBeLessThan(1);
    }
  },
);

test("with its IAU 2006 tables, CesiumJS puts inertial satellites where the fixed ones are", () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(anyRgtWalker, anyEllipse, fc.constant({ inclinationDeg: 30, revolutions: 1, days: 100 })),
      fc.integer({ min: 1976, max: 2048 }),
      fc.constantFrom(0.01, 0.5, 2, 10),
      async (design, year, toleranceM) => {
        const rest = { epoch: `${year}-0${2 + (year % 4)}-1${year % 10}T05:06:07.89Z`, duration: "1d" };
        const scenario = scenarioOf(
          { ...design, satellites: 2 },
          { ...rest, czml: { toleranceM, frame: "inertial" } },
        );
        const held = Number(/held only to ([\d.]+) m/.exec(scenario.warnings.join())?.[1] ?? toleranceM);
        await loadIcrf(scenario);
        const packets = czmlPackets(scenario);
        expect(packets.find(({ id }) => id === "satellite/1/2").position.referenceFrame).toBe("INERTIAL");
        const { position } = (await CzmlDataSource.load(packets)).entities.getById("satellite/1/2");
        for (let time = 0; time <= 86_400; time += 432) {
          const error = distance(
            position.getValue(timeAt(scenario, time)),
            positionAt(scenario.satellites[1], time),
          );
          expect(error).toBeLessThan(held);
        }
      },
    ),
    { numRuns: 60 },
  ));

test("a span that CesiumJS has no tables for is warned of, and a leap second refused", () => {
  const at = (epoch) => createScenario("43:2,44,3", { epoch, frame: "inertial" });
  expect(at("2027-01-01").warnings).toEqual([]);
  for (const epoch of ["1970-01-01", "2051-01-01"])
    expect(at(epoch).warnings).toEqual([expect.stringContaining("1974-2050")]);
  expect(() => exportCzml(at("2016-12-30"))).toThrow("leap second");
});

test("a tolerance that the inertial frame cannot hold is warned of, with the figure that it can", () => {
  const warningsOf = (notation, toleranceM) =>
    createScenario(notation, { toleranceM, frame: "inertial" }).warnings;
  expect(warningsOf("30:1,1,100", 10)).toEqual([expect.stringContaining("held only to 43 m")]);
  expect(warningsOf("43:2,44,3", 0.01)).toEqual([expect.stringContaining("held only to 0.32 m")]);
  expect(warningsOf("43:2,44,3", 0.5)).toEqual([]);
});
