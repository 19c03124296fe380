import { RgtwError } from "../support/errors.js";
import {
  type Area,
  between,
  densify,
  extent,
  forEachEdge,
  kmPerDegree,
  longitudeAt,
  type Polygon,
  type Position,
  polygonAreaKm2,
  type Ring,
  signedAreaKm2,
  zoneKm2,
} from "./area.js";

/** A point that stands for some of an area. */
export interface AreaSample {
  readonly latitudeDeg: number;
  readonly longitudeDeg: number;
  /** How much it stands for. A point on the boundary has none. */
  readonly weightKm2: number;
}

/**
 * Points inside an area, in rows, whose weights add up to `areaKm2`, and then points along its boundary. Neighbours are
 * at most `spacingKm` apart, and every part has a point inside it, however small it is.
 */
export function sampleArea({ polygons }: Area, spacingKm: number): AreaSample[] {
  if (!(spacingKm > 0 && spacingKm < Infinity)) {
    const remedy = "Use a number of kilometres above 0.";
    throw new RgtwError("is not a spacing.", { field: "spacingKm", value: spacingKm, remedy });
  }
  return [
    ...polygons.flatMap((polygon) => sampleInside(polygon, spacingKm)),
    ...polygons.flat().flatMap((ring) => sampleBoundary(ring, spacingKm)),
  ];
}

/** About how many points {@link sampleArea} gives at a spacing. The boundary is measured once, so asking is quick. */
export function sampleCounter({ areaKm2, polygons }: Area): (spacingKm: number) => number {
  const lengths = polygons.flat().map((ring) => lengthKm(densify(ring, 1)));
  return (spacingKm) => {
    let count = areaKm2 / spacingKm ** 2 + polygons.length / 2;
    for (const length of lengths) {
      const steps = length / spacingKm;
      // Rounding up the rows and their points adds about one for every four steps round the boundary.
      count += Math.ceil(steps) + steps / 4;
    }
    return Math.ceil(count);
  };
}

interface Crossing {
  readonly longitude: number;
  /** 1 where the area starts, going east, and -1 where it ends. */
  readonly winding: number;
}

interface Row {
  /** Of its middle. */
  readonly latitude: number;
  /** Its area for each degree of longitude. */
  readonly km2PerDegree: number;
}

interface ScanLine extends Row {
  /** From west to east. */
  readonly crossings: Crossing[];
}

function rowAt(latitude: number, heightDeg: number): Row {
  return { latitude, km2PerDegree: zoneKm2(latitude + heightDeg / 2) - zoneKm2(latitude - heightDeg / 2) };
}

