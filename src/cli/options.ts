import { type Command, InvalidArgumentError, Option } from "commander";
import type { Sensor } from "../constellation/sensor.js";
import { type LoadOptions, loadScenario } from "../files/load.js";
import { MODELS } from "../orbit/rates.js";
import { LAYER_NAMES } from "../scenario/layers.js";
import type { Scenario } from "../scenario/scenario.js";
import { RgtwError } from "../support/errors.js";
import { formatList } from "../support/format.js";
import { type Flags, GROUPS, ignoreFlags, ownFlagsFirst } from "./flag-groups.js";
import { addFleetOptions, type FleetFlags, fleetOptions } from "./fleet-flags.js";
import { warn } from "./terminal.js";

export interface SensorFlags {
  readonly minElevation?: number;
  readonly maxPeakElevation?: number;
  readonly halfAngle?: number;
  readonly swath?: number;
  readonly minSunElevation?: number;
  readonly incidence?: [number, number];
  readonly lookSide?: Sensor["lookSide"];
  readonly direction?: Sensor["direction"];
}

export interface DesignFlags
  extends SensorFlags,
    FleetFlags,
    Omit<LoadOptions, "toleranceM" | "sensor" | "onRead" | "fleets" | "select"> {
  readonly tolerance?: number;
  readonly json?: boolean;
  readonly output?: string;
}

export function toNumber(text: string): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError(
    `Write a plain number, ${text.includes(",") ? "with a decimal point and no comma" : "without a unit"}.`,
  );
}

/** A flag with its value forgotten would take the next flag for a file name. */
export function toOutput(text: string): string {
  if (/^-./.test(text) || text === "")
    throw new InvalidArgumentError("Give a path. If it starts with a dash, put ./ before it.");
  return text;
}

/** The same, for what cannot go to standard output. */
export function toOutputPath(text: string): string {
  if (text === "-") throw new InvalidArgumentError("This cannot go to standard output, so give a path.");
  return toOutput(text);
}

/** A parser for numbers separated by colons or commas. */
export function numberList(lengths: readonly number[], example: string): (text: string) => number[] {
  return (text) => {
    // A dash straight after a digit is a range, as in 500-800; any other is a minus sign.
    const values = text.split(/[:,]|\.\.|(?<=\d)-/).map((part) => (part.trim() === "" ? NaN : Number(part)));
    // Where the count can vary, 10,20,30 looks like a list and must not pass for from:to:step.
    const isAmbiguous = lengths.length > 1 && text.includes(",");
    if (!isAmbiguous && lengths.includes(values.length) && values.every(Number.isFinite)) return values;
    throw new InvalidArgumentError(`Write it as ${example}.`);
  };
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  rgtw ${line}`).join("\n")}`;
}

export function modelOption(): Option {
  return new Option("--model <name>", "orbit model").choices(MODELS);
}

export const SITE_SOURCES = "CSV, XLSX, JSON, GeoJSON, KML, KMZ, GPX or a shapefile, or one as 37.57,126.98";

export function areasOption(): Option {
  return new Option(
    "--areas <file|country>",
    "GeoJSON, KML, KMZ, a shapefile, WKT or TopoJSON; a country's name or ISO code; world; or west,south,east,north; may be repeated",
  ).argParser((text, earlier: string[] = []) => [...earlier, text]);
}

export function columnsOption(): Option {
  return new Option(
    "--columns <names>",
    "the columns of a site table with no header, such as -,name,lat,lon",
  );
}

export function addSensorOptions(command: Command): Command {
  return command
    .option("--min-elevation <degrees>", "the sensor's lowest elevation (default: 10)", toNumber)
    .option("--max-peak-elevation <degrees>", "the sensor drops passes that peak higher", toNumber)
    .option("--half-angle <degrees>", "the sensor is a nadir cone", toNumber)
    .option("--swath <km>", "the sensor sees a strip this wide", toNumber)
    .option("--min-sun-elevation <degrees>", "a camera needs the Sun this high at the site", toNumber)
    .option("--incidence <min:max>", "a radar's band of incidence, in degrees", numberList([2], "20:45"))
    .addOption(new Option("--look-side <side>", "a radar looks to this side").choices(["left", "right"]))
    .addOption(
      new Option("--direction <way>", "only passes going north, or south").choices([
        "ascending",
        "descending",
      ]),
    );
}

