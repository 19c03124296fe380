import type { Command } from "commander";
import { FAMILY_NAMES } from "../constellation/constellation.js";
import { angleName } from "../coverage/places.js";
import { type ConstellationDescription, describeScenario } from "../scenario/describe.js";
import type { FleetDescription } from "../scenario/describe-fleet.js";
import { fleetFacts } from "../scenario/fleet-facts.js";
import { round, wrapLongitudeDeg } from "../support/arithmetic.js";
import { formatCount, formatDuration, formatList, formatNumber } from "../support/format.js";
import { type DesignFlags, designCommand, examples, openDesign } from "./options.js";
import { print, printJson, table } from "./terminal.js";

const ROWS_SHOWN = 48;

export function addDescribe(program: Command): void {
  designCommand(program, "describe", { ignores: ["sites", "sensor", "scene"] })
    .description("Show a design's altitude, periods, planes, closest approach, equations and elements.")
    .option(
      "--all",
      `add the Flower equivalent, the zonal model's Fourier terms, and every satellite past the first ${ROWS_SHOWN}`,
    )
    .option("--json", "print the result as JSON")
    .addHelpText("after", examples("describe 43:24,44,3", "describe sso:8,233,16 --model j4 --json"))
    .action(async (source: string, flags: DesignFlags & { all?: boolean }) => {
      const description = describeScenario(await openDesign(source, flags));
      if (flags.json) return printJson(description);
      const { name, epoch, designEpoch, durationS, constellations, fleets } = description;
      const isMoved = designEpoch !== epoch && constellations.length > 0;
      await print([
        `${name}, from ${epoch} for ${formatDuration(durationS)}`,
        ...(isMoved ? [`The design's epoch is ${designEpoch}. The elements below are for the start.`] : []),
        ...constellations.flatMap((each) => [
          "",
          ...facts(each, flags.all),
          "",
          ...(each.model === "zonal" && !flags.all
            ? ["  --all gives the position as a Fourier series."]
            : equations(each, isMoved ? "start" : "epoch")),
          "",
          ...elements(each, flags.all),
        ]),
        ...fleets.flatMap((each) => ["", ...fleet(each, flags.all)]),
      ]);
    });
}

function facts(each: ConstellationDescription, showAll = false): string[] {
  const { latticeFlower: flower, repeatPeriodS: cycle, crossingTogether: together } = each;
  const seconds = (value: number): string => `${formatNumber(value, 3)} s (${formatDuration(value)})`;
  const rows = {
    Altitude: `${formatNumber(each.altitudeKm, 3)} km (${each.eccentricity > 0 ? "semi-major axis" : "radius"} ${formatNumber(each.semiMajorAxisKm, 3)} km, ${each.model} model)`,
    Eccentricity:
      each.eccentricity > 0 &&
      `${round(each.eccentricity, 6)}${each.model === "zonal" ? ", frozen" : ""}: perigee ${formatNumber(each.perigeeAltitudeKm, 1)} km, apogee ${formatNumber(each.apogeeAltitudeKm, 1)} km`,
    Perigee:
      each.argumentOfPerigeeDeg !== null &&
      `${round(each.argumentOfPerigeeDeg, 4)}° from the node; a real one would turn ${formatNumber(each.perigeeRateDegPerDay ?? 0, 4)}° a day`,
    Inclination: `${round(each.inclinationDeg, 4)}°${each.sunSynchronous ? ", Sun-synchronous" : ""}`,
    "Node drift": `${formatNumber(each.nodeRateDegPerDay, 4)}° a day`,
    "Nodal period": seconds(each.nodalPeriodS),
    "Repeat cycle":
      cycle === null
        ? "none"
        : `${seconds(cycle)}: ${formatCount(each.revolutions ?? 0, "revolution")} in ${formatCount(each.days ?? 0, "nodal day")}`,
    Planes: formatNumber(each.planes),
    "Ground tracks":
      formatNumber(each.groundTracks) +
      (each.trackSpacingKm && !each.equatorCrossings
        ? `, crossing the equator northwards every ${formatNumber(each.trackSpacingKm, 1)} km`
        : ""),
    "Crosses equator":
      each.equatorCrossings && formatList(each.equatorCrossings.map(crossingText), showAll ? Infinity : 6),
    Pattern:
      together &&
      `${each.pattern}: ${formatCount(together, "satellite crosses", "satellites cross")} a latitude northwards every ${formatDuration(each.crossingIntervalS ?? 0)}`,
    "As Walker": each.walker,
    "As Flower":
      showAll &&
      flower &&
      `lattice with No ${flower.planes}, Nso ${flower.satellitesPerPlane}, Nc ${flower.phasing}`,
    "Closest approach":
      each.closestPair &&
      `${formatNumber(each.minSeparationKm ?? 0, 2)} km, between ${each.closestPair.join(" and ")}`,
  };
  const shown = Object.entries(rows).flatMap(([heading, text]) => (text ? [[heading, text]] : []));
  const family = FAMILY_NAMES[each.family];
  const title = `${each.name}: ${formatCount(each.satellites, "satellite")}${each.name.startsWith(family) ? "" : `, ${family}`}`;
  return [title, ...table(shown, 2)];
}

