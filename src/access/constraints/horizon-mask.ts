import { maskRange } from "../../earth/horizon.js";
import { MutableState, magnitude } from "../../earth/vector.js";
import type { Trajectory } from "../../orbit/trajectory.js";
import { toDegrees, toRadians } from "../../support/arithmetic.js";
import { type Interval, merge, RESOLUTION, splitAt } from "../../support/intervals.js";
import type { ConstraintMaker } from "../constraint.js";

/**
 * The satellite is above the site's horizon at its azimuth. A mask has corners and walls, so no margin is smooth.
 * Instead, a stretch of time is halved until the disc of sky that the satellite cannot leave is all on one side of it.
 */
export const horizonMask: ConstraintMaker = ({ site: { mask }, topocentre, envelope }) => {
  if (!mask) return undefined;
  const state = new MutableState();
  const acceleration = envelope.derivativeBound(2);

  const clearParts = (trajectory: Trajectory, { start, end }: Interval): Interval[] => {
    const [middle, half] = [(start + end) / 2, (end - start) / 2];
    trajectory.stateInto(middle, state);
    const { elevationDeg, azimuthDeg, rangeM } = topocentre.lookAngles(state.position);
    const isLast = half < RESOLUTION / 2;
    const sine = isLast ? 0 : (half * (magnitude(state.velocity) + (acceleration * half) / 2)) / rangeM;
    const radiusDeg = sine < 1 ? toDegrees(Math.asin(sine)) : 180;
    // A disc that holds the zenith reaches every azimuth.
    const across = sine / Math.cos(toRadians(elevationDeg));
    const widthDeg = across < 1 ? toDegrees(Math.asin(across)) : 180;
    const [low, high] = maskRange(mask, azimuthDeg - widthDeg, azimuthDeg + widthDeg);
    if (elevationDeg - radiusDeg >= high) return [{ start, end }];
    if (elevationDeg + radiusDeg < low || isLast) return [];
    return merge(splitAt({ start, end }, [middle]).flatMap((part) => clearParts(trajectory, part)));
  };
  return {
    stage: "terrain",
    windows: (trajectory, pass) =>
      merge(splitAt(pass, trajectory.breaks).flatMap((part) => clearParts(trajectory, part))),
  };
};
