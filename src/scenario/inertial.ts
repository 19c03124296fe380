import { addSeconds, type Instant, leapSecondsBy, toUnix } from "../earth/time.js";
import { RgtwError } from "../support/errors.js";

/**
 * With UT1 taken as UTC, the Earth jumps back by half a kilometre at a leap second, and no interpolation can
 * follow that. `margin` is how far samples reach past each end of the span.
 */
export function refuseLeapSecond(epoch: Instant, duration: number, margin: number): void {
  if (leapSecondsBy(addSeconds(epoch, -margin)) === leapSecondsBy(addSeconds(epoch, duration + margin)))
    return;
  throw new RgtwError("cannot be used across a leap second, and this span holds or touches one.", {
    field: "czml.frame",
    value: "inertial",
    remedy: "Use the fixed frame, or move the span away from the leap second.",
  });
}

export function inertialWarnings(epoch: Instant, duration: number): string[] {
  const start = toUnix(epoch) * 1000;
  if (start >= Date.UTC(1974, 11, 16) && start + duration * 1000 <= Date.UTC(2050, 0, 1)) return [];
  return [
    "The span leaves 1974-2050 (December to January), where CesiumJS has no ICRF tables: it will draw inertial positions tens of kilometres off. The fixed frame has no such limit.",
  ];
}
