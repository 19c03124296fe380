import { RgtwError } from "../support/errors.js";
import type { FleetDesign, FleetText } from "./design.js";

/** The texts of the design's fleet at `index`, which must have them in place of a file. */
export function textsOf({ file, texts }: FleetDesign, index: number): readonly FleetText[] {
  const field = `fleets[${index}].file`;
  if (texts && file !== undefined)
    throw new RgtwError("is given as well as texts.", { field, value: file, remedy: "Keep one of them." });
  if (texts) return texts;
  if (file === undefined)
    throw new RgtwError("is missing.", { field, remedy: "Name a file of elements, or an ephemeris." });
  const remedy = "Open the design with loadScenario from rgtw/node, or give the file's contents as texts.";
  throw new RgtwError("names a file, which cannot be read from here.", { field, value: file, remedy });
}

/** The file, or the folder that the files came from. */
export function originOf(texts: readonly FleetText[]): string {
  const file = texts[0]?.file ?? "";
  return texts.length > 1 ? file.replace(/\/[^/]*$/, "") : file;
}
