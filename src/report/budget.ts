import * as Plot from "@observablehq/plot";
import { computeBudget } from "../budget/budget.js";
import { budgetFacts, budgetNotes } from "../budget/facts.js";
import { type BudgetDay, longestStaying } from "../budget/sunlight.js";
import { type Instant, toUnix } from "../earth/time.js";
import { groupsOf } from "../scenario/groups.js";
import type { Scenario } from "../scenario/scenario.js";
import { spread } from "../support/arithmetic.js";
import { formatDuration } from "../support/format.js";
import { axis, colorOf, draw, element, type Point, type ToPixel } from "./draw.js";
import type { Figure } from "./page.js";
import type { Subject } from "./subject.js";
import { factList } from "./table.js";

const MOST_DAYS = 400;

/** The seasons matter however short the design's own span is. */
function overAYear({ design: { duration: _, ...design }, ...scenario }: Scenario): Scenario {
  return { ...scenario, design };
}

export function budgets({ scenario, budget = computeBudget(overAYear(scenario)) }: Subject): Figure[] {
  const { epoch, constellations, fleets } = scenario;
  const count = groupsOf(scenario).length;
  const lines = [...constellations.map(({ satellites }) => satellites[0]), ...fleets.map(longestStaying)];
  return [...budget.constellations, ...budget.fleets].slice(0, count).map((each, index) => {
    const color = colorOf(index);
    const isReal = "durationS" in each;
    const days = spread(each.days, MOST_DAYS);
    const band =
      each.satellitesFollowed > 1
        ? ` The line is ${lines[index]?.name}, and the band holds every satellite followed.`
        : "";
    const [least, greatest] = [Math.min(0, each.betaRangeDeg[0]), Math.max(0, each.betaRangeDeg[1])];
    const beta = plot(
      days,
      epoch,
      color,
      axis("degrees", { domain: [10 * Math.floor(least / 10), 10 * Math.ceil(greatest / 10)] }),
      (day) => [day.betaDeg, ...day.betaRangeDeg],
    );
    const minutes = axis("minutes", { domain: [0, Math.max(1, each.longestEclipseS / 60)], nice: true });
    const eclipse = plot(days, epoch, color, minutes, (day) =>
      [day.eclipseS, ...day.eclipseRangeS].map((seconds) => seconds / 60),
    );
    const plots = [
      { title: "Beta angle", color, svg: beta },
      { title: "Longest eclipse of each day", color, svg: eclipse },
    ];
    return {
      id: `budget-${index + 1}`,
      title: `${isReal ? "Eclipses" : "Eclipse and drag"}${count > 1 ? `: ${each.name}` : ""}`,
      caption: `Over ${formatDuration((isReal ? each : budget).durationS)} from the start. Beta is the Sun's angle above the orbit's plane.${band}`,
      notes: [
        budgetNotes({ ...budget, constellations: isReal ? [] : [each], fleets: isReal ? [each] : [] }).join(
          " ",
        ),
      ],
      panels: [...(days.length > 1 ? plots : []), { html: factList(budgetFacts(each, epoch)) }],
    };
  });
}

/** `read` gives the first satellite's value, and then the least and the greatest of all. */
function plot(
  days: readonly BudgetDay[],
  epoch: Instant,
  color: string,
  y: Plot.ScaleOptions,
  read: (day: BudgetDay) => number[],
): string {
  const dateOf = ({ timeS }: BudgetDay): number => 1000 * (toUnix(epoch) + timeS);
  const [line = [], least = [], greatest = []] = [0, 1, 2].map((part) =>
    days.map((day): Point => [dateOf(day), read(day)[part] ?? 0]),
  );
  const path = (points: readonly Point[], across: ToPixel, up: ToPixel): string =>
    `M${points.map(([date, value]) => `${across(date)} ${up(value)}`).join(" ")}`;
  const dates = days.map(dateOf);
  return draw({
    height: 250,
    x: { type: "utc", domain: [Math.min(...dates), Math.max(...dates)], ticks: 5, grid: true },
    y,
    marks: [
      element("path", (across, up) => ({
        d: path([...least, ...greatest.toReversed()], across, up),
        fill: color,
        "fill-opacity": 0.18,
      })),
      Plot.ruleY([0]),
      element("path", (across, up) => ({
        class: "first",
        d: path(line, across, up),
        fill: "none",
        stroke: color,
        "stroke-width": 1.8,
        "stroke-linejoin": "round",
      })),
    ],
  });
}
