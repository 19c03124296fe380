// Shares the effort of free spacing among tracks and symmetries, in stages of successive halving.

import { gcd, modulo } from "../../support/arithmetic.js";
import type { Candidate, Track } from "../candidate.js";
import { roundedUp } from "../evaluator/track-passes.js";
import type { Findings } from "../findings.js";
import { roundsOf, startsOf, steppedInclination } from "../halving.js";
import type { Problem } from "../problem.js";
import { below, type Random, seededRandom } from "../random.js";
import { inParallel, type Plan } from "../tasks.js";
import { trainLength } from "./ring.js";
import type { FreeOutcome, FreeTask, Start } from "./trial.js";

type Aim = Pick<FreeTask, "size" | "revisit" | "tightens">;

interface Stage {
  readonly starts: readonly Start[];
  /** What a start must do to improve the front as it now stands. */
  aimOf(start: Start): Aim;
  /** How many trials each round has. */
  readonly rounds: readonly number[];
  /** Its share of all the moves. */
  readonly share: number;
  /** Whether neighbours may have another symmetry than the start that they follow. */
  readonly variesSymmetry?: boolean;
}

/** The moves of the whole search at an effort of 1, for a small design. */
const MOVES = 500_000;
/** The shortest step to a neighbouring track, as a share of the longest. */
const FINEST_STEP = 0.04;
const SYMMETRIES = [1, 2, 3, 4];

export class SlotRounds {
  readonly #problem: Problem;
  readonly #findings: Findings;
  readonly #random: Random;
  readonly #train: number;

  constructor(problem: Problem, findings: Findings) {
    this.#problem = problem;
    this.#findings = findings;
    this.#random = seededRandom(problem.seed);
    this.#train = trainLength(problem.goal);
  }

