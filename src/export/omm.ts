import type { Omm } from "../elements/omm.js";
import { filesFor } from "../scenario/catalog.js";
import type { Scenario } from "../scenario/scenario.js";
import { fitCatalog } from "../sgp4/fit.js";
import { csvText, escapeMarkup, printable } from "../support/format.js";
import { lazyMap } from "../support/lazy.js";
import { type OutputFile, type TextStream, textStream } from "../support/text-stream.js";
import { creationDate, type ExportOptions, kvn, ORIGINATOR } from "./options.js";
import { realOmms, requireElements } from "./real-elements.js";

type Fields = Readonly<Record<string, string | number>>;

/** Those fitted to the designed satellites, and then those of the real ones. */
function recordsOf(
  scenario: Scenario,
  options: ExportOptions,
): Iterable<{ name: string; omm: Omm }> & { length: number } {
  const [fitted, real] = [fitCatalog(scenario, options), realOmms(scenario, options)];
  const length = scenario.satellites.length + real.length;
  requireElements(length, scenario, "omm");
  return {
    length,
    *[Symbol.iterator]() {
      yield* fitted;
      yield* real;
    },
  };
}

/**
 * The elements as CelesTrak's JSON.
 *
 * @example
 * const satrecs = JSON.parse(exportOmmJson(scenario).toString()).map((omm) => json2satrec(omm));
 */
export function exportOmmJson(scenario: Scenario, options: ExportOptions = {}): TextStream {
  const entries = recordsOf(scenario, options);
  return textStream(390 * entries.length, function* () {
    yield* lazyMap(entries, ({ omm }, index) => `${index === 0 ? "[" : ","}\n${JSON.stringify(omm)}`);
    yield "\n]\n";
  });
}

/**
 * The elements as CelesTrak's CSV.
 *
 * @example
 * await saveFile("elements.csv", exportOmmCsv(scenario));
 */
export function exportOmmCsv(scenario: Scenario, options: ExportOptions = {}): TextStream {
  const entries = recordsOf(scenario, options);
  return textStream(110 * entries.length, function* () {
    const [first] = entries;
    yield `${Object.keys(first?.omm ?? {})}\n`;
    for (const { omm } of entries)
      yield `${Object.values({ ...omm, OBJECT_NAME: csvText(omm.OBJECT_NAME), OBJECT_ID: csvText(omm.OBJECT_ID) })}\n`;
  });
}

/**
 * The elements as CCSDS OMM 2.0 messages in one XML container.
 *
 * @example
 * await saveFile("elements.xml", exportOmmXml(scenario));
 */
export function exportOmmXml(scenario: Scenario, options: ExportOptions = {}): TextStream {
  const entries = recordsOf(scenario, options);
  const created = creationDate(scenario, options);
  const block = (tag: string, fields: Fields): string =>
    `<${tag}>${Object.entries(fields)
      .map(([key, value]) => `<${key}>${typeof value === "string" ? escapeMarkup(value) : value}</${key}>`)
      .join("")}</${tag}>`;
  return textStream(1000 * entries.length, function* () {
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<ndm xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">\n';
    for (const { omm } of entries) {
      const { header, metadata, meanElements, tleParameters } = blocks(omm, created);
      const data = block("meanElements", meanElements) + block("tleParameters", tleParameters);
      const body = `<body><segment>${block("metadata", metadata)}<data>${data}</data></segment></body>`;
      yield `<omm id="CCSDS_OMM_VERS" version="2.0">${block("header", header)}${body}</omm>\n`;
    }
    yield "</ndm>\n";
  });
}

/**
 * The elements as CCSDS OMM 2.0 text, one file for each satellite as the standard asks.
 *
 * @example
 * await saveFolder("omm", exportOmmKvn(scenario));
 */
export function exportOmmKvn(scenario: Scenario, options: ExportOptions = {}): OutputFile[] {
  const created = creationDate(scenario, options);
  return filesFor(recordsOf(scenario, options), "omm", ({ omm, name }) =>
    textStream(500, () => [
      kvn({ CCSDS_OMM_VERS: "2.0" }),
      Object.values(blocks({ ...omm, OBJECT_NAME: name, OBJECT_ID: printable(omm.OBJECT_ID) }, created))
        .map(kvn)
        .join("\n"),
    ]),
  );
}

/** The standard's four blocks, in its order. */
function blocks(
  omm: Omm,
  created: string,
): Record<"header" | "metadata" | "meanElements" | "tleParameters", Fields> {
  const { OBJECT_NAME, OBJECT_ID, ...elements } = omm;
  const fields = Object.entries(elements);
  const split = fields.findIndex(([key]) => key === "EPHEMERIS_TYPE");
  return {
    header: { CREATION_DATE: created, ORIGINATOR },
    metadata: {
      OBJECT_NAME,
      OBJECT_ID: OBJECT_ID || "UNKNOWN",
      CENTER_NAME: "EARTH",
      REF_FRAME: "TEME",
      TIME_SYSTEM: "UTC",
      MEAN_ELEMENT_THEORY: "SGP4",
    },
    meanElements: Object.fromEntries(fields.slice(0, split)),
    tleParameters: Object.fromEntries(fields.slice(split)),
  };
}
