import type { Command } from "commander";
import { membersOf } from "../scenario/groups.js";
import { formatCount, formatDuration } from "../support/format.js";
import { type DesignFlags, designCommand, examples, openDesign, toNumber, toOutputPath } from "./options.js";
import { claimOutput } from "./outputs.js";
import { deliver, print, printJson, table, warn, withProgress } from "./terminal.js";

interface Flags extends DesignFlags {
  readonly f107?: number;
  readonly deadBand?: number;
  readonly phasingDays?: number;
  readonly parkingAltitude?: number;
  readonly eclipses?: string;
}

export function addBudget(program: Command): void {
  designCommand(program, "budget", { ignores: ["sites", "sensor", "scene"] })
    .description("Find a year's eclipses and beta angles, and estimate drag, station-keeping and deployment.")
    .option("--f107 <flux>", "solar activity, from 70 (quiet) to 250 (default: 150)", toNumber)
    .option("--dead-band <km>", "how far the track may stray to each side (default: 1)", toNumber)
    .option("--phasing-days <days>", "the time to spread a plane's satellites (default: 30)", toNumber)
    .option(
      "--parking-altitude <km>",
      "fill every plane from one launch, by waiting at this altitude",
      toNumber,
    )
    .option("--eclipses <file.csv>", "write every eclipse of every satellite", toOutputPath)
    .option("--json", "print the result as JSON")
    .addHelpText(
      "after",
      examples(
        "budget 43:24,44,3",
        "budget sso:2,143,10 --f107 220 --dead-band 2",
        "budget 53:24/4/1@800 --parking-altitude 550",
        "budget design.yaml --duration 30d --eclipses eclipses.csv",
      ),
    )
    .action(run);
}

async function run(source: string, flags: Flags): Promise<void> {
  await claimOutput(flags.eclipses, "eclipses");
  const scenario = await openDesign(source, flags);
  const { computeBudget } = await import("../budget/budget.js");
  const budget = await withProgress("Finding eclipses", (onProgress) =>
    computeBudget(scenario, {
      f107: flags.f107,
      deadBandKm: flags.deadBand,
      phasingDays: flags.phasingDays,
      parkingAltitudeKm: flags.parkingAltitude,
      onProgress,
    }),
  );
  for (const warning of budget.warnings) warn(warning);
  if (flags.eclipses) {
    const { exportEclipses } = await import("../export/eclipses-csv.js");
    await deliver(
      exportEclipses(scenario),
      flags.eclipses,
      `the eclipses of ${formatCount(membersOf(scenario).length, "satellite")}`,
    );
  }
  if (flags.json) return printJson(budget);
  const { budgetFacts, budgetNotes } = await import("../budget/facts.js");
  await print([
    `${budget.name}, from ${budget.epoch} for ${formatDuration(budget.durationS)}`,
    ...[...budget.constellations, ...budget.fleets].flatMap((each) => [
      "",
      `${each.name}: ${formatCount(each.satellites, "satellite")}`,
      ...table(budgetFacts(each, scenario.epoch), 2),
    ]),
    "",
    ...budgetNotes(budget),
  ]);
}
