import { type ConstraintMaker, peakConstraint } from "../constraint.js";

export const lookSide: ConstraintMaker = ({ topocentre, sensor }) =>
  sensor.lookSide && peakConstraint(topocentre, ({ side }) => side === sensor.lookSide);
