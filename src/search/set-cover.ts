// Set cover on a ring of slots, by local search with row weighting. It knows nothing of orbits.
import { below, type Random } from "./random.js";

/** The slots from `first` up to, but not including, `end`. */
export interface Arc {
  readonly first: number;
  readonly end: number;
}

export interface CoverRules {
  readonly slots: number;
  /** How many filled slots must serve each demand. */
  readonly depth: number;
  /** Whether two slots this far apart cannot both be filled. */
  clash(apart: number): boolean;
  /** Whether slot 0, once filled, must stay so. */
  readonly pinsFirst: boolean;
}

interface Filled {
  readonly slot: number;
  readonly serves: number[];
}

const BITS = 32;

/**
 * Each demand must be served by filled slots on its arcs. A move empties the least useful slot, fills the most useful,
 * and adds weight to the demands that are still unmet, so that the search cannot settle in a hollow.
 */
export class SetCover {
  /** A count of the inner loops' turns, which stands in for time. */
  work = 0;
  readonly #rules: CoverRules;
  readonly #random: Random;
  /** The oldest first. */
  readonly #filled: Filled[] = [];
  // By demand.
  readonly #arcs: (readonly Arc[])[] = [];
  readonly #weights: number[] = [];
  /** How many more filled slots it needs. It is negative where there are some to spare. */
  readonly #needs: number[] = [];
  /** For each 32 demands, a word for each slot, whose bits say which of them it serves. */
  readonly #incidence: Int32Array[] = [];
  readonly #gains: Int32Array;

  constructor(rules: CoverRules, random: Random) {
    this.#rules = rules;
    this.#random = random;
    this.#gains = new Int32Array(rules.slots + 1);
  }

  get filled(): number[] {
    return this.#filled.map(({ slot }) => slot);
  }

  /** The arcs must not overlap. */
  addDemand(arcs: readonly Arc[]): void {
    const demand = this.#arcs.length;
    const words = this.#incidence[Math.floor(demand / BITS)] ?? new Int32Array(this.#rules.slots);
    if (demand % BITS === 0) this.#incidence.push(words);
    const bit = 1 << (demand % BITS);
    for (const { first, end } of arcs) {
      for (let slot = first; slot < end; slot++) words[slot] = (words[slot] ?? 0) | bit;
      this.work += end - first;
    }
    const servers = this.#filled.filter(({ slot }) => (words[slot] ?? 0) & bit);
    for (const { serves } of servers) serves.push(demand);
    this.#arcs.push(arcs);
    this.#weights.push(1);
    this.#needs.push(this.#rules.depth - servers.length);
  }

  /** Does nothing if the slot clashes with one that is filled. */
  fill(slot: number): void {
    if (!this.#isFree(slot)) return;
    const needs = this.#needs;
    const serves: number[] = [];
    for (const [block, words] of this.#incidence.entries()) {
      for (let word = words[slot] ?? 0; word !== 0; word &= word - 1) {
        const demand = block * BITS + BITS - 1 - Math.clz32(word & -word);
        needs[demand] = (needs[demand] ?? 0) - 1;
        serves.push(demand);
      }
    }
    this.#filled.push({ slot, serves });
  }

  /** Empties the slot whose loss would leave the least weight unmet, sparing the newest. It says which. */
  emptyLeastUseful(): number | undefined {
    const [needs, weights, filled] = [this.#needs, this.#weights, this.#filled];
    const movable = filled.filter(({ slot }) => slot !== 0 || !this.#rules.pinsFirst);
    let [chosen, least] = [movable[0], Infinity];
    for (const each of movable.length > 2 ? movable.slice(0, -1) : movable) {
      let loss = 0;
      for (const demand of each.serves) if ((needs[demand] ?? 0) >= 0) loss += weights[demand] ?? 0;
      if (loss < least) [chosen, least] = [each, loss];
      this.work += each.serves.length;
    }
    if (!chosen) return undefined;
    for (const demand of chosen.serves) needs[demand] = (needs[demand] ?? 0) + 1;
    filled.splice(filled.indexOf(chosen), 1);
    return chosen.slot;
  }

  /** Of the slots that serve one unmet demand, taken at random, fills the one that serves the most unmet weight. */
  fillMostUseful(except?: number): void {
    const unmet = this.#unmet();
    const gains = this.#gainsFrom(unmet);
    const arcs = this.#arcs[unmet[below(unmet.length, this.#random)] ?? -1] ?? [
      { first: 0, end: this.#rules.slots },
    ];
    if (except !== undefined) gains[except] = -1;
    let slot = this.#greatest(gains, arcs);
    while (slot !== undefined && !this.#isFree(slot)) {
      gains[slot] = -1;
      slot = this.#greatest(gains, arcs);
    }
    if (slot !== undefined) this.fill(slot);
  }

  /** Adds to the weight of each unmet demand, and says how many there are. */
  weighUnmet(): number {
    const unmet = this.#unmet();
    for (const demand of unmet) this.#weights[demand] = (this.#weights[demand] ?? 0) + 1;
    return unmet.length;
  }

  #unmet(): number[] {
    const needs = this.#needs;
    const unmet: number[] = [];
    for (let demand = 0; demand < needs.length; demand++) if ((needs[demand] ?? 0) > 0) unmet.push(demand);
    this.work += needs.length + 100;
    return unmet;
  }

  /** The weight of these demands that each slot serves: a prefix sum over the ends of their arcs. */
  #gainsFrom(demands: readonly number[]): Int32Array {
    const gains = this.#gains.fill(0);
    for (const demand of demands) {
      const weight = this.#weights[demand] ?? 0;
      const arcs = this.#arcs[demand] ?? [];
      for (const { first, end } of arcs) {
        gains[first] = (gains[first] ?? 0) + weight;
        gains[end] = (gains[end] ?? 0) - weight;
      }
      this.work += 3 * arcs.length;
    }
    for (let slot = 0, sum = 0; slot < gains.length; slot++) {
      sum += gains[slot] ?? 0;
      gains[slot] = sum;
    }
    this.work += gains.length;
    return gains;
  }

  /** Any of the slots on the arcs with the greatest gain. */
  #greatest(gains: Int32Array, arcs: readonly Arc[]): number | undefined {
    let most = 0;
    let ties: number[] = [];
    for (const { first, end } of arcs) {
      for (let slot = first; slot < end; slot++) {
        const gain = gains[slot] ?? 0;
        if (gain < most) continue;
        if (gain > most) ties = [];
        most = gain;
        ties.push(slot);
      }
      this.work += end - first;
    }
    return ties[below(ties.length, this.#random)];
  }

  #isFree(slot: number): boolean {
    return this.#filled.every(
      (other) => other.slot !== slot && !this.#rules.clash(Math.abs(other.slot - slot)),
    );
  }
}
