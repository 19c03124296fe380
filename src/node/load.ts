import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { looksLikeNotation, parseNotation } from "../design/notation.js";
import { type Overrides, overrideBehind } from "../design/overrides.js";
import type { ParsedDesign } from "../design/parse-design.js";
import { createScenario, type Scenario } from "../design/scenario.js";
import { withDetails } from "../errors.js";
import { withFile } from "./file-errors.js";

/**
 * Opens whatever a command takes as `<design>`: a JSON or YAML file, `-` for standard input, or the notation.
 *
 * @example
 * const scenario = await loadScenario("seoul.yaml", { duration: "1d" });
 */
export async function loadScenario(source: string, overrides: Overrides = {}): Promise<Scenario> {
  const { design, locate } = await readDesign(source);
  return withDetails(
    (details) => {
      const override = overrideBehind(details.field, overrides);
      return override ? { field: override } : locate(details);
    },
    () => createScenario(design, overrides),
  );
}

async function readDesign(source: string): Promise<ParsedDesign> {
  if (looksLikeNotation(source) && !existsSync(source)) {
    return { design: parseNotation(source), locate: ({ field }) => ({ field: field?.replace(/^.*\./, "") }) };
  }
  const file = source === "-" ? "standard input" : source;
  const bytes = await withFile(file, "read", () =>
    source === "-" ? buffer(process.stdin) : readFile(source),
  );
  // The parsers take longer to load than the notation takes to solve.
  const { parseLocatedDesign } = await import("../design/parse-design.js");
  return parseLocatedDesign(bytes.toString(), file);
}
