import { describe, expect, test } from "vitest";
import {
  computeCoverage,
  createScenario,
  createScenarioAsync,
  exportPasses,
  findPasses,
  positionAt,
} from "../../src/index.js";
import { loadScenario } from "../../src/node.js";
import { groupsOf } from "../../src/scenario/groups.js";
import { exportedFleet } from "../helpers/fleets.js";
import { scanPasses, seesAt } from "../helpers/look.js";
import { sunElevationAt } from "../helpers/scan.js";

const DAY = 86_400;
const site = { latitudeDeg: 41, longitudeDeg: 12 };
const ORBIT = { inclinationDeg: 60, revolutions: 29, days: 2 };

/** Passes have the same view if the satellite rises at the same place. */
function scan(scenario, span) {
  const sunAt = sunElevationAt(scenario, site);
  const views = [];
  for (const { satellites, sensor } of groupsOf(scenario)) {
    for (const satellite of satellites) {
      for (const { start, end } of scanPasses(seesAt(satellite, site, sensor), span, 30)) {
        const limit = sensor.minSunElevationDeg;
        if (start === 0 || (limit !== undefined && Math.max(sunAt(start), sunAt(end)) < limit)) continue;
        const { x, y, z } = positionAt(satellite, start);
        const view = views.find((each) => Math.hypot(each.x - x, each.y - y, each.z - z) < 100);
        if (view) view.times.push(start + (view.half ?? 0));
        else views.push({ x, y, z, half: (end - start) / 2, times: [(start + end) / 2] });
      }
    }
  }
  const ends = scenario.constellations[0].sensor.minSunElevationDeg === undefined ? [] : [0, span];
  const longestWait = ({ times }) => {
    const sorted = [...times, ...ends].sort((a, b) => a - b);
    return Math.max(...sorted.slice(1).map((time, index) => time - sorted[index]));
  };
  return Math.min(...views.map(longestWait));
}

describe.each([
  ["even spacing", [{ ...ORBIT, satellites: 3 }]],
  ["uneven slots", [{ ...ORBIT, model: "zonal", slots: { count: 10, filled: [0, 1, 4] } }]],
  ["a Walker pattern on several tracks", [{ ...ORBIT, walker: "6/3/2" }]],
  ["planes", [{ ...ORBIT, planes: [{ nodeDeg: 0, phasesDeg: [0, 180, 200] }] }]],
  [
    "an ellipse",
    [{ inclinationDeg: "critical", eccentricity: 0.72, satellites: 3, revolutions: 2, days: 1 }],
  ],
  [
    "two constellations on one track",
    [
      { ...ORBIT, satellites: 1 },
      { ...ORBIT, satellites: 1, phaseDeg: 180 },
    ],
  ],
  ["a Sun limit", [{ ...ORBIT, satellites: 3, sensor: { minSunElevationDeg: 10 } }]],
  ["a Walker pattern with a Sun limit", [{ ...ORBIT, walker: "4/2/0", sensor: { minSunElevationDeg: 0 } }]],
])("%s", (_, constellations) => {
  const scenario = createScenario({ constellations, targets: [site], duration: "6d" });

  test("has the revisit with the same view that a scan finds", () => {
    expect(computeCoverage(scenario).targets[0].sameViewRevisitS).toBeCloseTo(scan(scenario, 6 * DAY), 0);
  });

  test("numbers revolutions from the crossing just east of Greenwich", () => {
    const { satellites, orbit } = scenario.constellations.at(-1);
    const satellite = satellites.at(-1);
    const { period, revolutions } = orbit.repeat;
    const crossings = scanPasses((time) => positionAt(satellite, time - period).z > 0, period + 6 * DAY, 120)
      .filter(({ start }) => start > 0)
      .map(({ start }) => start - period);
    const eastOf = (time) => {
      const { x, y } = positionAt(satellite, time);
      return (Math.atan2(y, x) + 2 * Math.PI + 1e-7) % (2 * Math.PI);
    };
    const first = crossings.indexOf(crossings.toSorted((a, b) => eastOf(a) - eastOf(b))[0]);
    const passes = findPasses(scenario).filter(({ satelliteId }) => satelliteId === satellite.id);
    expect(passes.length).toBeGreaterThan(0);
    for (const { peakS, relativeOrbit } of passes) {
      const count = crossings.findLastIndex((time) => time <= peakS) - first;
      expect(relativeOrbit).toBe((((count % revolutions) + revolutions) % revolutions) + 1);
    }
  });
});

test("Sentinel-1 has its published 6 days, at a site whose mean revisit is 2", async () => {
  const targets = [{ latitudeDeg: 45, longitudeDeg: 10.7 }];
  const [place] = computeCoverage(await loadScenario("samples/sentinel-1.yaml", { targets })).targets;
  expect(place.sameViewRevisitS / DAY).toBeCloseTo(6, 4);
  expect(place.meanRevisitS / DAY).toBeCloseTo(2, 1);
});

test("a short span does not shorten the wait", () => {
  const design = { constellations: [{ ...ORBIT, satellites: 1 }], targets: [site] };
  const { targets, durationS } = computeCoverage(createScenario(design));
  expect(targets[0].sameViewRevisitS).toBeCloseTo(durationS, 2);
  expect(computeCoverage(createScenario({ ...design, duration: "1d" })).targets[0].sameViewRevisitS).toBe(
    targets[0].sameViewRevisitS,
  );
});

test("a free altitude and a fleet have no same view and no relative orbit", async () => {
  const scenario = await createScenarioAsync({
    constellations: [{ inclinationDeg: 53, walker: "2/1/0", altitudeKm: 550 }],
    fleets: [exportedFleet("60:2,29,2")],
    targets: [site],
    duration: "1d",
  });
  expect(computeCoverage(scenario).targets[0].sameViewRevisitS).toBeNull();
  const [header, ...rows] = exportPasses(scenario).toString().trim().split("\n");
  expect(header).toMatch(/,relative_orbit$/);
  expect(new Set(rows.map((row) => row.split(",").at(-1)))).toEqual(new Set([""]));
});
