// The worst that losing satellites can do, exactly.

import type { Access } from "../access/access.js";
import { sunLimitOf } from "../access/analysis-interval.js";
import type { Member } from "../constellation/group.js";
import { daylightAt } from "../earth/daylight.js";
import { groupsOf, membersOf } from "../scenario/groups.js";
import type { Site } from "../scenario/resolve-sites.js";
import { round } from "../support/arithmetic.js";
import { RgtwError } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import { LIMITS } from "../support/limits.js";
import { statedBound } from "./areas.js";
import type { Survey } from "./survey.js";
import { forEachGap } from "./sweep.js";
import { timetableOf } from "./timetable.js";

/** One choice of satellites to lose, and what it does. */
export interface Loss {
  /** Satellite ids, such as `satellite/1/7`. */
  readonly lost: readonly string[];
  readonly lostNames: readonly string[];
  /** The longest gap at any site or place in an area. It is `null` if one that was covered is then never covered. */
  readonly maxRevisitS: number | null;
  /** The name of the site or area with that gap, or `null` if none is covered even with every satellite. */
  readonly at: string | null;
}

/** The worst choice. */
export interface Failures extends Loss {
  /** How many choices there are, leaving out those that symmetry makes equal. */
  readonly choices: number;
  /** With areas, no place has a longer gap after any such loss. It is `null` if some place has no bound. */
  readonly maxRevisitBoundS?: number | null;
  /** With a Sun limit, the longest gap on the daylight clock, for whichever choice is worst by that measure. */
  readonly maxDaylightRevisitS?: number | null;
  /** The longest gap if one satellite alone is lost, for each satellite. */
  readonly each: readonly {
    readonly id: string;
    readonly name: string;
    readonly maxRevisitS: number | null;
    /** With a Sun limit, the same on the daylight clock. */
    readonly maxDaylightRevisitS?: number | null;
  }[];
}

/** Why no choice is the worst, if none is. */
export function whyNoWorstLoss({
  at,
  lost,
  maxRevisitS,
  maxRevisitBoundS = 0,
}: Failures): string | undefined {
  if (at === null) return "Nothing is covered, so no failure can make it worse.";
  const any = lost.length > 1 ? `${lost.length} satellites` : "satellite";
  return maxRevisitS === 0 && maxRevisitBoundS === 0
    ? `Cover stays unbroken with any ${any} lost.`
    : undefined;
}

/** Takes in one site after another, and keeps the worst. */
export class FailureStudy {
  readonly #survey: Survey;
  readonly #count: number;
  readonly #symmetry: number;
  readonly #choices: number;
  readonly #sunLimit: number | undefined;
  #worst: { gap: number; lost: readonly number[]; at: string | null } = { gap: 0, lost: [], at: null };
  #worstByDay = 0;
  readonly #alone: SingleLosses;
  readonly #aloneByDay: SingleLosses;

  constructor(survey: Survey, count: number) {
    const { constellations } = survey.scenario;
    const satellites = membersOf(survey.scenario);
    const isSteady = survey.interval.basis === "cycle" && constellations.length === 1;
    this.#survey = survey;
    this.#count = count;
    this.#symmetry = (isSteady && constellations[0]?.track?.symmetry) || 1;
    this.#choices = checkFailures(count, satellites.length, this.#symmetry);
    this.#sunLimit = sunLimitOf(groupsOf(survey.scenario));
    this.#alone = new SingleLosses(satellites.length / this.#symmetry);
    this.#aloneByDay = new SingleLosses(satellites.length / this.#symmetry);
  }

