import { formatInstant } from "../earth/time.js";
import { catalogWarning } from "../scenario/catalog.js";
import { membersOf } from "../scenario/groups.js";
import type { Scenario } from "../scenario/scenario.js";
import type { OutputFile, TextStream } from "../support/text-stream.js";
import type { ExportOptions } from "./options.js";

export type FormatInput =
  "firstNumber" | "stepS" | "for" | "duration" | "frame" | "toleranceM" | "sites" | "sensor";

/** One file of text, a folder of them, or the bytes of a zip. */
export type Exported = TextStream | OutputFile[] | Uint8Array;

export interface Format {
  readonly summary: string;
  /** The endings of file names that mean this format. One that two formats share does not choose between them. */
  readonly extensions: readonly string[];
  /** The options, and the parts of a design beside its orbits, that change its output. */
  readonly takes: readonly FormatInput[];
  /** What a user should know of a sound file, and what is amiss with this scenario's. */
  note?(scenario: Scenario, options: ExportOptions): Promise<string | undefined>;
  warnings?(scenario: Scenario, options: ExportOptions): Promise<(string | undefined)[]>;
  /** How many satellites it writes, if that may not be all. */
  count?(scenario: Scenario): Promise<number>;
  /** Loaded on demand, so that only element sets pay for satellite.js. */
  load(): Promise<(scenario: Scenario, options: ExportOptions) => Exported | Promise<Exported>>;
}

const ofMeanStates: NonNullable<Format["note"]> = async (scenario) =>
  (await import("./ephemeris.js")).meanStateNote(scenario);

function ofElements(format: "tle" | "omm"): Required<Pick<Format, "warnings" | "count">> {
  return {
    warnings: async (scenario) => (await import("./real-elements.js")).elementWarnings(scenario, format),
    count: async (scenario) => (await import("./real-elements.js")).elementCount(scenario, format),
  };
}

const ofRoughness: NonNullable<Format["warnings"]> = async (scenario, options) => [
  (await import("./ephemeris.js")).roughnessWarning(scenario, options),
];

const OF_KML = {
  takes: ["duration", "toleranceM", "sites"],
  note: async (_scenario, options) => (await import("./kml.js")).kmlNote(options),
  warnings: async (scenario) => (await import("./kml.js")).kmlWarnings(scenario),
} satisfies Partial<Format>;

/** To add a format, write its file and list it here. */
export const FORMATS = {
  tle: {
    summary: "three-line element sets",
    extensions: [".tle", ".3le", ".tce"],
    takes: ["firstNumber", "for"],
    ...ofElements("tle"),
    load: async () => (await import("./tle.js")).exportTle,
  },
  "omm-json": {
    summary: "the same elements as CelesTrak's JSON",
    extensions: [".omm.json", ".json"],
    takes: ["firstNumber"],
    ...ofElements("omm"),
    load: async () => (await import("./omm.js")).exportOmmJson,
  },
  "omm-csv": {
    summary: "the same as CelesTrak's CSV",
    extensions: [".omm.csv", ".csv"],
    takes: ["firstNumber"],
    ...ofElements("omm"),
    load: async () => (await import("./omm.js")).exportOmmCsv,
  },
  "omm-xml": {
    summary: "the same as CCSDS XML",
    extensions: [".xml", ".omm"],
    takes: ["firstNumber"],
    ...ofElements("omm"),
    load: async () => (await import("./omm.js")).exportOmmXml,
  },
  "omm-kvn": {
    summary: "the same as CCSDS text (a folder)",
    extensions: [".omm"],
    takes: ["firstNumber"],
    ...ofElements("omm"),
    load: async () => (await import("./omm.js")).exportOmmKvn,
  },
  opm: {
    summary: "CCSDS state vectors, for a numerical propagator (a folder)",
    extensions: [".opm"],
    takes: ["frame"],
    warnings: async (scenario) => [(await import("./opm.js")).strayWarning(scenario)],
    load: async () => (await import("./opm.js")).exportOpm,
  },
  oem: {
    summary: "CCSDS ephemerides (a folder)",
    extensions: [".oem"],
    takes: ["stepS", "duration", "toleranceM", "frame", "for"],
    warnings: ofRoughness,
    note: ofMeanStates,
    load: async () => (await import("./oem.js")).exportOem,
  },
  stk: {
    summary: "STK .e ephemerides (a folder)",
    extensions: [".e"],
    takes: ["stepS", "duration", "toleranceM", "frame", "for"],
    warnings: ofRoughness,
    note: ofMeanStates,
    load: async () => (await import("./stk.js")).exportStk,
  },
  csv: {
    summary: "a table of states, latitudes, longitudes and heights",
    extensions: [".csv"],
    takes: ["stepS", "duration", "toleranceM", "frame"],
    note: ofMeanStates,
    load: async () => (await import("./csv.js")).exportCsv,
  },
  geojson: {
    summary: "ground tracks, targets, stations and areas",
    extensions: [".geojson", ".geo.json", ".json"],
    takes: ["duration", "sites"],
    load: async () => (await import("./geojson.js")).exportGeoJson,
  },
  gmat: {
    summary: "the whole scenario as a GMAT script",
    extensions: [".script"],
    takes: ["duration", "sites", "sensor"],
    warnings: async (scenario) => (await import("./gmat.js")).gmatWarnings(scenario),
    count: async (scenario) => membersOf(scenario).filter((await import("./gmat.js")).existsAtStart).length,
    load: async () => (await import("./gmat.js")).exportGmat,
  },
  "stk-connect": {
    summary: "the whole scenario as STK Connect commands",
    extensions: [".connect"],
    takes: ["firstNumber", "duration", "sites", "sensor"],
    note: async (scenario) => (await import("./stk-connect.js")).stkConnectNote(scenario),
    warnings: async (scenario) => (await import("./stk-connect.js")).stkConnectWarnings(scenario),
    load: async () => (await import("./stk-connect.js")).exportStkConnect,
  },
  kml: {
    summary: "moving satellites, ground tracks and places, for Google Earth",
    extensions: [".kml"],
    ...OF_KML,
    load: async () => (await import("./kml.js")).exportKml,
  },
  kmz: {
    summary: "KML in a zip",
    extensions: [".kmz"],
    ...OF_KML,
    load: async () => (await import("./kml.js")).exportKmz,
  },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

/** What is amiss with an export, for the command and the viewer alike. */
export async function exportWarnings(
  name: FormatName,
  scenario: Scenario,
  options: ExportOptions,
): Promise<string[]> {
  const format: Format = FORMATS[name];
  const isMisread = name === "tle" && options.for === "gmat" && formatInstant(scenario.epoch) < "2000";
  const warnings = [
    isMisread && 'GMAT reads every TLE year as 2000 or later. Use `format: "oem"` for this epoch.',
    format.takes.includes("firstNumber") && catalogWarning(scenario, options),
    ...((await format.warnings?.(scenario, options)) ?? []),
  ];
  return warnings.filter((warning) => typeof warning === "string");
}

/** The formats that a file's name could mean. The longest ending counts, so that `.omm.json` is not also GeoJSON. */
export function formatsOfName(fileName: string): FormatName[] {
  const matches = (Object.keys(FORMATS) as FormatName[]).flatMap((name) =>
    FORMATS[name].extensions
      .filter((extension) => fileName.toLowerCase().endsWith(extension))
      .map(({ length }) => ({ name, length })),
  );
  const longest = Math.max(...matches.map(({ length }) => length));
  return matches.filter(({ length }) => length === longest).map(({ name }) => name);
}
