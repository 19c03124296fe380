// Shapefiles, as in the ESRI Shapefile Technical Description of 1998.
import { encloses, forEachEdge, type Position, type Ring } from "../earth/area.js";
import { RgtwError } from "../support/errors.js";
import type { Feature, Geometry } from "./converted.js";
import { decodeText, orDamaged } from "./decode.js";
import type { Reading } from "./places.js";
import { type Projection, readProjection, UNPROJECTED } from "./projection.js";
import { conversionOf } from "./unread-formats.js";

/** Gives the file beside a .shp that has this ending, if there is one. */
export type Sidecar = (
  ending: "prj" | "dbf" | "cpg",
) => Promise<Uint8Array | undefined> | Uint8Array | undefined;

interface ShapefileReading extends Reading {
  readonly file?: string | undefined;
  readonly encoding?: string | undefined;
  readonly sidecar?: Sidecar | undefined;
}

const [HEADER_BYTES, LENGTH_AT, TYPE_AT] = [100, 24, 32];
/** The last digits of the shape types, which come plain, with Z and with M. */
const [POLYLINE, POLYGON] = [3, 5];
const MULTIPATCH = 31;
/** The code pages that a .cpg gives by number and that are not `windows-` and that number. */
const CODE_PAGES: Readonly<Record<string, string>> = {
  65001: "utf-8",
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
};

export function isShapefile(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === "\0\0'\n";
}

export async function readShapefile(bytes: Uint8Array, reading: ShapefileReading): Promise<Feature[]> {
  const { proj4, parseShp, parseDbf } = await import("./shapefile-libraries.js");
  const { file, sidecar, onWarning } = reading;
  const [prj, dbf, cpg] = [await sidecar?.("prj"), await sidecar?.("dbf"), await sidecar?.("cpg")];
  const type = bytes[TYPE_AT] ?? 0;
  if (type === MULTIPATCH)
    throw new RgtwError("This shapefile holds 3D surfaces.", { remedy: conversionOf(file) });
  const isPolygons = type % 10 === POLYGON;
  const shapes = orDamaged(() => {
    const copy = new Uint8Array(bytes);
    if (
      !isShapefile(copy) ||
      copy.length < HEADER_BYTES ||
      copy.length < 2 * new DataView(copy.buffer).getUint32(LENGTH_AT)
    )
      throw new Error("part of the .shp is missing");
    // shpjs gives holes to outlines by their bounds alone, and drops rings that it cannot place. Read as lines, all come through.
    if (isPolygons) copy[TYPE_AT] = type - POLYGON + POLYLINE;
    return type === 0 ? [] : parseShp(copy);
  });

  const system = prj && decodeText(prj).text.trim();
  if (!system) onWarning("It has no .prj file with it, so it is taken as longitude and latitude on WGS-84.");
  if (!dbf) onWarning("It has no .dbf file with it, so its names and other properties are not read.");
  const projection = system ? readProjection(system, proj4, conversionOf(file), reading) : UNPROJECTED;
  const records =
    dbf &&
    orDamaged(() => {
      const view = new DataView(dbf.buffer, dbf.byteOffset, dbf.byteLength);
      const [count, start, size] = [
        view.getUint32(4, true),
        view.getUint16(8, true),
        view.getUint16(10, true),
      ];
      if (count !== shapes.length || dbf.length < start + count * size)
        throw new Error("the .dbf does not have a record for each shape");
      const rows = parseDbf(dbf, encodingOf(dbf.subarray(start), cpg, reading));
      // A deleted record stays in the file, marked with an asterisk.
      return rows.map((row, index) => (dbf[start + index * size] === 0x2a ? undefined : row));
    });
  return shapes.flatMap((shape, index) => {
    if (records && !records[index]) return [];
    return { geometry: shape && toGeometry(shape, isPolygons, projection), properties: records?.[index] };
  });
}

function toGeometry(
  shape: { type: string; coordinates: unknown[] },
  isPolygon: boolean,
  projection: Projection,
): Geometry {
  const { type, coordinates } = shape;
  const point = (position: unknown): number[] => [
    ...projection.point(position as Position),
    ...(position as number[]).slice(2),
  ];
  if (type === "Point") return { type, coordinates: point(coordinates) };
  if (type === "MultiPoint") return { type, coordinates: coordinates.map(point) };
  if (!isPolygon) return { type, coordinates };
  const rings = (type === "LineString" ? [coordinates] : coordinates) as Ring[];
  return { type: "MultiPolygon", coordinates: groupRings(rings).map((part) => part.map(projection.ring)) };
}

/** Outlines run clockwise. An anticlockwise ring is a hole in the smallest outline round it, or else an outline too. */
function groupRings(rings: readonly Ring[]): Ring[][] {
  const sized = rings.map((ring) => {
    let area = 0;
    forEachEdge(ring, (from, to) => {
      area += ((to[0] - from[0]) * (to[1] + from[1])) / 2;
    });
    return { ring, area };
  });
  const parts: Ring[][] = [];
  // From the largest down, each ring meets those that could hold it first.
  for (const { ring, area } of sized.sort((a, b) => Math.abs(b.area) - Math.abs(a.area))) {
    // A hole may touch its outline at a corner, so three of its corners vote.
    const corners = [0, 1, 2].flatMap(
      (third) => [ring[Math.floor((third * (ring.length - 1)) / 3)] ?? []] as Position[],
    );
    const holds = (other: Ring): boolean => corners.filter((corner) => encloses(other, corner)).length > 1;
    const owner = area < 0 && parts.findLast((part) => part.filter(holds).length === 1);
    if (owner) owner.push(ring);
    else parts.push([ring]);
  }
  return parts;
}

function encodingOf(
  records: Uint8Array,
  cpg: Uint8Array | undefined,
  { encoding, onWarning }: ShapefileReading,
): string {
  const page = new TextDecoder()
    .decode(cpg)
    .trim()
    .replace(/^(ANSI |CP)/i, "");
  const declared = CODE_PAGES[page] ?? page.replace(/^8859-?/, "iso-8859-").replace(/^\d+$/, "windows-$&");
  if (encoding === undefined && declared) {
    try {
      return new TextDecoder(declared).encoding;
    } catch {
      onWarning(`Its .cpg names the unknown code page ${page.slice(0, 40)}.`);
    }
  }
  const decoded = decodeText(records.filter(Boolean), encoding);
  if (decoded.warning) onWarning(decoded.warning);
  return decoded.encoding;
}
