import { findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { isAlias, isMap, isScalar, isSeq, parseDocument, type Document as YamlDocument } from "yaml";
import { lineAt, RgtwError } from "../support/errors.js";

export type Path = readonly (string | number)[];

/** The contents of a JSON or YAML file, and the way back from a value to its line. */
export interface ParsedData {
  readonly value: unknown;
  /** The line of the value at `path`, or of the nearest thing around it that exists. */
  lineOf(path: Path): number;
}

/** A design is five levels deep, so more than this is never one, and would overflow the parsers' stacks. */
const MAX_DEPTH = 64;
/** Aliases may add this many values: plenty for sharing a list of sites, and quick to refuse. */
const MAX_ALIASED_VALUES = 500_000;

/** Reads JSON, with comments and trailing commas allowed, or YAML. `file` only helps to tell which. */
export function parseData(text: string, file = ""): ParsedData {
  refuseDeepNesting(text);
  const isJson = /\.(jsonc?|geojson)$/i.test(file) || (!/\.ya?ml$/i.test(file) && startsAsJson(text));
  return isJson ? parseJson(text) : parseYaml(text);
}

function startsAsJson(text: string): boolean {
  return /^\s*(\/[/*]|\[|\{\s*["/}])/.test(text.slice(0, 10_000));
}

function refuseDeepNesting(text: string): void {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"[^"\n]*"|[[\]{}]/g)) {
    if (token === "[" || token === "{") depth++;
    else if (token.length === 1) depth = Math.max(0, depth - 1);
    if (depth > MAX_DEPTH) throw tooDeep(lineAt(text, index));
  }
}

function tooDeep(line: number): RgtwError {
  return new RgtwError("The data is nested too deeply.", {
    line,
    remedy: "Check that this is the right file.",
  });
}

function duplicateKey(key: string, line: number): RgtwError {
  return new RgtwError("is given twice.", { field: key, line, remedy: "Keep one of them." });
}

function parseJson(text: string): ParsedData {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error || !root) {
    const words =
      error &&
      printParseErrorCode(error.error)
        .replace(/\B[A-Z]/g, " $&")
        .toLowerCase();
    throw new RgtwError(`This is not valid JSON: ${words ?? "value expected"}.`, {
      line: lineAt(text, error?.offset ?? 0),
      remedy: "Check the commas, quotes and brackets on this line and the one before.",
    });
  }

  const toValue = (node: Node | undefined): unknown => {
    if (node?.type === "array") return node.children?.map(toValue);
    if (node?.type !== "object") return node?.value;
    const entries = new Map<string, unknown>();
    for (const { children: [key, value] = [], offset } of node.children ?? []) {
      if (entries.has(key?.value)) throw duplicateKey(key?.value, lineAt(text, offset));
      entries.set(key?.value, toValue(value));
    }
    return Object.fromEntries(entries);
  };
  const lineOf = (path: Path): number => {
    const node = findNodeAtLocation(root, [...path]);
    if (!node) return lineOf(path.slice(0, -1));
    return lineAt(text, node.parent?.type === "property" ? node.parent.offset : node.offset);
  };
  return { value: toValue(root), lineOf };
}

function parseYaml(source: string): ParsedData {
  // Text copied from a web page comes with no-break spaces.
  const text = source.replace(/\r\n?/g, "\n").replaceAll("\u00a0", " ");
  // The failsafe schema leaves every value as text, so 10:30 never becomes 630, nor a name such as 007 a number.
  const document = parseDocument(text, { schema: "failsafe", uniqueKeys: false, prettyErrors: false });
  const [error] = document.errors;
  if (error) {
    const isSeveral = error.code === "MULTIPLE_DOCS";
    throw new RgtwError(
      `This is not valid YAML: ${isSeveral ? "a second document starts" : error.message}.`,
      {
        line: lineAt(text, error.pos[0]),
        remedy: isSeveral
          ? "Keep one design in a file."
          : "Indent with spaces, and quote text that holds : or #.",
      },
    );
  }
  return { value: yamlValue(document, text), lineOf: (path) => lineAt(text, yamlOffset(document, path)) };
}

function yamlValue(document: YamlDocument, text: string): unknown {
  const anchors = new Map<string, unknown>();
  let aliased = 0;
  const toValue = (node: unknown, depth: number, aliasOffset?: number): unknown => {
    if (!isAlias(node) && !isScalar(node) && !isSeq(node) && !isMap(node)) return null;
    const offset = aliasOffset ?? node.range?.[0] ?? 0;
    if (depth > MAX_DEPTH) throw tooDeep(lineAt(text, offset));
    if (aliasOffset !== undefined && ++aliased > MAX_ALIASED_VALUES) {
      throw new RgtwError("YAML aliases expand to far more than any design holds.", {
        line: lineAt(text, offset),
        remedy: "Write the values out.",
      });
    }
    if (isAlias(node)) {
      if (anchors.has(node.source)) return toValue(anchors.get(node.source), depth + 1, offset);
      const remedy = `Define &${node.source} earlier, or quote the text.`;
      throw new RgtwError(`The alias *${node.source} has no anchor.`, { line: lineAt(text, offset), remedy });
    }
    if (node.anchor && aliasOffset === undefined) anchors.set(node.anchor, node);
    if (isScalar(node))
      return node.type === "PLAIN" && /^(~|null|)$/i.test(`${node.value}`) ? null : node.value;
    if (isSeq(node)) return node.items.map((item) => toValue(item, depth + 1, aliasOffset));

    const entries = new Map<string, unknown>();
    for (const { key, value } of node.items) {
      const name = String(isScalar(key) ? key.value : key);
      if (entries.has(name))
        throw duplicateKey(name, lineAt(text, (isScalar(key) && key.range?.[0]) || offset));
      entries.set(name, toValue(value, depth + 1, aliasOffset));
    }
    const merged = [entries.get("<<") ?? []].flat().reverse();
    entries.delete("<<");
    return Object.fromEntries([...merged.flatMap((other) => Object.entries(other ?? {})), ...entries]);
  };
  return toValue(document.contents, 0);
}

function yamlOffset(document: YamlDocument, path: Path): number {
  if (path.length === 0) return document.contents?.range?.[0] ?? 0;
  const parent = document.getIn(path.slice(0, -1), true);
  const last = path.at(-1);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && key.value === last)?.key
    : isSeq(parent) && parent.items[Number(last)];
  const start = (isScalar(node) || isMap(node) || isSeq(node)) && node.range?.[0];
  return start || yamlOffset(document, path.slice(0, -1));
}
