import { round } from "../support/arithmetic.js";
import { NO_DOWNLINK } from "./downlink.js";
import { FIGURES, type FigureRow } from "./figures.js";
import type { SameView } from "./same-view.js";
import { neverCovered } from "./statistics.js";
import type { Figures } from "./survey.js";

/**
 * Many sites as one: their means, weighted by area on a grid or in an area, and their worst gaps. The times leave out
 * sites that are never covered.
 */
export interface Overall extends Omit<Figures, "firstSeenS">, Partial<SameView> {
  /** The share of the sites, or of the area, that is ever covered. */
  readonly seenFraction: number;
  /** From the epoch until every one has been covered once, or `null` if some never is. */
  readonly timeToCoverS: number | null;
}

type Reading = (row: Figures & FigureRow) => number | null | undefined;

export function overall(rows: readonly (Figures & FigureRow)[], weights: readonly number[]): Overall {
  if (rows.length === 0) return overall([{ ...neverCovered(0), ...NO_DOWNLINK }], [1]);
  const mean = (read: Reading, decimals: number): number | null => {
    let [sum, total] = [0, 0];
    for (const [index, row] of rows.entries()) {
      const value = read(row) ?? null;
      const weight = value === null ? 0 : (weights[index] ?? 1);
      sum += weight * (value ?? 0);
      total += weight;
    }
    return total > 0 ? round(sum / total, decimals) : null;
  };
  const worstBy = (read: Reading): Figures | undefined =>
    rows.reduce<Figures | undefined>(
      (worst, row) => (!worst || (read(row) ?? -1) > (read(worst) ?? -1) ? row : worst),
      undefined,
    );
  const most = (read: Reading): number | null => {
    const worst = worstBy(read);
    return (worst && read(worst)) ?? null;
  };
  const least = (read: Reading): number | null => {
    const values = rows.flatMap((row) => read(row) ?? []);
    return values.length > 0 ? values.reduce((a, b) => Math.min(a, b)) : null;
  };
  const combine = { mean, max: most, min: least };
  const combined = FIGURES.flatMap(({ key, overall: rule, decimals, isUnbounded }) => {
    if (!rule || key === "worstMonth" || rows[0]?.[key] === undefined) return [];
    return [[key, isUnbounded && rows.some(isUnbounded) ? null : combine[rule]((row) => row[key], decimals)]];
  });
  return {
    seenFraction: mean(({ maxRevisitS }) => Number(maxRevisitS !== null), 9) ?? 0,
    ...Object.fromEntries(combined),
    timeToCoverS: rows.some(({ firstSeenS }) => firstSeenS === null)
      ? null
      : most(({ firstSeenS }) => firstSeenS),
    ...(rows[0]?.worstMonth !== undefined && {
      worstMonth: worstBy(({ worstMonth }) => worstMonth?.meanResponseS)?.worstMonth ?? null,
    }),
  };
}
