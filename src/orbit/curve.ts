import type { MutableState, Vector } from "../earth/vector.js";
import type { Angle } from "./angle.js";
import type { Orbit } from "./orbit.js";

/** What is true of every satellite on an orbit at every moment. The pass finder's guarantees rest on it. */
export interface Envelope {
  /** The least and greatest distance from the Earth's centre. */
  readonly radiusRange: readonly [number, number];
  /** Geocentric, in radians. */
  readonly maxLatitude: number;
  /** The fastest that the satellite turns about the Earth's centre, the Earth's own turn included, rad/s. */
  readonly turnRate: number;
  /** The most that the Earth-fixed speed (order 1) or acceleration (order 2) can be, or its product with `along`. */
  derivativeBound(order: 1 | 2, along?: Vector<"fixed">): number;
  /** The same for the distance from the Earth's centre. */
  radialBound(order: 1 | 2): number;
}

/**
 * One kind of orbit. In the frame that turns with the node, each is a closed curve that the argument of latitude `u`
 * goes round; `λ` is that node's Earth-fixed longitude.
 */
export interface Curve extends Envelope {
  stateInto(u: Angle, λ: Angle, out: MutableState): void;
  /** The furthest that it is from the circle of the same orbit, at the same `u`. */
  readonly offCircle: number;
  /** Present where a few steady rotations make up the motion, which gives interpolation an exact bound. */
  readonly spectrum?: Spectrum;
  /** The `u` a share of the way round by a measure that crowds points where the motion turns fastest. */
  gradedPhase(turns: number): number;
}

/** The amplitude, in metres, of each multiple of `u`. */
export interface Spectrum {
  /** Circles parallel to the equator. A negative multiple goes westwards. */
  readonly level: readonly (readonly [multiple: number, amplitude: number])[];
  /** Oscillations along the pole. */
  readonly polar: readonly (readonly [multiple: number, amplitude: number])[];
}

/**
 * The most that comes out of a linear operation, such as a derivative, which multiplies an oscillation by `gain`.
 * `frameRate` is how fast the frame turns under the orbit's plane.
 */
export function spectrumBound(
  { level, polar }: Spectrum,
  phaseRate: number,
  frameRate: number,
  gain: (frequency: number) => number,
): { level: number; polar: number } {
  const total = (terms: Spectrum["level"], shift: number): number =>
    terms.reduce(
      (sum, [multiple, amplitude]) => sum + amplitude * gain(Math.abs(multiple * phaseRate - shift)),
      0,
    );
  return { level: total(level, frameRate), polar: total(polar, 0) };
}

/** {@link Envelope.derivativeBound} for a curve that has a spectrum. */
export function spectralDerivativeBound(spectrum: Spectrum, orbit: Orbit): Envelope["derivativeBound"] {
  const boundOf = (order: number): { level: number; polar: number } =>
    spectrumBound(spectrum, orbit.phaseRate, orbit.earthRate, (frequency) => frequency ** order);
  const [speed, acceleration] = [boundOf(1), boundOf(2)];
  return (order, along) => {
    const { level, polar } = order === 1 ? speed : acceleration;
    if (!along) return Math.sqrt(level * level + polar * polar);
    return level * Math.sqrt(along.x * along.x + along.y * along.y) + polar * Math.abs(along.z);
  };
}

/** Turns a state from the node's frame into the Earth-fixed one, in place. */
export function turnToFixed({ position, velocity }: MutableState, λ: Angle, earthRate: number): void {
  const { x, y } = position;
  const [alongX, alongY] = [velocity.x + earthRate * y, velocity.y - earthRate * x];
  position.x = x * λ.cos - y * λ.sin;
  position.y = x * λ.sin + y * λ.cos;
  velocity.x = alongX * λ.cos - alongY * λ.sin;
  velocity.y = alongX * λ.sin + alongY * λ.cos;
}
