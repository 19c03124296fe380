import { EARTH_RADIUS, TURN } from "../earth/constants.js";
import { dot, MutableState, unit, type Vector } from "../earth/vector.js";
import { nodalPeriod } from "../orbit/orbit.js";
import { envelopeOf, positionAt, trajectoryOf } from "../orbit/trajectory.js";
import { modulo } from "../support/arithmetic.js";
import { type Interval, merge } from "../support/intervals.js";
import { type Margin, windowsWhere } from "../support/roots.js";
import type { Constellation, Satellite } from "./constellation.js";
import { type Plane, planesOf } from "./plane.js";

type Pair = readonly [Satellite, Satellite];

/** In an uneven pattern, a neighbour is looked for among this many on each side in order of plane. */
const PLANE_NEIGHBOURS = 300;
/** More than the rounding of an angle in radians, or of its cosine. */
const TIE = 1e-9;

/** A satellite's direction from the Earth's centre at each quarter of an orbit. */
function placesOf(satellite: Satellite): Vector<"fixed">[] {
  return [0, 1, 2, 3].map((quarter) =>
    unit(positionAt(satellite, (quarter * nodalPeriod(satellite.orbit)) / 4)),
  );
}

/** The mean cosine of the angle between two satellites. */
function closeness(a: readonly Vector<"fixed">[], b: readonly Vector<"fixed">[]): number {
  return a.reduce((sum, place, index) => sum + dot(place, b[index] ?? place), 0) / a.length;
}

/** Each satellite with the neighbours that are nearest on average. Every pair is listed once. */
export function neighbourPairs(constellation: Constellation): Pair[] {
  const pairs = pairsByPattern(constellation).map(([a, b]): Pair => (a.number < b.number ? [a, b] : [b, a]));
  return [...new Map(pairs.map((pair) => [`${pair[0].number}/${pair[1].number}`, pair])).values()];
}

function pairsByPattern(constellation: Constellation): Pair[] {
  const { family, satellites, track } = constellation;
  if (family === "planes") return planePairs(planesOf(constellation));
  return track && track.symmetry < satellites.length ? nearestPairs(satellites) : latticePairs(satellites);
}

/**
 * Each satellite with the next in its plane, and with one in the next plane east if each is the other's nearest there.
 * A gap of over half a turn between nodes is a star's seam, where the planes fly opposite ways, and no link crosses it.
 */
function planePairs(planes: readonly Plane[]): Pair[] {
  return planes.flatMap((plane, index) => {
    const east = planes[(index + 1) % planes.length] ?? plane;
    const isSeam = modulo(east.nodeLongitude - plane.nodeLongitude, TURN) > Math.PI + TIE;
    return plane.satellites.flatMap((satellite, place) => {
      const across = nearestIn(east, satellite, TIE);
      const isLinked = !isSeam && nearestIn(plane, across, -TIE) === satellite;
      return [plane.at(place + 1), ...(isLinked ? [across] : [])]
        .filter((other) => other !== satellite)
        .map((other): Pair => [satellite, other]);
    });
  });
}

/** Of two that are equally near, a positive `bias` picks the one ahead. */
function nearestIn(plane: Plane, satellite: Satellite, bias: number): Satellite {
  const phase = plane.meetingPhase(satellite);
  const index = plane.indexFrom(phase);
  const [behind, ahead] = [plane.at(index - 1), plane.at(index)];
  return Math.cos(ahead.phase - phase) + bias > Math.cos(behind.phase - phase) ? ahead : behind;
}

/** Each satellite with its two nearest. */
function nearestPairs(satellites: readonly Satellite[]): Pair[] {
  const ring = satellites
    .toSorted((a, b) => a.plane - b.plane)
    .map((satellite) => ({ satellite, places: placesOf(satellite) }));
  const reach = Math.min(PLANE_NEIGHBOURS, ring.length >> 1);
  return ring.flatMap(({ satellite, places }, index) => {
    let nearest: { satellite: Satellite; mean: number }[] = [];
    for (let offset = -reach; offset <= reach; offset++) {
      const other = ring[modulo(index + offset, ring.length)];
      if (!other || offset === 0 || nearest.some((each) => each.satellite === other.satellite)) continue;
      const mean = closeness(places, other.places);
      if (mean > (nearest[1]?.mean ?? -Infinity))
        nearest = [...nearest, { satellite: other.satellite, mean }]
          .sort((a, b) => b.mean - a.mean)
          .slice(0, 2);
    }
    return nearest.map((other): Pair => [satellite, other.satellite]);
  });
}

