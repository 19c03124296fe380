import { requireString } from "../support/arguments.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { parseAreaText } from "./area-text.js";
import { readConverted } from "./converted.js";
import { type Places, type Reading, requireSome, sitesOnly } from "./places.js";
import { readJsonPlaces } from "./places-json.js";
import type { SiteDesign } from "./site.js";
import { readTablePlaces } from "./table-places.js";
import { looksLikeWkt, parseWkt } from "./wkt.js";

export interface ParseSitesOptions {
  /** For messages. */
  readonly file?: string | undefined;
  /** The columns of a table that has no header, in order, such as `-,name,lat,lon`. A dash passes over one. */
  readonly columns?: string | undefined;
  /** Told of columns and properties that are not used. */
  readonly onWarning?: ((warning: string) => void) | undefined;
}

/**
 * Reads targets or stations from CSV, TSV, GeoJSON or a JSON list, telling which from the text. `readPlaces` reads
 * other formats too, and polygons.
 *
 * @throws {RgtwError} with the line and column at fault.
 * @example
 * createScenario("43:24,44,3", { targets: parseSites("name,lat,lon\nSeoul,37.57 N,126.98 E") });
 */
export function parseSites(
  source: string,
  { file, columns, onWarning = () => {} }: ParseSitesOptions = {},
): SiteDesign[] {
  requireString(source, "text");
  const text = source.replace(/^\uFEFF/, "");
  return withDetails({ file }, () => {
    if (looksLikeXml(text))
      throw new RgtwError("This is XML, such as KML or GPX.", { remedy: "Read it with readPlaces." });
    return sitesOnly(requireSome(parsePlaces(text, { columns, onWarning })), file);
  });
}

export function looksLikeXml(text: string): boolean {
  return /^\s*<(\?xml|!|(\w+:)?(kml|gpx|Document|Folder|Placemark)\b)/.test(text);
}

export function parsePlaces(text: string, reading: Reading): Places {
  const box = /^\s*\[([^,[\]{]+,){3}[^,[\]]+\]\s*$/.test(text) && parseAreaText(text);
  if (box) return { sites: [], areas: [{ geometry: box.geometry }] };
  if (reading.columns === undefined && looksLikeWkt(text))
    return readConverted(
      parseWkt(text).map((geometry) => ({ geometry })),
      reading,
    );
  // A table's first heading may be in square brackets.
  const isJson = /^\s*(\{|\/[/*]|\[\s*[[\]{/])/.test(text);
  return isJson ? readJsonPlaces(text, reading) : readTablePlaces(text, reading);
}
