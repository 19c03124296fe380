// One attempt to place so many satellites in so many planes of one orbit. It anneals against a few sites, or a few days
// of a long span, and whatever else then fails is watched too. This is row generation, so nothing is lost to sampling.
import { DAY } from "../../earth/constants.js";
import type { Site } from "../../scenario/resolve-sites.js";
import { spread } from "../../support/arithmetic.js";
import { failingPlace, scoreAt } from "../evaluator.js";
import type { Problem } from "../problem.js";
import { evenlySpread, seededRandom } from "../random.js";
import type { Setting } from "../setting.js";
import type { Candidate, OrbitChoice } from "../track.js";
import { Annealer, byScore, type Scored } from "./anneal.js";
import { ALL_MOVES, PATTERN_MOVES } from "./moves.js";
import { EVERY_PHASING_TO, type Placement, type Size, startingPattern } from "./placement.js";
import { type Study, studyOf, type Watch } from "./study.js";

/** Where a trial starts, or has got to. With no placement, it starts from the best of some regular patterns. */
export interface Start {
  readonly orbit: OrbitChoice;
  readonly placement?: Placement;
  readonly watches?: readonly Watch[];
}

export interface Trial extends Start, Size {
  /** Places between an area's points that have failed other designs. */
  readonly awkward: readonly Site[];
  /** The longest gap to allow. */
  readonly limit: number;
  /** The revisit that would put a design of this size on the front. */
  readonly record: number;
  /** Whether to end as soon as the limit is met, and leave the shortest revisit for later. */
  readonly isHasty?: boolean;
  /** Whether to look between an area's points before accepting a design, which is too slow to do for each. */
  readonly isProof?: boolean;
  /** For the usual design. See {@link movesFor}. */
  readonly moves: number;
  readonly seed: number;
}

export interface TrialOutcome {
  readonly end: Start;
  readonly found: readonly Candidate[];
  readonly longest: number;
  /** Over the limit, for each second studied. It is 0 where the limit is met. */
  readonly excess: number;
}

/** A score through all the time studied, and what to watch where it is worse than the annealer knew. */
interface Review extends Scored {
  readonly worst: readonly Watch[];
}

const FIRST_SITES = 12;
const FIRST_DAYS = 6;
const MOST_WATCHES = 40;
/** A review of every site ends once this many have failed. */
const FAILURES_A_REVIEW = 3;
const MOVES_BETWEEN_REVIEWS = 200;
const MOST_REVIEWS = 12;
/** A fresh trial tries a pattern for every so many moves, and gives a share of the moves to the pattern as a whole. */
const MOVES_A_PATTERN = 12;
const PATTERN_SHARE = 0.1;
/** With more satellites over an area, an uneven design only learns to serve the few points that are watched. */
const MOST_UNEVEN_OVER_AREAS = 30;

/** The usual design has ten satellites, and one site to watch for 15 revolutions. A larger one gets fewer moves. */
function movesFor({ moves, satellites, limit }: Trial, study: Study, watches: readonly Watch[]): number {
  const { basis, seconds } = study.interval;
  const watched = Math.min(basis === "cycle" ? seconds + limit : DAY + limit, 2 * seconds);
  const revolutions = (watches.length * watched * study.orbit.phaseRate) / (2 * Math.PI);
  return Math.ceil((2 * moves) / (1 + (revolutions / 15) * ((satellites + 5) / 15)));
}

export function keepsPattern({ scene, existing }: Problem, satellites: number): boolean {
  return satellites > MOST_UNEVEN_OVER_AREAS && Boolean(scene.areas?.length) && !existing;
}

/** Where satellites are already there, they may see to what the new ones cannot reach. */
function usableStudy(setting: Setting, choice: OrbitChoice): Study | undefined {
  const orbit = setting.orbit(choice);
  const study = orbit && studyOf(setting, orbit);
  const reached = setting.probes.filter((site) => study?.reaches(site));
  return reached.length >= (setting.existing ? 1 : setting.probes.length) ? study : undefined;
}

/** The first `count` of these that exist and come within sight of the sites. */
export function usableOrbits(
  setting: Setting,
  task: { orbits: readonly OrbitChoice[]; count: number },
): OrbitChoice[] {
  const usable: OrbitChoice[] = [];
  for (const orbit of task.orbits)
    if (usable.length < task.count && usableStudy(setting, orbit)) usable.push(orbit);
  return usable;
}

export function runTrials(
  setting: Setting,
  trials: readonly Trial[],
): { outcomes: TrialOutcome[]; found: readonly Candidate[] } {
  const outcomes = trials.map((trial) => runTrial(setting, trial));
  return { outcomes, found: outcomes.flatMap(({ found }) => found) };
}

