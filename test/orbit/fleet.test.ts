import fc from "fast-check";
import { expect, test } from "vitest";
import { MutableState } from "../../src/earth/vector.js";
import { createScenario } from "../../src/index.js";
import { Fleet, stateAt } from "../../src/orbit/trajectory.js";

test("a fleet gives each satellite its own trajectory's state, whatever its orbit", () => {
  const low = { inclinationDeg: 43, satellites: 5, revolutions: 44, days: 3 };
  const molniya = { inclinationDeg: "critical", eccentricity: 0.72, satellites: 3, revolutions: 2, days: 1 };
  const { satellites } = createScenario({ constellations: [low, { ...low, model: "zonal" }, molniya] });
  const fleet = new Fleet(satellites);
  const state = new MutableState();
  fc.assert(
    fc.property(fc.nat(satellites.length - 1), fc.integer({ min: -1e6, max: 1e7 }), (index, time) => {
      fleet.stateInto(index, time, state);
      expect(state).toEqual(stateAt(satellites[index], time));
    }),
  );
});
