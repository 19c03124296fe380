// A search counts the satellites in view and not where they are, so an answer for navigation is checked afterwards.
import { computeCoverage } from "../coverage/coverage.js";
import { type Dilution, FEWEST_FOR_FIX } from "../coverage/dilution.js";
import { figureTexts } from "../coverage/figures.js";
import { createScenarioAsync } from "../scenario/scenario.js";
import type { SearchResult } from "../search/result.js";
import { warn } from "./terminal.js";

/** Above this, a fix is commonly rated poor. */
const POOR_GDOP = 10;

/** Over all the targets and areas. `solution` counts from 1. */
export interface AnswerDilution extends Dilution {
  readonly solution: number;
}

/** Gives nothing unless the goal is enough satellites for a fix. It warns if the geometry is poor. */
export async function answerDilution(
  { goal, front }: SearchResult,
  solution: number,
): Promise<AnswerDilution | undefined> {
  const design = front[solution - 1]?.design;
  if (goal.fold < FEWEST_FOR_FIX || !design) return undefined;
  const { targets, areas } = computeCoverage(await createScenarioAsync({ ...design, stations: [] }), {
    dop: true,
  });
  const worst = (key: keyof Dilution, pick: (a: number, b: number) => number): number | null =>
    [...targets, ...areas]
      .map((each) => each[key] ?? null)
      .reduce((a, b) => (a === null || b === null ? null : pick(a, b)));
  const dilution = {
    solution,
    minInView: worst("minInView", Math.min) ?? 0,
    meanPdop: worst("meanPdop", Math.max),
    maxPdop: worst("maxPdop", Math.max),
    maxGdop: worst("maxGdop", Math.max),
  };
  if (dilution.maxGdop === null)
    warn(
      `Solution ${solution} has fewer than four satellites in view at times, so it gives no steady fix. For navigation, use --revisit 0.`,
    );
  else if (dilution.maxGdop > POOR_GDOP)
    warn(
      `Solution ${solution} is poor for navigation: its GDOP goes over ${POOR_GDOP}. The search counts the satellites in view, and does not spread them across the sky. Try a greater --fold, or compare layouts with rgtw coverage --dop.`,
    );
  return dilution;
}

export function dilutionLine({ solution, ...dilution }: AnswerDilution): string {
  const figures = figureTexts(dilution).filter(({ topic }) => topic === "navigation");
  return `Solution ${solution}, at the worst target or area: ${figures.map(({ label, value }) => `${label} ${value}`).join(", ")}.`;
}