  /** The site must be one that the whole scenario covers. */
  add(site: Site, accesses: readonly Access[]): void {
    const { interval, fold } = this.#survey;
    const daylight =
      this.#sunLimit === undefined
        ? undefined
        : daylightAt(site, interval.epoch, interval.seconds, this.#sunLimit);
    this.#worst.at ??= site.name;

    forEachGap(timetableOf(accesses, interval), { fold, failures: this.#count }, (start, end, lost) => {
      const length = end - start;
      if (length > this.#worst.gap) this.#worst = { gap: length, lost: [...lost], at: site.name };
      this.#alone.note(length, lost);
      // A gap is no longer by daylight, so most need not be measured on that clock.
      if (daylight && length > (lost.length > 1 ? this.#worstByDay : this.#aloneByDay.of(lost[0]))) {
        const byDay = length < Infinity ? daylight.lengthOf({ start, end }) : Infinity;
        this.#worstByDay = Math.max(this.#worstByDay, byDay);
        this.#aloneByDay.note(byDay, lost);
      }
      return true;
    });
  }

  /** `bounds` are each area's, on its longest gap after the losses. */
  result(bounds: readonly number[]): Failures {
    const satellites = membersOf(this.#survey.scenario);
    const { gap, lost, at } = this.#worst;
    const seconds = (length: number): number | null =>
      at !== null && length < Infinity ? round(length, 3) : null;
    // Where fewer losses are enough for the worst gap, any others make up the number.
    const chosen = [...new Set([...lost, ...Array(this.#count).keys()])]
      .slice(0, this.#count)
      .sort((a, b) => a - b)
      .flatMap((index): Member | [] => satellites[index] ?? []);
    return {
      lost: chosen.map(({ id }) => id),
      lostNames: chosen.map(({ name }) => name),
      maxRevisitS: seconds(gap),
      ...(bounds.length > 0 && {
        maxRevisitBoundS: statedBound(
          bounds.reduce((a, b) => Math.max(a, b)),
          seconds(gap),
        ),
      }),
      ...(this.#sunLimit !== undefined && { maxDaylightRevisitS: seconds(this.#worstByDay) }),
      at,
      choices: this.#choices,
      each: satellites.map(({ id, name }, index) => ({
        id,
        name,
        maxRevisitS: seconds(this.#alone.of(index)),
        ...(this.#sunLimit !== undefined && { maxDaylightRevisitS: seconds(this.#aloneByDay.of(index)) }),
      })),
    };
  }
}

/** The longest gap with each satellite lost alone. Those at the same place in equal parts of a constellation are alike. */
class SingleLosses {
  readonly #byPlace: number[];
  #withNoLoss = 0;

  constructor(places: number) {
    this.#byPlace = Array(places).fill(0);
  }

  note(length: number, [only, second]: readonly number[]): void {
    if (only === undefined) this.#withNoLoss = Math.max(this.#withNoLoss, length);
    else if (second === undefined)
      this.#byPlace[only % this.#byPlace.length] = Math.max(this.of(only), length);
  }

  /** With no satellite given, the longest gap with none lost. */
  of(satellite: number | undefined): number {
    const own = satellite === undefined ? 0 : this.#byPlace[satellite % this.#byPlace.length];
    return Math.max(this.#withNoLoss, own ?? 0);
  }
}

/** About how many different choices there are. It throws if they are too many, or leave no satellite. */
function checkFailures(count: number, satellites: number, symmetry: number): number {
  const details = { field: "failures", value: count };
  if (count >= satellites) {
    const remedy = satellites > 1 ? `Use at most ${satellites - 1}.` : "Add satellites, or leave it out.";
    throw new RgtwError("leaves no satellite.", { ...details, remedy });
  }
  let choices = 1 / symmetry;
  for (let taken = 0; taken < count; taken++) {
    choices *= (satellites - taken) / (taken + 1);
    if (choices <= LIMITS.failureChoices) continue;
    throw new RgtwError(
      `is too many among ${formatNumber(satellites)} satellites, whose choices pass the limit of ${formatNumber(LIMITS.failureChoices)}.`,
      { ...details, remedy: `Use at most ${taken}, or fewer satellites.` },
    );
  }
  return Math.ceil(choices - 1e-6);
}
