// From an area to the frames that show it, and the cells of each frame that it touches.
import {
  densify,
  forEachEdge,
  longitudeAt,
  type Polygon,
  type Position,
  polygonAreaKm2,
} from "../earth/area.js";
import { sumOver, toRadians } from "../support/arithmetic.js";
import type { Box } from "./draw.js";
import { boxOf, ringsIn } from "./outline.js";

/** Some parts of an area that lie together. `bounds` may run past 180°. */
export interface Region {
  readonly polygons: readonly Polygon[];
  readonly bounds: Box;
  readonly areaKm2: number;
}

const MOST_REGIONS = 6;
const MOST_CELLS_ACROSS = 200;

const sizeOf = ([west, south, east, north]: Box): number => Math.max(east - west, north - south);

/** The least box that holds both, the second being moved by a turn if that brings it nearer. */
function joined(first: Box, [west, south, east, north]: Box): Box {
  const turn = 360 * Math.round((first[0] + first[2] - west - east) / 720);
  return [
    Math.min(first[0], west + turn),
    Math.min(first[1], south),
    Math.max(first[2], east + turn),
    Math.max(first[3], north),
  ];
}

/** With a margin, and no sliver. */
function framed([west, south, east, north]: Box): Box {
  const squeeze = Math.max(0.2, Math.cos(toRadians((south + north) / 2)));
  const [width, height] = [(east - west) * squeeze, north - south];
  const size = Math.max(width, height);
  const across = (Math.max(0, size - width) / 2 + 0.06 * size) / squeeze;
  const up = Math.max(0, size / 2 - height) / 2 + 0.06 * size;
  const isRound = east - west + 2 * across >= 360;
  return [
    isRound ? -180 : west - across,
    Math.max(-90, south - up),
    isRound ? 180 : east + across,
    Math.min(90, north + up),
  ];
}

/** Far-off parts, such as France's islands, get frames of their own, so that the main part is not a dot. The largest is first. */
export function regionsOf(polygons: readonly Polygon[]): Region[] {
  const parts = polygons
    .map((polygon) => ({ polygon, box: boxOf(polygon), areaKm2: polygonAreaKm2(polygon) }))
    .sort((a, b) => b.areaKm2 - a.areaKm2);
  const reach = Math.max(3, ...parts.slice(0, 1).map(({ box }) => sizeOf(box) / 2));
  const group = (within: number): { box: Box; members: typeof parts }[] => {
    const groups: { box: Box; members: typeof parts }[] = [];
    for (const part of parts) {
      const near = groups.find(
        ({ box }) => sizeOf(joined(box, part.box)) <= sizeOf(box) + sizeOf(part.box) + within,
      );
      if (!near && groups.length === MOST_REGIONS) return group(2 * within);
      if (!near) groups.push({ box: part.box, members: [part] });
      else {
        near.box = joined(near.box, part.box);
        near.members.push(part);
      }
    }
    return groups;
  };
  return group(reach).map(({ box, members }) => ({
    polygons: members.map(({ polygon }) => polygon),
    bounds: framed(box),
    areaKm2: sumOver(members, ({ areaKm2 }) => areaKm2),
  }));
}

/**
 * Rows from the south of about square cells, `count` of them in the region. Each that the region touches has a position
 * in the region: its centre, by a scan line, or else a point of the boundary.
 */
export function cellsOf({ polygons, bounds, areaKm2 }: Region, count: number): (Position | undefined)[][] {
  const [west, south, east, north] = bounds;
  const squeeze = Math.max(0.2, Math.cos(toRadians((south + north) / 2)));
  const stepDeg = Math.max(
    Math.sqrt(areaKm2 / count) / 111,
    Math.max((east - west) * squeeze, north - south) / MOST_CELLS_ACROSS,
  );
  const [rows, columns] = [
    Math.ceil((north - south) / stepDeg),
    Math.ceil(((east - west) * squeeze) / stepDeg),
  ];
  const [height, width] = [(north - south) / rows, (east - west) / columns];
  const rings = ringsIn(polygons, bounds);

  const cells = Array.from({ length: rows }, (_, row) => {
    const latitude = south + (row + 0.5) * height;
    const crossings: number[] = [];
    for (const ring of rings)
      forEachEdge(ring, (from, to) => {
        if (from[1] > latitude !== to[1] > latitude) crossings.push(longitudeAt(from, to, latitude));
      });
    return Array.from({ length: columns }, (_, column): Position | undefined => {
      const longitude = west + (column + 0.5) * width;
      return sumOver(crossings, (at) => Number(at > longitude)) % 2 === 1 ? [longitude, latitude] : undefined;
    });
  });
  for (const position of rings.flatMap((ring) => densify(ring, Math.min(width, height) / 8))) {
    const [row, column] = [
      cells[Math.floor((position[1] - south) / height)],
      Math.floor((position[0] - west) / width),
    ];
    if (row && column >= 0 && column < columns) row[column] ??= position;
  }
  return cells;
}
