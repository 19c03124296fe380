// From rings as files hold them to polygons that lie flat between -180° and 180°.
import { modulo, round } from "../support/arithmetic.js";
import {
  between,
  encloses,
  extent,
  forEachEdge,
  type Polygon,
  type Position,
  type Ring,
  signedAreaKm2,
  zoneKm2,
} from "./area.js";
import { unwrap } from "./area-edges.js";

/** A square metre. Less is what rounding leaves of a ring with no inside. */
const LEAST_AREA_KM2 = 1e-6;

const HALF_EARTH_KM2 = 360 * zoneKm2(90);
const WHOLE_MAP: Ring = [
  [-180, -90],
  [180, -90],
  [180, 90],
  [-180, 90],
  [-180, -90],
];

/** Takes closed rings of either winding, which may cross 180° or go round the poles. Rings with no inside are dropped. */
export function normalisePolygon([outline, ...others]: readonly Ring[]): Polygon[] {
  if (!outline) return [];
  const [outer, inner] = [unwrap(outline), others.map(unwrap)];
  // Two rings round the axis bound the band between them, whichever pole each is nearer.
  const partner = turnsOf(outer) === 0 ? undefined : inner.find((ring) => turnsOf(ring) !== 0);
  const holes = inner.map((ring) => ring !== partner && orient(ring, false)).filter((hole) => !!hole);
  if (partner) return cutAtMeridians([...bandBetween(outer, partner), ...holes], 360);
  if (doubtfulSide(outline) === "smaller") return cutAtMeridians([WHOLE_MAP, outer, ...holes], 360);
  const oriented = orient(outer, true);
  return oriented ? cutAtMeridians([oriented, ...holes], 360) : [];
}

/**
 * The side that is taken of an outline whose smaller side holds both poles, if the other could be meant. One that jumps
 * across 180° was not drawn on a flat map, so its winding decides, as in RFC 7946. Any other holds what it does on the map.
 */
export function doubtfulSide(outline: Ring): "smaller" | "larger" | undefined {
  const ring = unwrap(outline);
  const [[west, east], [south, north]] = [extent(ring, 0), extent(ring, 1)];
  const hasRoomOutside = east - west < 360 && south > -90 && north < 90;
  const size = hasRoomOutside && east - west > 180 && turnsOf(ring) === 0 ? signedAreaKm2(ring) : 0;
  if (Math.abs(size) <= HALF_EARTH_KM2) return undefined;
  const jumps = ring.some(([longitude], index) => longitude !== outline[index]?.[0]);
  if (size < 0) return jumps ? "smaller" : "larger";
  return jumps ? "larger" : undefined;
}

/** The southern ring going east and the northern one going west. */
function bandBetween(...rings: [Ring, Ring]): Ring[] {
  const [south = [], north = []] = rings
    .map((ring) => (turnsOf(ring) > 0 ? ring : ring.toReversed()))
    .sort((a, b) => signedAreaKm2(b) - signedAreaKm2(a));
  return [south, north.toReversed()];
}

function turnsOf(ring: Ring): number {
  return Math.round(((ring.at(-1)?.[0] ?? 0) - (ring[0]?.[0] ?? 0)) / 360);
}

/** Puts the area on the ring's left. A ring round the axis holds the pole that makes it smaller. */
function orient(ring: Ring, isOuter: boolean): Ring | undefined {
  const sum = signedAreaKm2(ring);
  const turns = turnsOf(ring);
  if (turns === 0 && Math.abs(sum) < LEAST_AREA_KM2) return undefined;
  // Round the axis the sum is the area between the ring and the equator, which lies outside it.
  const holdsLeft = turns === 0 ? sum > 0 : (sum || -turns) < 0;
  return holdsLeft === isOuter ? ring : ring.toReversed();
}

/**
 * Cuts oriented rings into strips `widthDeg` wide, counted from -180°. This is Weiler–Atherton clipping: the rings are
 * broken into chains where they leave a strip, and the chains are joined again along its sides.
 */
