// The gaps of one place or patch of an area, looked for only when a larger patch round it had long ones.
import { findAccess, orbitsToFollow } from "../access/access.js";
import { sunLimitOf } from "../access/analysis-interval.js";
import type { Patch } from "../access/patch.js";
import type { Group } from "../constellation/group.js";
import { DAY } from "../earth/constants.js";
import { daylightAt } from "../earth/daylight.js";
import { groupsOf } from "../scenario/groups.js";
import { sumOver, toDegrees } from "../support/arithmetic.js";
import { type Interval, lengthOf, merge, overlap, RESOLUTION } from "../support/intervals.js";
import { type Candidate, costOfState, type Doubt, everyCandidate, nearTo, timetableIn } from "./doubts.js";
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
  /** The times that hold every gap that is too long. Without them, such a gap may be at any time. */
  readonly doubts: readonly Doubt[] | undefined;
  /** The longest of the gaps that are not too long. */
  readonly longestOther: number;
}

/** What things cost, in orbits followed. */
const COST = { patch: 50, dayOfSun: 6, pass: 2, position: 0.2 };

/** The cost of following the Sun for a second. */
function sunRateOf(groups: readonly Group[]): number {
  return sunLimitOf(groups) === undefined ? 0 : COST.dayOfSun / DAY;
}

/** Of following the satellites over one site for the whole interval, in orbits followed. */
export function costOfSite({ scenario, interval: { seconds } }: Survey): number {
  const groups = groupsOf(scenario);
  return (
    sunRateOf(groups) * seconds +
    sumOver(groups, (group) => costOfState(group) * orbitsToFollow(group, seconds, groups.length === 1))
  );
}

/** Finds the gaps of patches by one measure. It leaves out those that start after `latestStart`. */
export class GapFinder {
  /** So far, in orbits followed. Work is counted and not timed, so that the figures never vary. */
  work = 0;
  readonly #survey: Survey;
  readonly #measure: GapMeasure;
  readonly #latestStart: number;
  readonly #siteCost: number;
  readonly #sunRate: number;
  /** The revolutions of a track that all the satellites share. One satellite's passes then serve for them all. */
  readonly #sharedOrbits: number | undefined;
  readonly #candidates: readonly Candidate[];

  constructor(survey: Survey, measure: GapMeasure, latestStart: number) {
    const groups = groupsOf(survey.scenario);
    const [first] = groups;
    this.#survey = survey;
    this.#measure = measure;
    this.#latestStart = latestStart;
    this.#siteCost = costOfSite(survey);
    this.#sunRate = sunRateOf(groups);
    this.#sharedOrbits = groups.length === 1 && first?.track ? first.orbit?.repeat?.revolutions : undefined;
    this.#candidates = this.#sharedOrbits ? [] : everyCandidate(groups);
  }

  /** Within the `doubts` of a patch that holds this one, if they are given. A gap over `allowed` seconds is too long. */
  gapsOf(patch: Patch, doubts: readonly Doubt[] | undefined, allowed: number): PatchGaps {
    const { scenario, fold } = this.#survey;
    const { failures, byDaylight } = this.#measure;
    const groups = groupsOf(scenario);
    const interval = { ...this.#survey.interval, parts: doubts };
    const timetable =
      doubts && !this.#sharedOrbits
        ? timetableIn(doubts, patch, interval)
        : timetableOf(
            groups.map((group) => findAccess("target", patch, group, interval)),
            interval,
          );
    const sunLimit = byDaylight ? sunLimitOf(groups) : undefined;
    // A patch's clock runs while it is day anywhere in it.
    const lowestDeg = Math.max(-90, (sunLimit ?? 0) - toDegrees(patch.spread ?? 0));
    const clock =
      sunLimit === undefined
        ? undefined
        : daylightAt(patch, interval.epoch, interval.seconds, lowestDeg, doubts);
    this.work += COST.patch + this.#costOf(doubts);

    const tooLong: Interval[] = [];
    let [longest, longestOther, reached] = [0, 0, 0];
    const note = (gap: Interval): void => {
      const length = clock && gap.end < Infinity ? clock.lengthOf(gap) : gap.end - gap.start;
      if (length < RESOLUTION || gap.start > this.#latestStart) return;
      longest = Math.max(longest, length);
      if (length > allowed) tooLong.push(gap);
      else longestOther = Math.max(longestOther, length);
    };
    forEachGap(timetable, { fold, failures }, (start, end) => {
      if (end - start <= longestOther) return true;
      if (!doubts) note({ start, end });
      else {
        // Gaps come in the order of their ends.
        while ((doubts[reached]?.start ?? Infinity) < end) reached++;
        for (let index = reached - 1; (doubts[index]?.end ?? -Infinity) > start; index--)
          note(overlap(doubts[index] as Interval, { start, end }));
      }
      return true;
    });
    // The steady state of a shared track is already as short as it can be.
    const isFolded = this.#sharedOrbits !== undefined && interval.basis === "cycle";
    const hasDoubts = patch.spread !== undefined && longest < Infinity && !isFolded;
    return { longest, longestOther, doubts: hasDoubts ? this.#narrowed(patch, tooLong, doubts) : undefined };
  }

  #narrowed(patch: Patch, gaps: readonly Interval[], wider: readonly Doubt[] = []): Doubt[] {
    let index = 0;
    return merge(gaps).map((part) => {
      while ((wider[index]?.end ?? Infinity) < part.end) index++;
      const candidates = wider[index]?.candidates ?? this.#candidates;
      this.work += COST.position * sumOver(candidates, ({ kind }) => kind.cost);
      return { start: part.start, end: part.end, candidates: nearTo(patch, part, candidates) };
    });
  }

  #costOf(doubts: readonly Doubt[] | undefined): number {
    const shared = this.#sharedOrbits ?? 0;
    if (!doubts) return shared + this.#siteCost;
    const ofDoubt = (doubt: Doubt): number =>
      COST.pass +
      this.#sunRate * lengthOf(doubt) +
      sumOver(doubt.candidates, ({ kind }) => kind.cost * (COST.pass + lengthOf(doubt) / kind.period));
    return shared + sumOver(doubts, ofDoubt);
  }
}
