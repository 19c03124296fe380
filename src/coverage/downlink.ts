// What the ground stations see, and how soon an image reaches one.
import { type Access, constellationPattern, findAccess, type Window } from "../access/access.js";
import { type AnalysisInterval, listedPasses } from "../access/analysis-interval.js";
import type { Group, Member } from "../constellation/group.js";
import { DAY } from "../earth/constants.js";
import { trajectoryOf } from "../orbit/trajectory.js";
import type { Site } from "../scenario/resolve-sites.js";
import { round, sumOver } from "../support/arithmetic.js";
import { formatList } from "../support/format.js";
import { gapsInPeriod, gapsInSpan, type Interval, lengthOf, merge, overlap } from "../support/intervals.js";
import { peakFinder } from "./passes.js";
import {
  type Delivery,
  type DeliveryFigures,
  delayed,
  deliveries,
  deliveryFigures,
} from "./system-response.js";

/**
 * From each pass's peak until that satellite next sees a station. Both are `null` without stations or passes, and if
 * a satellite that passes never sees a station.
 */
export interface Latency {
  readonly meanLatencyS: number | null;
  readonly maxLatencyS: number | null;
}

export type DownlinkFigures = DeliveryFigures & Latency;

/** One station's load, summed over satellites, so contacts that overlap each count in full. */
export interface StationLoad {
  readonly name: string;
  readonly contactsPerDay: number;
  readonly minutesPerDay: number;
}

export interface StationCoverage {
  readonly stations: readonly StationLoad[];
  /** The longest that any satellite sees no station. It is `null` without stations, or if one never sees any. */
  readonly maxBlackoutS: number | null;
}

const NO_LATENCY: Latency = { meanLatencyS: null, maxLatencyS: null };
export const NO_DOWNLINK: DownlinkFigures = {
  ...deliveryFigures([], { basis: "span", seconds: 0 }),
  ...NO_LATENCY,
};

/** Satellites whose passes and contacts are the same but for a delay, and the time in which they are studied. */
interface Flight {
  readonly satellite: Member;
  readonly count: number;
  readonly interval: AnalysisInterval;
  passesIn(access: Access): readonly Window[];
}

/** Keeps each satellite's station contacts, which serve every target. */
export class Downlink {
  readonly #sites: readonly Site[];
  readonly #interval: AnalysisInterval;
  readonly #stations: ReadonlyMap<Group, readonly Access[]>;
  readonly #flights = new Map<Group, readonly Flight[]>();
  readonly #contacts = new Map<Flight, Interval[]>();

