// The libraries are imported here, by name and on demand, so that a bundler can leave each in a file of its own.
import { RgtwError, withDetails } from "../support/errors.js";
import { formatBytes } from "../support/format.js";
import { type Feature, readConverted, warnOfLayers } from "./converted.js";
import { decodeText, orDamaged } from "./decode.js";
import { Features } from "./features.js";
import { looksLikeXml, type ParseSitesOptions, parsePlaces } from "./parse-sites.js";
import { type Places, type Reading, requireSome } from "./places.js";
import { linkedPath, readXmlPlaces } from "./places-xml.js";
import { isShapefile, readShapefile, type Sidecar } from "./shapefile.js";
import { readWorkbook } from "./sites-workbook.js";
import { readTopoJson } from "./topojson.js";
import { refuseByContents, unreadZip } from "./unread-formats.js";
import { readSheets } from "./xlsx.js";

export interface ReadPlacesOptions extends ParseSitesOptions {
  /** The code page of text that is not Unicode, such as `windows-1251`. */
  readonly encoding?: string | undefined;
  /** For a bare shapefile: gives the bytes of the `prj`, `dbf` or `cpg` file beside it, if there is one. */
  readonly sidecar?: Sidecar | undefined;
}

type Entry = readonly [name: string, bytes: Uint8Array];
type FileReading = Reading & ReadPlacesOptions;

/** Far more than the most sites take, and less than the longest string. */
const MOST_UNZIPPED_BYTES = 300e6;

/**
 * Reads the points and polygons of a CSV, TSV, XLSX, JSON, GeoJSON, KML, KMZ, GPX, WKT or TopoJSON file or a shapefile,
 * telling which from its contents. An area with no name takes the file's.
 *
 * @throws {RgtwError} with the line and column at fault.
 * @example
 * const { sites, areas } = await readPlaces(await file.arrayBuffer(), { file: file.name });
 * const scenario = createScenario("43:24,44,3", { targets: sites, areas });
 */
export async function readPlaces(
  contents: Uint8Array | ArrayBuffer | string,
  options: ReadPlacesOptions = {},
): Promise<Places> {
  const { file, onWarning = () => {} } = options;
  const reading = { ...options, onWarning };
  try {
    const { sites, areas } = requireSome(await readBytes(toBytes(contents), reading));
    const stem = file?.replace(/^.*[\\/]|\.\w+$/g, "").slice(0, 190);
    const nameAt = (index: number): string => (areas.length > 1 ? `${stem} ${index + 1}` : `${stem}`);
    return { sites, areas: stem ? areas.map((area, index) => ({ name: nameAt(index), ...area })) : areas };
  } catch (error) {
    throw error instanceof RgtwError ? new RgtwError(error.problem, { file, ...error.details }) : error;
  }
}

async function readBytes(bytes: Uint8Array, reading: FileReading): Promise<Places> {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5))
    return readZip(bytes, reading);
  refuseByContents(bytes, reading.file);
  return isShapefile(bytes)
    ? readConverted(await readShapefile(bytes, reading), reading)
    : readText(bytes, reading);
}

function toBytes(contents: unknown): Uint8Array {
  if (typeof contents === "string") return new TextEncoder().encode(contents);
  if (ArrayBuffer.isView(contents))
    return new Uint8Array(contents.buffer, contents.byteOffset, contents.byteLength);
  if (contents instanceof ArrayBuffer) return new Uint8Array(contents);
  throw new RgtwError("is neither bytes nor text.", {
    field: "contents",
    remedy: "For a File or a Response, pass what its arrayBuffer() gives.",
  });
}

function decode(bytes: Uint8Array, { encoding, onWarning }: FileReading): string {
  const start = String.fromCharCode(...bytes.subarray(0, 100));
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(start)?.[1];
  const { text, warning } = decodeText(bytes, encoding ?? declared);
  if (warning) onWarning(warning);
  return text;
}

async function readText(bytes: Uint8Array, reading: FileReading): Promise<Places> {
  const text = decode(bytes, reading);
  if (!looksLikeXml(text)) return readTopoJson(text, reading) ?? parsePlaces(text, reading);
  const features = new Features();
  readXmlPlaces(text, await import("fast-xml-parser"), features);
  return features.finish(reading.onWarning);
}

async function readZip(bytes: Uint8Array, reading: FileReading): Promise<Places> {
  const { unzipSync } = await import("fflate");
  const names: string[] = [];
  let size = 0;
  const files = orDamaged(() =>
    unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (name.startsWith("__MACOSX/")) return false;
        names.push(name);
        if (!/^xl\/.*\.(xml|rels)$|\.(kml|shp|dbf|prj|cpg)$/i.test(name)) return false;
        size += originalSize;
        return size <= MOST_UNZIPPED_BYTES;
      },
    }),
  );
  if (size > MOST_UNZIPPED_BYTES) {
    const remedy = "Keep only the places that are needed.";
    throw new RgtwError(`At ${formatBytes(size)} unzipped, it is too large to read.`, { remedy });
  }
  if (names.includes("xl/workbook.xml"))
    return readWorkbook(
      orDamaged(() => readSheets(files)),
      reading,
    );
  const ending = (pattern: RegExp): Entry[] => Object.entries(files).filter(([name]) => pattern.test(name));
  const [documents, layers] = [ending(/\.kml$/i), ending(/\.shp$/i)];
  if (documents.length === 0 && layers.length === 0) throw unreadZip(names);
  if (documents.length === 0) return readZippedShapefiles(layers, Object.entries(files), reading);
  if (layers.length > 0) reading.onWarning("It holds both KML and a shapefile. Only the KML is read.");
  const [xml, features] = [await import("fast-xml-parser"), new Features()];
  for (const [name, document] of documents) {
    const file = reading.file === undefined ? name : `${reading.file}/${name}`;
    const isRead = (href: string): boolean => documents.some(([other]) => other === linkedPath(name, href));
    withDetails({ file }, () => readXmlPlaces(decode(document, reading), xml, features, isRead));
  }
  return features.finish(reading.onWarning);
}

async function readZippedShapefiles(
  layers: readonly Entry[],
  files: readonly Entry[],
  reading: FileReading,
): Promise<Places> {
  warnOfLayers(
    layers.map(([name]) => name),
    reading,
  );
  const features: Feature[][] = [];
  for (const [file, shp] of layers) {
    const sidecar: Sidecar = (ending) =>
      files.find(([name]) => name.toLowerCase() === file.slice(0, -3).toLowerCase() + ending)?.[1];
    const onWarning = (warning: string): void => reading.onWarning(`${file}: ${warning}`);
    features.push(await readShapefile(shp, { ...reading, file, sidecar, onWarning }));
  }
  return readConverted(features.flat(), reading);
}
