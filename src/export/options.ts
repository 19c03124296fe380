import { formatInstant } from "../earth/time.js";
import type { CatalogOptions } from "../scenario/catalog.js";
import type { Scenario } from "../scenario/scenario.js";
import { requireKnownKeys } from "../support/arguments.js";
import { RgtwError } from "../support/errors.js";

/** The tools that need a dialect of their own. */
export const TOOLS = ["gmat", "orekit"] as const;

/** Each format takes those that mean something to it. */
export interface ExportOptions extends CatalogOptions {
  /** Seconds between states. The default gives at least 90 to an orbit. */
  readonly stepS?: number | undefined;
  /** The most that interpolation may be out, in metres. The default is the design's `czml.toleranceM`, but for KML it is 1,000. */
  readonly toleranceM?: number | undefined;
  /** Write the dialect of OEM that this tool reads: version 1.0, its frames and a second more for GMAT, and `GCRF` for Orekit. */
  readonly for?: (typeof TOOLS)[number] | undefined;
  /** The frame of the states. The default is the design's `czml.frame`, but for an OPM it is `inertial`. */
  readonly frame?: "fixed" | "inertial" | undefined;
  /** For `CREATION_DATE`. The default is the epoch, so that output never depends on the clock. */
  readonly creationDate?: Date | undefined;
}

/** As in a design. */
const LEAST_TOLERANCE_M = 0.01;

export function checkOptions(options: ExportOptions): void {
  requireKnownKeys(options, ["firstNumber", "stepS", "toleranceM", "for", "frame", "creationDate"]);
  if (options.frame !== undefined && options.frame !== "fixed" && options.frame !== "inertial")
    throw new RgtwError("is not a frame.", {
      field: "frame",
      value: options.frame,
      remedy: 'Use "fixed" or "inertial", or leave it out.',
    });
  if (options.for !== undefined && !TOOLS.includes(options.for))
    throw new RgtwError("is not a dialect.", {
      field: "for",
      value: options.for,
      remedy: 'Use "gmat" or "orekit", or leave it out.',
    });
  const { toleranceM = 1 } = options;
  if (!(Number.isFinite(toleranceM) && toleranceM >= LEAST_TOLERANCE_M))
    throw new RgtwError("is out of range.", {
      field: "toleranceM",
      value: toleranceM,
      remedy: `Use ${LEAST_TOLERANCE_M} m or more.`,
    });
  const { creationDate: value } = options;
  if (value !== undefined && !(value instanceof Date && Number.isFinite(value.getTime())))
    throw new RgtwError("is not a time.", { field: "creationDate", value, remedy: "Pass a valid Date." });
}

export const ORIGINATOR = "RGTW";

export function creationDate({ epoch }: Scenario, options: ExportOptions): string {
  checkOptions(options);
  return (options.creationDate?.toISOString() ?? formatInstant(epoch)).slice(0, 19);
}

/** Lines of `KEY = value`. */
export function kvn(fields: Readonly<Record<string, string | number>>): string {
  return Object.entries(fields)
    .map(([key, value]) => `${key} = ${value}\n`)
    .join("");
}

export function kvnComments(lines: readonly string[]): string {
  return lines.map((line) => `COMMENT ${line}\n`).join("");
}
