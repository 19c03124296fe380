import { stringify } from "yaml";
import type { Design } from "./design.js";

/**
 * A design as the text of a file: JSON if `file` is named so, and otherwise YAML.
 *
 * @example
 * await saveFile("found.yaml", formatDesign(front[0].design));
 */
export function formatDesign(
  design: Design,
  { file = "" }: { readonly file?: string | undefined } = {},
): string {
  return /\.json$/i.test(file)
    ? `${JSON.stringify(design, null, 2)}\n`
    : stringify(design, { aliasDuplicateObjects: false });
}
