import { elevationReach, lowestElevationDeg } from "../../constellation/sensor.js";
import { dot, magnitude, scale, subtract } from "../../earth/vector.js";
import { toRadians } from "../../support/arithmetic.js";
import { type ConstraintMaker, marginConstraint, NEVER } from "../constraint.js";
import { GEOCENTRIC_SPREAD, RADIUS_SPREAD } from "../patch.js";

/** The most that the WGS-84 vertical differs from the line to the Earth's centre. */
const DEFLECTION_DEG = 0.2;
/** Keeps the bound finite for a table of states that reaches the ground, at a launch or a landing. */
const LEAST_SQUARE = 100_000 ** 2;

/**
 * The satellite is high enough above the WGS-84 horizon for the sensor and for the site's own mask. Solved for the
 * height of the satellite r along the zenith, that is
 *
 *     r·zenith − offset − sin E √(|r − lean|² + constant) ≥ 0.
 *
 * The root varies far more slowly than the range does, which allows long steps.
 *
 * With the site at height h along its zenith, the satellite must be within acos(h cos E / r) − E of that zenith. A patch
 * takes its spread off that angle, by raising the second E and not the first.
 */
export const elevation: ConstraintMaker = ({ site, topocentre, envelope, sensor }) => {
  const { position: place, zenith, radius } = topocentre;
  const lowestDeg = Math.max(lowestElevationDeg(sensor), site.minElevationDeg ?? 0);
  const lowest = toRadians(lowestDeg);
  const height = dot(place, zenith);
  const constant = -((height * Math.cos(lowest)) ** 2);
  // The zenith misses the Earth's centre by up to 21 km.
  const lean = subtract(place, scale(zenith, height));

  const {
    radiusRange: [low, high],
    derivativeBound,
    radialBound,
  } = envelope;
  const leastRoot = Math.sqrt(Math.max(LEAST_SQUARE, (low - magnitude(lean)) ** 2 + constant));
  // Across a patch the flattening moves `lean` by up to twice as much as it moves the height.
  const raised = lowest + (site.spread ?? 0) * (GEOCENTRIC_SPREAD + (3 * RADIUS_SPREAD) / leastRoot);
  if (site.spread && raised >= Math.atan2(leastRoot, height * Math.cos(lowest))) return NEVER;
  const sine = Math.sin(raised);
  const offset = height * Math.cos(lowest) * Math.cos(raised);
  const fastestRoot = (high * radialBound(1) + derivativeBound(1, lean)) / leastRoot;
  const rootCurvature =
    (radialBound(1) ** 2 + high * radialBound(2) + derivativeBound(2, lean) + fastestRoot ** 2) / leastRoot;

  return marginConstraint(
    elevationReach(lowestDeg - DEFLECTION_DEG, high, radius),
    derivativeBound(2, zenith) + sine * rootCurvature,
    ({ position, velocity }, margin) => {
      const { x, y, z } = position;
      const { x: vx, y: vy, z: vz } = velocity;
      const square = (x - lean.x) ** 2 + (y - lean.y) ** 2 + (z - lean.z) ** 2 + constant;
      const root = Math.sqrt(Math.max(0, square)) || 1;
      const rootRate = ((x - lean.x) * vx + (y - lean.y) * vy + (z - lean.z) * vz) / root;
      margin.value = x * zenith.x + y * zenith.y + z * zenith.z - offset - sine * root;
      margin.rate = vx * zenith.x + vy * zenith.y + vz * zenith.z - sine * rootRate;
    },
  );
};
