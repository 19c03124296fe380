import { existsSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { sitesOnly } from "../input/places.js";
import { looksLikePosition, parsePosition } from "../input/position.js";
import type { SiteDesign } from "../input/site.js";
import { checkShape } from "../scenario/check-shape.js";
import type { DesignFile } from "../scenario/design.js";
import { gatherFleets } from "../scenario/gather-fleets.js";
import { type GatheredPlaces, gatherPlaces, type PlaceReader } from "../scenario/gather-places.js";
import { looksLikeNotation, parseNotation } from "../scenario/notation.js";
import { type Overrides, overrideBehind } from "../scenario/overrides.js";
import type { ParsedDesign } from "../scenario/parse-design.js";
import type { PlaceSources } from "../scenario/place-sources.js";
import { createScenario, type Scenario } from "../scenario/scenario.js";
import { requireString } from "../support/arguments.js";
import { withDetails } from "../support/errors.js";
import { loadFleetTexts } from "./load-fleet.js";
import { countAsRead, isFolder, nameOf, type ReadOptions, readBytes, readText } from "./read.js";

/** A scenario's overrides, in which sites and areas may also be named: by a file's path, a position or a country. */
export interface LoadOptions extends Omit<Overrides, keyof PlaceSources>, PlaceSources {
  /** The columns of a table of sites that has no header, in order, such as `-,name,lat,lon`. */
  readonly columns?: string | undefined;
  /** The code page of any file that is not Unicode, such as `windows-1251`. */
  readonly encoding?: string | undefined;
  /** Called with the path of each file that is read. */
  readonly onRead?: ((path: string) => void) | undefined;
}

/**
 * Opens whatever a command takes as `<design>`: a JSON or YAML file, an archive, generated CZML, elements or an
 * ephemeris, `-` for standard input, or the notation.
 * It takes a design object too. Files and countries that it names are read as well.
 *
 * @example
 * const scenario = await loadScenario("seoul.yaml", { duration: "1d", targets: "cities.csv" });
 */
export async function loadScenario(
  source: string | DesignFile,
  options: LoadOptions = {},
): Promise<Scenario> {
  const { encoding, columns, onRead, ...rest } = options;
  const warnings: string[] = [];
  const reading = { encoding, columns, onRead, onWarning: (warning: string) => void warnings.push(warning) };
  const { design: named, locate } = await readDesign(source, reading);

  const folder = typeof source === "string" ? dirname(source) : ".";
  const design = await gatherFleets(named, (file) => loadFleetTexts(besideDesign(file, folder), reading));
  const added = await gatherFleets(rest, (file) => loadFleetTexts(file, reading));
  const overrides = { ...added, ...(await gatherPlaces(design, options, placeReader(reading, folder))) };
  const scenario = withDetails(
    (details) => {
      if (details.file !== undefined) return {};
      const override = overrideBehind(details.field, overrides);
      return override ? { field: override } : locate(details);
    },
    () => createScenario(design, overrides),
  );
  return { ...scenario, warnings: [...warnings, ...scenario.warnings] };
}

type Reading = ReadOptions & Pick<LoadOptions, "columns">;

async function readDesign(source: string | DesignFile, reading: Reading): Promise<ParsedDesign> {
  if (source instanceof URL) requireString(source, "path");
  if (typeof source !== "string") return { design: checkShape(source), locate: () => ({}) };
  if (looksLikeNotation(source) && !existsSync(source)) {
    return { design: parseNotation(source), locate: ({ field }) => ({ field: field?.replace(/^.*\./, "") }) };
  }
  if (await isFleetFolder(source))
    return { design: { constellations: [], fleets: [{ file: basename(source) }] }, locate: () => ({}) };
  const path = await designPath(source, reading);
  const text = await readText(path, reading);
  // The parsers take longer to load than the notation takes to solve.
  const { parseLocatedDesign } = await import("../scenario/parse-design.js");
  return parseLocatedDesign(text, nameOf(path));
}

/**
 * Reads targets or stations from a CSV, TSV, XLSX, JSON, GeoJSON, KML, KMZ, GPX, WKT or TopoJSON file, a
 * shapefile, or one position such as `37.57,126.98`.
 *
 * @example
 * const targets = await loadSites("cities.csv");
 */
export async function loadSites(path: string, reading: Reading = {}): Promise<SiteDesign[]> {
  requireString(path, "path");
  if (looksLikePosition(path) && !isFile(path)) return [parsePosition(path)];
  return sitesOnly(await placeReader(reading, ".").read(path, false), nameOf(path));
}

/** Sites and areas as a command's flags name them, for a job that has no design. */
export function loadPlaces(sources: PlaceSources, reading: Reading = {}): Promise<GatheredPlaces> {
  return gatherPlaces({}, sources, placeReader(reading, "."));
}

function placeReader(
  { encoding, columns, onRead, onWarning = () => {} }: Reading,
  folder: string,
): PlaceReader {
  const pathOf = (given: string, isOwn: boolean): string => (isOwn ? besideDesign(given, folder) : given);
  return {
    warn: onWarning,
    has: (given, isOwn) => isFile(pathOf(given, isOwn)),
    async read(given, isOwn) {
      const path = pathOf(given, isOwn);
      const file = nameOf(path);
      const { readPlaces } = await import("../input/read-places.js");
      if (await isFolder(path)) (await import("../input/unread-formats.js")).refuseFolder(path);
      const warn = (warning: string): void => onWarning(`${file}: ${warning}`);
      const sidecar = (ending: string): Promise<Uint8Array> | undefined => {
        const stem = path.replace(/\.shp$/i, "");
        const found = [`${stem}.${ending}`, `${stem}.${ending.toUpperCase()}`].find(isFile);
        return found === undefined ? undefined : readBytes(found, { onRead });
      };
      return readPlaces(await readBytes(path, { onRead }), {
        file,
        encoding,
        columns,
        sidecar,
        onWarning: warn,
      });
    },
  };
}

function isFile(path: string): boolean {
  return existsSync(path) && !statSync(path).isDirectory();
}

/** The path of a file that a design names. One saved on Windows may have backslashes. */
function besideDesign(given: string, folder: string): string {
  const own = given.replaceAll("\\", "/");
  return isAbsolute(own) ? own : join(folder, own);
}

/** Any folder but an archive, whole or damaged, is taken for one of elements or ephemerides. */
async function isFleetFolder(source: string): Promise<boolean> {
  if (!(await isFolder(source))) return false;
  const { DESIGN_FILE, MANIFEST } = await import("./manifest.js");
  return ![DESIGN_FILE, MANIFEST].some((name) => existsSync(join(source, name)));
}

async function designPath(source: string, reading: Reading): Promise<string> {
  if (!(await isFolder(source))) return source;
  const { DESIGN_FILE, digestFile, MANIFEST, requireManifest } = await import("./manifest.js");
  const { files } = await requireManifest(source);
  // Replacing any file of an archive would spoil it.
  for (const name of [MANIFEST, ...Object.keys(files)]) countAsRead(join(source, name), reading);
  const path = join(source, DESIGN_FILE);
  if ((await digestFile(path)).sha256 !== files[DESIGN_FILE]?.sha256)
    reading.onWarning?.(`${path} has changed since it was archived.`);
  return path;
}
