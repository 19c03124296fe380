// One trial of so many satellites in so many planes of one orbit. It anneals against a few sites, or a few days of a long
// span, and then checks the rest and adds whatever fails. This is row generation, so nothing is lost to sampling.
import { DAY } from "../../earth/constants.js";
import type { Site } from "../../scenario/resolve-sites.js";
import { spread } from "../../support/arithmetic.js";
import type { Candidate, OrbitChoice } from "../candidate.js";
import type { SearchContext } from "../evaluator/context.js";
import { failingPlace, scoreAt } from "../evaluator/evaluator.js";
import { evenlySpread, type Random, seededRandom } from "../random.js";
import { Annealer, byScore, type Scored } from "./anneal.js";
import { ALL_MOVES, PATTERN_MOVES } from "./moves.js";
import { type OrbitStudy, type SiteWindow, studyOf } from "./orbit-study.js";
import { EVERY_PHASING_TO, type Placement, type Size, startingPattern } from "./placement.js";
import { type Aim, keepsPattern } from "./sizes.js";

/** Where a trial starts, or has got to. With no placement, it starts from the best of some regular patterns. */
export interface Start {
  readonly orbit: OrbitChoice;
  readonly placement?: Placement;
  readonly windows?: readonly SiteWindow[];
  /** The excess with which its last trial ended. */
  readonly excess?: number;
  /** How many trials in a row have hardly lowered that. */
  readonly stalls?: number;
}

export interface Trial extends Start, Size, Aim {
  /** Places between an area's points that have failed other designs. */
  readonly failedPlaces: readonly Site[];
  /** Whether to end as soon as the limit is met, and leave the shortest revisit for later. */
  readonly stopsAtLimit?: boolean;
  /** Whether to look between an area's points before accepting a design, which is too slow to do for each. */
  readonly isProof?: boolean;
  /** The moves for a small design. See {@link movesFor}. */
  readonly moves: number;
  readonly seed: number;
}

export interface TrialOutcome {
  readonly end: Start;
  readonly found: readonly Candidate[];
  readonly longest: number;
  /** By how many seconds the gaps exceed the limit, for each second studied. */
  readonly excess: number;
}

/** A score through all the time studied, and the windows in which it is worse than the annealer knew. */
interface Check extends Scored {
  readonly worst: readonly SiteWindow[];
}

/** A trial has stalled if it ends with this share of the excess that it started with. */
const STALLED = 0.9;
const FIRST_SITES = 12;
const FIRST_DAYS = 6;
const MOST_WINDOWS = 40;
/** A check of every site ends once this many have failed. */
const FAILURES_A_CHECK = 3;
const MOVES_BETWEEN_CHECKS = 200;
const MOST_CHECKS = 12;
/** A fresh trial tries a pattern for every so many moves, and gives a share of the moves to the pattern as a whole. */
const MOVES_A_PATTERN = 12;
const PATTERN_SHARE = 0.1;
/** A design that must stay regular has only four angles to choose, so it gets this share of the moves. */
const REGULAR_SHARE = 0.25;

/** A small design has ten satellites, and is scored at one site for 15 revolutions. A larger one gets fewer moves. */
function movesFor(
  { moves, satellites, limit }: Trial,
  study: OrbitStudy,
  windows: readonly SiteWindow[],
): number {
  const { basis, seconds } = study.interval;
  const scored = Math.min(basis === "cycle" ? seconds + limit : DAY + limit, 2 * seconds);
  const revolutions = (windows.length * scored * study.orbit.phaseRate) / (2 * Math.PI);
  const share = keepsPattern(study.context.problem, satellites) ? REGULAR_SHARE : 1;
  // On an ellipse, the separation from each other satellite takes a scan of the orbit.
  const scans = study.orbit.ellipse ? satellites : 1;
  return Math.ceil((2 * share * moves) / scans / (1 + (revolutions / 15) * ((satellites + 5) / 15)));
}

