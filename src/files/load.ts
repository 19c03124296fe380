import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { SiteDesign } from "../input/site.js";
import { checkShape } from "../scenario/check-shape.js";
import type { Design } from "../scenario/design.js";
import { looksLikeNotation, parseNotation } from "../scenario/notation.js";
import { type Overrides, overrideBehind } from "../scenario/overrides.js";
import type { ParsedDesign } from "../scenario/parse-design.js";
import { createScenario, type Scenario } from "../scenario/scenario.js";
import { requireString } from "../support/arguments.js";
import { withDetails } from "../support/errors.js";
import { isFolder, nameOf, type ReadOptions, readText } from "./read.js";

/** A scenario's overrides, in which sites may also be the path of a CSV or GeoJSON file. */
export interface LoadOptions extends Omit<Overrides, "targets" | "stations"> {
  readonly targets?: readonly SiteDesign[] | string | undefined;
  readonly stations?: readonly SiteDesign[] | string | undefined;
  /** The code page of any file that is not Unicode, such as `windows-1251`. */
  readonly encoding?: string | undefined;
  /** Called with the path of each file that is read. */
  readonly onRead?: ((path: string) => void) | undefined;
}

/**
 * Opens whatever a command takes as `<design>`: a JSON or YAML file, an archive, generated CZML, `-` for standard
 * input, or the notation. It takes a design object too. Site files that it names are read as well.
 *
 * @example
 * const scenario = await loadScenario("seoul.yaml", { duration: "1d", targets: "cities.csv" });
 */
export async function loadScenario(source: string | Design, options: LoadOptions = {}): Promise<Scenario> {
  const { encoding, onRead, targets: _targets, stations: _stations, ...rest } = options;
  const warnings: string[] = [];
  const reading = { encoding, onRead, onWarning: (warning: string) => void warnings.push(warning) };
  const { design, locate } = await readDesign(source, reading);

  const sites = async (field: "targets" | "stations"): Promise<readonly SiteDesign[] | undefined> => {
    const [given, own] = [options[field], design[field]];
    if (typeof given === "string") return loadSites(given, reading);
    if (given || typeof own !== "string") return given;
    // A design saved on Windows may have backslashes.
    const path = own.replaceAll("\\", "/");
    return loadSites(
      isAbsolute(path) || typeof source !== "string" ? path : join(dirname(source), path),
      reading,
    );
  };
  const overrides = { ...rest, targets: await sites("targets"), stations: await sites("stations") };
  const scenario = withDetails(
    (details) => {
      const override = overrideBehind(details.field, overrides);
      return override ? { field: override } : locate(details);
    },
    () => createScenario(design, overrides),
  );
  return { ...scenario, warnings: [...warnings, ...scenario.warnings] };
}

type Reading = ReadOptions & Pick<LoadOptions, "onRead">;

async function readDesign(source: string | Design, reading: Reading): Promise<ParsedDesign> {
  if (source instanceof URL) requireString(source, "path");
  if (typeof source !== "string") {
    checkShape(source);
    return { design: source, locate: () => ({}) };
  }
  if (looksLikeNotation(source) && !existsSync(source)) {
    return { design: parseNotation(source), locate: ({ field }) => ({ field: field?.replace(/^.*\./, "") }) };
  }
  const path = await designPath(source, reading);
  reading.onRead?.(path);
  const text = await readText(path, reading);
  // The parsers take longer to load than the notation takes to solve.
  const { parseLocatedDesign } = await import("../scenario/parse-design.js");
  return parseLocatedDesign(text, nameOf(path));
}

/**
 * Reads targets or stations from a CSV, TSV or GeoJSON file.
 *
 * @example
 * const targets = await loadSites("cities.csv");
 */
export async function loadSites(path: string, reading: Reading = {}): Promise<SiteDesign[]> {
  const file = nameOf(path);
  reading.onRead?.(path);
  const { parseSites } = await import("../input/parse-sites.js");
  return parseSites(await readText(path, reading), {
    file,
    onWarning: (warning) => reading.onWarning?.(`${file}: ${warning}`),
  });
}

async function designPath(source: string, { onRead, onWarning }: Reading): Promise<string> {
  if (!(await isFolder(source))) return source;
  const { DESIGN_FILE, digestFile, MANIFEST, requireManifest } = await import("./manifest.js");
  const { files } = await requireManifest(source);
  for (const name of [MANIFEST, ...Object.keys(files)]) onRead?.(join(source, name));
  const path = join(source, DESIGN_FILE);
  if ((await digestFile(path)).sha256 !== files[DESIGN_FILE]?.sha256)
    onWarning?.(`${path} has changed since it was archived.`);
  return path;
}
