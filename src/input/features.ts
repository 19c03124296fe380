import { RgtwError } from "../support/errors.js";
import { formatCount } from "../support/format.js";
import { isObject } from "../support/json.js";
import { LIMITS } from "../support/limits.js";
import { type AreaGeometry, readRings, refuseProjected } from "./area.js";
import { looksLikeMask, readMaskList } from "./mask-json.js";
import type { Places } from "./places.js";
import { type SiteDesign, tooManySites } from "./site.js";
import { readName, readSite } from "./site-fields.js";
import {
  type Columns,
  findColumns,
  findName,
  hasCoordinates,
  isAzimuth,
  isCoordinate,
  isMaskAngle,
  isMaskList,
} from "./site-headings.js";

export type Properties = Readonly<Record<string, unknown>>;

/** How a feature is drawn or remarked on, which nobody expects to change a result. */
const DECORATION = /^(marker-.*|stroke.*|fill.*|icon.*|style.*|kind|description|desc|cmt)$/i;
const MENTIONS_MASK = /mask|horizon|cut.?off|min\w*\W*el/i;

/** Makes places of the features of any format, with one set of names for their properties and one set of warnings. */
export class Features {
  readonly #places: Places = { sites: [], areas: [] };
  readonly #unused = new Set<string>();
  readonly #skipped = new Map<string, { count: number; plural: string }>();
  readonly #warnings = new Set<string>();
  readonly #columns = new Map<string, Columns>();

  /** `coordinates` are in GeoJSON's order. */
  addPoint(coordinates: unknown, properties: Properties): void {
    if (!Array.isArray(coordinates) || coordinates.length < 2) {
      throw new RgtwError("is not a position.", {
        field: "coordinates",
        value: coordinates ?? null,
        remedy: "Write [longitude, latitude].",
      });
    }
    refuseProjected(coordinates);
    const [longitude, latitude, ...height] = coordinates;
    const given = flatten(properties).filter(([key]) => !isCoordinate(key));
    this.#addSite(given, { longitude, latitude, ...(height.length > 0 && { height: height[0] }) });
  }

  /** A site whose coordinates are among its properties. */
  addRecord(properties: Properties): void {
    this.#addSite(flatten(properties));
  }

  /** The polygons of one feature. */
  addArea(geometries: readonly AreaGeometry[], properties: Properties): void {
    const parts = geometries.flatMap(readRings);
    const [first, second] = parts;
    if (!first) return;
    const named = Object.entries(properties).filter(([, value]) => value && typeof value !== "object");
    const name = readName(`${named[findName(named.map(([key]) => key))]?.[1] ?? ""}`.trim());
    this.#places.areas.push({
      ...(name && { name }),
      geometry: second
        ? { type: "MultiPolygon", coordinates: parts }
        : { type: "Polygon", coordinates: first },
    });
  }

  /** Notes something that is neither a point nor a polygon. */
  skip(kind: string, plural = `${kind}s`): void {
    this.#skipped.set(kind, { count: (this.#skipped.get(kind)?.count ?? 0) + 1, plural });
  }

  /** Adds a warning, once however often it is given. */
  warn(warning: string): void {
    this.#warnings.add(warning);
  }

  finish(warn: (warning: string) => void): Places {
    if (this.#unused.size > 0) warn(`These properties are not used: ${[...this.#unused].join(", ")}.`);
    for (const warning of this.#warnings) warn(warning);
    const skipped = [...this.#skipped].map(([kind, { count, plural }]) => formatCount(count, kind, plural));
    if (skipped.length > 0) {
      const message = `Only points and polygons are read, so this is left out: ${skipped.join(", ")}.`;
      if (this.#places.sites.length + this.#places.areas.length === 0)
        throw new RgtwError(`It holds no sites or areas. ${message}`, {
          remedy: "Add at least one point or polygon.",
        });
      warn(message);
    }
    return this.#places;
  }

  #addSite(properties: readonly Entry[], geometry?: Properties): void {
    // A list is a cell only where it may be the position.
    const isRead = ([key, value]: Entry): boolean =>
      !Array.isArray(value) || (!geometry && hasCoordinates(this.#columnsOf([key])));
    const entries = properties.filter(isRead);
    const columns = geometry
      ? this.#besideGeometry(entries, geometry)
      : this.#columnsOf(entries.map(([key]) => key));
    if (!hasCoordinates(columns)) {
      throw new RgtwError("No keys name a latitude and a longitude.", {
        value: Object.fromEntries(properties),
        remedy: 'Write each site as { "name": "Seoul", "lat": 37.57, "lon": 126.98 }.',
      });
    }
    const cells = [...entries.map(([, value]) => value), ...Object.values(geometry ?? {})].map((cell) =>
      typeof cell === "object" ? JSON.stringify(cell) : `${cell}`,
    );
    const site: SiteDesign = readSite(cells, columns, ".");
    const [maskKey, mask] = properties.find(([key, value]) => isMaskList(key) && looksLikeMask(value)) ?? [];
    if (maskKey) site.mask = readMaskList(mask as unknown[], maskKey);
    this.#refuseMaskRecord(site, entries);
    if (this.#places.sites.push(site) > LIMITS.sites) throw tooManySites();

    const used = Object.values(columns).map(({ heading }) => heading);
    if (maskKey) used.push(maskKey.trim());
    for (const [key, value] of properties) {
      const matters = !DECORATION.test(key) || MENTIONS_MASK.test(`${value}`);
      if (matters && !used.includes(key.trim())) this.#unused.add(key);
    }
  }

  /** A mask that is spread over many records would pass for many sites, with its angles as their heights. */
  #refuseMaskRecord({ name, latitudeDeg, longitudeDeg }: SiteDesign, entries: readonly Entry[]): void {
    const last = this.#places.sites.at(-1);
    if (last?.latitudeDeg !== latitudeDeg || last.longitudeDeg !== longitudeDeg || last.name !== name) return;
    if (!entries.some(([key]) => isAzimuth(key)) || !entries.some(([key]) => isMaskAngle(key))) return;
    throw new RgtwError("This repeats a site with another azimuth, as for a horizon mask.", {
      remedy: 'Give the site once, with "mask": [[0, 22], [90, 35]], or save the rows as CSV.',
    });
  }

  /** The geometry's own numbers follow the properties, and win over them. */
  #besideGeometry(entries: readonly Entry[], geometry: Properties): Columns {
    const columns = this.#columnsOf([...entries.map(([key]) => key), "longitude", "latitude"]);
    const heightM = { index: entries.length + 2, heading: "height", scale: 1 };
    return "height" in geometry ? { ...columns, heightM } : columns;
  }

  /** The features of a file mostly share their keys, which are slow to match. */
  #columnsOf(keys: readonly string[]): Columns {
    const id = JSON.stringify(keys);
    const columns = this.#columns.get(id) ?? findColumns(keys);
    this.#columns.set(id, columns);
    return columns;
  }
}

type Entry = readonly [key: string, value: unknown];

/** Nested keys are joined with dots, and those with no value are left out. */
function flatten(properties: Properties, prefix = ""): Entry[] {
  return Object.entries(properties).flatMap(([key, value]): Entry[] => {
    if (isObject(value)) return flatten(value, `${prefix}${key}.`);
    return value === null || value === undefined ? [] : [[prefix + key, value]];
  });
}
