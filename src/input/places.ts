import { RgtwError } from "../support/errors.js";
import type { AreaDesign } from "./area.js";
import type { SiteDesign } from "./site.js";

/** What a file of places holds. */
export interface Places {
  /** Its points, to use as targets or stations. */
  readonly sites: SiteDesign[];
  /** Its polygons: an area for each feature. */
  readonly areas: AreaDesign[];
}

/** What every reader of places is given. */
export interface Reading {
  readonly columns?: string | undefined;
  readonly onWarning: (warning: string) => void;
}

export function requireSome(places: Places): Places {
  if (places.sites.length + places.areas.length > 0) return places;
  throw new RgtwError("It holds no sites or areas.", { remedy: "Add at least one point or polygon." });
}

/** For where an area has no meaning, so that none is dropped without a word. */
export function sitesOnly({ sites, areas }: Places, file: string | undefined): SiteDesign[] {
  if (areas.length === 0) return sites;
  throw new RgtwError("It holds a polygon, and only points can be used here.", {
    file,
    remedy: "Keep only the points, or give it as areas.",
  });
}
