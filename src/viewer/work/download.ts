import type { BudgetOptions } from "../../budget/budget.js";
import type { CoverageOptions } from "../../coverage/options.js";
import { exportWarnings, FORMATS, type Format, type FormatName } from "../../export/formats.js";
import type { ExportOptions } from "../../export/options.js";
import { withCountriesNamed, withoutDefaults } from "../../scenario/brief-design.js";
import type { Design } from "../../scenario/design.js";
import { createScenario, type Scenario } from "../../scenario/scenario.js";
import { RgtwError } from "../../support/errors.js";
import { formatBytes } from "../../support/format.js";
import { type OutputFile, type TextStream, wholeText } from "../../support/text-stream.js";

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
  readonly report?: Pick<CoverageOptions, "fold" | "failures"> & BudgetOptions;
}

export interface Made {
  readonly name: string;
  readonly blob: Blob;
  readonly warnings: readonly string[];
}

export async function download(order: Order, onProgress: Progress): Promise<Made> {
  const { what, options = {} } = order;
  const scenario = createScenario(order.design);
  const words = scenario.name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["design"];
  const stem = words.join("-").slice(0, 60);
  const output = await write(scenario, order, onProgress);
  const texts = Array.isArray(output) ? output.map(({ text }) => text) : [output];
  const total = texts.reduce((sum, { expectedLength }) => sum + expectedLength, 0);
  if (Number.isFinite(total) && total > MOST_BYTES) {
    throw new RgtwError(`At about ${formatBytes(total)}, it is too large for a page to hold.`, {
      remedy: "Download the design and give it to the rgtw command, or shorten the duration.",
    });
  }

  let done = 0;
  const piecesOf = (text: TextStream): string[] =>
    Array.from(text, (piece) => {
      done += piece.length;
      if (Number.isFinite(total)) onProgress(done / total);
      return piece;
    });
  const warnings = isFormat(what) ? await remarksOn(what, scenario, options) : [];
  if (Array.isArray(output))
    return { name: `${stem}-${what}.zip`, blob: await zip(output, piecesOf), warnings };
  const ending = isFormat(what) ? FORMATS[what].extensions[0] : OWN_ENDINGS[what];
  return { name: `${stem}${ending}`, blob: new Blob(piecesOf(output)), warnings };
}

function isFormat(what: Download): what is FormatName {
  return what in FORMATS;
}

/** Each writer is fetched only when it is wanted. */
async function write(
  scenario: Scenario,
  { what, options = {}, report = {} }: Order,
  onProgress: Progress,
): Promise<TextStream | OutputFile[]> {
  switch (what) {
    case "yaml": {
      const { formatDesign } = await import("../../scenario/format-design.js");
      return wholeText(formatDesign(await withCountriesNamed(withoutDefaults(scenario.design))));
    }
    case "czml":
      return (await import("../../czml/write.js")).exportCzml(scenario);
    case "report": {
      const { fold, failures, f107, deadBandKm } = report;
      const { computeBudget } = await import("../../budget/budget.js");
      const budget =
        (f107 ?? deadBandKm) === undefined ? undefined : computeBudget(scenario, { f107, deadBandKm });
      const { exportReport } = await import("../../report/report.js");
      return exportReport(scenario, { fold, failures, budget, onProgress });
    }
    case "passes":
      return (await import("../../export/passes-csv.js")).exportPasses(scenario, { onProgress });
    case "eclipses":
      return (await import("../../export/eclipses-csv.js")).exportEclipses(scenario);
    default:
      return (await FORMATS[what].load())(scenario, options);
  }
}

async function remarksOn(name: FormatName, scenario: Scenario, options: ExportOptions): Promise<string[]> {
  const format: Format = FORMATS[name];
  const note = await format.note?.(scenario);
  return [...(await exportWarnings(name, scenario, options)), ...(note ? [note] : [])];
}

async function zip(files: readonly OutputFile[], piecesOf: (text: TextStream) => string[]): Promise<Blob> {
  const { Zip, ZipDeflate, strToU8 } = await import("fflate");
  // The plain zip format counts its files in 16 bits.
  if (files.length > 0xffff)
    throw new RgtwError("There are too many files for a zip.", { remedy: "Use rgtw export." });
  const parts: BlobPart[] = [];
  const archive = new Zip((error, bytes) => {
    if (error) throw error;
    parts.push(bytes as BlobPart);
  });
  for (const { name, text } of files) {
    const entry = new ZipDeflate(name, { level: 3 });
    archive.add(entry);
    entry.push(strToU8(piecesOf(text).join("")), true);
  }
  archive.end();
  return new Blob(parts);
}
