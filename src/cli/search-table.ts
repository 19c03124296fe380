import type { Neighbour, RepeatOrbit } from "../search/repeat-orbits.js";
import type { SearchGoal, SearchResult, Solution } from "../search/result.js";
import { round } from "../support/arithmetic.js";
import { formatCount, formatDuration, formatNumber } from "../support/format.js";
import { table } from "./terminal.js";

const km = (value: number, decimals = 1): string => `${formatNumber(value, decimals)} km`;

export function orbitLines(orbits: readonly (RepeatOrbit & Partial<Neighbour>)[]): string[] {
  if (orbits.length === 0) return [];
  const rows = orbits.map(({ sign, q, m = 1, ...orbit }) => [
    `${orbit.revolutions}`,
    `${orbit.days}`,
    km(orbit.altitudeKm, 3),
    `${formatNumber(orbit.inclinationDeg, 2)}°`,
    `${formatNumber(orbit.nodalPeriodS / 60, 2)} min`,
    km(orbit.trackSpacingKm),
    sign === undefined
      ? ""
      : sign === 0
        ? "principal"
        : `${sign > 0 ? "+" : "-"} 1/${q}${m > 1 ? `^${m}` : ""}`,
  ]);
  return table(
    [["Revolutions", "Days", "Altitude", "Inclination", "Period", "Track spacing", ""], ...rows],
    0,
  );
}

export function resultLines(result: SearchResult): string[] {
  const { goal, front, unmet, stopped } = result;
  const found = unmet
    ? [
        `${stopped ? "No design yet." : "No design meets the goal."} ${unmet.reason}`,
        ...(unmet.nearest ? ["", "The nearest found:", ...solutionLines([unmet.nearest], goal)] : []),
      ]
    : [
        stopped ? "The best so far, satellites against planes:" : "Fewest satellites against fewest planes:",
        ...solutionLines(front, goal),
        "",
        ...qualityLines(result),
      ];
  return [goalLine(goal), "", ...found, "", ...gridLines(result)];
}

function goalLine({ maxRevisitS, maxDaylightRevisitS, fold, failures, ltan, ltdn }: SearchGoal): string {
  const seconds = maxRevisitS ?? maxDaylightRevisitS ?? 0;
  const inDaylight = maxRevisitS === undefined;
  const parts = [
    seconds === 0
      ? `unbroken cover${inDaylight ? " in daylight" : ""}`
      : `no gap longer than ${formatDuration(seconds)}${inDaylight ? " of daylight" : ""}`,
    fold > 1 && `seen by ${fold} satellites at once`,
    failures > 0 && `with any ${formatCount(failures, "satellite")} lost`,
    ltan && `the first satellite ascending at ${ltan}`,
    ltdn && `the first satellite descending at ${ltdn}`,
  ];
  return `Goal: ${parts.filter(Boolean).join(", ")}.`;
}

/** Even spacing on a circle has the paper's notation. */
function nameOf({
  design,
  spacing,
  satellites,
  revolutions,
  days,
  sunSynchronous,
  inclinationDeg,
}: Solution): string {
  const angle = round(inclinationDeg, 6);
  if (spacing === "even" && !design.constellations[0]?.eccentricity)
    return `${sunSynchronous ? "sso" : angle}:${satellites},${revolutions},${days}`;
  return `${revolutions}/${days} ${sunSynchronous ? "sso" : `at ${round(angle, 3)}°`}, ${spacing}`;
}

function solutionLines(solutions: readonly Solution[], goal: SearchGoal): string[] {
  const byDaylight = goal.maxRevisitS === undefined;
  const rows = solutions.map((each, index) => [
    `${index + 1}`,
    nameOf(each),
    `${each.satellites}`,
    `${each.planes}`,
    km(each.altitudeKm),
    each.ltan ? `LTAN ${each.ltan}` : `${round(each.nodeLongitudeDeg, 4)}°`,
    formatDuration((byDaylight ? each.maxDaylightRevisitS : each.maxRevisitS) ?? 0),
    each.minSeparationKm === null ? "-" : km(each.minSeparationKm),
  ]);
  const revisit = byDaylight ? "Daylight revisit" : "Max revisit";
  return table(
    [["", "Design", "Satellites", "Planes", "Altitude", "Node", revisit, "Closest approach"], ...rows],
    2,
  );
}

function qualityLines({ front, even, lowerBound, spacing, stopped }: SearchResult): string[] {
  if (stopped) return ["These meet the goal, but the search was stopped, so a better design may exist."];
  const bound = lowerBound ?? 1;
  const withEven = even
    ? `Even spacing needs ${even.satellites} (${nameOf(even)}).`
    : "No even spacing meets the goal.";
  return [
    ...(spacing === "free"
      ? [
          front.every((each) => each.spacing === "even")
            ? "Free spacing found nothing better than even."
            : withEven,
        ]
      : []),
    front[0]?.satellites === bound
      ? `No spacing on the tracks tried can do with fewer than ${bound}, so this is the fewest.`
      : `No spacing on the tracks tried can do with fewer than ${bound}.`,
  ];
}

function gridLines({ grid, stopped }: SearchResult): string[] {
  const angles = grid.inclinationsDeg.filter((each) => typeof each === "number");
  const [first = 0, second = 0] = angles;
  const isEven = angles.every((angle, index) => Math.abs(first + index * (second - first) - angle) < 1e-5);
  const inclinations = [
    ...(angles.length > 2 && isEven
      ? [`${first}° to ${angles.at(-1)}° every ${round(second - first, 9)}°`]
      : angles.map((angle) => `${angle}°`)),
    ...grid.inclinationsDeg.flatMap((each) => (typeof each === "number" ? [] : each.replace("sun", "Sun"))),
  ];
  const ratios =
    grid.ratios.length > 15
      ? formatCount(grid.ratios.length, "ratio")
      : grid.ratios.join(", ") || (stopped ? "none" : "none in the band");
  const searched = [
    ["Ratios", `${ratios}${stopped ? " so far" : ""} (up to ${formatCount(grid.maxDays, "day")})`],
    ["Inclinations", inclinations.join(", ")],
    ["Nodes", `${grid.nodeSteps} between one track and the next`],
    ...(grid.refinedTracks > 0
      ? [["Finer", `${formatCount(grid.refinedTracks, "more track")} near the best`]]
      : []),
    ["Satellites", `1 to ${grid.maxSatellites}, never closer than ${grid.minSeparationKm} km`],
  ];
  return [
    stopped
      ? "Stopped before the end of this search:"
      : `Searched ${formatCount(grid.designs, "even design")}:`,
    ...table(searched, 2),
  ];
}
