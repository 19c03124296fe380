import { expect, test } from "vitest";
import { describeScenario, positionAt } from "../../src/index.js";
import { rgtw } from "../helpers/command.js";
import { scenarioOf } from "../helpers/designs.js";
import { scanPasses } from "../helpers/look.js";

const DAILY = {
  inclinationDeg: 29,
  satellites: 2,
  revolutions: 1,
  days: 1,
  nodeLongitudeDeg: 20,
  phaseDeg: 35,
};

test.each([
  DAILY,
  { ...DAILY, model: "zonal" },
  { ...DAILY, inclinationDeg: 41, eccentricity: 0.075 },
  { ...DAILY, inclinationDeg: "critical", eccentricity: 0.3, argumentOfPerigeeDeg: 200 },
  { ...DAILY, satellites: undefined, walker: "2/1/0" },
])("each track of %j crosses the equator where a scan finds it", (constellation) => {
  const scenario = scenarioOf(constellation);
  const [{ equatorCrossings, groundTracks }] = describeScenario(scenario).constellations;
  const scanned = scenario.satellites.slice(0, groundTracks).map((satellite) => {
    const { start, end } = scanPasses((time) => positionAt(satellite, time).z > 0, 3 * 86_400, 600)[1];
    const longitudeAt = (time) => {
      const { x, y } = positionAt(satellite, time);
      return expect.closeTo((Math.atan2(y, x) * 180) / Math.PI, 4);
    };
    return { northwardDeg: longitudeAt(start), southwardDeg: longitudeAt(end) };
  });
  expect(equatorCrossings).toEqual(scanned);
});

test("describe gives QZSS's central longitude, and keeps Flower numbers and Fourier terms for --all", () => {
  expect(rgtw(["describe", "samples/qzss.yaml"]).stdout).toMatch(/Crosses equator +about 139°E/);
  const words = ["describe", "43:24,44,3", "--model", "zonal"];
  expect(rgtw(words).stdout).not.toMatch(/Flower|cos|Crosses/);
  expect(rgtw([...words, "--all"]).stdout).toMatch(/As Flower.*cos/s);
});
