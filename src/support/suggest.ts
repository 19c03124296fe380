/** The candidate that `word` is most likely a misspelling of, if any is close. */
export function closestWord(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase().replace(/[\s_-]/g, "");
  if (typed.length > 64) return undefined;
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase().replace(/[\s_-]/g, "");
    // A dropped unit, as in `altitude` for `altitudeKm`, counts as one slip.
    const isPrefix = typed.length >= 3 && known !== typed && known.startsWith(typed);
    const distance = isPrefix ? 1 : editDistance(typed, known);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** Levenshtein distance, one row at a time. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const above = row;
    let left = i + 1;
    row = above.map((up, j) => {
      if (j > 0) left = Math.min(up + 1, left + 1, (above[j - 1] ?? 0) + (a[i] === b[j - 1] ? 0 : 1));
      return left;
    });
  }
  return row[b.length] ?? 0;
}
