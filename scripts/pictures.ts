// Remakes the viewer's picture, and those of docs/tutorial.md by following it. Needs a build, and Chrome.
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import type { Page } from "playwright-core";
import { serveViewer } from "../dist/node.js";
import { withPage } from "../test/helpers/browser.js";
import { followTutorial } from "../test/helpers/tutorial.js";

const FOLDER = "out/tutorial";

async function inViewer(page: Page, source: string, body: () => Promise<void>): Promise<void> {
  const server = await serveViewer(source, { port: 0 });
  try {
    await page.goto(server.url);
    await page.waitForFunction("globalThis.rgtw?.source.scenario");
    await body();
    await page.goto("about:blank");
  } finally {
    await server.close();
  }
}

function goTo(page: Page, seconds: number): Promise<unknown> {
  return page.evaluate(`{
    const { clock } = rgtw.viewer;
    clock.currentTime = Cesium.JulianDate.addSeconds(clock.startTime, ${seconds}, new Cesium.JulianDate());
  }`);
}

async function photograph(page: Page, name: string): Promise<void> {
  // The globe reports that it is busy only from its next frame.
  await page.waitForTimeout(2000);
  await page.waitForSelector("#globe[aria-busy=false]");
  await page.screenshot({ path: `docs/images/${name}.jpg`, quality: 80 });
}

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
for (const message of followTutorial(FOLDER).stale) console.warn(`${message}\n`);

await withPage(
  async (page: Page) => {
    await inViewer(page, "samples/seoul-sar.yaml", async () => {
      await goTo(page, 3 * 3600 + 300);
      await photograph(page, "viewer");
    });
    await inViewer(page, `${FOLDER}/mission.yaml`, async () => {
      await goTo(page, 3 * 3600 + 21 * 60);
      await photograph(page, "tutorial-viewer");
      await page.getByRole("tab", { name: "Coverage" }).click();
      await page.locator("#places").getByText("Busan").click();
      await page.waitForSelector("#passes[aria-busy=false]:visible");
      await goTo(page, 8 * 3600 + 41 * 60);
      await photograph(page, "tutorial-coverage");
    });
    await page.setContent(readFileSync(`${FOLDER}/mission.html`, "utf8"));
    await page.addStyleTag({ content: "main > * { margin: 0 -12px; padding: 12px; border: 0 }" });
    // The tutorial has already quoted the figures under the plots.
    await page.addStyleTag({ content: "#budget-1 :is(dl, .note) { display: none }" });
    await page.locator("#budget-1").screenshot({ path: "docs/images/tutorial-budget.png" });
  },
  { viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" },
);
