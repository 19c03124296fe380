import type { CatalogOptions } from "../scenario/catalog.js";
import type { Scenario } from "../scenario/scenario.js";
import { fitTles } from "../sgp4/tle.js";
import { type TextStream, textStream } from "../support/text-stream.js";

/**
 * Three-line element sets, fitted so that SGP4 follows the design.
 *
 * @example
 * const [name, line1, line2] = exportTle(scenario).toString().split("\n");
 */
export function exportTle(scenario: Scenario, options: CatalogOptions = {}): TextStream {
  const tles = fitTles(scenario, options);
  return textStream(150 * scenario.satellites.length, function* () {
    for (const lines of tles) yield `${lines.join("\n")}\n`;
  });
}
