import type { Sensor } from "../constellation/sensor.js";
import type { AreaDesign } from "../input/area.js";
import type { SiteDesign } from "../input/site.js";
import type { Design } from "../scenario/design.js";
import { BAND_KEYS, type Band, type InclinationDeg } from "./band.js";
import type { Solution } from "./result.js";

/** Give a goal, somewhere to observe, and either a band of altitudes or a design whose orbit is to be kept. */
export interface SearchOptions extends Pick<Band, "model"> {
  /** Gives the sensor, targets, areas, epoch and local time, and the orbit too unless a band is given. Other options win over it. */
  readonly design?: Design | undefined;
  /** The bottom of the band of altitudes to search. */
  readonly minAltitudeKm?: number | undefined;
  /** The top of that band. */
  readonly maxAltitudeKm?: number | undefined;
  /** The longest cycle. The default is 16 for even designs, and 5 for the others. */
  readonly maxDays?: number | undefined;
  /** When the answer starts, and with a Sun limit, the year that is studied. The default is 2027-01-01. */
  readonly epoch?: Design["epoch"] | undefined;
  /** Places to observe. */
  readonly targets?: readonly SiteDesign[] | undefined;
  /** Regions to observe, every point of which must meet the goal. `loadCountry` and `readPlaces` give them. */
  readonly areas?: readonly AreaDesign[] | undefined;
  /** The goal: no target may go unseen for longer than this. 0 asks for unbroken cover. */
  readonly maxRevisitS?: number | undefined;
  /** The goal instead, on a clock that stops at night. The sensor must have `minSunElevationDeg`. */
  readonly maxDaylightRevisitS?: number | undefined;
  /** A site counts as seen only while this many satellites see it at once. The default is 1. */
  readonly fold?: number | undefined;
  /** The goal must still hold with any this many satellites lost. The default is 0. */
  readonly failures?: number | undefined;
  /** What each satellite can see. The default is everything 10° above the horizon. */
  readonly sensor?: Sensor | undefined;
  /** Fixes the first satellite's mean local time at its ascending node, such as `22:30`. */
  readonly ltan?: string | undefined;
  /** The same at its descending node, such as `10:30`. */
  readonly ltdn?: string | undefined;
  /**
   * `even`, the default, fills every slot of one track. `free` chooses slots, and often needs fewer satellites. `planes`
   * lets satellites share planes on any tracks, and needs fewer launches. Each of the next five options implies it.
   */
  readonly spacing?: "even" | "free" | "planes" | undefined;
  /** A launch costs as much as this many satellites, which gives each solution a `cost`. */
  readonly launchCost?: number | undefined;
  /** The most launches, each of which fills one plane. */
  readonly maxPlanes?: number | undefined;
  /** The most satellites on one launch. */
  readonly perPlane?: number | undefined;
  /** Asks for the shortest revisit that this many satellites can give. A revisit goal is then only a ceiling. */
  readonly satellites?: number | undefined;
  /** The satellites of `design` stay, real ones too, and the search adds to them. */
  readonly keep?: boolean | undefined;
  /** How much work to do on `free` or `planes`, as a multiple of the default, 1. It is counted, not timed. */
  readonly effort?: number | undefined;
  /** Starts the random choices of those two. The same seed and effort give the same answer. The default is 1. */
  readonly seed?: number | undefined;
  /** The default is 200. */
  readonly maxSatellites?: number | undefined;
  /** Designs whose satellites pass closer than this are left out. The default is 10. */
  readonly minSeparationKm?: number | undefined;
  /**
   * Exactly these are tried. The default is every degree from 0 to 100, finer near the best, and Sun-synchronous; or
   * with a fixed local time, Sun-synchronous alone.
   */
  readonly inclinationsDeg?: readonly InclinationDeg[] | undefined;
  /** Exactly this many node longitudes are tried between one track and the next. The default is 12, finer near the best. */
  readonly nodeSteps?: number | undefined;
  /** Called with the share done, from 0 to 1, and the front so far, which the coverage code has yet to check. */
  readonly onProgress?: ((fraction: number, front: readonly Solution[]) => void) | undefined;
}

/** Each of these implies `spacing: "planes"`. */
export const LAUNCH_KEYS = ["launchCost", "maxPlanes", "perPlane", "satellites", "keep"] as const;

export const SEARCH_KEYS = [
  ...BAND_KEYS,
  "design",
  "epoch",
  "targets",
  "areas",
  "maxRevisitS",
  "maxDaylightRevisitS",
  "fold",
  "failures",
  "sensor",
  "ltan",
  "ltdn",
  "spacing",
  ...LAUNCH_KEYS,
  "effort",
  "seed",
  "maxSatellites",
  "minSeparationKm",
  "inclinationsDeg",
  "nodeSteps",
  "onProgress",
] as const;
