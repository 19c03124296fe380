import { cohortsOf, type Group } from "../constellation/group.js";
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

/** The most that our ICRF and CesiumJS's differ, in radians: the nutation here is a shorter series. */
const FRAME_ANGLE = 4.5e-8;
/** Interpolation always keeps at least this share of the tolerance. */
const LEAST_SHARE = 0.2;

function frameError(group: Group): number {
  // No ellipse reaches past twice its axis, which spares measuring the envelope of every real satellite.
  const highest = cohortsOf([group]).map(({ orbit, trajectory }) =>
    group.orbit ? trajectory.envelope.radiusRange[1] : 2 * orbit.radius,
  );
  return FRAME_ANGLE * highest.reduce((a, b) => Math.max(a, b));
}

/** What is left of a tolerance for interpolation, once the difference between the two frames is taken out. */
export function inertialTolerance(group: Group, toleranceM: number): number {
  return Math.max(toleranceM - frameError(group), LEAST_SHARE * toleranceM);
}

/** The distance that CesiumJS can be held to: the tolerance, unless the frames differ by too much. */
export function heldTolerance(groups: readonly Group[], toleranceM: number): number {
  const most = Math.max(...groups.map((group) => frameError(group) + LEAST_SHARE * toleranceM));
  const unit = 10 ** (Math.floor(Math.log10(most)) - 1);
  return most <= toleranceM ? toleranceM : Number((Math.ceil(most / unit) * unit).toPrecision(2));
}

/** Whether CesiumJS can turn ICRF into the Earth-fixed frame throughout a span. */
export function hasIcrfTables(epoch: Instant, duration: number): boolean {
  const start = toUnix(epoch) * 1000;
  return start >= Date.UTC(1974, 11, 16) && start + duration * 1000 <= Date.UTC(2050, 0, 1);
}

export function inertialWarnings(
  epoch: Instant,
  duration: number,
  groups: readonly Group[],
  toleranceM: number,
): string[] {
  if (!hasIcrfTables(epoch, duration)) {
    return [
      "The span leaves 1974-2050 (December to January), where CesiumJS has no ICRF tables: it will draw inertial positions tens of kilometres off. The fixed frame has no such limit.",
    ];
  }
  const held = heldTolerance(groups, toleranceM);
  if (held === toleranceM) return [];
  return [
    `In the inertial frame CesiumJS can be held only to ${held} m at this height, not ${toleranceM} m, because its ICRF and ours differ slightly. The fixed frame holds any tolerance.`,
  ];
}
