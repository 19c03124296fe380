import { solveLinear } from "./roots.js";

const MAX_PASSES = 12;
/** A share of each unknown's own weight. It keeps two unknowns that do the same thing from running off together. */
const DAMPING = 1e-9;

/**
 * The unknowns that make the sum of the squared residuals least, by the Gauss-Newton method with step halving. They must
 * be of one scale, on which `nudge` is a small change. It never returns worse than `start`.
 */
export function leastSquares(
  residualsAt: (unknowns: readonly number[]) => readonly number[],
  start: readonly number[],
  nudge: number,
): readonly number[] {
  const trial = (unknowns: readonly number[]) => {
    const residuals = residualsAt(unknowns);
    return { unknowns, residuals, cost: product(residuals, residuals) };
  };
  let best = trial(start);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const { unknowns, residuals, cost } = best;
    const slopes = unknowns.map((value, which) =>
      residualsAt(unknowns.with(which, value + nudge)).map(
        (each, row) => (each - (residuals[row] ?? 0)) / nudge,
      ),
    );
    const change = solveLinear(
      slopes.map((a) => slopes.map((b) => product(a, b) * (a === b ? 1 + DAMPING : 1))),
      slopes.map((slope) => product(slope, residuals)),
    );
    for (let share = 1; share > 0.01 && best.cost === cost; share /= 2) {
      const next = trial(unknowns.map((value, which) => value - share * (change[which] ?? 0)));
      if (next.cost < cost) best = next;
    }
    if (!(best.cost < 0.99 * cost)) break;
  }
  return best.unknowns;
}

function product(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += (a[index] ?? 0) * (b[index] ?? 0);
  return sum;
}
