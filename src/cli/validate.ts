import { readFile } from "node:fs/promises";
import type { Command } from "commander";
import { formatCount } from "../format.js";
import { withFile } from "../node/file-errors.js";
import type { Finding } from "../validate/finding.js";
import { examples } from "./options.js";
import { print, printJson } from "./terminal.js";

export function addValidate(program: Command): void {
  program
    .command("validate")
    .description("Check CZML files, from this tool or any other.")
    .argument("<file...>", "CZML files")
    .option("--strict", "fail on warnings too")
    .option("--json", "print the result as JSON")
    .addHelpText("after", examples("validate demo.czml", "validate --strict *.czml"))
    .action(async (paths: string[], flags: { strict?: boolean; json?: boolean }) => {
      const files = [];
      for (const file of paths) files.push({ file, findings: await findingsIn(file) });
      const valid = files.every(({ findings }) =>
        findings.every(({ severity }) => severity === "warning" && !flags.strict),
      );
      if (!valid) process.exitCode = 1;
      if (flags.json) return printJson({ valid, files });
      await print(
        files.flatMap(({ file, findings }) => [
          ...findings.map(
            ({ severity, code, path, message }) => `${file}: ${severity} ${code} at ${path}: ${message}`,
          ),
          `${file}: ${findings.length === 0 ? "valid" : formatCount(findings.length, "finding")}`,
        ]),
      );
    });
}

async function findingsIn(file: string): Promise<Finding[]> {
  const { validateCzml } = await import("../validate/validate.js");
  const text = await withFile(file, "read", () => readFile(file, "utf8"));
  try {
    return validateCzml(JSON.parse(text));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return [{ severity: "error", code: "json-syntax", packetId: null, path: "$", message: error.message }];
  }
}
