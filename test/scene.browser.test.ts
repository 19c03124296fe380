import { expect } from "vitest";
import { czmlPackets } from "../src/index.js";
import { loadScenario } from "../src/node.js";
import { screenshot, testInBrowser } from "./support/browser.js";
import { withStockViewer } from "./support/stock-viewer.js";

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
