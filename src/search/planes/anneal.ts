// Simulated annealing of a placement, on the total excess of the gaps in some windows.

import { sumOver } from "../../support/arithmetic.js";
import { type Score, scoreAt } from "../evaluator/evaluator.js";
import { below, type Random } from "../random.js";
import type { IncrementalTimetable } from "./incremental-timetable.js";
import type { Move } from "./moves.js";
import type { OrbitStudy, SiteWindow } from "./orbit-study.js";
import { nodeOf, type Placement } from "./placement.js";

export interface Scored extends Score {
  readonly placement: Placement;
}

/** The least excess, and then the shortest revisit. */
export function byScore(a: Score, b: Score): number {
  return a.excess - b.excess || a.longest - b.longest || 0;
}

/** The temperature at the start and the end, as a share of the present excess. */
const TEMPERATURE = { first: 0.1, last: 0.005 };
/** Once the limit is met, the aim is this share under the revisit reached, or of a minute if that is more. */
const TIGHTENING = { most: 0.15, least: 0.003 };

export class Annealer {
  /** The best so far. There is none until a placement has kept its satellites apart. */
  best: Scored | undefined;
  readonly #study: OrbitStudy;
  readonly #timetables: IncrementalTimetable[];
  readonly #limit: number;
  readonly #random: Random;
  readonly #moved: Uint8Array;
  #current: Placement | undefined;
  /** Gaps are measured against this, which is the limit until that is met. */
  #aim: number;
  #excess = Infinity;

  constructor(
    study: OrbitStudy,
    windows: readonly SiteWindow[],
    satellites: number,
    limit: number,
    random: Random,
  ) {
    this.#study = study;
    this.#timetables = windows.map((window) => study.timetable(window, limit));
    this.#limit = limit;
    this.#aim = limit;
    this.#random = random;
    this.#moved = new Uint8Array(satellites);
  }

  /** Goes to the placement if that adds no more than `allowance` to the excess. */
  offer(given: Placement, allowance = 0): void {
    const placement = this.#pinned(given);
    const current = this.#current;
    const moved = this.#moved;
    const timetables = this.#timetables;
    for (let each = 0; each < moved.length; each++) {
      const isStill =
        current &&
        current.phases[each] === placement.phases[each] &&
        nodeOf(current, each) === nodeOf(placement, each);
      moved[each] = isStill ? 0 : 1;
    }
    const { context } = this.#study;
    const most = this.#excess + allowance;
    let excess = 0;
    let longest = -Infinity;
    for (let index = 0; index < timetables.length; index++) {
      const timetable = timetables[index] as IncrementalTimetable;
      const proposed = timetable.propose(placement, moved);
      const score = scoreAt(context, timetable.site, proposed, this.#aim, { allowance: most - excess });
      excess += score.excess;
      longest = Math.max(longest, score.longest);
      if (excess <= most) continue;
      // A window that refuses one move is likely to refuse the next, so it is asked sooner.
      timetables[index] = timetables[index >> 1] as IncrementalTimetable;
      timetables[index >> 1] = timetable;
      return;
    }
    if (!this.#study.keepsApart(placement, moved, current)) return;
    for (const timetable of timetables) timetable.accept();
    this.#current = placement;
    this.#excess = excess;
    const meetsLimit = longest <= this.#limit;
    const scored = { placement, longest, excess: meetsLimit ? 0 : Math.max(excess, Number.MIN_VALUE) };
    if (!this.best || byScore(scored, this.best) < 0) this.best = scored;
    if (excess === 0 && meetsLimit) this.#tighten(placement, longest);
  }

  /** `isDone` is asked after every move. */
  run(moves: readonly Move[], count: number, isDone: () => boolean): void {
    const random = this.#random;
    const { perPlane } = this.#study.context.problem;
    const rules = { ...this.#study.orbit.repeat, perPlane, random };
    const cooling = (TEMPERATURE.last / TEMPERATURE.first) ** (1 / count);
    let temperature = TEMPERATURE.first;
    for (let made = 0; made < count && this.#current && !isDone(); made++, temperature *= cooling) {
      const move = moves[below(moves.length, random)] as Move;
      this.offer(move(this.#current, rules), -temperature * this.#excess * Math.log(1 - random()));
    }
  }

  #tighten(placement: Placement, longest: number): void {
    const share = TIGHTENING.most * (TIGHTENING.least / TIGHTENING.most) ** this.#random();
    this.#aim = longest - share * Math.max(60, Math.abs(longest));
    this.#moved.fill(0);
    this.#excess = sumOver(
      this.#timetables,
      (timetable) =>
        scoreAt(this.#study.context, timetable.site, timetable.propose(placement, this.#moved), this.#aim)
          .excess,
    );
  }

  /** A local time fixes the first plane's node, and a design may fix its first satellite's phase too. */
  #pinned(placement: Placement): Placement {
    const { movedBy } = this.#study.context.problem;
    if (movedBy === "node") return placement;
    const { nodes, phases, planeOf } = placement;
    const [node = 0] = nodes;
    const phase = movedBy === "nothing" ? (phases[0] ?? 0) : 0;
    return { nodes: nodes.map((each) => each - node), phases: phases.map((each) => each - phase), planeOf };
  }
}
