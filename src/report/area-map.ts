import * as Plot from "@observablehq/plot";
import { sunLimitOf } from "../access/analysis-interval.js";
import type { Fact } from "../budget/facts.js";
import type { AreaCoverage } from "../coverage/areas.js";
import { figureTexts } from "../coverage/figures.js";
import { placeName } from "../coverage/places.js";
import { Survey } from "../coverage/survey.js";
import type { Area } from "../earth/area.js";
import { groupsOf } from "../scenario/groups.js";
import type { Scenario } from "../scenario/scenario.js";
import { wrapLongitudeDeg } from "../support/arithmetic.js";
import { formatCount, formatNumber, formatShare } from "../support/format.js";
import { cellsOf, type Region, regionsOf } from "./area-cells.js";
import { type Box, boxes, draw, element, INK, NARROW } from "./draw.js";
import { type Band, bandsOf, type Field, runsOf } from "./map-cells.js";
import { frame, markers } from "./map-frame.js";
import { fillPath, land, outlinePath } from "./outline.js";
import type { Figure, Panel } from "./page.js";
import { type Subject, sitesAfforded } from "./subject.js";
import { factList, time } from "./table.js";

const MOST_AREAS = 6;
/** In all the areas together. */
const MOST_CELLS = 2400;
/** Natural Earth's outlines are kilometres out, which would mislead on a map smaller than this. */
const LEAST_BASE_MAP_DEG = 0.5;

/** A map of each area over the whole span, with every constellation, as its figures are. */
export function areaMaps({ whole, coverage }: Subject): Figure[] {
  const scenario = { ...whole, stations: [] };
  const survey = new Survey(scenario, coverage.fold);
  const shown = coverage.areas.slice(0, MOST_AREAS);
  // The night fills a camera's plain revisit, which would be much the same everywhere.
  const byDaylight = sunLimitOf(groupsOf(whole)) !== undefined;
  const figure = byDaylight ? "maxDaylightRevisitS" : "maxRevisitS";
  const revisitAt = (longitude: number, latitudeDeg: number): number | null => {
    const site = { name: "", latitudeDeg, longitudeDeg: wrapLongitudeDeg(longitude), heightM: 0 };
    return survey.figures(site, survey.accessTo(site))[figure] ?? null;
  };

  return shown.flatMap((figures, index) => {
    const area = whole.areas[index];
    if (!area) return [];
    // Where sites are dear, the map costs a share of what the area's figures did.
    const affordable = Math.max(sitesAfforded(scenario) / shown.length, Math.min(figures.points / 4, 400));
    const count = Math.min(MOST_CELLS / shown.length, affordable);
    const layers = regionsOf(area.polygons).map((region) => {
      const cells = cellsOf(region, Math.max(count / 20, (count * region.areaKm2) / area.areaKm2));
      return { region, field: cells.map((row) => row.map((cell) => cell && revisitAt(...cell))) };
    });
    const id = `area-${index + 1}`;
    const gaps = layers.flatMap(({ field }) => field.flat());
    const legend = bandsOf(gaps, coverage.fold);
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
          figures.worst,
          part > 0 ? 0.5 : 0.95,
        ),
      };
    });
    const isLast = index === shown.length - 1 && coverage.areas.length > shown.length;
    return {
      id,
      title: `Longest revisit over ${area.name}`,
      caption: byDaylight
        ? "The longest gap in each cell, counting only the hours of daylight; lighter is better. The cross is the worst point when the night counts too."
        : "The longest gap in coverage in each cell; lighter is better. The cross is the worst point.",
      notes: [
        ...missedNotes(gaps, figures[figure] ?? 0, figures.unseenPoints),
        ...(isLast
          ? [`The first ${MOST_AREAS} of ${formatNumber(coverage.areas.length)} areas are mapped.`]
          : []),
      ],
      legend,
      panels: [...(main ? [main] : []), { html: factList(factsOf(area, figures)) }, ...outlying],
    };
  });
}

/** The map's cells are not the area's points, so they can come on a gap that those miss. */
function missedNotes(gaps: Field[number], stated: number, unseenPoints: number): string[] {
  const longest = gaps.reduce((most: number, gap) => Math.max(most, gap ?? 0), 0);
  const remedy = "between the area's points. A closer spacing of them brings it into the figures.";
  if (unseenPoints === 0 && gaps.includes(null))
    return [`The map found ground that is never covered ${remedy}`];
  return longest > 1.02 * stated ? [`The map found a gap of ${time(longest)} ${remedy}`] : [];
}

function factsOf({ areaKm2 }: Area, figures: AreaCoverage): Fact[] {
  const { points, spacingKm, worst, unseenPoints, timeToCoverS } = figures;
  const where = placeName(worst, 2);
  return [
    ["Area", `${formatNumber(areaKm2, areaKm2 < 10 ? 2 : 0)} km²`],
    ["Figures from", `${formatCount(points, "point")}, up to ${spacingKm} km apart`],
    unseenPoints > 0
      ? [
          "Never covered",
          `${formatShare(1 - figures.seenFraction)} of it: ${formatCount(unseenPoints, "point")}, such as ${where}`,
        ]
      : ["Worst point", where],
    ...figureTexts(figures).map(({ label, value }): Fact => [label, value]),
    [
      "All seen once",
      timeToCoverS === null
        ? "never"
        : timeToCoverS === 0
          ? "at the start"
          : `${time(timeToCoverS)} after the start`,
    ],
  ];
}

function regionMap(
  id: string,
  scenario: Scenario,
  { polygons, bounds }: Region,
  field: Field,
  bands: readonly Band[],
  worst: AreaCoverage["worst"],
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
