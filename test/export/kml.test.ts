import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { cross, dot, magnitude, subtract, unit } from "../../src/earth/vector.js";
import { kmlWarnings } from "../../src/export/kml.js";
import {
  createScenario,
  czmlPackets,
  exportKml,
  exportKmz,
  membersOf,
  positionAt,
  toGeodetic,
} from "../../src/index.js";
import { screenshot, testInBrowser } from "../helpers/browser.js";
import { rgtw, scratch } from "../helpers/command.js";
import { LOW, MOLNIYA, OEM, START, TABLE, withFleets } from "../helpers/fleets.js";
import { AWKWARD_NAMES, anyName, designNamed, square } from "../helpers/names.js";
import { ogrinfo, testWithGdal } from "../helpers/readers.js";
import { withStockViewer } from "../helpers/stock-viewer.js";

const DESIGN = {
  duration: "3h",
  constellations: [{ inclinationDeg: 43, satellites: 12, revolutions: 15, days: 1 }],
  stations: [{ name: "Wallops", latitudeDeg: 37.94, longitudeDeg: -75.46, heightM: 12 }],
  targets: [{ name: "São Paulo", latitudeDeg: -23.55, longitudeDeg: -46.63 }],
  areas: [
    { name: "Frame", geometry: { type: "Polygon", coordinates: [square(-60, 5, 20), square(-55, 10, 8)] } },
  ],
};
const scenario = createScenario(DESIGN);

/** Opens a file in CesiumJS, and gives the position of each moving entity at each time, or null where it has none. */
function readInCesium(page, bytes, epoch, times) {
  return page.evaluate(
    async ([base64, start, seconds]) => {
      const blob = new Blob([Uint8Array.from(atob(base64), (each) => each.charCodeAt(0))]);
      window.source = await Cesium.KmlDataSource.load(blob);
      const dates = seconds.map((each) =>
        Cesium.JulianDate.addSeconds(Cesium.JulianDate.fromIso8601(start), each, new Cesium.JulianDate()),
      );
      return window.source.entities.values
        .filter(({ path }) => path)
        .map(({ name, position, billboard }) => ({
          name,
          color: billboard.color.getValue().toBytes(),
          positions: dates.map((date) => position.getValue(date) ?? null),
        }));
    },
    [Buffer.from(bytes).toString("base64"), epoch, times],
  );
}

const miss = (read, satellite, time) => {
  const { x, y, z } = positionAt(satellite, time);
  return Math.hypot(read.x - x, read.y - y, read.z - z);
};

testInBrowser("CesiumJS draws a KMZ in the scene's colours, and keeps to the tolerance between samples", () =>
  withStockViewer(async (page) => {
    const orbits = [
      { inclinationDeg: 90, walker: "1/1/0", altitudeKm: 300 },
      { inclinationDeg: 140, walker: "1/1/0", altitudeKm: 600, model: "zonal" },
      { inclinationDeg: 63.4, satellites: 1, revolutions: 2, days: 1, eccentricity: 0.72 },
      { inclinationDeg: 0, satellites: 1, revolutions: 1, days: 1 },
    ];
    const mixed = await withFleets([LOW + MOLNIYA, OEM], { duration: "2h", constellations: orbits });
    const times = [...Array.from({ length: 1000 }, (_, index) => index * 7.19 + 0.3), TABLE.burn - 0.5, 7200];
    for (const toleranceM of [undefined, 10]) {
      const read = await readInCesium(page, `${exportKml(mixed, { toleranceM })}`, START, times);
      expect(read.map(({ name }) => name)).toEqual(membersOf(mixed).map(({ name }) => name));
      const misses = membersOf(mixed).flatMap((satellite, index) =>
        times.flatMap((time, at) => {
          const position = read[index].positions[at];
          expect(position !== null).toBe(
            satellite.name !== "Tug" || (time > TABLE.start && time < TABLE.end),
          );
          return position ? miss(position, satellite, time) : [];
        }),
      );
      expect(Math.max(...misses)).toBeLessThan(toleranceM ?? 1000);
      // Nor are the samples much closer than they need be.
      expect(Math.max(...misses)).toBeGreaterThan(0.7 * (toleranceM ?? 1000));
    }

    const read = await readInCesium(page, await exportKmz(scenario), "2027-01-01T00:00:00Z", []);
    const points = [...czmlPackets(scenario)].filter(({ id }) => id.startsWith("satellite/"));
    expect(read.map(({ color }) => color)).toEqual(points.map(({ point }) => point.color.rgba));
    await page.evaluate(async () => {
      await show(window.source);
      viewer.clock.currentTime = Cesium.JulianDate.fromIso8601("2027-01-01T01:00:00Z");
      viewer.camera.setView({ destination: Cesium.Cartesian3.fromDegrees(-55, 12, 1.4e7) });
      await settle();
    });
    await screenshot(page, "kml");
  }),
);

testWithGdal("GDAL reads the folders, times, places and holes of KML and KMZ", async () => {
  const folder = scratch({ "a.kml": `${exportKml(scenario)}`, "a.kmz": await exportKmz(scenario) });
  for (const name of ["a.kml", "a.kmz"]) {
    const { status, stdout, stderr } = ogrinfo("-ro", "-al", join(folder, name));
    expect([status, stderr]).toEqual([0, ""]);
    const layers = [...stdout.matchAll(/Layer name: (.+)\n.*\nFeature Count: (\d+)/g)].map((each) =>
      each.slice(1),
    );
    expect(layers.filter(([, count]) => count !== "0").join(" ")).toBe(
      "RGT-W,12 Ground tracks,1 Stations,1 Targets,1 Areas,2",
    );
    expect(stdout).toMatch(
      /begin \(DateTime\) = 2027\/01\/01 00:00:00\+00\n +end \(DateTime\) = 2027\/01\/01 03:00:00/,
    );
    expect(stdout).toMatch(/= Wallops\n(.+\n)+? +POINT Z \(-75.46 37.94 12\)/);
    expect(stdout).toContain("= São Paulo");
  }
  const query = "SELECT ST_Area(geometry) AS size FROM Areas WHERE kind = 'area'";
  const { stdout } = ogrinfo("-ro", "-dialect", "sqlite", "-sql", query, join(folder, "a.kml"));
  expect(Number(/size \(Real\) = (\S+)/.exec(stdout)[1])).toBeCloseTo(20 * 20 - 8 * 8, 6);
});

