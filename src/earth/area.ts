import { toRadians } from "../support/arithmetic.js";
import { EARTH_FLATTENING, EARTH_RADIUS } from "./constants.js";
import type { Geodetic } from "./geodesy.js";

/** Degrees on WGS-84, in GeoJSON's order. */
export type Position = readonly [longitudeDeg: number, latitudeDeg: number];
/** Its last position is its first. Edges are straight in longitude and latitude, as in RFC 7946. */
export type Ring = readonly Position[];
/** An outer ring, anticlockwise, and then its holes, clockwise. */
export type Polygon = readonly Ring[];

/** A region of the Earth's surface. */
export interface Area {
  readonly name: string;
  /** On the WGS-84 ellipsoid. */
  readonly areaKm2: number;
  /** Its parts, cut at 180° and closed along any pole that they hold, so that tests in the plane are right. */
  readonly polygons: readonly Polygon[];
}

const RADIUS_KM = EARTH_RADIUS / 1000;
const ECCENTRICITY_SQUARED = EARTH_FLATTENING * (2 - EARTH_FLATTENING);
const ECCENTRICITY = Math.sqrt(ECCENTRICITY_SQUARED);

/** Whether a place is in an area. One exactly on the boundary may count as either. */
export function containsPoint(
  { polygons }: Pick<Area, "polygons">,
  { latitudeDeg, longitudeDeg }: Omit<Geodetic, "heightM">,
): boolean {
  // The crossing test leaves out a polygon's eastern and northern edges, which 180° and the pole are not.
  const position: Position = [
    longitudeDeg - 360 * Math.floor((longitudeDeg + 180) / 360),
    Math.min(latitudeDeg, 90 - 1e-12),
  ];
  return polygons.some((rings) => rings.filter((ring) => encloses(ring, position)).length % 2 === 1);
}

/** The crossing-number test, with a ray to the east. */
export function encloses(ring: Ring, [longitude, latitude]: Position): boolean {
  let isInside = false;
  forEachEdge(ring, (from, to) => {
    if (from[1] > latitude !== to[1] > latitude && longitudeAt(from, to, latitude) > longitude)
      isInside = !isInside;
  });
  return isInside;
}

export function forEachEdge(line: readonly Position[], visit: (from: Position, to: Position) => void): void {
  for (let index = 1; index < line.length; index++)
    visit(line[index - 1] as Position, line[index] as Position);
}

export function longitudeAt(from: Position, to: Position, latitude: number): number {
  return from[0] + ((to[0] - from[0]) * (latitude - from[1])) / (to[1] - from[1]);
}

export function between(from: Position, to: Position, share: number): Position {
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

/** The same line, with positions added so that no edge spans more than `stepDeg`. */
export function densify(line: readonly Position[], stepDeg: number): Position[] {
  const positions = line.slice(0, 1);
  forEachEdge(line, (from, to) => {
    const steps = Math.ceil(Math.max(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])) / stepDeg);
    for (let step = 1; step < steps; step++) positions.push(between(from, to, step / steps));
    positions.push(to);
  });
  return positions;
}

/** The least and greatest longitude (axis 0) or latitude (axis 1). */
export function extent(positions: readonly Position[], axis: 0 | 1): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const position of positions) {
    least = Math.min(least, position[axis]);
    greatest = Math.max(greatest, position[axis]);
  }
  return [least, greatest];
}

/** The length of a degree of longitude and of latitude. */
export function kmPerDegree(latitudeDeg: number): { east: number; north: number } {
  const latitude = toRadians(latitudeDeg);
  const squeeze = 1 - ECCENTRICITY_SQUARED * Math.sin(latitude) ** 2;
  const primeVertical = toRadians(RADIUS_KM) / Math.sqrt(squeeze);
  return {
    east: primeVertical * Math.cos(latitude),
    north: (primeVertical * (1 - ECCENTRICITY_SQUARED)) / squeeze,
  };
}

/** The area from the equator to a latitude, for each degree of longitude: the integral behind authalic latitude. */
export function zoneKm2(latitudeDeg: number): number {
  const sine = Math.sin(toRadians(latitudeDeg));
  const integral =
    sine / (1 - ECCENTRICITY_SQUARED * sine * sine) + Math.atanh(ECCENTRICITY * sine) / ECCENTRICITY;
  return (toRadians(RADIUS_KM ** 2 * (1 - ECCENTRICITY_SQUARED)) * integral) / 2;
}

/** Positive if anticlockwise. This is Green's theorem, with Simpson's rule along each edge. */
export function signedAreaKm2(ring: Ring): number {
  let sum = 0;
  forEachEdge(densify(ring, 1), ([west, south], [east, north]) => {
    sum -= ((east - west) * (zoneKm2(south) + 4 * zoneKm2((south + north) / 2) + zoneKm2(north))) / 6;
  });
  return sum;
}

export function polygonAreaKm2(polygon: Polygon): number {
  return polygon.reduce((sum, ring) => sum + signedAreaKm2(ring), 0);
}
