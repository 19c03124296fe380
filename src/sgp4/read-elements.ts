import { requireString } from "../support/arguments.js";
import { RgtwError, withDetails } from "../support/errors.js";
import type { ElementSet } from "./element-set.js";
import { readOmmCsv, readOmmJson, readOmmKvn, readOmmXml } from "./read-omm.js";
import { readTles } from "./read-tle.js";

const READERS: readonly (readonly [RegExp, (text: string) => ElementSet[]])[] = [
  [/^(\[\s*[{\]]|\{)/, readOmmJson],
  [/^</, readOmmXml],
  [/^(CCSDS_OMM_VERS|MEAN_MOTION) *=/m, readOmmKvn],
  [/^.*MEAN_MOTION/i, readOmmCsv],
];

/**
 * Reads TLEs, or OMM as JSON, CSV, XML or KVN, telling which from the text. `file` is for messages.
 * A set with a bad value is kept, with its `problem`; a damaged file throws.
 *
 * @example
 * crosscheck(scenario, { elements: parseElements(text, { file: "active.tle" }) });
 */
export function parseElements(
  text: string,
  { file }: { readonly file?: string | undefined } = {},
): ElementSet[] {
  requireString(text, "text");
  return withDetails({ file }, () => {
    const trimmed = text.trim();
    const reader = READERS.find(([sign]) => sign.test(trimmed.slice(0, 4000)))?.[1];
    const sets = reader ? reader(trimmed) : readTles(text);
    if (sets.length > 0) return sets;
    throw new RgtwError("It holds no element sets.", {
      remedy: "Give TLEs, or OMM as JSON, CSV, XML or KVN.",
    });
  });
}
