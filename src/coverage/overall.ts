import { round } from "../support/arithmetic.js";
import type { Statistics } from "./statistics.js";

/** All the sites as one. Means are weighted by area on a grid, and the times leave out sites that are never seen. */
export interface Overall extends Statistics {
  /** The share of the sites, or of a grid's area, that is ever seen. */
  readonly seenFraction: number;
  readonly meanSystemResponseS: number | null;
}

type Row = Statistics & { readonly meanSystemResponseS: number | null };

export function overall(rows: readonly Row[], weights: readonly number[]): Overall {
  const mean = (read: (row: Row) => number | null, decimals: number): number | null => {
    let [sum, total] = [0, 0];
    for (const [index, row] of rows.entries()) {
      const value = read(row);
      const weight = value === null ? 0 : (weights[index] ?? 1);
      sum += weight * (value ?? 0);
      total += weight;
    }
    return total > 0 ? round(sum / total, decimals) : null;
  };
  const longest = rows.reduce((most, { maxRevisitS }) => Math.max(most, maxRevisitS ?? -1), -1);
  return {
    seenFraction: mean(({ passes }) => Number(passes > 0), 9) ?? 0,
    passes: mean(({ passes }) => passes, 3) ?? 0,
    meanRevisitS: mean(({ meanRevisitS }) => meanRevisitS, 3),
    maxRevisitS: longest < 0 ? null : longest,
    meanResponseS: mean(({ meanResponseS }) => meanResponseS, 3),
    coveredFraction: mean(({ coveredFraction }) => coveredFraction, 9) ?? 0,
    meanSystemResponseS: mean(({ meanSystemResponseS }) => meanSystemResponseS, 3),
  };
}
