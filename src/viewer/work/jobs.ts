// What the worker can do. Everything that goes in or comes out can be cloned.
import { computeCoverage, type SiteCoverage } from "../../coverage/coverage.js";
import { findPasses } from "../../coverage/passes.js";
import { exportCzml } from "../../czml/write.js";
import { exportTle } from "../../export/tle.js";
import { decodeText } from "../../input/decode.js";
import type { Design } from "../../scenario/design.js";
import { formatDesign } from "../../scenario/format-design.js";
import { parseLocatedDesign } from "../../scenario/parse-design.js";
import { embeddedProvenance, looksLikeCzml } from "../../scenario/provenance.js";
import { createScenario } from "../../scenario/scenario.js";
import { type SearchOptions, type SearchResult, searchConstellations } from "../../search/search.js";
import type { Opening } from "../../server/site-opening.js";
import { RgtwError, withDetails } from "../../support/errors.js";
import { validateCzml } from "../../validate/validate.js";

type Progress = (fraction: number) => void;

export type Format = "yaml" | "czml" | "tle";
export type HeatFigure = "maxRevisitS" | "meanRevisitS" | "meanResponseS";

export interface Revisit {
  readonly basis: "cycle" | "span";
  readonly durationS: number;
  readonly targets: readonly SiteCoverage[];
  /** Over the chosen target, in order of time. `row` is the satellite's place in the scenario. */
  readonly passes: readonly { row: number; startS: number; endS: number; peakS: number }[];
}

export const JOBS = {
  revisit({ design, chosen }: { design: Design; chosen: number }): Revisit {
    const scenario = createScenario(design);
    const { basis, durationS, targets } = computeCoverage(scenario);
    const rows = new Map(scenario.satellites.map(({ id }, row) => [id, row]));
    const passes = findPasses({
      ...scenario,
      targets: scenario.targets.slice(chosen, chosen + 1),
      stations: [],
    });
    return {
      ...{ basis, durationS, targets },
      passes: passes.map(({ satelliteId, startS, endS, peakS }) => ({
        ...{ startS, endS, peakS },
        row: rows.get(satelliteId) ?? 0,
      })),
    };
  },

  /** In rows from the south-west, with NaN where a cell is never seen. */
  heat(
    { design, stepDeg }: { design: Design; stepDeg: number },
    onProgress: Progress,
  ): Record<HeatFigure, Float32Array> {
    const scenario = createScenario(design);
    const { targets } = computeCoverage(scenario, { grid: { stepDeg }, onProgress });
    const cells = (figure: HeatFigure): Float32Array =>
      Float32Array.from(targets, (cell) => cell[figure] ?? NaN);
    return {
      maxRevisitS: cells("maxRevisitS"),
      meanRevisitS: cells("meanRevisitS"),
      meanResponseS: cells("meanResponseS"),
    };
  },

  search(options: SearchOptions, onProgress: Progress): SearchResult {
    return searchConstellations({ ...options, onProgress });
  },

  download({ design, format }: { design: Design; format: Format }, onProgress: Progress): Blob {
    if (format === "yaml") return new Blob([formatDesign(design)]);
    const text = (format === "czml" ? exportCzml : exportTle)(createScenario(design));
    const pieces: string[] = [];
    let length = 0;
    for (const piece of text) {
      pieces.push(piece);
      length += piece.length;
      onProgress(length / text.expectedLength);
    }
    return new Blob(pieces);
  },

  /** A file that was dropped on the page, or picked. */
  read({ file, bytes }: { file: string; bytes: Uint8Array }): { opening: Opening; czml?: string } {
    const { text } = withDetails({ file }, () => decodeText(bytes));
    const findings = looksLikeCzml(text) || /\.czml$/i.test(file) ? validateCzml(text) : undefined;
    if (findings && !embeddedProvenance(text))
      return { opening: { file, findings, isForeign: true }, czml: text };
    const { design, locate } = parseLocatedDesign(text, file);
    for (const field of ["targets", "stations"] as const) {
      if (typeof design[field] !== "string") continue;
      const remedy = "Give the design to rgtw view on the command line, or list the sites in it.";
      throw new RgtwError("names a file, which a page cannot read.", {
        file,
        field,
        value: design[field],
        remedy,
      });
    }
    return { opening: { file, findings, design: withDetails(locate, () => createScenario(design)).design } };
  },
};

export type Jobs = typeof JOBS;
export type Reply = { progress: number } | { result: unknown } | { error: string };
