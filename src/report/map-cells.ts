// From a grid's revisit times to a few bands of colour, each a short list of rectangles.

import type { SiteCoverage } from "../coverage/coverage.js";
import { DAY } from "../earth/constants.js";
import { formatDuration } from "../support/format.js";
import type { Box, Series } from "./draw.js";

/** Rows from the south, with `null` where nothing is seen, and `undefined` outside an area. */
export type Field = readonly (readonly (number | null | undefined)[])[];

export interface Band extends Series {
  holds(seconds: number | null | undefined): boolean;
}

/** Light to dark, so that it survives printing in grey, and never too dark for the coast to show. */
const RAMP = ["#fdf6c3", "#fde28c", "#fcc266", "#f99d53", "#ee7650", "#d8545c", "#b34070", "#84397d"];
const NEVER = "#e3e7ed";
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

/** Bands with round limits that share the cells about evenly. */
export function bandsOf(values: Field[number], fold = 1, isCutShort = false): Band[] {
  const gaps = values.flatMap((value) => value || []).sort((a, b) => a - b);
  const nearest = (seconds: number): number =>
    ROUND_TIMES.reduce((best, each) =>
      Math.abs(Math.log(each / seconds)) < Math.abs(Math.log(best / seconds)) ? each : best,
    );
  const shares = [0.03, 0.15, 0.3, 0.5, 0.7, 0.85, 0.96];
  const limits = [...new Set(shares.map((share) => nearest(gaps[Math.floor(share * gaps.length)] ?? 1)))];
  const ranges = [0, ...limits].map((from, index): Band => {
    const to = limits[index] ?? Infinity;
    const holds: Band["holds"] = (seconds) =>
      typeof seconds === "number" && seconds > reach(from) && seconds <= reach(to);
    const [least = from, most = to] = [gaps.find(holds), gaps.findLast(holds)];
    // The outer bands end where the gaps do, and a band of one gap is named by it.
    const [low, high] = [least === gaps[0] ? least : from, most === gaps.at(-1) ? most : to].map(
      formatDuration,
    );
    return {
      name: most < 1.01 * least || low === high ? formatDuration(most) : `${low} to ${high}`,
      color: RAMP[Math.round((index * (RAMP.length - 1)) / limits.length)] ?? NEVER,
      holds,
    };
  });
  const bands: Band[] = [
    { name: "always in view", color: "#c9ebdc", holds: (seconds) => seconds === 0 },
    ...ranges,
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
