// Which way round the Earth each edge of a ring goes. Files seldom say, so these rules take the likelier way.
import { modulo } from "../support/arithmetic.js";
import { densify, forEachEdge, type Position, type Ring, signedAreaKm2 } from "./area.js";

/** Taken the short way, a box this thin and this tall is a strip that hardly anyone means. */
const STRIP = { widthDeg: 2, heightDeg: 20 };
/** A box across 180° is seldom taller than this, and one round most of the Earth often is. */
const TALL_BOX_DEG = 60;
/** How far a position may lie outside a `bbox` that was rounded. */
const BOX_MARGIN_DEG = 1e-3;

/** The edge that ends at some index of a ring. */
interface Edge {
  readonly from: Position;
  readonly to: Position;
  /** Of longitude, as it is written. */
  readonly spanDeg: number;
}

function positionAt(ring: Ring, index: number): Position {
  return ring[modulo(index, ring.length - 1)] as Position;
}

function edgeAt(ring: Ring, index: number): Edge {
  const [from, to] = [ring[index - 1] ?? ring[index], ring[index]] as [Position, Position];
  return { from, to, spanDeg: Math.abs(to[0] - from[0]) };
}

/** Makes longitude continuous. A ring round a pole then ends 360° from where it starts. */
export function unwrap(ring: Ring): Ring {
  const jumpAt = (index: number): number => {
    const { from, to } = edgeAt(ring, index);
    return Math.sign(from[0] - to[0]);
  };
  const steps = ring.map((_, index) => (wrapsAround(ring, index) ? jumpAt(index) : 0));
  const excess = steps.reduce((sum, step) => sum + step, 0);
  // A ring circles a pole only if it must, so an edge that could go either way goes the way that closes it.
  const closes = (step: number, index: number): boolean => {
    const { spanDeg } = edgeAt(ring, index);
    if (step !== 0) return step === excess && spanDeg === 360 && isCorner(ring, index);
    return spanDeg > 180 && spanDeg <= 270 && jumpAt(index) === -excess;
  };
  const alongPole = ring.findIndex(([, lat], index) => Math.abs(lat) === 90 && ring[index - 1]?.[1] === lat);
  const free = alongPole > 0 ? alongPole : steps.findIndex(closes);
  if (free > 0) steps[free] = (steps[free] ?? 0) - excess;
  let turns = 0;
  return ring.map(([longitude, latitude], index) => {
    turns += steps[index] ?? 0;
    return [longitude + 360 * turns, latitude];
  });
}

/** Whether the edge that ends at `index` goes the short way, across the meridian where longitudes start again. */
function wrapsAround(ring: Ring, index: number): boolean {
  const { from, to, spanDeg } = edgeAt(ring, index);
  // 180° and -180° are one meridian. An edge between them is the side of a band only if the ring would double back.
  if (spanDeg === 360) return !doublesBack(ring, index);
  // A square round a pole has corners at 0°, 90°, 180° and -90°, and no side along a meridian.
  if (spanDeg === 270 && !meetsMeridian(ring, index)) return true;
  // A ring that has been cut at 180° as RFC 7946 asks may have a long edge that ends there.
  const longestDeg = Math.abs(from[0]) === 180 || Math.abs(to[0]) === 180 ? 270 : 180;
  return spanDeg > longestDeg && !nearlyCircles(ring, index);
}

/** Whether the ring goes both north and south along the meridian that an edge of 360° starts and ends on. */
function doublesBack(ring: Ring, index: number): boolean {
  const ways = [-1, 0, 1].map((offset) => {
    const [from, to] = [positionAt(ring, index + offset - 1), positionAt(ring, index + offset)];
    return (to[0] - from[0]) % 360 === 0 ? Math.sign(to[1] - from[1]) : 0;
  });
  return ways.includes(1) && ways.includes(-1);
}

