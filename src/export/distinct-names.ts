/**
 * Gives each name back, or with a number if it was given before. Case is ignored, because GMAT confuses stations that
 * differ only in case, and so do the file systems of Windows and macOS.
 */
export function distinctNamer(numbered: (name: string, count: number) => string): (name: string) => string {
  /** The last number tried for each name in use. */
  const counts = new Map<string, number>();
  return (name) => {
    const key = name.toLowerCase();
    let count = counts.get(key) ?? 1;
    let free = name;
    while (counts.has(free.toLowerCase())) free = numbered(name, ++count);
    counts.set(free.toLowerCase(), 1).set(key, count);
    return free;
  };
}
