// Shares the effort of `spacing: "planes"` among sizes and orbits. A scan of regular patterns gives a first front. Then
// the sizes that would improve it get rounds of successive halving: many orbits have a short trial, and the best go on
// to longer ones, along with their neighbours.

import type { Site } from "../../scenario/resolve-sites.js";
import { spread } from "../../support/arithmetic.js";
import { type Candidate, type OrbitChoice, orbitKey, type Track } from "../candidate.js";
import type { Findings } from "../findings.js";
import { roundsOf, startsOf } from "../halving.js";
import type { Problem } from "../problem.js";
import { below, type Random, seededRandom } from "../random.js";
import { batchesOf, inParallel, type Plan } from "../tasks.js";
import { byScore } from "./anneal.js";
import { OrbitSample, orbitOf } from "./orbits.js";
import { resized, type Size } from "./placement.js";
import { aimOf, mostPlanes, mostSatellites, planeCounts } from "./scan.js";
import { keepsPattern, type Start, type Trial } from "./trial.js";

/** One size, and where its trials have got to, the most promising first. */
interface SizeProgress extends Size {
  readonly starts: readonly Start[];
  /** Of the first start. */
  readonly excess: number;
}

/** At an effort of 1, for the usual design. */
const MOVES = 8e6;
const STAGES = 4;
const SHARES = { scan: 0.1, stage: 0.21, polish: 0.06, proof: 0.01 };
/** How many trials each size has in each round. */
const ROUNDS = [80, 40, 28, 20, 14, 10, 8, 6];
const POLISH_ROUNDS = [8, 8, 6, 4];
const NEAREST_ROUNDS = [40, 16, 8];
/** Where the scan found nothing, fuller planes than this are not annealed: each move would cost much and change little. */
const MOST_A_PLANE_WITHOUT_FRONT = 24;
const FROM_SHORTLIST = 6;
const ORBITS_A_BATCH = 16;
const MOST_FAILED_PLACES = 6;
const LARGE_DESIGN = 30;
const LEAST_BREADTH = 0.2;
const BAND_DEG = 25;
const MOST_SIZES = 12;
/** After each round, this share of the sizes goes on, and never fewer than `least`. */
const SIZES_KEPT = { share: 0.8, least: 3 };
/** A size has stalled if a whole stage leaves it with this share of its excess. */
const STALLED = 0.6;
/** With one orbit there must still be a task for each thread. */
const FEWEST_TASKS = 16;

export class PlaneRounds {
  readonly #problem: Problem;
  readonly #findings: Findings;
  readonly #random: Random;
  readonly #orbits: OrbitSample;
  readonly #progressLeft: number;
  /** The last attempt at each size. */
  readonly #attempts = new Map<string, SizeProgress>();

  /** Designs that are known to meet the goal between an area's points. */
  readonly #proven = new Set<Candidate>();
  #failedPlaces: readonly Site[] = [];

  constructor(problem: Problem, findings: Findings) {
    this.#problem = problem;
    this.#findings = findings;
    this.#random = seededRandom(problem.seed);
    this.#orbits = new OrbitSample(problem, this.#random);
    this.#progressLeft = 1 - findings.progress;
  }

  *run(): Plan {
    const { front, shortlist } = this.#findings;
    yield* this.#orbits.choose(
      this.#findings,
      [...front.members, ...shortlist.slice(0, FROM_SHORTLIST)].map(({ track }) => track),
    );
    yield* this.#scan();
    yield* this.#prove();
    for (let stage = 0; stage < STAGES; stage++) {
      const before = new Map(this.#attempts);
      const attempts = this.#openSizes().map((size) => this.#firstStartsOf(size, stage / STAGES));
      yield* this.#runStage(attempts, ROUNDS, SHARES.stage, !this.#problem.hasBudget);
      // Starts that are stuck in a local minimum would crowd out fresh ones in the next stage.
      for (const [key, attempt] of this.#attempts)
        if (attempt.excess > STALLED * (before.get(key)?.excess ?? Infinity))
          this.#attempts.set(key, { ...attempt, starts: [] });
      yield* this.#prove();
    }
    // Whatever slack is left goes into a shorter revisit.
    const members = this.#findings.front.members.filter(({ placement }) => placement);
    const attempts = members.map(({ satellites, planes }) => {
      const rivals = this.#findings.candidates.filter(
        (each) => keyOf(each) === keyOf({ satellites, planes }),
      );
      return {
        satellites,
        planes,
        starts: rivals.sort((a, b) => a.revisit - b.revisit).map(startFrom),
        excess: 0,
      };
    });
    yield* this.#runStage(attempts, POLISH_ROUNDS, SHARES.polish, false);
    yield* this.#prove();
  }

