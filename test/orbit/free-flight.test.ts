import { expect, test } from "vitest";
import { fly } from "../../src/orbit/free-flight.js";
import { reference } from "../helpers/designs.js";
import { distance, vector } from "../helpers/geometry.js";

test.each(reference("zonal-21"))(
  "free flight is within 1 cm of Orekit's for 3 days: $name",
  ({ initial, states }) => {
    const start = { position: vector(initial.positionM), velocity: vector(initial.velocityMS) };
    const early = states.filter(({ timeS }) => timeS <= 3 * 86_400);
    expect(early.at(-1).timeS).toBe(3 * 86_400);
    for (const { timeS, positionM } of early)
      expect(distance(fly(start, timeS).position, vector(positionM))).toBeLessThan(0.01);
  },
);