testWithGdal("GDAL reads awkward names as text", () => {
  const file = join(
    scratch({ "a.kml": `${exportKml(createScenario(designNamed(AWKWARD_NAMES)))}` }),
    "a.kml",
  );
  const names = [...ogrinfo("-ro", file, "Stations").stdout.matchAll(/ Name \(String\) = (.*)/g)].map(
    ([, name]) => name,
  );
  expect(names.slice(0, 6)).toEqual(["Москва", "東京", "São Tomé", "Paris", "PARIS (2)", "Paris (3)"]);
  expect(names.slice(-4, -2)).toEqual([`O'Hare "North" <b>&amp;</b> ]]>`, "A Stop Unload / * ; Stop ..."]);
});

test("any names give well-formed XML, and differ within a folder", () => {
  const parser = new XMLParser({ isArray: (tag) => tag === "Placemark", parseTagValue: false });
  fc.assert(
    fc.property(fc.array(anyName, { minLength: 1, maxLength: 6 }), (names) => {
      const text = `${exportKml(createScenario(designNamed(names)))}`;
      expect(XMLValidator.validate(text)).toBe(true);
      const { Placemark } = parser.parse(text).kml.Document.Folder.at(-2);
      expect(new Set(Placemark.map(({ name }) => name)).size).toBe(names.length);
    }),
    { numRuns: 20 },
  );
});

test("the command zips for the ending .kmz, and says how near the satellites are", () => {
  const cwd = scratch();
  const run = (words) => rgtw(`export 43:2,44,3 --duration 1h ${words}`.split(" "), { cwd });
  expect(run("--tolerance 50 -o a.kml").stderr).toMatch(/^note: .* within 50 m of its path\.\nWrote a.kml/);
  expect(run("--tolerance 50 -f kml -o a.kmz").status).toBe(0);
  const zipped = unzipSync(readFileSync(join(cwd, "a.kmz")));
  expect(strFromU8(zipped["doc.kml"])).toBe(
    readFileSync(join(cwd, "a.kml"), "utf8").replace(/data:[^<]+/g, "dot.png"),
  );
  expect(run("-f kmz -o a.kml").stderr).toMatch(/End the name in \.kmz/);
});

test("the size is foreseen and limited, and what is left out is named", () => {
  const text = exportKml(scenario);
  expect(text.expectedLength / `${text}`.length).toBeCloseTo(1, 0);
  expect(() => exportKml(createScenario("43:1000,44,3"))).toThrow(/limit of 250 MB.*toleranceM/s);
  expect(() => exportKml(scenario, { toleranceM: 0 })).toThrow(/toleranceM.*out of range/);
  expect(kmlWarnings(scenario)).toEqual([]);
  expect(kmlWarnings(createScenario(DESIGN, { sensor: { halfAngleDeg: 20 } }))).toEqual([
    "KML leaves out the cone of the sensor of RGT-W.",
  ]);
});

test("a ground track's great circles stay within 1 km of the point below, over the poles and across 180°", async () => {
  const orbits = [
    { inclinationDeg: 89, walker: "1/1/0", altitudeKm: 300, nodeLongitudeDeg: 100 },
    { inclinationDeg: 140, walker: "1/1/0", altitudeKm: 600 },
    { inclinationDeg: 63.4, satellites: 1, revolutions: 2, days: 1, eccentricity: 0.72 },
    { inclinationDeg: 43, satellites: 1, revolutions: 1, days: 1 },
  ];
  const mixed = await withFleets([LOW + MOLNIYA], { duration: "12h", constellations: orbits });
  const direction = (...degrees) => {
    const [east, north] = degrees.map((each) => (each * Math.PI) / 180);
    return { x: Math.cos(north) * Math.cos(east), y: Math.cos(north) * Math.sin(east), z: Math.sin(north) };
  };
  const angleFrom = (point, [from, to]) => {
    const pole = unit(cross(from, to));
    const isBeside = dot(cross(from, point), pole) > 0 && dot(cross(point, to), pole) > 0;
    return isBeside ? Math.abs(dot(point, pole)) : magnitude(subtract(point, from));
  };
  const tracks = `${exportKml(mixed)}`.split("<value>ground-track</value>").slice(1);
  for (const [index, satellite] of membersOf(mixed).entries()) {
    const points = [...tracks[index].matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) => direction(x, y));
    const arcs = points.slice(1).map((to, at) => [points[at], to]);
    expect(points.length).toBeLessThan(1700);
    for (let time = 3; time < mixed.duration; time += 97) {
      const { longitudeDeg, latitudeDeg } = toGeodetic(positionAt(satellite, time));
      const below = direction(longitudeDeg, latitudeDeg);
      const near = arcs.filter(
        ([from, to]) => dot(from, below) > 0.99 && magnitude(subtract(from, to)) > 1e-9,
      );
      expect(6378 * Math.min(...near.map((arc) => angleFrom(below, arc))), satellite.name).toBeLessThan(1);
    }
  }
});
