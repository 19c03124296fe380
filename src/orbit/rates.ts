import { EARTH_RADIUS, J2, J4, MU } from "../earth/constants.js";

/**
 * Which secular effects of the Earth's shape move the orbit. `kepler` has none and no real satellite follows
 * it; `j2` is the paper's; `j4` adds the terms SGP4 has, so that exported TLEs stay on the design.
 */
export type Model = "kepler" | "j2" | "j4";

export interface SecularRates {
  /** The paper's ωp: how fast the argument of latitude advances, rad/s. */
  readonly phaseRate: number;
  /** How fast the ascending node turns among the stars, rad/s. */
  readonly nodeRate: number;
}

/** Eq. (11) for a circular orbit, with 3/4 for the misprinted 1/2 of (11b); `j4` adds Brouwer's terms. */
export function secularRates(model: Model, radius: number, cosInclination: number): SecularRates {
  const n = Math.sqrt(MU / radius ** 3);
  if (model === "kepler") return { phaseRate: n, nodeRate: 0 };

  const q = (EARTH_RADIUS / radius) ** 2;
  const c = cosInclination;
  const c2 = c * c;
  let phase = 1 + (3 / 2) * J2 * q * (4 * c2 - 1);
  let node = -(3 / 2) * J2 * q * c;
  if (model === "j4") {
    phase += (3 / 64) * (J2 * q) ** 2 * (20 - 192 * c2 + 532 * c2 * c2);
    phase -= (15 / 32) * J4 * q * q * (3 - 36 * c2 + 49 * c2 * c2);
    node += c * q * q * ((3 / 8) * J2 * J2 * (4 - 19 * c2) - (15 / 16) * J4 * (3 - 7 * c2));
  }
  return { phaseRate: n * phase, nodeRate: n * node };
}
