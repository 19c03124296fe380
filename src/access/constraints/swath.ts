import { swathReach } from "../../constellation/sensor.js";
import { dot, magnitude, unit } from "../../earth/vector.js";
import {
  type Constraint,
  type ConstraintMaker,
  marginConstraint,
  NEVER,
  type Setting,
} from "../constraint.js";
import { GEOCENTRIC_SPREAD } from "../patch.js";

/** The satellite is within an angle of the site, as seen from the Earth's centre. */
export function withinAngle({ site, topocentre, envelope }: Setting, reach: number): Constraint {
  const angle = reach === Math.PI ? reach : reach - GEOCENTRIC_SPREAD * (site.spread ?? 0);
  if (angle < 0) return NEVER;
  const axis = unit(topocentre.position);
  const cosine = Math.cos(angle);
  const curvature = envelope.derivativeBound(2, axis) + envelope.radialBound(2);
  return marginConstraint(angle, curvature, ({ position, velocity }, margin) => {
    const radius = magnitude(position);
    margin.value = dot(position, axis) - cosine * radius;
    margin.rate = dot(velocity, axis) - (cosine * dot(position, velocity)) / radius;
  });
}

export const swath: ConstraintMaker = (setting) => {
  const { swathKm } = setting.sensor;
  return swathKm === undefined ? undefined : withinAngle(setting, swathReach(swathKm));
};
