import { existsSync } from "node:fs";
import { stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { ExportOptions } from "../export/options.js";
import { withFile } from "../files/file-errors.js";
import { loadScenario } from "../files/load.js";
import {
  CONSTANTS,
  DESIGN_FILE,
  digestFile,
  digestText,
  MANIFEST,
  type Manifest,
  requireManifest,
} from "../files/manifest.js";
import { readText } from "../files/read.js";
import { membersOf } from "../scenario/groups.js";
import { currentMaker, embeddedProvenance, type Maker } from "../scenario/provenance.js";
import { createScenarioAsync, type Scenario } from "../scenario/scenario.js";
import { RgtwError } from "../support/errors.js";
import { formatNumber } from "../support/format.js";
import { parseOrUndefined } from "../support/json.js";
import type { Difference } from "./compare-stored.js";
import { CZML_PART, PARTS, type Part } from "./parts.js";

export interface Problem {
  /** Which of the two checks it fails. */
  readonly check: "intact" | "reproduced";
  readonly file: string;
  /** Where the problem is with one satellite. */
  readonly satelliteId: string | null;
  readonly message: string;
}

export interface Verification {
  readonly pass: boolean;
  /** The files are as they were written. `null` if nothing can tell: a lone CZML file judged by tolerance. */
  readonly intact: boolean | null;
  /** The design gives these files again. */
  readonly reproduced: boolean;
  /** `tolerance` if another release or JavaScript engine wrote them and their bytes differ from ours. */
  readonly comparison: "bytes" | "tolerance";
  /** The release that wrote them. */
  readonly version: string;
  readonly problems: readonly Problem[];
  readonly warnings: readonly string[];
}

/** What is learnt along the way. */
interface Tally {
  readonly maker: Maker;
  readonly problems: Problem[];
  comparison: Verification["comparison"];
  warnings: readonly string[];
}

const PROBLEMS_A_FILE = 10;

/**
 * Checks an archive, or a CZML file that rgtw generated: that it is intact, and that its design reproduces it.
 *
 * @example
 * const { intact, reproduced, problems } = await verify("seoul-2027");
 */
export async function verify(path: string): Promise<Verification> {
  const isFolder = (await withFile(path, "read", () => stat(path))).isDirectory();
  const folder = isFolder ? path : basename(path) === MANIFEST ? dirname(path) : undefined;
  const { maker, problems, comparison, warnings } = await (folder ? verifyArchive(folder) : verifyCzml(path));
  const passes = (check: Problem["check"]): boolean => problems.every((problem) => problem.check !== check);
  const reproduced = passes("reproduced");
  const intact = passes("intact") && (folder || comparison === "bytes" ? true : null);
  return {
    pass: problems.length === 0,
    intact,
    reproduced,
    comparison,
    version: `${maker.version}`,
    problems,
    warnings,
  };
}

async function verifyArchive(folder: string): Promise<Tally> {
  const manifest = await requireManifest(folder);
  const tally: Tally = { maker: manifest.tool, problems: [], comparison: "bytes", warnings: [] };
  const fail = (check: Problem["check"], file: string, message: string): void =>
    report(tally, check, file, [{ message }]);

  for (const [name, recorded] of Object.entries(manifest.files)) {
    const found = existsSync(join(folder, name)) ? await digestFile(join(folder, name)) : undefined;
    if (!found) fail("intact", name, "It is missing.");
    else if (found.sha256 !== recorded.sha256 || found.bytes !== recorded.bytes) {
      fail("intact", name, "Its SHA-256 hash or size is not the one in the manifest.");
    }
  }
  for (const message of changedConstants(manifest)) fail("reproduced", MANIFEST, message);

  const scenario = await orProblem(tally, DESIGN_FILE, () => loadScenario(join(folder, DESIGN_FILE)));
  if (!scenario) return tally;
  tally.warnings = scenario.warnings;
  const options = { creationDate: new Date(`${manifest.creationDate}Z`) };
  for (const part of PARTS.filter((each) => each.applies?.(scenario) ?? true)) {
    if (!Object.hasOwn(manifest.files, part.name))
      fail("intact", part.name, "The manifest does not list it.");
    await reproduce(tally, part, join(folder, part.name), scenario, options);
  }
  return tally;
}

function changedConstants({ constants }: Manifest): string[] {
  return Object.entries(CONSTANTS).flatMap(([name, value]) =>
    constants[name] === value ? [] : `The constant ${name} is ${constants[name]}, but ${value} here.`,
  );
}

async function verifyCzml(file: string): Promise<Tally> {
  const provenance = embeddedProvenance(await readText(file));
  if (!provenance) {
    const remedy = "Give an archive or a file from rgtw generate. For any other CZML, use rgtw validate.";
    throw new RgtwError("It holds no rgtw design to reproduce it from.", { file, remedy });
  }
  const tally: Tally = { maker: provenance, problems: [], comparison: "bytes", warnings: [] };
  const scenario = await orProblem(tally, basename(file), () => createScenarioAsync(provenance.design));
  tally.warnings = scenario?.warnings ?? [];
  if (scenario) await reproduce(tally, CZML_PART, file, scenario, {});
  // A lone file has no hash, so its design is the only witness.
  if (tally.problems.length > 0)
    report(tally, "intact", basename(file), [{ message: "It has changed since it was written." }]);
  return tally;
}

async function reproduce(
  tally: Tally,
  part: Part,
  path: string,
  scenario: Scenario,
  options: ExportOptions,
): Promise<void> {
  await orProblem(tally, basename(path), async () => {
    const expected = part.make(scenario, options);
    if ((await digestFile(path)).sha256 === (await digestText(expected)).sha256) return;
    const { version, arithmetic } = currentMaker();
    const mustMatch = tally.maker.version === version && tally.maker.arithmetic === arithmetic;
    if (!mustMatch) tally.comparison = "tolerance";
    const stored = await readText(path);
    const differences = mustMatch
      ? differingLines(stored, expected.toString(), part, scenario)
      : part.compare(stored, scenario);
    report(tally, "reproduced", basename(path), differences);
  });
}

function differingLines(stored: string, expected: string, part: Part, scenario: Scenario): Difference[] {
  if (expected.startsWith(stored.trimEnd())) return [{ message: "It has been cut short." }];
  const asJson = parseOrUndefined(stored);
  if (asJson !== undefined && JSON.stringify(asJson) === JSON.stringify(parseOrUndefined(expected))) {
    return [{ message: "Its values are right, but its layout or encoding has changed." }];
  }
  const theirs = stored.split(/\r?\n/);
  const byId = new Map(membersOf(scenario).map((satellite) => [satellite.id, satellite]));
  const differences = expected.split("\n").flatMap((line, index) => {
    if (line === theirs[index]) return [];
    const key = part.satelliteOn(line, index);
    const satellite = typeof key === "string" ? byId.get(key) : scenario.satellites[key ?? -1];
    return { satellite, message: `Line ${index + 1} is not what the design gives.` };
  });
  return differences.length > 0
    ? differences
    : [{ message: "Its line endings, encoding or last lines have changed." }];
}

/** A file that cannot be read or makes no sense is a finding here, not a usage error. */
async function orProblem<T>(tally: Tally, file: string, action: () => Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    if (!(error instanceof RgtwError)) throw error;
    const { message } = new RgtwError(error.problem, {
      ...error.details,
      file: undefined,
      remedy: undefined,
    });
    report(tally, "reproduced", file, [{ message }]);
    return undefined;
  }
}

function report(
  { problems }: Tally,
  check: Problem["check"],
  file: string,
  differences: readonly Difference[],
): void {
  for (const { satellite, message } of differences.slice(0, PROBLEMS_A_FILE)) {
    const whose = satellite ? `${satellite.name} (${satellite.id}): ` : "";
    problems.push({ check, file, satelliteId: satellite?.id ?? null, message: whose + message });
  }
  const rest = differences.length - PROBLEMS_A_FILE;
  if (rest > 0)
    problems.push({
      check,
      file,
      satelliteId: null,
      message: `There are ${formatNumber(rest)} more differences.`,
    });
}
