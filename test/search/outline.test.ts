import fc from "fast-check";
import { expect, test } from "vitest";
import { PassFinder } from "../../src/access/pass-finder.js";
import { Outline } from "../../src/search/evaluator/outline.js";
import { anyEllipse, anyRgtWalker, anyZonal, between, scenarioOf } from "../helpers/designs.js";
import { scanPasses, seesAt } from "../helpers/look.js";

const anySite = fc.record({
  latitudeDeg: fc.noBias(between(-70, 70)),
  longitudeDeg: fc.noBias(between(-180, 180)),
});
const anySensor = fc.constantFrom({ minElevationDeg: 5 }, { minElevationDeg: 50 }, { swathKm: 1500 });

test("the outline holds the whole of every pass that a scan finds", () => {
  let compared = 0;
  fc.assert(
    fc.property(fc.oneof(anyRgtWalker, anyEllipse, anyZonal), anySensor, anySite, (design, limits, site) => {
      const { satellites, constellations, targets } = scenarioOf(
        { ...design, satellites: 1, sensor: limits },
        { targets: [site] },
      );
      const [[satellite], [{ orbit, sensor }], [target]] = [satellites, constellations, targets];
      const { period } = orbit.repeat;
      const outlined = new Outline(orbit).passes(
        satellite,
        target,
        new PassFinder(target, orbit, sensor).reach,
      );
      // The outline's cycle starts at a node, not at the epoch.
      const isHeld = (time) =>
        outlined.some(({ start, end }) =>
          [-period, 0, period].some((shift) => start - 1e-3 <= time + shift && time + shift <= end + 1e-3),
        );
      for (const { start, end } of scanPasses(
        seesAt(satellite, site, sensor),
        Math.min(period, 86_400),
        60,
      )) {
        expect([start, (start + end) / 2, end].filter((time) => !isHeld(time))).toEqual([]);
        compared++;
      }
    }),
  );
  expect(compared).toBeGreaterThan(100);
});
