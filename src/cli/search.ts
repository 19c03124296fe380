import { type Command, InvalidArgumentError, Option } from "commander";
import { loadSites } from "../files/load.js";
import { saveFile } from "../files/save.js";
import { parseDuration } from "../input/duration.js";
import type { Model } from "../orbit/rates.js";
import type { ConstellationDesign } from "../scenario/design.js";
import type { Band } from "../search/band.js";
import { round } from "../support/arithmetic.js";
import { RgtwError, withDetails } from "../support/errors.js";
import {
  addSensorOptions,
  columnsOption,
  examples,
  modelOption,
  numberList,
  refuseToOverwrite,
  type SensorFlags,
  SITE_SOURCES,
  sensorOf,
  toNumber,
  toOutputPath,
} from "./options.js";
import { frontLines, orbitLines } from "./search-table.js";
import { print, printJson, tell, withProgress } from "./terminal.js";

type InclinationDeg = ConstellationDesign["inclinationDeg"];

interface Flags extends SensorFlags {
  readonly altitude?: [number, number];
  readonly inclination?: InclinationDeg[];
  readonly maxDays?: number;
  readonly model?: Model;
  readonly near?: [number, number?];
  readonly maxPower?: number;
  readonly targets?: string;
  readonly columns?: string;
  readonly encoding?: string;
  readonly revisit?: string;
  readonly maxSatellites?: number;
  readonly minSeparation?: number;
  readonly nodeSteps?: number;
  readonly pick?: number;
  readonly output?: string;
  readonly json?: boolean;
}

const GOAL_FLAGS = [
  "targets",
  "revisit",
  "minElevation",
  "maxPeakElevation",
  "halfAngle",
  "swath",
  "maxSatellites",
  "minSeparation",
  "nodeSteps",
  "pick",
  "output",
] as const;

export function addSearch(program: Command): void {
  const near = new Option("--near <ratio>", "list the ratios that close in on this one, such as 15 or 29/2")
    .argParser((text) => numberList([1, 2], "15 or 29/2")(text.replace("/", ":")))
    .conflicts(["altitude", ...GOAL_FLAGS]);
  const command = program
    .command("search")
    .description("List repeat orbits, or find the smallest constellation that meets a revisit goal.")
    .option("--altitude <min:max>", "the band, in km", numberList([2], "500:800"))
    .option(
      "--inclination <degrees>",
      "an angle, sso, from:to:step, or a list such as 43,53,sso (default with a goal: 0:100:1,sso)",
      (text) => [...new Set(text.split(",").flatMap(toInclinations))],
    )
    .option("--max-days <n>", "the longest repeat cycle (default: 5, or 30 with --near)", toNumber)
    .addOption(modelOption())
    .option("--json", "print the result as JSON")
    .optionsGroup("Neighbours of a principal frequency:")
    .addOption(near)
    .option("--max-power <m>", "the largest m in ratio ± 1/q^m (default: 3)", toNumber)
    .optionsGroup("A revisit goal:")
    .option("--targets <file>", `places to observe, from ${SITE_SOURCES}`)
    .option("--revisit <span>", "the longest that any target may go unseen, such as 30m");
  addSensorOptions(command)
    .option("--max-satellites <n>", "the most to try (default: 200)", toNumber)
    .option("--min-separation <km>", "leave out designs that pass closer (default: 10)", toNumber)
    .option("--node-steps <n>", "node longitudes to try between tracks (default: 12)", toNumber)
    .addOption(columnsOption())
    .option("--encoding <name>", "the code page of a targets file that is not Unicode")
    .option("-o, --output <file>", "write a solution as a design file, YAML or .json", toOutputPath)
    .option("--pick <n>", "which solution to write (default: 1, the fewest satellites)", toNumber)
    .addHelpText(
      "after",
      examples(
        "search --altitude 690:710 --inclination sso --max-days 16",
        "search --near 15 --inclination 43",
        "search --altitude 500:800 --targets cities.csv --revisit 1h -o found.yaml",
      ),
    )
    .action((flags: Flags) =>
      GOAL_FLAGS.some((key) => flags[key] !== undefined) ? meetGoal(flags) : listOrbits(flags),
    );
}

