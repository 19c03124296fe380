import { secondsBetween } from "../earth/time.js";
import type { Entry } from "./source.js";

/** A catalogue number, or a whole name in any case, in which `*` stands for any text. */
export function selector(
  pattern: string | number,
): (entry: Pick<Entry, "name" | "catalogNumber">) => boolean {
  const text = `${pattern}`.trim().toUpperCase();
  const number = /^\d+$/.test(text) ? Number(text) : NaN;
  const pieces = text.split("*");
  return ({ name, catalogNumber }) => catalogNumber === number || hasPieces(name.toUpperCase(), pieces);
}

/** Whether a name starts with the first piece, ends with the last, and has the others in order between them. */
function hasPieces(name: string, [first = "", ...others]: readonly string[]): boolean {
  const last = others.pop();
  if (last === undefined) return name === first;
  let at = first.length;
  for (const piece of others) {
    const found = name.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return name.startsWith(first) && name.endsWith(last) && at <= name.length - last.length;
}

/** Where one satellite has several element sets, as in a history or in files joined together, only the newest. */
export function newestOnly(entries: readonly Entry[]): Entry[] {
  const newest = new Map<Entry | string, Entry>();
  for (const entry of entries) {
    // Made-up sets often share one number, so the name counts too.
    const key = entry.elements ? `${entry.catalogNumber} ${entry.name}` : entry;
    const known = newest.get(key);
    if (!known || secondsBetween(known.epoch, entry.epoch) > 0) newest.set(key, entry);
  }
  return [...newest.values()];
}
