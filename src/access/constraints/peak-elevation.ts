import { highestPeakDeg } from "../../constellation/sensor.js";
import { type ConstraintMaker, peakConstraint } from "../constraint.js";

/** The pass peaks low enough, which is to say at a great enough incidence. */
export const peakElevation: ConstraintMaker = ({ topocentre, sensor }) => {
  const highest = highestPeakDeg(sensor);
  return highest < 90 ? peakConstraint(topocentre, ({ elevationDeg }) => elevationDeg <= highest) : undefined;
};
