import { basename } from "node:path";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { type LoadOptions, loadScenario } from "../files/load.js";
import { isFolder, nameOf, readText } from "../files/read.js";
import { looksLikeFleet } from "../fleet/sources.js";
import type { Design } from "../scenario/design.js";
import { looksLikeNotation } from "../scenario/notation.js";
import { embeddedProvenance, looksLikeCzml } from "../scenario/provenance.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Finding } from "../validate/finding.js";
import { isEditedCzml } from "./edited-czml.js";

/** What the viewer's page starts with. */
export interface Opening {
  /** Without its folder, which a published site must not give away. */
  readonly file?: string | undefined;
  readonly design?: Design | undefined;
  /** The scene is CZML from some other tool. */
  readonly isForeign?: boolean | undefined;
  /** The scene is CZML of ours, whose packets are not those that its design gives. */
  readonly isEdited?: boolean | undefined;
  /** Present for any CZML. */
  readonly findings?: readonly Finding[] | undefined;
  /** Why the latest save cannot be shown. The rest is then from the last good one. */
  readonly error?: string | undefined;
  /** Present if the server watches the file, and new with each save. */
  readonly revision?: string | undefined;
}

export interface Opened {
  readonly opening: Opening;
  /** The text of foreign or edited CZML. */
  readonly czml?: string;
  readonly warnings: readonly string[];
}

const SAMPLE = new URL("../../samples/seoul-sar.yaml", import.meta.url);

/** Reads whatever `rgtw view` takes. CZML is never refused for its contents, since its findings are worth showing. */
export async function openForViewer(
  source: string | Design | undefined,
  options: LoadOptions,
): Promise<Opened> {
  const fromScenario = ({ design, warnings }: Scenario, rest?: Opening): Opened => ({
    opening: { ...rest, design },
    warnings,
  });
  if (source === undefined) return fromScenario(await loadScenario(fileURLToPath(SAMPLE), options));
  if (typeof source !== "string" || looksLikeNotation(source))
    return fromScenario(await loadScenario(source, options));
  const file = basename(nameOf(source));
  if (await isFolder(source)) return fromScenario(await loadScenario(source, options), { file });

  const { encoding, onRead, ...overrides } = options;
  const text = await readText(source, { encoding, onRead });
  const load = async (): Promise<Scenario> => {
    if (source !== "-") return loadScenario(source, options);
    // Standard input can be read only once, and has been.
    const { parseDesign } = await import("../scenario/parse-design.js");
    return loadScenario(parseDesign(text, { file }), options);
  };
  if ((!looksLikeCzml(text) || looksLikeFleet(text)) && !/\.czml$/i.test(source))
    return fromScenario(await load(), { file });

  const { validateFile } = await import("../files/validate-file.js");
  const findings = await validateFile(source === "-" ? Readable.from([text]) : source);
  if (embeddedProvenance(text)) {
    const scenario = await load();
    if (!(await isEditedCzml(text))) return fromScenario(scenario, { file, findings });
    return { ...fromScenario(scenario, { file, findings, isEdited: true }), czml: text };
  }
  const hasOverrides = Object.values(overrides).some((value) => value !== undefined);
  return {
    opening: { file, findings, isForeign: true },
    czml: text,
    warnings: hasOverrides ? [`${file} has no rgtw design in it, so the overrides are ignored.`] : [],
  };
}
