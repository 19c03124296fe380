import { type Coverage, computeCoverage } from "../coverage/coverage.js";
import type { CoverageOptions } from "../coverage/options.js";
import { DEFAULT_SWEEP } from "../coverage/places.js";
import { formatInstant } from "../earth/time.js";
import { requireScenario } from "../scenario/require-scenario.js";
import type { Scenario } from "../scenario/scenario.js";
import { formatCount, formatDuration } from "../support/format.js";
import { type TextStream, wholeText } from "../support/text-stream.js";
import { COLORS } from "./draw.js";
import { latitude } from "./latitude.js";
import { map } from "./map.js";
import { type Figure, figureHtml, notesHtml, pageHtml } from "./page.js";
import { peaks } from "./peaks.js";
import { phasing } from "./phasing.js";
import { sgp4Error } from "./sgp4-error.js";
import { type Watch, watch } from "./sightings.js";
import type { Subject } from "./subject.js";
import { coverageSection, designSection } from "./tables.js";
import { timeline } from "./timeline.js";

export interface ReportOptions extends CoverageOptions {
  /** What `computeCoverage` gave for this scenario and these options, to save computing it again. */
  readonly coverage?: Coverage | undefined;
}

/** To add a plot, write its file and list it here. */
const PLOTS: readonly ((subject: Subject, watched: Watch) => Figure)[] = [
  map,
  timeline,
  peaks,
  phasing,
  latitude,
  sgp4Error,
];

const MOST_WARNINGS = 10;

/**
 * One HTML page of coverage tables and plots, with no script and no outside file. With no targets, grid or
 * latitudes, it sweeps from the equator to the north pole, as the command does.
 *
 * @example
 * await saveFile("report.html", exportReport(scenario, { grid: { stepDeg: 2 } }));
 */
export function exportReport(scenario: Scenario, options: ReportOptions = {}): TextStream {
  requireScenario(scenario);
  const { grid, latitudes, onProgress } = options;
  const hasPlaces = grid || latitudes || scenario.targets.length > 0;
  const places = hasPlaces ? { grid, latitudes } : { latitudes: DEFAULT_SWEEP };
  const done = options.coverage ? 0 : 0.5;
  const coverage =
    options.coverage ??
    computeCoverage(scenario, { ...places, onProgress: (share) => onProgress?.(share * done) });

  const constellations = scenario.constellations.slice(0, COLORS.length);
  const subject: Subject = {
    scenario: { ...scenario, constellations, satellites: constellations.flatMap((each) => each.satellites) },
    places,
    coverage,
    showsTogether: constellations.length > 1 && constellations.length === scenario.constellations.length,
  };
  const watched = watch(subject);
  const figures = PLOTS.map((plot, index) => {
    onProgress?.(done + ((1 - done) * index) / PLOTS.length);
    return figureHtml(plot(subject, watched));
  });
  const warnings = scenario.warnings.slice(0, MOST_WARNINGS);
  if (scenario.warnings.length > MOST_WARNINGS)
    warnings.push("There are more warnings; rgtw describe lists them all.");
  const body = [
    warnings.length > 0 ? `<div>${notesHtml(warnings, "warning")}</div>` : "",
    designSection(scenario.constellations),
    coverageSection(subject),
    ...figures,
  ];
  return wholeText(pageHtml(scenario.name, summary(scenario, coverage), body.join("")));
}

function summary({ satellites, epoch }: Scenario, { basis, durationS }: Coverage): string {
  const span = formatDuration(durationS);
  const over =
    basis === "cycle"
      ? `one repeat cycle of ${span}, as a steady state`
      : `${span}; the first and last gaps run to its ends`;
  return `${formatCount(satellites.length, "satellite")} from ${formatInstant(epoch)}, over ${over}.`;
}
