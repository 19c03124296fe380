import { embeddedProvenance } from "../scenario/provenance.js";
import { createScenarioAsync } from "../scenario/scenario.js";
import { RgtwError } from "../support/errors.js";
import { parseOrUndefined } from "../support/json.js";

/** Whether CZML of ours holds other packets than its own design gives. Another layout of the text is no edit. */
export async function isEditedCzml(text: string): Promise<boolean> {
  const design = embeddedProvenance(text)?.design;
  if (!design) return false;
  const { exportCzml } = await import("../czml/write.js");
  try {
    const ours = `${exportCzml(await createScenarioAsync(design))}`;
    return ours !== text && contentsOf(ours) !== contentsOf(text);
  } catch (error) {
    // A design that names a fleet's file cannot be written again from here, so there is no telling.
    if (error instanceof RgtwError) return false;
    throw error;
  }
}

/** Without the record of the release and the engine that wrote it. */
function contentsOf(czml: string): string | undefined {
  return JSON.stringify(parseOrUndefined(czml), (key, value) => (key === "rgtw" ? undefined : value));
}
