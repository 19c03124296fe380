const MAX_REMEMBERED = 50_000;

/** Keeps a function's results, up to a bound, for when every satellite asks about the same few moments or colours. */
export function remembered<T>(compute: (key: number) => T): (key: number) => T {
  const known = new Map<number, T>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) {
      value = compute(key);
      if (known.size < MAX_REMEMBERED) known.set(key, value);
    }
    return value;
  };
}
