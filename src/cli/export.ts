import { readdirSync } from "node:fs";
import { extname } from "node:path";
import { type Command, Option } from "commander";
import { formatInstant } from "../earth/time.js";
import { FORMATS, type Format } from "../export/formats.js";
import type { ExportOptions } from "../export/options.js";
import { saveFolder } from "../files/save.js";
import { sourceDate } from "../files/source-date.js";
import { parseDuration } from "../input/duration.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { formatBytes, formatCount } from "../support/format.js";
import {
  type DesignFlags,
  designCommand,
  examples,
  flagFor,
  openDesign,
  toNumber,
  toOutput,
} from "./options.js";
import { deliver, table, tell, withProgress } from "./terminal.js";

interface Flags extends DesignFlags, Pick<ExportOptions, "firstNumber" | "for"> {
  readonly step?: string;
  readonly format: keyof typeof FORMATS;
}

export function addExport(program: Command): void {
  const formats = table(
    Object.entries(FORMATS).map(([name, { summary }]) => [name, summary]),
    2,
  );
  designCommand(program, "export")
    .description("Write element sets, ephemerides or ground tracks for STK, GMAT, Orekit, Skyfield or a GIS.")
    .addOption(
      new Option("-f, --format <name>", "see below").choices(Object.keys(FORMATS)).makeOptionMandatory(),
    )
    .option("-o, --output <path>", "the file or folder to write (default: standard output)", toOutput)
    .option("--first-number <n>", "the first catalogue number (default: 90001)", toNumber)
    .option(
      "--step <span>",
      "time between states, such as 30 (seconds) or 5m (default: at least 90 to an orbit)",
    )
    .addOption(new Option("--for <tool>", "write the dialect of OEM that this tool reads").choices(["gmat"]))
    .addHelpText("after", `\nFormats:\n${formats.join("\n")}\n\nFor CZML, use rgtw generate.`)
    .addHelpText(
      "after",
      examples(
        "export 43:24,44,3 --format tle -o demo.tle",
        "export 43:24,44,3 --format oem --for gmat --frame inertial -o oem",
      ),
    )
    .action(run);
}

async function run(source: string, flags: Flags): Promise<void> {
  const format: Format = FORMATS[flags.format];
  const scenario = await openDesign(source, flags);
  const { firstNumber, step, frame } = flags;
  const stepS = step === undefined ? undefined : toSeconds(step);
  const options = { firstNumber, stepS, for: flags.for };
  for (const key of ["firstNumber", "stepS", "for", "frame"] as const) {
    if ({ ...options, frame }[key] !== undefined && !format.takes.includes(key))
      tell(`warning: ${flagFor(key)} has no effect on ${flags.format}.`);
  }
  if (flags.format === "tle" && flags.for === "gmat" && formatInstant(scenario.epoch) < "2000") {
    tell("warning: GMAT reads every TLE year as 2000 or later. Use --format oem for this epoch.");
  }
  const output = (await format.load())(scenario, { ...options, creationDate: sourceDate() });
  if (!Array.isArray(output))
    return deliver(output, flags.output, formatCount(scenario.satellites.length, "satellite"));

  const folder = flags.output;
  if (folder === undefined || folder === "-") {
    throw new RgtwError(`${flags.format} has one file for each satellite.`, {
      remedy: "Name a folder with -o.",
    });
  }
  const total = output.reduce((sum, { text }) => sum + text.expectedLength, 0);
  const bytes = await withProgress("Writing", (report) =>
    saveFolder(folder, output, { onBytes: (written) => report(written / total) }),
  );
  const written = new Set(output.map(({ name }) => name));
  const older = readdirSync(folder).filter(
    (name) => extname(name) === extname(output[0]?.name ?? "") && !written.has(name),
  );
  if (older.length > 0)
    tell(
      `warning: ${folder} also holds ${formatCount(older.length, "older file")} of this kind, such as ${older[0]}.`,
    );
  tell(`Wrote ${folder}: ${formatCount(output.length, "file")}, ${formatBytes(bytes)}.`);
}

/** Unlike a duration, a step may be under a second. */
function toSeconds(step: string): number {
  return Number.isFinite(Number(step))
    ? Number(step)
    : withDetails({ field: "step" }, () => parseDuration(step));
}
