import fc from "fast-check";
import { expect, test } from "vitest";
import { groundPoints } from "../../src/constellation/ground-track.js";
import { fromGeodetic } from "../../src/earth/geodesy.js";
import { positionAt, toGeodetic } from "../../src/index.js";
import { gradedTimes } from "../../src/orbit/interpolation.js";
import { anyConstellation, scenarioOf } from "../helpers/designs.js";
import { distance } from "../helpers/geometry.js";

const onGround = (place) => fromGeodetic({ ...place, heightM: 0 });

test("moving the first revolution west gives the track that the satellite flies", () =>
  fc.assert(
    fc.property(anyConstellation, (design) => {
      const satellite = scenarioOf(design).satellites.at(-1);
      const points = [...groundPoints(satellite, 1000, 20)];
      const times = [...gradedTimes(satellite, satellite.orbit.repeat.period, points.length - 1)];
      const errors = points.map((point, index) =>
        distance(onGround(point), onGround(toGeodetic(positionAt(satellite, times[index])))),
      );
      expect(Math.max(...errors)).toBeLessThan(0.01);
      expect(points.every(({ longitudeDeg }) => Math.abs(longitudeDeg) <= 180)).toBe(true);
    }),
  ));
