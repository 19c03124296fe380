import { XMLParser, XMLValidator } from "fast-xml-parser";
import { parseEpoch } from "../input/epoch.js";
import { quote, RgtwError, withDetails } from "../support/errors.js";
import { isObject } from "../support/json.js";
import { type ElementSet, ephemerisTypeProblem } from "./element-set.js";
import { ommTime } from "./omm.js";
import { describePlace, type Place, plainCharacters, type Reading } from "./reading.js";

export type Fields = Record<string, unknown>;

export function readOmmXml(text: string, reading: Reading): ElementSet[] {
  const verdict = XMLValidator.validate(text);
  const remedy = "Download it again.";
  if (verdict !== true)
    throw new RgtwError(`This is not valid XML: ${verdict.err.msg}`, { line: verdict.err.line, remedy });
  let root: Fields;
  try {
    root = new XMLParser({ removeNSPrefix: true, parseTagValue: false, htmlEntities: true }).parse(text);
  } catch (error) {
    throw new RgtwError(`This XML cannot be read: ${(error as Error).message}.`, { remedy });
  }
  const leaves = (node: unknown): [string, unknown][] =>
    Object.entries(isObject(node) ? node : {}).flatMap(([key, child]) =>
      isObject(child) ? leaves(child) : [[key, child]],
    );
  const messages = [(isObject(root.ndm) ? root.ndm : root).omm ?? []].flat();
  return messages.map((message, index) =>
    ommSet(Object.fromEntries(leaves(message)), { record: index + 1 }, reading),
  );
}

/** CelesTrak and Space-Track join many messages in one file, though the standard has one to a file. */
export function readOmmKvn(text: string, reading: Reading): ElementSet[] {
  const records: Map<string, string>[] = [];
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (/^\s*(COMMENT\b|$)/.test(line)) continue;
    const [, key, value = ""] = /^\s*(\w+)\s*=(.*)$/.exec(line) ?? [];
    if (!key)
      throw new RgtwError("is not KEY = value.", {
        line: index + 1,
        value: line,
        remedy: "Download it again.",
      });
    if (key === "CCSDS_OMM_VERS" || (records.at(-1)?.has(key) ?? true)) records.push(new Map());
    records.at(-1)?.set(key, key === "OBJECT_NAME" ? value : value.replace(/\[[^[\]]*\]\s*$/, ""));
  }
  return records.map((record, index) => ommSet(Object.fromEntries(record), { record: index + 1 }, reading));
}

function textOf(fields: Fields, key: string): string {
  const value = fields[key];
  return typeof value === "string" || typeof value === "number" ? `${value}`.trim() : "";
}

/** What each of these must say, if it is given at all. */
const FOR_SGP4 = Object.entries({
  MEAN_ELEMENT_THEORY: /^((SGP\/)?SGP4)?$/i,
  CENTER_NAME: /^(EARTH)?$/i,
  REF_FRAME: /^(TEME)?$/i,
  TIME_SYSTEM: /^(UTC)?$/i,
});

/** Why a record is not for SGP4, if it says that it is not. */
export function theoryProblem(fields: Fields): string | undefined {
  const [field] = FOR_SGP4.find(([key, allowed]) => !allowed.test(textOf(fields, key))) ?? [];
  if (field) return `${field} = ${quote(textOf(fields, field))}: is not for SGP4.`;
  return ephemerisTypeProblem(textOf(fields, "EPHEMERIS_TYPE"));
}

export function ommSet(fields: Fields, place: Place, reading: Reading): ElementSet {
  const text = (key: string): string => textOf(fields, key);
  if (!("MEAN_MOTION" in fields || "EPOCH" in fields)) {
    const remedy = "Give SGP4 elements as CelesTrak or Space-Track writes them.";
    throw new RgtwError(`There is no EPOCH or MEAN_MOTION in ${describePlace(place)}, so it is not an OMM.`, {
      remedy,
    });
  }
  // A spreadsheet may group its thousands, or give it decimals.
  const digits = text("NORAD_CAT_ID").replace(/[\s,.'](?=\d{3}(\D|$))|[.,]00?$/g, "");
  const catalogNumber = /^\d{1,9}$/.test(digits) ? Number(digits) : null;
  const name = text("OBJECT_NAME") || `${catalogNumber ?? describePlace(place)}`;
  const number = (field: string): number => {
    // No element reaches a thousand, so a comma can only be a decimal one.
    const written = plainCharacters(text(field)).replace(",", ".");
    const value = /^[-+.\d][-+.\de]*$/i.test(written) ? Number(written) : NaN;
    if (Number.isFinite(value)) return value;
    throw new RgtwError(text(field) ? "is not a number." : "is missing.", {
      field,
      value: text(field) || undefined,
    });
  };
  const problem = theoryProblem(fields);
  if (problem) return { name, catalogNumber, problem };

  try {
    const omm = {
      OBJECT_NAME: name,
      OBJECT_ID: text("OBJECT_ID"),
      EPOCH: withDetails({ field: "EPOCH" }, () => epochOf(text("EPOCH"))),
      MEAN_MOTION: number("MEAN_MOTION"),
      ECCENTRICITY: number("ECCENTRICITY"),
      INCLINATION: number("INCLINATION"),
      RA_OF_ASC_NODE: number("RA_OF_ASC_NODE"),
      ARG_OF_PERICENTER: number("ARG_OF_PERICENTER"),
      MEAN_ANOMALY: number("MEAN_ANOMALY"),
      BSTAR: number("BSTAR"),
      NORAD_CAT_ID: catalogNumber ?? 0,
      ...UNUSED_BY_SGP4,
    };
    if (!/\d:\d\d:\d|T\d{6}/.test(text("EPOCH"))) reading.doubt("roundedEpoch", place);
    return { name, catalogNumber, omm };
  } catch (error) {
    if (error instanceof RgtwError) return { name, catalogNumber, problem: error.message };
    throw error;
  }
}

function epochOf(value: string): string {
  // Excel shows a time with decimals as minutes and seconds alone, or as a count of days, and saves what it shows.
  if (/^(\d\d:\d\d[.,]\d+|\d{5}([.,]\d+)?)$/.test(value)) {
    const remedy = "If a spreadsheet saved it, give the column the format yyyy-mm-dd hh:mm:ss.000.";
    throw new RgtwError("is not a date and time.", { value, remedy });
  }
  return ommTime(parseEpoch(value));
}

const UNUSED_BY_SGP4 = {
  EPHEMERIS_TYPE: 0,
  CLASSIFICATION_TYPE: "U",
  ELEMENT_SET_NO: 0,
  REV_AT_EPOCH: 0,
  MEAN_MOTION_DOT: 0,
  MEAN_MOTION_DDOT: 0,
} as const;
