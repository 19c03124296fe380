import { TURN } from "../earth/constants.js";
import { type MutableState, magnitude } from "../earth/vector.js";
import { type Angle, angleOf } from "./angle.js";
import { type Curve, turnToFixed } from "./curve.js";
import type { Ellipse, Orbit } from "./orbit.js";

/** Solves Kepler's equation by Halley's method, from Danby's first guess. The error is about the last step cubed. */
export function eccentricAnomaly(meanAnomaly: number, e: number): number {
  const M = meanAnomaly - TURN * Math.round(meanAnomaly / TURN);
  let E = M + 0.85 * e * Math.sign(M);
  for (let pass = 0, step = 1; pass < 50 && Math.abs(step) > 1e-5; pass++) {
    const bend = e * Math.sin(E);
    const slope = 1 - e * Math.cos(E);
    const miss = E - bend - M;
    step = miss / (slope - (miss * bend) / (2 * slope));
    E -= step;
  }
  return E;
}

/** A mean ellipse whose perigee is held still. `u` is the mean argument of latitude. */
export function ellipse(orbit: Orbit, { eccentricity: e, argumentOfPerigee }: Ellipse): Curve {
  const { radius: a, phaseRate: ωp, earthRate: ωq } = orbit;
  const b = a * Math.sqrt(1 - e * e);
  const ω = angleOf(argumentOfPerigee);
  const i = angleOf(orbit.inclination);

  /** From the axes of the ellipse, towards its perigee and a quarter turn on, into the node's frame. */
  const place = (towards: number, across: number, out: MutableState["position"]): void => {
    const fromNodeLine = towards * ω.sin + across * ω.cos;
    out.x = towards * ω.cos - across * ω.sin;
    out.y = fromNodeLine * i.cos;
    out.z = fromNodeLine * i.sin;
  };

  function stateInto(u: Angle, λ: Angle, out: MutableState): void {
    const E = angleOf(eccentricAnomaly(u.radians - ω.radians, e));
    const rate = ωp / (1 - e * E.cos);
    place(a * (E.cos - e), b * E.sin, out.position);
    place(-a * rate * E.sin, b * rate * E.cos, out.velocity);
    turnToFixed(out, λ, ωq);
  }

  const [perigee, apogee] = [a * (1 - e), a * (1 + e)];
  const speed = (ωp * a * b) / perigee;
  const gravity = (ωp * ωp * a ** 3) / perigee ** 2;
  // The further terms are the frame's own speed, and its Coriolis and centrifugal accelerations.
  const bounds = { 1: speed + ωq * apogee, 2: gravity + 2 * ωq * speed + ωq * ωq * apogee };
  return {
    stateInto,
    offCircle: 2.5 * a * e,
    // Even steps in eccentric anomaly, crowded a little more towards the perigee.
    gradedPhase(turns) {
      const E = TURN * turns - 0.5 * e * Math.sin(TURN * turns);
      return ω.radians + E - e * Math.sin(E);
    },
    radiusRange: [perigee, apogee],
    maxLatitude: Math.asin(i.sin),
    turnRate: speed / perigee + ωq,
    derivativeBound: (order, along) => bounds[order] * (along ? magnitude(along) : 1),
    radialBound: (order) => (order === 1 ? (speed * e) / (1 + e) : gravity * e),
  };
}
