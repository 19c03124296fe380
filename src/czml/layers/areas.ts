import {
  type Area,
  containsPoint,
  densify,
  forEachEdge,
  type Polygon,
  type Position,
} from "../../earth/area.js";
import { cutAtMeridians } from "../../earth/area-cut.js";
import { round, sumOver } from "../../support/arithmetic.js";
import { formatNumber } from "../../support/format.js";
import { solid, styled } from "../colors.js";
import { infoRows, infoTable } from "../info-table.js";
import type { Item, Layer, LayerContext } from "../layer.js";
import { SITE_COLORS } from "./sites.js";

/** CesiumJS joins positions by geodesics, which over this step stay within 200 m of a straight edge on the map. */
const STEP_DEG = 1;
/** CesiumJS fills a polygon in one plane, which fails for one that goes far round the Earth. */
const STRIP_DEG = 60;
/** Radians between the corners of the fill's triangles. The default makes five times as many, for no visible gain. */
const GRANULARITY = 0.05;
export const FILL_OPACITY = 0.18;

function degrees(line: readonly Position[]): number[] {
  return densify(line, STEP_DEG).flatMap(([longitude, latitude]) => [
    round(longitude, 5),
    round(latitude, 5),
    0,
  ]);
}

export function areaFills({ polygons }: Area): Polygon[] {
  return polygons.flatMap((polygon) => cutAtMeridians(polygon, STRIP_DEG));
}

/** The area's real boundary: its rings, less the edges that only close them along 180° or a pole. */
export function areaOutlines(area: Area): Position[][] {
  const isSeam = ([x, y]: Position, [nextX, nextY]: Position): boolean => {
    if (y === nextY && Math.abs(y) === 90) return true;
    if (x !== nextX || Math.abs(x) !== 180) return false;
    return containsPoint(area, { longitudeDeg: x + Math.sign(x) * 1e-7, latitudeDeg: (y + nextY) / 2 });
  };
  const lines: Position[][] = [];
  for (const ring of area.polygons.flat()) {
    let line: Position[] | undefined;
    forEachEdge(ring, (from, to) => {
      if (isSeam(from, to)) line = undefined;
      else if (line) line.push(to);
      else {
        line = [from, to];
        lines.push(line);
      }
    });
  }
  return lines;
}

function* areaItems(context: LayerContext, area: Area, parent: string): Iterable<Item> {
  const { name, areaKm2 } = area;
  const description = infoTable(infoRows({ Area: `${formatNumber(areaKm2, areaKm2 < 100 ? 2 : 0)} sq km` }));
  yield { packet: { id: parent, name, parent: "areas", description } };
  // The style's opacity is the fill's, so that an area can be drawn as an outline alone.
  const { opacity: _fill, ...style } = context.style;
  for (const [index, [outer = [], ...holes]] of areaFills(area).entries()) {
    const polygon = {
      positions: { cartographicDegrees: degrees(outer) },
      holes: holes.length > 0 ? { cartographicDegrees: holes.map(degrees) } : undefined,
      height: 0,
      granularity: GRANULARITY,
      material: solid(styled(context, SITE_COLORS.target, FILL_OPACITY)),
    };
    yield { packet: { id: `${parent}/fill/${index + 1}`, name, parent, description, polygon } };
  }
  for (const [index, line] of areaOutlines(area).entries()) {
    const polyline = {
      positions: { cartographicDegrees: degrees(line) },
      width: style.size ?? 2,
      material: solid(styled({ ...context, style }, SITE_COLORS.target)),
    };
    yield { packet: { id: `${parent}/outline/${index + 1}`, name, parent, description, polyline } };
  }
}

export const areas: Layer = {
  suits: ({ areas }) => sumOver(areas, ({ polygons }) => polygons.length) <= 2500,
  itemBytes: ({ scenario }) =>
    sumOver(
      scenario.areas.flatMap(({ polygons }) => polygons.flat()),
      (ring) => 640 + 34 * densify(ring, STEP_DEG).length,
    ),
  *items(context) {
    const { areas } = context.scenario;
    if (areas.length > 0) yield { packet: { id: "areas", name: "Areas" } };
    for (const [index, area] of areas.entries()) yield* areaItems(context, area, `area/${index + 1}`);
  },
};
