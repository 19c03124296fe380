import fc from "fast-check";
import { expect, test } from "vitest";
import { createScenario, positionAt } from "../../src/index.js";
import { BulkPositions } from "../../src/orbit/bulk-positions.js";
import { distance, vector } from "../helpers/geometry.js";
import "../helpers/seed.js";

test("a fleet gives each satellite its own trajectory's position, whatever its orbit", () => {
  const low = { inclinationDeg: 43, satellites: 5, revolutions: 44, days: 3 };
  const molniya = { inclinationDeg: "critical", eccentricity: 0.72, satellites: 3, revolutions: 2, days: 1 };
  const { satellites } = createScenario({
    constellations: [
      low,
      { ...low, model: "zonal" },
      molniya,
      { inclinationDeg: 98, altitudeKm: 700, walker: "6/3/1" },
    ],
  });
  const fleet = new BulkPositions(satellites);
  fc.assert(
    fc.property(fc.nat(satellites.length - 1), fc.integer({ min: -1e6, max: 1e7 }), (index, time) => {
      fleet.moveTo(time);
      const moved = vector([...fleet.positions.subarray(3 * index, 3 * index + 3)]);
      expect(distance(moved, positionAt(satellites[index], time))).toBeLessThan(1e-6);
    }),
  );
});
