import { type Command, InvalidArgumentError, Option } from "commander";
import type { InclinationDeg } from "../search/band.js";
import { round } from "../support/arithmetic.js";
import { warnOfUnused } from "./flag-groups.js";
import { addFleetOptions } from "./fleet-flags.js";
import {
  addSensorOptions,
  areasOption,
  columnsOption,
  examples,
  modelOption,
  numberList,
  SITE_SOURCES,
  toNumber,
  toOutputPath,
} from "./options.js";
import { need, type SearchFlags } from "./search-flags.js";
import { orbitLines } from "./search-table.js";
import { print, printJson, tell, warn } from "./terminal.js";

/** Any of these asks for a constellation, rather than a list of orbits. */
const GOAL_FLAGS = [
  "targets",
  "areas",
  "revisit",
  "daylightRevisit",
  "minElevation",
  "maxPeakElevation",
  "halfAngle",
  "swath",
  "maxSatellites",
  "minSeparation",
  "nodeSteps",
  "launchCost",
  "maxPlanes",
  "perPlane",
  "satellites",
  "keep",
  "pick",
  "output",
] as const;

/** These mean something only beside a goal. */
const DETAIL_FLAGS = [
  "--fold",
  "--failures",
  "--ltan",
  "--ltdn",
  "--epoch",
  "--spacing",
  "--effort",
  "--seed",
  "--workers",
  "--min-sun-elevation",
  "--incidence",
  "--look-side",
  "--direction",
  "--columns",
  "--encoding",
] as const;

const KEEP_FLAGS = ["--start", "--fleet", "--select", "--ignore-checksums"] as const;

