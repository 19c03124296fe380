import { type Access, findAccess, type Period } from "../access/access.js";
import { Sight } from "../access/sight.js";
import type { Constellation, Satellite } from "../constellation/constellation.js";
import type { Site } from "../scenario/resolve-sites.js";
import { round } from "../support/arithmetic.js";
import { gapsInPeriod, type Interval, merge } from "../support/intervals.js";
import { foldedStatistics, listedStatistics, type Statistics } from "./statistics.js";
import { type Delivery, deliveries, meanSystemResponse } from "./system-response.js";

export interface Figures extends Statistics {
  /** The paper's system response time. `null` without stations, or if no image ever reaches one. */
  readonly meanSystemResponseS: number | null;
}

/** One constellation as seen from one target. */
export interface View {
  readonly survey: Survey;
  readonly sight: Sight;
  readonly access: Access;
}

/** One constellation over one period, with its station contacts, which serve every target. */
export class Survey {
  readonly constellation: Constellation;
  readonly #period: Period;
  readonly #find: typeof findAccess;
  readonly #stations: readonly Access[];
  readonly #contacts = new Map<Satellite | undefined, Interval[]>();

  constructor(constellation: Constellation, stations: readonly Site[], period: Period, find = findAccess) {
    this.constellation = constellation;
    this.#period = period;
    this.#find = find;
    this.#stations = stations.map((station) =>
      find(constellation, new Sight(station, constellation.orbit), period),
    );
  }

  view(target: Site): View {
    const sight = new Sight(target, this.constellation.orbit, this.constellation.sensor);
    return { survey: this, sight, access: this.#find(this.constellation, sight, this.#period) };
  }

  figures(view: View): Figures {
    const { symmetry } = view.access;
    if (!symmetry) return Survey.together([view], this.#period);
    const count = this.constellation.satellites.length;
    const statistics = foldedStatistics(symmetry, count, this.#period);
    if (this.#period.basis === "span")
      return withResponse(statistics, this.#deliveries(view.access), this.#period);
    // The first satellite's deliveries stand for all, and recur with every satellite that follows.
    const cycle = symmetry.delay * count;
    const contacts = this.#remember(undefined, cycle, (station) => station.symmetry?.passes ?? []);
    const pieces = contacts.length > 0 ? deliveries(symmetry.passes, contacts, cycle) : [];
    return withResponse(statistics, pieces, { basis: "cycle", seconds: symmetry.delay });
  }

  /** The general way, for any mix of constellations. */
  static together(views: readonly View[], period: Period): Figures {
    const passes = views.flatMap(({ survey, access }) =>
      survey.constellation.satellites.flatMap((each) => access.passesOf(each)),
    );
    const pieces = views.flatMap(({ survey, access }) => survey.#deliveries(access));
    return withResponse(listedStatistics(passes, period), pieces, period);
  }

  #deliveries(access: Access): Delivery[] {
    if (this.#stations.length === 0) return [];
    const cycle = this.#period.basis === "cycle" ? this.#period.seconds : undefined;
    return this.constellation.satellites.flatMap((satellite) => {
      const contacts = this.#remember(satellite, cycle, (station) => station.passesOf(satellite));
      return deliveries(access.passesOf(satellite), contacts, cycle);
    });
  }

  /** A satellite's contacts with any station, merged; round the cycle, if there is one. */
  #remember(
    key: Satellite | undefined,
    cycle: number | undefined,
    passesAt: (station: Access) => readonly Interval[],
  ): Interval[] {
    let contacts = this.#contacts.get(key);
    if (!contacts) {
      const passes = this.#stations.flatMap(passesAt);
      contacts =
        cycle === undefined || passes.length === 0
          ? merge(passes)
          : betweenGaps(gapsInPeriod(passes, cycle), cycle);
      this.#contacts.set(key, contacts);
    }
    return contacts;
  }
}

function betweenGaps(gaps: readonly Interval[], cycle: number): Interval[] {
  const ordered = gaps.toSorted((a, b) => a.start - b.start);
  const last = ordered.at(-1);
  if (!last) return [{ start: 0, end: cycle }];
  return ordered.map((gap, index) => ({
    start: ordered[index - 1]?.end ?? last.end - cycle,
    end: gap.start,
  }));
}

function withResponse(statistics: Statistics, pieces: readonly Delivery[], period: Period): Figures {
  const wait = meanSystemResponse(pieces, period);
  return { ...statistics, meanSystemResponseS: wait === null ? null : round(wait, 3) };
}
