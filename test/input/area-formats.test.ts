import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { createScenario, RgtwError, readPlaces } from "../../src/index.js";
import { loadScenario, saveArchive } from "../../src/node.js";
import { scratch } from "../helpers/command.js";

const FOLDER = "test/fixtures/area-formats";
const ORBIT = "97:1,15,1";
const TRIANGLE = "POLYGON ((0 0, 2 0, 0 2, 0 0))";
/** Written by GDAL's ogr2ogr. Each numbered layer is one point in that EPSG system, named by its longitude and latitude. */
const LAYERS = unzipSync(readFileSync(`${FOLDER}/layers.zip`));
const layer = (stem) =>
  Object.fromEntries(Object.entries(LAYERS).filter(([name]) => name.startsWith(`${stem}.`)));
const sizes = (areas) => createScenario(ORBIT, { areas }).areas.map(({ areaKm2 }) => areaKm2);
const km2 = (value) => expect.closeTo(value, -0.3);

async function read(contents, file = "f") {
  const warnings = [];
  return { ...(await readPlaces(contents, { file, onWarning: (each) => warnings.push(each) })), warnings };
}

// The sizes are from shapely and pyproj.
test.each([
  ["shapefile.zip", 159896],
  ["bare.shp", 159896],
  ["area.wkt", 159896],
  ["area.topojson", 159896],
  ["bbox.json", 106169],
  ["study-area", 109847],
])("%s, under any name and in an archive", async (name, size) => {
  const folder = scratch({
    region: readFileSync(`${FOLDER}/${name}`),
    "d.yaml":
      "duration: 1h\nareas: [region]\nconstellations: [{ inclinationDeg: 97, satellites: 1, revolutions: 15, days: 1 }]",
  });
  const scenario = await loadScenario(join(folder, "d.yaml"));
  expect(scenario.areas.map(({ areaKm2 }) => areaKm2)).toEqual([km2(size)]);
  await saveArchive(join(folder, "kept"), scenario);
  rmSync(join(folder, "region"));
  expect((await loadScenario(join(folder, "kept"))).areas).toEqual(scenario.areas);
});

describe("boxes", () => {
  test("the world is the whole ellipsoid", async () => {
    expect(sizes(["world", "-180,-90,180,90", "0,-90,360,90"])).toEqual(Array(3).fill(km2(510065622)));
    const { areas, warnings } = await loadScenario(ORBIT, { areas: ["World", "5.5, 45.5, 10.5, 48"] });
    expect(areas.map(({ areaKm2 }) => areaKm2)).toEqual([km2(510065622), km2(106169)]);
    expect(warnings).toEqual([]);
  });

  test("a box runs east from its west side, however far", () => {
    const [degree] = sizes(["0,-60,1,70"]);
    for (const west of [-180, -170, -10, 0, 95, 170, 180])
      for (const width of [5, 10, 179, 180, 181, 275, 340, 359]) {
        const east = west + width > 180 ? west + width - 360 : west + width;
        expect(sizes([`${west},-60,${east},70`])[0] / degree, `${west} to ${east}`).toBeCloseTo(width, 6);
      }
  });

  test.each([
    ["1,2,3", "four numbers"],
    ["5,50,10,40", "south at or above"],
    ["45,100,48,110", "past the pole"],
    ["5,1,5,2", "wider than 0°"],
  ])("%s is refused", (box, message) => expect(() => sizes([box])).toThrow(message));
});

