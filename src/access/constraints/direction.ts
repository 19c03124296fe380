import { MutableState } from "../../earth/vector.js";
import { type ConstraintMaker, peakConstraint } from "../constraint.js";
import { directionOf } from "../topocentre.js";

export const direction: ConstraintMaker = ({ site: { spread }, topocentre, envelope, sensor }) =>
  sensor.direction &&
  peakConstraint(topocentre, (peak, trajectory) => {
    if (!spread) return peak.direction === sensor.direction;
    // Across a patch the peak comes earlier or later, by about the time taken to fly over it.
    const state = new MutableState();
    return [-2, 2].every((spreads) => {
      const time = peak.time + (spreads * spread) / envelope.turnRate;
      trajectory.stateInto(Math.max(trajectory.valid.start, Math.min(trajectory.valid.end, time)), state);
      return directionOf(state) === sensor.direction;
    });
  });