export function addSearch(program: Command): void {
  const near = new Option("--near <ratio>", "list the ratios that close in on this one, such as 15 or 29/2")
    .argParser((text) => numberList([1, 2], "15 or 29/2")(text.replace("/", ":")))
    .conflicts(["altitude", ...GOAL_FLAGS]);
  const command = program
    .command("search")
    .description("List repeat orbits, or find the smallest constellation that meets a revisit goal.")
    .argument(
      "[design]",
      "gives the sensor, targets, areas and local time, and the orbit unless --altitude is given",
    )
    .option("--altitude <min:max>", "the band, in km", numberList([2], "500:800"))
    .option(
      "--inclination <degrees>",
      "an angle, sso, critical, from:to:step, or a list such as 43,53,sso (default with a goal: 0 to 100, and sso)",
      (text) => [...new Set(text.split(",").flatMap(toInclinations))],
    )
    .option(
      "--max-days <n>",
      "the longest repeat cycle (default: 5, 16 for even designs, or 30 with --near)",
      toNumber,
    )
    .addOption(modelOption())
    .option("--json", "print the result as JSON")
    .optionsGroup("Neighbours of a principal frequency:")
    .addOption(near)
    .option("--max-power <m>", "the largest m in ratio ± 1/q^m (default: 3)", toNumber)
    .optionsGroup("The goal:")
    .option("--targets <file>", `places to observe, from ${SITE_SOURCES}`)
    .addOption(areasOption())
    .option("--revisit <span>", "the longest that any target may go unseen, such as 30m, or 0 for never")
    .addOption(
      new Option("--daylight-revisit <span>", "the same, on a clock that stops at night").conflicts(
        "revisit",
      ),
    )
    .option("--fold <n>", "how many satellites must see a site at once (default: 1)", toNumber)
    .option("--failures <n>", "the goal must hold with any n satellites lost", toNumber)
    .option("--ltan <time>", "the first satellite's local time going north, such as 22:30")
    .addOption(new Option("--ltdn <time>", "or going south, such as 10:30").conflicts("ltan"))
    .option("--epoch <time>", "when the answer starts (default: 2027-01-01)")
    .addOption(columnsOption())
    .option("--encoding <name>", "the code page of files that are not Unicode");
  command
    .optionsGroup("Launches (each implies --spacing planes):")
    .option("--launch-cost <k>", "a launch costs as much as k satellites; -o writes the cheapest", toNumber)
    .option("--max-planes <n>", "the most launches, each of one plane", toNumber)
    .option("--per-plane <n>", "the most satellites on one launch", toNumber)
    .option("--satellites <n>", "find the shortest revisit that n satellites can give", toNumber)
    .option("--keep", "add to the design's satellites, real ones too");
  addFleetOptions(command.optionsGroup("With --keep:")).option(
    "--start <time>",
    "when the time studied begins",
  );
  addSensorOptions(command.optionsGroup("The sensor:"))
    .optionsGroup("The search:")
    .addOption(
      new Option(
        "--spacing <kind>",
        "free saves satellites, and planes saves launches (default: even)",
      ).choices(["even", "free", "planes"]),
    )
    .option("--effort <n>", "how much work to do on free or planes (default: 1)", toNumber)
    .option("--seed <n>", "starts its random choices (default: 1)", toNumber)
    .option(
      "--workers <n>",
      "threads to use, which changes no answer (default: one a core, up to 8)",
      toNumber,
    )
    .option("--max-satellites <n>", "the most to try (default: 200)", toNumber)
    .option("--min-separation <km>", "leave out designs that pass closer (default: 10)", toNumber)
    .option("--node-steps <n>", "node longitudes to try between tracks (default: 12)", toNumber)
    .option("-o, --output <file>", "write a solution as a design file, YAML or .json", toOutputPath)
    .option("--pick <n>", "which solution to write (default: the first, or the cheapest)", toNumber)
    .addHelpText(
      "after",
      examples(
        "search --altitude 690:710 --inclination sso --max-days 16",
        "search --near 15 --inclination 43",
        "search --altitude 500:800 --targets cities.csv --revisit 1h -o found.yaml",
        'search --altitude 450:550 --areas "South Korea" --revisit 30m --spacing free',
        "search camera.yaml --daylight-revisit 3h --failures 1",
        "search --altitude 500:800 --targets cities.csv --revisit 1h --launch-cost 5 --effort 0.1",
        "search flying.tle --keep --altitude 500:600 --targets 37.57,126.98 --satellites 6 --max-planes 2 --effort 0.1",
      ),
    )
    .action(async (design: string | undefined, flags: SearchFlags) => {
      if (flags.maxPower !== undefined && !flags.near) warn("--max-power has no effect without --near.");
      if (design !== undefined || GOAL_FLAGS.some((key) => flags[key] !== undefined)) {
        warnOfUnused(command, ["--near"], "a search of a design");
        if (!flags.keep) warnOfUnused(command, KEEP_FLAGS, "a search without --keep");
        return (await import("./search-goal.js")).meetGoal(design, flags);
      }
      warnOfUnused(command, [...DETAIL_FLAGS, ...KEEP_FLAGS], "a list of orbits");
      return listOrbits(flags);
    });
}

function toInclinations(text: string): InclinationDeg[] {
  if (/^(sso|sun-?synchronous)$/i.test(text.trim())) return ["sun-synchronous"];
  if (/^critical$/i.test(text.trim())) return ["critical"];
  const [from = 0, to = from, step = 1] = numberList([1, 2, 3], "43, sso or 40:100:2")(text);
  const length = Math.floor((to - from) / step + 1e-9) + 1;
  if (!(length >= 1 && length <= 2000)) throw new InvalidArgumentError("Go upwards, in at most 2,000 steps.");
  return Array.from({ length }, (_, index) => round(from + index * step, 9));
}

async function listOrbits(flags: SearchFlags): Promise<void> {
  const { findNeighbours, findRepeatOrbits } = await import("../search/repeat-orbits.js");
  const { near, maxDays, maxPower, model } = flags;
  const band = near ? undefined : need(flags.altitude, "--altitude", "500:800");
  const inclinations = need(flags.inclination, "--inclination", "43 (or sso)");
  const orbits = inclinations.flatMap((inclinationDeg) =>
    band
      ? findRepeatOrbits({ minAltitudeKm: band[0], maxAltitudeKm: band[1], maxDays, model, inclinationDeg })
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
  if (orbits.length === 0) {
    const zonal = model === "zonal" ? " The zonal model has none near the critical inclination." : "";
    tell(`No repeat orbit lies in this band. Widen it, or raise --max-days.${zonal}`);
  }
  await (flags.json ? printJson({ orbits }) : print(orbitLines(distinct)));
}