export function sensorOf(flags: SensorFlags): Sensor | undefined {
  const given = Object.entries({
    minElevationDeg: flags.minElevation,
    maxPeakElevationDeg: flags.maxPeakElevation,
    halfAngleDeg: flags.halfAngle,
    swathKm: flags.swath,
    minSunElevationDeg: flags.minSunElevation,
    minIncidenceDeg: flags.incidence?.[0],
    maxIncidenceDeg: flags.incidence?.[1],
    lookSide: flags.lookSide,
    direction: flags.direction,
  }).filter(([, value]) => value !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}

/**
 * A command that takes a design, with the flags that override it. Those that it `ignores` get a warning, and are left
 * out of its help. Most commands write no scene.
 */
export function designCommand(
  program: Command,
  name: string,
  { argument = "<design>", ignores = ["scene"] }: { argument?: string; ignores?: Flags } = {},
): Command {
  const command = program
    .command(name)
    .argument(
      argument,
      "notation such as 43:24,44,3 or 53:24/8/1@550, a JSON or YAML file, TLEs or an ephemeris, an archive, generated CZML, or - for standard input",
    )
    .allowExcessArguments()
    .hook("preAction", refuseSecondDesign)
    .optionsGroup(GROUPS.orbit)
    .option("--start <time>", "when the scene and the figures begin, such as 2027-03-14T06:30:00Z or now")
    .option("--epoch <time>", "the moment for which nodes and phases are given; it moves the orbits")
    .option("--duration <span>", 'such as 90m, 3d or "2 cycles"')
    .addOption(modelOption());
  addFleetOptions(command.optionsGroup(GROUPS.fleets))
    .optionsGroup(GROUPS.scene)
    .option("--tolerance <metres>", "largest interpolation error", toNumber)
    .addOption(new Option("--frame <name>", "Earth-fixed, or ICRF").choices(["fixed", "inertial"]))
    .option(
      "--layers <names>",
      `such as points,orbits or +links,-labels or all, from: ${LAYER_NAMES.join(", ")}`,
    )
    .option("--gltf <url>", "a 3D model for the satellites")
    .optionsGroup(GROUPS.sites)
    .option("--targets <file>", `targets from ${SITE_SOURCES}`)
    .option("--stations <file>", "ground stations, likewise")
    .addOption(areasOption());
  addSensorOptions(command.optionsGroup(GROUPS.sensor))
    .optionsGroup(GROUPS.input)
    .addOption(columnsOption())
    .option("--encoding <name>", "the code page of files that are not Unicode (default: windows-1252)");
  return ownFlagsFirst(ignoreFlags(command, ignores)).optionsGroup(GROUPS.own);
}

/** Commander would only count the arguments, and a shell's `*.tle` is an easy way to give too many. */
function refuseSecondDesign({ args, options }: Command): void {
  if (args.length <= 1) return;
  const given = formatList(
    args.map((each) => JSON.stringify(each)),
    4,
  );
  const output = options.some(({ short }) => short === "-o") ? "-o before the output, and " : "";
  throw new RgtwError(`This command takes one design, and was given ${given}.`, {
    remedy: `Put --fleet before each further file of real satellites, or give their folder. Put ${output}quotes round a value that has spaces.`,
  });
}

export function loadOptions(flags: DesignFlags): LoadOptions {
  const { epoch, duration, model, tolerance, frame, layers, gltf, targets, stations, encoding } = flags;
  return {
    epoch,
    start: flags.start,
    ...fleetOptions(flags),
    duration,
    model,
    sensor: sensorOf(flags),
    toleranceM: tolerance,
    frame,
    layers,
    gltf,
    targets,
    stations,
    areas: flags.areas,
    columns: flags.columns,
    encoding,
  };
}

/** Loads the design and passes on its warnings, as every command must. */
export async function openDesign(source: string, flags: DesignFlags): Promise<Scenario> {
  const scenario = await loadScenario(source, loadOptions(flags));
  for (const warning of scenario.warnings) warn(warning);
  return scenario;
}
