import { JulianDate, Matrix3, TimeInterval, Transforms } from "cesium";
import { expect, test } from "vitest";
import { earthAxesAt } from "../../src/earth/icrf.js";
import { parseEpoch } from "../../src/input/epoch.js";
import "../helpers/cesium.js";
import { distance } from "../helpers/geometry.js";

// A state flown in low orbit about a pole that is 9e-9 rad from ours is a metre out after 30 days.
test("the pole is within 6e-9 rad of that of CesiumJS's IAU 2006 tables, from 1975 to 2049", async () => {
  const errors = [];
  for (let day = 0; day < 27_300; day += 37) {
    const date = new Date(Date.UTC(1975, 0, 10 + day)).toISOString();
    const time = JulianDate.fromIso8601(date);
    await Transforms.preloadIcrfFixed(
      new TimeInterval({
        start: JulianDate.addDays(time, -9, new JulianDate()),
        stop: JulianDate.addDays(time, 9, new JulianDate()),
      }),
    );
    const pole = Matrix3.getRow(Transforms.computeIcrfToFixedMatrix(time), 2, {});
    errors.push(distance(pole, earthAxesAt(parseEpoch(date)).z));
  }
  expect(Math.max(...errors)).toBeLessThan(6e-9);
});
