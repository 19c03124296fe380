import { TURN } from "../earth/constants.js";
import { dot, MutableState, magnitude, subtract, type Vector } from "../earth/vector.js";
import { sumOver } from "../support/arithmetic.js";
import { type Angle, angleOf } from "./angle.js";
import { circle } from "./circle.js";
import { type Curve, type Spectrum, spectralDerivativeBound, turnToFixed } from "./curve.js";
import type { Harmonic, Orbit } from "./orbit.js";

/** Enough that a bound taken from these points needs only a small allowance for what lies between. */
const SURVEY_POINTS = 256;
const ALLOWANCE = 1.05;

/** Any closed curve, as a Fourier series in `u`. The zonal model's frozen orbit is one. */
export function fourierSeries(orbit: Orbit, harmonics: readonly Harmonic[]): Curve {
  const { phaseRate: ωp, earthRate: ωq } = orbit;

  function stateInto(u: Angle, λ: Angle, out: MutableState): void {
    let [x, y, z, dx, dy, dz] = [0, 0, 0, 0, 0, 0];
    let cos = 1;
    let sin = 0;
    for (let k = 0; k < harmonics.length; k++) {
      const { cosine, sine } = harmonics[k] as Harmonic;
      x += cosine.x * cos + sine.x * sin;
      y += cosine.y * cos + sine.y * sin;
      z += cosine.z * cos + sine.z * sin;
      dx += k * (sine.x * cos - cosine.x * sin);
      dy += k * (sine.y * cos - cosine.y * sin);
      dz += k * (sine.z * cos - cosine.z * sin);
      // The next multiple of u, by the addition formulae.
      const nextCos = cos * u.cos - sin * u.sin;
      sin = sin * u.cos + cos * u.sin;
      cos = nextCos;
    }
    const { position, velocity } = out;
    position.x = x;
    position.y = y;
    position.z = z;
    velocity.x = ωp * dx;
    velocity.y = ωp * dy;
    velocity.z = ωp * dz;
    turnToFixed(out, λ, ωq);
  }

  const spectrum = spectrumOf(harmonics);
  const derivativeBound = spectralDerivativeBound(spectrum, orbit);
  return {
    stateInto,
    spectrum,
    derivativeBound,
    gradedPhase: (turns) => TURN * turns,
    ...survey(orbit, stateInto),
  };
}

/** Each harmonic's level part is two circles, one eastwards and one westwards. */
function spectrumOf(harmonics: readonly Harmonic[]): Spectrum {
  return {
    level: harmonics.flatMap(({ cosine, sine }, k): Spectrum["level"] => [
      [k, Math.hypot(cosine.x + sine.y, cosine.y - sine.x) / 2],
      [-k, Math.hypot(cosine.x - sine.y, cosine.y + sine.x) / 2],
    ]),
    polar: harmonics.map(({ cosine, sine }, k) => [k, Math.hypot(cosine.z, sine.z)]),
  };
}

/** The bounds that the coefficients do not give directly, from going once round. */
function survey(
  orbit: Orbit,
  stateInto: Curve["stateInto"],
): Pick<Curve, "radiusRange" | "maxLatitude" | "turnRate" | "radialBound" | "offCircle"> {
  const reference = circle(orbit);
  const [state, onCircle, node] = [new MutableState(), new MutableState(), angleOf(0)];
  const points = Array.from({ length: SURVEY_POINTS }, (_, index) => {
    const u = angleOf((TURN * index) / SURVEY_POINTS);
    stateInto(u, node, state);
    reference.stateInto(u, node, onCircle);
    const radius = magnitude(state.position);
    return {
      radius,
      climb: dot(state.position, state.velocity) / radius,
      latitude: Math.asin(Math.abs(state.position.z) / radius),
      offCircle: magnitude(subtract(state.position, onCircle.position)),
    };
  });
  const most = (read: (point: (typeof points)[number], index: number) => number): number =>
    Math.max(...points.map(read));
  const step = TURN / SURVEY_POINTS / orbit.phaseRate;
  const climb = ALLOWANCE * most(({ climb }) => Math.abs(climb));
  const surge = ALLOWANCE * most(({ climb }, at) => Math.abs(climb - (points.at(at - 1)?.climb ?? 0)) / step);
  const between = (surge * step * step) / 8;
  const lowest = -most(({ radius }) => -radius) - between;
  return {
    radiusRange: [lowest, most(({ radius }) => radius) + between],
    maxLatitude: most(({ latitude }) => latitude) + TURN / SURVEY_POINTS,
    turnRate: orbit.phaseRate * (orbit.radius / lowest) ** 2 + orbit.earthRate,
    radialBound: (order) => (order === 1 ? climb : surge),
    offCircle: ALLOWANCE * most(({ offCircle }) => offCircle),
  };
}

/** The series through points at even steps of `u`, by the discrete Fourier transform, down to terms of `smallest` metres. */
export function harmonicsThrough(points: readonly Vector<"polar">[], smallest: number): Harmonic[] {
  const count = points.length;
  const harmonics = Array.from({ length: count / 2 }, (_, k): Harmonic => {
    const coefficient = (wave: (radians: number) => number): Harmonic["cosine"] => {
      const weighted = points.map((point, at) => ({
        point,
        weight: wave((TURN * ((k * at) % count)) / count),
      }));
      const along = (axis: "x" | "y" | "z"): number =>
        (sumOver(weighted, ({ point, weight }) => point[axis] * weight) * (k === 0 ? 1 : 2)) / count;
      return { x: along("x"), y: along("y"), z: along("z") };
    };
    return { cosine: coefficient(Math.cos), sine: coefficient(Math.sin) };
  });
  const last = harmonics.findLastIndex(({ cosine, sine }) => magnitude(cosine) + magnitude(sine) >= smallest);
  return harmonics.slice(0, last + 1);
}