export function cutAtMeridians(rings: Polygon, widthDeg: number): Polygon[] {
  const strips = Array.from({ length: 360 / widthDeg }, () => ({
    chains: [] as Ring[],
    whole: [] as Ring[],
  }));
  for (const ring of rings) {
    const [west, east] = extent(ring, 0);
    const first = Math.floor((west + 180) / widthDeg);
    const touchesSide = (west + 180) % widthDeg === 0 || (east + 180) % widthDeg === 0;
    const fits = turnsOf(ring) === 0 && east + 180 <= (first + 1) * widthDeg;
    // A ring along a side must be joined with any other that is cut there.
    const pieces = fits && !touchesSide ? [{ strip: first, line: ring }] : chainsOf(ring, widthDeg);
    for (const { strip, line } of pieces) {
      const shift = 360 * Math.floor(strip / strips.length);
      const moved = line.map(([x, y]): Position => [round(x - shift, 11), y]);
      const { chains = [], whole = [] } = strips[modulo(strip, strips.length)] ?? {};
      (isSame(moved[0], moved.at(-1)) ? whole : chains).push(moved);
    }
  }
  return strips.flatMap(({ chains, whole }, strip) =>
    nest([...rejoin(chains, strip * widthDeg - 180, (strip + 1) * widthDeg - 180), ...whole]),
  );
}

function isSame(a: Position | undefined, b: Position | undefined): boolean {
  return a?.[0] === b?.[0] && a?.[1] === b?.[1];
}

interface Chain {
  readonly strip: number;
  readonly line: Position[];
}

/** The ring's runs within one strip each. Edges along a side are left out, since rejoining puts them back. */
function chainsOf(ring: Ring, widthDeg: number): Chain[] {
  const stripAt = (longitude: number): number => (longitude + 180) / widthDeg;
  const chains: Chain[] = [];
  const add = (from: Position, to: Position): void => {
    if (from[0] === to[0] && Number.isInteger(stripAt(from[0]))) return;
    const strip = Math.floor(stripAt((from[0] + to[0]) / 2));
    const last = chains.at(-1);
    if (last?.strip === strip && isSame(last.line.at(-1), from)) last.line.push(to);
    else chains.push({ strip, line: [from, to] });
  };
  forEachEdge(ring, (from, to) => {
    const way = Math.sign(to[0] - from[0]);
    let start = from;
    let side = (way * Math.floor(way * stripAt(from[0])) + way) * widthDeg - 180;
    for (; way * (to[0] - side) > 0; side += way * widthDeg) {
      const crossing: Position = [side, between(from, to, (side - from[0]) / (to[0] - from[0]))[1]];
      add(start, crossing);
      start = crossing;
    }
    add(start, to);
  });

  // The ring's first position is no break in it.
  const [first, last] = [chains[0], chains.at(-1)];
  const shift = 360 * turnsOf(ring);
  const runsOn = first && last && first !== last && last.strip === first.strip + shift / widthDeg;
  if (!runsOn || first.line[0]?.[1] !== last.line.at(-1)?.[1]) return chains;
  const rest = first.line.slice(1).map(([x, y]): Position => [x + shift, y]);
  return [...chains.slice(1, -1), { strip: last.strip, line: [...last.line, ...rest] }];
}

/** From the end of each chain, goes anticlockwise round the strip's border to the start of the next. */
function rejoin(chains: readonly Ring[], west: number, east: number): Ring[] {
  // How far round the border a position is: up the east side, over the pole, and down the west.
  const BORDER = 362;
  const along = ([x, y]: Position = [0, 0]): number => (x === east ? 90 + y : 271 - y);
  const corners: Position[] = [
    [east, -90],
    [east, 90],
    [west, 90],
    [west, -90],
  ];
  const unused = new Set(chains);
  const rings: Ring[] = [];
  for (const first of unused) {
    const pieces: Ring[] = [];
    let chain = first;
    do {
      const end = along(chain.at(-1));
      const ahead = (position: Position | undefined): number => modulo(along(position) - end, BORDER);
      const next = [...unused].reduce((best, each) => (ahead(each[0]) < ahead(best[0]) ? each : best));
      const passed = corners.filter((corner) => ahead(corner) < ahead(next[0]));
      pieces.push(
        chain,
        passed.sort((a, b) => ahead(a) - ahead(b)),
      );
      unused.delete(next);
      chain = next;
    } while (chain !== first);
    rings.push([...pieces.flat(), ...first.slice(0, 1)].filter((at, i, all) => !isSame(at, all[i - 1])));
  }
  return rings;
}

/** Gives each hole to the outer ring that holds it. */
function nest(rings: readonly Ring[]): Polygon[] {
  const sized = rings.map((ring) => ({ ring, size: signedAreaKm2(ring) }));
  const polygons = sized.filter(({ size }) => size >= LEAST_AREA_KM2).map(({ ring }) => [ring]);
  for (const { ring } of sized.filter(({ size }) => size <= -LEAST_AREA_KM2)) {
    // A hole may touch its outer ring at a position, but not along an edge.
    const probe = between(ring[0] as Position, ring[1] as Position, 0.5);
    (polygons.find(([outer = []]) => encloses(outer, probe)) ?? polygons[0])?.push(ring);
  }
  return polygons;
}
