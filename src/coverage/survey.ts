import { type Access, findAccess } from "../access/access.js";
import { type AnalysisInterval, analysisIntervalOf, sunLimitOf } from "../access/analysis-interval.js";
import { followingDelay } from "../constellation/constellation.js";
import { groupsOf } from "../scenario/groups.js";
import type { Site } from "../scenario/resolve-sites.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Interval } from "../support/intervals.js";
import { type DaylightFigures, daylightFigures, NEVER_LIT } from "./daylight.js";
import { type Dilution, dilution } from "./dilution.js";
import { Downlink, type DownlinkFigures } from "./downlink.js";
import { foldedStatistics, listedGaps, listedStatistics, openGaps, type Statistics } from "./statistics.js";

/** The daylight figures are there when a sensor has a Sun limit, and the dilution when `dop` is asked for. */
export interface Figures extends Statistics, DownlinkFigures, Partial<DaylightFigures>, Partial<Dilution> {}

/** Whether a shared track's figures can come from one satellite's passes, without listing the rest. */
export function canFold(scenario: Scenario, { basis }: AnalysisInterval): boolean {
  const groups = groupsOf(scenario);
  // With a Sun limit the folded passes are gone through for every day, which is cheap only if they are few.
  const isCheap = sunLimitOf(groups) === undefined || groups.every((each) => followingDelay(each));
  return groups.length === 1 && isCheap && (scenario.stations.length === 0 || basis === "cycle");
}

/** Works out the figures of any target in one scenario. */
export class Survey {
  readonly scenario: Scenario;
  readonly interval: AnalysisInterval;
  /** A target is covered while this many satellites see it. */
  readonly fold: number;
  readonly downlink: Downlink;
  readonly #hasDop: boolean;

  constructor(scenario: Scenario, fold = 1, dop = false) {
    this.scenario = scenario;
    this.interval = analysisIntervalOf(scenario);
    this.fold = fold;
    this.#hasDop = dop;
    this.downlink = new Downlink(groupsOf(scenario), scenario.stations, this.interval);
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
    const further = this.downlink.figures(accesses);
    if (this.#hasDop) Object.assign(further, dilution(target, accesses, interval));
    if (shared && !shared.open) return Object.assign(foldedStatistics(shared, interval, fold), further);

    const gaps = shared?.open
      ? openGaps(shared, shared.open, interval.seconds, fold)
      : listedGaps(accesses.flatMap(everyPass), interval, fold);
    const figures = { ...listedStatistics(gaps, interval), ...further };
    const sunLimit = sunLimitOf(accesses.map(({ group }) => group));
    if (sunLimit === undefined) return figures;
    return {
      ...figures,
      ...(figures.maxRevisitS === null ? NEVER_LIT : daylightFigures(target, sunLimit, interval, gaps)),
    };
  }
}

function everyPass({ group, passesOf }: Access): Interval[] {
  return group.satellites.flatMap((satellite) => passesOf(satellite));
}
