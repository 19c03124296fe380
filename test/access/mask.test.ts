import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  computeCoverage,
  createScenario,
  exportCzml,
  exportGeoJson,
  findPasses,
  parseSites,
} from "../../src/index.js";
import { rgtw, scratch } from "../helpers/command.js";
import { anyConstellation, between, scenarioOf } from "../helpers/designs.js";
import { LOW, withFleets } from "../helpers/fleets.js";
import { lookAt, scanPasses, seesAt } from "../helpers/look.js";

const MASK = [
  [0, 22],
  [90, 35],
  [180, 18],
  [270, 28],
];
const VALLEY = { name: "Valley", latitudeDeg: 47.1, longitudeDeg: 11.3, mask: MASK };
const POLAR = { inclinationDeg: 97, satellites: 1, revolutions: 15, days: 1 };
const fixture = (name) => readFileSync(`test/fixtures/field-cases-sites/${name}`, "utf8");

function horizonAt(mask, azimuth) {
  const ring = [-360, 0, 360].flatMap((turn) => mask.map(([at, height]) => [at + turn, height]));
  const next = ring.findIndex(([at]) => at > azimuth);
  const [[left, low], [right, high]] = [ring[next - 1], ring[next]];
  return low + ((high - low) * (azimuth - left)) / (right - left);
}

function clearsMask(satellite, site, sensor) {
  const sees = seesAt(satellite, site, sensor);
  return (time) => {
    const { azimuthDeg, elevationDeg } = lookAt(satellite, site, time);
    return sees(time) && elevationDeg >= horizonAt(site.mask, azimuthDeg);
  };
}

/** A scan misses what is shorter than its step, so each of its samples and edges is compared, not its list. */
function expectAsScanned(passes, sees, span) {
  const isListed = (time) => passes.some(({ startS, endS }) => time >= startS && time <= endS);
  const edges = passes
    .flatMap(({ startS, endS }) => [startS, endS])
    .filter((time) => time > 0 && time < span);
  const probes = [
    ...edges.flatMap((edge) => [edge - 0.004, edge + 0.004]),
    ...scanPasses(sees, span, 10).flatMap(({ start, end }) => [
      start + 0.004,
      (start + end) / 2,
      end - 0.004,
    ]),
  ];
  expect(probes.filter((time) => isListed(time) !== sees(time))).toEqual([]);
  return edges.length;
}

test("passes over any mask, walls included, are those of a scan", () => {
  const anyMask = fc
    .array(fc.tuple(fc.oneof(between(0, 360), fc.constantFrom(0, 90, 200, 360)), between(-5, 70)), {
      minLength: 1,
      maxLength: 12,
    })
    .map((pairs) => pairs.toSorted((a, b) => a[0] - b[0]));
  let edges = 0;
  fc.assert(
    fc.property(anyConstellation, anyMask, between(-50, 50), (constellation, mask, latitudeDeg) => {
      const site = { latitudeDeg, longitudeDeg: 33.3, mask };
      const scenario = scenarioOf(constellation, { targets: [site], duration: "1d" });
      const { satellites, sensor } = scenario.constellations[0];
      const satellite = satellites.at(-1);
      const passes = findPasses(scenario).filter(({ satelliteId }) => satelliteId === satellite.id);
      edges += expectAsScanned(passes, clearsMask(satellite, site, sensor), 86_400);
    }),
    { numRuns: 30 },
  );
  expect(edges).toBeGreaterThan(50);
});

test("a real satellite's contacts follow the mask and the station's least elevation", async () => {
  const station = { ...VALLEY, minElevationDeg: 24 };
  const scenario = await withFleets([LOW], { stations: [station] });
  const sees = clearsMask(scenario.fleets[0].satellites[0], station, station);
  expect(expectAsScanned(findPasses(scenario), sees, 86_400)).toBeGreaterThan(0);
});

test("a mask that hides a pass's peak does not make a steep pass count for a radar", () => {
  const radar = { ...POLAR, revolutions: 44, days: 3, sensor: { minIncidenceDeg: 40, maxIncidenceDeg: 75 } };
  const passesWith = (mask) => findPasses(scenarioOf(radar, { targets: [{ ...VALLEY, mask }] }));
  const open = passesWith([[0, 0]]);
  const masked = passesWith([
    [40, 0],
    [40, 90],
    [320, 90],
    [320, 0],
  ]);
  expect(masked.length).toBeGreaterThan(0);
  for (const pass of masked)
    expect(open.some(({ startS, endS }) => startS <= pass.startS && pass.endS <= endS)).toBe(true);
});

test("the lines of sight are the masked contacts", () => {
  const scenario = scenarioOf(POLAR, { stations: [VALLEY], duration: "1d", czml: { layers: ["access"] } });
  const { availability } = JSON.parse(exportCzml(scenario).toString()).find(({ id }) =>
    id.startsWith("access/"),
  );
  const lengths = availability
    .map((each) => each.split("/").map(Date.parse))
    .map(([start, end]) => (end - start) / 1000);
  expect(lengths).toEqual(findPasses(scenario).map(({ startS, endS }) => expect.closeTo(endS - startS, 2)));
});

