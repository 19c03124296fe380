import { type Command, Option } from "commander";
import { formatCount } from "../format.js";
import { type DesignFlags, designCommand, examples, openDesign } from "./options.js";
import { deliver } from "./terminal.js";

export function addExport(program: Command): void {
  designCommand(program, "export")
    .description("Write element sets for other tools.")
    .addOption(new Option("-f, --format <name>", "what to write").choices(["tle"]).makeOptionMandatory())
    .option("-o, --output <path>", "where to write it (default: standard output)")
    .addHelpText("after", examples("export 43:24,44,3 --format tle -o demo.tle"))
    .action(async (source: string, flags: DesignFlags & { output?: string }) => {
      const scenario = await openDesign(source, flags);
      const { exportTle } = await import("../export/tle.js");
      await deliver(exportTle(scenario), flags.output, formatCount(scenario.satellites.length, "satellite"));
    });
}
