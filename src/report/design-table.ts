import { type Constellation, FAMILY_NAMES } from "../constellation/constellation.js";
import type { Group } from "../constellation/group.js";
import { summarise } from "../scenario/describe.js";
import { describeFleet } from "../scenario/describe-fleet.js";
import { fleetFacts } from "../scenario/fleet-facts.js";
import type { Scenario } from "../scenario/scenario.js";
import { round } from "../support/arithmetic.js";
import { formatNumber } from "../support/format.js";
import { COLORS } from "./draw.js";
import { notesHtml } from "./page.js";
import { MOST_PLOTTED } from "./subject.js";
import { type Columns, NONE, table } from "./table.js";

export const MOST_CONSTELLATIONS = 40;

function sensorText({ sensor }: Group): string {
  const { minElevationDeg, maxPeakElevationDeg, halfAngleDeg, swathKm } = sensor;
  const { minIncidenceDeg, maxIncidenceDeg, lookSide, direction, minSunElevationDeg } = sensor;
  const limits = [
    minElevationDeg > 0 && `≥ ${minElevationDeg}°`,
    maxPeakElevationDeg && `peak ≤ ${maxPeakElevationDeg}°`,
    halfAngleDeg && `±${halfAngleDeg}° cone`,
    swathKm && `${formatNumber(swathKm)} km swath`,
    (minIncidenceDeg || maxIncidenceDeg) && `incidence ${minIncidenceDeg ?? 0}° to ${maxIncidenceDeg ?? 90}°`,
    lookSide && `looks ${lookSide}`,
    direction,
    minSunElevationDeg !== undefined && `Sun ≥ ${minSunElevationDeg}°`,
  ];
  // A line may break between limits, but not before a sign or a number.
  return (
    limits.flatMap((limit) => (limit ? limit.replace(/ (?=\d|[≥≤])/g, "\u00a0") : [])).join(", ") ||
    "to the horizon"
  );
}

function constellationTable(constellations: readonly Constellation[]): string {
  const rows = constellations.slice(0, MOST_CONSTELLATIONS).map((each, index) => ({
    ...summarise(each),
    color: COLORS[index],
    sensor: sensorText(each),
    isEllipse: each.orbit.ellipse !== undefined,
    slotCount: each.family === "slots" ? each.track?.slots.count : undefined,
  }));
  const columns: Columns<(typeof rows)[number]> = {
    Pattern: (row) => (row.slotCount ? `${formatNumber(row.slotCount)} slots` : FAMILY_NAMES[row.family]),
    Satellites: (row) => formatNumber(row.satellites),
    Planes: (row) => formatNumber(row.planes),
    "Ground tracks": (row) => formatNumber(row.groundTracks),
    Inclination: (row) => `${round(row.inclinationDeg, 2)}°`,
    Altitude: (row) =>
      row.isEllipse
        ? `${formatNumber(row.perigeeAltitudeKm)} × ${formatNumber(row.apogeeAltitudeKm)} km`
        : `${formatNumber(row.altitudeKm, 1)} km`,
    "Orbits / days": (row) => (row.days === null ? "free" : `${row.revolutions}/${row.days}`),
    Model: (row) => row.model,
    "Closest approach": (row) =>
      row.minSeparationKm === null ? NONE : `${formatNumber(row.minSeparationKm, 1)} km`,
    Sensor: (row) => row.sensor,
  };
  return rows.length > 0 ? table("Constellation", columns, rows) : "";
}

function fleetTable({ constellations, fleets, epoch, duration }: Scenario): string {
  const rows = fleets
    .slice(0, Math.max(0, MOST_CONSTELLATIONS - constellations.length))
    .map((fleet, index) => ({
      ...fleetFacts(describeFleet(fleet, epoch, duration)),
      name: fleet.name,
      color: COLORS[constellations.length + index],
      fleet,
    }));
  const columns: Columns<(typeof rows)[number]> = {
    Source: (row) => row.Source,
    Satellites: ({ fleet }) => formatNumber(fleet.satellites.length),
    Inclination: (row) => row.Inclination,
    Altitude: (row) => row.Altitude,
    Sensor: ({ fleet }) => sensorText(fleet),
  };
  return rows.length > 0 ? table("Fleet", columns, rows) : "";
}

export function designSection(scenario: Scenario): string {
  const { constellations, fleets } = scenario;
  const count = constellations.length + fleets.length;
  const kinds = fleets.length > 0 ? "constellations and fleets" : "constellations";
  const notes = [
    ...(count > MOST_CONSTELLATIONS ? [`The tables list the first ${MOST_CONSTELLATIONS} ${kinds}.`] : []),
    ...(count > MOST_PLOTTED
      ? [`The plots show the first ${MOST_PLOTTED} of ${formatNumber(count)} ${kinds}.`]
      : []),
  ];
  return `<section id="design"><h2>Design</h2>${constellationTable(constellations)}${fleetTable(scenario)}${notesHtml(notes)}</section>\n`;
}
