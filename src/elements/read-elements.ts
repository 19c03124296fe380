import { requireString } from "../support/arguments.js";
import { RgtwError, withDetails } from "../support/errors.js";
import type { ElementSet } from "./element-set.js";
import { readOmmKvn, readOmmXml } from "./read-omm.js";
import { findHeader, readCsv, readJson } from "./read-records.js";
import { holdsTleLine, readTles } from "./read-tle.js";
import { type ElementOptions, Reading } from "./reading.js";

export interface ParseElementsOptions extends ElementOptions {
  /** The file's name, for messages. */
  readonly file?: string | undefined;
}

/**
 * Reads TLEs, as text or held in JSON or CSV, or OMM as JSON, CSV, XML or KVN, telling which from the text.
 * A set with a bad value is kept, with its `problem`; a damaged file throws.
 *
 * @example
 * crosscheck(scenario, { elements: parseElements(text, { file: "active.tle" }) });
 */
export function parseElements(text: string, options: ParseElementsOptions = {}): ElementSet[] {
  requireString(text, "text");
  const { file, onWarning } = options;
  const reading = new Reading(options);
  const sets = withDetails({ file }, () => read(text, reading));
  if (sets.length === 0) {
    const remedy = "Give TLEs, or OMM as JSON, CSV, XML or KVN.";
    throw new RgtwError("It holds no element sets.", { file, remedy });
  }
  for (const warning of reading.warnings()) onWarning?.(file ? `${file}: ${warning}` : warning);
  return sets;
}

function read(text: string, reading: Reading): ElementSet[] {
  const trimmed = text.trim();
  const start = trimmed.slice(0, 4000);
  if (/^(\[\s*[{"[\]]|\{)/.test(start)) return readJson(trimmed, reading);
  if (start.startsWith("<")) {
    const page = /<(\w+:)?omm\b/.test(trimmed) ? "" : withoutMarkup(text);
    return holdsTleLine(page) ? readTles(page, reading) : readOmmXml(trimmed, reading);
  }
  if (/^\s*(CCSDS_OMM_VERS|MEAN_MOTION)\s*=/m.test(start)) return readOmmKvn(trimmed, reading);
  const header = findHeader(text.slice(0, 4000));
  return header ? readCsv(text, header, reading) : readTles(text, reading);
}

/** The text of a web page, line for line. */
function withoutMarkup(page: string): string {
  return page.replace(/<[^<>\n]*>/g, "\t").replace(/&(nbsp|#160|#xa0);/gi, " ");
}
