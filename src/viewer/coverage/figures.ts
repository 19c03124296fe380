// Coverage in words.
import type { AreaCoverage } from "../../coverage/areas.js";
import type { Overall } from "../../coverage/overall.js";
import { placeName } from "../../coverage/places.js";
import type { Figures } from "../../coverage/survey.js";
import { formatDuration, formatNumber, formatShare } from "../../support/format.js";

export function formatGap(seconds: number | null): string {
  return seconds === null ? "Never seen" : seconds === 0 ? "No gap" : formatDuration(seconds);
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

function common(figures: Figures | Overall): Record<string, string> {
  const { meanRevisitS, meanResponseS, maxDaylightRevisitS, meanDeliveryS } = figures;
  const rows = {
    "Mean revisit": meanRevisitS,
    "Mean response": meanResponseS,
    "Longest by day": maxDaylightRevisitS,
    "With downlink": figures.meanSystemResponseS,
    "Soonest delivery": meanDeliveryS,
  };
  return Object.fromEntries(
    Object.entries(rows).flatMap(([name, seconds]) =>
      typeof seconds === "number" ? [[name, formatGap(seconds)]] : [],
    ),
  );
}

export function siteFigures(site: Figures): Record<string, string> {
  return {
    "Longest revisit": longestRevisit(site),
    ...common(site),
    Passes: formatNumber(site.passes),
    "In view": formatShare(site.coveredFraction),
  };
}

export function areaFigures(area: AreaCoverage): Record<string, string> {
  const { unseenPoints, maxRevisitS, timeToCoverS, seenFraction, worst } = area;
  return {
    [unseenPoints > 0 && maxRevisitS !== null ? "Longest where seen" : "Longest revisit"]:
      formatGap(maxRevisitS),
    ...common(area),
    ...(timeToCoverS === null
      ? { "Area seen": formatShare(seenFraction) }
      : { "All seen within": formatDuration(timeToCoverS) }),
    "Worst at": placeName(worst, 1),
    "Point spacing": `${area.spacingKm} km`,
  };
}
