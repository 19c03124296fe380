import { renameSync } from "node:fs";
import { withTemporary } from "./temporary.js";

/** What desktops leave in any folder they show, which is no loss. */
export const LITTER: readonly string[] = [".DS_Store", "Thumbs.db", "desktop.ini"];

/** Has `fill` make a folder beside `target`, and puts it in place only once it is whole. */
export function replaceFolder<T>(
  target: string,
  exists: boolean,
  fill: (fresh: string) => Promise<T>,
): Promise<T> {
  return withTemporary(target, async (fresh) => {
    const result = await fill(fresh);
    await withTemporary(target, async (old) => swap(target, fresh, exists ? old : undefined));
    return result;
  });
}

/** No signal is handled between these steps, so the path never stays empty. */
function swap(target: string, fresh: string, old: string | undefined): void {
  if (old) renameSync(target, old);
  try {
    renameSync(fresh, target);
  } catch (error) {
    if (old) renameSync(old, target);
    throw error;
  }
}
