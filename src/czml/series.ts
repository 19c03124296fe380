import type { Constellation } from "../constellation/constellation.js";
import { TURN } from "../earth/constants.js";
import { earthAxesSince, toIcrf } from "../earth/icrf.js";
import { nadirAttitude } from "../orbit/attitude.js";
import { type Motion, positionAt } from "../orbit/closed-form.js";
import type { Orbit } from "../orbit/orbit.js";
import { refuseLeapSecond } from "../scenario/inertial.js";
import type { Scenario } from "../scenario/scenario.js";
import { round } from "../support/arithmetic.js";
import type { Following } from "./layer.js";
import { chooseSampling, type Sampling, sampleRange } from "./sampling.js";
import { shownDuration } from "./span.js";

/** A quantity that follows a satellite and is written as samples. */
export interface Series {
  readonly property: "position" | "orientation";
  readonly valueKey: "cartesian" | "unitQuaternion";
  readonly referenceFrame?: "FIXED" | "INERTIAL";
  readonly sampling: Sampling;
  /** The seconds after the epoch that it must cover. */
  readonly start: number;
  readonly end: number;
  /** Adds one sample to `numbers`: the time, then the value, rounded. */
  append(numbers: number[], motion: Motion, time: number): void;
}

export function seriesFor(scenario: Scenario, orbit: Orbit, how: Following): Series[] {
  return [
    positionSeries(scenario, orbit, how),
    ...(how.isOriented ? [orientationSeries(scenario, orbit)] : []),
  ];
}

export function positionSeries(
  scenario: Scenario,
  orbit: Orbit,
  { frame, toleranceM, radius, margin = 0 }: Following,
): Series {
  const { epoch, duration } = scenario;
  const sampling = chooseSampling(orbit, frame, toleranceM, duration + 2 * margin);
  const { decimals, step, degree } = sampling;
  const size = (radius ?? orbit.radius) / orbit.radius;
  const axesAt = frame === "inertial" ? earthAxesSince(epoch) : undefined;
  // An orbit ring is too coarse to show the jump, so it alone may cross a leap second.
  if (axesAt && margin === 0) refuseLeapSecond(epoch, duration, (step * (degree + 1)) / 2);
  return {
    property: "position",
    valueKey: "cartesian",
    referenceFrame: axesAt ? "INERTIAL" : "FIXED",
    sampling,
    start: -margin,
    end: shownDuration(scenario) + margin,
    append(numbers, motion, time) {
      const fixed = positionAt(motion, time);
      const { x, y, z } = axesAt ? toIcrf(fixed, axesAt(time)) : fixed;
      numbers.push(time, round(x * size, decimals), round(y * size, decimals), round(z * size, decimals));
    },
  };
}

function orientationSeries(scenario: Scenario, orbit: Orbit): Series {
  // CesiumJS interpolates rotations relative to the window's last, so a window must turn by well under 180°.
  const step = Math.floor(TURN / (orbit.phaseRate + orbit.earthRate) / 16);
  return {
    property: "orientation",
    valueKey: "unitQuaternion",
    sampling: { degree: 5, step, decimals: 6 },
    start: 0,
    end: shownDuration(scenario),
    append(numbers, motion, time) {
      numbers.push(time, ...nadirAttitude(motion, time).map((part) => round(part, 6)));
    },
  };
}

/** About how many bytes one follower's samples take, from measuring a spread of them. */
export function sampleBytes(
  scenario: Scenario,
  { orbit, satellites }: Constellation,
  how: Following,
): number {
  const probes = 100;
  return seriesFor(scenario, orbit, how).reduce((bytes, series) => {
    const { step } = series.sampling;
    const [first, last] = sampleRange(series.sampling, series.start, series.end);
    // Times in a shared table run on through a whole cycle.
    const steps = (series.end + (orbit.repeat?.period ?? 0)) / step;
    const numbers: number[] = [];
    for (let probe = 0; probe < probes; probe++)
      series.append(numbers, satellites[0], step * Math.round((steps * probe) / probes));
    return bytes + 160 + ((last - first + 1) * JSON.stringify(numbers).length) / probes;
  }, 0);
}
