import { AstroTime, Body, GeoVector, KM_PER_AU } from "astronomy-engine";
import fc from "fast-check";
import { expect, test } from "vitest";
import { earthAxesAt, toIcrf } from "../../src/earth/icrf.js";
import { apparentSun } from "../../src/earth/solar-theory.js";
import { instantFromUnix } from "../../src/earth/time.js";
import { unit } from "../../src/earth/vector.js";
import { distance } from "../helpers/geometry.js";

test("the Sun is within 0.001° of astronomy-engine's from 1972 to 2060", () =>
  fc.assert(
    fc.property(fc.integer({ min: Date.UTC(1972, 0) / 6e4, max: Date.UTC(2060, 0) / 6e4 }), (minutes) => {
      const instant = instantFromUnix(60 * minutes);
      const ours = apparentSun(instant);
      const theirs = GeoVector(Body.Sun, new AstroTime(new Date(6e4 * minutes)), true);
      const radians = distance(toIcrf(ours.direction, earthAxesAt(instant)), unit(theirs));
      expect((radians * 180) / Math.PI).toBeLessThan(0.001);
      expect(Math.abs(ours.distance / (1000 * KM_PER_AU * theirs.Length()) - 1)).toBeLessThan(1e-4);
    }),
    { numRuns: 1000 },
  ));