test("the search meets its goal behind a mask, and its design and an archive keep the mask", () => {
  const cwd = scratch({ "valley.csv": fixture("mask-rows.csv") });
  const search = (targets) =>
    rgtw(["search", "97:1,15,1", "--targets", targets, "--revisit", "90min", "--json"], { cwd }).json()
      .front[0];
  const { design, satellites, maxRevisitS } = search("valley.csv");
  expect(design.targets).toMatchObject([VALLEY]);
  expect(satellites).toBeGreaterThan(search("47.1,11.3").satellites);
  expect(computeCoverage(createScenario(design)).targets[0].maxRevisitS).toBe(maxRevisitS);

  expect(rgtw(["archive", "97:1,15,1", "--stations", "valley.csv", "-o", "kept"], { cwd }).status).toBe(0);
  expect(rgtw(["verify", "kept"], { cwd }).status).toBe(0);
  expect(rgtw(["coverage", join(cwd, "kept"), "--json"]).json().stations).toEqual(
    computeCoverage(scenarioOf(POLAR, { stations: [VALLEY] })).stations,
  );
});

describe("reading", () => {
  const read = (text) => parseSites(text, { onWarning: (warning) => expect.fail(warning) });

  test.each([
    fixture("mask-rows.csv"),
    fixture("mask-by-azimuth.json"),
    fixture("mask-rows.csv").replace("azimuth,elevation", "Az (deg),Mask (deg)"),
    JSON.stringify({
      type: "Feature",
      properties: { name: "Valley", horizon: MASK },
      geometry: { type: "Point", coordinates: [11.3, 47.1] },
    }),
  ])("one site with its mask from %s", (text) => expect(read(text)).toEqual([VALLEY]));

  test("rows keep a height, a least elevation and a site with no mask", () => {
    const text = "name;lat;lon;height;min elevation;az;el\nA;1;2;900;5;0;-1,5\nB;3;4;;;;\nA;1;2;;;180;9";
    expect(read(text)).toEqual([
      {
        name: "A",
        latitudeDeg: 1,
        longitudeDeg: 2,
        heightM: 900,
        minElevationDeg: 5,
        mask: [
          [0, -1.5],
          [180, 9],
        ],
      },
      { name: "B", latitudeDeg: 3, longitudeDeg: 4 },
    ]);
  });

  test("with a row for each site, elevation is still a height", () => {
    const sites = parseSites("name,lat,lon,azimuth,elevation\nA,1,2,90,35\nB,3,4,10,700");
    expect(sites.map(({ heightM, mask }) => [heightM, mask])).toEqual([
      [35, undefined],
      [700, undefined],
    ]);
  });

  test("our own GeoJSON reads back with its mask", () => {
    const text = exportGeoJson(scenarioOf(POLAR, { stations: [VALLEY] })).toString();
    expect(parseSites(text)[0].mask).toEqual(MASK);
  });

  test.each([
    [fixture("mask-file.txt"), "This is a horizon mask"],
    ["name,north,east,azimuth\nA,1,2,90", "No header row names a latitude"],
    ["az,el\n0,22\n90,35", "This is a horizon mask"],
    [fixture("mask-rows.csv").replace("90,35", "90,350"), /line 3.*elevation.*350.*from -90 to 90/s],
    [fixture("mask-by-azimuth.json").replace('"azimuth": 90, ', ""), "elevationMask[1]"],
    [
      JSON.stringify(MASK.map(([azimuth, elevation]) => ({ lat: 1, lon: 2, azimuth, elevation }))),
      "repeats a site",
    ],
  ])("%s is refused", (text, message) => expect(() => parseSites(text)).toThrow(message));

  test.each([
    [
      [
        [270, 28],
        [180, 18],
        [90, 35],
        [0, 22],
      ],
    ],
    [
      [
        [-180, 18],
        [-90, 28],
        [0, 22],
        [90, 35],
      ],
    ],
  ])("a design's mask %j is put in order", (mask) =>
    expect(scenarioOf(POLAR, { stations: [{ ...VALLEY, mask }] }).stations[0].mask).toEqual(MASK),
  );

  test.each([
    [
      [
        [0, 5],
        [400, 5],
      ],
    ],
    [[[0, 5], [90]]],
    [[[0, 5], 7]],
  ])("a design's mask %j is refused", (mask) =>
    expect(() => scenarioOf(POLAR, { stations: [{ ...VALLEY, mask }] })).toThrow("stations[0].mask[1]"),
  );

  test("a mask below a station's default is warned of", () => {
    const warningsWith = (more) =>
      scenarioOf(POLAR, { stations: [{ ...VALLEY, mask: [[0, 3]], ...more }] }).warnings;
    expect(warningsWith({}).join()).toContain("The mask of Valley goes below 10°");
    expect(warningsWith({ minElevationDeg: 0 })).toEqual([]);
  });
});
