import { sunLimitOf } from "../access/analysis-interval.js";
import type { Budget } from "../budget/budget.js";
import { type Coverage, computeCoverage } from "../coverage/coverage.js";
import type { CoverageOptions } from "../coverage/options.js";
import { formatInstant } from "../earth/time.js";
import { membersOf } from "../scenario/groups.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { formatCount, formatDuration } from "../support/format.js";
import { type TextStream, wholeText } from "../support/text-stream.js";
import { areaMaps } from "./area-map.js";
import { budgets } from "./budget.js";
import { designSection } from "./design-table.js";
import { failures } from "./failures.js";
import { latitude } from "./latitude.js";
import { map } from "./map.js";
import { type Figure, figureHtml, notesHtml, pageHtml } from "./page.js";
import { passList } from "./pass-list.js";
import { peaks } from "./peaks.js";
import { phasing } from "./phasing.js";
import { radar } from "./radar.js";
import { sgp4Error } from "./sgp4-error.js";
import { type Watch, watch } from "./sightings.js";
import { type Subject, subjectOf } from "./subject.js";
import { coverageSections } from "./tables.js";
import { timeline } from "./timeline.js";

export interface ReportOptions extends CoverageOptions {
  /** What `computeCoverage` gave for this scenario and these options, to save computing it again. */
  readonly coverage?: Coverage | undefined;
  /** What `computeBudget` gave for this scenario, to show in place of a year's budget with the default options. */
  readonly budget?: Budget | undefined;
}

/** To add a plot, write its file and list it here. One that does not apply gives an empty list. */
const PLOTS: readonly ((subject: Subject, watched: Watch) => Figure | readonly Figure[])[] = [
  areaMaps,
  failures,
  map,
  (subject, watched) => (watched.sites.length > 0 ? timeline(subject, watched) : []),
  passList,
  (subject, watched) => (watched.sites.length > 0 ? peaks(subject, watched) : []),
  phasing,
  radar,
  latitude,
  budgets,
  sgp4Error,
];

const MOST_WARNINGS = 10;

/**
 * One HTML page of coverage tables and plots, with no script and no outside file. With no places of any
 * kind, it sweeps from the equator to the north pole, as the command does.
 *
 * @example
 * await saveFile("report.html", exportReport(scenario, { grid: { stepDeg: 2 } }));
 */
export function exportReport(scenario: Scenario, options: ReportOptions = {}): TextStream {
  requireScenario(scenario);
  const { grid, latitudes, fold, failures, dop, areaSpacingKm, onProgress } = options;
  const done = options.coverage ? 0 : 0.5;
  const asked = { grid, latitudes, fold, failures, dop, areaSpacingKm };
  const coverage =
    options.coverage ??
    computeCoverage(scenario, { ...asked, onProgress: (share) => onProgress?.(share * done) });

  const subject = subjectOf(scenario, { grid, latitudes }, coverage, options.budget);
  const watched = watch(subject);
  const figures = PLOTS.flatMap((plot, index) => {
    onProgress?.(done + ((1 - done) * index) / PLOTS.length);
    return plot(subject, watched);
  });
  const body = [
    warningsHtml([...coverage.warnings, ...scenario.warnings]),
    designSection(scenario),
    coverageSections(subject),
    ...figures.map(figureHtml),
  ];
  return wholeText(pageHtml(scenario.name, summary(scenario, coverage), body.join("")));
}

function warningsHtml(warnings: readonly string[]): string {
  const shown = warnings.slice(0, MOST_WARNINGS);
  if (warnings.length > MOST_WARNINGS) shown.push("There are more warnings; rgtw coverage prints them all.");
  return shown.length > 0 ? `<div id="warnings">${notesHtml(shown, "warning")}</div>` : "";
}

function summary(scenario: Scenario, { basis, durationS, fold }: Coverage): string {
  const { constellations, fleets, design, epoch } = scenario;
  const isForSun =
    design.duration === undefined && fleets.length === 0 && sunLimitOf(constellations) !== undefined;
  const span = formatDuration(durationS);
  const over =
    basis === "cycle"
      ? `one repeat cycle of ${span}, as a steady state`
      : `${span}${isForSun ? ", since the Sun does not repeat with the track" : ""}; the first and last gaps run to its ends`;
  const depth = fold > 1 ? ` A place counts as covered only while ${fold} satellites see it at once.` : "";
  return `${formatCount(membersOf(scenario).length, "satellite")} from ${formatInstant(epoch)}, over ${over}.${depth}`;
}
