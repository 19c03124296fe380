import * as Plot from "@observablehq/plot";
import type { Coverage } from "../coverage/coverage.js";
import { labelOf } from "../coverage/figures.js";
import type { Grid } from "../coverage/places.js";
import { formatInstant } from "../earth/time.js";
import type { Scenario } from "../scenario/scenario.js";
import { formatDuration, formatNumber } from "../support/format.js";
import { coastPath } from "./coastline.js";
import { type Box, boxes, draw, element, INK, NARROW, seriesOf, WIDE } from "./draw.js";
import { bandsOf, runsOf, toField } from "./map-cells.js";
import { frame, MOST_MARKERS, markers } from "./map-frame.js";
import { outlinePath } from "./outline.js";
import type { Figure } from "./page.js";
import { extremeSeasons, hasSeasons, worseSeason } from "./seasons.js";
import { afford, gridCoverage, type Subject } from "./subject.js";

const STEPS_DEG = [2, 2.5, 3, 4, 5, 6, 7.5, 10, 12, 15, 18];
const COARSEST_DEG = 18;
/** Over all the panels. */
const MOST_CELLS = 20_000;
const AREA_COLOR = "#0b4fa8";

const cellsAt = (stepDeg: number): number => 64_800 / stepDeg ** 2;

/** The finest grid that can be afforded, over the whole span or else over the parts of it that tell most. */
function worldCoverage(
  scenario: Scenario,
  mostCells: number,
  fold: number,
): { grid: Grid; coverage: Coverage; notes: readonly string[] } | undefined {
  const gridOf = (cells: number): Grid => ({
    stepDeg: STEPS_DEG.find((step) => cellsAt(step) <= Math.min(cells, mostCells)) ?? COARSEST_DEG,
  });
  const allowed = afford(scenario, cellsAt(COARSEST_DEG), cellsAt(5));
  if (!allowed) return undefined;
  if (allowed.scenario === scenario || !hasSeasons(scenario)) {
    const grid = gridOf(allowed.sites);
    return { grid, coverage: gridCoverage(allowed.scenario, grid, fold), notes: allowed.notes };
  }
  const halved = afford(scenario, 2 * cellsAt(COARSEST_DEG), 2 * cellsAt(5)) ?? allowed;
  const [grid, { duration }] = [gridOf(halved.sites / 2), halved.scenario];
  const [north, south] = extremeSeasons(scenario, duration);
  const [from, andFrom] = [north, south].map(({ epoch }) => formatInstant(epoch).slice(0, 10));
  return {
    grid,
    coverage: worseSeason(gridCoverage(north, grid, fold), gridCoverage(south, grid, fold)),
    notes: [
      `To stay quick, this takes the worse of two stretches of ${formatDuration(duration)}, from ${from} and from ${andFrom}, when the Sun is furthest north and south. Longer gaps are cut short.`,
    ],
  };
}

export function map(subject: Subject): Figure {
  const { scenario, places } = subject;
  const heading = {
    id: "map",
    title: `${labelOf("maxRevisitS")} ${places.grid?.region ? "over the grid" : "worldwide"}`,
  };
  const count = seriesOf(subject, subject.coverage).length;
  const mapped = places.grid
    ? { grid: places.grid, coverage: subject.coverage, notes: [] }
    : worldCoverage({ ...scenario, stations: [] }, MOST_CELLS / count, subject.coverage.fold);
  if (!mapped) {
    const caption =
      "The map is left out, because there are too many satellites to follow quickly. Choose a grid to get it.";
    return { ...heading, caption, notes: [], panels: [] };
  }
  const { grid, coverage } = mapped;
  const size = Math.ceil(Math.sqrt((coverage.targets.length * count) / MOST_CELLS));
  const layers = seriesOf(subject, coverage).map((each) => ({ ...each, ...toField(each.rows, size) }));
  const bands = bandsOf(
    layers.flatMap(({ field }) => field.flat()),
    { fold: coverage.fold, isCutShort: mapped.notes.length > 0, isRegional: grid.region !== undefined },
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
      ...mapped.notes,
      ...(isCrowded ? [`At most ${MOST_MARKERS} sites of each kind are marked, evenly picked.`] : []),
    ],
    legend: bands,
    layout: count > 1 ? "pairs" : "shrinks",
    panels,
  };
}
