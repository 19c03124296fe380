import { describe, expect, test } from "vitest";
import { computeCoverage, createScenario, createScenarioAsync, findPasses } from "../../src/index.js";
import { groupsOf } from "../../src/scenario/groups.js";
import { rgtw } from "../helpers/command.js";
import { exportedFleet } from "../helpers/fleets.js";
import { lookAt, scanPasses, seesAt } from "../helpers/look.js";
import { sunElevationAt } from "../helpers/scan.js";

const target = { name: "Seoul", latitudeDeg: 37.57, longitudeDeg: 126.98 };
const stations = [
  { name: "Perth", latitudeDeg: -31.8, longitudeDeg: 115.9 },
  { name: "Tokyo", latitudeDeg: 36, longitudeDeg: 140, minElevationDeg: 25 },
];
const LOW = { inclinationDeg: 55, satellites: 3, revolutions: 14, days: 1 };
const SUN = { inclinationDeg: "sun-synchronous", satellites: 2 };
const sum = (list) => list.reduce((a, b) => a + b, 0);

/** Every figure from a scan of each satellite's elevation. A cycle is followed for three, and the middle one counts. */
function scan(scenario, { basis, durationS }) {
  const [from, to, end] = basis === "cycle" ? [1, 2, 3].map((n) => n * durationS) : [0, durationS, durationS];
  const counts = ({ start }) => start >= from && start < to;
  const sunAt = sunElevationAt(scenario, target);
  const flights = groupsOf(scenario).flatMap(({ satellites, sensor }) =>
    satellites.map((satellite) => {
      const sees = seesAt(satellite, target, sensor);
      const isLit = (time) => !sensor.minSunElevationDeg || sunAt(time) >= sensor.minSunElevationDeg;
      const atStations = scenario.stations.map((each) => scanPasses(seesAt(satellite, each, each), end, 10));
      const contacts = atStations.flat();
      const downAt = (time) =>
        Math.min(
          end,
          ...contacts.filter((each) => each.end > time).map(({ start }) => Math.max(time, start)),
        );
      const passes = scanPasses((time) => sees(time) && isLit(time), end, 10);
      return { satellite, passes, atStations, contacts, downAt };
    }),
  );
  const latencies = flights.flatMap(({ satellite, passes, downAt }) =>
    passes.filter(counts).map((pass) => {
      const height = (time) => lookAt(satellite, target, time).elevationDeg;
      let peak = pass.start;
      for (let time = pass.start; time <= pass.end; time += 1) if (height(time) > height(peak)) peak = time;
      return downAt(peak) - peak;
    }),
  );
  const deliveryAt = (request) =>
    Math.min(
      end,
      ...flights.flatMap(({ passes, downAt }) =>
        passes.filter((pass) => pass.end > request).map(({ start }) => downAt(Math.max(start, request))),
      ),
    ) - request;
  let maxDeliveryS = 0;
  for (let request = from; request < to; request += 10)
    maxDeliveryS = Math.max(maxDeliveryS, deliveryAt(request));
  const blackouts = flights.flatMap(({ contacts, downAt }) =>
    [0, ...contacts.map((each) => each.end)].map((time) => downAt(time) - time),
  );
  const loads = scenario.stations.map((_, index) => {
    const contacts = flights.flatMap(({ atStations }) => atStations[index].filter(counts));
    const days = durationS / 86_400;
    return [contacts.length / days, sum(contacts.map((each) => each.end - each.start)) / 60 / days];
  });
  return { latencies, maxDeliveryS, maxBlackoutS: Math.max(...blackouts), loads };
}

