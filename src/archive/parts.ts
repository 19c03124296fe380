import { crosscheck } from "../crosscheck/crosscheck.js";
import { exportCzml } from "../czml/write.js";
import { exportOmmJson, exportOmmXml } from "../export/omm.js";
import type { ExportOptions } from "../export/options.js";
import { elementCount } from "../export/real-elements.js";
import { exportTle } from "../export/tle.js";
import { DESIGN_FILE } from "../files/manifest.js";
import type { Scenario } from "../scenario/scenario.js";
import { fitsTle } from "../sgp4/tle.js";
import { type TextStream, wholeText } from "../support/text-stream.js";
import { compareCrosscheck, compareCzml, compareElements, type Difference } from "./compare-stored.js";

/** One file of an archive: how to make it, and how to judge a stored copy. */
export interface Part {
  readonly name: string;
  /** False where the format cannot hold the scenario. */
  applies?(scenario: Scenario): boolean;
  make(scenario: Scenario, options: ExportOptions): TextStream;
  /** Which satellite a line of our own text is about, by its id or its place among the designed ones. */
  satelliteOn(line: string, index: number): string | number | undefined;
  /** What is wrong with a copy that another release or engine wrote, allowing for the tolerance. */
  compare(stored: string, scenario: Scenario): Difference[];
}

const byId = (line: string): string | undefined => /^\{"id":"(satellite\/\d+\/\d+)"/.exec(line)?.[1];

const hasElements = (scenario: Scenario): boolean => elementCount(scenario, "omm") > 0;
const compareOmm: Part["compare"] = (stored, scenario) =>
  compareElements(stored, scenario, exportOmmJson(scenario));

export const CZML_PART: Part = {
  name: "scenario.czml",
  make: exportCzml,
  satelliteOn: byId,
  compare: compareCzml,
};

export const PARTS: readonly Part[] = [
  {
    name: DESIGN_FILE,
    make: ({ design }) => wholeText(`${JSON.stringify(design, null, 2)}\n`),
    satelliteOn: () => undefined,
    // It is what the others are compared with.
    compare: () => [],
  },
  CZML_PART,
  {
    name: "elements.tle",
    applies: (scenario) =>
      (scenario.satellites.length === 0 || fitsTle(scenario)) && elementCount(scenario, "tle") > 0,
    make: exportTle,
    satelliteOn: (_, index) => Math.floor(index / 3),
    compare: (stored, scenario) => compareElements(stored, scenario, exportTle(scenario)),
  },
  {
    name: "elements.omm.json",
    applies: hasElements,
    make: exportOmmJson,
    satelliteOn: (_, index) => index - 1,
    compare: compareOmm,
  },
  {
    name: "elements.omm.xml",
    applies: hasElements,
    make: exportOmmXml,
    satelliteOn: (_, index) => index - 2,
    compare: compareOmm,
  },
  {
    name: "crosscheck.json",
    applies: ({ satellites }) => satellites.length > 0,
    make: crosscheckText,
    satelliteOn: byId,
    compare: compareCrosscheck,
  },
];

/** One satellite to a line, so that a difference has a name. */
function crosscheckText(scenario: Scenario): TextStream {
  const { satellites, history: _, ...summary } = crosscheck(scenario);
  const lines = satellites.map((satellite) => JSON.stringify(satellite));
  return wholeText(`${JSON.stringify(summary).slice(0, -1)},"satellites":[\n${lines.join(",\n")}\n]}\n`);
}