/** Scan conversion: each edge is visited once, and adds itself to the rows that it crosses. Rows go northwards. */
function scanLines(rings: readonly Ring[], rows: readonly Row[]): ScanLine[] {
  const lines = rows.map((row): ScanLine => ({ ...row, crossings: [] }));
  const rowAbove = ([, latitude]: Position): number => {
    let [low, high] = [0, rows.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((rows[middle] as Row).latitude < latitude) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  for (const ring of rings) {
    forEachEdge(ring, (from, to) => {
      const [start, end] = [rowAbove(from), rowAbove(to)];
      for (let row = Math.min(start, end); row < Math.max(start, end); row++) {
        const { latitude, crossings } = lines[row] as ScanLine;
        crossings.push({ longitude: longitudeAt(from, to, latitude), winding: Math.sign(start - end) });
      }
    });
  }
  for (const { crossings } of lines) crossings.sort((a, b) => a.longitude - b.longitude);
  return lines;
}

/** Each stretch between two crossings, with the number of times that the rings wind round it. */
function* spans({ crossings }: ScanLine): Iterable<{ west: number; width: number; winding: number }> {
  let [west, winding] = [0, 0];
  for (const crossing of crossings) {
    if (winding !== 0 && crossing.longitude > west) yield { west, width: crossing.longitude - west, winding };
    west = crossing.longitude;
    winding += crossing.winding;
  }
}

function sampleInside(polygon: Polygon, spacingKm: number): AreaSample[] {
  const [south, north] = extent(polygon[0] ?? [], 1);
  const heightKm = (north - south) * kmPerDegree(Math.max(-south, north)).north;
  const samples: { latitudeDeg: number; longitudeDeg: number; weightKm2: number }[] = [];
  const length = Math.ceil(heightKm / spacingKm);
  const step = (north - south) / length;
  const rows = Array.from({ length }, (_, row) => rowAt(south + (row + 0.5) * step, step));
  for (const line of scanLines(polygon, rows)) {
    for (const { west, width } of spans(line)) {
      const count = Math.ceil((width * kmPerDegree(line.latitude).east) / spacingKm);
      const weightKm2 = (line.km2PerDegree * width) / count;
      for (let index = 0.5; index < count; index++)
        samples.push({ latitudeDeg: line.latitude, longitudeDeg: west + (index * width) / count, weightKm2 });
    }
  }
  // The rows only approximate the outline, so the weights are scaled to the exact area.
  const scale = polygonAreaKm2(polygon) / samples.reduce((sum, { weightKm2 }) => sum + weightKm2, 0);
  for (const sample of samples) sample.weightKm2 *= scale;
  return samples;
}

function sampleBoundary(ring: Ring, spacingKm: number): AreaSample[] {
  const line = densify(ring, 1);
  const total = lengthKm(line);
  const count = Math.ceil(total / spacingKm);
  const samples: AreaSample[] = [];
  let travelled = 0;
  forEachEdge(line, (from, to) => {
    const length = edgeKm(from, to);
    const ahead = (): number => (samples.length * total) / count - travelled;
    while (samples.length < count && ahead() < length) {
      const [longitudeDeg, latitudeDeg] = between(from, to, ahead() / length);
      samples.push({ latitudeDeg, longitudeDeg, weightKm2: 0 });
    }
    travelled += length;
  });
  return samples;
}

/** For a short edge. It takes the scale at the end nearer the equator, so that steps along it are never too long. */
function edgeKm(from: Position, to: Position): number {
  const [low, high] = [Math.abs(from[1]), Math.abs(to[1])].sort((a, b) => a - b) as [number, number];
  return Math.hypot((to[0] - from[0]) * kmPerDegree(low).east, (to[1] - from[1]) * kmPerDegree(high).north);
}

function lengthKm(line: readonly Position[]): number {
  let sum = 0;
  forEachEdge(line, (from, to) => {
    sum += edgeKm(from, to);
  });
  return sum;
}

/**
 * A place where rings cross or parts overlap, if they do so enough to spoil the area by a thousandth. Slivers smaller
 * than that are common in real borders.
 */
export function findOverlap(polygons: readonly Polygon[]): Position | undefined {
  const rings = polygons.flat();
  let [sound, spoilt, widest] = [0, 0, 0];
  let place: Position | undefined;
  for (const line of scanLines(rings, rowsThrough(rings))) {
    for (const { west, width, winding } of spans(line)) {
      if (winding === 1) sound += width * line.km2PerDegree;
      else spoilt += width * line.km2PerDegree;
      if (winding !== 1 && width > widest) [widest, place] = [width, [west + width / 2, line.latitude]];
    }
  }
  return spoilt > sound / 1000 ? place : undefined;
}

/** Rows that follow the rings, more for a larger one, so that a small part far from the rest is not stepped over. */
function rowsThrough(rings: readonly Ring[]): Row[] {
  const [SHARED_ROWS, LEAST_ROWS_A_RING, MOST_ROWS] = [256, 8, 2048];
  const sizes = rings.map((ring) => Math.abs(signedAreaKm2(ring)));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const latitudes = rings.flatMap((ring, index) => {
    const [south, north] = extent(ring, 1);
    const count = Math.max(LEAST_ROWS_A_RING, Math.ceil((SHARED_ROWS * (sizes[index] ?? 0)) / total));
    return Array.from({ length: count + 1 }, (_, row) => south + ((north - south) * row) / count);
  });
  const sorted = [...new Set(latitudes)].sort((a, b) => a - b);
  // Where parts are very many, only some rows are scanned, and each stands for those left out beside it.
  const stride = Math.ceil(sorted.length / MOST_ROWS);
  return sorted.flatMap((north, index) => {
    const south = sorted[index - 1];
    if (south === undefined || index % stride !== 0) return [];
    return rowAt((south + north) / 2, north - south);
  });
}
