import { type BudgetOptions, computeBudget } from "../../budget/budget.js";
import { budgetFacts, budgetNotes, type Fact } from "../../budget/facts.js";
import type { Design } from "../../scenario/design.js";
import { createScenario } from "../../scenario/scenario.js";

/** Of the design's first constellation, in the command's own words. */
export function budget(
  { design, ...options }: BudgetOptions & { design: Design },
  onProgress: (fraction: number) => void,
): { facts: readonly Fact[]; notes: readonly string[]; warnings: readonly string[] } {
  const scenario = createScenario(design);
  const result = computeBudget(scenario, { ...options, onProgress });
  const facts = result.constellations.slice(0, 1).flatMap((each) => budgetFacts(each, scenario.epoch));
  return { facts, notes: budgetNotes(result), warnings: result.warnings };
}
