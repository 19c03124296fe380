// From the texts of a design's fleets to the satellites that it selects.
import { newestOnly, selector } from "../fleet/select.js";
import type { Entry, TrajectorySource, Unusable } from "../fleet/source.js";
import { sourceFor } from "../fleet/sources.js";
import { quote, RgtwError, withDetails } from "../support/errors.js";
import { formatCount, formatList, printable } from "../support/format.js";
import { closestWord } from "../support/suggest.js";
import type { FleetDesign, FleetText } from "./design.js";
import { originOf, textsOf } from "./fleet-texts.js";

export interface ReadFleet {
  /** With a name, and with only the texts and the patterns that its entries need. */
  readonly design: FleetDesign & { name: string };
  readonly entries: readonly Entry[];
}

interface ReadText extends FleetText {
  readonly source: TrajectorySource;
  readonly found: readonly (Entry | Unusable)[];
  readonly warnings: readonly string[];
}

/** A fleet with no usable satellite is left out, with a warning. */
export function readFleets(designs: readonly FleetDesign[], warn: (warning: string) => void): ReadFleet[] {
  const read = designs.map((design, index) => ({ design, texts: readTexts(design, index) }));
  const used = read.flatMap(({ design, texts }) =>
    texts.filter(({ found }) => found.some(selectorOf(design))),
  );
  for (const warning of mergedWarnings(used)) warn(warning);
  for (const [index, { design, texts }] of read.entries()) {
    for (const pattern of design.select ?? []) {
      // One pattern may be given for several files, and need match in only one.
      const everywhere = read.flatMap((each) => (each.design.select?.includes(pattern) ? each.texts : []));
      if (!everywhere.some(({ found }) => found.some(selector(pattern))))
        throw noMatch(pattern, index, texts);
    }
  }
  const fleets = read.flatMap(({ design, texts }) => chosenOf(design, texts, warn) ?? []);
  const twice = repeatedIn(fleets);
  if (twice.length > 0)
    warn(`In more than one fleet, and so drawn and counted more than once: ${formatList(twice)}.`);
  return fleets;
}

/** The names of satellites whose elements are in several fleets, as when CelesTrak's groups overlap. */
function repeatedIn(fleets: readonly ReadFleet[]): string[] {
  const entries = fleets.flatMap((fleet) => fleet.entries);
  const kept = new Set(newestOnly(entries));
  return [...new Set(entries.filter((each) => !kept.has(each)).map(({ name }) => name))];
}

function selectorOf({ select }: FleetDesign): (entry: Entry | Unusable) => boolean {
  const selectors = select?.map(selector) ?? [() => true];
  return (entry) => selectors.some((selects) => selects(entry));
}

function readTexts(design: FleetDesign, index: number): ReadText[] {
  const { ignoreChecksums } = design;
  return textsOf(design, index).map((each) => {
    const source = withDetails({ field: `fleets[${index}].texts` }, () => sourceFor(each.text));
    const warnings: string[] = [];
    const onWarning = (warning: string): void => void warnings.push(warning);
    const found = source.read(each.text, { file: each.file, ignoreChecksums, onWarning });
    return { ...each, source, found, warnings };
  });
}

/** A warning that several files share, as a folder of inertial ephemerides does, is given once with their names. */
function mergedWarnings(texts: readonly ReadText[]): string[] {
  const filesOf = new Map<string, Set<string>>();
  for (const { file, warnings } of texts) {
    const name = printable(file);
    for (const warning of warnings) {
      const isOfWholeFile = warning.startsWith(`${name}: `);
      const message = isOfWholeFile ? warning.slice(name.length) : warning;
      const files = filesOf.get(message) ?? new Set();
      filesOf.set(message, isOfWholeFile ? files.add(name) : files);
    }
  }
  return [...filesOf].map(([message, files]) => (files.size > 0 ? formatList([...files]) : "") + message);
}

function noMatch(pattern: string | number, index: number, texts: readonly ReadText[]): RgtwError {
  const names = [...new Set(texts.flatMap(({ found }) => found.map(({ name }) => name)))];
  const [field, remedy] = [`fleets[${index}].select`, adviceOn(pattern, names)];
  return new RgtwError(`matches no satellite in ${originOf(texts)}.`, { field, value: pattern, remedy });
}

function adviceOn(pattern: string | number, names: readonly string[]): string {
  const stem = `${pattern}`.replace(/^\*+|\*+$/g, "");
  const close = closestWord(stem, names);
  if (names.some((name) => name.toUpperCase().includes(stem.toUpperCase())))
    return `A name must match whole, so try ${quote(`*${stem}*`)}.`;
  if (stem.includes(",")) return "Give each name or number as a pattern of its own, without commas.";
  return close ? `Did you mean ${quote(close)}?` : `It holds ${formatList(names, 5)}.`;
}

function chosenOf(
  design: FleetDesign,
  texts: readonly ReadText[],
  warn: (warning: string) => void,
): ReadFleet | undefined {
  const { select, ignoreChecksums: _, ...rest } = design;
  const origin = originOf(texts);
  const selected = texts.flatMap(({ found }) => found.filter(selectorOf(design)));
  const usable = selected.filter((each): each is Entry => !("problem" in each));
  const entries = newestOnly(usable);

  if (selected.length === 0) warn(`${origin}: None of its satellites is selected.`);
  const unusable = selected.filter((each) => "problem" in each);
  for (const problem of new Set(unusable.map((each) => each.problem))) {
    const names = unusable.filter((each) => each.problem === problem).map(({ name }) => name);
    warn(`${origin}: ${formatList(names)} ${names.length > 1 ? "are" : "is"} left out. ${problem}`);
  }
  if (entries.length < usable.length) {
    const older = formatCount(usable.length - entries.length, "older or repeated element set");
    warn(`${origin}: Each satellite takes its newest elements, which leaves out ${older}.`);
  }
  if (entries.length === 0) return undefined;

  const kept = new Set<Entry | Unusable>(entries);
  const needed = texts.flatMap(({ file, text, source, found }): FleetText | [] => {
    const own = found.filter((each): each is Entry => kept.has(each));
    return own.length === 0 ? [] : { file, text: source.excerpt?.(own) ?? text };
  });
  const patterns = select?.filter((pattern) => entries.some(selector(pattern)));
  const name = design.name || defaultName(entries, patterns, origin);
  return { design: { ...rest, name, ...(patterns && { select: patterns }), texts: needed }, entries };
}

function defaultName(entries: readonly Entry[], patterns: FleetDesign["select"], origin: string): string {
  const [only] = entries.length === 1 ? entries : [];
  const stem = patterns?.length === 1 ? `${patterns[0]}`.replace(/^[*\W]+|[*\W]+$/g, "") : "";
  return (only?.name || stem || origin.replace(/^.*[\\/]|\.\w+$/g, "") || "Fleet").slice(0, 200);
}
