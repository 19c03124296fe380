import type { Neighbour, RepeatOrbit } from "../search/repeat-orbits.js";
import type { SearchResult } from "../search/search.js";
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

export function frontLines({ front, outOfReach, grid }: SearchResult): string[] {
  const rows = front.map((each, index) => [
    `${index + 1}`,
    `${each.sunSynchronous ? "sso" : each.inclinationDeg}:${each.satellites},${each.revolutions},${each.days}`,
    `${each.satellites}`,
    `${each.planes}`,
    km(each.altitudeKm),
    `${each.nodeLongitudeDeg}°`,
    formatDuration(each.maxRevisitS),
    each.minSeparationKm === null ? "-" : km(each.minSeparationKm),
  ]);
  const heading = [
    "",
    "Design",
    "Satellites",
    "Planes",
    "Altitude",
    "Node",
    "Max revisit",
    "Closest approach",
  ];
  const found =
    front.length > 0
      ? ["Fewest satellites against fewest planes:", ...table([heading, ...rows], 2)]
      : [
          outOfReach.length > 0
            ? `No design on this grid ever sees ${outOfReach.slice(0, 5).join(", ")}. Allow inclinations nearer 90°.`
            : "No design on this grid meets the goal. Allow a longer revisit, more satellites or days, a wider sensor or a higher band.",
        ];

  const angles = grid.inclinationsDeg.filter((each) => typeof each === "number");
  const [first = 0, second = 0] = angles;
  const isEven = angles.every((angle, index) => Math.abs(first + index * (second - first) - angle) < 1e-5);
  const inclinations = [
    ...(angles.length > 2 && isEven
      ? [`${first}° to ${angles.at(-1)}° every ${round(second - first, 9)}°`]
      : angles.map((angle) => `${angle}°`)),
    ...(angles.length < grid.inclinationsDeg.length ? ["Sun-synchronous"] : []),
  ];
  const ratios =
    grid.ratios.length > 15
      ? formatCount(grid.ratios.length, "ratio")
      : grid.ratios.join(", ") || "none in the band";
  const searched = [
    ["Ratios", `${ratios} (up to ${formatCount(grid.maxDays, "day")})`],
    ["Inclinations", inclinations.join(", ")],
    ["Nodes", `${grid.nodeSteps} between one track and the next`],
    ["Satellites", `1 to ${grid.maxSatellites}, never closer than ${grid.minSeparationKm} km`],
  ];
  return [...found, "", `Searched ${formatCount(grid.designs, "design")}:`, ...table(searched, 2)];
}
