import type { BudgetOptions } from "../../budget/budget.js";
import type { Coverage } from "../../coverage/coverage.js";
import { type CoverageOptions, hasPlaces } from "../../coverage/options.js";
import {
  type Exported,
  exportWarnings,
  FORMATS,
  type Format,
  type FormatName,
} from "../../export/formats.js";
import type { ExportOptions } from "../../export/options.js";
import { zipFiles } from "../../export/zip.js";
import { withCountriesNamed, withoutDefaults } from "../../scenario/brief-design.js";
import type { Design } from "../../scenario/design.js";
import { createScenarioAsync, type Scenario } from "../../scenario/scenario.js";
import { RgtwError } from "../../support/errors.js";
import { formatBytes } from "../../support/format.js";
import { type TextStream, wholeText } from "../../support/text-stream.js";

type Progress = (fraction: number) => void;

/** What the page offers beside the formats of `rgtw export`. */
const OWN_ENDINGS = {
  yaml: ".yaml",
  czml: ".czml",
  report: ".html",
  passes: "-passes.csv",
  eclipses: "-eclipses.csv",
};
export type Download = FormatName | keyof typeof OWN_ENDINGS;

/** A page holds a download whole, where the command writes it piece by piece. */
const MOST_BYTES = 1e9;

export interface Order {
  readonly design: Design;
  readonly what: Download;
  /** For a format of `rgtw export`. */
  readonly options?: ExportOptions;
  /** For the report. */
  readonly report?: Pick<CoverageOptions, "fold" | "failures" | "dop"> & BudgetOptions;
}

export interface Made {
  readonly name: string;
  readonly blob: Blob;
  readonly warnings: readonly string[];
}

export async function download(order: Order, onProgress: Progress): Promise<Made> {
  const { what } = order;
  const scenario = await createScenarioAsync(order.design);
  const words = scenario.name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["design"];
  const stem = words.join("-").slice(0, 60);
  const warnings = [...scenario.warnings];
  const output = await write(scenario, order, onProgress, (...more) => warnings.push(...more));
  const name = stem + (isFormat(what) ? FORMATS[what].extensions[0] : OWN_ENDINGS[what]);
  if (output instanceof Uint8Array) return { name, blob: new Blob([output as BlobPart]), warnings };
  const texts = Array.isArray(output) ? output.map(({ text }) => text) : [output];
  const total = texts.reduce((sum, { expectedLength }) => sum + expectedLength, 0);
  if (Number.isFinite(total) && total > MOST_BYTES) {
    throw new RgtwError(`At about ${formatBytes(total)}, it is too large for a page to hold.`, {
      remedy: "Download the design and give it to the rgtw command, or shorten the duration.",
    });
  }

  let done = 0;
  function* piecesOf(text: TextStream): Iterable<string> {
    for (const piece of text) {
      done += piece.length;
      if (Number.isFinite(total)) onProgress(done / total);
      yield piece;
    }
  }
  if (!Array.isArray(output)) return { name, blob: new Blob([...piecesOf(output)]), warnings };
  const files = output.map((file) => ({ name: file.name, contents: piecesOf(file.text) }));
  return { name: `${stem}-${what}.zip`, blob: await zipFiles(files, new Date()), warnings };
}

function isFormat(what: Download): what is FormatName {
  return what in FORMATS;
}

/** Each writer is fetched only when it is wanted. */
async function write(
  scenario: Scenario,
  { what, options = {}, report = {} }: Order,
  onProgress: Progress,
  warn: (...warnings: string[]) => void,
): Promise<Exported> {
  switch (what) {
    case "yaml": {
      const { formatDesign } = await import("../../scenario/format-design.js");
      return wholeText(formatDesign(await withCountriesNamed(withoutDefaults(scenario.design))));
    }
    case "czml":
      return (await import("../../czml/write.js")).exportCzml(scenario);
    case "report": {
      const { fold, failures, dop, ...ofBudget } = report;
      const { computeBudget } = await import("../../budget/budget.js");
      const isOwn = Object.values(ofBudget).some((value) => value !== undefined);
      const budget = isOwn ? computeBudget(scenario, ofBudget) : undefined;
      const coverage = await coverageOf(scenario, { fold, failures, dop, onProgress }, warn);
      const { exportReport } = await import("../../report/report.js");
      return exportReport(scenario, { fold, failures, dop, budget, coverage, onProgress });
    }
    case "passes":
      if (scenario.areas.length > 0) {
        const problem = "Passes are listed over targets and stations, not over areas.";
        const hasSites = scenario.targets.length + scenario.stations.length > 0;
        if (!hasSites) throw new RgtwError(problem, { remedy: "Add a target in the area, under Coverage." });
        warn(problem);
      }
      // Only for its warnings, such as that the span is too short.
      if (scenario.targets.length > 0 || scenario.areas.length === 0)
        await coverageOf({ ...scenario, areas: [] }, {}, warn);
      return (await import("../../export/passes-csv.js")).exportPasses(scenario, { onProgress });
    case "eclipses":
      return (await import("../../export/eclipses-csv.js")).exportEclipses(scenario);
    default: {
      const format: Format = FORMATS[what];
      const output = await (await format.load())(scenario, options);
      const note = await format.note?.(scenario, options);
      warn(...(await exportWarnings(what, scenario, options)), ...(note ? [note] : []));
      return output;
    }
  }
}

async function coverageOf(
  scenario: Scenario,
  options: CoverageOptions,
  warn: (...warnings: string[]) => void,
): Promise<Coverage> {
  const coverage = (await import("../../coverage/coverage.js")).computeCoverage(scenario, options);
  if (!hasPlaces(scenario))
    warn("With no places, it is for a sweep of latitudes. Add places of your own under Coverage.");
  warn(...coverage.warnings);
  return coverage;
}
