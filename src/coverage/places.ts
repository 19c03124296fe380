import type { Geodetic } from "../earth/geodesy.js";
import type { Site } from "../scenario/resolve-sites.js";
import { round, toRadians, wrapLongitudeDeg } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import { LIMITS } from "../support/limits.js";

/** Sites along one meridian. */
export interface LatitudeSweep {
  /** The southernmost latitude. */
  readonly fromDeg: number;
  /** The northernmost latitude. */
  readonly toDeg: number;
  /** Degrees from one site to the next. */
  readonly stepDeg: number;
  /** The default is 0. */
  readonly longitudeDeg?: number | undefined;
}

export const DEFAULT_SWEEP: LatitudeSweep = { fromDeg: 0, toDeg: 90, stepDeg: 10 };

/** The centres of cells about `stepDeg` across, in rows from the south-west. */
export interface Grid {
  /** The size of a cell, in degrees. */
  readonly stepDeg: number;
  /** West, south, east and north, in degrees. It may cross 180°. The default is the globe. */
  readonly region?: readonly [number, number, number, number] | undefined;
}

/** A site, and how much it counts in an overall figure. */
export interface Place extends Site {
  readonly weight?: number;
}

export function angleName(degrees: number, positive: string, negative: string): string {
  return `${round(Math.abs(degrees), 6)}°${degrees < 0 ? negative : positive}`;
}

/** Such as `37.5°N 127°E`. */
export function placeName({ latitudeDeg, longitudeDeg }: Omit<Geodetic, "heightM">, decimals = 6): string {
  return `${angleName(round(latitudeDeg, decimals), "N", "S")} ${angleName(round(longitudeDeg, decimals), "E", "W")}`;
}

function checkStep(field: string, stepDeg: number, count: number): void {
  if (!(stepDeg > 0 && stepDeg <= 180)) {
    throw new RgtwError("has a step that is out of range.", {
      field,
      value: stepDeg,
      remedy: "Use a step above 0 and up to 180 degrees.",
    });
  }
  if (count <= LIMITS.sites) return;
  const problem = `makes ${formatNumber(count)} sites, over the limit of ${formatNumber(LIMITS.sites)}.`;
  throw new RgtwError(problem, { field, value: stepDeg, remedy: "Use a longer step, or a smaller region." });
}

export function sweepPlaces({ fromDeg, toDeg, stepDeg, longitudeDeg = 0 }: LatitudeSweep): Place[] {
  if (!(fromDeg >= -90 && fromDeg <= toDeg && toDeg <= 90)) {
    const remedy = "Go from south to north, within -90 to 90.";
    throw new RgtwError("is not a range of latitudes.", {
      field: "latitudes",
      value: `${fromDeg}:${toDeg}`,
      remedy,
    });
  }
  if (!(Math.abs(longitudeDeg) <= 360)) {
    throw new RgtwError("is out of range.", {
      field: "longitude",
      value: longitudeDeg,
      remedy: "Use degrees from -180 to 360.",
    });
  }
  const length = Math.floor((toDeg - fromDeg) / stepDeg + 1e-9) + 1;
  checkStep("latitudes", stepDeg, length);
  return Array.from({ length }, (_, index) => {
    const latitudeDeg = round(fromDeg + index * stepDeg, 9);
    return {
      name: angleName(latitudeDeg, "N", "S"),
      latitudeDeg,
      longitudeDeg: wrapLongitudeDeg(longitudeDeg),
      heightM: 0,
    };
  });
}

export function gridPlaces({ stepDeg, region = [-180, -90, 180, 90] }: Grid): Place[] {
  const [west, south, east, north] = region;
  const width = east > west ? east - west : east - west + 360;
  if (
    !(
      south >= -90 &&
      south < north &&
      north <= 90 &&
      west !== east &&
      width > 0 &&
      width <= 360 &&
      Math.abs(west) <= 360
    )
  ) {
    const remedy = "Give west,south,east,north in degrees, such as 124,33,131,39.";
    throw new RgtwError("is not a region.", { field: "region", value: `${region}`, remedy });
  }
  const [rows, columns] = [north - south, width].map((extent) =>
    Math.max(1, Math.round(extent / stepDeg)),
  ) as [number, number];
  checkStep("grid", stepDeg, rows * columns);
  const cellHeight = (north - south) / rows;
  return Array.from({ length: rows * columns }, (_, index) => {
    const latitudeDeg = round(south + (Math.floor(index / columns) + 0.5) * cellHeight, 9);
    const longitudeDeg = round(wrapLongitudeDeg(west + (((index % columns) + 0.5) * width) / columns), 9);
    const name = placeName({ latitudeDeg, longitudeDeg });
    // Between two parallels a fixed step apart, area goes exactly as the cosine of the middle latitude.
    return { name, latitudeDeg, longitudeDeg, heightM: 0, weight: Math.cos(toRadians(latitudeDeg)) };
  });
}
