// A ground track as lines on a map of longitude and latitude.
import { groundArcs } from "../constellation/ground-track.js";
import type { Member } from "../constellation/group.js";
import type { Position } from "../earth/area.js";
import { round, toDegrees, toRadians } from "../support/arithmetic.js";

/** How a format's readers join one position to the next. */
export interface Joining {
  readonly stepDeg: number;
  /** The latitude at 180° between two latitudes, which are `before` and `after` degrees of longitude from it. */
  crossing(from: number, to: number, before: number, after: number): number;
}

/** GeoJSON's lines. */
export const STRAIGHT: Joining = {
  stepDeg: 1,
  crossing: (from, to, before, after) => from + (before / (before + after)) * (to - from),
};

/** KML's lines. They follow an orbit more closely, so they need fewer positions. */
export const GREAT_CIRCLES: Joining = {
  stepDeg: 2,
  crossing(from, to, before, after) {
    const sin = (degrees: number): number => Math.sin(toRadians(degrees));
    const tan = (degrees: number): number => Math.tan(toRadians(degrees));
    return toDegrees(Math.atan2(tan(from) * sin(after) + tan(to) * sin(before), sin(before + after)));
  },
};

/** The track, cut at 180°. A satellite that never moves has no line. */
export function* mapLines(satellite: Member, duration: number, joining = STRAIGHT): Iterable<Position[]> {
  let line: Position[] = [];
  for (const [from, to] of cutSegments(satellite, duration, joining)) {
    if (line.length > 0 && line.at(-1)?.[0] !== from[0]) {
      yield line;
      line = [];
    }
    if (line.length === 0) line.push(from);
    line.push(to);
  }
  if (line.length > 0) yield line;
}

export function* mapPositions(
  satellite: Member,
  duration: number,
  { stepDeg } = STRAIGHT,
): Iterable<Position> {
  for (const arc of groundArcs(satellite, duration, stepDeg))
    for (const { longitudeDeg, latitudeDeg } of arc) yield [round(longitudeDeg, 5), round(latitudeDeg, 5)];
}

/** The track's pieces, none of them empty and none across the antimeridian. */
function* cutSegments(
  satellite: Member,
  duration: number,
  joining: Joining,
): Iterable<readonly [Position, Position]> {
  let from: Position | undefined;
  for (const to of mapPositions(satellite, duration, joining)) {
    if (from) yield* cut(from, to, joining).filter(([a, b]) => a[0] !== b[0] || a[1] !== b[1]);
    from = to;
  }
}

function cut(from: Position, to: Position, { crossing }: Joining): (readonly [Position, Position])[] {
  if (Math.abs(to[0] - from[0]) <= 180) return [[from, to]];
  const edge = 180 * Math.sign(from[0]);
  const [before, after] = [180 - Math.abs(from[0]), 180 - Math.abs(to[0])];
  const latitude = before === 0 ? from[1] : round(crossing(from[1], to[1], before, after), 5);
  return [
    [from, [edge, latitude]],
    [[-edge, latitude], to],
  ];
}
