import { XMLParser, XMLValidator } from "fast-xml-parser";
import Papa from "papaparse";
import { parseEpoch } from "../input/epoch.js";
import { RgtwError, withDetails } from "../support/errors.js";
import { isObject } from "../support/json.js";
import type { ElementSet } from "./element-set.js";
import { ommTime } from "./omm.js";

type Fields = Record<string, unknown>;

export function readOmmJson(text: string): ElementSet[] {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new RgtwError(`This is not valid JSON: ${(error as Error).message}.`, {
      remedy: "Download it again.",
    });
  }
  return [value].flat().map((record, index) => toSet(isObject(record) ? record : {}, index));
}

export function readOmmCsv(text: string): ElementSet[] {
  const { data, errors } = Papa.parse<string[]>(text.replace(/\r+\n?/g, "\n"), {
    delimiter: /[,;\t]/.exec(text)?.[0] ?? ",",
  });
  const keys = (data[0] ?? []).map((heading) => heading.trim().toUpperCase());
  const fail = (problem: string, row = 0): RgtwError =>
    new RgtwError(problem, { line: row + 1, remedy: "Download it again." });
  if (errors[0]) throw fail(`This is not valid CSV: ${errors[0].message}.`, errors[0].row);
  const twice = keys.find((key, index) => key !== "" && keys.indexOf(key) !== index);
  if (twice) throw fail(`The column ${twice} is given twice.`);
  return data.flatMap((cells, row) => {
    if (row === 0 || cells.every((cell) => cell.trim() === "")) return [];
    if (cells.length !== keys.length)
      throw fail(`This row has ${cells.length} cells, not ${keys.length}.`, row);
    return toSet(Object.fromEntries(keys.map((key, index) => [key, cells[index]])), row - 1);
  });
}

export function readOmmXml(text: string): ElementSet[] {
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
  return messages.map((message, index) => toSet(Object.fromEntries(leaves(message)), index));
}

/** CelesTrak and Space-Track join many messages in one file, though the standard has one to a file. */
export function readOmmKvn(text: string): ElementSet[] {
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
  return records.map((record, index) => toSet(Object.fromEntries(record), index));
}

function toSet(fields: Fields, index: number): ElementSet {
  const text = (key: string): string => {
    const value = fields[key];
    return typeof value === "string" || typeof value === "number" ? `${value}`.trim() : "";
  };
  if (!("MEAN_MOTION" in fields || "EPOCH" in fields)) {
    const remedy = "Give SGP4 elements as CelesTrak or Space-Track writes them.";
    throw new RgtwError(`Record ${index + 1} has no EPOCH or MEAN_MOTION, so it is not an OMM.`, { remedy });
  }
  const catalogNumber = /^\d{1,9}$/.test(text("NORAD_CAT_ID")) ? Number(text("NORAD_CAT_ID")) : null;
  const name = text("OBJECT_NAME") || `${catalogNumber ?? `record ${index + 1}`}`;
  const number = (field: string): number => {
    const value = /^[-+.\d][-+.\de]*$/i.test(text(field)) ? Number(text(field)) : NaN;
    if (Number.isFinite(value)) return value;
    throw new RgtwError(text(field) ? "is not a number." : "is missing.", {
      field,
      value: text(field) || undefined,
    });
  };
  const expect = (field: string, allowed: RegExp): void => {
    if (!allowed.test(text(field))) throw new RgtwError("is not for SGP4.", { field, value: text(field) });
  };

  try {
    expect("MEAN_ELEMENT_THEORY", /^((SGP\/)?SGP4)?$/i);
    expect("REF_FRAME", /^(TEME)?$/i);
    expect("TIME_SYSTEM", /^(UTC)?$/i);
    const omm = {
      OBJECT_NAME: name,
      OBJECT_ID: text("OBJECT_ID"),
      EPOCH: withDetails({ field: "EPOCH" }, () => ommTime(parseEpoch(text("EPOCH")))),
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
    return { name, catalogNumber, omm };
  } catch (error) {
    if (error instanceof RgtwError) return { name, catalogNumber, problem: error.message };
    throw error;
  }
}

const UNUSED_BY_SGP4 = {
  EPHEMERIS_TYPE: 0,
  CLASSIFICATION_TYPE: "U",
  ELEMENT_SET_NO: 0,
  REV_AT_EPOCH: 0,
  MEAN_MOTION_DOT: 0,
  MEAN_MOTION_DDOT: 0,
} as const;
