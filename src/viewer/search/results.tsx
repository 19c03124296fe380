import type { VNode } from "preact";
import type { SearchOptions } from "../../search/options.js";
import type { SearchResult, Solution } from "../../search/result.js";
import { round } from "../../support/arithmetic.js";
import { formatCount, formatNumber } from "../../support/format.js";
import { formatGap } from "../coverage/figures.js";
import { Table } from "../page/parts.js";

export function Solutions(props: {
  solutions: readonly Solution[];
  options: SearchOptions;
  load(solution: Solution): void;
}): VNode {
  const byDaylight = props.options.maxDaylightRevisitS !== undefined;
  const rows = props.solutions.map((solution) => {
    const { satellites, planes, revolutions, days, altitudeKm, spacing } = solution;
    const inclination = solution.sunSynchronous ? "SSO" : `${round(solution.inclinationDeg, 2)}°`;
    const revisit = (byDaylight ? solution.maxDaylightRevisitS : undefined) ?? solution.maxRevisitS;
    const name = `${formatCount(satellites, "satellite")} in ${formatCount(planes, "plane")}`;
    const count = <strong>{formatNumber(satellites)}</strong>;
    const orbit = (
      <>
        {inclination}, {revolutions}/{days}
        <small>
          {formatNumber(altitudeKm)} km, {spacing === "free" ? "slots" : spacing}
        </small>
      </>
    );
    const button = (
      <button type="button" aria-label={`Load ${name}`} onClick={() => props.load(solution)}>
        Load
      </button>
    );
    return { key: name, cells: [count, formatNumber(planes), orbit, formatGap(revisit), button] };
  });
  return (
    <Table headings={["Satellites", "Planes", "Orbit", byDaylight ? "By day" : "Revisit", ""]} rows={rows} />
  );
}

/** What the search came to, and for free spacing how good that is. */
export function verdictOf({ front, even, lowerBound, unmet, stopped, spacing }: SearchResult): string {
  if (front.length === 0 && stopped) return "Stopped before any design met the goal.";
  if (front.length === 0)
    return `${unmet?.reason ?? "No design meets the goal."}${unmet?.nearest ? " This comes nearest." : ""}`;
  if (stopped) return "Stopped. These are the best so far, and they meet the goal.";
  const isFree = spacing === "free";
  const sentences = [
    "These meet the goal with the fewest satellites or planes.",
    isFree && even && `Even spacing needs ${formatNumber(even.satellites)}.`,
    isFree &&
      lowerBound !== null &&
      `No orbit that was tried can do it with fewer than ${formatNumber(lowerBound)}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}
