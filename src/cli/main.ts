#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { protectInputs } from "../files/own-input.js";
import { RgtwError } from "../support/errors.js";
import { VERSION } from "../support/version.js";
import { addArchive } from "./archive.js";
import { addBudget } from "./budget.js";
import { addCoverage } from "./coverage.js";
import { addCrosscheck } from "./crosscheck.js";
import { addDescribe } from "./describe.js";
import { addExport } from "./export.js";
import { learnFlags, messageOf } from "./flag-terms.js";
import { addGenerate } from "./generate.js";
import { addIdentify } from "./identify.js";
import { examples } from "./options.js";
import { addSearch } from "./search.js";
import { tell } from "./terminal.js";
import { addValidate } from "./validate.js";
import { addVerify } from "./verify.js";
import { addView } from "./view.js";

const program = new Command("rgtw")
  .description(
    "Design repeating-ground-track Walker constellations, and turn them into CZML, TLEs and ephemerides.",
  )
  .version(VERSION)
  .exitOverride()
  .showHelpAfterError(
    "Add --help to see the options and some examples. Put quotes round a value that has spaces.",
  )
  .addHelpText(
    "after",
    `
A <design> is the notation inclination:satellites,revolutions,days, a JSON or
YAML file, an archive, generated CZML, or - for standard input.
${examples("describe 43:24,44,3", "generate sso:8,233,16 -o landsat.czml")}

Exit status: 0 success, 1 a check failed, 2 bad usage or input.`,
  );
for (const add of [
  addDescribe,
  addGenerate,
  addValidate,
  addExport,
  addCrosscheck,
  addIdentify,
  addArchive,
  addVerify,
  addCoverage,
  addBudget,
  addSearch,
  addView,
])
  add(program);
learnFlags(program);

// Failures reach the code that wrote, through its callback; without a listener they would also end the process.
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});

protectInputs(() => program.parseAsync()).catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof RgtwError) {
    tell(`error: ${messageOf(error)}`);
    process.exitCode = 2;
  } else throw error;
});
