import fc from "fast-check";
import { expect, test } from "vitest";
import { groundArcs } from "../../src/constellation/ground-track.js";
import { fromGeodetic } from "../../src/earth/geodesy.js";
import { positionAt, toGeodetic } from "../../src/index.js";
import { gradedTimes } from "../../src/orbit/interpolation.js";
import { nodalPeriod } from "../../src/orbit/orbit.js";
import { anyConstellation, between, scenarioOf } from "../helpers/designs.js";
import { distance } from "../helpers/geometry.js";

const onGround = (place) => fromGeodetic({ ...place, heightM: 0 });

const anyWalker = fc.record({
  inclinationDeg: between(0, 180),
  altitudeKm: between(300, 40_000),
  walker: fc.constant("6/3/1"),
});

test("moving the first revolution west gives the track that the satellite flies, to its end", () =>
  fc.assert(
    fc.property(fc.oneof(anyConstellation, anyWalker), between(60, 100_000), (design, duration) => {
      const satellite = scenarioOf(design).satellites.at(-1);
      const period = nodalPeriod(satellite.orbit);
      const end = satellite.orbit.repeat?.period ?? duration;
      const arcs = [...groundArcs(satellite, duration, 20)];
      expect(arcs.length).toBe(Math.ceil(end / period - 1e-9));
      for (const [done, arc] of arcs.entries()) {
        // Only the first arc holds its own start.
        const steps = done === 0 ? arc.length - 1 : arc.length;
        const times = [...gradedTimes(satellite, Math.min(period, end - done * period), steps)].slice(
          -arc.length,
        );
        const errors = arc.map((point, index) =>
          distance(
            onGround(point),
            onGround(toGeodetic(positionAt(satellite, done * period + times[index]))),
          ),
        );
        expect(Math.max(...errors)).toBeLessThan(0.01);
        expect(arc.every(({ longitudeDeg }) => Math.abs(longitudeDeg) <= 180)).toBe(true);
      }
    }),
  ));
