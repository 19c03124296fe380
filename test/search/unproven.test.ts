import { expect, test, vi } from "vitest";
import { searchConstellations } from "../../src/index.js";

// A real proof takes many seconds to run out of work, so that of one area is made to say that it did.
vi.mock("../../src/coverage/worst-place.js", async (original) => {
  const { worstPlace } = await original();
  return {
    worstPlace: (survey, area, ...rest) => ({
      ...worstPlace(survey, area, ...rest),
      isSettled: area.name !== "Hard",
    }),
  };
});

test("a goal that was not proved for every place in an area is warned of", () => {
  const geometry = {
    type: "Polygon",
    coordinates: [
      [
        [10, 40],
        [12, 40],
        [12, 42],
        [10, 40],
      ],
    ],
  };
  const warningsFor = (name) =>
    searchConstellations({
      ...{ minAltitudeKm: 450, maxAltitudeKm: 550, maxDays: 1, inclinationsDeg: [50], maxRevisitS: 7200 },
      areas: [{ name, geometry }],
    }).warnings;
  expect(warningsFor("Easy")).toEqual([]);
  expect(warningsFor("Hard")).toEqual([
    expect.stringMatching(/^Solution 1 .* in Hard, but the limit on work/),
  ]);
});
