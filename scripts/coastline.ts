import { readFileSync, writeFileSync } from "node:fs";
import { mesh } from "topojson-client";

/** Fiftieths of a degree, about 2 km: finer than the 1:50 million source is drawn. */
const UNITS_A_DEGREE = 50;

/** Packs Natural Earth's coastline (public domain) for the report, so that users need neither package. */
export function buildCoastline(): void {
  const world = JSON.parse(readFileSync("node_modules/world-atlas/land-50m.json", "utf8"));
  const lines = mesh(world, world.objects.land).coordinates.map((line) => {
    const steps: number[] = [];
    let [lastX, lastY] = [0, 0];
    for (const [index, [longitude = 0, latitude = 0]] of line.entries()) {
      const [x, y] = [Math.round(longitude * UNITS_A_DEGREE), Math.round(latitude * UNITS_A_DEGREE)];
      const isEnd = index === 0 || index === line.length - 1;
      if (!isEnd && Math.hypot(x - lastX, y - lastY) < 4) continue;
      steps.push(x - lastX, y - lastY);
      [lastX, lastY] = [x, y];
    }
    return steps;
  });
  writeFileSync(
    "src/report/coastline.generated.js",
    `// Made with Natural Earth (public domain), by way of world-atlas.
export const unitsADegree = ${UNITS_A_DEGREE};
export const lines = ${JSON.stringify(lines.filter((steps) => steps.length > 4))};
`,
  );
}
