// Set cover on a ring of slots, by local search with row weighting. It knows nothing of orbits.
import { below, type Random } from "../random.js";

/** Runs of slots that do not overlap, as pairs: the first slot of one, and the slot after its last. */
export type Arcs = readonly number[];

export interface CoverRules {
  readonly slots: number;
  /** How many filled slots must serve each demand. */
  readonly depth: number;
  /** Whether two slots this far apart cannot both be filled. */
  collides(apart: number): boolean;
  /** Whether slot 0, once filled, must stay so. */
  readonly pinsFirst: boolean;
}

interface Filled {
  readonly slot: number;
  /** The demands that it serves. */
  readonly serves: number[];
}

const BITS = 32;

/**
 * Each demand must be served by filled slots on its arcs. A move empties the least useful slot, fills the most useful,
 * and adds weight to the demands that are still unmet, so that the search cannot settle in a local minimum.
 */
export class SetCover {
  readonly #rules: CoverRules;
  readonly #random: Random;
  /** The oldest first. */
  readonly #filled: Filled[] = [];
  // By demand.
  readonly #arcs: Arcs[] = [];
  readonly #weights: number[] = [];
  /** How many more filled slots it needs. It is negative where there are some to spare. */
  readonly #needs: number[] = [];
  /** For each 32 demands, a word for each slot, whose bits say which of them it serves. */
  readonly #incidence: Int32Array[] = [];
  #unmet: number[] = [];
  #totalWeight = 0;
  readonly #gains: Int32Array;

  constructor(rules: CoverRules, random: Random) {
    this.#rules = rules;
    this.#random = random;
    this.#gains = new Int32Array(rules.slots + 1);
  }

  get filled(): number[] {
    return this.#filled.map(({ slot }) => slot);
  }

  get unmet(): number {
    return this.#unmet.length;
  }

