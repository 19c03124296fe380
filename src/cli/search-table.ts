import type { Neighbour, RepeatOrbit } from "../search/repeat-orbits.js";
import type { KeptSatellites, SearchGoal, SearchResult, Solution } from "../search/result.js";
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

/** The index of the solution with the least cost, or else of the first. */
export function cheapestOf(front: readonly Solution[]): number {
  return front.reduce((best, { cost = 0 }, index) => (cost < (front[best]?.cost ?? 0) ? index : best), 0);
}

export function resultLines(result: SearchResult): string[] {
  const { goal, front, kept, unmet, stopped } = result;
  if (kept?.meetsGoal)
    return [goalLine(goal), "", keptLine(kept, goal), "That meets the goal, so nothing need be added."];
  const first = goal.satellites === undefined ? `Fewest ${kept ? "new " : ""}satellites` : "Shortest revisit";
  const found = unmet
    ? [
        `${stopped ? "No design yet." : "No design meets the goal."} ${unmet.reason}`,
        ...(unmet.nearest ? ["", "The nearest found:", ...solutionLines([unmet.nearest], result)] : []),
      ]
    : [
        stopped ? "The best so far, satellites against planes:" : `${first} against fewest planes:`,
        ...solutionLines(front, result),
        ...afterBlank(qualityLines(result)),
      ];
  return [
    goalLine(goal),
    ...afterBlank(kept ? [keptLine(kept, goal)] : []),
    "",
    ...found,
    "",
    ...gridLines(result),
  ];
}

function afterBlank(lines: readonly string[]): string[] {
  return lines.length > 0 ? ["", ...lines] : [];
}

function keptLine(kept: KeptSatellites, goal: SearchGoal): string {
  const byDaylight = goal.maxDaylightRevisitS !== undefined;
  const seconds = (byDaylight ? kept.maxDaylightRevisitS : kept.maxRevisitS) ?? null;
  const figure =
    seconds === null
      ? "some site is never covered"
      : `the longest gap is ${formatDuration(seconds)}${byDaylight ? " of daylight" : ""}`;
  return `Before: with the ${formatCount(kept.satellites, "satellite")} already there, ${figure}.`;
}

function goalLine(goal: SearchGoal): string {
  const { maxRevisitS, maxDaylightRevisitS, satellites, maxPlanes, perPlane, fold, failures, ltan, ltdn } =
    goal;
  const seconds = maxRevisitS ?? maxDaylightRevisitS;
  const inDaylight = maxDaylightRevisitS !== undefined;
  const parts = [
    satellites && `the shortest revisit from ${formatCount(satellites, "satellite")}`,
    seconds === 0 && `unbroken cover${inDaylight ? " in daylight" : ""}`,
    seconds && `no gap longer than ${formatDuration(seconds)}${inDaylight ? " of daylight" : ""}`,
    maxPlanes && `in at most ${formatCount(maxPlanes, "plane")}`,
    perPlane && `at most ${formatCount(perPlane, "satellite")} to a plane`,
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
  if (spacing === "even" && !design.constellations.at(-1)?.eccentricity)
    return `${sunSynchronous ? "sso" : angle}:${satellites},${revolutions},${days}`;
  const ratio = Number.isInteger(revolutions) ? `${revolutions}/${days}` : "no repeat";
  return `${ratio} ${sunSynchronous ? "sso" : `at ${round(angle, 3)}°`}, ${spacing}`;
}

function solutionLines(solutions: readonly Solution[], { goal, spacing }: SearchResult): string[] {
  const byDaylight = goal.maxDaylightRevisitS !== undefined;
  const hasTracks = spacing === "planes";
  const hasCost = goal.launchCost !== undefined;
  const rows = solutions.map((each, index) => [
    `${index + 1}`,
    nameOf(each),
    `${each.satellites}`,
    `${each.planes}`,
    ...(hasCost ? [`${each.cost}`] : []),
    ...(hasTracks ? [`${each.groundTracks}`] : []),
    km(each.altitudeKm),
    each.ltan ? `LTAN ${each.ltan}` : `${round(each.nodeLongitudeDeg, 4)}°`,
    formatDuration((byDaylight ? each.maxDaylightRevisitS : each.maxRevisitS) ?? 0),
    each.minSeparationKm === null ? "-" : km(each.minSeparationKm),
  ]);
  const revisit = byDaylight ? "Daylight revisit" : "Max revisit";
  return table(
    [
      [
        "",
        "Design",
        "Satellites",
        "Planes",
        ...(hasCost ? ["Cost"] : []),
        ...(hasTracks ? ["Tracks"] : []),
        "Altitude",
        "Node",
        revisit,
        "Closest approach",
      ],
      ...rows,
    ],
    2,
  );
}

function qualityLines({ front, even, lowerBound, spacing, stopped, goal }: SearchResult): string[] {
  if (stopped) return ["These meet the goal, but the search was stopped, so a better design may exist."];
  const [best] = front;
  const cheapest = cheapestOf(front);
  if (spacing === "planes")
    return goal.launchCost === undefined || front.length < 2
      ? []
      : [`With a launch at ${formatCount(goal.launchCost, "satellite")}, the cheapest is ${cheapest + 1}.`];
  const { satellites = 0, planes = 0 } = best ?? {};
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
    // A bound far under the answer says more about the bound than about the answer.
    ...(bound > satellites / 2
      ? [
          `No spacing on the tracks tried can do with fewer than ${bound}${bound === satellites ? ", so this is the fewest" : ""}.`,
        ]
      : []),
    ...(planes === satellites && planes > 1
      ? [
          `The first takes ${planes} launches, one for each satellite. To look for fewer, add --launch-cost 5, or what a launch costs you in satellites.`,
        ]
      : []),
  ];
}

function gridLines({ goal, grid, stopped }: SearchResult): string[] {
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
  const searches = [
    grid.designs > 0 && formatCount(grid.designs, "even design"),
    grid.trials && `${formatCount(grid.trials, "trial")} of shared planes`,
  ];
  const searched = [
    ["Ratios", `${ratios}${stopped ? " so far" : ""} (up to ${formatCount(grid.maxDays, "day")})`],
    ["Inclinations", inclinations.join(", ")],
    ...(grid.designs > 0 ? [["Nodes", `up to ${grid.nodeSteps} between one track and the next`]] : []),
    ...(grid.refinedTracks > 0
      ? [["Finer", `${formatCount(grid.refinedTracks, "more track")} near the best`]]
      : []),
    [
      "Satellites",
      `${goal.satellites ?? `1 to ${grid.maxSatellites}`}, never closer than ${grid.minSeparationKm} km`,
    ],
  ];
  return [
    stopped
      ? "Stopped before the end of this search:"
      : `Searched ${searches.filter(Boolean).join(" and ") || "no design"}:`,
    ...table(searched, 2),
  ];
}
