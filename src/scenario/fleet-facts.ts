// A fleet in words, for the command and the report alike.
import { formatCount, formatNumber } from "../support/format.js";
import type { FleetDescription } from "./describe-fleet.js";

export function fleetFacts({
  elements,
}: FleetDescription): Record<"Source" | "Altitude" | "Inclination", string> {
  const dates = elements
    .flatMap(({ source, epoch }) => (source === "elements" ? epoch.slice(0, 10) : []))
    .sort();
  const tables = elements.length - dates.length;
  const sources = [
    dates.length > 0 && `SGP4, from elements of ${span(dates[0], dates.at(-1))}`,
    tables > 0 && formatCount(tables, "ephemeris", "ephemerides"),
  ];
  const altitudes = elements.flatMap((each) => [
    each.perigeeAltitudeKm,
    each.apogeeAltitudeKm ?? each.perigeeAltitudeKm,
  ]);
  return {
    Source: sources.filter(Boolean).join(", and "),
    Altitude: `${range(altitudes, 0)} km`,
    Inclination: `${range(
      elements.map(({ inclinationDeg }) => inclinationDeg),
      1,
    )}°`,
  };
}

function range(values: readonly number[], decimals: number): string {
  const sorted = values.toSorted((a, b) => a - b);
  return span(formatNumber(sorted[0] ?? 0, decimals), formatNumber(sorted.at(-1) ?? 0, decimals));
}

function span(first = "", last = ""): string {
  return first === last ? first : `${first} to ${last}`;
}
