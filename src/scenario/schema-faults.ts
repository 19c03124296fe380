// Holds data to the few keywords of JSON Schema that the design's schema uses. Compiled by ajv, the same check adds
// 7 kB gzipped to every page with the plugin. A test holds the two equal, and fails on a keyword that is not read here.
import { isObject } from "../support/json.js";

export interface Schema {
  readonly $ref?: string;
  readonly definitions?: Readonly<Record<string, Schema>>;
  readonly type?: string | readonly string[];
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly Schema[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly items?: Schema;
  readonly required?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: boolean;
}

/** A value that breaks one keyword of its schema. */
export interface Fault {
  readonly keyword: keyof Schema;
  /** Such as `constellations[0].days`. It is empty for the whole. */
  readonly field: string;
  readonly value: unknown;
  readonly schema: Schema;
  /** The key that is missing, or is not allowed. */
  readonly key: string;
}

/** Every fault, with those of a value before those inside it. A value that fits none of `anyOf` has the faults of each. */
export function schemaFaults(root: Schema, data: unknown): Fault[] {
  const faults: Fault[] = [];
  const path: (string | number)[] = [];

  function report(keyword: keyof Schema, schema: Schema, value: unknown, key = ""): void {
    const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
    faults.push({ keyword, field: steps.join("").replace(/^\./, ""), value, schema, key });
  }

  function checkInside(step: string | number, schema: Schema, value: unknown): void {
    path.push(step);
    check(schema, value);
    path.pop();
  }

  function checkObject(schema: Schema, value: Record<string, unknown>): void {
    const { required = [], properties = {}, additionalProperties = true } = schema;
    for (const key of required) if (value[key] === undefined) report("required", schema, value, key);
    for (const key in value)
      if (!additionalProperties && !Object.hasOwn(properties, key))
        report("additionalProperties", schema, value, key);
    for (const key in properties)
      if (value[key] !== undefined) checkInside(key, properties[key] as Schema, value[key]);
  }

  function checkAlternatives(alternatives: readonly Schema[], value: unknown): void {
    const before = faults.length;
    for (const alternative of alternatives) {
      const known = faults.length;
      check(alternative, value);
      if (faults.length > known) continue;
      faults.length = before;
      return;
    }
  }

  function check(given: Schema, value: unknown): void {
    const schema = root.definitions?.[given.$ref?.slice("#/definitions/".length) ?? ""] ?? given;
    if (schema.type && !hasType(value, schema.type)) report("type", schema, value);
    if (schema.const !== undefined && value !== schema.const) report("const", schema, value);
    if (schema.enum && !schema.enum.includes(value)) report("enum", schema, value);
    if (schema.anyOf) checkAlternatives(schema.anyOf, value);
    const bound = brokenBound(schema, value);
    if (bound) report(bound, schema, value);
    if (isObject(value)) checkObject(schema, value);
    else if (schema.items && Array.isArray(value))
      for (let index = 0; index < value.length; index++) checkInside(index, schema.items, value[index]);
  }

  check(root, data);
  return faults;
}

function hasType(value: unknown, type: string | readonly string[]): boolean {
  if (typeof type !== "string") return type.some((each) => hasType(value, each));
  if (type === "number") return Number.isFinite(value);
  if (type === "integer") return Number.isInteger(value);
  if (type === "array") return Array.isArray(value);
  return type === "object" ? isObject(value) : typeof value === type;
}

function brokenBound(schema: Schema, value: unknown): keyof Schema | undefined {
  if (typeof value === "number" && Number.isFinite(value)) {
    if (value > (schema.maximum ?? Infinity)) return "maximum";
    if (value < (schema.minimum ?? -Infinity)) return "minimum";
    if (value >= (schema.exclusiveMaximum ?? Infinity)) return "exclusiveMaximum";
    if (value <= (schema.exclusiveMinimum ?? -Infinity)) return "exclusiveMinimum";
  } else if (typeof value === "string") {
    const { minLength = 0, maxLength = Infinity } = schema;
    // The schema counts characters, each of which is one or two of a string's units.
    if (value.length > maxLength && [...value].length > maxLength) return "maxLength";
    if (value.length < 2 * minLength && [...value].length < minLength) return "minLength";
  } else if (Array.isArray(value)) {
    if (value.length > (schema.maxItems ?? Infinity)) return "maxItems";
    if (value.length < (schema.minItems ?? 0)) return "minItems";
  }
  return undefined;
}
