import * as Plot from "@observablehq/plot";
import { sunLimitOf } from "../access/analysis-interval.js";
import type { Fact } from "../budget/facts.js";
import { type AreaCoverage, type AreaPoint, pointsOf } from "../coverage/areas.js";
import { computeCoverage } from "../coverage/coverage.js";
import { allSeenText, figureTexts, labelOf } from "../coverage/figures.js";
import { placeName } from "../coverage/places.js";
import type { Area, Position } from "../earth/area.js";
import { type Geodetic, zenithAt } from "../earth/geodesy.js";
import { dot } from "../earth/vector.js";
import { groupsOf } from "../scenario/groups.js";
import type { Scenario } from "../scenario/scenario.js";
import { wrapLongitudeDeg } from "../support/arithmetic.js";
import { formatBound, formatCount, formatNumber, formatShare } from "../support/format.js";
import { cellsOf, type Region, regionsOf } from "./area-cells.js";
import { type Box, boxes, draw, element, INK, NARROW } from "./draw.js";
import { type Band, bandsOf, type Field, runsOf } from "./map-cells.js";
import { frame, markers } from "./map-frame.js";
import { fillPath, land, outlinePath } from "./outline.js";
import type { Figure, Panel } from "./page.js";
import type { Subject } from "./subject.js";
import { factList } from "./table.js";

const MOST_AREAS = 6;
/** In all the areas together. */
const MOST_CELLS = 2400;
/** Natural Earth's outlines are kilometres out, which would mislead on a map smaller than this. */
const LEAST_BASE_MAP_DEG = 0.5;

/** A map of each area over the whole span, with every constellation, as its figures are. */
export function areaMaps({ whole, coverage }: Subject): Figure[] {
  const shown = coverage.areas.slice(0, MOST_AREAS);
  // The night fills a camera's plain revisit, which would be much the same everywhere.
  const byDaylight = sunLimitOf(groupsOf(whole)) !== undefined;
  const figure = byDaylight ? "maxDaylightRevisitS" : "maxRevisitS";
  // Figures that were copied, as through JSON, have lost their points.
  const sources = shown.every(pointsOf)
    ? shown
    : computeCoverage(
        { ...whole, targets: [], stations: [], areas: whole.areas.slice(0, MOST_AREAS) },
        { fold: coverage.fold },
      ).areas;

  return shown.flatMap((figures, index) => {
    const area = whole.areas[index];
    if (!area) return [];
    const nearest = nearestAmong(pointsOf(sources[index] ?? figures) ?? []);
    const revisitAt = (position: Position): number | null => nearest(position)?.figures[figure] ?? null;
    const count = MOST_CELLS / shown.length;
    const layers = regionsOf(area.polygons).map((region) => {
      const cells = cellsOf(region, Math.max(count / 20, (count * region.areaKm2) / area.areaKm2));
      return { region, field: cells.map((row) => row.map((cell) => cell && revisitAt(cell))) };
    });
    const id = `area-${index + 1}`;
    const gaps = layers.flatMap(({ field }) => field.flat());
    const legend = bandsOf(gaps, { fold: coverage.fold, isRegional: true });
    const [main, ...outlying] = layers.map(({ region, field }, part): Panel => {
      const [west, south, east, north] = region.bounds;
      const middle = { latitudeDeg: (south + north) / 2, longitudeDeg: wrapLongitudeDeg((west + east) / 2) };
      return {
        title: part > 0 ? `Near ${placeName(middle, 0)}` : undefined,
        svg: regionMap(
          `${id}-${part + 1}`,
          whole,
          region,
          field,
          legend,
          figures.worstByDaylight ?? figures.worst,
          part > 0 ? 0.5 : 0.95,
        ),
      };
    });
    const isLast = index === shown.length - 1 && coverage.areas.length > shown.length;
    return {
      id,
      title: `${labelOf(figure)} over ${area.name}`,
      caption: byDaylight
        ? "The longest gap at each of the area's points, counting only the hours of daylight; lighter is better. The cross is the worst place by that measure."
        : "The longest gap in coverage at each of the area's points; lighter is better. The cross is the worst place.",
      notes: isLast
        ? [`The first ${MOST_AREAS} of ${formatNumber(coverage.areas.length)} areas are mapped.`]
        : [],
      legend,
      panels: [...(main ? [main] : []), { html: factList(factsOf(area, figures)) }, ...outlying],
    };
  });
}

