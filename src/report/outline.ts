// Polygons as SVG path data, no finer than a map can show.
import { extent, type Polygon, type Position, type Ring } from "../earth/area.js";
import { countries, unitsADegree } from "../input/countries.generated.js";
import { unpack } from "../input/country.js";
import type { Box, ToPixel } from "./draw.js";

/** Points nearer than this many pixels to the last one are left out. */
const FINEST = 1.5;

let everyCountry: readonly Polygon[] | undefined;

/** Every part of every country. */
export function land(): readonly Polygon[] {
  everyCountry ??= countries.flatMap(({ outline = "[]" }) =>
    (JSON.parse(outline) as number[][][]).map((rings) => rings.map((steps) => unpack(steps, unitsADegree))),
  );
  return everyCountry;
}

export function boxOf([outer = []]: Polygon): Box {
  const [[west, east], [south, north]] = [extent(outer, 0), extent(outer, 1)];
  return [west, south, east, north];
}

/** The rings that reach into a map, moved by a turn where the map runs past 180°. */
export function ringsIn(polygons: readonly Polygon[], [west, south, east, north]: Box): Ring[] {
  return polygons.flatMap((polygon) => {
    const [left, bottom, right, top] = boxOf(polygon);
    return [-360, 0, 360]
      .filter((turn) => left + turn < east && right + turn > west && bottom < north && top > south)
      .flatMap((turn) =>
        polygon.map((ring) => ring.map(([longitude, latitude]): Position => [longitude + turn, latitude])),
      );
  });
}

/** The part of a ring within a box, by Sutherland and Hodgman's clipping against one side at a time. */
function clipRing(ring: Ring, box: Box): Ring {
  return box.reduce((kept: Ring, limit, side) => {
    const axis = side % 2 === 0 ? 0 : 1;
    const isInside = (position: Position): boolean =>
      side < 2 ? position[axis] >= limit : position[axis] <= limit;
    if (kept.every(isInside)) return kept;
    const clipped = kept.flatMap((to, index): Position[] => {
      const from = kept[index - 1] ?? to;
      if (isInside(from) === isInside(to)) return isInside(to) ? [to] : [];
      const other = axis === 0 ? 1 : 0;
      const across =
        from[other] + ((to[other] - from[other]) * (limit - from[axis])) / (to[axis] - from[axis]);
      const crossing: Position = axis === 0 ? [limit, across] : [across, limit];
      return isInside(to) ? [crossing, to] : [crossing];
    });
    return [...clipped, ...clipped.slice(0, 1)];
  }, ring);
}

function linePath(line: readonly Position[], x: ToPixel, y: ToPixel): string {
  const steps: string[] = [];
  let [lastX, lastY] = [0, 0];
  for (const [index, [longitude, latitude]] of line.entries()) {
    // Halves of a pixel add up exactly.
    const [nextX, nextY] = [Math.round(2 * x(longitude)) / 2, Math.round(2 * y(latitude)) / 2];
    const least = index === line.length - 1 ? 0.5 : FINEST;
    if (index > 0 && Math.hypot(nextX - lastX, nextY - lastY) < least) continue;
    steps.push(`${nextX - lastX} ${nextY - lastY}`);
    [lastX, lastY] = [nextX, nextY];
  }
  return steps.length > 1 ? `M${steps[0]}l${steps.slice(1).join(" ").replaceAll(" -", "-")}` : "";
}

/** The polygons within a map, to be filled by the even-odd rule. */
export function fillPath(polygons: readonly Polygon[], bounds: Box, x: ToPixel, y: ToPixel): string {
  return ringsIn(polygons, bounds)
    .map((ring) => linePath(clipRing(ring, bounds), x, y))
    .join("");
}

/** Their edges, without those that only the map's frame or a cut at 180° makes. */
export function outlinePath(polygons: readonly Polygon[], bounds: Box, x: ToPixel, y: ToPixel): string {
  const [west, south, east, north] = bounds;
  const isCut = (from: Position, to: Position): boolean =>
    (from[0] === to[0] && [west, east, -180, 180].includes(to[0])) ||
    (from[1] === to[1] && [south, north].includes(to[1]));
  const lines: Position[][] = [];
  for (const ring of ringsIn(polygons, bounds)) {
    let from: Position | undefined;
    for (const to of clipRing(ring, bounds)) {
      if (!from || isCut(from, to)) lines.push([]);
      lines.at(-1)?.push(to);
      from = to;
    }
  }
  return lines.map((line) => linePath(line, x, y)).join("");
}
