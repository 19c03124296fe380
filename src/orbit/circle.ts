import { TURN } from "../earth/constants.js";
import type { MutableState } from "../earth/vector.js";
import { type Angle, MutableAngle } from "./angle.js";
import { type Curve, type Spectrum, spectralDerivativeBound } from "./curve.js";
import type { Orbit } from "./orbit.js";

/** Eq. (19) and (22a): the radii of the deferent and the epicycle, and the amplitude along the pole. */
export function amplitudes({ radius, inclination }: Orbit): { A: number; B: number; C: number } {
  const cosine = Math.cos(inclination);
  return {
    A: (radius * (1 + cosine)) / 2,
    B: (radius * (1 - cosine)) / 2,
    C: radius * Math.sin(inclination),
  };
}

/** The paper's closed form: a circular mean orbit. */
export function circle(orbit: Orbit): Curve {
  const { radius, inclination, phaseRate: ωp, earthRate: ωq } = orbit;
  const { A, B, C } = amplitudes(orbit);
  const [sum, difference] = [new MutableAngle(), new MutableAngle()];

  /** Eq. (33), and its derivative. */
  function stateInto(u: Angle, λ: Angle, { position, velocity }: MutableState): void {
    sum.setSum(u, λ);
    difference.setDifference(u, λ);
    position.x = A * sum.cos + B * difference.cos;
    position.y = A * sum.sin - B * difference.sin;
    position.z = C * u.sin;
    velocity.x = -A * (ωp - ωq) * sum.sin - B * (ωp + ωq) * difference.sin;
    velocity.y = A * (ωp - ωq) * sum.cos - B * (ωp + ωq) * difference.cos;
    velocity.z = C * ωp * u.cos;
  }

  const spectrum: Spectrum = {
    level: [
      [1, A],
      [-1, B],
    ],
    polar: [[1, C]],
  };
  return {
    stateInto,
    spectrum,
    offCircle: 0,
    gradedPhase: (turns) => TURN * turns,
    radiusRange: [radius, radius],
    maxLatitude: Math.asin(Math.sin(inclination)),
    turnRate: ωp + ωq,
    derivativeBound: spectralDerivativeBound(spectrum, orbit),
    radialBound: () => 0,
  };
}
