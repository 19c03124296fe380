import { requireString } from "../support/arguments.js";
import { RgtwError, withDetails } from "../support/errors.js";
import type { SiteDesign } from "./site.js";
import { readGeoJsonSites } from "./sites-geojson.js";
import { readSiteTable } from "./sites-table.js";

export interface ParseSitesOptions {
  /** For messages. */
  readonly file?: string | undefined;
  /** Told of columns that are not used. */
  readonly onWarning?: ((warning: string) => void) | undefined;
}

/**
 * Reads targets or stations from CSV, TSV or GeoJSON, telling which from the text.
 *
 * @throws {RgtwError} with the line and column at fault.
 * @example
 * createScenario("43:24,44,3", { targets: parseSites("name,lat,lon\nSeoul,37.57 N,126.98 E") });
 */
export function parseSites(
  source: string,
  { file, onWarning = () => {} }: ParseSitesOptions = {},
): SiteDesign[] {
  requireString(source, "text");
  const text = source.replace(/^\uFEFF/, "");
  return withDetails({ file }, () => {
    const sites = /^(\{|\/[/*])/.test(text.trimStart())
      ? readGeoJsonSites(text)
      : readSiteTable(text, onWarning);
    if (sites.length > 0) return sites;
    throw new RgtwError("It holds no sites.", { remedy: "Add at least one." });
  });
}
