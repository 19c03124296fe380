// From a grid's revisit times to a few bands of colour, each a short list of rectangles.

import type { SiteCoverage } from "../coverage/coverage.js";
import { DAY } from "../earth/constants.js";
import { formatDuration } from "../support/format.js";
import type { Box, Series } from "./draw.js";

/** Rows from the south, with `null` where nothing is seen, `Infinity` where a whole season is missed, and `undefined` outside an area. */
export type Field = readonly (readonly (number | null | undefined)[])[];

export interface Band extends Series {
  holds(seconds: number | null | undefined): boolean;
}

/** Light to dark, so that it survives printing in grey, and never too dark for the coast to show. */
const RAMP = ["#fdf6c3", "#fde28c", "#fcc266", "#f99d53", "#ee7650", "#d8545c", "#b34070", "#84397d"];
const NEVER = "#e3e7ed";
const SEASON_MISSED = "#5b4a78";
/** A map with more of its cells than this in one band shows no pattern. */
const FLAT_SHARE = 0.8;
const ROUND_TIMES = [
  ...[10, 20, 30],
  ...[1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 20, 25, 30, 35, 40, 50, 60, 75, 90].map((minutes) => minutes * 60),
  ...[2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 18, 24, 36].map((hours) => hours * 3600),
  ...[2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 30, 60, 120, 240].map((days) => days * DAY),
];

/** Joins `size` by `size` cells into one, which takes the longest gap of those that are seen. */
export function toField(
  cells: readonly SiteCoverage[],
  size: number,
): { field: Field; rows: number; columns: number } {
  const columns = cells.filter(({ latitudeDeg }) => latitudeDeg === cells[0]?.latitudeDeg).length;
  const rows = cells.length / columns;
  const field = Array.from({ length: Math.ceil(rows / size) }, () =>
    new Array<number | null>(Math.ceil(columns / size)).fill(null),
  );
  for (const [index, { maxRevisitS }] of cells.entries()) {
    const row = field[Math.floor(index / columns / size)];
    const column = Math.floor((index % columns) / size);
    if (row && maxRevisitS !== null) row[column] = Math.max(row[column] ?? 0, maxRevisitS);
  }
  return { field, rows, columns };
}

/** A gap of whole days is some minutes more or less from one track to the next, and must not straddle a limit. */
function reach(limit: number): number {
  return limit >= DAY ? limit + 3600 : limit;
}

const SHARES = [0.03, 0.15, 0.3, 0.5, 0.7, 0.85, 0.96];

function nearestRoundTime(seconds: number): number {
  return ROUND_TIMES.reduce((best, each) =>
    Math.abs(Math.log(each / seconds)) < Math.abs(Math.log(best / seconds)) ? each : best,
  );
}

/** As finely as a time is printed. */
function nearestPrinted(seconds: number): number {
  return seconds < 3600 ? Math.round(seconds) : 60 * Math.round(seconds / 60);
}

/** Bands of the ordered `gaps`, with about even shares of them. Their limits are round unless `isFine`. */
function rangesOf(gaps: readonly number[], isFine: boolean): Band[] {
  const nearest = isFine ? nearestPrinted : nearestRoundTime;
  const limits = [...new Set(SHARES.map((share) => nearest(gaps[Math.floor(share * gaps.length)] ?? 1)))];
  return [0, ...limits].flatMap((from, index): Band | [] => {
    const to = limits[index] ?? Number.MAX_VALUE;
    const holds: Band["holds"] = (seconds) => {
      if (!seconds) return false;
      if (!isFine) return seconds > reach(from) && seconds <= reach(to);
      return (index === 0 || nearest(seconds) > from) && nearest(seconds) <= to;
    };
    const [least, most] = [gaps.find(holds), gaps.findLast(holds)];
    if (least === undefined || most === undefined) return [];
    // The outer bands end where the gaps do, and a band of one gap is named by it.
    const [low, high] = [
      isFine || least === gaps[0] ? least : from,
      isFine || most === gaps.at(-1) ? most : to,
    ].map(formatDuration);
    return {
      name: (!isFine && most < 1.01 * least) || low === high ? formatDuration(most) : `${low} to ${high}`,
      color: RAMP[Math.round((index * (RAMP.length - 1)) / limits.length)] ?? NEVER,
      holds,
    };
  });
}

/** Bands with round limits. On a map that `isRegional` they are finer, if round ones would leave it one colour. */
export function bandsOf(
  values: Field[number],
  { fold = 1, isCutShort = false, isRegional = false } = {},
): Band[] {
  const gaps = values.flatMap((value) => (value && value < Infinity ? value : [])).sort((a, b) => a - b);
  const round = rangesOf(gaps, false);
  const isFlat = round.some(({ holds }) => gaps.filter(holds).length > FLAT_SHARE * gaps.length);
  const ranges = isRegional && isFlat ? rangesOf(gaps, true) : round;
  const bands: Band[] = [
    { name: "always in view", color: "#c9ebdc", holds: (seconds) => seconds === 0 },
    ...ranges,
    {
      name: "seen in only one of the seasons",
      color: SEASON_MISSED,
      holds: (seconds) => seconds === Infinity,
    },
    {
      name: `${isCutShort ? "not" : "never"} seen${fold > 1 ? ` by ${fold} at once` : ""}${isCutShort ? " in this span" : ""}`,
      color: NEVER,
      holds: (seconds) => seconds === null,
    },
  ];
  return bands.filter((band) => values.some(band.holds));
}

/** The runs of a band's cells along each row, counted in cells. */
export function runsOf(field: Field, band: Band): Box[] {
  return field.flatMap((cells, row) => {
    const runs: Box[] = [];
    for (let column = 0; column < cells.length; column++) {
      const first = column;
      while (column < cells.length && band.holds(cells[column])) column++;
      if (column > first) runs.push([first, row, column, row + 1]);
    }
    return runs;
  });
}
