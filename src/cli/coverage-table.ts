import { sunLimitOf, YEAR } from "../access/analysis-interval.js";
import type { AreaCoverage } from "../coverage/areas.js";
import type { Coverage, SiteListCoverage } from "../coverage/coverage.js";
import { type Failures, whyNoWorstLoss } from "../coverage/failures.js";
import {
  allSeenText,
  blackoutText,
  type FigureRow,
  figuresByTopic,
  figureTexts,
  STATION_FIGURES,
} from "../coverage/figures.js";
import type { Overall } from "../coverage/overall.js";
import { placeName } from "../coverage/places.js";
import { groupsOf } from "../scenario/groups.js";
import type { Scenario } from "../scenario/scenario.js";
import { sumOver } from "../support/arithmetic.js";
import {
  formatBound,
  formatCount,
  formatDuration,
  formatList,
  formatNumber,
  formatShare,
} from "../support/format.js";
import { table } from "./terminal.js";

interface Layout {
  readonly isGrid: boolean;
  readonly showAll?: boolean | undefined;
}

type Row = { readonly name: string } & FigureRow;

const ROWS_SHOWN = 40;
const MORE_ROWS = `  These are the first ${ROWS_SHOWN}; --all lists every one.`;

const time = (seconds: number | null | undefined): string =>
  typeof seconds === "number" ? formatDuration(seconds) : "-";

export function coverageLines(result: Coverage, scenario: Scenario, layout: Layout): string[] {
  const groups = groupsOf(scenario);
  const { basis, durationS, fold, designTargets, areas, failures, nightFraction } = result;
  const span = formatDuration(durationS);
  const isForSun =
    scenario.design.duration === undefined &&
    scenario.fleets.length === 0 &&
    sunLimitOf(groups) !== undefined;
  const isShort = durationS < YEAR;
  const mayBeCamera = groups.some(
    ({ sensor }) => (sensor.halfAngleDeg ?? sensor.swathKm) && !sensor.lookSide && !sensor.minIncidenceDeg,
  );
  const over =
    basis === "cycle"
      ? `one repeat cycle of ${span}, as a steady state`
      : `${isForSun ? `a year (${span}) from the start, since the Sun does not repeat with the track` : span}; the first and last gaps run to its ends`;
  return [
    `Coverage${fold > 1 ? ` by ${fold} satellites at once` : ""} over ${over}`,
    ...(designTargets ? siteLines(designTargets, { ...layout, isGrid: false }) : []),
    ...(result.targets.length > 0 ? siteLines(result, layout) : []),
    ...areas.flatMap(areaLines),
    ...stationLines(result, layout),
    ...(failures ? ["", ...failureLines(failures)] : []),
    ...(nightFraction === null
      ? []
      : [
          "",
          `${formatShare(nightFraction)} of these passes are at night${isShort ? ", at the time of year of the start" : ""}.${nightFraction > 0 && mayBeCamera ? " For a camera, add --min-sun-elevation 10." : ""}`,
        ]),
  ];
}

/** The satellites all together come first, since they are the answer. */
function siteLines(result: SiteListCoverage, layout: Layout): string[] {
  const { constellations } = result;
  const each = (): string[] =>
    constellations.flatMap(({ name, satellites, planes, groundTracks, targets, overall }) => {
      const size = `${formatCount(satellites, "satellite")} in ${formatCount(planes, "plane")}, on ${formatCount(groundTracks, "ground track")}`;
      return ["", `${name}: ${size}`, ...section(targets, overall, layout)];
    });
  if (constellations.length === 1) return each();
  const satellites = sumOver(constellations, (constellation) => constellation.satellites);
  return [
    "",
    `All together: ${formatCount(satellites, "satellite")} of ${formatList(
      constellations.map(({ name }) => name),
      4,
    )}`,
    ...section(result.targets, result.overall, layout),
    ...(layout.showAll ? each() : ["  --all adds each constellation's own figures."]),
  ];
}

/** A table for each topic, with a blank line between them. */
function figureTables(heading: string, rows: readonly Row[], showAll = false): string[] {
  return figuresByTopic(rows)
    .filter(([first]) => showAll || first?.topic !== "consistency")
    .flatMap((figures) => [
      "",
      ...table([
        [heading, ...figures.map(({ label }) => label)],
        ...rows.map((row) => [row.name, ...figures.map(({ text }) => text(row) ?? "-")]),
      ]),
    ])
    .slice(1);
}