describe.each([
  ["a shared track, over a cycle", { constellations: [LOW] }],
  ["a shared track, over a span", { constellations: [LOW], duration: "30h" }],
  ["a Walker pattern", { constellations: [{ ...LOW, satellites: undefined, walker: "4/2/1" }] }],
  [
    "two cycles of different lengths",
    {
      constellations: [
        { ...SUN, revolutions: 14, days: 1 },
        { ...SUN, satellites: 1, revolutions: 27, days: 2, model: "j2" },
      ],
    },
  ],
  [
    "a camera by daylight",
    {
      constellations: [{ ...LOW, model: "zonal", sensor: { halfAngleDeg: 50, minSunElevationDeg: 10 } }],
      duration: "2d",
    },
  ],
  [
    "a fleet beside an ellipse",
    {
      fleets: [exportedFleet("60:2,29,2")],
      constellations: [
        { inclinationDeg: "critical", eccentricity: 0.3, satellites: 1, revolutions: 7, days: 1 },
      ],
      duration: "1d",
    },
  ],
])("%s", (_, design) => {
  test("has the latency, delivery, loads and blackout of a scan", async () => {
    const scenario = await createScenarioAsync({ ...design, targets: [target], stations });
    const result = computeCoverage(scenario);
    const [site] = result.targets;
    const { latencies, maxDeliveryS, maxBlackoutS, loads } = scan(scenario, result);
    expect(site.maxLatencyS).toBeGreaterThan(600);
    expect(Math.abs(site.meanLatencyS - sum(latencies) / latencies.length)).toBeLessThan(1);
    expect(Math.abs(site.maxLatencyS - Math.max(...latencies))).toBeLessThan(1);
    expect(Math.abs(site.maxDeliveryS - maxDeliveryS)).toBeLessThan(10);
    expect(result.maxBlackoutS).toBeCloseTo(maxBlackoutS, 1);
    expect(result.stations).toEqual(
      loads.map(([contacts, minutes], index) => ({
        name: stations[index].name,
        contactsPerDay: expect.closeTo(contacts, 2),
        minutesPerDay: expect.closeTo(minutes, 2),
      })),
    );
  });
});

test("a satellite that no station sees leaves no latency and no blackout, and is named", () => {
  const constellations = [LOW, { ...LOW, name: "Tropic", inclinationDeg: 5 }];
  const targets = [target, { latitudeDeg: 0, longitudeDeg: 0 }];
  const result = computeCoverage(
    createScenario({
      constellations,
      targets,
      stations: [{ latitudeDeg: 55, longitudeDeg: 0 }],
      duration: "1d",
    }),
  );
  expect(result.targets.map(({ maxLatencyS }) => maxLatencyS)).toEqual([expect.any(Number), null]);
  expect(result.targets[1].maxDeliveryS).toBeGreaterThan(0);
  expect([result.overall.meanLatencyS, result.maxBlackoutS]).toEqual([null, null]);
  expect(result.warnings.join()).toContain("No station ever sees Tropic-1, Tropic-2 and Tropic-3");
});

test("a satellite that is always in view has no latency and no blackout", () => {
  const constellations = [
    { inclinationDeg: 0, satellites: 1, revolutions: 1, days: 1, nodeLongitudeDeg: 125 },
  ];
  const result = computeCoverage(createScenario({ constellations, targets: [target], stations }));
  expect(result.targets[0]).toMatchObject({ maxLatencyS: 0, maxDeliveryS: 0, sameViewRevisitS: 0 });
  expect(result).toMatchObject({
    maxBlackoutS: 0,
    stations: [{ minutesPerDay: 1440 }, { minutesPerDay: 1440 }],
  });
});

test("with only stations, the answer is about them", () => {
  const scenario = createScenario({ constellations: [LOW], stations });
  expect(computeCoverage(scenario)).toMatchObject({ targets: [], overall: { maxRevisitS: null } });
  expect(new Set(findPasses(scenario).map(({ site }) => site))).toEqual(new Set(["Perth", "Tokyo"]));
  const { stdout, stderr } = rgtw(["coverage", "55:3,14,1", "--stations", "36,140"]);
  expect(stdout).toMatch(/Contacts a day.*\n.*Station 1.*\n.*sees no station is \d+ h/);
  expect(stdout + stderr).not.toMatch(/Sweeping|°N/);
});
