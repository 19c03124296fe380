import type { Command } from "commander";
import type { Problem } from "../archive/verify.js";
import { examples } from "./options.js";
import { print, printJson, warn } from "./terminal.js";

export function addVerify(program: Command): void {
  program
    .command("verify")
    .description(
      "Check that an archive or a generated CZML file is intact, and that its design reproduces it.",
    )
    .argument("<path>", "an archive, or a file from rgtw generate")
    .option("--json", "print the result as JSON")
    .addHelpText("after", examples("verify demo-archive", "verify demo.czml --json"))
    .action(async (path: string, flags: { json?: boolean }) => {
      const { verify } = await import("../archive/verify.js");
      const result = await verify(path);
      for (const warning of result.warnings) warn(warning);
      if (!result.pass) process.exitCode = 1;
      if (flags.json) return printJson(result);

      const problems = (check: Problem["check"]): string[] =>
        result.problems
          .filter((each) => each.check === check)
          .map(({ file, message }) => `  ${file}: ${message}`);
      const how =
        result.comparison === "bytes"
          ? "byte for byte"
          : `within tolerance (rgtw ${result.version} wrote it: another release or JavaScript engine)`;
      await print([
        `Intact:     ${result.intact === null ? "unknown, as a file alone has no hash" : result.intact ? "yes" : "NO"}`,
        ...problems("intact"),
        `Reproduced: ${result.reproduced ? `yes, ${how}` : "NO"}`,
        ...problems("reproduced"),
      ]);
    });
}