function section(sites: readonly Row[], overall: Overall, { isGrid, showAll }: Layout): string[] {
  const shown = showAll ? sites : sites.slice(0, isGrid ? 0 : ROWS_SHOWN);
  const summary = {
    ...overall,
    name: isGrid ? `${formatCount(sites.length, "cell")}, by area` : `All ${formatNumber(sites.length)}`,
  };
  const rows: Row[] = sites.length > 1 || isGrid ? [...shown, summary] : [...shown];
  const lines = figureTables("Site", rows, showAll);
  if (!isGrid && shown.length < sites.length) lines.push(MORE_ROWS);
  if (sites.length > 1 && overall.seenFraction < 1) {
    lines.push(
      `  ${formatShare(1 - overall.seenFraction)} of the ${isGrid ? "area is" : "sites are"} never seen, and left out of the overall times.`,
    );
  }
  return lines;
}

function boundRemark(bound: number | null | undefined): string {
  return bound ? `; nowhere over ${formatBound(bound)}` : "";
}

function areaLines(area: AreaCoverage): string[] {
  const { worst, unseenPoints, maxRevisitBoundS, whereSeen } = area;
  const where = placeName(worst, 2);
  const remarks: Partial<Record<keyof FigureRow, string>> = {
    maxRevisitS:
      area.maxRevisitS === 0 && !maxRevisitBoundS ? "" : `, at ${where}${boundRemark(maxRevisitBoundS)}`,
    worstMonth: " at its worst point",
  };
  const rows = {
    "Never seen": unseenPoints > 0 && `${formatShare(1 - area.seenFraction)} of the area`,
    "Where seen":
      whereSeen &&
      `mean revisit ${time(whereSeen.meanRevisitS)}, and up to ${time(whereSeen.maxRevisitS)} at the points`,
    ...Object.fromEntries(
      figureTexts(area).map(({ key, label, value }) => [label, value + (remarks[key] ?? "")]),
    ),
    "No bound": unseenPoints === 0 && area.noBoundReason,
    "All seen once": allSeenText(area.timeToCoverS),
  };
  return [
    "",
    `${area.name}: ${formatNumber(area.areaKm2, area.areaKm2 < 10 ? 2 : 0)} km², as ${formatCount(area.points, "point")} up to ${area.spacingKm} km apart`,
    ...table(
      Object.entries(rows).flatMap(([heading, text]) => (text ? [[heading, text]] : [])),
      2,
    ),
  ];
}

function stationLines({ stations, maxBlackoutS }: Coverage, { showAll }: Layout): string[] {
  if (stations.length === 0) return [];
  const shown = showAll ? stations : stations.slice(0, ROWS_SHOWN);
  const rows = shown.map((each) => [each.name, ...Object.values(STATION_FIGURES).map((text) => text(each))]);
  return [
    "",
    ...table([["Station", ...Object.keys(STATION_FIGURES)], ...rows]),
    ...(shown.length < stations.length ? [MORE_ROWS] : []),
    `  ${blackoutText(maxBlackoutS)}`,
  ];
}

function failureLines(failures: Failures): string[] {
  const { lost, lostNames, maxRevisitS, maxRevisitBoundS, maxDaylightRevisitS, at, choices } = failures;
  const reason = whyNoWorstLoss(failures);
  if (reason) return [reason];
  const effect =
    maxRevisitS === null
      ? `${at} is then never covered`
      : `max revisit ${time(maxRevisitS)}, at ${at}${boundRemark(maxRevisitBoundS)}`;
  return [
    `The worst ${lost.length > 1 ? `${lost.length} satellites` : "satellite"} to lose${choices > 1 ? `, of ${formatNumber(choices)} different choices` : " (every choice is alike)"}:`,
    `  ${lostNames.join(", ")}: ${effect}`,
    ...(typeof maxDaylightRevisitS === "number"
      ? [`  With any such loss, max by daylight is at most ${time(maxDaylightRevisitS)}`]
      : []),
  ];
}
