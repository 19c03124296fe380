// The libraries are imported here, by name and on demand, so that a bundler can leave each in a file of its own.
import { RgtwError, withDetails } from "../support/errors.js";
import { formatBytes } from "../support/format.js";
import { decodeText } from "./decode.js";
import { Features } from "./features.js";
import { looksLikeXml, type ParseSitesOptions, parsePlaces } from "./parse-sites.js";
import { type Places, type Reading, requireSome } from "./places.js";
import { linkedPath, readXmlPlaces } from "./places-xml.js";
import { readWorkbookSites } from "./sites-workbook.js";

export interface ReadPlacesOptions extends ParseSitesOptions {
  /** The code page of text that is not Unicode, such as `windows-1251`. */
  readonly encoding?: string | undefined;
}

type FileReading = Reading & ReadPlacesOptions;

/** Far more than the most sites take, and less than the longest string. */
const MOST_UNZIPPED_BYTES = 300e6;

/**
 * Reads the points and polygons of a CSV, TSV, XLSX, JSON, GeoJSON, KML, KMZ or GPX file, telling which from its
 * contents. An area with no name takes the file's.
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
    const bytes = toBytes(contents);
    const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
    const { sites, areas } = requireSome(await (isZip ? readZip(bytes, reading) : readText(bytes, reading)));
    const stem = file?.replace(/^.*[\\/]|\.\w+$/g, "").slice(0, 190);
    const nameAt = (index: number): string => (areas.length > 1 ? `${stem} ${index + 1}` : `${stem}`);
    return { sites, areas: stem ? areas.map((area, index) => ({ name: nameAt(index), ...area })) : areas };
  } catch (error) {
    throw error instanceof RgtwError ? new RgtwError(error.problem, { file, ...error.details }) : error;
  }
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
  if (!looksLikeXml(text)) return parsePlaces(text, reading);
  const features = new Features();
  readXmlPlaces(text, await import("fast-xml-parser"), features);
  return features.finish(reading.onWarning);
}

async function readZip(bytes: Uint8Array, reading: FileReading): Promise<Places> {
  const { unzipSync } = await import("fflate");
  const names: string[] = [];
  let size = 0;
  const documents = await orDamaged(() =>
    unzipSync(bytes, {
      filter({ name, originalSize }) {
        names.push(name);
        if (/\.(kml|xml)$/i.test(name)) size += originalSize;
        return size <= MOST_UNZIPPED_BYTES && /\.kml$/i.test(name) && !name.startsWith("__MACOSX/");
      },
    }),
  );
  if (size > MOST_UNZIPPED_BYTES) {
    const remedy = "Keep only the places that are needed.";
    throw new RgtwError(`At ${formatBytes(size)} unzipped, it is too large to read.`, { remedy });
  }
  if (names.includes("xl/workbook.xml")) {
    const { default: readWorkbook } = await import("read-excel-file/universal");
    const sheets = await orDamaged(() => readWorkbook(bytes.slice().buffer));
    return { sites: readWorkbookSites(sheets, reading), areas: [] };
  }
  if (Object.keys(documents).length === 0) {
    const isShapefile = names.some((name) => /\.shp$/i.test(name));
    throw new RgtwError(`This zip file ${isShapefile ? "holds a shapefile" : "is neither KMZ nor XLSX"}.`, {
      remedy: isShapefile ? "Export it as GeoJSON or KML." : "Unzip it, or save the sheet as XLSX or CSV.",
    });
  }
  const [xml, features] = [await import("fast-xml-parser"), new Features()];
  for (const [name, document] of Object.entries(documents)) {
    const file = reading.file === undefined ? name : `${reading.file}/${name}`;
    const isRead = (href: string): boolean => Object.hasOwn(documents, linkedPath(name, href));
    withDetails({ file }, () => readXmlPlaces(decode(document, reading), xml, features, isRead));
  }
  return features.finish(reading.onWarning);
}

async function orDamaged<T>(unpack: () => T | Promise<T>): Promise<T> {
  try {
    return await unpack();
  } catch (error) {
    const reason = (error as Error).message.replace(/\.$/, "");
    throw new RgtwError(`It is damaged or cut short: ${reason}.`, { remedy: "Save or download it again." });
  }
}
