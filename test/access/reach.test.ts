import fc from "fast-check";
import { expect, test } from "vitest";
import { PassFinder } from "../../src/access/pass-finder.js";
import { anyConstellation, between, scenarioOf } from "../helpers/designs.js";
import { lookAt, scanPasses, seesAt } from "../helpers/look.js";

const EARTH_RADIUS_KM = 6378.137;
const anySite = fc.record({
  latitudeDeg: fc.noBias(between(-70, 70)),
  longitudeDeg: fc.noBias(between(-180, 180)),
  heightM: fc.constantFrom(0, 4000),
});
const anySensor = fc.constantFrom(
  { minElevationDeg: 0 },
  { minElevationDeg: 40 },
  { halfAngleDeg: 8 },
  { halfAngleDeg: 50 },
  { swathKm: 2500 },
);

// The vertical leans towards the pole, so on that side a satellite rises further away than it would over a sphere.
test("no satellite rises or sets beyond the pass finder's reach", () => {
  let compared = 0;
  fc.assert(
    fc.property(anyConstellation, anySensor, anySite, (design, limits, site) => {
      const { satellites, constellations, targets } = scenarioOf(
        { ...design, slots: undefined, satellites: 1, sensor: limits },
        { targets: [site] },
      );
      const [[satellite], [{ orbit, sensor }]] = [satellites, constellations];
      const reachKm = new PassFinder(targets[0], orbit, sensor).reach * EARTH_RADIUS_KM;
      for (const { start, end } of scanPasses(seesAt(satellite, site, sensor), 86_400, 60)) {
        // The scan finds each edge to 0.1 ms, in which a satellite moves less than a metre.
        for (const time of [start, end])
          expect(lookAt(satellite, site, time).groundKm).toBeLessThan(reachKm + 0.001);
        compared++;
      }
    }),
  );
  expect(compared).toBeGreaterThan(100);
});
