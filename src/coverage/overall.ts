import { round } from "../support/arithmetic.js";
import type { Figures } from "./survey.js";

/**
 * Many sites as one: their means, weighted by area on a grid or in an area, and their worst gaps. The times leave out
 * sites that are never covered.
 */
export interface Overall extends Omit<Figures, "firstSeenS"> {
  /** The share of the sites, or of the area, that is ever covered. */
  readonly seenFraction: number;
  /** From the epoch until every one has been covered once, or `null` if some never is. */
  readonly timeToCoverS: number | null;
}

type Reading = (row: Figures) => number | null | undefined;

export function overall(rows: readonly Figures[], weights: readonly number[]): Overall {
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
  return {
    seenFraction: mean(({ maxRevisitS }) => Number(maxRevisitS !== null), 9) ?? 0,
    passes: mean(({ passes }) => passes, 3) ?? 0,
    meanRevisitS: mean(({ meanRevisitS }) => meanRevisitS, 3),
    maxRevisitS: most(({ maxRevisitS }) => maxRevisitS),
    meanResponseS: mean(({ meanResponseS }) => meanResponseS, 3),
    coveredFraction: mean(({ coveredFraction }) => coveredFraction, 9) ?? 0,
    meanSystemResponseS: mean(({ meanSystemResponseS }) => meanSystemResponseS, 3),
    meanDeliveryS: mean(({ meanDeliveryS }) => meanDeliveryS, 3),
    timeToCoverS: rows.some(({ firstSeenS }) => firstSeenS === null)
      ? null
      : most(({ firstSeenS }) => firstSeenS),
    ...(rows[0]?.worstMonth !== undefined && {
      maxDaylightRevisitS: most(({ maxDaylightRevisitS }) => maxDaylightRevisitS),
      worstMonth: worstBy(({ worstMonth }) => worstMonth?.meanResponseS)?.worstMonth ?? null,
    }),
  };
}
