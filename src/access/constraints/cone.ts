import { coneReach } from "../../constellation/sensor.js";
import { dot, magnitude, scale } from "../../earth/vector.js";
import { toRadians } from "../../support/arithmetic.js";
import {
  type Constraint,
  type ConstraintMaker,
  marginConstraint,
  NEVER,
  type Setting,
} from "../constraint.js";
import { GEOCENTRIC_SPREAD, RADIUS_SPREAD } from "../patch.js";
import { withinAngle } from "./swath.js";

/** The site is inside a cone that points at the Earth's centre. The horizon hides the far side. */
export const cone: ConstraintMaker = (setting) => {
  const { halfAngleDeg } = setting.sensor;
  if (halfAngleDeg === undefined) return undefined;
  const [low, high] = setting.envelope.radiusRange;
  const { spread = 0 } = setting.site;
  const highestGround = setting.topocentre.radius + RADIUS_SPREAD * spread;
  const reachFrom = (radius: number): number => coneReach(halfAngleDeg, radius, highestGround);
  if (reachFrom(low) === Math.PI) return undefined;

  // From a constant height a cone is a swath. Otherwise its widest swath says where to look closer.
  const widest = withinAngle(setting, reachFrom(high));
  if (low === high) return widest;
  // The reach is asin(r sin α / R) − α, so to raise α and keep sin α / R takes a patch's spread off it.
  const halfAngle = toRadians(halfAngleDeg);
  const wider = halfAngle + GEOCENTRIC_SPREAD * spread;
  if (spread > 0 && reachFrom(low) <= wider - halfAngle) return NEVER;
  const exact = insideCone(setting, wider, highestGround * (Math.sin(wider) / Math.sin(halfAngle)));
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
function insideCone({ topocentre, envelope }: Setting, halfAngle: number, R: number): Constraint {
  const place = scale(topocentre.position, R / topocentre.radius);
  const sin2 = Math.sin(halfAngle) ** 2;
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