  /** A new demand starts at the mean weight, so that it counts at once. */
  addDemand(arcs: Arcs): void {
    const demand = this.#arcs.length;
    const words = this.#incidence[Math.floor(demand / BITS)] ?? new Int32Array(this.#rules.slots);
    if (demand % BITS === 0) this.#incidence.push(words);
    const bit = 1 << (demand % BITS);
    for (let arc = 0; arc < arcs.length; arc += 2) {
      const [first, end] = [arcs[arc] ?? 0, arcs[arc + 1] ?? 0];
      for (let slot = first; slot < end; slot++) words[slot] = (words[slot] ?? 0) | bit;
    }
    const servers = this.#filled.filter(({ slot }) => (words[slot] ?? 0) & bit);
    for (const { serves } of servers) serves.push(demand);
    const weight = Math.floor(this.#totalWeight / demand) || 1;
    this.#arcs.push(arcs);
    this.#weights.push(weight);
    this.#totalWeight += weight;
    this.#needs.push(this.#rules.depth - servers.length);
    if (servers.length < this.#rules.depth) this.#unmet.push(demand);
  }

  /** Does nothing if the slot collides with one that is filled. */
  fill(slot: number): void {
    if (!this.#isFree(slot)) return;
    const [needs, incidence] = [this.#needs, this.#incidence];
    const serves: number[] = [];
    for (let block = 0; block < incidence.length; block++) {
      for (let word = incidence[block]?.[slot] ?? 0; word !== 0; word &= word - 1) {
        const demand = block * BITS + BITS - 1 - Math.clz32(word & -word);
        needs[demand] = (needs[demand] ?? 0) - 1;
        serves.push(demand);
      }
    }
    this.#filled.push({ slot, serves });
    this.#unmet = this.#unmet.filter((demand) => (needs[demand] ?? 0) > 0);
  }

  /** Empties the slot whose loss would leave the least weight unmet, sparing the newest. It gives that slot. */
  emptyLeastUseful(): number | undefined {
    const movable = this.#movable();
    let [chosen, least] = [movable[0], Number.MAX_SAFE_INTEGER];
    for (const each of movable.length > 2 ? movable.slice(0, -1) : movable) {
      const loss = this.#lossOf(each, least);
      if (loss < least) [chosen, least] = [each, loss];
    }
    if (chosen) this.#empty(chosen);
    return chosen?.slot;
  }

  /** Leaves just these slots filled. */
  refill(slots: readonly number[]): void {
    for (const each of this.#filled.filter(({ slot }) => !slots.includes(slot))) this.#empty(each);
    for (const slot of slots) this.fill(slot);
  }

  /**
   * Meets one unmet demand, taken at random, by moving a filled slot that is nearly on its arcs just onto them. A run of
   * slides shares out the slack of a tight cover, which a jump would break up.
   */
  slide(): void {
    const arcs = this.#arcs[this.#unmet[below(this.#unmet.length, this.#random)] ?? -1] ?? [];
    let nearest: { from: Filled; to: number } | undefined;
    let least = Infinity;
    for (const from of this.#movable()) {
      const { to, distance } = nearestOn(arcs, from.slot, this.#rules.slots);
      // Chance decides between those that are about as near, so that two cannot push each other to and fro.
      const cost = distance * (0.2 + this.#random());
      if (distance > 0 && cost < least) [nearest, least] = [{ from, to }, cost];
    }
    if (!nearest) return;
    this.#empty(nearest.from);
    this.fill(this.#isFree(nearest.to) ? nearest.to : nearest.from.slot);
  }

  /** Of the slots that serve one unmet demand, taken at random, fills the one that serves the most unmet weight. */
  fillMostUseful(except?: number): void {
    const gains = this.#findGains();
    const demand = this.#unmet[below(this.#unmet.length, this.#random)];
    const arcs = this.#arcs[demand ?? -1] ?? [0, this.#rules.slots];
    if (except !== undefined) gains[except] = -1;
    let slot = this.#greatest(gains, arcs);
    while (slot !== undefined && !this.#isFree(slot)) {
      gains[slot] = -1;
      slot = this.#greatest(gains, arcs);
    }
    if (slot !== undefined) this.fill(slot);
  }

  weighUnmet(): void {
    for (const demand of this.#unmet) this.#weights[demand] = (this.#weights[demand] ?? 0) + 1;
    this.#totalWeight += this.#unmet.length;
  }

  /**
   * The best arithmetic progression of `size` slots from slot 0, among `tries` strides. Good covers are often near one,
   * and single moves seldom reach them. It counts 32 demands at a time.
   */
  bestProgression(size: number, tries: number): number[] {
    const { slots, depth } = this.#rules;
    const progression = new Int32Array(size);
    /** Each word marks the demands that are served more often than its place in the list. */
    const served = new Int32Array(depth);
    let [best, fewest] = [[] as number[], Infinity];
    const start = this.#random();
    for (let index = 0; index < tries; index++) {
      // A stride past half the ring is a shorter one backwards.
      const stride = ((index + start) * slots) / (2 * tries);
      for (let term = 0; term < size; term++) progression[term] = Math.round(term * stride) % slots;
      let unmet = 0;
      for (const words of this.#incidence) {
        for (let level = 0; level < depth; level++) served[level] = 0;
        for (let term = 0; term < size; term++) {
          const word = words[progression[term] ?? 0] ?? 0;
          for (let level = depth - 1; level > 0; level--)
            served[level] = (served[level] ?? 0) | ((served[level - 1] ?? 0) & word);
          served[0] = (served[0] ?? 0) | word;
        }
        for (let rest = ~(served[depth - 1] ?? 0); rest !== 0; rest &= rest - 1) unmet++;
        if (unmet >= fewest) break;
      }
      if (unmet < fewest) [best, fewest] = [[...progression], unmet];
    }
    return best;
  }

  #movable(): Filled[] {
    return this.#filled.filter(({ slot }) => slot !== 0 || !this.#rules.pinsFirst);
  }

  #empty(chosen: Filled): void {
    const needs = this.#needs;
    for (const demand of chosen.serves) {
      needs[demand] = (needs[demand] ?? 0) + 1;
      if (needs[demand] === 1) this.#unmet.push(demand);
    }
    this.#filled.splice(this.#filled.indexOf(chosen), 1);
  }

  /** The weight that emptying a slot would leave unmet, counted no further than `enough`. */
  #lossOf({ serves }: Filled, enough: number): number {
    const [needs, weights] = [this.#needs, this.#weights];
    let loss = 0;
    for (let index = 0; index < serves.length && loss < enough; index++) {
      const demand = serves[index] ?? 0;
      if ((needs[demand] ?? 0) >= 0) loss += weights[demand] ?? 0;
    }
    return loss;
  }

  /** The unmet weight that each slot serves: a prefix sum over the ends of the arcs. */
  #findGains(): Int32Array {
    const gains = this.#gains.fill(0);
    for (const demand of this.#unmet) {
      const weight = this.#weights[demand] ?? 0;
      const arcs = this.#arcs[demand] ?? [];
      for (let arc = 0; arc < arcs.length; arc += 2) {
        const first = arcs[arc] ?? 0;
        const end = arcs[arc + 1] ?? 0;
        gains[first] = (gains[first] ?? 0) + weight;
        gains[end] = (gains[end] ?? 0) - weight;
      }
    }
    for (let slot = 0, sum = 0; slot < gains.length; slot++) {
      sum = (sum + (gains[slot] ?? 0)) | 0;
      gains[slot] = sum;
    }
    return gains;
  }

  /** One of the slots on the arcs with the greatest gain, by reservoir sampling. */
  #greatest(gains: Int32Array, arcs: Arcs): number | undefined {
    let chosen: number | undefined;
    let [most, ties] = [0, 0];
    for (let arc = 0; arc < arcs.length; arc += 2) {
      const [first, end] = [arcs[arc] ?? 0, arcs[arc + 1] ?? 0];
      for (let slot = first; slot < end; slot++) {
        const gain = gains[slot] ?? 0;
        if (gain < most) continue;
        ties = gain > most ? 1 : ties + 1;
        most = gain;
        if (ties === 1 || below(ties, this.#random) === 0) chosen = slot;
      }
    }
    return chosen;
  }

  #isFree(slot: number): boolean {
    return this.#filled.every(
      (other) => other.slot !== slot && !this.#rules.collides(Math.abs(other.slot - slot)),
    );
  }
}

/** The slot on the arcs that is nearest to `slot`, either way round a ring of `slots`. */
function nearestOn(arcs: Arcs, slot: number, slots: number): { to: number; distance: number } {
  const nearest = { to: slot, distance: Infinity };
  for (let edge = 0; edge < arcs.length; edge++) {
    const isFirst = edge % 2 === 0;
    const to = (arcs[edge] ?? 0) - (isFirst ? 0 : 1);
    if (isFirst && slot >= to && slot < (arcs[edge + 1] ?? 0)) return { to: slot, distance: 0 };
    const distance = Math.min(Math.abs(to - slot), slots - Math.abs(to - slot));
    if (distance < nearest.distance) Object.assign(nearest, { to, distance });
  }
  return nearest;
}
