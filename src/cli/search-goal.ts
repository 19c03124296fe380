// `rgtw search` with a goal.
import { loadPlaces } from "../files/load.js";
import { parseDuration } from "../input/duration.js";
import { withCountriesNamed, withoutDefaults } from "../scenario/brief-design.js";
import { type AsyncSearchOptions, searchConstellationsAsync } from "../search/parallel.js";
import type { SearchResult } from "../search/result.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { formatCount, formatDuration } from "../support/format.js";
import { inFlagTerms } from "./flag-terms.js";
import { openDesign, sensorOf } from "./options.js";
import { claimOutput } from "./outputs.js";
import { answerDilution, dilutionLine } from "./search-dilution.js";
import { need, type SearchFlags } from "./search-flags.js";
import { cheapestOf, resultLines } from "./search-table.js";
import { print, printJson, save, tell, warn, withProgress } from "./terminal.js";

export async function meetGoal(source: string | undefined, flags: SearchFlags): Promise<void> {
  const { output } = flags;
  if (flags.pick !== undefined && !output) warn("--pick has no effect without -o.");
  await claimOutput(output, "design");
  const found = await searchUntilInterrupted(await optionsOf(source, flags));
  const result = found.unmet
    ? { ...found, unmet: { ...found.unmet, reason: inFlagTerms(found.unmet.reason) } }
    : found;
  for (const warning of result.warnings) warn(warning);
  if (result.stopped) warn("The search was stopped, so this is only the best so far.");
  if (result.unmet) process.exitCode = 1;
  const { pick = 1 + cheapestOf(result.front) } = flags;
  let written: string | undefined;
  try {
    // The file comes first, as printing can fail or wait for a pager. The list is printed even if the file fails.
    if (output !== undefined && result.front.length > 0) written = await saveSolution(output, result, pick);
  } finally {
    const dilution = await answerDilution(result, pick);
    const lines = [...resultLines(result), ...(dilution ? [dilutionLine(dilution)] : [])];
    await (flags.json ? printJson({ ...result, dilution }) : print(lines));
  }
  if (written) tell(written);
  if (output !== undefined && result.kept?.meetsGoal)
    warn(`There is nothing to add, so ${output} was not written.`);
}

/** @returns the line that says what was written. */
async function saveSolution(output: string, result: SearchResult, pick: number): Promise<string | undefined> {
  const chosen = result.front[pick - 1];
  if (!chosen) {
    const remedy =
      result.front.length > 1 ? `Use 1 to ${result.front.length}.` : "Only one was found, so leave it out.";
    throw new RgtwError("is not in the list.", { field: "pick", value: pick, remedy });
  }
  const { formatDesign } = await import("../scenario/format-design.js");
  const text = formatDesign(await withCountriesNamed(chosen.design), { file: output });
  if ((await save(output, text)) === undefined) return undefined;
  const { fold, failures } = result.goal;
  const more = (fold > 1 ? ` --fold ${fold}` : "") + (failures > 0 ? ` --failures ${failures}` : "");
  return `Wrote ${output}: solution ${pick}. To confirm it, run: rgtw coverage ${output}${more}`;
}

async function optionsOf(source: string | undefined, flags: SearchFlags): Promise<AsyncSearchOptions> {
  const { maxDays, model, fold, failures, ltan, ltdn, spacing, effort, seed, workers, maxSatellites } = flags;
  const { launchCost, maxPlanes, perPlane, satellites, keep, nodeSteps } = flags;
  const needBand = (): unknown => need(flags.altitude, "--altitude", "500:800");
  if (source === undefined) needBand();
  const given = { ...goalOf(flags), ...(await subjectOf(source, flags)) };
  // Real satellites give no orbit to keep.
  if (!given.design?.constellations?.length) needBand();
  const [minAltitudeKm, maxAltitudeKm] = flags.altitude ?? [];
  return {
    ...given,
    ...{ minAltitudeKm, maxAltitudeKm, maxDays, model, fold, failures, ltan, ltdn },
    ...{ spacing, effort, seed, workers, maxSatellites, nodeSteps },
    ...{ launchCost, maxPlanes, perPlane, satellites, keep },
    minSeparationKm: flags.minSeparation,
    inclinationsDeg: flags.inclination,
  };
}

function goalOf({ revisit, daylightRevisit, satellites }: SearchFlags): AsyncSearchOptions {
  if (daylightRevisit !== undefined)
    return { maxDaylightRevisitS: secondsOf(daylightRevisit, "--daylight-revisit") };
  if (revisit === undefined && satellites !== undefined) return {};
  return { maxRevisitS: secondsOf(need(revisit, "--revisit", "1h"), "--revisit") };
}

/** What is to be observed, and through what. */
async function subjectOf(source: string | undefined, flags: SearchFlags): Promise<AsyncSearchOptions> {
  const { targets, areas, columns, encoding } = flags;
  if (source !== undefined) {
    // Satellites that are kept stay as they are, so the model is then for the new ones alone.
    const { model: _, ...withoutModel } = flags;
    const { design, ...places } = await openDesign(source, flags.keep ? withoutModel : flags);
    if (places.targets.length + places.areas.length === 0) need(targets, "--targets", "cities.csv");
    return { design: withoutDefaults(design) };
  }
  if (!areas) need(targets, "--targets", "cities.csv");
  const places = await loadPlaces({ targets, areas }, { columns, encoding, onWarning: warn });
  return { epoch: flags.epoch, targets: places.targets, areas: places.areas, sensor: sensorOf(flags) };
}

function secondsOf(text: string, flag: string): number {
  if (/^0+(\.0*)? ?[a-z]*$/i.test(text.trim())) return 0;
  const seconds = withDetails({ field: flag }, () => parseDuration(text));
  if (Number.isFinite(Number(text)))
    warn(
      `${flag} ${text} has no unit, so it is taken as ${formatCount(seconds, "second")}. For minutes, write ${text}m.`,
    );
  return seconds;
}

/** The first Ctrl-C ends the search with the best so far, and a second ends the command. */
async function searchUntilInterrupted(options: AsyncSearchOptions): Promise<SearchResult> {
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  process.once("SIGINT", stop);
  try {
    return await withProgress("Searching", (report) =>
      searchConstellationsAsync({
        ...options,
        signal: controller.signal,
        onProgress(fraction, front) {
          const best = front[cheapestOf(front)];
          const figures =
            best &&
            `${formatCount(best.satellites, "satellite")} in ${formatCount(best.planes, "plane")}, ${formatDuration(best.maxRevisitS)}`;
          report(fraction, figures && `best so far: ${figures}. Ctrl-C takes it.`);
        },
      }),
    );
  } finally {
    process.off("SIGINT", stop);
  }
}
