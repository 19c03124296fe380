import { expect, test } from "vitest";
import { exportReport } from "../../src/report.js";
import { OEM, TLES, withFleets } from "../helpers/fleets.js";

const targets = [{ name: "Seoul", latitudeDeg: 37.5, longitudeDeg: 127 }];
const constellations = [{ name: "New", inclinationDeg: 43, satellites: 3, revolutions: 44, days: 3 }];
const options = { grid: { stepDeg: 30 }, failures: 1 };
const sectionsOf = (html) => [...html.matchAll(/<(?:section|figure)[^>]* id="([^"]+)"/g)].map(([, id]) => id);

test("fleets alone get every plot that needs no design", async () => {
  const html = `${exportReport(await withFleets([TLES, OEM], { targets }), options)}`;
  expect(html).not.toMatch(/NaN|undefined|Infinity/);
  expect(html).toContain("4 satellites from 2026-08-18T12:00:00Z");
  expect(sectionsOf(html)).toEqual(expect.arrayContaining(["map", "timeline", "latitude", "budget-2"]));
  expect(sectionsOf(html).filter((id) => id === "phasing" || id === "sgp4")).toEqual([]);
});

test("beside a design, a fleet has its own panels and is in the total", async () => {
  const html = `${exportReport(await withFleets([TLES], { targets, constellations }), options)}`;
  expect(html).not.toMatch(/NaN|undefined|Infinity/);
  for (const text of [
    "Eclipse and drag: New",
    "Eclipses: fleet-1",
    "fleet-1 minus New",
    "All together",
    "worst designed satellite",
  ])
    expect(html).toContain(text);
});
