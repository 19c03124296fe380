import { join } from "node:path";
import { type ConstellationDesign, createScenario, createScenarioAsync, exportCzml } from "../src/index.js";
import { exportTle } from "../src/sgp4.js";
import { addPlugin } from "../test/helpers/plugin-page.js";
import { withStockViewer } from "../test/helpers/stock-viewer.js";
import { atMost, type Measurement, median, type Result } from "./measure.js";

/** Runs in the page. It times what the processor does for a frame, and leaves out the drawing, which is the same for both. */
const MEASURE = `async (kind) => {
  const { scene, clock, dataSourceDisplay } = viewer;
  const source = kind === "czml" ? await Cesium.CzmlDataSource.load(czml) : await Rgtw.RgtwDataSource.load(czml, { viewer });
  // The globe is slow to draw in software, and is no part of what is timed.
  scene.globe.show = scene.skyAtmosphere.show = false;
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

const MODELS: Readonly<Record<string, Partial<ConstellationDesign>>> = {
  j2: {},
  zonal: { model: "zonal" },
  "an ellipse": { inclinationDeg: "critical", eccentricity: 0.72, revolutions: 2, days: 1 },
};

function czmlOf(model: string): string {
  const constellation = {
    inclinationDeg: 43,
    satellites: 10_000,
    revolutions: 44,
    days: 3,
    ...MODELS[model],
  };
  return exportCzml(createScenario({ constellations: [constellation], duration: "6h" })).toString();
}

/** The same constellation as TLEs, which the plugin moves by SGP4. */
async function realCzml(): Promise<string> {
  const text = exportTle(createScenario("43:10000,44,3")).toString();
  const fleets = [{ texts: [{ file: "fleet.tle", text }] }];
  return exportCzml(await createScenarioAsync({ fleets, duration: "6h" })).toString();
}

function timeFrame(czml: string, kind: "plugin" | "czml", folder = "dist"): Promise<Measurement> {
  return withStockViewer(
    async (page) => {
      await addPlugin(page, folder);
      await page.evaluate((text) => void Object.assign(globalThis, { czml: JSON.parse(text) }), czml);
      return { seconds: median(await page.evaluate(`(${MEASURE})("${kind}")`)) };
    },
    { viewport: { width: 320, height: 240 } },
  );
}

/** With RGTW_BASELINE set to the folder of another release, built, the default model is also held to that one's. */
export async function* frames(): AsyncIterable<Result> {
  const release = process.env.RGTW_BASELINE;
  for (const model of Object.keys(MODELS)) {
    const czml = czmlOf(model);
    const job = `one frame's update, 10,000 satellites, ${model}`;
    const [ours, baseline] = [await timeFrame(czml, "plugin"), await timeFrame(czml, "czml")];
    const share = ours.seconds / baseline.seconds;
    const found = `1/${(1 / share).toFixed(1)} of sampled CZML`;
    yield { job, ours, baseline, found, goal: "at most 1/5", isMet: share <= 0.2 };
    if (model !== "j2" || !release) continue;
    // One page can be a third slower than the next, so the two take turns.
    const now: number[] = [];
    const earlier: number[] = [];
    for (let round = 0; round < 3; round++) {
      earlier.push((await timeFrame(czml, "plugin", join(release, "dist"))).seconds);
      now.push((await timeFrame(czml, "plugin")).seconds);
    }
    yield atMost(
      `${job}, beside another release`,
      { seconds: median(now) },
      { seconds: median(earlier) },
      1.15,
    );
  }
  const czml = await realCzml();
  const [ours, baseline] = [await timeFrame(czml, "plugin"), await timeFrame(czml, "czml")];
  yield atMost("one frame's update, 10,000 real satellites", ours, baseline, 1);
}
