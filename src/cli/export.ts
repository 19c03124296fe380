import { readdirSync } from "node:fs";
import { extname } from "node:path";
import { type Command, Option } from "commander";
import {
  exportWarnings,
  FORMATS,
  type Format,
  type FormatInput,
  type FormatName,
  formatsOfName,
} from "../export/formats.js";
import { type ExportOptions, TOOLS } from "../export/options.js";
import { saveFolder } from "../files/save.js";
import { sourceDate } from "../files/source-date.js";
import { parseDuration } from "../input/duration.js";
import { membersOf } from "../scenario/groups.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { formatBytes, formatCount } from "../support/format.js";
import { warnOfUnused } from "./flag-groups.js";
import { type DesignFlags, designCommand, examples, openDesign, toNumber, toOutput } from "./options.js";
import { claimOutput, knownEnding, whoWrites } from "./outputs.js";
import { deliver, table, tell, warn, withProgress } from "./terminal.js";

interface Flags extends DesignFlags, Pick<ExportOptions, "firstNumber" | "for"> {
  readonly step?: string;
  readonly format?: FormatName;
}

/** The flags that only some formats have a use for. */
const FLAGS = {
  firstNumber: "--first-number",
  stepS: "--step",
  for: "--for",
  duration: "--duration",
  frame: "--frame",
  toleranceM: "--tolerance",
  sites: "sites",
  sensor: "sensor",
} as const satisfies Record<FormatInput, string>;

export function addExport(program: Command): void {
  const formats = table(
    Object.entries(FORMATS).map(([name, { summary }]) => [name, summary]),
    2,
  );
  designCommand(program, "export", { ignores: ["--layers", "--gltf"] })
    .description(
      "Write the whole scenario for GMAT, STK or Google Earth, or its element sets, states or ground tracks.",
    )
    .addOption(
      new Option("-f, --format <name>", "see below; the ending of -o may settle it").choices(
        Object.keys(FORMATS),
      ),
    )
    .option("-o, --output <path>", "the file or folder to write (default: standard output)", toOutput)
    .option("--first-number <n>", "the first catalogue number (default: 90001)", toNumber)
    .option(
      "--step <span>",
      "time between states, such as 30 (seconds) or 5m (default: at least 90 to an orbit)",
    )
    .addOption(new Option("--for <tool>", "write the dialect of OEM that this tool reads").choices(TOOLS))
    .addHelpText("after", `\nFormats:\n${formats.join("\n")}\n\nFor CZML, use rgtw generate.`)
    .addHelpText(
      "after",
      examples(
        "export 43:24,44,3 -o demo.tle",
        "export 43:24,44,3 --model zonal -o demo.script",
        "export 43:24,44,3 --model zonal --format opm -o opm",
        "export 43:24,44,3 --format oem --for gmat --frame inertial -o oem",
      ),
    )
    .action(run);
}

async function run(source: string, flags: Flags, command: Command): Promise<void> {
  const formatName = formatOf(flags);
  await claimOutput(flags.output, formatName);
  const format: Format = FORMATS[formatName];
  const unused = (Object.keys(FLAGS) as FormatInput[]).filter((input) => !format.takes.includes(input));
  warnOfUnused(
    command,
    unused.map((input) => FLAGS[input]),
    formatName,
  );
  const scenario = await openDesign(source, flags);
  const { firstNumber, step, frame, tolerance: toleranceM } = flags;
  const stepS = step === undefined ? undefined : toSeconds(step);
  const options = { firstNumber, stepS, toleranceM, frame, for: flags.for, creationDate: sourceDate() };
  const output = await (await format.load())(scenario, options);
  for (const warning of await exportWarnings(formatName, scenario, options)) warn(warning);
  const note = await format.note?.(scenario, options);
  if (note) tell(`note: ${note}`);
  if (!Array.isArray(output)) {
    const count = (await format.count?.(scenario)) ?? membersOf(scenario).length;
    return deliver(output, flags.output, formatCount(count, "satellite"));
  }

  const folder = flags.output;
  if (folder === undefined || folder === "-") {
    throw new RgtwError(`${formatName} has one file for each satellite.`, {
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
    warn(
      `${folder} also holds ${formatCount(older.length, "older file")} of this kind, such as ${older[0]}.`,
    );
  tell(`Wrote ${folder}: ${formatCount(output.length, "file")}, ${formatBytes(bytes)}.`);
}

function formatOf({ format, output: file }: Flags): FormatName {
  const [first, ...others] = formatsOfName(file ?? "");
  // A KMZ is only KML in a zip, so its ending is enough to ask for one.
  if (format) return format === "kml" && first === "kmz" ? first : format;
  if (first && others.length === 0) return first;
  const ending = knownEnding(file ?? "");
  if (ending && !first)
    throw new RgtwError("Its format is not among the exports.", { file, remedy: whoWrites(ending) });
  const choices = first ? [first, ...others].join(" or ") : `with one of ${Object.keys(FORMATS).join(", ")}`;
  throw new RgtwError(file ? "The name does not settle the format." : "No format is given.", {
    file,
    remedy: `Add --format ${choices}.`,
  });
}

/** Unlike a duration, a step may be under a second. */
function toSeconds(step: string): number {
  return Number.isFinite(Number(step))
    ? Number(step)
    : withDetails({ field: "step" }, () => parseDuration(step));
}