/** Where satellites are already there, they may see to what the new ones cannot reach. */
function usableStudy(context: SearchContext, choice: OrbitChoice): OrbitStudy | undefined {
  const orbit = context.orbit(choice);
  const study = orbit && studyOf(context, orbit);
  const reached = context.probes.filter((site) => study?.reaches(site));
  return reached.length >= (context.existing ? 1 : context.probes.length) ? study : undefined;
}

/** The first `count` of these that exist and come within sight of the sites. */
export function usableOrbits(
  context: SearchContext,
  task: { orbits: readonly OrbitChoice[]; count: number },
): OrbitChoice[] {
  const usable: OrbitChoice[] = [];
  for (const orbit of task.orbits)
    if (usable.length < task.count && usableStudy(context, orbit)) usable.push(orbit);
  return usable;
}

export function runTrials(
  context: SearchContext,
  trials: readonly Trial[],
): { outcomes: TrialOutcome[]; found: readonly Candidate[] } {
  const outcomes = trials.map((trial) => runTrial(context, trial));
  return { outcomes, found: outcomes.flatMap(({ found }) => found) };
}

export function runTrial(context: SearchContext, trial: Trial): TrialOutcome {
  const { satellites, planes, limit } = trial;
  const failed = { end: { orbit: trial.orbit }, found: [], longest: Infinity, excess: Infinity };
  const study = usableStudy(context, trial.orbit);
  if (!study || planes < study.fewestPlanes(limit)) return failed;

  const { orbit } = study;
  const { hasBudget, scene } = context.problem;
  const random = seededRandom(trial.seed);
  const firstSites = spread(context.probes, FIRST_SITES);
  const failedPlaces = study.interval.basis === "cycle" ? trial.failedPlaces.map((site) => ({ site })) : [];
  let windows = withWindows(trial.windows ?? firstWindows(study, firstSites), failedPlaces);
  const moves = movesFor(trial, study, windows);
  const hasMore = study.interval.basis === "span" || context.sitesFor(orbit).length > firstSites.length;
  const usualChecks = hasMore ? Math.min(MOST_CHECKS, 1 + Math.ceil(moves / MOVES_BETWEEN_CHECKS)) : 1;
  const checks = trial.isProof ? MOST_CHECKS : usualChecks;
  let { placement, toBeat } = trial;
  let best: Scored | undefined;
  let found: Candidate[] = [];
  for (let check = 0; check < checks; check++) {
    const annealer = new Annealer(study, windows, satellites, limit, random);
    // Over an area the slack is worth having at once, since it covers the places between the points.
    const isDone = (): boolean =>
      Boolean(trial.stopsAtLimit && !scene.areas?.length && annealer.best?.excess === 0);
    if (placement) annealer.offer(placement);
    if (!annealer.best) startFromPatterns(annealer, trial, study, moves, random, isDone);
    annealer.run(
      keepsPattern(context.problem, satellites) ? PATTERN_MOVES : ALL_MOVES,
      moves / checks,
      isDone,
    );
    if (!annealer.best) return failed;
    placement = annealer.best.placement;

    const scoredSites = windows.map(({ site }) => site);
    let checked = checkAt(
      study,
      annealer.best,
      [...firstSites, ...trial.failedPlaces, ...scoredSites],
      limit,
    );
    if (hasMore && checked.longest <= toBeat)
      checked = checkAt(study, checked, [...context.sitesFor(orbit), ...scoredSites], limit, toBeat);
    if (trial.isProof && checked.longest <= toBeat)
      checked = proofOf(study, checked, candidateOf(trial, checked), limit);
    windows = withWindows(windows, checked.worst);
    if (!best || byScore(checked, best) < 0 || best.placement === placement) best = checked;
    if (checked.longest > toBeat) continue;
    found = [candidateOf(trial, checked)];
    toBeat = checked.longest - 1e-3;
    if (trial.stopsAtLimit || (trial.isProof && (!hasBudget || checked.worst.length === 0))) break;
  }
  if (!best) return failed;
  const stalls = best.excess > STALLED * (trial.excess ?? Infinity) ? (trial.stalls ?? 0) + 1 : 0;
  return {
    end: { orbit: trial.orbit, placement: best.placement, windows, excess: best.excess, stalls },
    found,
    longest: best.longest,
    excess: best.excess,
  };
}

