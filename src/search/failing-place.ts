import { Survey } from "../coverage/survey.js";
import { worstPlace } from "../coverage/worst-place.js";
import type { Design } from "../scenario/design.js";
import type { Site } from "../scenario/resolve-sites.js";
import { createScenario } from "../scenario/scenario.js";
import type { Goal } from "./problem.js";

/**
 * A place anywhere in a design's areas that misses the goal. A search that is judged at points learns to leave holes
 * between them, so every method asks this before it accepts a design, and adds the place to its own.
 */
export function failingPlace(design: Design, goal: Goal): Site | undefined {
  if (!design.areas?.length) return undefined;
  const scenario = createScenario({ ...design, targets: [], stations: [] });
  const survey = new Survey(scenario, goal.fold);
  for (const area of scenario.areas) {
    const { site, gap } = worstPlace(survey, area, goal, { limit: goal.revisit });
    if (gap > goal.revisit) return site;
  }
  return undefined;
}
