import { join } from "node:path";
import type { Command } from "commander";
import { readText } from "../files/read.js";
import { catalogWarning } from "../scenario/catalog.js";
import { formatBytes } from "../support/format.js";
import { type DesignFlags, designCommand, examples, openDesign, toOutputPath } from "./options.js";
import { claimOutput } from "./outputs.js";
import { tell, warn, withProgress } from "./terminal.js";

export function addArchive(program: Command): void {
  designCommand(program, "archive", { ignores: [] })
    .description("Write a folder that holds the design, CZML, TLEs, OMM, the cross-check and their hashes.")
    .requiredOption("-o, --output <folder>", "a new or empty folder, or an archive to replace", toOutputPath)
    .addHelpText("after", examples("archive 43:24,44,3 -o demo-archive", "verify demo-archive"))
    .action(async (source: string, flags: DesignFlags & { output: string }) => {
      await claimOutput(flags.output, "archive");
      const scenario = await openDesign(source, flags);
      const { saveArchive } = await import("../archive/archive.js");
      const { files } = await withProgress("Archiving", (onProgress) =>
        saveArchive(flags.output, scenario, { onProgress }),
      );

      if (scenario.satellites.length > 0 && !files["elements.tle"])
        warn("No TLE can hold this epoch, so the elements are archived as OMM only.");
      const clash = catalogWarning(scenario);
      if (clash) warn(clash);
      const { pass = true, advice = [] } = files["crosscheck.json"]
        ? JSON.parse(await readText(join(flags.output, "crosscheck.json")))
        : {};
      if (!pass) warn(["The archived cross-check fails.", ...advice].join(" "));
      const bytes = Object.values(files).reduce((sum, file) => sum + file.bytes, 0);
      tell(
        `Wrote ${flags.output}: ${Object.keys(files).join(", ")} and their manifest, ${formatBytes(bytes)}.`,
      );
    });
}
