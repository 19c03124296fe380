// The figures of coverage: over the named sites, site by site, over a grid and over each area.

import { sunLimitOf } from "../access/analysis-interval.js";
import type { AreaCoverage } from "../coverage/areas.js";
import type { Coverage, SiteListCoverage } from "../coverage/coverage.js";
import { blackoutText, type FigureRow, figuresByTopic, STATION_FIGURES } from "../coverage/figures.js";
import type { Overall } from "../coverage/overall.js";
import { groupsOf } from "../scenario/groups.js";
import { spread, sumOver } from "../support/arithmetic.js";
import { escapeMarkup, formatCount, formatNumber, formatShare } from "../support/format.js";
import { MOST_CONSTELLATIONS } from "./design-table.js";
import { COLORS, INK, label, seriesOf } from "./draw.js";
import { notesHtml, swatch } from "./page.js";
import type { Subject } from "./subject.js";
import { type Columns, type Named, NONE, table } from "./table.js";

const MOST_SITES = 20;
const MOST_ROWS = 40;
/** In characters. A column is at least as wide as the words of its heading. */
const PAGE_WIDTH = 116;
const NARROWEST_COLUMN = 7;
const EVER_COVERED: Columns<Overall> = { "Ever covered": (row) => formatShare(row.seenFraction) };

/** Topics share a table as far as they fit on the page. The `further` columns follow the first topic. */
function figureTables<Row extends FigureRow & Named>(
  heading: string,
  rows: readonly Row[],
  further: Columns<Row> = {},
): string {
  type Column = [title: string, cell: (row: Row) => string];
  const widthOf = (columns: readonly Column[]): number =>
    sumOver(columns, ([, cell]) => 2 + Math.max(NARROWEST_COLUMN, ...rows.map((row) => cell(row).length)));
  const room = PAGE_WIDTH - widthOf([[heading, ({ name }) => label(name, 32)]]);
  const tables: Column[][] = [];
  for (const [index, figures] of figuresByTopic(rows).entries()) {
    const topic = figures.map((figure): Column => [figure.label, (row) => figure.text(row) ?? NONE]);
    if (index === 0) topic.push(...Object.entries(further));
    for (const part of widthOf(topic) <= room ? [topic] : topic.map((column) => [column])) {
      const last = tables.at(-1);
      if (last && widthOf([...last, ...part]) <= room) last.push(...part);
      else tables.push(part);
    }
  }
  return tables.map((columns) => table(heading, Object.fromEntries(columns), rows)).join("");
}

function paragraph(...sentences: (string | false)[]): string {
  return `<p>${escapeMarkup(sentences.filter(Boolean).join(" "))}</p>`;
}

export function coverageSections(subject: Subject): string {
  const { coverage, named, places } = subject;
  const [only, second] = named?.targets ?? [];
  const where =
    only && !second ? `At ${only.name}` : `Over ${formatCount(named?.targets.length ?? 0, "site")}`;
  const cells = `Over ${formatCount(coverage.targets.length, "cell")} of the grid, weighted by area`;
  const parts = [
    named && `<h3>${escapeMarkup(where)}</h3>${overallTable(named, !second)}`,
    places.grid && `<h3>${cells}</h3>${overallTable(coverage, false)}`,
    coverage.areas.length > 0 && areaTable(coverage.areas),
    coverage.stations.length > 0 && stationTable(coverage),
  ];
  const bySite = named && second ? siteSection(subject, named) : "";
  return `<section id="coverage"><h2>Coverage</h2>${terms(subject)}${parts.filter(Boolean).join("")}</section>\n${bySite}`;
}

function terms({ coverage, whole, named }: Subject): string {
  const { nightFraction, targets, areas } = coverage;
  const hasSunLimit = sunLimitOf(groupsOf(whole)) !== undefined;
  if (targets.length + areas.length === 0) return "";
  return paragraph(
    "Revisit is the gap between passes, and response is the wait from a random instant to the next pass.",
    typeof named?.overall.sameViewRevisitS === "number" &&
      "Same view is the longest wait for a pass on the same revolution of the same track.",
    hasSunLimit &&
      "By daylight, the clock stops while the Sun is below the sensor's limit. The worst month has the longest mean response.",
    whole.stations.length > 0 &&
      "Latency runs from a pass's peak until that satellite sees a station. System response adds that satellite's wait to reach a station, and delivery takes whichever pass gets there first.",
    targets.length > 1 && "Overall times leave out sites that are never covered.",
    areas.some(({ unseenPoints }) => unseenPoints > 0) &&
      "An area has no times if any of it is never covered.",
    nightFraction !== null && `${formatShare(nightFraction)} of the passes are at night.`,
  );
}

function overallTable({ constellations, overall }: SiteListCoverage, isOneSite: boolean): string {
  const each = constellations.slice(0, MOST_CONSTELLATIONS).map((result, index) => ({
    ...(isOneSite && result.targets[0]),
    ...result.overall,
    name: result.name,
    color: COLORS[index],
  }));
  const rows = each.length > 1 ? [{ ...overall, name: "All together", color: INK }, ...each] : each;
  return figureTables("Constellation", rows, isOneSite ? {} : EVER_COVERED);
}

function areaTable(areas: readonly AreaCoverage[]): string {
  const notes =
    areas.length > MOST_ROWS
      ? [`The first ${MOST_ROWS} of ${formatNumber(areas.length)} areas. The coverage result has every one.`]
      : [];
  return `<h3>Over each area, with every satellite</h3>${figureTables("Area", areas.slice(0, MOST_ROWS), EVER_COVERED)}${notesHtml(notes)}`;
}

function stationTable({ stations, maxBlackoutS }: Coverage): string {
  const notes = [blackoutText(maxBlackoutS)];
  if (stations.length > MOST_ROWS)
    notes.push(
      `The first ${MOST_ROWS} of ${formatNumber(stations.length)} stations. The coverage result has every one.`,
    );
  return `<h3>Each station's load, summed over satellites</h3>${table("Station", STATION_FIGURES, stations.slice(0, MOST_ROWS))}${notesHtml(notes)}`;
}

function siteSection(subject: Subject, named: SiteListCoverage): string {
  const series = seriesOf(subject, named);
  const most = series.length > 1 ? MOST_SITES / 2 : MOST_SITES;
  const together = series.filter(({ color }) => subject.showsTogether && color === INK);
  const tables = [...new Set([...together, ...series])].map(({ name, color, rows }) => {
    const heading = series.length > 1 ? `<h3>${swatch(color)}${escapeMarkup(name)}</h3>` : "";
    return heading + figureTables("Site", spread(rows, most));
  });
  const count = named.targets.length;
  const notes =
    count > most
      ? [`${most} of ${formatNumber(count)} sites, evenly picked. The coverage result has every one.`]
      : [];
  const caption = paragraph(
    "Distinct peaks counts the different peak elevations, to 0.01°.",
    "Recurring is the share of passes that come again a cycle later.",
  );
  return `<section id="sites"><h2>Site by site</h2>${caption}${tables.join("")}${notesHtml(notes)}</section>\n`;
}
