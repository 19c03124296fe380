import { sunLimitOf, YEAR } from "../access/analysis-interval.js";
import type { AreaCoverage } from "../coverage/areas.js";
import type { Consistency } from "../coverage/consistency.js";
import type { Coverage, SiteListCoverage } from "../coverage/coverage.js";
import type { Failures } from "../coverage/failures.js";
import type { Overall } from "../coverage/overall.js";
import { placeName } from "../coverage/places.js";
import type { Figures } from "../coverage/survey.js";
import type { Scenario } from "../scenario/scenario.js";
import { formatCount, formatDuration, formatNumber, formatShare } from "../support/format.js";
import { table } from "./terminal.js";

interface Layout {
  readonly isGrid: boolean;
  readonly showAll?: boolean | undefined;
}

type Row = { readonly name: string } & Omit<Figures, "firstSeenS"> & Partial<Consistency>;

const ROWS_SHOWN = 40;

const time = (seconds: number | null | undefined): string =>
  typeof seconds === "number" ? formatDuration(seconds) : "-";
const longestGap = ({ passes, maxRevisitS }: Row): string =>
  maxRevisitS !== null ? time(maxRevisitS) : passes === 0 ? "never seen" : "never covered";

const COLUMNS: Readonly<Record<string, (row: Row) => string>> = {
  Site: (row) => row.name,
  Passes: (row) => formatNumber(row.passes),
  "Mean revisit": (row) => time(row.meanRevisitS),
  "Max revisit": longestGap,
  Response: (row) => time(row.meanResponseS),
  Covered: (row) => formatShare(row.coveredFraction),
};
/** Shown only if some row has a value. */
const FURTHER_COLUMNS: Readonly<Record<string, (row: Row) => string>> = {
  "Max by daylight": (row) => time(row.maxDaylightRevisitS),
  "Worst month": ({ worstMonth }) =>
    worstMonth ? `${worstMonth.month}: ${formatCount(worstMonth.passes, "pass", "passes")}` : "-",
  "With downlink": (row) => time(row.meanSystemResponseS),
  "Soonest down": (row) => time(row.meanDeliveryS),
  "Distinct peaks": (row) => (row.distinctPeakElevations ? formatNumber(row.distinctPeakElevations) : "-"),
  Recurring: (row) => (typeof row.recurringFraction === "number" ? formatShare(row.recurringFraction) : "-"),
};

export function coverageLines(
  result: Coverage,
  { design, constellations }: Scenario,
  layout: Layout,
): string[] {
  const { basis, durationS, fold, designTargets, areas, failures, nightFraction } = result;
  const span = formatDuration(durationS);
  const isForSun = design.duration === undefined && sunLimitOf(constellations) !== undefined;
  const isShort = durationS < YEAR;
  const mayBeCamera = constellations.some(({ sensor }) => !sensor.lookSide && !sensor.minIncidenceDeg);
  const over =
    basis === "cycle"
      ? `one repeat cycle of ${span}, as a steady state`
      : `${isForSun ? `a year (${span}) from the epoch, since the Sun does not repeat with the track` : span}; the first and last gaps run to its ends`;
  return [
    `Coverage${fold > 1 ? ` by ${fold} satellites at once` : ""} over ${over}`,
    ...(designTargets ? siteLines(designTargets, { ...layout, isGrid: false }) : []),
    ...(result.targets.length > 0 ? siteLines(result, layout) : []),
    ...areas.flatMap(areaLines),
    ...(failures ? ["", ...failureLines(failures)] : []),
    ...(nightFraction === null
      ? []
      : [
          "",
          `${formatShare(nightFraction)} of these passes are at night${isShort ? ", at the time of year of the epoch" : ""}.${nightFraction > 0 && mayBeCamera ? " For a camera, add --min-sun-elevation 10." : ""}`,
        ]),
  ];
}

function siteLines(result: SiteListCoverage, layout: Layout): string[] {
  const sections = result.constellations.map(
    ({ name, satellites, planes, groundTracks, targets, overall }) => {
      const size = `${formatCount(satellites, "satellite")} in ${formatCount(planes, "plane")}, on ${formatCount(groundTracks, "ground track")}`;
      return ["", `${name}: ${size}`, ...section(targets, overall, layout)];
    },
  );
  if (sections.length > 1)
    sections.push(["", "All together", ...section(result.targets, result.overall, layout)]);
  return sections.flat();
}

function section(sites: readonly Row[], overall: Overall, { isGrid, showAll }: Layout): string[] {
  const shown = showAll ? sites : sites.slice(0, isGrid ? 0 : ROWS_SHOWN);
  const summary = {
    ...overall,
    name: isGrid ? `${formatCount(sites.length, "cell")}, by area` : `All ${formatNumber(sites.length)}`,
  };
  const rows: Row[] = sites.length > 1 || isGrid ? [...shown, summary] : [...shown];
  const further = Object.entries(FURTHER_COLUMNS).filter(([, cell]) => rows.some((row) => cell(row) !== "-"));
  const columns = [...Object.entries(COLUMNS), ...further];
  const lines = table([
    columns.map(([heading]) => heading),
    ...rows.map((row) => columns.map(([, cell]) => cell(row))),
  ]);
  if (!isGrid && shown.length < sites.length)
    lines.push(`  These are the first ${ROWS_SHOWN}; --all lists every one.`);
  if (sites.length > 1 && overall.seenFraction < 1) {
    lines.push(
      `  ${formatShare(1 - overall.seenFraction)} of the ${isGrid ? "area is" : "sites are"} never seen, and left out of the overall times.`,
    );
  }
  return lines;
}

function areaLines(area: AreaCoverage): string[] {
  const { worst, worstMonth, unseenPoints } = area;
  const where = placeName(worst, 2);
  const rows = {
    "Never seen":
      unseenPoints > 0 &&
      `${formatShare(1 - area.seenFraction)} of the area: ${formatCount(unseenPoints, "point")}, such as ${where}, left out of the times below`,
    "Max revisit": time(area.maxRevisitS) + (unseenPoints > 0 ? "" : `, at ${where}`),
    "Max by daylight": typeof area.maxDaylightRevisitS === "number" && time(area.maxDaylightRevisitS),
    "Worst month":
      worstMonth &&
      `${worstMonth.month}, with ${formatCount(worstMonth.passes, "pass", "passes")} at its worst point`,
    "Mean revisit": time(area.meanRevisitS),
    Response: time(area.meanResponseS),
    Covered: formatShare(area.coveredFraction),
    "With downlink": area.meanSystemResponseS !== null && time(area.meanSystemResponseS),
    "Soonest down": area.meanDeliveryS !== null && time(area.meanDeliveryS),
    "All seen once": area.timeToCoverS === null ? "never" : `${time(area.timeToCoverS)} after the epoch`,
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

function failureLines({
  lost,
  lostNames,
  maxRevisitS,
  maxDaylightRevisitS,
  at,
  choices,
}: Failures): string[] {
  if (at === null) return ["Nothing is covered, so no failure can make it worse."];
  const effect =
    maxRevisitS === null ? `${at} is then never covered` : `max revisit ${time(maxRevisitS)}, at ${at}`;
  return [
    `The worst ${lost.length > 1 ? `${lost.length} satellites` : "satellite"} to lose${choices > 1 ? `, of ${formatNumber(choices)} different choices` : " (every choice is alike)"}:`,
    `  ${lostNames.join(", ")}: ${effect}`,
    ...(typeof maxDaylightRevisitS === "number"
      ? [`  With any such loss, max by daylight is at most ${time(maxDaylightRevisitS)}`]
      : []),
  ];
}
