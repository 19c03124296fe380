import type { Constellation, Satellite } from "../constellation/constellation.js";
import type { Member } from "../constellation/group.js";
import { DAY, TURN } from "../earth/constants.js";
import type { Instant } from "../earth/time.js";
import type { Fleet } from "../fleet/fleet.js";
import { type NominalOrbit, nodalPeriod } from "../orbit/orbit.js";
import { trajectoryOf } from "../orbit/trajectory.js";
import { modulo, round, spread, sumOver } from "../support/arithmetic.js";
import { clip, type Interval, lengthOf, overlap } from "../support/intervals.js";
import { betaAngleOf, shadowWindows } from "./eclipse.js";

/** One day of a constellation's budget, for plotting. */
export interface BudgetDay {
  /** The day's start, in seconds after the epoch. */
  readonly timeS: number;
  /** The first satellite's beta angle then. */
  readonly betaDeg: number;
  /** The least and the greatest of any satellite followed, during the day. */
  readonly betaRangeDeg: readonly [number, number];
  /** The first satellite's longest eclipse of those that start in the day, or 0. */
  readonly eclipseS: number;
  /** The shortest and the longest of that figure among the satellites followed. */
  readonly eclipseRangeS: readonly [number, number];
}

/** What the Sun does to one constellation. An eclipse includes its penumbra. */
export interface Sunlight {
  /** How many satellites these figures come from. Where that is not all, they are spread evenly over the planes. */
  readonly satellitesFollowed: number;
  readonly longestEclipseS: number;
  /** Whose that is, and when it starts. Null if there is no eclipse. */
  readonly longestEclipse: { readonly satellite: string; readonly startS: number } | null;
  /** The share of the time spent in eclipse, as the mean over the satellites. */
  readonly eclipseFraction: number;
  /** The same for the satellite that has the most. */
  readonly maxEclipseFraction: number;
  /** The most eclipses that one satellite has in the span: its battery's cycles. */
  readonly maxEclipses: number;
  /** The least and greatest angle of the Sun above an orbit's plane, positive on the side of the angular momentum. */
  readonly betaRangeDeg: readonly [number, number];
  readonly days: readonly BudgetDay[];
}

/** Beta turns by up to 10° a day, and this many looks find its extremes to about 0.01°. */
const LOOKS_A_DAY = 8;

/** Following a real satellite for a revolution costs about as much as this many of a designed one. */
const REAL_EFFORT = 5;

/** In revolutions. A slow orbit, or a short span, still costs its looks at beta. */
function costOf(orbit: NominalOrbit, span: number): number {
  return Math.max(span / nodalPeriod(orbit), (2 * span) / DAY, 4);
}

/** The part of the span in which a satellite exists. */
function stayOf(satellite: Member, span: number): Interval {
  return clip(trajectoryOf(satellite).valid, span);
}

/** The first of those that stay longest, since its days are the ones listed, and then others at even steps through the fleet. */
export function realSatellitesToFollow(fleet: Fleet, orbits: number): readonly [Member, ...Member[]] {
  const { satellites, horizon } = fleet;
  const cost =
    REAL_EFFORT *
    sumOver(satellites, (each) => costOf(each.trajectory.nominal, lengthOf(stayOf(each, horizon))));
  const first = longestStaying(fleet);
  const others = satellites.filter((each) => each !== first);
  const count = Math.floor((satellites.length * orbits) / cost) - 1;
  return [first, ...(count > 0 ? spread(others, count) : [])];
}

export function longestStaying({ satellites, horizon }: Fleet): Member {
  return satellites.reduce((a, b) => (lengthOf(stayOf(b, horizon)) > lengthOf(stayOf(a, horizon)) ? b : a));
}

