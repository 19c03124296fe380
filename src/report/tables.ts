// The figures of coverage: over the named sites, site by site, over a grid and over each area.

import { sunLimitOf } from "../access/analysis-interval.js";
import type { AreaCoverage } from "../coverage/areas.js";
import type { Coverage, SiteListCoverage } from "../coverage/coverage.js";
import { blackoutText, FIGURES, type FigureRow, STATION_FIGURES } from "../coverage/figures.js";
import type { Overall } from "../coverage/overall.js";
import { groupsOf } from "../scenario/groups.js";
import { spread } from "../support/arithmetic.js";
import { escapeMarkup, formatCount, formatNumber, formatShare } from "../support/format.js";
import { MOST_CONSTELLATIONS } from "./design-table.js";
import { COLORS, INK, seriesOf } from "./draw.js";
import { notesHtml, swatch } from "./page.js";
import type { Subject } from "./subject.js";
import { type Columns, type Named, NONE, table } from "./table.js";

const MOST_SITES = 20;
const MOST_ROWS = 40;
/** These columns are wider than most. */
const MOST_COLUMNS = 9;

const COLUMNS: Columns<FigureRow> = Object.fromEntries(
  FIGURES.map(({ label, text }) => [label, (row: FigureRow) => text(row) ?? NONE]),
);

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

function terms({ coverage, whole }: Subject): string {
  const { nightFraction, targets, areas } = coverage;
  const hasSunLimit = sunLimitOf(groupsOf(whole)) !== undefined;
  return paragraph(
    "Revisit is the gap between passes, and response is the wait from a random instant to the next pass.",
    hasSunLimit &&
      "By daylight, the clock stops while the Sun is below the sensor's limit. The worst month has the longest mean response.",
    whole.stations.length > 0 &&
      "System response adds that satellite's wait to reach a station, and delivery takes whichever pass gets there first.",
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
  const rows = each.length > 1 ? [...each, { ...overall, name: "All together", color: INK }] : each;
  const columns: Columns<Overall & Named> = {
    ...COLUMNS,
    "Ever covered": (row) => (isOneSite ? NONE : formatShare(row.seenFraction)),
  };
  return table("Constellation", columns, rows, MOST_COLUMNS);
}

function areaTable(areas: readonly AreaCoverage[]): string {
  const columns: Columns<AreaCoverage> = {
    ...COLUMNS,
    "Ever covered": (row) => formatShare(row.seenFraction),
  };
  const notes =
    areas.length > MOST_ROWS
      ? [`The first ${MOST_ROWS} of ${formatNumber(areas.length)} areas. The coverage result has every one.`]
      : [];
  return `<h3>Over each area, with every satellite</h3>${table("Area", columns, areas.slice(0, MOST_ROWS), MOST_COLUMNS)}${notesHtml(notes)}`;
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
  const tables = series.map(({ name, color, rows }) => {
    const heading = series.length > 1 ? `<h3>${swatch(color)}${escapeMarkup(name)}</h3>` : "";
    return heading + table("Site", COLUMNS, spread(rows, most), MOST_COLUMNS);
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
