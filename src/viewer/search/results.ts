import type { SearchResult, Solution } from "../../search/result.js";
import { round } from "../../support/arithmetic.js";
import { formatCount, formatNumber } from "../../support/format.js";
import { formatGap } from "../coverage/figures.js";
import { button, element, table } from "../page/dom.js";

export function solutionsTable(
  solutions: readonly Solution[],
  byDaylight: boolean,
  load: (solution: Solution) => void,
): HTMLElement {
  const rows = solutions.map((solution) => {
    const { satellites, planes, revolutions, days, altitudeKm, spacing } = solution;
    const inclination = solution.sunSynchronous ? "SSO" : `${round(solution.inclinationDeg, 2)}°`;
    const revisit = (byDaylight ? solution.maxDaylightRevisitS : undefined) ?? solution.maxRevisitS;
    const ariaLabel = `Load ${formatCount(satellites, "satellite")} in ${formatCount(planes, "plane")}`;
    return [
      element("strong", {}, formatNumber(satellites)),
      formatNumber(planes),
      element(
        "span",
        {},
        `${inclination}, ${revolutions}/${days}`,
        element("small", {}, `${formatNumber(altitudeKm)} km, ${spacing === "free" ? "slots" : "even"}`),
      ),
      formatGap(revisit),
      button("Load", () => load(solution), { ariaLabel }),
    ];
  });
  return table(["Satellites", "Planes", "Orbit", byDaylight ? "By day" : "Revisit", ""], rows);
}

/** What the search came to, and for free spacing how good that is. */
export function verdictOf(
  { front, even, lowerBound, unmet, stopped }: SearchResult,
  isFree: boolean,
): string {
  if (front.length === 0 && stopped) return "Stopped before any design met the goal.";
  if (front.length === 0)
    return `${unmet?.reason ?? "No design meets the goal."}${unmet?.nearest ? " This comes nearest." : ""}`;
  if (stopped) return "Stopped. These are the best so far, and they meet the goal.";
  const sentences = [
    "These meet the goal with the fewest satellites or planes.",
    isFree && even && `Even spacing needs ${formatNumber(even.satellites)}.`,
    isFree &&
      lowerBound !== null &&
      `No orbit that was tried can do it with fewer than ${formatNumber(lowerBound)}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}
