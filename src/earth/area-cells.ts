// Boxes of longitude and latitude that cover an area, and can be halved without end.
import { round, toRadians } from "../support/arithmetic.js";
import { type Area, between, containsPoint, extent, forEachEdge, type Position } from "./area.js";

type Edge = readonly [from: Position, to: Position];
type Range = readonly [least: number, greatest: number];
type Box = readonly [longitudes: Range, latitudes: Range];

export interface AreaCell {
  readonly box: Box;
  /** The parts of the area's boundary that are in the box. With none, the whole box is in the area. */
  readonly edges: readonly Edge[];
}

export function wholeCell({ polygons }: Area): AreaCell {
  const edges: Edge[] = [];
  for (const ring of polygons.flat()) forEachEdge(ring, (from, to) => edges.push([from, to]));
  const corners = polygons.flat(2);
  return { box: [extent(corners, 0), extent(corners, 1)], edges };
}

export function middleOf({ box: [[west, east], [south, north]] }: AreaCell): Position {
  return [(west + east) / 2, (south + north) / 2];
}

/** The greatest angle between the vertical at a cell's middle and at any other place in it, in radians. */
export function spreadOf({ box: [[west, east], [south, north]] }: AreaCell): number {
  // In a box any narrower, the furthest place is a corner.
  if (east - west > 180) return Math.PI;
  const haversine = (degrees: number): number => Math.sin(toRadians(degrees) / 2) ** 2;
  const across = cosine((south + north) / 2) * Math.max(cosine(south), cosine(north));
  return 2 * Math.asin(Math.sqrt(haversine((north - south) / 2) + across * haversine((east - west) / 2)));
}

/** A place of the area that is in the cell: its middle, or else one on the boundary. */
export function placeIn(area: Area, cell: AreaCell): Position {
  const [edge] = cell.edges;
  const [longitude, latitude] = !edge || holdsMiddle(area, cell) ? middleOf(cell) : between(...edge, 0.5);
  return [round(longitude, 6), round(latitude, 6)];
}

/** Cut across its longer side, less a half that holds none of the area. */
export function halvesOf(area: Area, cell: AreaCell): AreaCell[] {
  const [[west, east], [south, north]] = cell.box;
  const widest = south < 0 && north > 0 ? 1 : Math.max(cosine(south), cosine(north));
  const axis = (east - west) * widest > north - south ? 0 : 1;
  const [least, greatest] = cell.box[axis];
  const middle = (least + greatest) / 2;
  const ranges: Range[] = [
    [least, middle],
    [middle, greatest],
  ];
  return ranges.flatMap((range) => {
    const box: Box = axis === 0 ? [range, cell.box[1]] : [cell.box[0], range];
    const half = { box, edges: cell.edges.flatMap((edge) => clipEdge(edge, axis, range)) };
    return half.edges.length > 0 || cell.edges.length === 0 || holdsMiddle(area, half) ? half : [];
  });
}

function clipEdge([from, to]: Edge, axis: 0 | 1, [least, greatest]: Range): Edge[] {
  const [start, end] = [from[axis], to[axis]];
  if (Math.max(start, end) < least || Math.min(start, end) > greatest) return [];
  const clamped = (position: Position): Position => {
    const inside = Math.max(least, Math.min(greatest, position[axis]));
    return inside === position[axis] ? position : between(from, to, (inside - start) / (end - start));
  };
  return [[clamped(from), clamped(to)]];
}

function holdsMiddle(area: Area, cell: AreaCell): boolean {
  const [longitudeDeg, latitudeDeg] = middleOf(cell);
  return containsPoint(area, { latitudeDeg, longitudeDeg });
}

function cosine(degrees: number): number {
  return Math.cos(toRadians(degrees));
}