/** An ellipse crosses at two longitudes, and is specified by the one between them. */
function crossingText({
  northwardDeg,
  southwardDeg,
}: {
  northwardDeg: number;
  southwardDeg: number;
}): string {
  const name = (degrees: number): string => angleName(round(wrapLongitudeDeg(degrees), 2), "E", "W");
  if (name(northwardDeg) === name(southwardDeg)) return `at ${name(northwardDeg)}`;
  const middle = northwardDeg + wrapLongitudeDeg(southwardDeg - northwardDeg) / 2;
  return `about ${name(middle)} (northwards at ${name(northwardDeg)}, southwards at ${name(southwardDeg)})`;
}

function equations(
  { equations: { x, y, z, where = [] } }: ConstellationDescription,
  origin: string,
): string[] {
  return [
    `  Satellite k, Earth-fixed, in km at t seconds after the ${origin}:`,
    `  x = ${x}`,
    `  y = ${y}`,
    `  z = ${z}`,
    ...where.map((line) => `  ${line}`),
  ];
}

/** An angle just short of a turn is shown as 0°, not 360°. */
function formatAngle(degrees: number, decimals: number): string {
  return `${formatNumber(round(degrees, decimals) % 360, decimals)}°`;
}

function elements({ elements: all }: ConstellationDescription, showAll = false): string[] {
  const heading = ["Satellite", "Plane", "Node longitude", "RAAN", "Phase", "LTAN"];
  return listing(heading, all, showAll, ({ name, plane, nodeLongitudeDeg, raanDeg, phaseDeg, ltan }) => [
    name,
    `${plane}`,
    ...[nodeLongitudeDeg, raanDeg, phaseDeg].map((angle) => formatAngle(angle, 4)),
    ltan,
  ]);
}

function fleet(described: FleetDescription, showAll = false): string[] {
  const heading = [
    "Satellite",
    "Number",
    "Perigee km",
    "Apogee km",
    "Period min",
    "Inclination",
    "RAAN",
    "Phase",
    "LTAN",
  ];
  return [
    `${described.name}: ${formatCount(described.satellites, "real satellite")}`,
    ...table(Object.entries(fleetFacts(described)), 2),
    "",
    ...listing(heading, described.elements, showAll, (each) => [
      each.name,
      `${each.catalogNumber ?? "-"}`,
      formatNumber(each.perigeeAltitudeKm),
      each.apogeeAltitudeKm === null ? "-" : formatNumber(each.apogeeAltitudeKm),
      each.periodS === null ? "-" : formatNumber(each.periodS / 60, 1),
      ...[each.inclinationDeg, each.raanDeg, each.phaseDeg].map((angle) => formatAngle(angle, 2)),
      each.ltan,
    ]),
  ];
}

function listing<Row>(
  heading: string[],
  all: readonly Row[],
  showAll: boolean,
  cellsOf: (row: Row) => string[],
): string[] {
  const shown = showAll ? all : all.slice(0, ROWS_SHOWN);
  const rest = all.length - shown.length;
  return [
    ...table([heading, ...shown.map(cellsOf)]),
    ...(rest > 0 ? [`  and ${formatNumber(rest)} more; --all lists them.`] : []),
  ];
}
