// astronomy-engine has this too, but only together with every planet's series, which would add 20 kB to the plugin.
import { sumOver, toRadians } from "../support/arithmetic.js";
import { DAY } from "./constants.js";
import { type Instant, leapSecondsBy, siderealAngle, sinceJ2000 } from "./time.js";
import type { Vector } from "./vector.js";

/** For each power of the time in millennia, its terms: an amplitude in units of 10⁻⁷, a phase and a rate. */
type Series = readonly (readonly (readonly [amplitude: number, phase: number, rate: number])[])[];

const ASTRONOMICAL_UNIT = 149_597_870_700;
const ARCSECOND = toRadians(1 / 3600);
/** The Earth's mean motion, radians a millennium. */
const N = 6283.07584999;

/** The leading terms of VSOP87 for the Earth's longitude from the equinox of J2000, in radians. */
// biome-ignore format: a table
const LONGITUDE: Series = [
  [
    [17534705, 0, 0], [334166, 4.669257, N], [3489, 4.6261, 2 * N], [342, 2.829, 3.523], [350, 2.744, 5753.385],
    [314, 3.628, 77713.771], [268, 4.418, 7860.419], [234, 6.135, 3930.21], [127, 2.037, 529.69],
    [132, 0.742, 11506.77], [90, 2.045, 26.3], [120, 1.11, 1577.34], [86, 3.508, 398.15], [78, 1.179, 5223.69],
    [99, 5.233, 5884.93], [75, 2.533, 5507.55], [51, 4.583, 3 * N], [49, 4.205, 775.52], [36, 2.92, 0.07],
    [28, 1.899, 796.3], [24, 0.345, 5486.78], [32, 5.849, 11790.63], [27, 0.315, 10977.08],
  ],
  [[N * 1e7, 0, 0], [20606, 2.67823, N], [430, 2.635, 2 * N]],
  [[872, 1.073, N]],
];
/** The same for its distance from the Sun, in astronomical units. */
// biome-ignore format: a table
const DISTANCE: Series = [
  [[10001399, 0, 0], [167070, 3.09846, N], [1396, 3.055, 2 * N], [308, 5.198, 77713.771]],
  [[10302, 1.107, N]],
];

function evaluate(series: Series, millennia: number): number {
  const sums = series.map((terms) =>
    sumOver(terms, ([amplitude, phase, rate]) => amplitude * Math.cos(phase + rate * millennia)),
  );
  return sums.reduceRight((higher, sum) => sum + millennia * higher, 0) / 1e7;
}

/** The apparent Sun from the Earth's centre, to 0.001°, and its distance in metres. UT1 is taken as UTC. */
export function apparentSun(instant: Instant): { direction: Vector<"fixed">; distance: number } {
  const terrestrialTime = sinceJ2000(instant) + 42.184 + leapSecondsBy(instant);
  const centuries = terrestrialTime / (36_525 * DAY);
  const distance = evaluate(DISTANCE, centuries / 10);
  const fromJ2000 = evaluate(LONGITUDE, centuries / 10) + Math.PI;

  const moonNode = toRadians(125.045 - 1934.136 * centuries);
  const nutation = ARCSECOND * (-17.2 * Math.sin(moonNode) - 1.32 * Math.sin(2 * fromJ2000));
  const precession = ARCSECOND * centuries * (5028.8 + 1.11 * centuries);
  const aberration = (ARCSECOND * -20.49) / distance;
  const longitude = fromJ2000 + precession + nutation + aberration;
  const obliquity =
    ARCSECOND * (84_381.41 - 46.84 * centuries + 9.2 * Math.cos(moonNode) + 0.57 * Math.cos(2 * fromJ2000));

  const [x, y] = [Math.cos(longitude), Math.sin(longitude) * Math.cos(obliquity)];
  const turned = siderealAngle(instant) + nutation * Math.cos(obliquity);
  const [cosine, sine] = [Math.cos(turned), Math.sin(turned)];
  return {
    direction: {
      x: x * cosine + y * sine,
      y: y * cosine - x * sine,
      z: Math.sin(longitude) * Math.sin(obliquity),
    },
    distance: distance * ASTRONOMICAL_UNIT,
  };
}
