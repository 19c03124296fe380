import { highestPeakDeg } from "../../constellation/sensor.js";
import { type ConstraintMaker, peakConstraint } from "../constraint.js";
import { highestPeakIn } from "../patch.js";

/** The pass peaks low enough, which is to say at a great enough incidence. */
export const peakElevation: ConstraintMaker = ({ site, topocentre, sensor }) => {
  const highest = highestPeakDeg(sensor);
  return highest < 90
    ? peakConstraint(topocentre, (peak) => highestPeakIn(site, peak) <= highest)
    : undefined;
};
