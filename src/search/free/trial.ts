// Chooses slots on one track. Each demand of the set cover is a window, one revisit long, in which some satellite must
// pass over a site. It starts with a sample of them, and each gap that a trial leaves in continuous time adds another.
// This is row generation, so nothing is lost to sampling.

import type { Site } from "../../scenario/resolve-sites.js";
import { modulo, spread, sumOver } from "../../support/arithmetic.js";
import { lengthOf } from "../../support/intervals.js";
import type { Candidate, Track } from "../candidate.js";
import type { SearchContext } from "../evaluator/context.js";
import { failingPlace, type LongGap, revisitAt, scoreAt } from "../evaluator/evaluator.js";
import { windowAfter } from "../evaluator/lighting.js";
import { OrbitPasses, type TrackPasses } from "../evaluator/track-passes.js";
import { evenlySpread, type Random, seededRandom } from "../random.js";
import { Ring } from "./ring.js";
import { SetCover } from "./set-cover.js";

/** A track and a symmetry to try, with the places reached so far as shares of one part of the ring. */
export interface Start {
  readonly track: Track;
  readonly symmetry: number;
  readonly places: readonly number[];
}

export interface FreeTask {
  readonly start: Start;
  /** How many slots of one part to fill. */
  readonly size: number;
  /** The longest gap to allow. */
  readonly revisit: number;
  /** What to ask less of after each success. */
  readonly tightens: "size" | "revisit";
  /** The moves for a small design. See {@link movesFor}. */
  readonly moves: number;
  readonly seed: number;
}

export interface FreeOutcome {
  readonly found: readonly Candidate[];
  /** The same start, with the places that came nearest to the last aim. */
  readonly start: Start;
  /** By how many seconds those places' gaps are too long in all, for each second studied. */
  readonly excess: number;
  readonly bound: number;
}

interface Attempt {
  readonly filled: number[];
  readonly excess: number;
}

const MOVES_BETWEEN_CHECKS = 150;
/** An attempt is worth sliding if its excess is less than this many times the best. */
const WORTH_SLIDING = 4;
/** Sliding ends after this many checks with no gain. */
const STALE_SLIDES = 5;
const STRIDES = 1500;
const SLOTS_A_FIRST_DEMAND = 5;
const FIRST_DEMANDS = { least: 64, forEachMove: 2 };
const MOST_DEMANDS_A_SITE = 40;
/** A design whose satellites make this many passes over the probes in a cycle gets half the moves. */
const LARGE_DESIGN = 500;
/** With a Sun limit every check goes through a year, which slows a trial about as much as this many times the passes. */
const SUN_LIMIT_SLOWING = 20;
/** Each success asks for this share of its revisit next. */
const SHORTER = 0.99;

export function chooseSlots(context: SearchContext, task: FreeTask): FreeOutcome {
  const { start } = task;
  const failed = { found: [], start, excess: Infinity, bound: Infinity };
  const orbit = context.orbit(start.track);
  if (!orbit) return failed;
  const passes = new OrbitPasses(context, orbit).exact(start.track);
  const probed = context.probes.flatMap((site) => passes.over(site));
  if (passes.bound === Infinity) return failed;
  const ring = new Ring(context.problem, orbit, start.symmetry, sumOver(probed, lengthOf) / probed.length);
  if (ring.collides(0)) return failed;
  return new SlotSearch(
    context,
    { ...task, moves: movesFor(context, task, probed.length) },
    passes,
    ring,
  ).run();
}

/** A move takes one satellite to another slot. That is slower in a large design, which therefore gets fewer. */
function movesFor({ interval }: SearchContext, { moves, size, start }: FreeTask, passesEach: number): number {
  const passes = passesEach * size * (interval.basis === "span" ? SUN_LIMIT_SLOWING * start.symmetry : 1);
  return Math.ceil(moves / (1 + passes / LARGE_DESIGN));
}

