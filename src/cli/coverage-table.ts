import type { Consistency } from "../coverage/consistency.js";
import type { Coverage, SiteCoverage } from "../coverage/coverage.js";
import type { Overall } from "../coverage/overall.js";
import { formatCount, formatDuration, formatNumber, formatShare } from "../support/format.js";
import { table } from "./terminal.js";

interface Layout {
  readonly isGrid: boolean;
  readonly showAll?: boolean | undefined;
}

type Row = Omit<SiteCoverage, "latitudeDeg" | "longitudeDeg" | "heightM"> & Partial<Consistency>;

const ROWS_SHOWN = 40;

const time = (seconds: number | null): string => (seconds === null ? "-" : formatDuration(seconds));
const COLUMNS: Readonly<Record<string, (row: Row) => string>> = {
  Site: (row) => row.name,
  Passes: (row) => formatNumber(row.passes),
  "Mean revisit": (row) => time(row.meanRevisitS),
  "Max revisit": (row) => (row.passes === 0 ? "never seen" : time(row.maxRevisitS)),
  Response: (row) => time(row.meanResponseS),
  Covered: (row) => formatShare(row.coveredFraction),
};
/** Shown only if some row has a value. */
const FURTHER_COLUMNS: Readonly<Record<string, (row: Row) => string>> = {
  "With downlink": (row) => time(row.meanSystemResponseS),
  "Distinct peaks": (row) => (row.distinctPeakElevations ? formatNumber(row.distinctPeakElevations) : "-"),
  Recurring: (row) => (typeof row.recurringFraction === "number" ? formatShare(row.recurringFraction) : "-"),
};

export function coverageLines(result: Coverage, layout: Layout): string[] {
  const span = formatDuration(result.durationS);
  const sections = result.constellations.map(
    ({ name, satellites, planes, groundTracks, targets, overall }) => {
      const size = `${formatCount(satellites, "satellite")} in ${formatCount(planes, "plane")}, on ${formatCount(groundTracks, "ground track")}`;
      return ["", `${name}: ${size}`, ...section(targets, overall, layout)];
    },
  );
  if (sections.length > 1)
    sections.push(["", "All together", ...section(result.targets, result.overall, layout)]);
  const basis =
    result.basis === "cycle"
      ? `one repeat cycle of ${span}, as a steady state`
      : `${span}; the first and last gaps run to its ends`;
  return [`Coverage over ${basis}`, ...sections.flat()];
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
