// The gaps of one place or patch of an area, looked for only when a larger patch round it had long ones.
import { findAccess } from "../access/access.js";
import { sunLimitOf } from "../access/analysis-interval.js";
import type { Patch } from "../access/patch.js";
import { daylightAt } from "../earth/daylight.js";
import { groupsOf } from "../scenario/groups.js";
import { toDegrees } from "../support/arithmetic.js";
import { type Interval, merge, overlap, RESOLUTION } from "../support/intervals.js";
import type { Survey } from "./survey.js";
import { forEachGap } from "./sweep.js";
import { timetableOf } from "./timetable.js";

/** Which gap is asked about. The survey gives the fold. */
export interface GapMeasure {
  readonly failures: number;
  /** Whether the clock stops at night. */
  readonly byDaylight: boolean;
}

export interface PatchGaps {
  /** `Infinity` if it is never covered. */
  readonly longest: number;
  /** The parts of a span that hold every gap that is too long. Without them, such a gap may be at any time. */
  readonly parts: readonly Interval[] | undefined;
  /** The longest of the gaps that are not too long. */
  readonly longestOther: number;
}

/** Within `parts` of the span, if they are given. A gap over `allowed` seconds is too long. */
export function patchGaps(
  survey: Survey,
  patch: Patch,
  { failures, byDaylight }: GapMeasure,
  parts: readonly Interval[] | undefined,
  allowed: number,
): PatchGaps {
  const groups = groupsOf(survey.scenario);
  const interval = { ...survey.interval, parts };
  const accesses = groups.map((group) => findAccess("target", patch, group, interval));
  const sunLimit = byDaylight ? sunLimitOf(groups) : undefined;
  // A patch's clock runs while it is day anywhere in it.
  const lowestDeg = Math.max(-90, (sunLimit ?? 0) - toDegrees(patch.spread ?? 0));
  const clock =
    sunLimit === undefined
      ? undefined
      : daylightAt(patch, interval.epoch, interval.seconds, lowestDeg, parts);

  const tooLong: Interval[] = [];
  let [longest, longestOther, reached] = [0, 0, 0];
  const note = (gap: Interval): void => {
    const length = clock && gap.end < Infinity ? clock.lengthOf(gap) : gap.end - gap.start;
    if (length < RESOLUTION) return;
    longest = Math.max(longest, length);
    if (length > allowed) tooLong.push(gap);
    else longestOther = Math.max(longestOther, length);
  };
  forEachGap(timetableOf(accesses, interval), { fold: survey.fold, failures }, (start, end) => {
    if (end - start <= longestOther) return true;
    if (!parts) note({ start, end });
    else {
      // Gaps come in the order of their ends.
      while ((parts[reached]?.start ?? Infinity) < end) reached++;
      for (let index = reached - 1; (parts[index]?.end ?? -Infinity) > start; index--)
        note(overlap(parts[index] as Interval, { start, end }));
    }
    return true;
  });
  const hasParts = interval.basis === "span" && longest < Infinity;
  return { longest, longestOther, parts: hasParts ? merge(tooLong) : undefined };
}
