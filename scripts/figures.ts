// Remakes the pictures in docs/images by running the commands that docs/paper.md gives. Needs a build, and Chrome.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import * as Plot from "@observablehq/plot";
import { axis, colorOf, draw, WIDE } from "../src/report/draw.js";
import { figureHtml, pageHtml } from "../src/report/page.js";
import { withPage } from "../test/helpers/browser.js";

/** For each report, the parts of it to photograph. */
const PICTURES: Readonly<Record<string, readonly string[]>> = {
  fig5: ["phasing"],
  fig6: ["map", "timeline"],
  fig7: ["phasing", "peaks"],
  fig8: ["latitude"],
  baselines: ["design"],
};

const commands = [...readFileSync("docs/paper.md", "utf8").matchAll(/^rgtw (.+)$/gm)].map(
  ([, words = ""]) => words,
);

function run(ending: string, replacement: string): string {
  const command = commands.find((each) => each.endsWith(ending));
  if (!command) throw new Error(`docs/paper.md has no command that ends in ${ending}.`);
  const words = command.replace(ending, replacement).split(" ");
  return execFileSync(process.execPath, ["dist/bin/rgtw.js", ...words], { encoding: "utf8" });
}

function convergence(): string {
  const found = JSON.parse(run("--max-days 1000", "--max-days 1000 --json"));
  const rows: { q: number; m: number; sign: number; altitudeKm: number }[] = found.orbits;
  const principal = rows.filter(({ sign }) => sign === 0);
  const shown = rows.filter(({ sign, q }) => sign !== 0 && q <= 20).sort((a, b) => a.q - b.q);
  const lines = [1, 2, 3].flatMap((power) =>
    [-1, 1].map((side) =>
      Plot.line(
        shown.filter(({ m, sign }) => m === power && sign === side),
        { x: "q", y: "altitudeKm", stroke: colorOf(power - 1), marker: "circle" },
      ),
    ),
  );
  const svg = draw({
    width: WIDE,
    height: 320,
    x: axis("q", { ticks: 10, inset: 10 }),
    y: axis("Altitude (km)", { nice: true }),
    marks: [Plot.ruleY(principal, { y: "altitudeKm", strokeDasharray: "4 4" }), lines],
  });
  const figure = figureHtml({
    id: "altitude",
    title: "Altitude of 15 ± 1/qᵐ revolutions a day, at 43°",
    caption: "The dashed line is 15/1. Subtracting raises the orbit, and adding lowers it.",
    notes: [],
    legend: [1, 2, 3].map((power) => ({ name: `m = ${power}`, color: colorOf(power - 1) })),
    layout: "shrinks",
    panels: [{ svg }],
  });
  return pageHtml("Fig. 2", "", figure);
}

mkdirSync("out/figures", { recursive: true });
await withPage(async (page) => {
  const photograph = async (html: string, name: string, ids: readonly string[]): Promise<void> => {
    await page.setContent(html);
    await page.addStyleTag({ content: "main > * { margin: 0 -12px; padding: 12px; border: 0 }" });
    for (const id of ids) await page.locator(`#${id}`).screenshot({ path: `docs/images/${name}-${id}.png` });
  };
  await photograph(convergence(), "fig2", ["altitude"]);
  for (const [name, ids] of Object.entries(PICTURES)) {
    const path = `out/figures/${name}.html`;
    run(`--report ${name}.html`, `--report ${path}`);
    await photograph(readFileSync(path, "utf8"), name, ids);
  }
});
