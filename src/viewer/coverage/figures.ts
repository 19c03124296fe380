// Coverage in words.
import type { AreaCoverage } from "../../coverage/areas.js";
import type { StationLoad } from "../../coverage/downlink.js";
import { type FigureRow, figureTexts, labelOf, STATION_FIGURES } from "../../coverage/figures.js";
import { placeName } from "../../coverage/places.js";
import type { Figures } from "../../coverage/survey.js";
import { DAY } from "../../earth/constants.js";
import { formatDuration, formatShare } from "../../support/format.js";

export function formatGap(seconds: number | null): string {
  return seconds === null ? "Never seen" : seconds === 0 ? "No gap" : formatDuration(seconds);
}

/** In one unit, such as `1.4 h`, for an axis. */
export function formatBriefly(seconds: number): string {
  const [size, unit] = seconds >= 2 * DAY ? [DAY, "d"] : seconds >= 6000 ? [3600, "h"] : [60, "min"];
  return `${Number((seconds / size).toFixed(seconds < (unit === "min" ? 10 : 100) * size ? 1 : 0))} ${unit}`;
}

export function longestRevisit(figures: Figures | AreaCoverage): string {
  return longest(figures, figures.maxRevisitS);
}

export function longestByDay(figures: Figures | AreaCoverage): string {
  return longest(figures, figures.maxDaylightRevisitS ?? null);
}

/** An area's longest revisit leaves out any part that is never seen, which must not pass unsaid. */
function longest(figures: Figures | AreaCoverage, seconds: number | null): string {
  const isPartial = "unseenPoints" in figures && figures.unseenPoints > 0 && seconds !== null;
  return isPartial ? "Partly unseen" : formatGap(seconds);
}

/** In the words of the command and the report. */
export function siteFigures(row: FigureRow): Record<string, string> {
  return byLabel(figureTexts(row).filter(({ topic }) => topic !== "navigation"));
}

/** These go beside the box that turns them on, since on a phone the other figures are out of sight from there. */
export function navigationFigures(row: FigureRow): Record<string, string> {
  return byLabel(figureTexts(row).filter(({ topic }) => topic === "navigation"));
}

function byLabel(texts: readonly { label: string; value: string }[]): Record<string, string> {
  return Object.fromEntries(texts.map(({ label, value }) => [label, value]));
}

export function stationFigures(station: StationLoad): Record<string, string> {
  return Object.fromEntries(Object.entries(STATION_FIGURES).map(([label, text]) => [label, text(station)]));
}

export function areaFigures(area: AreaCoverage): Record<string, string> {
  const { unseenPoints, maxRevisitS, maxRevisitBoundS, timeToCoverS, seenFraction, worst } = area;
  const isPartial = unseenPoints > 0 && maxRevisitS !== null;
  const figures = Object.entries(siteFigures(area)).map(([label, value]) => [
    isPartial && label === labelOf("maxRevisitS") ? "Max where seen" : label,
    value,
  ]);
  return {
    ...Object.fromEntries(figures),
    ...(timeToCoverS === null
      ? { "Area seen": formatShare(seenFraction) }
      : { "All seen within": formatDuration(timeToCoverS) }),
    "Worst at": placeName(worst, 1),
    ...(maxRevisitBoundS !== null && { "Nowhere over": formatDuration(Math.ceil(maxRevisitBoundS)) }),
    "Point spacing": `${area.spacingKm} km`,
  };
}
