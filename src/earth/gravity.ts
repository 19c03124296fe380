import { EARTH_RADIUS, MU } from "./constants.js";

/** EGM96's normalised zonal coefficients (NASA and NIMA), from degree 2 to 21. */
const NORMALISED: readonly number[] = [
  -0.000484165371736, 9.57254173792e-7, 5.39873863789e-7, 6.8532347563e-8, -1.49957994714e-7, 9.0978937145e-8,
  4.96711667324e-8, 2.76714300853e-8, 5.26222488569e-8, -5.09613707522e-8, 3.77252636558e-8, 4.22982206413e-8,
  -2.42786502921e-8, 1.47910068708e-9, -3.15322986722e-9, 1.97605066395e-8, 5.08691038332e-9,
  -3.25780965394e-9, 2.22384610651e-8, 5.87820252575e-9,
];

export const ZONAL_DEGREE: number = NORMALISED.length + 1;

/** Jn, by degree. */
const J = Float64Array.from([0, 0, ...NORMALISED], (value, degree) => -Math.sqrt(2 * degree + 1) * value);

/** The acceleration of U = μ/r (1 − Σ Jn (Re/r)ⁿ Pn(z/r)), in any inertial frame whose z is the pole. */
export function zonalAccelerationInto(
  x: number,
  y: number,
  z: number,
  out: { x: number; y: number; z: number },
): void {
  const radius = Math.sqrt(x * x + y * y + z * z);
  const sinLatitude = z / radius;
  const ratio = EARTH_RADIUS / radius;
  // Bonnet's recurrence for the Legendre polynomials Pn, and the one for their slopes.
  let previous = 1;
  let legendre = sinLatitude;
  let slope = 1;
  let power = ratio;
  let outwards = 0;
  let northwards = 0;
  for (let n = 2; n <= ZONAL_DEGREE; n++) {
    const next = ((2 * n - 1) * sinLatitude * legendre - (n - 1) * previous) / n;
    slope = sinLatitude * slope + n * legendre;
    previous = legendre;
    legendre = next;
    power *= ratio;
    const term = (J[n] ?? 0) * power;
    outwards += term * ((n + 1) * legendre + sinLatitude * slope);
    northwards -= term * slope;
  }
  const gravity = MU / (radius * radius);
  const radial = (gravity * (outwards - 1)) / radius;
  out.x = radial * x;
  out.y = radial * y;
  out.z = radial * z + gravity * northwards;
}
