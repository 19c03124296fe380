const MAX_REMEMBERED = 50_000;

/** Keeps a function's results by time, up to a bound, since every satellite asks about the same moments. */
export function remembered<T>(compute: (time: number) => T): (time: number) => T {
  const known = new Map<number, T>();
  return (time) => {
    let value = known.get(time);
    if (value === undefined) {
      value = compute(time);
      if (known.size < MAX_REMEMBERED) known.set(time, value);
    }
    return value;
  };
}