/** Offers the annealer many regular patterns, and then moves the best of them as a whole. */
function startFromPatterns(
  annealer: Annealer,
  size: Size,
  { orbit }: OrbitStudy,
  moves: number,
  random: Random,
  isDone: () => boolean,
): void {
  const patterns = Math.max(2 * Math.min(size.planes, EVERY_PHASING_TO) + 4, moves / MOVES_A_PATTERN);
  for (let index = 0; index < patterns && !isDone(); index++)
    annealer.offer(startingPattern(size, orbit, index, random));
  annealer.run(PATTERN_MOVES, PATTERN_SHARE * moves, isDone);
}

function candidateOf({ orbit, satellites, planes }: Trial, { placement, longest }: Scored): Candidate {
  return { track: { ...orbit, offset: 0 }, satellites, planes, revisit: longest, placement };
}

/** The same check, unless a place between an area's points is worse. */
function proofOf(study: OrbitStudy, checked: Check, candidate: Candidate, limit: number): Check {
  const { hasBudget } = study.context.problem;
  const revisit = hasBudget ? Math.min(limit, 1.01 * Math.max(0, checked.longest)) : limit;
  const site = failingPlace(study.context, candidate, revisit);
  if (!site) return { ...checked, worst: [] };
  const there = checkAt(study, { ...checked, longest: -Infinity }, [site], limit);
  // The tables may put a gap that is only just too long on the right side of the limit.
  return { ...there, longest: Math.max(there.longest, revisit + 1e-3) };
}

function firstWindows({ interval }: OrbitStudy, sites: readonly Site[]): SiteWindow[] {
  if (interval.basis === "cycle") return sites.map((site) => ({ site }));
  return Array.from({ length: Math.max(FIRST_DAYS, sites.length) }, (_, index) => {
    const site = sites[index % sites.length] as Site;
    return { site, from: evenlySpread(index) * interval.seconds };
  });
}

function withWindows(windows: readonly SiteWindow[], more: readonly SiteWindow[]): SiteWindow[] {
  const keyOf = ({ site, from }: SiteWindow): string => `${site.latitudeDeg},${site.longitudeDeg},${from}`;
  const known = new Set(windows.map(keyOf));
  return [...windows, ...more.filter((window) => !known.has(keyOf(window)))].slice(-MOST_WINDOWS);
}

/** Scores a placement at these sites through all the time studied. It stops once a few have a gap over `giveUpOver`. */
function checkAt(
  study: OrbitStudy,
  { placement, longest: known }: Scored,
  sites: readonly Site[],
  limit: number,
  giveUpOver = Infinity,
): Check {
  const everySatellite = new Uint8Array(placement.phases.length).fill(1);
  const worse: (SiteWindow & { longest: number })[] = [];
  let [longest, excess, failures] = [-Infinity, 0, 0];
  for (const site of new Set(sites.map((each) => study.context.known(each)))) {
    const timetable = study.timetable({ site }, limit).propose(placement, everySatellite);
    const score = scoreAt(study.context, site, timetable, limit);
    longest = Math.max(longest, score.longest);
    excess += score.longest > limit ? Math.max(1e-3, score.excess) / study.interval.seconds : 0;
    const from = study.interval.basis === "span" && { from: score.longestStart - DAY / 4 };
    if (score.longest > Math.min(limit, known + 0.1)) worse.push({ site, ...from, longest: score.longest });
    if (score.longest > giveUpOver && ++failures === FAILURES_A_CHECK) break;
  }
  const worst = worse.sort((a, b) => b.longest - a.longest || 0).slice(0, FAILURES_A_CHECK);
  return { placement, longest, excess, worst: worst.map(({ longest: _, ...window }) => window) };
}