class SlotSearch {
  readonly #context: SearchContext;
  readonly #task: FreeTask;
  readonly #passes: TrackPasses;
  readonly #ring: Ring;
  readonly #random: Random;
  /** The probes, and any other site that has failed a trial. */
  readonly #sites: Site[];
  /** A camera's first satellite must keep the local time, or the place, that was fixed for it. */
  readonly #pinsFirst: boolean;
  #size: number;
  #revisit: number;
  #cover: SetCover;
  #movesLeft: number;

  constructor(context: SearchContext, task: FreeTask, passes: TrackPasses, ring: Ring) {
    this.#context = context;
    this.#task = task;
    this.#passes = passes;
    this.#ring = ring;
    this.#random = seededRandom(task.seed);
    this.#sites = [...context.probes];
    this.#pinsFirst = context.sensor.minSunElevationDeg !== undefined && context.problem.movedBy !== "node";
    this.#size = task.size;
    this.#revisit = task.revisit;
    this.#movesLeft = task.moves;
    const { places } = task.start;
    this.#cover = this.#coverFrom(places.map((place) => Math.round(place * ring.slots) % ring.slots));
    if (places.length === 0)
      for (const slot of this.#cover.bestProgression(task.size, STRIDES)) this.#cover.fill(slot);
  }

  run(): FreeOutcome {
    const found: Candidate[] = [];
    let nearest = { filled: this.#cover.filled, excess: Infinity };
    // A turn counts as a move even if it makes none, so that the trial must end.
    while (this.#movesLeft-- > 0 && this.#size > 0 && this.#revisit >= 0) {
      const rough = this.#judge(this.#resize() ?? this.#move());
      const { filled, excess } = rough.excess < WORTH_SLIDING * nearest.excess ? this.#slide(rough) : rough;
      const revisit = excess === 0 ? this.#confirm(filled) : Infinity;
      if (excess > 0 && excess < nearest.excess) nearest = { filled, excess };
      // A lone satellite that is pinned has nowhere else to go.
      if (revisit === Infinity && this.#pinsFirst && this.#size === 1) break;
      if (revisit === Infinity) continue;

      found.push(this.#candidate(filled, revisit));
      nearest = { filled, excess: Infinity };
      if (this.#task.tightens === "size") this.#size = filled.length - 1;
      else {
        this.#revisit = SHORTER * revisit - 0.1;
        this.#cover = this.#coverFrom(filled);
      }
    }
    const start = { ...this.#task.start, places: nearest.filled.map((slot) => slot / this.#ring.slots) };
    return { found: found.slice(-1), start, excess: nearest.excess, bound: this.#passes.bound };
  }

  #coverFrom(filled: readonly number[]): SetCover {
    const { slots, depth, collides } = this.#ring;
    const cover = new SetCover({ slots, depth, collides, pinsFirst: this.#pinsFirst }, this.#random);
    const affordable = Math.max(FIRST_DEMANDS.least, FIRST_DEMANDS.forEachMove * this.#task.moves);
    for (let index = 0; index < Math.min(affordable, slots / SLOTS_A_FIRST_DEMAND); index++) {
      const site = this.#sites[index % this.#sites.length] as Site;
      this.#demand(cover, site, evenlySpread(index) * this.#studiedAt(site), 0);
    }
    for (const slot of this.#pinsFirst ? [0, ...filled] : filled) cover.fill(slot);
    return cover;
  }

  /** Brings the cover to the size asked for, and gives its slots if that changed them. */
  #resize(): number[] | undefined {
    const cover = this.#cover;
    const { length } = cover.filled;
    if (length === this.#size) return undefined;
    if (length > 0) this.#demandGaps(cover.filled, this.#sites);
    for (let count = length; count > this.#size; count--) cover.emptyLeastUseful();
    for (let count = length; count < this.#size; count++) {
      if (cover.unmet === 0 && count > 0) this.#demandGaps(cover.filled, this.#sites);
      cover.fillMostUseful();
    }
    return cover.filled.length === length ? undefined : cover.filled;
  }

  /** Moves satellites until every demand so far is met, or for a while, and gives the slots that left fewest unmet. */
  #move(): number[] {
    const cover = this.#cover;
    let [best, fewest] = [cover.filled, cover.unmet];
    if (fewest > 0) fewest = Infinity;
    for (let move = 0; move < MOVES_BETWEEN_CHECKS && fewest > 0; move++) {
      if (this.#movesLeft-- <= 0) break;
      const emptied = cover.emptyLeastUseful();
      if (emptied === undefined) break;
      cover.fillMostUseful(emptied);
      cover.weighUnmet();
      const { unmet } = cover;
      if (unmet < fewest) [best, fewest] = [cover.filled, unmet];
    }
    return best;
  }

  /** Slides satellites a little at a time, for as long as that keeps bringing them nearer to the goal. */
  #slide(start: Attempt): Attempt {
    const cover = this.#cover;
    let best = start;
    cover.refill(start.filled);
    for (let stale = 0; stale < STALE_SLIDES && best.excess > 0 && this.#movesLeft > 0; stale++) {
      for (let slide = 0; slide < this.#size && cover.unmet > 0; slide++, this.#movesLeft--) cover.slide();
      const attempt = this.#judge(cover.filled);
      if (attempt.excess < best.excess) [best, stale] = [attempt, -1];
    }
    return best;
  }

  #judge(filled: number[]): Attempt {
    return { filled, excess: this.#demandGaps(filled, this.#sites) };
  }

  /** Adds demands for the gaps that are too long, and gives their excess for each second studied. */
  #demandGaps(filled: readonly number[], sites: readonly Site[]): number {
    const timetableAt = this.#passes.timetablesOf(this.#ring.patternOf(filled));
    return sumOver(sites, (site) => {
      const longGaps: LongGap[] = [];
      const { excess } = scoreAt(this.#context, site, timetableAt(site), this.#revisit, { longGaps });
      for (const gap of spread(longGaps, MOST_DEMANDS_A_SITE))
        this.#demand(this.#cover, site, gap.start, gap.excess / 2);
      return excess / this.#studiedAt(site);
    });
  }

  /** Demands a pass in the window that opens `wait` seconds after `from`. */
  #demand(cover: SetCover, site: Site, from: number, wait: number): void {
    const goal = { ...this.#context.problem.goal, revisit: this.#revisit };
    const window = windowAfter(from, wait, goal, this.#context.lightingAt(site));
    if (window) cover.addDemand(this.#ring.arcsServing(window, this.#passes.over(site)));
  }

  /** Seconds, after which the gaps repeat or the study ends. */
  #studiedAt(site: Site): number {
    return (
      this.#context.lightingAt(site)?.span ?? this.#passes.orbit.repeat.period / this.#task.start.symmetry
    );
  }

  /** The revisit at every site, or `Infinity` if any place fails, which then joins the probes. */
  #confirm(filled: readonly number[]): number {
    const sites = [...new Set([...this.#sites, ...this.#context.sitesFor(this.#passes.orbit)])];
    const pattern = this.#ring.patternOf(filled);
    const revisit = revisitAt(this.#context, sites, this.#passes.timetablesOf(pattern), this.#revisit);
    const [first] = sites as [Site];
    const failed =
      revisit === Infinity
        ? first
        : failingPlace(this.#context, this.#candidate(filled, revisit), this.#revisit);
    if (!failed) return revisit;
    if (!this.#sites.includes(failed)) {
      this.#sites.push(failed);
      this.#demandGaps(filled, [failed]);
    }
    return Infinity;
  }

  /** Slot 0 is always filled, so that the design's node is a real satellite's. */
  #candidate(filled: readonly number[], revisit: number): Candidate {
    const { track } = this.#task.start;
    const { count, filled: every } = this.#ring.slotsOf(filled);
    const [first = 0] = every;
    const slots = { count, filled: every.map((slot) => slot - first) };
    const planes = new Set(every.map((slot) => modulo(track.days * slot, count))).size;
    // Moving the first satellite to slot 0 changes local times, which matter only with a Sun limit.
    const delayShare = this.#context.sensor.minSunElevationDeg === undefined ? 0 : first / count;
    return { track, satellites: every.length, planes, revisit, slots, delayShare };
  }
}