/** Each satellite with the next in the two directions of the pattern in which they are nearest: up to four links each. */
function latticePairs(satellites: Constellation["satellites"]): Pair[] {
  const [first] = satellites;
  // Places lie on multiples of a half of 1/N turn, or nowhere near any.
  const resolution = 2 * satellites.length * Math.ceil(1e5 / satellites.length);
  const tick = (angle: number): number => modulo(Math.round((angle / TURN) * resolution), resolution);
  const keyOf = (node: number, phase: number): number => tick(node) * resolution + tick(phase);
  const offsetOf = (each: Satellite): [number, number] => [
    each.nodeLongitude - first.nodeLongitude,
    each.phase - first.phase,
  ];
  const byPlace = new Map(satellites.map((each) => [keyOf(...offsetOf(each)), each]));

  const firstPlaces = placesOf(first);
  const ranked = satellites
    .slice(1)
    .map((each) => ({
      offset: offsetOf(each),
      mean: Math.round(closeness(firstPlaces, placesOf(each)) * 1e12),
    }))
    .sort((a, b) => b.mean - a.mean)
    .map(({ offset }) => offset);
  const [nearest] = ranked;
  if (!nearest) return [];
  const sameLine = [1, -1, 2, -2].map((times) => keyOf(times * nearest[0], times * nearest[1]));
  const offsets = [nearest, ...ranked.filter((offset) => !sameLine.includes(keyOf(...offset))).slice(0, 1)];

  return satellites.flatMap((satellite) => {
    const [node, phase] = offsetOf(satellite);
    return offsets.flatMap((offset): Pair[] => {
      const other = byPlace.get(keyOf(node + offset[0], phase + offset[1]));
      return other && other !== satellite ? [[satellite, other]] : [];
    });
  });
}

/**
 * When the line between two satellites of one orbit clears a sphere of the equator's radius R, in the first orbit.
 * It does while a·b − R² + ta tb ≥ 0, where each t is a satellite's distance to its horizon.
 */
export function linkWindowsInOrbit(a: Satellite, b: Satellite): Interval[] {
  const [first, second] = [trajectoryOf(a), trajectoryOf(b)];
  const [p, q] = [new MutableState(), new MutableState()];
  const toHorizon = (radiusSquared: number): number => Math.sqrt(radiusSquared - EARTH_RADIUS ** 2);
  const measure = (time: number, margin: Margin): void => {
    first.stateInto(time, p);
    second.stateInto(time, q);
    const [tp, tq] = [toHorizon(dot(p.position, p.position)), toHorizon(dot(q.position, q.position))];
    margin.value = dot(p.position, q.position) - EARTH_RADIUS ** 2 + tp * tq;
    margin.rate =
      dot(p.velocity, q.position) +
      dot(p.position, q.velocity) +
      (dot(p.position, p.velocity) * tq) / tp +
      (dot(q.position, q.velocity) * tp) / tq;
  };

  const {
    radiusRange: [low, high],
    derivativeBound,
    radialBound,
  } = envelopeOf(a.orbit);
  const nearest = toHorizon(low * low);
  const horizonRate = (high * radialBound(1)) / nearest;
  const horizonCurvature = (radialBound(1) ** 2 + high * radialBound(2) + horizonRate ** 2) / nearest;
  const curvature =
    2 * (high * (derivativeBound(2) + horizonCurvature) + derivativeBound(1) ** 2 + horizonRate ** 2);
  return windowsWhere(measure, curvature, { start: 0, end: nodalPeriod(a.orbit) });
}

/** The same from 0 to `span`. Two satellites of one orbit come back to the same places with each revolution. */
export function linkWindows(a: Satellite, b: Satellite, span: number): Interval[] {
  const period = nodalPeriod(a.orbit);
  const windows = linkWindowsInOrbit(a, b);
  if (windows[0]?.start === 0 && windows[0].end === period) return [{ start: 0, end: span }];
  const turns = Array.from(
    { length: windows.length > 0 ? Math.ceil(span / period) : 0 },
    (_, turn) => turn * period,
  );
  return merge(
    turns.flatMap((shift) => windows.map(({ start, end }) => ({ start: start + shift, end: end + shift }))),
  );
}