describe("shapefiles", () => {
  test.each([32633, 3857, 27700, 2056, 28992, 2263, 3035, 5070, 3031, 4269])(
    "EPSG:%i agrees with GDAL to 0.1 m",
    async (code) => {
      const [site] = (await read(zipSync(layer(code)))).sites;
      const [longitude, latitude] = site.name.split(" ").map(Number);
      expect(Math.hypot(site.longitudeDeg - longitude, site.latitudeDeg - latitude) * 111e3).toBeLessThan(
        0.1,
      );
    },
  );

  test.each([3413, 3994, 2053, 2100, 4267, 31370])(
    "EPSG:%i, which proj4 would misplace, is refused",
    (code) => expect(read(zipSync(layer(code)))).rejects.toThrow(/Its \.prj.*ogr2ogr/),
  );

  test("edges are straight on the map, so a square round the pole keeps its size in an equal-area projection", async () =>
    expect(sizes((await read(zipSync(layer("pole")))).areas)[0] / 4e6).toBeCloseTo(1, 5));

  test("each hole goes to the outline that holds it, not to one whose bounds do", async () => {
    const { areas, warnings } = await read(zipSync(layer("holes")));
    const wests = areas[0].geometry.coordinates.map((part) =>
      part.map((ring) => Math.min(...ring.map(([x]) => x))),
    );
    expect(wests).toEqual([[0, 1], [-1], [1.5, 1.8]]);
    expect(warnings).toEqual([]);
  });

  test("a bare one takes its projection, names and code page from beside it", async () => {
    const folder = scratch({ ...layer("holes"), "A.SHP": LAYERS["32633.shp"], "A.PRJ": LAYERS["32633.prj"] });
    const inputs = [];
    const options = { areas: join(folder, "holes.shp"), targets: join(folder, "A.SHP") };
    const { design } = await loadScenario(ORBIT, { ...options, onRead: (path) => inputs.push(path) });
    expect(design.areas.map(({ name }) => name)).toEqual(["Озеро", "B"]);
    expect(design.targets[0].latitudeDeg).toBeCloseTo(48, 7);
    expect(inputs).toContain(join(folder, "holes.dbf"));
    await expect(read(LAYERS["32633.shp"])).rejects.toThrow("projected");
  });

  test("a deleted record is left out", async () => {
    const dbf = Buffer.from(LAYERS["holes.dbf"]);
    dbf.write("*", dbf.readUInt16LE(8));
    expect((await read(zipSync({ ...layer("holes"), "holes.dbf": dbf }))).areas).toMatchObject([
      { name: "B" },
    ]);
  });

  test.each(["holes.shp", "holes.dbf"])("%s cut short anywhere is refused", async (name) => {
    for (let length = 0; length < LAYERS[name].length - 1; length += 13)
      await expect(
        read(zipSync({ ...layer("holes"), [name]: LAYERS[name].slice(0, length) })),
      ).rejects.toThrow(RgtwError);
  });
});

describe("WKT and TopoJSON", () => {
  const coordinates = JSON.parse("[[[0,0],[2,0],[0,2],[0,0]]]");
  test.each([
    "SRID=4326;polygon((0 0,2 0,0 2,0 0))",
    "POLYGON ZM ((0 0 1 1, 2 0 1 1,\r\n 0 2 1 1, 0 0 1 1))",
    "MULTIPOLYGON (((0 0, 2 0, 0 2, 0 0)))",
    `GEOMETRYCOLLECTION (${TRIANGLE})`,
    `WKT\n"${TRIANGLE}"`,
    `name,geometry\nf,${TRIANGLE}`,
    '{"type":"Topology","transform":{"scale":[0.5,0.5],"translate":[0,0]},"arcs":[[[0,0],[4,0]],[[0,0],[0,4],[4,-4]]],"objects":{"a":{"type":"Polygon","arcs":[[0,-2]]}}}',
  ])("%s", async (text) =>
    expect((await read(text)).areas).toMatchObject([{ name: "f", geometry: { coordinates } }]),
  );

  test.each([
    ["POLYGON ((0 0, 2 0, 0 2", "This WKT ends"],
    ["POLYGON ((0 0, 2 0 0 2, 0 0))", "needs a comma"],
    [`SRID=3857;${TRIANGLE}`, "projected"],
    [`${TRIANGLE}\nPOLYGON ((0 0, 2 95, 0 2))`, "feature 2"],
    [`name,WKT\nA,"${TRIANGLE}"\nB,"POLYGON ((0 0, 2 95, 0 2))"`, "f:3:"],
    ['{"type":"Topology","arcs":[],"objects":{"a":{"type":"Polygon","arcs":[[0]]}}}', "lacks"],
  ])("%j is refused", (text, message) => expect(read(text)).rejects.toThrow(message));
});

test.each([
  [/a GeoPackage.*ogr2ogr/, readFileSync(`${FOLDER}/area.gpkg`)],
  [/holds a GeoPackage/, zipSync({ "a.gpkg": strToU8("x") })],
  [/GML.*ogr2ogr/, '<?xml version="1.0"?><ogr:FeatureCollection xmlns:gml="http://www.opengis.net/gml">'],
  [/Give the \.shp/, LAYERS["holes.prj"]],
])("a format that is not read is named: %s", (message, contents) =>
  expect(read(contents)).rejects.toThrow(message),
);