/** The first satellite, then others at even steps through the order of their nodes, up to `orbits` revolutions in all. */
export function satellitesToFollow(
  { satellites, orbit }: Constellation,
  span: number,
  orbits: number,
): readonly Satellite[] {
  const count = Math.max(1, Math.floor(orbits / costOf(orbit, span)));
  if (count >= satellites.length) return satellites;
  const nodeOf = ({ nodeLongitude }: Satellite): number =>
    modulo(nodeLongitude - satellites[0].nodeLongitude, TURN);
  const inOrder = satellites
    .map((satellite) => ({ satellite, node: nodeOf(satellite) }))
    .sort((a, b) => a.node - b.node);
  return Array.from(
    { length: count },
    (_, index) => inOrder[Math.floor((index * inOrder.length) / count)]?.satellite ?? [],
  ).flat();
}

/** The least and the greatest of the values added. */
class Range {
  least = Infinity;
  greatest = -Infinity;

  add(value: number): void {
    this.least = Math.min(this.least, value);
    this.greatest = Math.max(this.greatest, value);
  }

  rounded(decimals: number): [number, number] {
    return [round(this.least, decimals), round(this.greatest, decimals)];
  }
}

export function sunlightOf(
  followed: readonly Member[],
  epoch: Instant,
  span: number,
  onProgress: (fraction: number) => void,
): Sunlight {
  const days = Array.from({ length: Math.ceil(span / DAY) }, (_, day) => ({
    timeS: day * DAY,
    betaDeg: NaN,
    eclipseS: NaN,
    betas: new Range(),
    eclipses: new Range(),
  }));
  const betas = new Range();
  const fractions: number[] = [];
  let maxEclipses = 0;
  let longestEclipseS = 0;
  let longestEclipse: Sunlight["longestEclipse"] = null;

  for (const [index, satellite] of followed.entries()) {
    const stay = stayOf(satellite, span);
    const eclipses = shadowWindows(satellite, epoch, "penumbra", stay);
    fractions.push(sumOver(eclipses, lengthOf) / lengthOf(stay));
    maxEclipses = Math.max(maxEclipses, eclipses.length);
    const longestOfDay = new Float64Array(days.length);
    for (const eclipse of eclipses) {
      const [day, length] = [Math.floor(eclipse.start / DAY), lengthOf(eclipse)];
      longestOfDay[day] = Math.max(longestOfDay[day] ?? 0, length);
      if (length <= longestEclipseS) continue;
      longestEclipseS = length;
      longestEclipse = { satellite: satellite.name, startS: round(eclipse.start, 1) };
    }

    const betaOf = betaAngleOf(satellite, epoch);
    // Outside its stay a satellite has no orbit, so a day's looks stop at the stay's ends.
    const betaAt = (time: number): number => betaOf(Math.max(stay.start, Math.min(time, stay.end)));
    for (const [number, day] of days.entries()) {
      if (lengthOf(overlap(stay, { start: day.timeS, end: day.timeS + DAY })) <= 0) continue;
      const eclipseS = longestOfDay[number] ?? 0;
      if (index === 0) [day.betaDeg, day.eclipseS] = [betaAt(day.timeS), eclipseS];
      day.eclipses.add(eclipseS);
      for (let look = 0; look <= LOOKS_A_DAY; look++) {
        const beta = betaAt(day.timeS + (look * DAY) / LOOKS_A_DAY);
        day.betas.add(beta);
        betas.add(beta);
      }
    }
    onProgress((index + 1) / followed.length);
  }

  return {
    satellitesFollowed: followed.length,
    longestEclipseS: round(longestEclipseS, 1),
    longestEclipse,
    eclipseFraction: round(sumOver(fractions, (fraction) => fraction) / fractions.length, 6),
    maxEclipseFraction: round(
      fractions.reduce((most, fraction) => Math.max(most, fraction)),
      6,
    ),
    maxEclipses,
    betaRangeDeg: betas.rounded(2),
    days: days
      .filter(({ eclipseS }) => !Number.isNaN(eclipseS))
      .map((day) => ({
        timeS: day.timeS,
        betaDeg: round(day.betaDeg, 2),
        betaRangeDeg: day.betas.rounded(2),
        eclipseS: round(day.eclipseS, 1),
        eclipseRangeS: day.eclipses.rounded(1),
      })),
  };
}
