import { addSeconds, formatInstant } from "../earth/time.js";
import type { Scenario } from "../scenario/scenario.js";
import { round } from "../support/arithmetic.js";
import { clip, type Interval } from "../support/intervals.js";

/** A span that ends between seconds is shown to the next millisecond, so that rounding cannot cut off its end. */
export function shownDuration({ epoch, duration }: Scenario): number {
  if (epoch.nanoseconds === 0 && Number.isInteger(duration)) return duration;
  return Math.ceil(duration * 1000 + 1e-3) / 1000;
}

export function shownInterval(scenario: Scenario): string {
  return `${formatInstant(scenario.epoch)}/${formatInstant(addSeconds(scenario.epoch, shownDuration(scenario)))}`;
}

/** The parts of `intervals` inside the span, to the millisecond. To CesiumJS an empty list means always. */
export function availabilityOf(scenario: Scenario, intervals: readonly Interval[]): string[] {
  const text = (time: number): string => formatInstant(addSeconds(scenario.epoch, round(time, 3)));
  return intervals
    .map((interval) => clip(interval, shownDuration(scenario)))
    .filter(({ start, end }) => round(end, 3) > round(start, 3))
    .map(({ start, end }) => `${text(start)}/${text(end)}`);
}
