import { mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, expect } from "vitest";
import { serveViewer } from "../../src/node.js";
import { launch, watchedPage } from "./browser.js";

// Drawing in software is slow, so a file's tests share one page, and each starts by saving the design it needs.
export const folder = mkdtempSync(join(tmpdir(), "rgtw-test-"));
const file = join(folder, "design.json");
export const SAR = { inclinationDeg: 43, satellites: 6, revolutions: 44, days: 3 };
export const SEOUL = { name: "Seoul", latitudeDeg: 37.5665, longitudeDeg: 127.978 };
export const problems = [];
export let [browser, server, page] = [];
let saves = 0;

export function save(text) {
  writeFileSync(`${file}.new`, text);
  renameSync(`${file}.new`, file);
}

export async function newPage(options) {
  browser ??= await launch();
  return watchedPage(browser, problems, { reducedMotion: "reduce", ...options });
}

export async function begin(design = {}) {
  const name = `Design ${++saves}`;
  save(JSON.stringify({ name, constellations: [SAR], czml: { layers: ["points", "targets"] }, ...design }));
  if (!page) {
    server = await serveViewer(file, { port: 0 });
    page = await newPage({ viewport: { width: 860, height: 620 } });
    await page.goto(server.url);
    await lighten(page);
  }
  await until(() => page.textContent("h1")).toBe(name);
  await tab("Design");
}

/** Replaces a field's text as a person does, key by key. */
export async function retype(input, text) {
  await input.focus();
  await page.keyboard.press("Control+A");
  await page.keyboard.type(text, { delay: 350 });
}

/** Drops files, given as their names and texts or bytes. */
export async function drop(files) {
  const dataTransfer = await page.evaluateHandle((all) => {
    const dropped = new DataTransfer();
    for (const [name, contents] of all)
      dropped.items.add(
        new File([typeof contents === "string" ? contents : Uint8Array.from(contents)], name),
      );
    return dropped;
  }, Object.entries(files));
  await page.dispatchEvent("#globe", "drop", { dataTransfer });
}

/** In software, multisampling and the atmosphere take most of each frame. */
export async function lighten(on) {
  await on.waitForFunction(() => globalThis.rgtw);
  await on.evaluate(() => {
    rgtw.viewer.scene.msaaSamples = 1;
    rgtw.viewer.scene.skyAtmosphere.show = false;
  });
}

export const until = (read) => expect.poll(read);
export const settled = (on = page) => on.waitForSelector("#globe[aria-busy=false]");
export const tab = (name, on = page) => on.getByRole("tab", { name }).click();
export const press = (name, on = page) => on.getByRole("button", { name, exact: true }).click();
export const field = (name, on = page) => on.getByLabel(name, { exact: true });
export const menu = (name) => page.getByRole("combobox", { name, exact: true });
export const unfold = (name, on = page) =>
  on
    .locator("summary", { hasText: name })
    .first()
    .evaluate((summary) => {
      summary.parentElement.open = true;
    });
export const type = async (text) => {
  await page.fill("#place", text);
  await page.press("#place", "Enter");
};
export const onCanvas = (id, on = page) =>
  on.evaluate((wanted) => {
    const { scene, clock } = rgtw.viewer;
    return scene.cartesianToCanvasCoordinates(
      rgtw.source.entities.getById(wanted).position.getValue(clock.currentTime),
    );
  }, id);
/** The colour drawn at a place on the ground. */
export const colorAt = (latitude, longitude) =>
  page.evaluate(
    ([north, east]) => {
      const { scene, canvas } = rgtw.viewer;
      const { x, y } = scene.cartesianToCanvasCoordinates(Cesium.Cartesian3.fromDegrees(east, north));
      scene.requestRender();
      rgtw.viewer.render();
      const pen = new OffscreenCanvas(1, 1).getContext("2d");
      pen.drawImage(canvas, -Math.round(x), -Math.round(y));
      return [...pen.getImageData(0, 0, 1, 1).data.slice(0, 3)];
    },
    [latitude, longitude],
  );
export const tintAt = async (...place) => {
  const rgb = await colorAt(...place);
  return Math.max(...rgb) - Math.min(...rgb);
};
export const message = () => page.textContent("#message-text");
export const shown = (on = page) => on.evaluate(() => rgtw.source.scenario.design);
export const count = (prefix, on = page) =>
  on.evaluate(
    (id) => rgtw.viewer.dataSources.get(0)?.entities.values.filter((each) => each.id.startsWith(id)).length,
    prefix,
  );
export const figures = (id) =>
  page.$$eval(`#${id} div`, (all) =>
    Object.fromEntries(all.map((each) => [...each.children].map((part) => part.textContent))),
  );

afterEach(() => expect(problems.splice(0)).toEqual([]));
afterAll(async () => {
  await browser?.close();
  await server?.close();
  rmSync(folder, { recursive: true });
});