/** Finds the point that is nearest to a position, by the angle between their verticals. */
function nearestAmong(points: readonly AreaPoint[]): (position: Position) => AreaPoint | undefined {
  const zeniths = points.map(({ place }) => zenithAt(place));
  return ([longitudeDeg, latitudeDeg]) => {
    const zenith = zenithAt({ latitudeDeg, longitudeDeg, heightM: 0 });
    let [nearest, greatest] = [0, -Infinity];
    zeniths.forEach((each, index) => {
      const cosine = dot(each, zenith);
      if (cosine > greatest) [nearest, greatest] = [index, cosine];
    });
    return points[nearest];
  };
}

function factsOf({ areaKm2 }: Area, figures: AreaCoverage): Fact[] {
  const { points, spacingKm, worst, worstByDaylight, unseenPoints, timeToCoverS } = figures;
  const where = placeName(worst, 2);
  const places: Partial<Record<string, string>> =
    unseenPoints > 0 || figures.maxRevisitS === 0
      ? {}
      : {
          maxRevisitS: where,
          ...(worstByDaylight && { maxDaylightRevisitS: placeName(worstByDaylight, 2) }),
        };
  const unseen: Fact = [
    "Never covered",
    `${formatShare(1 - figures.seenFraction)} of it: ${formatCount(unseenPoints, "point")}, such as ${where}`,
  ];
  return [
    ["Area", `${formatNumber(areaKm2, areaKm2 < 10 ? 2 : 0)} km²`],
    ["Figures from", `${formatCount(points, "point")}, up to ${spacingKm} km apart`],
    ...(unseenPoints > 0 ? [unseen] : []),
    figures.maxRevisitBoundS === null
      ? ["No bound", figures.noBoundReason ?? ""]
      : ["No gap over", formatBound(figures.maxRevisitBoundS)],
    ...figureTexts(figures).map(
      ({ key, label, value }): Fact => [label, places[key] ? `${value}, at ${places[key]}` : value],
    ),
    ["All seen once", allSeenText(timeToCoverS)],
  ];
}

function regionMap(
  id: string,
  scenario: Scenario,
  { polygons, bounds }: Region,
  field: Field,
  bands: readonly Band[],
  worst: Omit<Geodetic, "heightM">,
  tallest: number,
): string {
  const [west, south, east, north] = bounds;
  const [width, height] = [(east - west) / (field[0]?.length ?? 1), (north - south) / field.length];
  const fills = bands.map((band) =>
    boxes(
      runsOf(field, band).map(
        ([left, bottom, right, top]): Box => [
          west + left * width,
          south + bottom * height,
          west + right * width,
          south + top * height,
        ],
      ),
      // The stroke closes the hairlines between rows.
      {
        fill: band.color,
        stroke: band.color,
        "stroke-width": "0.5",
        "clip-path": `url(#${id})`,
        class: "cells",
      },
    ),
  );
  const shape = element("path", (x, y) => ({ d: fillPath(polygons, bounds, x, y), "clip-rule": "evenodd" }));
  const clip: Plot.RenderFunction = (...given) => {
    const node = element("clipPath", () => ({ id }))(...given);
    node?.append(shape(...given) ?? "");
    return node;
  };
  const countries = north - south < LEAST_BASE_MAP_DEG ? [] : land();
  const line = { fill: "none", "stroke-linejoin": "round", "stroke-linecap": "round" };
  const middle = (west + east) / 2;
  const cross = [{ x: middle + wrapLongitudeDeg(worst.longitudeDeg - middle), y: worst.latitudeDeg }].filter(
    ({ x, y }) => x >= west && x <= east && y >= south && y <= north,
  );
  return draw({
    ...frame(bounds, NARROW, tallest),
    marks: [
      countries.length > 0 ? Plot.frame({ fill: "#e9f3fa" }) : null,
      element("path", (x, y) => ({
        d: fillPath(countries, bounds, x, y),
        fill: "#fafaf8",
        "fill-rule": "evenodd",
      })),
      clip,
      fills,
      element("path", (x, y) => ({
        ...line,
        class: "borders",
        d: outlinePath(countries, bounds, x, y),
        stroke: "#7d8694",
        "stroke-width": 0.6,
      })),
      element("path", (x, y) => ({
        ...line,
        class: "outline",
        d: outlinePath(polygons, bounds, x, y),
        stroke: INK,
        "stroke-width": 1,
      })),
      Plot.frame({ strokeOpacity: 0.4 }),
      markers(scenario, bounds, NARROW),
      [
        { stroke: "white", strokeWidth: 5 },
        { stroke: INK, strokeWidth: 2 },
      ].map((style) =>
        Plot.dot(cross, { x: "x", y: "y", symbol: "times", r: 6, strokeLinecap: "round", ...style }),
      ),
    ],
  });
}
