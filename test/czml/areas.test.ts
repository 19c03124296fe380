import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  createScenario,
  czmlPackets,
  exportCzml,
  exportGeoJson,
  loadCountry,
  validateCzml,
} from "../../src/index.js";
import { screenshot, testInBrowser } from "../helpers/browser.js";
import { officialErrors } from "../helpers/official-schema.js";
import { testWithOutside } from "../helpers/requirements.js";
import { withStockViewer } from "../helpers/stock-viewer.js";

const area = (name, rings) => ({ name, geometry: { type: "Polygon", coordinates: JSON.parse(rings) } });
const SHAPES = [
  area(
    "Pacific <b>",
    "[[[160,20],[-160,20],[-160,45],[160,45]],[[175,28],[-175,28],[-175,36],[175,36]],[[164,24],[170,24],[167,32]]]",
  ),
  area("Arctic", "[[[0,80],[120,80],[-120,80]]]"),
  area("Tropics", "[[[-180,-8],[180,-8],[180,8],[-180,8]]]"),
];
const COUNTRIES = await Promise.all(["Russia", "Antarctica", "Fiji"].map(loadCountry));
const scenarioOf = (areas) => createScenario("43:1,44,3", { duration: "1h", layers: "areas", areas });

test("areas are valid CZML of about the size foretold", () => {
  const text = exportCzml(scenarioOf([...SHAPES, ...COUNTRIES]));
  expect(validateCzml(text.toString())).toEqual([]);
  expect(text.expectedLength / text.toString().length).toBeCloseTo(1, 0.8);
});

testWithOutside("areas pass the official schema", () =>
  expect(officialErrors(czmlPackets(scenarioOf(SHAPES)))).toEqual([]),
);

test("an outline leaves out the cuts at 180° and the pole, but not a real side there", () => {
  const latitudes = (shape) =>
    czmlPackets(scenarioOf([shape])).flatMap(
      ({ polyline }) => polyline?.positions.cartographicDegrees.filter((_, index) => index % 3 === 1) ?? [],
    );
  expect(new Set(latitudes(SHAPES[1]))).toEqual(new Set([80]));
  expect(new Set(latitudes(SHAPES[2]))).toEqual(new Set([-8, 8]));
  const beside = area("", "[[[170,0],[180,0],[180,4],[170,4]]]");
  expect(latitudes(beside).filter((latitude) => latitude === 2)).toHaveLength(2);
});

test("GeoJSON holds the areas, cut so that they read back the same", () => {
  const scenario = scenarioOf(SHAPES);
  const features = JSON.parse(exportGeoJson(scenario).toString()).features.filter(
    ({ properties }) => properties.kind === "area",
  );
  expect(features[0].geometry.coordinates).toHaveLength(2);
  const again = scenarioOf(features.map(({ properties: { name }, geometry }) => ({ name, geometry })));
  expect(again.areas.map(({ name, areaKm2 }) => [name, areaKm2])).toEqual(
    features.map(({ properties }) => [properties.name, expect.closeTo(properties.areaKm2, 4)]),
  );
});

testInBrowser("CesiumJS fills just the areas, from CZML and from the script, which fetches its parts", () =>
  withStockViewer(
    async (page) => {
      await page.route("**/lib/*", (route) =>
        route.fulfill({ path: `dist/${route.request().url().split("/").at(-1)}` }),
      );
      await page.addScriptTag({ url: "/lib/rgtw-cesium.min.js" });
      // The globe takes most of the time to draw in software.
      await page.evaluate(() => {
        viewer.scene.globe.show = false;
        viewer.camera.setView({ destination: Cesium.Cartesian3.fromDegrees(180, 45, 11e6) });
      });
      const namesAt = (places) =>
        places.map((place) => {
          const pixel = viewer.scene.cartesianToCanvasCoordinates(Cesium.Cartesian3.fromDegrees(...place));
          return viewer.scene.pick(pixel, 1, 1)?.id.name ?? "";
        });
      const probes = JSON.parse("[[180,40],[180,32],[167,27],[0,89],[180,1]]");
      const expected = ["Pacific <b>", "", "", "Arctic", "Tropics"];
      await page.evaluate((packets) => show(packets), czmlPackets(scenarioOf(SHAPES)));
      expect(await page.evaluate(namesAt, probes)).toEqual(expected);
      await page.evaluate(
        async (areas) => show(await Rgtw.RgtwDataSource.load("43:1,44,3", { layers: "areas", areas })),
        [...SHAPES, "KR"],
      );
      expect(await page.evaluate(namesAt, [...probes, [128, 36.5]])).toEqual([...expected, "South Korea"]);
      await screenshot(page, "areas");
      for (const [file, name] of [
        ["placemarks.kml", "Yard"],
        ["two-sheets.xlsx", "Seoul"],
      ]) {
        const bytes = [...readFileSync(`test/fixtures/field-cases-sites/${file}`)];
        const { sites } = await page.evaluate((given) => Rgtw.readPlaces(new Uint8Array(given)), bytes);
        expect(sites[0].name).toBe(name);
      }
      const zip = [...readFileSync("test/fixtures/area-formats/shapefile.zip")];
      const { areas } = await page.evaluate((given) => Rgtw.readPlaces(new Uint8Array(given)), zip);
      expect(areas[0].geometry.coordinates[0]).toContainEqual([34, -1]);
    },
    { viewport: { width: 480, height: 480 } },
  ),
);
