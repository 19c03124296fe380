import type { Command } from "commander";
import { groupsOf, membersOf } from "../scenario/groups.js";
import { heldTolerance } from "../scenario/inertial.js";
import { formatCount, formatDuration } from "../support/format.js";
import { type DesignFlags, designCommand, examples, openDesign, toOutput } from "./options.js";
import { claimOutput } from "./outputs.js";
import { deliver } from "./terminal.js";

export function addGenerate(program: Command): void {
  designCommand(program, "generate", { ignores: [] })
    .description("Write validated CZML for any CesiumJS viewer.")
    .option("-o, --output <file>", "where to write it (default: standard output)", toOutput)
    .addHelpText(
      "after",
      examples(
        "generate 43:24,44,3 -o demo.czml",
        'generate active.tle --select "SENTINEL-1*" -o real.czml',
        "generate design.yaml --duration 12h --tolerance 1 -o fine.czml",
      ),
    )
    .action(async (source: string, flags: DesignFlags) => {
      await claimOutput(flags.output, "czml");
      const scenario = await openDesign(source, flags);
      const { exportCzml } = await import("../czml/write.js");
      const { duration, czml } = scenario;
      const held =
        czml.frame === "inertial" ? heldTolerance(groupsOf(scenario), czml.toleranceM) : czml.toleranceM;
      const contents = `${formatCount(membersOf(scenario).length, "satellite")} for ${formatDuration(duration)}, within ${held} m`;
      await deliver(exportCzml(scenario), flags.output, contents);
    });
}
