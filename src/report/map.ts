import * as Plot from "@observablehq/plot";
import { computeCoverage } from "../coverage/coverage.js";
import type { Site } from "../scenario/resolve-sites.js";
import { round, spread, toRadians, wrapLongitudeDeg } from "../support/arithmetic.js";
import { formatNumber } from "../support/format.js";
import { coastPath } from "./coastline.js";
import { type Box, boxes, degrees, draw, element, INK, label, NARROW, seriesOf, WIDE } from "./draw.js";
import { bandsOf, runsOf, toField } from "./map-cells.js";
import type { Figure } from "./page.js";
import { afford, type Subject } from "./subject.js";

const STEPS_DEG = [2, 2.5, 3, 4, 5, 6, 7.5, 10, 12, 15, 18];
const COARSEST_DEG = 18;
/** Over all the panels. */
const MOST_CELLS = 20_000;
const MOST_MARKERS = 250;

const cellsAt = (stepDeg: number): number => 64_800 / stepDeg ** 2;

export function map(subject: Subject): Figure {
  const heading = { id: "map", title: "Longest revisit" };
  const { scenario, places } = subject;
  const allowed = places.grid ? { scenario, sites: 0, notes: [] } : afford(scenario, cellsAt(COARSEST_DEG));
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
    : computeCoverage({ ...allowed.scenario, stations: [] }, { grid });
  const size = Math.ceil(Math.sqrt((coverage.targets.length * count) / MOST_CELLS));
  const layers = seriesOf(subject, coverage).map((each) => ({ ...each, ...toField(each.rows, size) }));
  const bands = bandsOf(layers.flatMap(({ field }) => field.flat()));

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
    const marks = [fills, coast, Plot.frame({ strokeOpacity: 0.4 }), markers(subject, bounds, width)];
    return { title: count > 1 ? name : undefined, color, svg: draw({ ...frame(bounds, width), marks }) };
  });

  const keys = [
    scenario.targets.length > 0 && " Circles are targets.",
    scenario.stations.length > 0 && " Triangles are stations.",
  ];
  const isCrowded = Math.max(scenario.targets.length, scenario.stations.length) > MOST_MARKERS;
  return {
    ...heading,
    caption: `The longest gap between passes at the centre of each cell; lighter is better.${keys.filter(Boolean).join("")}`,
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

/** Equirectangular, true to shape at the middle latitude, unless that would make a sliver. */
function frame([west, south, east, north]: Box, width: number): Plot.PlotOptions {
  const shape = (north - south) / (east - west) / Math.cos(toRadians((north + south) / 2));
  const aspect = Math.max(0.15, Math.min(3, shape));
  const [marginLeft, marginBottom] = width === WIDE ? [64, 40] : [48, 28];
  const across = Math.round(Math.min(width - marginLeft - 20, (0.6 * width) / aspect));
  const isGlobe = east - west === 360 && north - south === 180;
  return {
    width,
    height: Math.round(across * aspect) + 10 + marginBottom,
    marginTop: 10,
    marginBottom,
    marginLeft,
    marginRight: width - marginLeft - across,
    x: {
      domain: [west, east],
      label: null,
      ticks: isGlobe
        ? [0, 60, 120, 180, 240, 300, 360].map((offset) => west + offset)
        : Math.max(2, across / 110),
      tickFormat: (value: number) => degrees("E", "W")(round(wrapLongitudeDeg(value), 6)),
    },
    y: {
      domain: [south, north],
      label: null,
      ticks: isGlobe ? [-60, -30, 0, 30, 60] : 5,
      tickFormat: degrees("N", "S"),
    },
  };
}

function markers({ scenario }: Subject, [west, south, east, north]: Box, width: number): Plot.Markish {
  const middle = (west + east) / 2;
  const inside = (sites: readonly Site[]): readonly { name: string; x: number; y: number }[] =>
    spread(
      sites
        .map(({ name, longitudeDeg, latitudeDeg: y }) => ({
          name,
          x: middle + wrapLongitudeDeg(longitudeDeg - middle),
          y,
        }))
        .filter(({ x, y }) => x >= west && x <= east && y >= south && y <= north),
      MOST_MARKERS,
    );
  const [targets, stations] = [inside(scenario.targets), inside(scenario.stations)];
  const all = [...targets, ...stations];
  // A name is written only where it has room.
  const named = all.slice(0, 0);
  for (const site of width === WIDE && all.length <= 30 ? all : []) {
    const isNear = (other: typeof site): boolean =>
      Math.abs(other.x - site.x) < (east - west) / 8 && Math.abs(other.y - site.y) < (north - south) / 30;
    if (!named.some(isNear) && site.x < east - (east - west) / 10) named.push(site);
  }
  const style = { x: "x", y: "y", r: all.length > 30 || width < WIDE ? 2.5 : 4, strokeWidth: 1.2 };
  return [
    Plot.dot(stations, { ...style, symbol: "triangle", fill: INK, stroke: "white" }),
    Plot.dot(targets, { ...style, fill: "white", stroke: INK }),
    Plot.text(named, {
      x: "x",
      y: "y",
      text: ({ name }) => label(name, 16),
      className: "names",
      dx: 8,
      textAnchor: "start",
      fill: INK,
      stroke: "white",
    }),
  ];
}
