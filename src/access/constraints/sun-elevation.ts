import { daylightAt } from "../../earth/daylight.js";
import { toDegrees } from "../../support/arithmetic.js";
import type { ConstraintMaker } from "../constraint.js";

/** The Sun is high enough at the site. */
export const sunElevation: ConstraintMaker = ({ site, sensor: { minSunElevationDeg }, interval }) => {
  if (minSunElevationDeg === undefined || !interval) return undefined;
  const lowestDeg = Math.min(90, minSunElevationDeg + toDegrees(site.spread ?? 0));
  const daylight = daylightAt(site, interval.epoch, interval.seconds, lowestDeg, interval.parts);
  return { stage: "clock", windows: (_, within) => daylight.within(within) };
};
