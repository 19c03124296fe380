// Shares the effort of `spacing: "planes"` among sizes and orbits. A scan of regular patterns gives a first front. Then
// the sizes that would improve it get rounds of successive halving: many orbits have a short trial, and the best go on
// to longer ones, along with their neighbours.

import { spread } from "../../support/arithmetic.js";
import { type OrbitChoice, orbitKey } from "../candidate.js";
import type { Findings } from "../findings.js";
import { roundsOf, startsOf } from "../halving.js";
import type { Problem } from "../problem.js";
import { below, type Random, seededRandom } from "../random.js";
import { batchesOf, inParallel, type Plan } from "../tasks.js";
import { byScore } from "./anneal.js";
import { AreaProofs } from "./area-proofs.js";
import { OrbitSample, orbitOf, startFrom } from "./orbits.js";
import { resized, type Size } from "./placement.js";
import { aimOf, couldJoin, keepsPattern, keyOf, mostSatellites, openSizes } from "./sizes.js";
import type { Start, Trial, TrialOutcome } from "./trial.js";

/** One size, and where its trials have got to, the most promising first. */
interface SizeProgress extends Size {
  readonly starts: readonly Start[];
  /** The least excess of any start. */
  readonly excess: number;
}

/** The moves of the whole search at an effort of 1, for a small design. */
const MOVES = 8e6;
const STAGES = 4;
/** The share of the moves that each part has. */
const SHARES = { scan: 0.1, stage: 0.21, polish: 0.06, proof: 0.01 };
/** How many trials each size has in each round. */
const ROUNDS = [80, 40, 28, 20, 14, 10, 8, 6];
const POLISH_ROUNDS = [8, 8, 6, 4];
const ORBITS_A_BATCH = 16;
/** A front with more satellites than this gets fewer orbits and trials, down to the least breadth. */
const LARGE_DESIGN = 30;
const LEAST_BREADTH = 0.2;
const INCLINATION_BAND_DEG = 25;
const MOST_SIZES = 12;
/** After each round, this share of the sizes goes on, and never fewer than `least`. */
const SIZES_KEPT = { share: 0.8, least: 3 };
/** A start is ranked as if its excess were this many times as great for each trial in a row that it has stalled in. */
const STALL_PENALTY = 2;
/** With one orbit there must still be a task for each thread. */
const FEWEST_TASKS = 16;

export class PlaneRounds {
  readonly #problem: Problem;
  readonly #findings: Findings;
  readonly #random: Random;
  readonly #orbits: OrbitSample;
  readonly #progressLeft: number;
  /** The latest progress of each size. */
  readonly #bySize = new Map<string, SizeProgress>();
  readonly #proofs: AreaProofs;

  constructor(problem: Problem, findings: Findings) {
    this.#problem = problem;
    this.#findings = findings;
    this.#random = seededRandom(problem.seed);
    this.#orbits = new OrbitSample(problem, this.#random);
    this.#proofs = new AreaProofs(problem, findings);
    this.#progressLeft = 1 - findings.progress;
  }

  *run(): Plan {
    yield* this.#orbits.choose(this.#findings);
    yield* this.#scan();
    yield* this.#prove();
    for (let stage = 0; stage < STAGES; stage++) {
      const sizes = this.#promisingSizes().map((size) => this.#firstStartsOf(size, stage / STAGES));
      yield* this.#runStage(sizes, ROUNDS, SHARES.stage, !this.#problem.hasBudget);
      yield* this.#prove();
    }
    yield* this.#polish();
    yield* this.#prove();
  }

  /** Puts whatever slack the front has into a shorter revisit. */
  *#polish(): Plan {
    const members = this.#findings.front.members.filter(({ placement }) => placement);
    const sizes = members.map(({ satellites, planes }) => {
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
    yield* this.#runStage(sizes, POLISH_ROUNDS, SHARES.polish, false);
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

  #prove(): Plan {
    return this.#proofs.proveFront(MOVES * this.#problem.effort * SHARES.proof, () => this.#seed());
  }

  /** The sizes that would improve the front: those not yet tried, and the nearer half of the rest. */
  #promisingSizes(): readonly Size[] {
    const problem = this.#problem;
    const open = openSizes(problem, this.#findings.front);
    const tried = open.flatMap((size) => this.#bySize.get(keyOf(size)) ?? []).sort(byExcess);
    const hopeless = problem.hasBudget
      ? []
      : tried.slice(Math.max(2, Math.ceil(tried.length / 2))).map(keyOf);
    return spread(
      open.filter((size) => !hopeless.includes(keyOf(size))),
      MOST_SIZES,
    );
  }

  /**
   * A size starts a stage from the best of its last, from members of the front cut down to it, and afresh on each orbit.
   * `turn` is the share of the orbits that earlier stages began with, which now go last.
   */
  #firstStartsOf(size: Size, turn: number): SizeProgress {
    const members = this.#findings.front.members.flatMap((member) => [
      { orbit: orbitOf(member.track) },
      ...(member.placement && member.planes <= size.planes
        ? [this.#resizedStart(startFrom(member), size)]
        : []),
    ]);
    const fresh = this.#orbits.orbits.map((orbit) => ({ orbit }));
    const earlier = this.#bySize.get(keyOf(size))?.starts.slice(0, 4) ?? [];
    const first = turn * fresh.length;
    return {
      ...size,
      starts: [...earlier, ...members, ...fresh.slice(first), ...fresh.slice(0, first)],
      excess: Infinity,
    };
  }

