import { type Access, constellationPattern, findAccess } from "../access/access.js";
import { type AnalysisInterval, analysisIntervalOf, sunLimitOf } from "../access/analysis-interval.js";
import { followingDelay } from "../constellation/constellation.js";
import type { Group, Member } from "../constellation/group.js";
import { groupsOf } from "../scenario/groups.js";
import type { Site } from "../scenario/resolve-sites.js";
import type { Scenario } from "../scenario/scenario.js";
import { gapsInPeriod, type Interval, merge } from "../support/intervals.js";
import { type DaylightFigures, daylightFigures, NEVER_LIT } from "./daylight.js";
import { foldedStatistics, listedGaps, listedStatistics, openGaps, type Statistics } from "./statistics.js";
import {
  type Delivery,
  type DeliveryFigures,
  delayed,
  deliveries,
  deliveryFigures,
} from "./system-response.js";

/** The daylight figures are there when a sensor has a Sun limit. */
export interface Figures extends Statistics, DeliveryFigures, Partial<DaylightFigures> {}

/** Whether a shared track's figures can come from one satellite's passes, without listing the rest. */
export function canFold(scenario: Scenario, { basis }: AnalysisInterval): boolean {
  const groups = groupsOf(scenario);
  // With a Sun limit the folded passes are gone through for every day, which is cheap only if they are few.
  const isCheap = sunLimitOf(groups) === undefined || groups.every((each) => followingDelay(each));
  return groups.length === 1 && isCheap && (scenario.stations.length === 0 || basis === "cycle");
}

/** Works out the figures of any target in one scenario. It keeps the station contacts, which serve every target. */
export class Survey {
  readonly scenario: Scenario;
  readonly interval: AnalysisInterval;
  /** A target is covered while this many satellites see it. */
  readonly fold: number;
  readonly #stations: ReadonlyMap<Group, readonly Access[]>;
  readonly #contacts = new Map<Member | Group, Interval[]>();

  constructor(scenario: Scenario, fold = 1) {
    this.scenario = scenario;
    this.interval = analysisIntervalOf(scenario);
    this.fold = fold;
    this.#stations = new Map(
      groupsOf(scenario).map((group) => [
        group,
        scenario.stations.map((station) => findAccess("station", station, group, this.interval)),
      ]),
    );
  }

  /** One for each constellation and fleet. */
  accessTo(target: Site): Access[] {
    return groupsOf(this.scenario).map((each) => findAccess("target", target, each, this.interval));
  }

  /** Of the given groups together. */
  figures(target: Site, accesses: readonly Access[]): Figures {
    const { interval, fold } = this;
    const [only] = accesses;
    const shared = accesses.length === 1 ? only?.shared : undefined;
    const delivery = this.#deliveryFigures(accesses);
    if (shared && !shared.open) return Object.assign(foldedStatistics(shared, interval, fold), delivery);

    const gaps = shared?.open
      ? openGaps(shared, shared.open, interval.seconds, fold)
      : listedGaps(accesses.flatMap(everyPass), interval, fold);
    const figures = { ...listedStatistics(gaps, interval), ...delivery };
    const sunLimit = sunLimitOf(accesses.map(({ group }) => group));
    if (sunLimit === undefined) return figures;
    return {
      ...figures,
      ...(figures.maxRevisitS === null ? NEVER_LIT : daylightFigures(target, sunLimit, interval, gaps)),
    };
  }

  #deliveryFigures(accesses: readonly Access[]): DeliveryFigures {
    const { interval } = this;
    const [only] = accesses;
    if (this.scenario.stations.length === 0) return deliveryFigures([], interval);
    if (!only?.shared || accesses.length > 1 || interval.basis === "span")
      return deliveryFigures(
        accesses.flatMap((access) => this.#deliveries(access)),
        interval,
      );

    // The first satellite's deliveries stand for all, and recur with every satellite that follows.
    const { group, shared } = only;
    const cycle = shared.track.period;
    const contacts = this.#contactsOf(group, group, cycle, (station) => station.shared?.passes ?? []);
    const leaders = contacts.length > 0 ? deliveries(shared.passes, contacts, cycle) : [];
    const { period, passes: pieces } = constellationPattern(shared.track, leaders, delayed);
    return deliveryFigures(pieces, { basis: "cycle", seconds: period });
  }

  #deliveries({ group, passesOf }: Access): Delivery[] {
    const cycle = this.interval.basis === "cycle" ? this.interval.seconds : undefined;
    return group.satellites.flatMap((satellite) => {
      const contacts = this.#contactsOf(satellite, group, cycle, (station) => station.passesOf(satellite));
      return deliveries(passesOf(satellite), contacts, cycle);
    });
  }

  /** Contacts with any station, merged; round the cycle, if there is one. */
  #contactsOf(
    key: Member | Group,
    group: Group,
    cycle: number | undefined,
    passesAt: (station: Access) => readonly Interval[],
  ): Interval[] {
    let contacts = this.#contacts.get(key);
    if (!contacts) {
      const passes = this.#stations.get(group)?.flatMap(passesAt) ?? [];
      contacts =
        cycle === undefined || passes.length === 0
          ? merge(passes)
          : betweenGaps(gapsInPeriod(passes, cycle), cycle);
      this.#contacts.set(key, contacts);
    }
    return contacts;
  }
}

function everyPass({ group, passesOf }: Access): Interval[] {
  return group.satellites.flatMap((satellite) => passesOf(satellite));
}

function betweenGaps(gaps: readonly Interval[], cycle: number): Interval[] {
  const last = gaps.at(-1);
  if (!last) return [{ start: 0, end: cycle }];
  return gaps.map((gap, index) => ({ start: gaps[index - 1]?.end ?? last.end - cycle, end: gap.start }));
}
