import { expect } from "vitest";
import { loadScenario } from "../../src/node.js";
import { exportReport } from "../../src/report.js";
import { screenshot, testInBrowser, withPage, withSite } from "../helpers/browser.js";

testInBrowser("the report stands alone, and fits a laptop, a phone and paper", async () => {
  const sensor = { minIncidenceDeg: 20, maxIncidenceDeg: 45, lookSide: "right", minSunElevationDeg: 10 };
  const scenario = await loadScenario({
    duration: "3d",
    constellations: [
      { name: "Radar", inclinationDeg: 43, satellites: 6, revolutions: 44, days: 3, sensor },
      {
        name: "Molniya",
        inclinationDeg: "critical",
        eccentricity: 0.72,
        satellites: 2,
        revolutions: 2,
        days: 1,
      },
    ],
    targets: [{ name: "Seoul", latitudeDeg: 37.57, longitudeDeg: 126.98 }],
    stations: [{ name: "Jeju", latitudeDeg: 33.54, longitudeDeg: 126.82 }],
    areas: ["South Korea"],
  });
  const html = exportReport(scenario, { failures: 1, grid: { stepDeg: 15 } }).toString();
  await withSite({ pages: { "/index.html": html } }, (url) =>
    withPage(async (page) => {
      const requests = [];
      page.on("request", (request) => requests.push(request.url()));
      await page.goto(url);
      const passesShown = () => page.locator("#passes tbody tr:visible").count();
      const promised = Number(/(\d+) passes/.exec(await page.textContent("#passes figcaption"))[1]);
      expect(await passesShown()).toBe(12);
      await page.emulateMedia({ media: "print" });
      expect(await passesShown()).toBe(promised);
      await page.emulateMedia({ media: "screen" });
      await page.click("#passes summary");
      expect(await passesShown()).toBe(promised);
      for (const [name, width, media] of [
        ["laptop", 1100, "screen"],
        ["phone", 375, "screen"],
        ["paper", 718, "print"],
      ]) {
        await page.setViewportSize({ width, height: 800 });
        await page.emulateMedia({ media });
        const { pageWidth, plots, hidden } = await page.evaluate(() => ({
          pageWidth: document.documentElement.scrollWidth,
          plots: [...document.querySelectorAll("figure svg")].map((each) => each.clientWidth),
          hidden: [...document.querySelectorAll(".table")]
            .filter((each) => each.scrollWidth > each.clientWidth)
            .map((each) => `${each.closest("[id]").id}: ${each.scrollWidth} px in ${each.clientWidth}`),
        }));
        expect(pageWidth, name).toBe(width);
        expect(plots.length).toBeGreaterThan(20);
        expect(Math.min(...plots), name).toBeGreaterThan(300);
        if (name !== "phone") expect(hidden, name).toEqual([]);
        await screenshot(page, `report-${name}`, { fullPage: true });
      }
      expect(requests).toEqual([`${url}/`]);
    }),
  );
});
