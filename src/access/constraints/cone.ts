import { coneReach } from "../../constellation/sensor.js";
import { dot, magnitude } from "../../earth/vector.js";
import { toRadians } from "../../support/arithmetic.js";
import { type Constraint, type ConstraintMaker, marginConstraint, type Setting } from "../constraint.js";
import { withinAngle } from "./swath.js";

/** The site is inside a cone that points at the Earth's centre. The horizon hides the far side. */
export const cone: ConstraintMaker = (setting) => {
  const { halfAngleDeg } = setting.sensor;
  if (halfAngleDeg === undefined) return undefined;
  const [low, high] = setting.envelope.radiusRange;
  const reachFrom = (radius: number): number => coneReach(halfAngleDeg, radius, setting.topocentre.radius);
  if (reachFrom(low) === Math.PI) return undefined;

  // From a constant height a cone is a swath. Otherwise its widest swath says where to look closer.
  const widest = withinAngle(setting, reachFrom(high));
  if (low === high) return widest;
  const exact = insideCone(setting, halfAngleDeg);
  if (widest.reach === Math.PI) return exact;
  return {
    ...widest,
    windows: (trajectory, within) =>
      widest.windows(trajectory, within).flatMap((near) => exact.windows(trajectory, near)),
  };
};

/**
 * With the site at R from the centre, and p along the satellite's direction, it is inside a cone of half-angle α while
 *
 *     (p − r sin²α)² − cos²α (R² − r² sin²α) ≥ 0.
 */
function insideCone({ topocentre, envelope }: Setting, halfAngleDeg: number): Constraint {
  const { position: place, radius: R } = topocentre;
  const sin2 = Math.sin(toRadians(halfAngleDeg)) ** 2;
  const cos2 = 1 - sin2;

  const {
    radiusRange: [low, high],
    derivativeBound,
    radialBound,
  } = envelope;
  const turning = derivativeBound(1) / low;
  const depthRate = R * turning + sin2 * radialBound(1);
  const depthCurvature =
    (R * (derivativeBound(2) + radialBound(2) + 2 * radialBound(1) * turning)) / low + sin2 * radialBound(2);
  const curvature =
    2 *
    (depthRate ** 2 +
      (R + high * sin2) * depthCurvature +
      cos2 * sin2 * (radialBound(1) ** 2 + high * radialBound(2)));

  return marginConstraint(Math.PI, curvature, ({ position, velocity }, margin) => {
    const r = magnitude(position);
    const climb = dot(position, velocity) / r;
    const p = dot(position, place) / r;
    const depth = p - r * sin2;
    margin.value = depth * depth - cos2 * (R * R - r * r * sin2);
    margin.rate =
      2 * depth * ((dot(velocity, place) - p * climb) / r - climb * sin2) + 2 * cos2 * sin2 * r * climb;
  });
}
