import { EARTH_RADIUS, J2, J4, MU } from "../earth/constants.js";

/**
 * How much of the Earth's shape moves the orbit. `kepler` has none, and no real satellite follows it; `j2` is the
 * paper's; `j4` adds the terms SGP4 has, so that exported TLEs stay on the design; `zonal` is a true orbit of the zonal
 * field, so that an exported state vector does.
 */
export type Model = "kepler" | "j2" | "j4" | "zonal";

export const MODELS: readonly Model[] = ["kepler", "j2", "j4", "zonal"];

export interface SecularRates {
  /** The paper's ωp: how fast the mean argument of latitude advances, rad/s. */
  readonly phaseRate: number;
  /** How fast the ascending node turns among the stars, rad/s. */
  readonly nodeRate: number;
}

/**
 * Brouwer's secular rates. To first order and for a circle they are eq. (11), with 3/4 for the misprinted 1/2 of (11b).
 * `zonal` takes those of `j4`, as the first guess of its own solution.
 */
export function secularRates(
  model: Model,
  radius: number,
  cosInclination: number,
  eccentricity = 0,
): SecularRates & { readonly perigeeRate: number } {
  const n = Math.sqrt(MU / radius ** 3);
  if (model === "kepler") return { phaseRate: n, nodeRate: 0, perigeeRate: 0 };

  const η2 = 1 - eccentricity ** 2;
  const η = Math.sqrt(η2);
  const q = (EARTH_RADIUS / (radius * η2)) ** 2;
  const γ2 = (J2 * q) / 2;
  const c = cosInclination;
  /** A polynomial in cos² i. */
  const inC2 = (k0: number, k2: number, k4 = 0): number => k0 + c * c * (k2 + c * c * k4);
  let anomaly = 1 + (3 / 2) * γ2 * η * inC2(-1, 3);
  let perigee = (3 / 2) * γ2 * inC2(-1, 5);
  let node = -3 * γ2 * c;
  if (model !== "j2") {
    const second = (3 / 32) * γ2 * γ2;
    const γ4 = (-3 / 8) * J4 * q * q;
    anomaly += second * η * inC2(-15 + 16 * η + 25 * η2, 30 - 96 * η - 90 * η2, 105 + 144 * η + 25 * η2);
    anomaly += (15 / 16) * γ4 * η * (1 - η2) * inC2(3, -30, 35);
    perigee += second * inC2(-35 + 24 * η + 25 * η2, 90 - 192 * η - 126 * η2, 385 + 360 * η + 45 * η2);
    perigee += (5 / 16) * γ4 * inC2(21 - 9 * η2, -270 + 126 * η2, 385 - 189 * η2);
    node += 4 * second * c * inC2(-5 + 12 * η + 9 * η2, -35 - 36 * η - 5 * η2);
    node += (5 / 4) * γ4 * (5 - 3 * η2) * c * inC2(3, -7);
  }
  return { phaseRate: n * (anomaly + perigee), nodeRate: n * node, perigeeRate: n * perigee };
}
