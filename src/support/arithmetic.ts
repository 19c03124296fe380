export function toRadians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

export function toDegrees(radians: number): number {
  return (radians * 180) / Math.PI;
}

/** The remainder in `[0, divisor)`, whatever the sign of `value`. */
export function modulo(value: number, divisor: number): number {
  const remainder = value % divisor;
  // The second `%` catches a tiny negative remainder whose sum rounds to the divisor itself.
  return remainder < 0 ? (remainder + divisor) % divisor : remainder + 0;
}

/** Degrees in `[-180, 180)`. */
export function wrapLongitudeDeg(degrees: number): number {
  return degrees >= -180 && degrees < 180 ? degrees : modulo(degrees + 180, 360) - 180;
}

export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** Rounds to a number of decimals, never giving -0. */
export function round(value: number, decimals: number): number {
  const scale = 10 ** decimals;
  return Math.round(value * scale) / scale + 0;
}

/** Radians as rounded degrees in `[0, 360)`. Rounding comes first, so that 360 never appears. */
export function inTurn(radians: number, decimals: number): number {
  return round(modulo(toDegrees(radians), 360), decimals) % 360;
}

export function sumOver<T>(items: readonly T[], amount: (item: T) => number): number {
  return items.reduce((sum, item) => sum + amount(item), 0);
}

/** At most `count` items, evenly spaced from the first to the last. */
export function spread<T>(items: readonly T[], count: number): readonly T[] {
  if (items.length <= count) return items;
  const step = (items.length - 1) / Math.max(1, count - 1);
  return Array.from({ length: count }, (_, index) => items[Math.round(index * step)] as T);
}
