import {
  type GroupTerm,
  type Keys,
  type PropertyTerm,
  type Syntax,
  type Term,
  VOCABULARY,
} from "../src/validate/vocabulary.js";
import { SAMPLING, TIMING } from "../src/validate/vocabulary-values.js";
import { compileSchema, publishSchema } from "./compile-schema.js";

type Schema = Record<string, unknown>;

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
const when = (condition: Schema, then: Schema, otherwise?: Schema): Schema => ({
  if: condition,
  then,
  else: otherwise,
});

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
  // The options are checked in one shared definition, which keeps the compiled code small.
  const shared: Keys = "epoch" in options ? SAMPLING : TIMING;
  const properties = propertiesOf({ ...forms, ...options });
  for (const key of Object.keys(shared)) properties[key] = true;
  const valueKeys = [...Object.keys(forms), "delete"];
  const object = {
    allOf: [refer(shared === SAMPLING ? "Sampling" : "Timing")],
    properties,
    additionalProperties: false,
  };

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
    properties: propertiesOf(keys),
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
      Timing: { properties: propertiesOf(TIMING) },
      Sampling: { properties: propertiesOf(SAMPLING) },
    },
  };
  // The round trip drops the keywords left undefined above.
  return JSON.parse(JSON.stringify(schema));
}

/** Publishes the document schema, and compiles its packet so that documents can be checked as they stream. */
export function buildCzmlSchema(): void {
  const schema = czmlSchema();
  publishSchema("czml", schema);
  compileSchema({ ...refer("Packet"), $defs: schema.$defs }, "src/validate/validator.generated.js", {
    inlineRefs: false,
    // Findings are worded from the vocabulary, so ajv's own messages would only add to the load time.
    messages: false,
    strictTypes: false,
  });
}
