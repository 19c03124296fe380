import type { Command } from "commander";
import type { Overrides } from "../scenario/overrides.js";

/** One `--select`, and how many `--fleet`s came before it. */
interface Selection {
  readonly pattern: string;
  readonly after: number;
}

export interface FleetFlags {
  readonly fleet?: readonly string[];
  readonly select?: readonly Selection[];
  readonly ignoreChecksums?: boolean | undefined;
}

export function addFleetOptions(command: Command): Command {
  return command
    .option(
      "--fleet <file>",
      "add real satellites from TLEs, OMM, an OEM, an STK .e or a folder of them; may be repeated",
      (file, earlier: string[] = []) => [...earlier, file],
    )
    .option(
      "--select <pattern>",
      'keep only these of the fleets before it, such as "SENTINEL-1*" or 25544; may be repeated',
      (pattern, earlier: Selection[] = []) => [
        ...earlier,
        { pattern, after: command.getOptionValue("fleet")?.length ?? 0 },
      ],
    )
    .option("--ignore-checksums", "read TLEs even if their checksums are wrong");
}

/** Each fleet takes the next run of `--select`s after it. Those before any `--fleet` serve the fleets that have none. */
export function fleetOptions({
  fleet,
  select = [],
  ignoreChecksums,
}: FleetFlags): Pick<Overrides, "fleets" | "select" | "ignoreChecksums"> {
  const patternsAfter = (count: number | undefined): string[] | undefined => {
    const run = select.filter(({ after }) => after === count).map(({ pattern }) => pattern);
    return run.length > 0 ? run : undefined;
  };
  const fleets = fleet?.map((file, index) => {
    const own = patternsAfter(select.find(({ after }) => after > index)?.after);
    return { file, ...(own && { select: own }) };
  });
  return { fleets, select: patternsAfter(0), ignoreChecksums };
}
