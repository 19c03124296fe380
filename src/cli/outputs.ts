// What a command checks of an output's path before it starts work.
import { resolve } from "node:path";
import { FORMATS, type FormatName } from "../export/formats.js";
import { identityOf, noteOutput } from "../files/own-input.js";
import { isFolder } from "../files/read.js";
import { RgtwError } from "../support/errors.js";

interface Output {
  /** What it is, in a sentence. */
  readonly noun: string;
  readonly extensions: readonly string[];
  readonly command: string;
}

/** What the commands write, beside the formats of `export`. */
const OUTPUTS = {
  czml: { noun: "CZML", extensions: [".czml", ".json"], command: "generate" },
  design: { noun: "a design", extensions: [".yaml", ".yml", ".json"], command: "search or rgtw identify" },
  report: { noun: "a report", extensions: [".html", ".htm"], command: "coverage --report" },
  passes: { noun: "a table of passes", extensions: [".csv"], command: "coverage --passes" },
  eclipses: { noun: "a table of eclipses", extensions: [".csv"], command: "budget --eclipses" },
  archive: { noun: "an archive's folder", extensions: [], command: "archive" },
  site: { noun: "a site's folder", extensions: [], command: "view --static" },
} satisfies Record<string, Output>;

type OutputName = keyof typeof OUTPUTS | FormatName;

const EXPORTS = Object.fromEntries(
  Object.entries(FORMATS).map(([name, { extensions }]): [string, Output] => [
    name,
    { noun: `the ${name} format`, extensions, command: `export --format ${name}` },
  ]),
) as Record<FormatName, Output>;

const EVERY_OUTPUT: Readonly<Record<OutputName, Output>> = { ...OUTPUTS, ...EXPORTS };

/** Well-known endings that no command writes, by the way to get such a file. */
const FOREIGN: readonly (readonly [extensions: string, remedy: string])[] = [
  [".gpx .shp .gpkg .topojson .wkt", "rgtw export --format geojson writes tracks for a GIS to convert"],
  [".xlsx .xls .ods .tsv", "a spreadsheet opens the .csv of rgtw export or rgtw coverage --passes"],
  [".pdf .png .jpg .jpeg .svg .docx", "rgtw coverage --report writes plots as a page"],
  [".zip .gz .tgz .tar .bz2 .xz .zst .7z", "you can pack the output afterwards"],
  [".sp3 .bsp", "rgtw export --format oem writes ephemerides"],
];

/** The outputs of this run so far. */
const claimed = new Set<string>();

/**
 * Refuses a path whose ending names another format, or that another output has. An input that turns out to be this
 * file is then refused as it is read, and not only once the work is done.
 */
export async function claimOutput(file: string | undefined, name: OutputName): Promise<void> {
  if (file === undefined || file === "-") return;
  const identity = identityOf(file) ?? resolve(file);
  if (claimed.has(identity))
    throw new RgtwError("Two outputs name it.", { file, remedy: "Give each its own." });
  claimed.add(identity);
  noteOutput(file);

  const { noun, extensions } = EVERY_OUTPUT[name];
  const ending = knownEnding(file);
  if (ending === undefined || extensions.includes(ending) || (await isFolder(file))) return;
  const rename = extensions[0] ? `End the name in ${extensions[0]}.` : "Leave the ending out.";
  throw new RgtwError(`The ending ${ending} names another format, and this is ${noun}.`, {
    file,
    remedy: `${rename} ${whoWrites(ending)}`,
  });
}

/** The longest one counts, so that `.omm.json` is not any JSON. */
export function knownEnding(file: string): string | undefined {
  return [
    ...Object.values(EVERY_OUTPUT).flatMap(({ extensions }) => extensions),
    ...FOREIGN.flatMap(([extensions]) => extensions.split(" ")),
  ]
    .filter((ending) => file.toLowerCase().endsWith(ending))
    .sort((a, b) => b.length - a.length)[0];
}

/** A sentence on how to get a file with a known ending. */
export function whoWrites(ending: string): string {
  const commands = Object.values(EVERY_OUTPUT)
    .filter(({ extensions }) => extensions.includes(ending))
    .map(({ command }) => `rgtw ${command}`);
  if (commands.length > 0) return `For ${ending}, use ${commands.join(" or ")}.`;
  const [, remedy] = FOREIGN.find(([extensions]) => extensions.split(" ").includes(ending)) ?? [];
  return `No command writes ${ending}, but ${remedy}.`;
}
