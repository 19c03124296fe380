import { nodalPeriod, type Orbit } from "./orbit.js";
import { envelopeOf } from "./trajectory.js";

/** Not a whole number, so that successive orbits are sampled at new phases. */
const SAMPLES_AN_ORBIT = 23.618;
const MAX_SAMPLES = 20_000;

/**
 * The moments at which a flight is compared with an orbit: about 24 an orbit, and more on an ellipse,
 * so as not to miss the perigee, where a small delay is a long way. A very long span skips whole orbits
 * between them.
 */
export function sampleTimes(orbit: Orbit, duration: number): number[] {
  const period = nodalPeriod(orbit);
  const haste = Math.round((envelopeOf(orbit).turnRate - orbit.earthRate) / orbit.phaseRate);
  const fine = Math.min(period / (SAMPLES_AN_ORBIT * haste), duration / 24);
  const orbitsAStep = duration / period / MAX_SAMPLES;
  const step =
    duration / fine <= MAX_SAMPLES
      ? fine
      : orbitsAStep < 1 / SAMPLES_AN_ORBIT
        ? duration / MAX_SAMPLES
        : fine + Math.ceil(orbitsAStep) * period;
  return Array.from({ length: Math.ceil(duration / step) + 1 }, (_, index) =>
    Math.min(index * step, duration),
  );
}
