// A ground track as lines on a map of longitude and latitude.
import { groundArcs } from "../constellation/ground-track.js";
import type { Member } from "../constellation/group.js";
import type { Position } from "../earth/area.js";
import { round } from "../support/arithmetic.js";

export const MAP_STEP_DEG = 1;

/** The track, cut at 180°. A satellite that never moves has no line. */
export function* mapLines(satellite: Member, duration: number): Iterable<Position[]> {
  let line: Position[] = [];
  for (const [from, to] of cutSegments(satellite, duration)) {
    if (line.length > 0 && line.at(-1)?.[0] !== from[0]) {
      yield line;
      line = [];
    }
    if (line.length === 0) line.push(from);
    line.push(to);
  }
  if (line.length > 0) yield line;
}

export function* mapPositions(satellite: Member, duration: number): Iterable<Position> {
  for (const arc of groundArcs(satellite, duration, MAP_STEP_DEG))
    for (const { longitudeDeg, latitudeDeg } of arc) yield [round(longitudeDeg, 5), round(latitudeDeg, 5)];
}

/** The track's straight pieces, none of them empty and none across the antimeridian. */
function* cutSegments(satellite: Member, duration: number): Iterable<readonly [Position, Position]> {
  let from: Position | undefined;
  for (const to of mapPositions(satellite, duration)) {
    if (from) yield* cut(from, to).filter(([a, b]) => a[0] !== b[0] || a[1] !== b[1]);
    from = to;
  }
}

function cut(from: Position, to: Position): (readonly [Position, Position])[] {
  if (Math.abs(to[0] - from[0]) <= 180) return [[from, to]];
  const edge = 180 * Math.sign(from[0]);
  const share = (edge - from[0]) / (to[0] + 2 * edge - from[0]) || 0;
  const latitude = round(from[1] + share * (to[1] - from[1]), 5);
  return [
    [from, [edge, latitude]],
    [[-edge, latitude], to],
  ];
}
