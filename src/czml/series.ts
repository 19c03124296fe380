import { refuseLeapSecond } from "../design/inertial.js";
import type { Scenario } from "../design/scenario.js";
import { round } from "../orbit/arithmetic.js";
import { type Motion, positionAt } from "../orbit/closed-form.js";
import { earthAxesSince, toIcrf } from "../orbit/icrf.js";
import type { Orbit } from "../orbit/orbit.js";
import { chooseSampling, type Sampling } from "./sampling.js";

/** A quantity that follows a satellite and is written as samples. */
export interface Series {
  readonly property: "position" | "orientation";
  readonly valueKey: "cartesian" | "unitQuaternion";
  readonly referenceFrame?: "FIXED" | "INERTIAL";
  readonly sampling: Sampling;
  /** Adds one sample to `numbers`: the time, then the value, rounded. */
  append(numbers: number[], motion: Motion, time: number): void;
}

export function positionSeries(
  { epoch, duration, czml }: Scenario,
  orbit: Orbit,
  frame = czml.frame,
  tolerance = czml.toleranceM,
): Series {
  const sampling = chooseSampling(orbit, frame, tolerance, duration);
  const { decimals } = sampling;
  const axesAt = frame === "inertial" ? earthAxesSince(epoch) : undefined;
  if (czml.frame === "inertial")
    refuseLeapSecond(epoch, duration, (sampling.step * (sampling.degree + 1)) / 2);
  return {
    property: "position",
    valueKey: "cartesian",
    referenceFrame: axesAt ? "INERTIAL" : "FIXED",
    sampling,
    append(numbers, motion, time) {
      const fixed = positionAt(motion, time);
      const { x, y, z } = axesAt ? toIcrf(fixed, axesAt(time)) : fixed;
      numbers.push(time, round(x, decimals), round(y, decimals), round(z, decimals));
    },
  };
}
