// Formats that people have places in, and that we name rather than read.
import { RgtwError } from "../support/errors.js";

interface Format {
  readonly name: string;
  /** Matches the start of the file, with a character for each byte. */
  readonly start?: RegExp;
  /** Matches the file's name, or that of a file in a zip. */
  readonly path?: RegExp;
  /** Where it is not to convert the file with GDAL. */
  readonly remedy?: string;
  readonly isPart?: boolean;
}

const SAVE_SHEET = "Save the sheet as XLSX or CSV.";
const OUTLINE = "Give its outline as GeoJSON, or its bounds as west,south,east,north.";

const FORMATS: readonly Format[] = [
  { name: "a GeoPackage", start: /^SQLite format 3.{53}GP/s, path: /\.gpkg$/i },
  { name: "an SQLite database", start: /^SQLite format 3/ },
  { name: "FlatGeobuf", start: /^fgb.fgb/s, path: /\.fgb$/i },
  { name: "Parquet", start: /^PAR1\W/, path: /\.parquet$/i },
  { name: "a file geodatabase", path: /\.gdb(table$|\/)/i },
  { name: "GML", start: /^(?!.*<(\w+:)?(kml|gpx)\b).{0,3}<.*opengis\.net\/gml/s, path: /\.gml$/i },
  { name: "Esri JSON", start: /^\s*\{(?!.*"FeatureCollection").*"geometryType"\s*:\s*"esriGeometry/s },
  { name: "a MapInfo file", start: /^(!table\s+!version|version \d+\s+charset)/i, path: /\.mif$/i },
  { name: "a CAD drawing", start: /^(\s*0\s+SECTION\s+2\s|AC10\d\d\0)/, path: /\.d(xf|wg)$/i },
  { name: "a TIFF image", start: /^(II[*+]\0|MM\0[*+])/, path: /\.tiff?$/i, remedy: OUTLINE },
  { name: "a NetCDF or HDF grid", start: /^(CDF[^ -~]\0|\x89HDF)/, remedy: OUTLINE },
  { name: "an XLS workbook, or one with a password", start: /^\xd0\xcf.\xe0/, remedy: SAVE_SHEET },
  { name: "an XLSB workbook", path: /^xl\/workbook\.bin$/, remedy: SAVE_SHEET },
  { name: "an OpenDocument file", path: /^META-INF\/manifest\.xml$/, remedy: SAVE_SHEET },
  {
    name: "a gzip, 7z or RAR archive",
    start: /^([^ -~]\x8b[^ -~]|7z\xbc\xaf|Rar![^ -~])/,
    remedy: "Unpack it.",
  },
  {
    name: "one of a shapefile's side files",
    start: /^(\0\0'\n.{96}\0\0\0(?:2)|(GEOG|PROJ)CS\[)/s,
    path: /\.(dbf|shx|prj|cpg)$/i,
    isPart: true,
    remedy: "Give the .shp file, and keep this one with it.",
  },
];

/** Refuses a file whose first bytes are those of a format that we do not read. */
export function refuseByContents(bytes: Uint8Array, file: string | undefined): void {
  const text = String.fromCharCode(...bytes.subarray(0, 1000));
  // A name alone decides nothing about a file that may be text.
  const isBinary = text.includes("\0\0\0");
  const format =
    FORMATS.find(({ start }) => start?.test(text)) ??
    FORMATS.find(({ path }) => isBinary && !/^(PK|\0\0'\n)/.test(text) && path?.test(file ?? ""));
  if (format) throw refusal("This is", format, file);
}

/** Refuses a folder that GIS programs show as one file. */
export function refuseFolder(path: string): void {
  if (/\.gdb[\\/]?$/i.test(path))
    throw new RgtwError("This is a file geodatabase, which rgtw does not read.", {
      file: path,
      remedy: conversionOf(path),
    });
}

/** The error for a zip file that holds nothing that we read. */
export function unreadZip(names: readonly string[]): RgtwError {
  if (names.some((name) => /\.(dbf|shx)$/i.test(name)))
    return new RgtwError("This zip file holds part of a shapefile, but no .shp.", {
      remedy: "Add that file.",
    });
  const format = FORMATS.find(({ path }) => names.some((name) => path?.test(name)));
  if (format) return refusal("This zip file holds", format);
  return new RgtwError("This zip file is not KMZ, XLSX or a shapefile.", { remedy: "Unzip it." });
}

/** How to make GeoJSON on WGS-84 of any vector file. */
export function conversionOf(file: string | undefined): string {
  const source = file && /^[\w./][\w./-]*$/.test(file) ? file : "FILE";
  return `Export it as GeoJSON on WGS-84 from QGIS, or run: ogr2ogr -t_srs EPSG:4326 out.geojson ${source}`;
}

function refusal(opening: string, { name, remedy, isPart }: Format, file?: string): RgtwError {
  return new RgtwError(`${opening} ${name}, which rgtw does not read${isPart ? " alone" : ""}.`, {
    remedy: remedy ?? conversionOf(file),
  });
}
