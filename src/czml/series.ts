import { type Constellation, isDesigned } from "../constellation/constellation.js";
import type { Cohort } from "../constellation/group.js";
import { TURN } from "../earth/constants.js";
import { formatInstant } from "../earth/time.js";
import type { State } from "../earth/vector.js";
import { evenSpacing, gradedSpacing } from "../orbit/interpolation.js";
import { pacedTimes } from "../orbit/measured.js";
import { nodalPeriod, type Orbit } from "../orbit/orbit.js";
import { envelopeOf, type Mover, stateOf, trajectoryOf } from "../orbit/trajectory.js";
import { refuseLeapSecond } from "../scenario/inertial.js";
import type { Scenario } from "../scenario/scenario.js";
import { round, sumOver } from "../support/arithmetic.js";
import type { Following } from "./layer.js";
import { measuredBytes } from "./measured-properties.js";
import { placerOf } from "./placer.js";
import { chooseSampling, type Sampling, sampleRange } from "./sampling.js";
import { shownDuration, shownSpan, withSlack } from "./span.js";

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
  append(numbers: number[], time: number, state: State<"fixed">): void;
}

/** Sizes are joined by straight lines, which cannot overshoot to below zero. */
const SIZES_AN_ORBIT = 36;
const BYTES_A_SIZE = 15;

export function seriesFor(scenario: Scenario, orbit: Orbit, how: Following): Series[] {
  return [
    positionSeries(scenario, orbit, how),
    ...(how.attitude ? [orientationSeries(scenario, orbit, how.attitude)] : []),
  ];
}

export function positionSeries(scenario: Scenario, orbit: Orbit, how: Following): Series {
  const { frame, toleranceM, linearStep, margin = 0 } = how;
  const { epoch, duration } = scenario;
  const sampling = linearStep
    ? { degree: 1, spacing: evenSpacing(linearStep), decimals: 0 }
    : chooseSampling(orbit, frame, toleranceM, duration + 2 * margin);
  const { decimals, spacing, degree } = sampling;
  const isInertial = frame === "inertial";
  const placer = placerOf(epoch, how);
  // An orbit ring is too coarse to show the jump, so it alone may cross a leap second.
  if (isInertial && margin === 0 && !linearStep)
    refuseLeapSecond(epoch, duration, (spacing.longestStep * (degree + 1)) / 2);
  return {
    property: "position",
    valueKey: "cartesian",
    referenceFrame: isInertial ? "INERTIAL" : "FIXED",
    sampling,
    start: -margin,
    end: shownDuration(scenario) + margin,
    append(numbers, time, state) {
      const { x, y, z } = placer(time, state);
      numbers.push(time, round(x, decimals), round(y, decimals), round(z, decimals));
    },
  };
}

function orientationSeries(
  scenario: Scenario,
  orbit: Orbit,
  attitude: NonNullable<Following["attitude"]>,
): Series {
  // CesiumJS interpolates rotations relative to the window's last, so a window must turn by well under 180°.
  const spacing = evenSpacing(TURN / envelopeOf(orbit).turnRate / 16);
  return {
    property: "orientation",
    valueKey: "unitQuaternion",
    sampling: { degree: 5, spacing, decimals: 6 },
    start: 0,
    end: shownDuration(scenario),
    append(numbers, time, state) {
      numbers.push(time, ...attitude(state).map((part) => round(part, 6)));
    },
  };
}

/** The sampled numbers of one follower's graphics, by name. */
export function sampledSizes(
  scenario: Scenario,
  mover: Mover,
  { of }: NonNullable<Following["sizes"]>,
): object {
  const trajectory = trajectoryOf(mover);
  const epoch = formatInstant(scenario.epoch);
  const sampled: Record<string, { epoch: string; number: number[] }> = {};
  for (const time of sizeTimes(scenario, mover)) {
    for (const [name, value] of Object.entries(of(stateOf(trajectory, time)))) {
      sampled[name] ??= { epoch, number: [] };
      sampled[name].number.push(time, value);
    }
  }
  return sampled;
}

function sizeTimes(scenario: Scenario, mover: Mover): number[] {
  if ("trajectory" in mover)
    return pacedTimes(
      mover.trajectory,
      withSlack(shownSpan(scenario, mover.trajectory)),
      TURN / SIZES_AN_ORBIT,
    );
  const schedule = gradedSpacing(mover.orbit, 1 / SIZES_AN_ORBIT).scheduleOf(mover);
  const { first, last } = sampleRange(schedule, 1, 0, shownDuration(scenario));
  return Array.from({ length: last - first + 1 }, (_, index) => schedule.timeOf(first + index));
}

/** About how many bytes the samples of one of a cohort's followers take. */
export function sampleBytes(
  scenario: Scenario,
  { group, orbit, trajectory }: Cohort,
  how: Following,
): number {
  const ofSizes = how.sizes
    ? (2 * BYTES_A_SIZE * SIZES_AN_ORBIT * scenario.duration) / nodalPeriod(orbit)
    : 0;
  return (
    ofSizes +
    (isDesigned(group) ? seriesBytes(scenario, group, how) : measuredBytes(scenario, trajectory, how))
  );
}

/** From measuring a spread of samples. */
function seriesBytes(
  scenario: Scenario,
  { orbit, satellites: [first] }: Constellation,
  how: Following,
): number {
  const probes = 100;
  const trajectory = trajectoryOf(first);
  return sumOver(seriesFor(scenario, orbit, how), (series) => {
    const { spacing, degree } = series.sampling;
    const schedule = spacing.scheduleOf(first);
    const range = sampleRange(schedule, degree, series.start, series.end);
    // Times in a shared table run on through a whole cycle.
    const steps = (series.end + (orbit.repeat?.period ?? 0)) / spacing.meanStep;
    const numbers: number[] = [];
    for (let probe = 0; probe < probes; probe++) {
      const time = schedule.timeOf(Math.round((steps * probe) / probes));
      series.append(numbers, time, stateOf(trajectory, time));
    }
    return 160 + ((range.last - range.first + 1) * JSON.stringify(numbers).length) / probes;
  });
}