  /** The same satellites in fewer planes are a harder problem, so the best start for that is a good one for this. */
  #withBorrowed(size: SizeProgress): readonly Start[] {
    const { satellites, planes, starts } = size;
    const [harder] = this.#bySize.get(keyOf({ satellites, planes: planes - 1 }))?.starts ?? [];
    return harder ? starts.toSpliced(1, 0, this.#resizedStart(harder, size)) : starts;
  }

  /** A placement that is far from the size is no use, so then only its orbit is kept. */
  #resizedStart({ orbit, placement }: Start, size: Size): Start {
    const spare = (placement?.phases.length ?? 0) - size.satellites;
    const isNear = placement && spare >= 0 && spare <= 2 && !keepsPattern(this.#problem, size.satellites);
    return isNear ? { orbit, placement: resized(placement, size, this.#random) } : { orbit };
  }

  /** Runs the rounds of one stage. With `shrinking`, a size that succeeds gives way to a smaller, and the worst drop out. */
  *#runStage(
    first: readonly SizeProgress[],
    rounds: readonly number[],
    share: number,
    shrinking: boolean,
  ): Plan {
    const { effort } = this.#problem;
    let sizes = first;
    const trials = rounds.map((usual) => usual * this.#breadth());
    for (const [index, round] of roundsOf(trials, MOVES * share, effort).entries()) {
      const open = sizes
        .filter((size) => size.starts.length > 0 && couldJoin(this.#findings.front, size))
        .map((size) => ({
          ...size,
          starts: startsOf(round, this.#withBorrowed(size), (start) => this.#orbits.near(start)),
        }));
      sizes = yield* this.#round(open, round.moves / open.length);
      this.#findings.progress += (this.#progressLeft * share) / rounds.length;
      if (!shrinking) continue;
      const kept = Math.max(SIZES_KEPT.least, Math.floor(SIZES_KEPT.share * sizes.length));
      const next = sizes
        .toSorted(byExcess)
        .slice(0, index === 0 ? Infinity : kept)
        .map((each) => this.#smaller(each));
      sizes = next.filter((each, at) => at === next.findIndex((other) => keyOf(other) === keyOf(each)));
    }
  }

  /** A size with fewer satellites if the front has caught up with this one, and otherwise the same. */
  #smaller(size: SizeProgress): SizeProgress {
    const { planes } = size;
    const most = mostSatellites(this.#problem, this.#findings.front, planes);
    if (size.satellites <= most) return size;
    const next = { satellites: keepsPattern(this.#problem, most) ? most - (most % planes) : most, planes };
    const starts =
      next.satellites < planes ? [] : size.starts.map((start) => this.#resizedStart(start, next));
    return { ...next, starts, excess: Infinity };
  }

  /** Gives every start a trial, and ranks where they get to. */
  *#round(sizes: readonly SizeProgress[], moves: number): Plan<SizeProgress[]> {
    const findings = this.#findings;
    const trials = sizes.flatMap(({ satellites, planes, starts }): Trial[] => {
      const aim = aimOf(this.#problem, findings.front, { satellites, planes });
      return starts.map((start) => ({
        ...start,
        satellites,
        planes,
        failedPlaces: this.#proofs.failedPlaces,
        ...aim,
        moves,
        seed: this.#seed(),
      }));
    });
    const tasks = groupedByOrbit(trials);
    const outcomes = (yield* inParallel("planes", tasks)).flatMap((task) => task.outcomes);
    const keys = tasks.flat().map(keyOf);
    findings.trials += trials.length;
    for (const { found } of outcomes) findings.add(found);
    return sizes.map((size) => {
      const own = outcomes.filter(({ end }, at) => keys[at] === keyOf(size) && end.placement).sort(byScore);
      const ranked = {
        ...size,
        starts: diversified(own.toSorted(byPromise).map(({ end }) => end)),
        excess: own[0]?.excess ?? Infinity,
      };
      this.#bySize.set(keyOf(size), ranked);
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
    const band = typeof inclinationDeg === "number" ? Math.floor(inclinationDeg / INCLINATION_BAND_DEG) : -1;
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

/** Starts that are stuck in a local minimum sink, so that they cannot crowd out the rest. */
function byPromise(a: TrialOutcome, b: TrialOutcome): number {
  const penalised = ({ excess, end }: TrialOutcome): number => excess * STALL_PENALTY ** (end.stalls ?? 0);
  return penalised(a) - penalised(b) || 0;
}

function byExcess(a: SizeProgress, b: SizeProgress): number {
  return a.excess - b.excess || 0;
}
