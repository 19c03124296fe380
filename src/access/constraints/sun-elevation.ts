import { daylightAt } from "../../earth/daylight.js";
import type { ConstraintMaker } from "../constraint.js";

/** The Sun is high enough at the site. */
export const sunElevation: ConstraintMaker = ({ site, sensor: { minSunElevationDeg }, interval }) => {
  if (minSunElevationDeg === undefined || !interval) return undefined;
  const daylight = daylightAt(site, interval.epoch, interval.seconds, minSunElevationDeg);
  return { stage: "clock", windows: (_, within) => daylight.within(within) };
};
