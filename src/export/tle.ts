import type { CatalogOptions } from "../scenario/catalog.js";
import type { Scenario } from "../scenario/scenario.js";
import { fitTles } from "../sgp4/tle.js";
import { type TextStream, textStream } from "../support/text-stream.js";
import { realTles, requireElements } from "./real-elements.js";

/**
 * Three-line element sets, fitted so that SGP4 follows the design. Real satellites have their own.
 *
 * @example
 * const [name, line1, line2] = exportTle(scenario).toString().split("\n");
 */
export function exportTle(scenario: Scenario, options: CatalogOptions = {}): TextStream {
  const tles = fitTles(scenario, options);
  const real = realTles(scenario, options);
  const count = scenario.satellites.length + real.length;
  requireElements(count, scenario, "tle");
  return textStream(150 * count, function* () {
    for (const group of [tles, real]) for (const lines of group) yield `${lines.join("\n")}\n`;
  });
}
