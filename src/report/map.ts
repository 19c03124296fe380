import * as Plot from "@observablehq/plot";
import { formatNumber } from "../support/format.js";
import { coastPath } from "./coastline.js";
import { type Box, boxes, draw, element, INK, NARROW, seriesOf, WIDE } from "./draw.js";
import { bandsOf, runsOf, toField } from "./map-cells.js";
import { frame, MOST_MARKERS, markers } from "./map-frame.js";
import { outlinePath } from "./outline.js";
import type { Figure } from "./page.js";
import { afford, gridCoverage, type Subject } from "./subject.js";

const STEPS_DEG = [2, 2.5, 3, 4, 5, 6, 7.5, 10, 12, 15, 18];
const COARSEST_DEG = 18;
/** Over all the panels. */
const MOST_CELLS = 20_000;
const AREA_COLOR = "#0b4fa8";

const cellsAt = (stepDeg: number): number => 64_800 / stepDeg ** 2;

export function map(subject: Subject): Figure {
  const heading = {
    id: "map",
    title: subject.places.grid?.region ? "Longest revisit over the grid" : "Longest revisit worldwide",
  };
  const { scenario, places } = subject;
  const allowed = places.grid
    ? { scenario, sites: 0, notes: [] }
    : afford({ ...scenario, stations: [] }, cellsAt(COARSEST_DEG), cellsAt(5));
  if (!allowed) {
    const caption =
      "The map is left out, because there are too many satellites to follow quickly. Choose a grid to get it.";
    return { ...heading, caption, notes: [], panels: [] };
  }
  const count = seriesOf(subject, subject.coverage).length;
  const most = Math.min(allowed.sites, MOST_CELLS / count);
  const grid = places.grid ?? { stepDeg: STEPS_DEG.find((step) => cellsAt(step) <= most) ?? COARSEST_DEG };
  const coverage = places.grid
    ? subject.coverage
    : gridCoverage(allowed.scenario, grid, subject.coverage.fold);
  const size = Math.ceil(Math.sqrt((coverage.targets.length * count) / MOST_CELLS));
  const layers = seriesOf(subject, coverage).map((each) => ({ ...each, ...toField(each.rows, size) }));
  const bands = bandsOf(
    layers.flatMap(({ field }) => field.flat()),
    coverage.fold,
    allowed.notes.length > 0,
  );

  const [west, south, given, north] = grid.region ?? [-180, -90, 180, 90];
  const east = given > west ? given : given + 360;
  const bounds: Box = [west, south, east, north];
  const width = count > 1 ? NARROW : WIDE;
  const panels = layers.map(({ name, color, field, rows, columns }, index) => {
    const longitudeAt = (column: number): number =>
      west + (east - west) * Math.min(1, (column * size) / columns);
    const latitudeAt = (row: number): number => south + (north - south) * Math.min(1, (row * size) / rows);
    const fills = bands.map((band) =>
      boxes(
        runsOf(field, band).map(([left, bottom, right, top]) => [
          longitudeAt(left),
          latitudeAt(bottom),
          longitudeAt(right),
          latitudeAt(top),
        ]),
        { fill: band.color, "shape-rendering": "crispEdges" },
      ),
    );
    // The coast is written once, and the other panels point to it.
    const coast =
      index > 0
        ? element("use", () => ({ href: "#coast" }))
        : element("path", (x, y) => ({
            id: "coast",
            d: coastPath(bounds, x, y),
            fill: "none",
            stroke: INK,
            "stroke-width": count > 1 ? 0.5 : 0.7,
            "stroke-linejoin": "round",
          }));
    const areas =
      index > 0
        ? element("use", () => ({ href: "#outlines" }))
        : element("path", (x, y) => ({
            id: "outlines",
            d: outlinePath(
              scenario.areas.flatMap(({ polygons }) => polygons),
              bounds,
              x,
              y,
            ),
            fill: "none",
            stroke: AREA_COLOR,
            "stroke-width": 1.6,
            "stroke-linejoin": "round",
          }));
    const marks = [fills, coast, areas, Plot.frame({ strokeOpacity: 0.4 }), markers(scenario, bounds, width)];
    return { title: count > 1 ? name : undefined, color, svg: draw({ ...frame(bounds, width), marks }) };
  });

  const keys = [
    scenario.targets.length > 0 && " Circles are targets.",
    scenario.stations.length > 0 && " Triangles are stations.",
    scenario.areas.length > 0 && " Areas are outlined in blue.",
  ];
  const isCrowded = Math.max(scenario.targets.length, scenario.stations.length) > MOST_MARKERS;
  return {
    ...heading,
    caption: `The longest gap in coverage at the centre of each cell; lighter is better.${keys.filter(Boolean).join("")}`,
    notes: [
      size > 1
        ? `The ${formatNumber(coverage.targets.length)} cells are drawn in blocks of ${size} by ${size}, each with the longest gap of those seen.`
        : `Cells are ${grid.stepDeg}° across${places.grid ? "" : ", and finer detail is missed unless you choose a grid and region"}.`,
      ...allowed.notes,
      ...(isCrowded ? [`At most ${MOST_MARKERS} sites of each kind are marked, evenly picked.`] : []),
    ],
    legend: bands,
    layout: count > 1 ? "pairs" : "shrinks",
    panels,
  };
}
