// A design may name files and countries. This fetches them, by whatever means the caller has.
import type { AreaDesign } from "../input/area.js";
import { parseAreaText } from "../input/area-text.js";
import { loadCountry } from "../input/country.js";
import { type Places, sitesOnly } from "../input/places.js";
import { looksLikePosition, parsePosition } from "../input/position.js";
import { RgtwError, withDetails } from "../support/errors.js";
import type { Overrides } from "./overrides.js";
import { namesPlaces, type PlaceSources } from "./place-sources.js";

export type GatheredPlaces = Required<Pick<Overrides, keyof PlaceSources>>;

export interface PlaceReader {
  /** `isOwn` says that the design names the file, so that its path is relative to the design. */
  read(path: string, isOwn: boolean): Promise<Places>;
  /** Whether there is such a file, where that can be known. */
  has?(path: string, isOwn: boolean): boolean;
  warn(warning: string): void;
}

/** The overrides that put places where `given`, or else `design`, has names. What needs no fetching is left as it is. */
export async function gatherPlaces(
  design: PlaceSources,
  given: PlaceSources,
  reader: PlaceReader,
): Promise<GatheredPlaces> {
  const targetSource = given.targets ?? design.targets;
  const areaSources = [given.areas ?? design.areas ?? []].flat();
  const sitesIn = async (field: "targets" | "stations"): Promise<Places | undefined> => {
    const source = given[field] ?? design[field];
    if (typeof source !== "string") return undefined;
    const isOwn = given[field] === undefined;
    if (!looksLikePosition(source) || reader.has?.(source, isOwn)) return reader.read(source, isOwn);
    return { sites: [withDetails({ field }, () => parsePosition(source))], areas: [] };
  };
  const areasIn = async (source: AreaDesign | string): Promise<AreaDesign[]> => {
    if (typeof source !== "string") return [source];
    const isOwn = given.areas === undefined;
    if (!looksLikePath(source)) {
      if (!reader.has?.(source, isOwn)) return [await areaNamed(source)];
      if (await areaNamed(source).catch(() => undefined))
        reader.warn(`${source}: This file is read, not the area of the same name.`);
    }
    const { sites, areas } = await reader.read(source, isOwn);
    if (areas.length === 0)
      throw new RgtwError("It holds no polygons.", { file: source, remedy: "Give its points as targets." });
    if (sites.length > 0 && source !== targetSource)
      reader.warn(`${source}: Its points are not used. To use them too, give it as targets.`);
    return areas;
  };

  const [targets, stations] = [await sitesIn("targets"), await sitesIn("stations")];
  const areas: AreaDesign[][] = [];
  for (const source of areaSources) areas.push(await areasIn(source));
  // A file given as both targets and areas brings its polygons once.
  const fromTargets = areaSources.some((source) => source === targetSource) ? [] : (targets?.areas ?? []);
  const isChanged =
    given.areas !== undefined || namesPlaces({ areas: design.areas }) || fromTargets.length > 0;
  return {
    targets: targets?.sites ?? (given.targets as GatheredPlaces["targets"]),
    stations: stations
      ? sitesOnly(stations, `${given.stations ?? design.stations}`)
      : (given.stations as GatheredPlaces["stations"]),
    areas: isChanged ? [...areas.flat(), ...fromTargets] : undefined,
  };
}

async function areaNamed(text: string): Promise<AreaDesign> {
  return withDetails({ field: "areas" }, () => parseAreaText(text)) ?? loadCountry(text);
}

/** No country's name has a slash or ends like a file's. */
function looksLikePath(source: string): boolean {
  return /[\\/]|\.([a-z]{3,4}|(geo|topo)json|jsonc|parquet|sqlite)$|^-$/i.test(source);
}
