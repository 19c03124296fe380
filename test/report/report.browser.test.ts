import { expect } from "vitest";
import { loadScenario } from "../../src/node.js";
import { exportReport } from "../../src/report.js";
import { screenshot, testInBrowser, withPage, withSite } from "../helpers/browser.js";

testInBrowser("the report stands alone, and fits a laptop, a phone and paper", async () => {
  const html = exportReport(await loadScenario("samples/baselines.yaml")).toString();
  await withSite({ pages: { "/index.html": html } }, (url) =>
    withPage(async (page) => {
      const requests = [];
      page.on("request", (request) => requests.push(request.url()));
      await page.goto(url);
      for (const [name, width, media] of [
        ["laptop", 1100, "screen"],
        ["phone", 375, "screen"],
        ["paper", 718, "print"],
      ]) {
        await page.setViewportSize({ width, height: 800 });
        await page.emulateMedia({ media });
        const { pageWidth, plots, hidden } = await page.evaluate(() => ({
          pageWidth: document.documentElement.scrollWidth,
          plots: [...document.querySelectorAll("figure")].map(
            (each) => each.querySelector("svg").clientWidth,
          ),
          hidden: [...document.querySelectorAll(".table")].filter(
            (each) => each.scrollWidth > each.clientWidth,
          ).length,
        }));
        expect(pageWidth, name).toBe(width);
        expect(plots).toHaveLength(6);
        expect(Math.min(...plots), name).toBeGreaterThan(300);
        if (name !== "phone") expect(hidden, name).toBe(0);
        await screenshot(page, `report-${name}`, { fullPage: true });
      }
      expect(requests).toEqual([`${url}/`]);
    }),
  );
});
