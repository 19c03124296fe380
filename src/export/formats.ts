import type { Scenario } from "../scenario/scenario.js";
import type { OutputFile, TextStream } from "../support/text-stream.js";
import type { ExportOptions } from "./options.js";

export interface Format {
  readonly summary: string;
  /** The options that change its output. */
  readonly takes: readonly (keyof ExportOptions | "frame")[];
  /** Loaded on demand, so that only element sets pay for satellite.js. */
  load(): Promise<(scenario: Scenario, options: ExportOptions) => TextStream | OutputFile[]>;
}

/** To add a format, write its file and list it here. */
export const FORMATS = {
  tle: {
    summary: "three-line element sets",
    takes: ["firstNumber", "for"],
    load: async () => (await import("./tle.js")).exportTle,
  },
  "omm-json": {
    summary: "the same elements as CelesTrak's JSON",
    takes: ["firstNumber"],
    load: async () => (await import("./omm.js")).exportOmmJson,
  },
  "omm-csv": {
    summary: "the same as CelesTrak's CSV",
    takes: ["firstNumber"],
    load: async () => (await import("./omm.js")).exportOmmCsv,
  },
  "omm-xml": {
    summary: "the same as CCSDS XML",
    takes: ["firstNumber"],
    load: async () => (await import("./omm.js")).exportOmmXml,
  },
  "omm-kvn": {
    summary: "the same as CCSDS text (a folder)",
    takes: ["firstNumber"],
    load: async () => (await import("./omm.js")).exportOmmKvn,
  },
  oem: {
    summary: "CCSDS ephemerides (a folder)",
    takes: ["stepS", "frame", "for"],
    load: async () => (await import("./oem.js")).exportOem,
  },
  stk: {
    summary: "STK .e ephemerides (a folder)",
    takes: ["stepS", "frame", "for"],
    load: async () => (await import("./stk.js")).exportStk,
  },
  csv: {
    summary: "a table of states, latitudes, longitudes and heights",
    takes: ["stepS", "frame"],
    load: async () => (await import("./csv.js")).exportCsv,
  },
  geojson: {
    summary: "ground tracks, targets and stations",
    takes: [],
    load: async () => (await import("./geojson.js")).exportGeoJson,
  },
} satisfies Record<string, Format>;
