import { Document, isMap, isSeq, visit } from "yaml";
import type { Design } from "./design.js";

export interface FormatDesignOptions {
  /** The name that it will be saved under. One that ends in `.json` gives JSON. */
  readonly file?: string | undefined;
}

/**
 * A design as the text of a file: JSON if `file` is named so, and otherwise YAML.
 *
 * @example
 * await saveFile("found.yaml", formatDesign(front[0].design));
 */
export function formatDesign(design: Design, { file = "" }: FormatDesignOptions = {}): string {
  if (/\.json$/i.test(file)) return `${JSON.stringify(design, null, 2)}\n`;
  const document = new Document(design, { aliasDuplicateObjects: false });
  // An outline, a list of slots or a plane would otherwise take a line for each number.
  visit(document, {
    Pair(_, { key, value }) {
      if (["coordinates", "filled", "mask"].includes(`${key}`) && isSeq(value)) value.flow = true;
      if (`${key}` === "planes" && isSeq(value))
        for (const plane of value.items.filter(isMap)) plane.flow = true;
    },
  });
  return document.toString();
}
