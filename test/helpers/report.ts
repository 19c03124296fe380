import { parseHTML } from "linkedom";
import { expect } from "vitest";
import { computeBudget } from "../../src/index.js";
import { lasting } from "../../src/report/subject.js";
import { exportReport } from "../../src/report.js";

const ALWAYS = ["map", "timeline", "peaks", "phasing", "latitude", "budget-1", "sgp4"];

/** The page, once it has passed the checks that hold for any input. Its budget is of a moment, which is quick. */
export function open(scenario, options) {
  const html = exportReport(scenario, { budget: computeBudget(lasting(scenario, 1)), ...options }).toString();
  expect(html).not.toMatch(/NaN|undefined|Infinity|\bnull\b/);
  expect(html.length).toBeLessThan(500_000);
  const { document } = parseHTML(html);
  const all = (selector) => [...document.querySelectorAll(selector)];
  expect(
    all("figure")
      .map(({ id }) => id)
      .filter((id) => ALWAYS.includes(id)),
  ).toEqual(ALWAYS);
  return {
    document,
    all,
    text: (selector) => document.querySelector(selector).textContent,
    /** The rows of the tables within an element, by their headings. */
    rows: (selector) =>
      all(`${selector} tbody tr`).map((row) => {
        const headings = row.closest("table").querySelectorAll("thead th");
        return Object.fromEntries(
          [...row.children].map((cell, index) => [headings[index].textContent, cell.textContent]),
        );
      }),
  };
}

export const pointsOf = (path) =>
  [...path.getAttribute("d").matchAll(/M([-\d.]+) ([-\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]);

/** Reads a pixel back into a value from the first and last tick labels, as a reader would. */
export function ruler(svg, name) {
  const ticks = [...svg.querySelectorAll(`[aria-label="${name}-axis tick label"] text`)].map((tick) => [
    Number(tick.getAttribute("transform").match(/[-\d.]+/g)[name === "x" ? 0 : 1]),
    Number.parseFloat(tick.textContent.replace("−", "-")),
  ]);
  const [[fromPixel, from], [toPixel, to]] = [ticks[0], ticks.at(-1)];
  return (pixel) => from + ((pixel - fromPixel) * (to - from)) / (toPixel - fromPixel);
}