  /** First for the fewest satellites, then for the fewest planes, and last for the shortest revisit. */
  *run(): Plan {
    const { goal, maxSatellites } = this.#problem;
    const { front, shortlist, bound } = this.#findings;
    if (bound > maxSatellites) return;
    const progressLeft = 1 - this.#findings.progress;
    const runStage = (stage: Stage): Plan<Start[]> => this.#runStage(stage, progressLeft);
    const tracks = [...front.members, ...shortlist].map(({ track }) => track);
    const fewer = (satellites: number, { symmetry }: Start): Aim => ({
      size: Math.floor(Math.min(maxSatellites, satellites) / (symmetry * this.#train)),
      revisit: goal.revisit,
      tightens: "size",
    });
    const fewerSatellites = (start: Start): Aim => {
      const satellites = (front.members[0]?.satellites ?? Infinity) - 1;
      return fewer(satellites < roundedUp(this.#findings.bound) ? 0 : satellites, start);
    };

    // A short first stage sets a realistic aim for the wide first round.
    const seeds = [
      ...front.members.map((each) => this.#startFrom(each)),
      ...this.#startsOn(tracks.slice(0, 4)),
    ];
    const warmedUp = yield* runStage({
      starts: seeds,
      aimOf: fewerSatellites,
      rounds: [seeds.length],
      share: 0.04,
    });
    const { refines, nodeSteps } = this.#problem;
    const isOneTrack = shortlist.length === 1 && nodeSteps === 1 && !refines.inclination;
    const finalists = yield* runStage({
      starts: [...warmedUp, ...this.#startsOn(tracks)],
      aimOf: fewerSatellites,
      // Short trials serve to rank tracks. With only one, long trials do more.
      rounds: isOneTrack ? [8, 6, 4, 4] : [300, 160, 120, 100, 80, 60, 48, 32, 24, 16, 10, 6],
      share: 0.78,
      variesSymmetry: true,
    });

    // Satellites a day apart share a plane, so a pattern that repeats each day has the fewest.
    yield* runStage({
      starts: tracks
        .filter(({ days }) => days > 1)
        .map((track) => ({ track, symmetry: track.days, places: [] })),
      aimOf: (start) => {
        const planes = front.members.at(-1)?.planes ?? Infinity;
        const isSmaller = this.#random() < 0.5;
        const satellites = (planes - 1) * start.symmetry;
        return fewer(
          isSmaller ? Math.max(satellites, (front.members.at(-1)?.satellites ?? 0) - 1) : satellites,
          start,
        );
      },
      rounds: [48, 16, 6],
      share: 0.08,
    });

    const members = goal.revisit > 0 ? front.members : [];
    for (const [index, member] of members.entries())
      yield* runStage(this.#shortening(member, index === 0 ? finalists : [], 0.1 / members.length));
  }

  /** The stage that puts the slack of a member of the front into a shorter revisit. */
  #shortening(member: Candidate, rivals: readonly Start[], share: number): Stage {
    const { satellites, planes } = member;
    return {
      starts: [this.#startFrom(member), ...rivals].filter(
        ({ symmetry }) => satellites % (symmetry * this.#train) === 0,
      ),
      aimOf: ({ symmetry }) => ({
        size: satellites / (symmetry * this.#train),
        revisit: 0.998 * this.#findings.front.limitFor(satellites, planes),
        tightens: "revisit",
      }),
      rounds: [12, 12, 8, 8],
      share,
    };
  }

  /** Runs the rounds of one stage, and gives the last round's starts, the best first. */
  *#runStage({ starts, aimOf, rounds, share, variesSymmetry }: Stage, progressLeft: number): Plan<Start[]> {
    const { effort } = this.#problem;
    const findings = this.#findings;
    let ranked = [...starts];
    for (const round of roundsOf(rounds, MOVES * share, effort)) {
      const tasks = startsOf(round, ranked, (start) => this.#near(start, variesSymmetry ?? false))
        .map((start) => ({ start, ...aimOf(start), moves: round.moves, seed: below(2 ** 32, this.#random) }))
        .filter(({ size, revisit }) => size > 0 && revisit >= 0);
      const outcomes = yield* inParallel("free", tasks);
      for (const { found, bound } of outcomes) {
        findings.add(found);
        findings.bound = Math.min(findings.bound, bound);
      }
      findings.progress += (progressLeft * share) / rounds.length;
      ranked = outcomes.toSorted(byMerit).map(({ start }) => start);
    }
    return ranked;
  }

  /** Each track with each small symmetry, and with one larger, which suits a large constellation. */
  #startsOn(tracks: readonly Track[]): Start[] {
    const most = Math.floor(
      ((this.#findings.front.members[0]?.satellites ?? this.#problem.maxSatellites) - 1) / this.#train,
    );
    return tracks.flatMap((track) => {
      const larger = Math.floor(most / (2 + below(4, this.#random)));
      const symmetries = larger > SYMMETRIES.length ? [...SYMMETRIES, larger] : SYMMETRIES;
      return symmetries
        .filter((symmetry) => most - (most % symmetry) >= this.#findings.bound / this.#train)
        .map((symmetry) => ({ track, symmetry, places: [] }));
    });
  }

  /** The start keeps the candidate's symmetry, which is what lets its satellites share planes. */
  #startFrom({ track, satellites, planes, slots, delayShare = 0 }: Candidate): Start {
    const symmetry = satellites % planes === 0 ? gcd(satellites / planes, track.days) : 1;
    const shares =
      slots?.filled.map((slot) => slot / slots.count) ??
      Array.from({ length: satellites }, (_, k) => k / satellites);
    const inPart = shares.slice(0, satellites / symmetry).filter((_, index) => index % this.#train === 0);
    return { track, symmetry, places: inPart.map((share) => modulo((share + delayShare) * symmetry, 1)) };
  }

  /**
   * A start on a track close by, as far as the options allow. It has the same places, those freed of their symmetry,
   * or none.
   */
  #near({ track, symmetry, places }: Start, variesSymmetry: boolean): Start {
    const { refines, nodeSteps } = this.#problem;
    const random = this.#random;
    // Steps of every size are tried alike: the best tracks can lie in a window a tenth of a degree wide.
    const scale = FINEST_STEP ** random();
    const nudge = (most: number): number => most * scale * (2 * random() - 1);
    const inclinationDeg = steppedInclination(this.#problem, track.inclinationDeg, nudge(2), 2);
    const moved = track.offset + nudge(0.3);
    const offset = refines.node ? moved : Math.round(moved * nodeSteps) / nodeSteps;
    const near = { ...track, inclinationDeg, offset };
    const isSame = inclinationDeg === track.inclinationDeg && offset === track.offset;
    const chance = random();
    if (variesSymmetry && symmetry > 1 && chance < 0.3) {
      const parts = Array.from({ length: symmetry }, (_, part) =>
        places.map((place) => (part + place) / symmetry),
      );
      return { track: near, symmetry: 1, places: parts.flat() };
    }
    return { track: near, symmetry, places: isSame || chance > 0.7 ? [] : places };
  }
}

/** Successes come first, the best of them foremost, and then the narrowest failures. */
function byMerit(a: FreeOutcome, b: FreeOutcome): number {
  const [first, second] = [a.found[0], b.found[0]];
  if (first && second) return first.satellites - second.satellites || first.revisit - second.revisit;
  return Number(!first) - Number(!second) || a.excess - b.excess || 0;
}
