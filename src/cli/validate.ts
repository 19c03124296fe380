import { stat } from "node:fs/promises";
import type { Command } from "commander";
import { nameOf } from "../files/read.js";
import { RgtwError } from "../support/errors.js";
import { formatCount, formatNumber } from "../support/format.js";
import type { Finding, FindingPlace } from "../validate/finding.js";
import { examples } from "./options.js";
import { print, printJson, tell, withProgress } from "./terminal.js";

interface Flags {
  strict?: boolean;
  json?: boolean;
  continuation?: boolean;
  schema?: string;
}

export function addValidate(program: Command): void {
  program
    .command("validate")
    .description("Check CZML files, from this tool or any other.")
    .argument("<file...>", "CZML files, or - for standard input")
    .option("--strict", "fail on warnings too")
    .option("--continuation", "the files continue a stream, and may rely on earlier packets")
    .option("--schema <dir>", "also run your copy of the official czml-writer schema")
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      examples("validate demo.czml", "validate --strict *.czml", "validate --continuation part2.czml"),
    )
    .action(validate);
}

async function validate(paths: string[], { strict, json, continuation, schema }: Flags): Promise<void> {
  const { validateFile } = await import("../files/validate-file.js");
  const files: { file: string; valid: boolean; findings: Finding[]; error?: string }[] = [];
  for (const file of paths) {
    try {
      const size = await stat(file).then(
        (stats) => stats.size,
        () => 0,
      );
      const findings = await withProgress("Checking", (report) =>
        validateFile(file, {
          continuation,
          schema,
          onBytes: size ? (bytes) => report(bytes / size) : undefined,
        }),
      );
      const valid = findings.every(({ severity }) => severity === "warning" && !strict);
      files.push({ file, valid, findings });
      if (!valid) process.exitCode ||= 1;
      if (!json)
        await print([
          ...findings.flatMap((finding) => describe(nameOf(file), finding)),
          summary(nameOf(file), findings, valid),
        ]);
    } catch (error) {
      // One unreadable file among several should not hide what is wrong with the others.
      if (!(error instanceof RgtwError) || error.details.file !== nameOf(file) || paths.length === 1)
        throw error;
      tell(`error: ${error.message}`);
      files.push({ file, valid: false, findings: [], error: error.message });
      process.exitCode = 2;
    }
  }
  if (json) await printJson({ valid: files.every(({ valid }) => valid), files });
}

/** The first line has the form that editors and terminals turn into a link. */
function describe(file: string, finding: Finding): string[] {
  const { severity, code, message, effect, fix, count, alsoAt, path, packetId } = finding;
  const position = ({ line, column }: FindingPlace): string => `${line}:${column}`;
  const others =
    alsoAt.length > 0
      ? `; also at ${alsoAt.map(position).join(", ")}${count > alsoAt.length + 1 ? ", ..." : ""}`
      : "";
  return [
    `${file}:${position(finding)}: ${severity} ${code}`,
    ...wrap("  ", message),
    `    At      ${path}${packetId === null ? "" : `, in packet ${JSON.stringify(packetId.slice(0, 80))}`}`,
    ...(count > 1 ? wrap("    Repeats ", `${formatNumber(count)} in all${others}`) : []),
    ...wrap("    Cesium  ", effect),
    ...wrap("    Fix     ", fix),
    "",
  ];
}

/** Breaks lines to fit a terminal. Piped text is left whole, for grep. */
function wrap(label: string, text: string): string[] {
  if (!process.stdout.isTTY) return [label + text];
  const width = Math.max(30, Math.min(process.stdout.columns || 80, 110) - label.length);
  const lines = text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return lines.map((line, index) => (index === 0 ? label : " ".repeat(label.length)) + line);
}

function summary(file: string, findings: Finding[], valid: boolean): string {
  const counts = ["error", "warning"].flatMap((kind) => {
    const { length } = findings.filter(({ severity }) => severity === kind);
    return length > 0 ? formatCount(length, kind) : [];
  });
  return `${file}: ${valid ? "valid" : "not valid"}${counts.length > 0 ? `, ${counts.join(" and ")}` : ""}`;
}
