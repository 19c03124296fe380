import type { VNode } from "preact";
import type { SearchOptions } from "../../search/options.js";
import type { SearchResult, Solution } from "../../search/result.js";
import { round } from "../../support/arithmetic.js";
import { formatCount, formatDuration, formatNumber } from "../../support/format.js";
import { formatBriefly, formatGap } from "../coverage/figures.js";
import { Table } from "../page/parts.js";
import { FrontPlot } from "./front-plot.js";

interface Props {
  readonly solutions: readonly Solution[];
  readonly options: SearchOptions;
  /** The one that is on the globe. */
  readonly loaded: Solution | undefined;
  load(solution: Solution): void;
}

/** The front, as a plot and a table. */
export function Solutions({ solutions, options, loaded, load }: Props): VNode {
  const byDaylight = options.maxDaylightRevisitS !== undefined;
  const [hasBudget, hasCost] = [options.satellites !== undefined, options.launchCost !== undefined];
  const revisitOf = (each: Solution): number =>
    (byDaylight ? each.maxDaylightRevisitS : undefined) ?? each.maxRevisitS;
  const points = solutions.map((each) => ({
    launches: each.planes,
    value: hasBudget ? revisitOf(each) : each.satellites,
    text: hasBudget ? formatBriefly(revisitOf(each)) : formatNumber(each.satellites),
    label: `${sizeOf(each)}, ${formatGap(revisitOf(each))}`,
    isLoaded: each === loaded,
    load: () => load(each),
  }));
  const rows = solutions.map((each) => {
    const { satellites, planes, cost, revolutions, days, altitudeKm, spacing } = each;
    const count = (
      <>
        <strong>{formatNumber(satellites)}</strong>
        {hasCost && <small>cost {cost}</small>}
      </>
    );
    const orbit = (
      <>
        {each.sunSynchronous ? "SSO" : `${round(each.inclinationDeg, 2)}°`}, {revolutions}/{days}
        <small>
          {formatNumber(altitudeKm)} km, {spacing === "free" ? "slots" : spacing}
        </small>
      </>
    );
    const button = (
      <button
        type="button"
        aria-label={`Load ${sizeOf(each)}`}
        aria-pressed={each === loaded}
        onClick={() => load(each)}
      >
        Load
      </button>
    );
    return {
      key: sizeOf(each),
      cells: [count, formatNumber(planes), orbit, formatGap(revisitOf(each)), button],
    };
  });
  const what = options.keep ? "New satellites" : "Satellites";
  return (
    <>
      {points.length > 1 && (
        <FrontPlot points={points} title={hasBudget ? "Max revisit" : `${what} needed`} />
      )}
      <Table
        headings={[options.keep ? "New" : what, "Planes", "Orbit", byDaylight ? "By day" : "Revisit", ""]}
        rows={rows}
      />
    </>
  );
}

function sizeOf({ satellites, planes }: Solution): string {
  return `${formatCount(satellites, "satellite")} in ${formatCount(planes, "plane")}`;
}

/** What the search came to, and how that compares with what else there is. */
export function verdictOf(result: SearchResult): string {
  const { front, even, lowerBound, spacing, goal, kept } = result;
  const isFree = spacing === "free" && front.length > 0 && !result.stopped;
  const [cheapest] =
    goal.launchCost === undefined ? [] : front.toSorted((a, b) => (a.cost ?? 0) - (b.cost ?? 0));
  const before =
    kept && (goal.maxDaylightRevisitS === undefined ? kept.maxRevisitS : (kept.maxDaylightRevisitS ?? null));
  const sentences = [
    outcomeOf(result),
    cheapest && `The cheapest is ${sizeOf(cheapest)}.`,
    kept &&
      `Before, ${typeof before === "number" ? `the longest wait was ${formatDuration(before)}` : "some place was never seen"}.`,
    isFree && even && `Even spacing needs ${formatNumber(even.satellites)}.`,
    isFree &&
      lowerBound !== null &&
      `No orbit that was tried can do it with fewer than ${formatNumber(lowerBound)}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

function outcomeOf({ front, unmet, stopped, goal, kept }: SearchResult): string {
  const hasBudget = goal.satellites !== undefined;
  if (front.length === 0 && kept?.meetsGoal) return "The design meets the goal already.";
  if (front.length === 0 && stopped) return "Stopped before any design met the goal.";
  if (front.length === 0)
    return `${unmet?.reason ?? "No design meets the goal."}${unmet?.nearest ? " This comes nearest." : ""}`;
  if (stopped) return `Stopped. These are the best so far${hasBudget ? "" : ", and they meet the goal"}.`;
  return hasBudget
    ? "These have the shortest revisit for their number of launches."
    : "These meet the goal with the fewest satellites or planes.";
}
