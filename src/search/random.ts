/** Gives numbers from 0 up to 1. */
export type Random = () => number;

/** A Weyl sequence through MurmurHash3's finaliser. It uses only 32-bit integers, so every engine agrees. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** A whole number from 0 to `count` − 1. */
export function below(count: number, random: Random): number {
  return Math.floor(count * random());
}

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The `index`th of a sequence from 0 up to 1 that is evenly spread, however few of its terms are taken. */
export function evenlySpread(index: number): number {
  return (index * GOLDEN_RATIO) % 1;
}
