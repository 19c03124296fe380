import { expect, test } from "vitest";
import { exportWarnings } from "../../src/export/formats.js";
import { createScenario } from "../../src/index.js";

const scenario = createScenario({
  constellations: [
    { inclinationDeg: 43, satellites: 1, revolutions: 15, days: 1, sensor: { direction: "ascending" } },
  ],
  stations: [
    {
      name: "Valley",
      latitudeDeg: 47.1,
      longitudeDeg: 11.3,
      mask: [
        [0, 22],
        [180, 18],
      ],
    },
    { name: "Plain", latitudeDeg: 52, longitudeDeg: 5 },
  ],
});

test.each(["gmat", "stk-connect", "kml", "kmz"])(
  "%s names the limits that it cannot hold",
  async (format) => {
    expect(await exportWarnings(format, scenario, {})).toEqual([
      expect.stringMatching(/ leaves out the pass direction of the sensor of RGT-W\.$/),
      expect.stringMatching(/ leaves out the mask by azimuth of Valley\.$/),
    ]);
  },
);
