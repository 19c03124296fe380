import { type Constellation, FAMILY_NAMES } from "../constellation/constellation.js";
import type { Consistency } from "../coverage/consistency.js";
import type { Coverage } from "../coverage/coverage.js";
import type { Overall } from "../coverage/overall.js";
import type { Figures } from "../coverage/survey.js";
import { summarise } from "../scenario/describe.js";
import { round, spread } from "../support/arithmetic.js";
import { escapeMarkup, formatCount, formatDuration, formatNumber, formatShare } from "../support/format.js";
import { COLORS, INK, label, seriesOf } from "./draw.js";
import { notesHtml, swatch } from "./page.js";
import type { Subject } from "./subject.js";

interface Named {
  readonly name: string;
  readonly color?: string | undefined;
}
type Columns<Row> = Readonly<Record<string, (row: Row) => string>>;

const NONE = "–";
const MOST_CONSTELLATIONS = 40;
const MOST_SITES = 20;
const time = (seconds: number | null): string => (seconds === null ? NONE : formatDuration(seconds));

/** Leaves out columns that have nothing in them. */
function table<Row extends Named>(heading: string, columns: Columns<Row>, rows: readonly Row[]): string {
  const used = Object.entries(columns).filter(([, cell]) => rows.some((row) => cell(row) !== NONE));
  const head = [heading, ...used.map(([title]) => title)].map((title) => `<th scope="col">${title}</th>`);
  const body = rows.map((row) => {
    const cells = used.map(([, cell]) => `<td>${escapeMarkup(cell(row))}</td>`).join("");
    const name = `<th scope="row" title="${escapeMarkup(row.name)}">${swatch(row.color)}${escapeMarkup(label(row.name, 32))}</th>`;
    return `<tr${row.color === INK ? ' class="total"' : ""}>${name}${cells}</tr>\n`;
  });
  return `<div class="table"><table><thead><tr>${head.join("")}</tr></thead><tbody>\n${body.join("")}</tbody></table></div>`;
}

function sensorText({ sensor }: Constellation): string {
  const { minElevationDeg, maxPeakElevationDeg, halfAngleDeg, swathKm } = sensor;
  return [
    `≥ ${minElevationDeg}°`,
    maxPeakElevationDeg && `peak ≤ ${maxPeakElevationDeg}°`,
    halfAngleDeg && `±${halfAngleDeg}° cone`,
    swathKm && `${formatNumber(swathKm)} km swath`,
  ]
    .filter(Boolean)
    .join(", ");
}

export function designSection(constellations: readonly Constellation[]): string {
  const rows = constellations
    .slice(0, MOST_CONSTELLATIONS)
    .map((each, index) => ({ ...summarise(each), color: COLORS[index], sensor: sensorText(each) }));
  const columns: Columns<(typeof rows)[number]> = {
    Pattern: (row) => FAMILY_NAMES[row.family],
    Satellites: (row) => formatNumber(row.satellites),
    Planes: (row) => formatNumber(row.planes),
    "Ground tracks": (row) => formatNumber(row.groundTracks),
    Inclination: (row) => `${round(row.inclinationDeg, 2)}°`,
    Altitude: (row) => `${formatNumber(row.altitudeKm, 1)} km`,
    "Orbits / days": (row) => (row.days === null ? "free" : `${row.revolutions}/${row.days}`),
    "Closest approach": (row) =>
      row.minSeparationKm === null ? NONE : `${formatNumber(row.minSeparationKm, 1)} km`,
    Sensor: (row) => row.sensor,
  };
  const notes = [
    ...(constellations.length > rows.length
      ? [`The tables list the first ${rows.length} constellations.`]
      : []),
    ...(constellations.length > COLORS.length
      ? [
          `The plots show the first ${COLORS.length} of ${formatNumber(constellations.length)} constellations.`,
        ]
      : []),
  ];
  return `<section id="design"><h2>Design</h2>${table("Constellation", columns, rows)}${notesHtml(notes)}</section>\n`;
}

const FIGURES: Columns<Figures> = {
  Passes: (row) => formatNumber(row.passes),
  "Mean revisit": (row) => time(row.meanRevisitS),
  "Longest revisit": (row) => (row.passes === 0 ? "never seen" : time(row.maxRevisitS)),
  "Mean response": (row) => time(row.meanResponseS),
  "System response": (row) => time(row.meanSystemResponseS),
  "Time in view": (row) => formatShare(row.coveredFraction),
};

const CONSISTENCY: Columns<Partial<Consistency>> = {
  "Distinct peaks": (row) => (row.distinctPeakElevations ? formatNumber(row.distinctPeakElevations) : NONE),
  Recurring: (row) => (typeof row.recurringFraction === "number" ? formatShare(row.recurringFraction) : NONE),
};

export function coverageSection(subject: Subject): string {
  const { coverage, places, scenario } = subject;
  const [only, second] = coverage.targets;
  const isOneSite = only !== undefined && second === undefined && !places.grid;
  const where = isOneSite
    ? `At ${only.name}.`
    : places.grid
      ? `Over ${formatCount(coverage.targets.length, "cell")}, weighted by area.`
      : `Over ${formatCount(coverage.targets.length, "site")}.`;
  const terms = [
    where,
    "Revisit is the gap between passes, and response is the wait from a random instant to the next pass.",
    scenario.stations.length > 0 && "System response adds the wait to reach a station.",
    !isOneSite && "Times leave out what is never seen.",
  ];
  const overall = table<Overall & Named & Partial<Consistency>>(
    "Constellation",
    {
      ...FIGURES,
      ...CONSISTENCY,
      "Ever seen": (row) => (isOneSite ? NONE : formatShare(row.seenFraction)),
    },
    overallRows(coverage, isOneSite),
  );
  const caption = escapeMarkup(terms.filter(Boolean).join(" "));
  const bySite = isOneSite || places.grid ? "" : siteSection(subject);
  return `<section id="coverage"><h2>Coverage</h2><p>${caption}</p>${overall}</section>\n${bySite}`;
}

function overallRows(coverage: Coverage, isOneSite: boolean): (Overall & Named)[] {
  const rows = coverage.constellations
    .slice(0, MOST_CONSTELLATIONS)
    .map(({ name, overall, targets }, index) => ({
      ...(isOneSite && targets[0]),
      ...overall,
      name,
      color: COLORS[index],
    }));
  return rows.length > 1 ? [...rows, { ...coverage.overall, name: "All together", color: INK }] : rows;
}

function siteSection(subject: Subject): string {
  const series = seriesOf(subject, subject.coverage);
  const most = series.length > 1 ? MOST_SITES / 2 : MOST_SITES;
  const tables = series.map(({ name, color, rows }) => {
    const heading = series.length > 1 ? `<h3>${swatch(color)}${escapeMarkup(name)}</h3>` : "";
    return (
      heading +
      table<Figures & Named & Partial<Consistency>>(
        "Site",
        { ...FIGURES, ...CONSISTENCY },
        spread(rows, most),
      )
    );
  });
  const count = subject.coverage.targets.length;
  const notes =
    count > most
      ? [`${most} of ${formatNumber(count)} sites, evenly picked. The coverage result has every one.`]
      : [];
  const caption =
    "Distinct peaks counts the different peak elevations, to 0.01°. Recurring is the share of passes that come again a cycle later.";
  return `<section id="sites"><h2>Site by site</h2><p>${caption}</p>${tables.join("")}${notesHtml(notes)}</section>\n`;
}
