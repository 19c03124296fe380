import { XMLParser, XMLValidator } from "fast-xml-parser";
import { parseEpoch } from "../input/epoch.js";
import { parseXml } from "../input/xml.js";
import { quote, RgtwError, withDetails } from "../support/errors.js";
import { isObject } from "../support/json.js";
import { type ElementSet, ephemerisTypeProblem } from "./element-set.js";
import { classificationOf, type Omm, ommTime } from "./omm.js";
import { describePlace, type Place, plainCharacters, type Reading } from "./reading.js";

export type Fields = Record<string, unknown>;

export function readOmmXml(text: string, reading: Reading): ElementSet[] {
  const { root } = parseXml(text, { XMLParser, XMLValidator }, "Download it again.");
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
  const parsed = (field: string): number => {
    // No element reaches a thousand, so a comma can only be a decimal one.
    const written = plainCharacters(text(field)).replace(",", ".");
    return /^[-+.\d][-+.\de]*$/i.test(written) ? Number(written) : NaN;
  };
  /** SGP4 does without these, so they are kept only to be exported. */
  const optional = (field: string): number => (Number.isFinite(parsed(field)) ? parsed(field) : 0);
  const number = (field: string): number => {
    const value = parsed(field);
    if (Number.isFinite(value)) return value;
    throw new RgtwError(text(field) ? "is not a number." : "is missing.", {
      field,
      value: text(field) || undefined,
    });
  };
  const problem = theoryProblem(fields);
  if (problem) return { name, catalogNumber, problem };

  try {
    const omm: Omm = {
      OBJECT_NAME: name,
      OBJECT_ID: text("OBJECT_ID"),
      EPOCH: withDetails({ field: "EPOCH" }, () => epochOf(text("EPOCH"))),
      MEAN_MOTION: number("MEAN_MOTION"),
      ECCENTRICITY: number("ECCENTRICITY"),
      INCLINATION: number("INCLINATION"),
      RA_OF_ASC_NODE: number("RA_OF_ASC_NODE"),
      ARG_OF_PERICENTER: number("ARG_OF_PERICENTER"),
      MEAN_ANOMALY: number("MEAN_ANOMALY"),
      EPHEMERIS_TYPE: 0,
      CLASSIFICATION_TYPE: classificationOf(text("CLASSIFICATION_TYPE")),
      NORAD_CAT_ID: catalogNumber ?? 0,
      ELEMENT_SET_NO: Math.trunc(optional("ELEMENT_SET_NO")),
      REV_AT_EPOCH: Math.trunc(optional("REV_AT_EPOCH")),
      BSTAR: number("BSTAR"),
      MEAN_MOTION_DOT: optional("MEAN_MOTION_DOT"),
      MEAN_MOTION_DDOT: optional("MEAN_MOTION_DDOT"),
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