export function runTrial(setting: Setting, trial: Trial): TrialOutcome {
  const { satellites, planes, limit } = trial;
  const failed = { end: { orbit: trial.orbit }, found: [], longest: Infinity, excess: Infinity };
  const study = usableStudy(setting, trial.orbit);
  if (!study || planes < study.fewestPlanes(limit)) return failed;

  const { orbit } = study;
  const { hasBudget, scene } = setting.problem;
  const random = seededRandom(trial.seed);
  const firstSites = spread(setting.probes, FIRST_SITES);
  const awkward = study.interval.basis === "cycle" ? trial.awkward.map((site) => ({ site })) : [];
  let watches = withWatches(trial.watches ?? firstWatches(study, firstSites), awkward);
  const moves = movesFor(trial, study, watches);
  const hasMore = study.interval.basis === "span" || setting.sitesFor(orbit).length > firstSites.length;
  const usualReviews = hasMore ? Math.min(MOST_REVIEWS, 1 + Math.ceil(moves / MOVES_BETWEEN_REVIEWS)) : 1;
  const reviews = trial.isProof ? MOST_REVIEWS : usualReviews;
  let { placement, record } = trial;
  let best: Scored | undefined;
  let found: Candidate[] = [];
  for (let review = 0; review < reviews; review++) {
    const annealer = new Annealer(study, watches, satellites, limit, random);
    // Over an area the slack is worth having at once, since it covers the places between the points.
    const isDone = (): boolean =>
      Boolean(trial.isHasty && !scene.areas?.length && annealer.best?.excess === 0);
    if (placement) annealer.offer(placement);
    if (!annealer.best) {
      const patterns = Math.max(2 * Math.min(planes, EVERY_PHASING_TO) + 4, moves / MOVES_A_PATTERN);
      for (let index = 0; index < patterns && !isDone(); index++)
        annealer.offer(startingPattern(trial, orbit, index, random));
      annealer.run(PATTERN_MOVES, PATTERN_SHARE * moves, isDone);
    }
    annealer.run(
      keepsPattern(setting.problem, satellites) ? PATTERN_MOVES : ALL_MOVES,
      moves / reviews,
      isDone,
    );
    if (!annealer.best) return failed;
    placement = annealer.best.placement;

    let seen = reviewOf(
      study,
      annealer.best,
      [...firstSites, ...trial.awkward, ...watches.map(({ site }) => site)],
      limit,
    );
    if (hasMore && seen.longest <= record)
      seen = reviewOf(
        study,
        seen,
        [...setting.sitesFor(orbit), ...watches.map(({ site }) => site)],
        limit,
        record,
      );
    if (trial.isProof && seen.longest <= record) seen = proofOf(study, seen, candidateOf(trial, seen), limit);
    watches = withWatches(watches, seen.worst);
    if (!best || byScore(seen, best) < 0 || best.placement === placement) best = seen;
    if (seen.longest > record) continue;
    found = [candidateOf(trial, seen)];
    record = seen.longest - 1e-3;
    if (trial.isHasty || (trial.isProof && (!hasBudget || seen.worst.length === 0))) break;
  }
  if (!best) return failed;
  return {
    end: { orbit: trial.orbit, placement: best.placement, watches },
    found,
    longest: best.longest,
    excess: best.excess,
  };
}

function candidateOf({ orbit, satellites, planes }: Trial, { placement, longest }: Scored): Candidate {
  return { track: { ...orbit, offset: 0 }, satellites, planes, revisit: longest, placement };
}

/** The same review, unless a place between an area's points is worse. */
function proofOf(study: Study, seen: Review, candidate: Candidate, limit: number): Review {
  const { hasBudget } = study.setting.problem;
  const revisit = hasBudget ? Math.min(limit, 1.01 * Math.max(0, seen.longest)) : limit;
  const site = failingPlace(study.setting, candidate, revisit);
  if (!site) return { ...seen, worst: [] };
  const there = reviewOf(study, { ...seen, longest: -Infinity }, [site], limit);
  // The tables may put a gap that is only just too long on the right side of the limit.
  return { ...there, longest: Math.max(there.longest, revisit + 1e-3) };
}

function firstWatches({ interval }: Study, sites: readonly Site[]): Watch[] {
  if (interval.basis === "cycle") return sites.map((site) => ({ site }));
  return Array.from({ length: Math.max(FIRST_DAYS, sites.length) }, (_, index) => {
    const site = sites[index % sites.length] as Site;
    return { site, from: evenlySpread(index) * interval.seconds };
  });
}

function withWatches(watches: readonly Watch[], more: readonly Watch[]): Watch[] {
  const keyOf = ({ site, from }: Watch): string => `${site.latitudeDeg},${site.longitudeDeg},${from}`;
  const known = new Set(watches.map(keyOf));
  return [...watches, ...more.filter((watch) => !known.has(keyOf(watch)))].slice(-MOST_WATCHES);
}

function reviewOf(
  study: Study,
  { placement, longest: known }: Scored,
  sites: readonly Site[],
  limit: number,
  giveUpOver = Infinity,
): Review {
  const everySatellite = new Uint8Array(placement.phases.length).fill(1);
  const worse: (Watch & { longest: number })[] = [];
  let [longest, excess, failures] = [-Infinity, 0, 0];
  for (const site of new Set(sites.map((each) => study.setting.known(each)))) {
    const timetable = study.timeline({ site }, limit).propose(placement, everySatellite);
    const score = scoreAt(study.setting, site, timetable, limit);
    longest = Math.max(longest, score.longest);
    excess += score.longest > limit ? Math.max(1e-3, score.excess) / study.interval.seconds : 0;
    const from = study.interval.basis === "span" && { from: score.longestStart - DAY / 4 };
    if (score.longest > Math.min(limit, known + 0.1)) worse.push({ site, ...from, longest: score.longest });
    if (score.longest > giveUpOver && ++failures === FAILURES_A_REVIEW) break;
  }
  const worst = worse.sort((a, b) => b.longest - a.longest || 0).slice(0, FAILURES_A_REVIEW);
  return { placement, longest, excess, worst: worst.map(({ longest: _, ...watch }) => watch) };
}
