import { closestWord } from "../suggest.js";

// A generator makes the same slip in every packet, and the search costs more than the rest of the check.
const hints = new Map<string, string>();

/** A sentence, with a space before it, naming the candidate that was probably meant; or nothing. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  if (word.length > 64) return "";
  const key = `${word} ${candidates.join()}`;
  let hint = hints.get(key);
  if (hint === undefined) {
    const closest = closestWord(word, candidates);
    hint = closest === undefined ? "" : ` Did you mean "${closest}"?`;
    if (hints.size >= 1000) hints.clear();
    hints.set(key, hint);
  }
  return hint;
}
