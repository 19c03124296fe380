import { requireString } from "../support/arguments.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { printable } from "../support/format.js";
import type { Block, Warn } from "./block.js";
import type { Ephemeris } from "./ephemeris.js";
import { type EphemerisFormat, ephemerisFormatOf } from "./format.js";
import { oemBlock, readOemKvn } from "./oem.js";
import { readOemXml } from "./oem-xml.js";
import { segmentsOf } from "./segments.js";
import { readStk } from "./stk.js";

export type { Ephemeris } from "./ephemeris.js";

const READERS: Record<EphemerisFormat, (text: string, warn: Warn) => Block[]> = {
  oem: (text, warn) => readOemKvn(text).map((segment) => oemBlock(segment, warn)),
  "oem-xml": (text, warn) => readOemXml(text).map((segment) => oemBlock(segment, warn)),
  stk: readStk,
};

const INERTIAL_WARNING =
  "The frame is inertial and rgtw has no Earth-orientation data, so a low satellite is up to 0.5 km from where its producer would put it on the ground. An Earth-fixed export has no such error.";

export interface EphemerisOptions {
  /** The name that messages give the text, and an object that has none. */
  readonly file?: string | undefined;
  readonly onWarning?: ((warning: string) => void) | undefined;
}

/**
 * Each object in the text of a CCSDS OEM or an STK `.e` file, to hold against a design.
 *
 * @example
 * crosscheck(scenario, { ephemeris: parseEphemerides(text) });
 */
export function parseEphemerides(
  text: string,
  { file = "ephemeris", onWarning }: EphemerisOptions = {},
): Ephemeris[] {
  requireString(text, "text");
  const { ephemerides, warnings } = readEphemerides(text, file);
  // A design's inertial states go out through the same rotation that brings these back, so none of that error arises.
  for (const warning of warnings) if (!warning.endsWith(INERTIAL_WARNING)) onWarning?.(warning);
  return ephemerides;
}

/**
 * Reads a CCSDS OEM, as KVN or XML, or an STK `.e` file: one ephemeris for each object in it. An object with no name
 * takes the file's. Each warning starts with `fileName`.
 */
export function readEphemerides(
  text: string,
  fileName: string,
): { ephemerides: Ephemeris[]; warnings: string[] } {
  const warnings: string[] = [];
  const warn: Warn = (message, line) => {
    warnings.push(printable(`${fileName}${line === undefined ? "" : `:${line}`}: ${message}`));
  };
  return withDetails({ file: fileName }, () => {
    const format = ephemerisFormatOf(text);
    if (!format) {
      throw new RgtwError("This is not an ephemeris.", {
        remedy:
          "Give a CCSDS OEM, which starts with CCSDS_OEM_VERS or is XML, or an STK file, which starts with stk.v.",
      });
    }
    const blocks = READERS[format](text.replace(/^\uFEFF/, ""), warn);
    if (!blocks.some(({ rows }) => rows.length > 0))
      throw new RgtwError("This ephemeris has no rows.", { remedy: "Export the file again." });
    const stem = fileName.replace(/^.*[/\\]/, "").replace(/(.)(\.oem)?\.\w+$/i, "$1");
    const ephemerides = byObject(blocks).map((own): Ephemeris => {
      const objectId = known(own[0]?.objectId);
      const name = known(own[0]?.name) ?? objectId ?? stem;
      const segments = segmentsOf(own, name, warn);
      const [first] = segments;
      return {
        name,
        ...(objectId && { objectId }),
        start: first.start,
        stop: (segments.at(-1) ?? first).stop,
        segments,
      };
    });
    if (blocks.some(({ frame }) => frame !== "fixed")) warn(INERTIAL_WARNING);
    return { ephemerides, warnings };
  });
}

function known(label: string | undefined): string | undefined {
  return label === undefined || /^(unknown|n\/a)$/i.test(label) ? undefined : label.replace(/\s+/g, " ");
}

/** Both the name and the id must match, since GMAT gives every satellite the id `SatId`. */
function byObject(blocks: readonly Block[]): Block[][] {
  const objects = new Map<string, Block[]>();
  for (const block of blocks) {
    const key = `${known(block.name)}\n${known(block.objectId)}`.toUpperCase();
    const own = objects.get(key) ?? [];
    own.push(block);
    objects.set(key, own);
  }
  return [...objects.values()];
}
