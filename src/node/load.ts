import { existsSync } from "node:fs";
import { stat } from "node:fs/promises";
import { join } from "node:path";
import { looksLikeNotation, parseNotation } from "../design/notation.js";
import { type Overrides, overrideBehind } from "../design/overrides.js";
import type { ParsedDesign } from "../design/parse-design.js";
import { createScenario, type Scenario } from "../design/scenario.js";
import { withDetails } from "../errors.js";
import { nameOf, readText } from "./read.js";

/**
 * Opens whatever a command takes as `<design>`: a JSON or YAML file, an archive, generated CZML, `-` for standard
 * input, or the notation.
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
  const path = await designPath(source);
  const text = await readText(path);
  // The parsers take longer to load than the notation takes to solve.
  const { parseLocatedDesign } = await import("../design/parse-design.js");
  return parseLocatedDesign(text, nameOf(path));
}

async function designPath(source: string): Promise<string> {
  const isFolder = source !== "-" && (await stat(source).catch(() => undefined))?.isDirectory();
  if (!isFolder) return source;
  const { DESIGN_FILE, requireManifest } = await import("./manifest.js");
  await requireManifest(source);
  return join(source, DESIGN_FILE);
}