  /** A brief search for the shortest revisit of one size, which starts on the orbits of these tracks. */
  *shortest(size: Size, tracks: readonly Track[]): Plan<Candidate | undefined> {
    yield* this.#orbits.choose(this.#findings, tracks);
    yield* this.#runStage([this.#firstStartsOf(size, 0)], NEAREST_ROUNDS, SHARES.polish, false);
    return this.#findings.front.members[0];
  }

  *#scan(): Plan {
    const findings = this.#findings;
    const { orbits } = this.#orbits;
    const { effort, existing } = this.#problem;
    // An orbit that satellites are already on is by far the likeliest, so it has as many moves as the rest together.
    const own = existing?.orbits.map(orbitKey) ?? [];
    const movesOn = (orbit: OrbitChoice): number =>
      (MOVES * effort * SHARES.scan) / (own.includes(orbitKey(orbit)) ? own.length : orbits.length);
    for (const batch of batchesOf(
      orbits.slice(0, Math.ceil(orbits.length * this.#breadth())),
      ORBITS_A_BATCH,
    )) {
      const front = findings.front.members;
      const tasks = batch.map((orbit) => ({ orbit, front, moves: movesOn(orbit), seed: this.#seed() }));
      for (const { found } of yield* inParallel("scan", tasks)) findings.add(found);
      findings.progress += (this.#progressLeft * SHARES.scan * tasks.length) / orbits.length;
    }
  }

  /** Has each member of the front mended until it meets the goal everywhere in the areas, or else withdrawn. */
  *#prove(): Plan {
    const problem = this.#problem;
    const findings = this.#findings;
    while (problem.scene.areas?.length) {
      const doubtful = findings.front.members.filter(
        (member) => member.placement && !this.#proven.has(member),
      );
      if (doubtful.length === 0) return;
      const moves = MOVES * problem.effort * SHARES.proof;
      const tasks = doubtful.map((member): Trial[] => {
        const { satellites, planes } = member;
        const { limit } = aimOf(problem, findings.front, member);
        const aim = { limit, toBeat: limit, failedPlaces: this.#failedPlaces, isProof: true };
        return [{ ...startFrom(member), satellites, planes, ...aim, moves, seed: this.#seed() }];
      });
      const outcomes = (yield* inParallel("planes", tasks)).flatMap((task) => task.outcomes);
      const found = outcomes.flatMap((outcome) => outcome.found);
      for (const each of found) this.#proven.add(each);
      // Where the best of a size cannot be mended, those that were worse on the same points are no better.
      const sizes = doubtful.map(keyOf);
      findings.withdraw(
        (each) => Boolean(each.placement) && !this.#proven.has(each) && sizes.includes(keyOf(each)),
      );
      findings.add(found);
      const learnt = outcomes.flatMap(({ end }) => end.windows?.slice(-1).map(({ site }) => site) ?? []);
      this.#failedPlaces = [...this.#failedPlaces, ...learnt].slice(-MOST_FAILED_PLACES);
    }
  }

  /** The sizes that would improve the front: those not yet tried, and the nearer half of the rest. */
  #openSizes(): readonly Size[] {
    const problem = this.#problem;
    const { front } = this.#findings;
    const fewestPlanes = front.members.at(-1)?.planes ?? Infinity;
    const counts = planeCounts(mostPlanes(problem, front));
    const sizes = counts.flatMap((planes, index): Size[] => {
      if (problem.hasBudget) return [{ satellites: problem.maxSatellites, planes }];
      if ((counts[index + 1] ?? Infinity) < fewestPlanes) return [];
      const cap = front.members.length > 0 ? Infinity : planes * MOST_A_PLANE_WITHOUT_FRONT;
      const most = Math.min(cap, mostSatellites(problem, front, planes));
      // Evenly filled planes can succeed where one more satellite, in a lopsided pattern, does not.
      const even = most - (most % planes);
      const isUneven = even < most && planes >= fewestPlanes && !keepsPattern(problem, most);
      return (isUneven ? [most, even] : [even]).map((satellites) => ({ satellites, planes }));
    });
    const open = sizes.filter((size) => this.#isOpen(size));
    const tried = open.flatMap((size) => this.#attempts.get(keyOf(size)) ?? []).sort(byExcess);
    const hopeless = problem.hasBudget
      ? []
      : tried.slice(Math.max(2, Math.ceil(tried.length / 2))).map(keyOf);
    return spread(
      open.filter((size) => !hopeless.includes(keyOf(size))),
      MOST_SIZES,
    );
  }

  #isOpen({ satellites, planes }: Size): boolean {
    return satellites >= planes && this.#findings.front.limitFor(satellites, planes) > -Infinity;
  }

  /** It starts from the last attempt's best, from members of the front cut down to size, and afresh on the orbits from `turn` on. */
  #firstStartsOf(size: Size, turn: number): SizeProgress {
    const members = this.#findings.front.members.flatMap((member) => [
      { orbit: orbitOf(member.track) },
      ...(member.placement && member.planes <= size.planes
        ? [this.#resizedStart(startFrom(member), size)]
        : []),
    ]);
    const fresh = this.#orbits.orbits.map((orbit) => ({ orbit }));
    const earlier = this.#attempts.get(keyOf(size))?.starts.slice(0, 4) ?? [];
    const first = turn * fresh.length;
    return {
      ...size,
      starts: [...earlier, ...members, ...fresh.slice(first), ...fresh.slice(0, first)],
      excess: Infinity,
    };
  }

  /** The same satellites in fewer planes are a harder problem, so the best start for that is a good one for this. */
  #withBorrowed(attempt: SizeProgress): readonly Start[] {
    const { satellites, planes, starts } = attempt;
    const [harder] = this.#attempts.get(keyOf({ satellites, planes: planes - 1 }))?.starts ?? [];
    return harder ? starts.toSpliced(1, 0, this.#resizedStart(harder, attempt)) : starts;
  }

  /** A placement that is far from the size is no use, so then only its orbit is kept. */
  #resizedStart({ orbit, placement }: Start, size: Size): Start {
    const spare = (placement?.phases.length ?? 0) - size.satellites;
    const isNear = placement && spare >= 0 && spare <= 2 && !keepsPattern(this.#problem, size.satellites);
    return isNear ? { orbit, placement: resized(placement, size, this.#random) } : { orbit };
  }

  /** While it is `shrinking`, a size that succeeds gives way to a smaller, and the sizes that fail worst drop out. */
  *#runStage(
    first: readonly SizeProgress[],
    rounds: readonly number[],
    share: number,
    shrinking: boolean,
  ): Plan {
    const { effort } = this.#problem;
    let attempts = first;
    const trials = rounds.map((usual) => usual * this.#breadth());
    for (const [index, round] of roundsOf(trials, MOVES * share, effort).entries()) {
      const open = attempts
        .filter((attempt) => attempt.starts.length > 0 && this.#isOpen(attempt))
        .map((attempt) => ({
          ...attempt,
          starts: startsOf(round, this.#withBorrowed(attempt), (start) => this.#orbits.near(start)),
        }));
      attempts = yield* this.#round(open, round.moves / open.length);
      this.#findings.progress += (this.#progressLeft * share) / rounds.length;
      if (!shrinking) continue;
      const kept = Math.max(SIZES_KEPT.least, Math.floor(SIZES_KEPT.share * attempts.length));
      const next = attempts
        .toSorted(byExcess)
        .slice(0, index === 0 ? Infinity : kept)
        .map((each) => this.#smaller(each));
      attempts = next.filter((each, at) => at === next.findIndex((other) => keyOf(other) === keyOf(each)));
    }
  }

  /** The attempt itself, unless the front has caught up with its size. */
  #smaller(attempt: SizeProgress): SizeProgress {
    const { planes } = attempt;
    const most = mostSatellites(this.#problem, this.#findings.front, planes);
    if (attempt.satellites <= most) return attempt;
    const size = { satellites: keepsPattern(this.#problem, most) ? most - (most % planes) : most, planes };
    const starts =
      size.satellites < planes ? [] : attempt.starts.map((start) => this.#resizedStart(start, size));
    return { ...size, starts, excess: Infinity };
  }

  /** Gives every start a trial, and ranks where they get to. */
  *#round(attempts: readonly SizeProgress[], moves: number): Plan<SizeProgress[]> {
    const findings = this.#findings;
    const trials = attempts.flatMap(({ satellites, planes, starts }): Trial[] => {
      const aim = aimOf(this.#problem, findings.front, { satellites, planes });
      return starts.map((start) => ({
        ...start,
        satellites,
        planes,
        failedPlaces: this.#failedPlaces,
        ...aim,
        moves,
        seed: this.#seed(),
      }));
    });
    const tasks = groupedByOrbit(trials);
    const outcomes = (yield* inParallel("planes", tasks)).flatMap((task) => task.outcomes);
    const sizes = tasks.flat().map(keyOf);
    findings.trials += trials.length;
    for (const { found } of outcomes) findings.add(found);
    return attempts.map((attempt) => {
      const own = outcomes
        .filter(({ end }, at) => sizes[at] === keyOf(attempt) && end.placement)
        .sort(byScore);
      const ranked = {
        ...attempt,
        starts: diversified(own.map(({ end }) => end)),
        excess: own[0]?.excess ?? Infinity,
      };
      this.#attempts.set(keyOf(attempt), ranked);
      return ranked;
    });
  }

  /** The share of the usual orbits and trials to take on. Even the shortest trial of a large design is slow. */
  #breadth(): number {
    const satellites = this.#findings.front.members[0]?.satellites ?? 1;
    return Math.max(LEAST_BREADTH, Math.min(1, (LARGE_DESIGN / satellites) ** 2));
  }

  #seed(): number {
    return below(2 ** 32, this.#random);
  }
}

/** The best two of each band of inclinations come first, since the band that leads early often does not win. */
function diversified(ranked: readonly Start[]): Start[] {
  const counts = new Map<number, number>();
  const tiered = ranked.map((start) => {
    const { inclinationDeg } = start.orbit;
    const band = typeof inclinationDeg === "number" ? Math.floor(inclinationDeg / BAND_DEG) : -1;
    const better = counts.get(band) ?? 0;
    counts.set(band, better + 1);
    return { start, tier: Math.floor(better / 2) };
  });
  return tiered.sort((a, b) => a.tier - b.tier).map(({ start }) => start);
}

/** Trials on one orbit share its tables, so they go to one thread. */
function groupedByOrbit(trials: readonly Trial[]): Trial[][] {
  const groups = new Map<string, Trial[][]>();
  for (const trial of trials) {
    const own = groups.get(orbitKey(trial.orbit)) ?? [];
    if ((own.at(-1)?.length ?? Infinity) >= trials.length / FEWEST_TASKS) own.push([]);
    own.at(-1)?.push(trial);
    groups.set(orbitKey(trial.orbit), own);
  }
  return [...groups.values()].flat();
}

function byExcess(a: SizeProgress, b: SizeProgress): number {
  return a.excess - b.excess || 0;
}

function keyOf({ satellites, planes }: Size): string {
  return `${satellites}/${planes}`;
}

function startFrom({ track, placement }: Candidate): Start {
  return { orbit: orbitOf(track), ...(placement && { placement }) };
}
