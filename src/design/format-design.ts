import { stringify } from "yaml";
import type { Design } from "./design.js";

/** A design as the text of a file: JSON if `file` is named so, and otherwise YAML. */
export function formatDesign(design: Design, file: string): string {
  return /\.json$/i.test(file)
    ? `${JSON.stringify(design, null, 2)}\n`
    : stringify(design, { aliasDuplicateObjects: false });
}
