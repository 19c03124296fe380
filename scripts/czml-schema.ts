import { BATCH } from "../src/validate/batches.js";
import {
  type GroupTerm,
  type Keys,
  type PropertyTerm,
  type Syntax,
  type Term,
  VOCABULARY,
} from "../src/validate/vocabulary.js";
import * as SHARED_KEYS from "../src/validate/vocabulary-shared.js";
import { SAMPLING, TIMING } from "../src/validate/vocabulary-values.js";
import { compileSchema, publishSchema } from "./compile-schema.js";

type Schema = Record<string, unknown>;

const OUTFILE = "src/validate/validator.generated.js";

// The ISO 8601 forms that CesiumJS reads: calendar, ordinal and week dates, with or without separators.
const DATE = String.raw`\d{4}(?:-?(?:\d{2}(?:-?\d{2})?|\d{3}|W\d{2}(?:-?\d)?))?`;
const TIME = String.raw`${DATE}(?:T\d{2}(?::?\d{2}){0,2}(?:[.,]\d+)?(?:Z|[+-]\d{2}(?::?\d{2})?)?)?`;
const PATTERNS: Record<Syntax, string> = {
  time: `^${TIME}$`,
  interval: `^${TIME}/${TIME}$`,
  reference: "#.",
};

const refer = (name: string): Schema => ({ $ref: `#/$defs/${name}` });
const propertiesOf = (keys: Keys): Schema =>
  Object.fromEntries(Object.entries(keys).map(([key, name]) => [key, refer(name)]));
const objectWithout = (keys: string[]): Schema => ({
  type: "object",
  propertyNames: { not: { enum: keys } },
});
const when = (condition: Schema, then: Schema, otherwise?: Schema | false): Schema => ({
  if: condition,
  then,
  else: otherwise,
});

/** Sets of keys that are checked in a definition of their own, largest first. */
const SHARED = Object.entries<Keys>({ ...SHARED_KEYS, TIMING, SAMPLING }).sort(
  ([nameA, a], [nameB, b]) => Object.keys(b).length - Object.keys(a).length || (nameA < nameB ? -1 : 1),
);

/** Leaves as many keys as it can to a shared definition, which keeps the compiled code small. */
function keysSchema(keys: Keys): Schema {
  const properties = propertiesOf(keys);
  const shared = SHARED.find(
    ([, part]) => part !== keys && Object.entries(part).every(([key, name]) => keys[key] === name),
  );
  if (!shared) return { properties };
  // They must still be named here, or `additionalProperties` would refuse them.
  for (const key of Object.keys(shared[1])) properties[key] = true;
  return { allOf: [refer(shared[0])], properties };
}

function schemaOf(name: string, term: Term): Schema {
  switch (term.kind) {
    case "anything":
      return {};
    case "boolean":
      return { type: "boolean" };
    case "number":
      return { type: term.integer ? "integer" : "number", minimum: term.minimum };
    case "string":
      return { type: "string", pattern: term.syntax && PATTERNS[term.syntax] };
    case "enum":
      return { type: "string", enum: term.values };
    case "tuple": {
      // A lone number is not written as an array, so the shortest array is then one sample.
      const size = term.components.length + (term.single ? 1 : 0);
      // Items are spelt out, not referred to, so that long arrays are checked in one tight loop.
      const samples = {
        type: "array",
        minItems: size,
        items: { type: ["number", "string"], pattern: PATTERNS.time },
      };
      if (term.single) return when({ type: "array" }, samples, refer(term.single));
      return { ...samples, ...when({ maxItems: size }, { items: { type: "number" } }) };
    }
    case "list":
      return { type: "array", items: { type: "number" } };
    case "array": {
      const array = { type: "array", items: refer(term.item) };
      return term.single ? when({ type: "array" }, array, refer(term.single)) : array;
    }
    case "property":
      return propertySchema(name, term);
    case "group":
      return groupSchema(name, term);
  }
}

/** An array of intervals. Arrays do not nest, which also bounds how deep the validator recurses. */
function intervalsOf(name: string, otherwise: Schema = { type: "object" }): Schema {
  return when({ type: "object" }, refer(name), otherwise);
}

function propertySchema(name: string, { forms, options, bare = [], open }: PropertyTerm): Schema {
  const valueKeys = [...Object.keys(forms), "delete"];
  const object = { ...keysSchema({ ...forms, ...options }), additionalProperties: false };

  if (open) {
    const type = ["object", "array", ...bare];
    const wrapper = when({ not: objectWithout([...valueKeys, "interval"]) }, object);
    return { type, items: intervalsOf(name, { type }), ...wrapper };
  }
  const wrapped = {
    type: ["object", "array"],
    items: intervalsOf(name),
    ...object,
    not: objectWithout(valueKeys),
  };
  return bare[0] ? when({ type: wrapped.type }, wrapped, refer(bare[0])) : wrapped;
}

function groupSchema(name: string, { keys, rest, repeats }: GroupTerm): Schema {
  return {
    type: repeats ? ["object", "array"] : "object",
    items: repeats ? intervalsOf(name) : undefined,
    ...keysSchema(keys),
    additionalProperties: rest ? refer(rest) : false,
  };
}

/** The strict schema of a whole CZML document. */
export function czmlSchema(): Schema {
  const documentPacket = {
    type: "object",
    required: ["id", "version"],
    properties: { id: { const: "document" }, version: { const: "1.0" } },
  };
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "CZML 1.0, strict",
    type: "array",
    minItems: 1,
    items: [{ allOf: [refer("Packet"), documentPacket] }],
    additionalItems: refer("Packet"),
    $defs: {
      ...Object.fromEntries(Object.entries(VOCABULARY).map(([name, term]) => [name, schemaOf(name, term)])),
      ...Object.fromEntries(SHARED.map(([name, keys]) => [name, keysSchema(keys)])),
    },
  };
  // The round trip drops the keywords left undefined above.
  return JSON.parse(JSON.stringify(schema));
}

/** Publishes the document schema, and compiles its packet so that documents can be checked as they stream. */
export function buildCzmlSchema(): void {
  const schema = czmlSchema();
  publishSchema("czml", schema);
  const $defs = Object.fromEntries(
    Object.entries(schema.$defs as Record<string, Schema>).map(([name, each]) => [
      name,
      inBatches(name, each),
    ]),
  );
  compileSchema({ ...refer("Packet"), $defs }, OUTFILE, {
    inlineRefs: false,
    // Findings are worded from the vocabulary, so ajv's own messages would only add to the load time.
    messages: false,
    strictTypes: false,
  });
}

/** Makes a definition refuse, unread, a collection that `errorsOf` must hand it in batches. */
function inBatches(name: string, schema: Schema): Schema {
  const term: Term | undefined = VOCABULARY[name as keyof typeof VOCABULARY];
  const group = term?.kind === "group" ? term : undefined;
  const isList = term?.kind === "array" || term?.kind === "property" || group?.repeats;
  if (!isList && !group?.rest) return schema;
  const isShort = { ...(isList && { maxItems: BATCH }), ...(group?.rest && { maxProperties: BATCH }) };
  return when(isShort, schema, false);
}