  constructor(groups: readonly Group[], stations: readonly Site[], interval: AnalysisInterval) {
    this.#sites = stations;
    this.#interval = interval;
    this.#stations = new Map(
      groups.map((group) => [group, stations.map((site) => findAccess("station", site, group, interval))]),
    );
  }

  /** Of one target, with the given groups together. */
  figures(accesses: readonly Access[]): DownlinkFigures {
    if (this.#sites.length === 0) return { ...NO_DOWNLINK };
    return { ...this.#deliveryFigures(accesses), ...this.#latency(accesses) };
  }

  /** With a warning that names any satellite that never sees a station. */
  stationCoverage(): StationCoverage & { warnings: string[] } {
    if (this.#sites.length === 0) return { stations: [], maxBlackoutS: null, warnings: [] };
    const stations = this.#sites.map(({ name }, index): StationLoad => {
      let [contacts, seconds] = [0, 0];
      for (const [group, accesses] of this.#stations) {
        for (const { count, interval, passesIn } of this.#flightsOf(group)) {
          const passes = listedPasses(passesIn(accesses[index] as Access), interval);
          contacts += (count * passes.length * DAY) / interval.seconds;
          seconds += (count * sumOver(passes, lengthOf) * DAY) / interval.seconds;
        }
      }
      return { name, contactsPerDay: round(contacts, 3), minutesPerDay: round(seconds / 60, 3) };
    });

    let longest = 0;
    const unheard: string[] = [];
    for (const group of this.#stations.keys()) {
      for (const flight of this.#flightsOf(group)) {
        const contacts = this.#contactsOf(group, flight);
        if (contacts.length === 0) unheard.push(flight.count > 1 ? group.name : flight.satellite.name);
        const { basis, seconds } = flight.interval;
        const { valid } = trajectoryOf(flight.satellite);
        for (const gap of (basis === "cycle" ? gapsInPeriod : gapsInSpan)(contacts, seconds))
          longest = Math.max(longest, lengthOf(overlap(gap, valid)));
      }
    }
    if (unheard.length === 0) return { stations, maxBlackoutS: round(longest, 3), warnings: [] };
    const warning = `No station ever sees ${formatList(unheard, 3)}, so there is no longest blackout, and no latency for a site that ${unheard.length > 1 ? "they pass" : "it passes"} over.`;
    return { stations, maxBlackoutS: null, warnings: [warning] };
  }

  #flightsOf(group: Group): readonly Flight[] {
    const { track, satellites } = group;
    const interval = this.#interval;
    const flights =
      this.#flights.get(group) ??
      (track && interval.basis === "cycle"
        ? [
            {
              satellite: satellites[0],
              count: satellites.length,
              interval: { ...interval, seconds: track.period },
              passesIn: ({ shared }: Access) => shared?.passes ?? [],
            },
          ]
        : satellites.map((satellite) => ({
            satellite,
            count: 1,
            interval,
            passesIn: ({ passesOf }: Access) => passesOf(satellite),
          })));
    this.#flights.set(group, flights);
    return flights;
  }

  /** Contacts with any station, merged; round the cycle, if there is one. */
  #contactsOf(group: Group, flight: Flight): Interval[] {
    let contacts = this.#contacts.get(flight);
    if (!contacts) {
      const { basis, seconds } = flight.interval;
      const passes = this.#stations.get(group)?.flatMap(flight.passesIn) ?? [];
      contacts =
        basis === "span" || passes.length === 0
          ? merge(passes)
          : betweenGaps(gapsInPeriod(passes, seconds), seconds);
      this.#contacts.set(flight, contacts);
    }
    return contacts;
  }

  /** Splits some of a flight's passes by its contacts. */
  #deliveries(group: Group, flight: Flight, passes: readonly Interval[]): Delivery[] {
    const { basis, seconds } = flight.interval;
    return deliveries(passes, this.#contactsOf(group, flight), basis === "cycle" ? seconds : undefined);
  }

  #deliveryFigures(accesses: readonly Access[]): DeliveryFigures {
    const [only, second] = accesses;
    const interval = this.#interval;
    if (only?.shared && !second && interval.basis === "cycle") {
      // The first satellite's deliveries stand for all, and recur with every satellite that follows.
      const { group, shared } = only;
      const leaders = this.#flightsOf(group).flatMap((each) => this.#deliveries(group, each, shared.passes));
      const { period, passes } = constellationPattern(shared.track, leaders, delayed);
      return deliveryFigures(passes, { basis: "cycle", seconds: period });
    }
    const pieces = accesses.flatMap((access) =>
      this.#flightsOf(access.group).flatMap((flight) => {
        const own = this.#deliveries(access.group, flight, flight.passesIn(access));
        if (!access.shared || interval.basis === "span") return own;
        const { delays, period } = access.shared.track;
        const cycles = Array.from(
          { length: Math.round(interval.seconds / period) },
          (_, turn) => turn * period,
        );
        return cycles.flatMap((cycle) =>
          delays.flatMap((delay) => own.map((each) => delayed(each, cycle + delay))),
        );
      }),
    );
    return deliveryFigures(pieces, interval);
  }

  /** In a span, an image that is still on board at its end is counted as getting down then. */
  #latency(accesses: readonly Access[]): Latency {
    let [sum, weight, longest] = [0, 0, 0];
    for (const access of accesses) {
      const peakOf = peakFinder(access);
      for (const flight of this.#flightsOf(access.group)) {
        const { satellite, count, interval } = flight;
        const passes = listedPasses(flight.passesIn(access), interval);
        if (passes.length > 0 && this.#contactsOf(access.group, flight).length === 0) return NO_LATENCY;
        const peaks = passes.map((pass) => peakOf(satellite, pass).time);
        const instants = peaks.map((start) => ({ start, end: start + 1e-6 }));
        for (const { start, down } of this.#deliveries(access.group, flight, instants)) {
          const latency = Math.max(
            0,
            Math.min(down, interval.basis === "span" ? interval.seconds : Infinity) - start,
          );
          sum += (count / interval.seconds) * latency;
          weight += count / interval.seconds;
          longest = Math.max(longest, latency);
        }
      }
    }
    return weight > 0 ? { meanLatencyS: round(sum / weight, 3), maxLatencyS: round(longest, 3) } : NO_LATENCY;
  }
}

function betweenGaps(gaps: readonly Interval[], cycle: number): Interval[] {
  const last = gaps.at(-1);
  if (!last) return [{ start: 0, end: cycle }];
  return gaps.map((gap, index) => ({ start: gaps[index - 1]?.end ?? last.end - cycle, end: gap.start }));
}
