import { createScenario, exportCzml } from "../src/index.js";
import { withStockViewer } from "../test/helpers/stock-viewer.js";
import { median, type Result } from "./measure.js";

/** Runs in the page. It times what the processor does for a frame, and leaves out the drawing, which is the same for both. */
const MEASURE = `async (kind) => {
  const { scene, clock, dataSourceDisplay } = viewer;
  const source = kind === "czml" ? await Cesium.CzmlDataSource.load(czml) : await Rgtw.RgtwDataSource.load(czml, { viewer });
  await show(source);
  // The primitives' own update, which copies positions to the graphics card, happens inside the render.
  let inPrimitives = 0;
  const { update } = Cesium.PrimitiveCollection.prototype;
  scene.primitives.update = function (frameState) {
    const start = performance.now();
    update.call(this, frameState);
    inPrimitives += performance.now() - start;
  };
  const frames = [];
  for (let frame = 0; frame < 60; frame++) {
    clock.currentTime = Cesium.JulianDate.addSeconds(clock.currentTime, 1, new Cesium.JulianDate());
    const start = performance.now();
    dataSourceDisplay.update(clock.currentTime);
    const inSources = performance.now() - start;
    inPrimitives = 0;
    scene.render(clock.currentTime);
    frames.push((inSources + inPrimitives) / 1000);
    // Reading a pixel waits for the drawing, so that it does not compete with the next frame's update.
    viewer.canvas.getContext("webgl2").readPixels(0, 0, 1, 1, 6408, 5121, new Uint8Array(4));
  }
  return frames.slice(20);
}`;

export async function* frames(): AsyncIterable<Result> {
  const czml = exportCzml(createScenario("43:10000,44,3", { duration: "6h" })).toString();
  const measure = (kind: string): Promise<{ seconds: number }> =>
    withStockViewer(
      async (page) => {
        await page.addScriptTag({ path: "dist/rgtw-cesium.min.js" });
        await page.evaluate((text) => void Object.assign(globalThis, { czml: JSON.parse(text) }), czml);
        return { seconds: median(await page.evaluate(`(${MEASURE})("${kind}")`)) };
      },
      { viewport: { width: 480, height: 360 } },
    );
  const [ours, baseline] = [await measure("plugin"), await measure("czml")];
  const share = ours.seconds / baseline.seconds;
  const found = `1/${(1 / share).toFixed(1)} of sampled CZML`;
  yield {
    job: "one frame's update, 10,000 satellites",
    ours,
    baseline,
    found,
    goal: "at most 1/5",
    isMet: share <= 0.2,
  };
}
