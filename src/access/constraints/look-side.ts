import { type ConstraintMaker, peakConstraint } from "../constraint.js";
import { highestPeakIn } from "../patch.js";

/** A patch that the satellite flies over is on neither side. */
export const lookSide: ConstraintMaker = ({ site, topocentre, sensor }) =>
  sensor.lookSide &&
  peakConstraint(topocentre, (peak) => peak.side === sensor.lookSide && highestPeakIn(site, peak) <= 90);
