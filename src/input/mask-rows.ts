// A table that gives a site's horizon mask as a row for each azimuth.
import { readMaskAngle } from "./mask.js";
import type { SiteDesign } from "./site.js";
import { MISSING } from "./site-fields.js";
import { type Columns, isAzimuth, isMaskAngle } from "./site-headings.js";
import { coordinatesOf, type Header } from "./sites-header.js";

export class MaskRows {
  /** The columns of the azimuth and the elevation. */
  readonly indexes: readonly [number, number];
  /** The header's columns, less one that it took for a height or a least elevation. */
  readonly siteColumns: Columns;
  readonly #headings: readonly string[];
  readonly #sites = new Map<string, { whole: SiteDesign; mask: number[][] }>();

  /** With one row for each site, an azimuth is where an antenna points, and "elevation" is a height. */
  static find(header: Header, rows: readonly { readonly cells: readonly string[] }[]): MaskRows | undefined {
    const { headings, columns } = header;
    const azimuth = headings.findIndex(isAzimuth);
    if (azimuth < 0) return undefined;
    const angles = headings.flatMap((heading, index) => (isMaskAngle(heading) ? index : []));
    // A column with no other meaning is the likeliest, and a height the least likely.
    const doubt = (index: number): number =>
      [columns.minElevationDeg?.index, columns.heightM?.index].indexOf(index);
    const [elevation] = angles.sort((a, b) => doubt(a) - doubt(b));
    const places = rows.map(
      ({ cells }) => `${[cells[columns.name?.index ?? -1], ...coordinatesOf(cells, columns)]}`,
    );
    return elevation !== undefined && new Set(places).size < places.length
      ? new MaskRows(header, [azimuth, elevation])
      : undefined;
  }

  private constructor({ headings, columns }: Header, indexes: readonly [number, number]) {
    this.indexes = indexes;
    this.siteColumns = Object.fromEntries(
      Object.entries(columns).filter(([, { index }]) => index !== indexes[1]),
    );
    this.#headings = headings;
  }

  /** Adds a row's pair to its site's mask, and gives the site only the first time. */
  add(site: SiteDesign, cells: readonly string[]): SiteDesign[] {
    const key = JSON.stringify([site.name, site.latitudeDeg, site.longitudeDeg]);
    const { whole, mask } = this.#sites.get(key) ?? { whole: site, mask: [] };
    this.#sites.set(key, { whole, mask });
    // A height may be filled in on any one of a site's rows.
    Object.assign(whole, site);
    const [azimuth, elevation] = this.indexes;
    if (!this.indexes.every((index) => MISSING.test(cells[index]?.trim() ?? ""))) {
      mask.push([
        readMaskAngle(cells[azimuth], "azimuth", `${this.#headings[azimuth]}`),
        readMaskAngle(cells[elevation], "elevation", `${this.#headings[elevation]}`),
      ]);
      whole.mask = mask;
    }
    return whole === site ? [site] : [];
  }
}
