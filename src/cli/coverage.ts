import { type Command, Option } from "commander";
import { type CoverageOptions, hasPlaces } from "../coverage/options.js";
import { DEFAULT_SWEEP } from "../coverage/places.js";
import type { Scenario } from "../scenario/scenario.js";
import { RgtwError } from "../support/errors.js";
import { formatBytes } from "../support/format.js";
import { coverageLines } from "./coverage-table.js";
import {
  type DesignFlags,
  designCommand,
  examples,
  numberList,
  openDesign,
  toNumber,
  toOutputPath,
} from "./options.js";
import { claimOutput } from "./outputs.js";
import { print, printJson, save, tell, warn, withProgress } from "./terminal.js";

interface Flags extends DesignFlags {
  readonly grid?: number;
  readonly region?: [number, number, number, number];
  readonly latitudes?: number[];
  readonly longitude?: number;
  readonly fold?: number;
  readonly failures?: number;
  readonly dop?: boolean;
  readonly areaSpacing?: number;
  readonly passes?: string;
  readonly report?: string;
  readonly all?: boolean;
}

export function addCoverage(program: Command): void {
  designCommand(program, "coverage")
    .description(
      "Find passes, and revisit and response times, for targets, areas, a sweep of latitudes or a grid.",
    )
    .option("--report <file.html>", "write a page of plots that works offline", toOutputPath)
    .option("--passes <file.csv>", "write every pass", toOutputPath)
    .option("--failures <n>", "also find the worst choice of this many satellites to lose", toNumber)
    .option("--fold <n>", "a site is covered only while this many satellites see it", toNumber)
    .option("--dop", "add the dilution of precision, for navigation")
    .option(
      "--all",
      "add each constellation's own figures, their consistency, and every site past the first 40",
    )
    .option("--json", "print the result as JSON")
    .optionsGroup("Where to sample:")
    .option(
      "--latitudes <from:to:step>",
      "sweep these latitudes instead of the targets",
      numberList([2, 3], "from:to:step, such as 0:60:5"),
    )
    .option("--longitude <degrees>", "the meridian of the sweep (default: 0)", toNumber)
    .addOption(
      new Option("--grid <degrees>", "add a grid with this step")
        .argParser(toNumber)
        .conflicts(["latitudes", "longitude"]),
    )
    .option(
      "--region <west,south,east,north>",
      "the part of the globe that the grid covers",
      numberList([4], "124,33,131,39"),
    )
    .option(
      "--area-spacing <km>",
      "between an area's points (default: a quarter of the swath, or less)",
      toNumber,
    )
    .addHelpText(
      "after",
      examples(
        "coverage design.yaml --passes passes.csv --report report.html",
        "coverage 43:24,44,3 --targets cities.csv",
        'coverage 43:24,44,3 --areas "South Korea" --failures 1',
        "coverage 43:24,44,3 --latitudes 0:60:5",
        "coverage 43:24,44,3 --grid 0.5 --region 124,33,131,39",
      ),
    )
    .action(run);
}

async function run(source: string, flags: Flags): Promise<void> {
  await claimOutput(flags.passes, "passes");
  await claimOutput(flags.report, "report");
  const scenario = await openDesign(source, flags);
  const { fold, failures, dop, areaSpacing: areaSpacingKm } = flags;
  const places = { ...choosePlaces(scenario, flags), fold, failures, dop, areaSpacingKm };
  if (flags.targets && places.latitudes) warn("The figures are for the sweep, not for --targets.");
  if (areaSpacingKm !== undefined && scenario.areas.length === 0)
    warn("--area-spacing has no effect without an area.");
  const hasSites = places.grid || places.latitudes || scenario.targets.length + scenario.areas.length > 0;
  if (!hasSites && scenario.stations.length > 0 && (dop || failures || fold))
    warn(
      "--dop, --fold and --failures have no effect on stations. Give the places with --targets or --areas.",
    );
  if (flags.passes && scenario.areas.length > 0)
    warn("--passes lists the passes over targets and stations, not over areas.");
  // A list that is too long is refused before the figures are worked out.
  if (flags.passes) (await import("../export/passes-csv.js")).exportPasses(scenario, places);
  const { computeCoverage } = await import("../coverage/coverage.js");
  const result = await withProgress("Finding passes", (onProgress) =>
    computeCoverage(scenario, { ...places, onProgress }),
  );
  for (const warning of result.warnings) warn(warning);

  const write = async (path: string, make: (options: CoverageOptions) => Iterable<string>): Promise<void> => {
    const bytes = await withProgress(`Writing ${path}`, (onProgress) =>
      save(path, make({ ...places, onProgress })),
    );
    if (bytes !== undefined) tell(`Wrote ${path}: ${formatBytes(bytes)}.`);
  };
  if (flags.passes) {
    const { exportPasses } = await import("../export/passes-csv.js");
    await write(flags.passes, (options) => exportPasses(scenario, options));
  }
  if (flags.report) {
    const { exportReport } = await import("../report/report.js");
    await write(flags.report, (options) => exportReport(scenario, { ...options, coverage: result }));
  }
  await (flags.json
    ? printJson(result)
    : print(coverageLines(result, scenario, { isGrid: places.grid !== undefined, showAll: flags.all })));
}

function choosePlaces(
  scenario: Scenario,
  { grid, region, latitudes, longitude: longitudeDeg }: Flags,
): CoverageOptions {
  if (grid !== undefined) return { grid: { stepDeg: grid, region } };
  if (region)
    throw new RgtwError("--region needs a grid.", {
      remedy: "Add --grid with a step in degrees, such as --grid 1.",
    });
  if (!latitudes && longitudeDeg === undefined) {
    if (!hasPlaces(scenario))
      tell("Sweeping latitudes. For places of your own, give --targets, --areas, --latitudes or --grid.");
    return {};
  }
  const [
    fromDeg = DEFAULT_SWEEP.fromDeg,
    toDeg = DEFAULT_SWEEP.toDeg,
    stepDeg = latitudes ? 1 : DEFAULT_SWEEP.stepDeg,
  ] = latitudes ?? [];
  return { latitudes: { fromDeg, toDeg, stepDeg, longitudeDeg } };
}
