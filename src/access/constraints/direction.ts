import { type ConstraintMaker, peakConstraint } from "../constraint.js";

export const direction: ConstraintMaker = ({ topocentre, sensor }) =>
  sensor.direction && peakConstraint(topocentre, (peak) => peak.direction === sensor.direction);
