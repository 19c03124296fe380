// The sampled properties of whatever follows a satellite that has no periodic orbit.

import { addSeconds, formatInstant } from "../earth/time.js";
import { stateOf, type Trajectory } from "../orbit/trajectory.js";
import { refuseLeapSecond } from "../scenario/inertial.js";
import type { Scenario } from "../scenario/scenario.js";
import { round } from "../support/arithmetic.js";
import type { Packet } from "../validate/packet.js";
import type { Following } from "./layer.js";
import { bytesARadian, measuredRuns, type Run, windowTimes } from "./measured.js";
import { placerOf } from "./placer.js";
import { shownSpan } from "./span.js";

/** Radians of motion. CesiumJS interpolates rotations relative to a window's last, so a window must turn by well under 180°. */
const ATTITUDE_STEP = 0.25;
const ATTITUDE_DEGREE = 5;
const BYTES_AN_ATTITUDE = 44;

/** Gives any such follower's position, and its orientation if it has one. */
export function measuredProperties(scenario: Scenario, how: Following): (trajectory: Trajectory) => Packet {
  const { frame, toleranceM, attitude, margin = 0 } = how;
  const isInertial = frame === "inertial";
  const placer = placerOf(scenario.epoch, how);
  // An orbit's ring is too coarse to show the jump, so it alone may cross a leap second.
  if (isInertial && margin === 0) refuseLeapSecond(scenario.epoch, scenario.duration, 0);
  const epoch = formatInstant(scenario.epoch);
  const dateOf = (time: number): string => formatInstant(addSeconds(scenario.epoch, time));
  const positionOf = ({ degree, samples }: Run): object => ({
    epoch,
    referenceFrame: isInertial ? "INERTIAL" : "FIXED",
    interpolationAlgorithm: "LAGRANGE",
    interpolationDegree: degree,
    cartesian: samples,
  });

  return (trajectory) => {
    const span = shownSpan(scenario, trajectory, margin);
    const runs = measuredRuns(trajectory, placer, span, toleranceM);
    const position =
      runs.length === 1 && runs[0]
        ? positionOf(runs[0])
        : runs.map((run) => ({
            interval: `${dateOf(run.interval.start)}/${dateOf(run.interval.end)}`,
            ...positionOf(run),
          }));
    const orientation = attitude && {
      epoch,
      interpolationAlgorithm: "LAGRANGE",
      interpolationDegree: ATTITUDE_DEGREE,
      unitQuaternion: windowTimes(trajectory, span, ATTITUDE_STEP, ATTITUDE_DEGREE).flatMap((time) => [
        time,
        ...attitude(stateOf(trajectory, time)).map((part) => round(part, 6)),
      ]),
    };
    return { position, ...(orientation && { orientation }) } as Packet;
  };
}

/** About how many bytes those take. */
export function measuredBytes(scenario: Scenario, trajectory: Trajectory, how: Following): number {
  const { start, end } = shownSpan(scenario, trajectory, how.margin);
  const { phaseRate, earthRate } = trajectory.nominal;
  const perRadian =
    bytesARadian(trajectory, how.toleranceM) + (how.attitude ? BYTES_AN_ATTITUDE / ATTITUDE_STEP : 0);
  return 500 + perRadian * Math.max(phaseRate, earthRate) * (end - start);
}
