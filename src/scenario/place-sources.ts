import type { AreaDesign } from "../input/area.js";
import type { SiteDesign } from "../input/site.js";

/** Sites and areas, given outright or by name. */
export interface PlaceSources {
  /** A list, the path of a file, or one position such as `37.57,126.98`. Polygons in the file become areas. */
  readonly targets?: readonly SiteDesign[] | string | undefined;
  /** A list, the path of a file, or one position. */
  readonly stations?: readonly SiteDesign[] | string | undefined;
  /** Countries by name or ISO code, `world`, boxes as `west,south,east,north`, paths of files, or polygons. */
  readonly areas?: readonly (AreaDesign | string)[] | string | undefined;
}

/** Whether any of them must be fetched before a scenario can be made. */
export function namesPlaces({ targets, stations, areas }: PlaceSources): boolean {
  return [targets, stations, areas].flat().some((each) => typeof each === "string");
}
