import { expect } from "vitest";
import { createScenario, czmlPackets } from "../../src/index.js";
import { loadScenario } from "../../src/node.js";
import { LAYER_NAMES } from "../../src/scenario/layers.js";
import { screenshot, testInBrowser } from "../helpers/browser.js";
import { dartModel } from "../helpers/dart.js";
import { withStockViewer } from "../helpers/stock-viewer.js";

testInBrowser("a sample draws in a stock viewer, where its satellites can be picked", async () => {
  const packets = czmlPackets(await loadScenario("samples/seoul-sar.yaml"));
  await withStockViewer(async (page) => {
    const picked = await page.evaluate(async (czml) => {
      await show(czml);
      const { scene, clock } = viewer;
      const satellites = viewer.dataSources
        .get(0)
        .entities.values.filter(({ id }) => id.startsWith("satellite/"));
      const found = satellites.filter((entity) => {
        const pixel = scene.cartesianToCanvasCoordinates(entity.position.getValue(clock.currentTime));
        return pixel && scene.pick(pixel)?.id === entity;
      });
      viewer.selectedEntity = found[0];
      await settle();
      return found.length;
    }, packets);
    await screenshot(page, "stock-viewer");
    // The rest are behind the Earth or off the screen.
    expect(picked).toBeGreaterThanOrEqual(5);
    expect(await page.frameLocator(".cesium-infoBox-iframe").locator("table").innerText()).toContain(
      "597.7 km",
    );
  });
});

const sites = {
  targets: [
    { name: "Denver", latitudeDeg: 39.7, longitudeDeg: -105 },
    { latitudeDeg: 90, longitudeDeg: 180 },
  ],
  stations: [{ name: "Quito", latitudeDeg: -0.2, longitudeDeg: -78.5, minElevationDeg: 0 }],
  areas: [{ geometry: { type: "Polygon", coordinates: JSON.parse("[[[-100,20],[-80,20],[-90,35]]]") } }],
};
const packetsOf = (notation, overrides) =>
  czmlPackets(createScenario(notation, { ...sites, duration: "2h", ...overrides }));

for (const build of ["Cesium", "CesiumUnminified"]) {
  testInBrowser(`every layer draws something in the ${build} build, alone and with all the others`, () =>
    withStockViewer(
      async (page) => {
        const draw = (czml) =>
          page.evaluate(async (packets) => {
            await show(packets);
            viewer.render();
            return viewer.canvas.toDataURL();
          }, czml);
        const showEarth = (show) =>
          page.evaluate((show) => {
            viewer.scene.globe.show = show;
          }, show);
        // Without the globe, an empty scene is the same to the last pixel every time.
        await showEarth(false);
        const empty = await draw(packetsOf("53:40,44,3", { layers: "none" }));
        for (const layers of LAYER_NAMES) {
          const gltf = layers === "orientation" ? dartModel() : undefined;
          expect((await draw(packetsOf("53:40,44,3", { layers, gltf }))) === empty, layers).toBe(false);
        }
        expect((await draw(packetsOf("53:40,44,3", { layers: "none" }))) === empty).toBe(true);

        await showEarth(true);
        const scenes = {
          geostationary: packetsOf("0:3,1,1", { layers: "all" }),
          polar: packetsOf("90:4,14,1", { layers: "all", frame: "inertial" }),
          rich: packetsOf("53:40,44,3", { layers: "all,-fixedTrack,-labels", gltf: dartModel() }),
        };
        for (const [name, packets] of Object.entries(scenes)) {
          await draw(packets);
          await screenshot(page, `layers-${name}`);
        }
        await page.evaluate(() => viewer.scene.morphTo2D(0));
        await page.evaluate(() => settle());
        await screenshot(page, "layers-2d");
      },
      { build, viewport: { width: 720, height: 520 } },
    ),
  );
}
