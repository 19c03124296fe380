import { addSeconds, formatInstant } from "../earth/time.js";
import type { Trajectory } from "../orbit/trajectory.js";
import type { Scenario } from "../scenario/scenario.js";
import { round } from "../support/arithmetic.js";
import { clip, type Interval, overlap } from "../support/intervals.js";

/** A span that ends between seconds is shown to the next millisecond, so that rounding cannot cut off its end. */
export function shownDuration({ epoch, duration }: Scenario): number {
  if (epoch.nanoseconds === 0 && Number.isInteger(duration)) return duration;
  return Math.ceil(duration * 1000 + 1e-3) / 1000;
}

/** The part of the span, widened by `margin`, in which a satellite exists. It stops on whole milliseconds inside its life. */
export function shownSpan(scenario: Scenario, { valid }: Pick<Trajectory, "valid">, margin = 0): Interval {
  const alive = {
    start: Math.ceil(valid.start * 1000 - 1e-6) / 1000,
    end: Math.floor(valid.end * 1000 + 1e-6) / 1000,
  };
  return overlap(alive, { start: 0 - margin, end: shownDuration(scenario) + margin });
}

/** The span as CZML writes it, or the part of it in which one satellite exists. */
export function shownInterval(scenario: Scenario, trajectory?: Trajectory, margin = 0): string {
  const { start, end } = trajectory
    ? shownSpan(scenario, trajectory, margin)
    : { start: 0, end: shownDuration(scenario) };
  return `${formatInstant(addSeconds(scenario.epoch, start))}/${formatInstant(addSeconds(scenario.epoch, end))}`;
}

/** The parts of `intervals` inside the span, to the millisecond. To CesiumJS an empty list means always. */
export function availabilityOf(scenario: Scenario, intervals: readonly Interval[]): string[] {
  const text = (time: number): string => formatInstant(addSeconds(scenario.epoch, round(time, 3)));
  return intervals
    .map((interval) => clip(interval, shownDuration(scenario)))
    .filter(({ start, end }) => round(end, 3) > round(start, 3))
    .map(({ start, end }) => `${text(start)}/${text(end)}`);
}

/** A microsecond wider. CesiumJS adds up a sample's time but parses an interval's, and has no value if the sample falls short. */
export function withSlack({ start, end }: Interval): Interval {
  return { start: start && round(start - 1e-6, 6), end: round(end + 1e-6, 6) };
}