function toInclinations(text: string): InclinationDeg[] {
  if (/^(sso|sun-?synchronous)$/i.test(text.trim())) return ["sun-synchronous"];
  const [from = 0, to = from, step = 1] = numberList([1, 2, 3], "43, sso or 40:100:2")(text);
  const length = Math.floor((to - from) / step + 1e-9) + 1;
  if (!(length >= 1 && length <= 2000)) throw new InvalidArgumentError("Go upwards, in at most 2,000 steps.");
  return Array.from({ length }, (_, index) => round(from + index * step, 9));
}

function need<T>(value: T | undefined, flag: string, example: string): T {
  if (value !== undefined) return value;
  throw new RgtwError(`${flag} is needed.`, { remedy: `Add ${flag} ${example}, or see rgtw search --help.` });
}

function bandOf({ altitude, maxDays, model }: Flags): Band {
  const [minAltitudeKm, maxAltitudeKm] = need(altitude, "--altitude", "500:800");
  return { minAltitudeKm, maxAltitudeKm, maxDays, model };
}

async function listOrbits(flags: Flags): Promise<void> {
  const { findNeighbours, findRepeatOrbits } = await import("../search/repeat-orbits.js");
  const { near, maxDays, maxPower, model } = flags;
  if (maxPower !== undefined && !near) tell("warning: --max-power has no effect without --near.");
  const band = near ? undefined : bandOf(flags);
  const inclinations = need(flags.inclination, "--inclination", "43 (or sso)");
  const orbits = inclinations.flatMap((inclinationDeg) =>
    band
      ? findRepeatOrbits({ ...band, inclinationDeg })
      : findNeighbours({
          revolutions: near?.[0] ?? 0,
          days: near?.[1],
          inclinationDeg,
          maxDays,
          maxPower,
          model,
        }),
  );
  // 1/4 and 1/2² are one orbit, which a table need show only once.
  const distinct = [
    ...new Map(orbits.toReversed().map((each) => [`${each.altitudeKm}`, each])).values(),
  ].reverse();
  if (orbits.length === 0) tell("No repeat orbit lies in this band. Widen it, or raise --max-days.");
  await (flags.json ? printJson({ orbits }) : print(orbitLines(distinct)));
}

async function meetGoal(flags: Flags): Promise<void> {
  const { output, encoding, pick = 1 } = flags;
  if (flags.pick !== undefined && !output) tell("warning: --pick has no effect without -o.");
  const band = bandOf(flags);
  const revisit = need(flags.revisit, "--revisit", "1h");
  const maxRevisitS = /^0[a-z]*$/i.test(revisit)
    ? 0
    : withDetails({ field: "revisit" }, () => parseDuration(revisit));
  const file = need(flags.targets, "--targets", "cities.csv");
  refuseToOverwrite(file, [output]);
  const targets = await loadSites(file, {
    encoding,
    columns: flags.columns,
    onWarning: (warning) => tell(`warning: ${warning}`),
  });
  const sensor = sensorOf(flags);

  const { searchConstellations } = await import("../search/search.js");
  const { maxSatellites, minSeparation: minSeparationKm, nodeSteps, inclination: inclinationsDeg } = flags;
  const result = await withProgress("Searching", (onProgress) =>
    searchConstellations({
      ...band,
      targets,
      sensor,
      maxRevisitS,
      maxSatellites,
      minSeparationKm,
      nodeSteps,
      inclinationsDeg,
      onProgress,
    }),
  );
  if (result.front.length === 0) process.exitCode = 1;
  await (flags.json ? printJson(result) : print(frontLines(result)));
  if (output === undefined || result.front.length === 0) return;

  const chosen = result.front[pick - 1];
  if (!chosen)
    throw new RgtwError("is not in the list.", {
      field: "pick",
      value: pick,
      remedy: `Use 1 to ${result.front.length}.`,
    });
  const { formatDesign } = await import("../scenario/format-design.js");
  await saveFile(output, formatDesign(chosen.design, { file: output }));
  tell(`Wrote ${output}: solution ${pick}. To confirm it, run: rgtw coverage ${output}`);
}