/** Whether an edge runs along a parallel and meets one that runs along a meridian. */
function isCorner(ring: Ring, index: number): boolean {
  const { from, to } = edgeAt(ring, index);
  return from[1] === to[1] && meetsMeridian(ring, index);
}

function meetsMeridian(ring: Ring, index: number): boolean {
  const { from, to } = edgeAt(ring, index);
  return positionAt(ring, index - 2)[0] === from[0] || positionAt(ring, index + 1)[0] === to[0];
}

/** The height of the box that has this edge for its top or bottom, or 0 if it has no such sides. */
function boxHeightDeg(ring: Ring, index: number): number {
  const sideDeg = (start: number, way: number): number => {
    let rise = 0;
    for (let step = 0; step < ring.length - 1; step++) {
      const [from, to] = [positionAt(ring, start + way * step), positionAt(ring, start + way * (step + 1))];
      const north = to[1] - from[1];
      // A side that was drawn by hand leans a little.
      if (Math.abs(to[0] - from[0]) > Math.abs(north) / 10 || north * rise < 0) break;
      rise += north;
    }
    return rise;
  };
  const [first, second] = [sideDeg(index - 1, -1), sideDeg(index, 1)];
  return first * second > 0 ? Math.min(Math.abs(first), Math.abs(second)) : 0;
}

function nearlyCircles(ring: Ring, index: number): boolean {
  const gapDeg = 360 - edgeAt(ring, index).spanDeg;
  return gapDeg > 0 && gapDeg <= STRIP.widthDeg && boxHeightDeg(ring, index) >= STRIP.heightDeg;
}

export interface DoubtfulEdge {
  readonly fromDeg: number;
  readonly toDeg: number;
  /** The way that it is taken. */
  readonly way: "short" | "long";
}

/** The first edge that may well have been meant to go the other way round. */
export function findDoubtfulEdge(ring: Ring): DoubtfulEdge | undefined {
  let isAnticlockwise: boolean | undefined;
  for (let index = 1; index < ring.length; index++) {
    const { from, to, spanDeg } = edgeAt(ring, index);
    if (spanDeg <= 180 || spanDeg >= 360 || (Math.abs(from[1]) === 90 && from[1] === to[1])) continue;
    const edge = { fromDeg: from[0], toDeg: to[0] };
    if (nearlyCircles(ring, index)) return { ...edge, way: "long" };
    if (!wrapsAround(ring, index)) continue;
    const heightDeg = boxHeightDeg(ring, index);
    // RFC 7946 winds an outline anticlockwise, so a box that is anticlockwise as written may be meant as written.
    isAnticlockwise ??= signedAreaKm2(ring) > 0;
    if (spanDeg < 270 || heightDeg > TALL_BOX_DEG || (heightDeg > 0 && isAnticlockwise))
      return { ...edge, way: "short" };
  }
  return undefined;
}

/**
 * The ring with every edge going the way that stays between a `bbox`'s west and east, which is across 180° if the west
 * is the greater (RFC 7946, section 5.2). A box that goes right round, or that does not hold the ring, says nothing.
 */
export function keepWithin(ring: Ring, west: number, east: number): Ring {
  const [start, end] = [west - BOX_MARGIN_DEG, (east < west ? east + 360 : east) + BOX_MARGIN_DEG];
  const moved = ring.map(([x, y]): Position => [x - 360 * Math.floor((x - start) / 360), y]);
  if (!(end - start < 360) || moved.some(([longitude]) => longitude > end)) return ring;
  // Many programs write the least and greatest longitude as the bbox even of a coast that steps across 180°.
  const isStep = (_: Position, index: number): boolean =>
    edgeAt(ring, index).spanDeg >= 270 && boxHeightDeg(ring, index) === 0;
  if (west <= east && ring.length > 5 && ring.some(isStep)) return ring;
  const positions = moved.slice(0, 1);
  forEachEdge(moved, (from, to) =>
    positions.push(...(Math.abs(to[0] - from[0]) > 180 ? densify([from, to], 180).slice(1) : [to])),
  );
  return positions;
}
