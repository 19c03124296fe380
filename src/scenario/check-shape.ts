import type { ErrorObject } from "ajv";
import { unknownKey } from "../support/arguments.js";
import { quote, RgtwError } from "../support/errors.js";
import type { Design, DesignFile } from "./design.js";
import { validate } from "./validator.generated.js";

const TYPE_NAMES: Readonly<Record<string, string>> = {
  number: "a number",
  integer: "a whole number",
  string: "text",
  array: "a list",
  object: "a set of keys and values",
  boolean: "true or false",
};

/** Holds data to design.schema.json, and explains the first mistake. */
export function checkShape(data: unknown): Design {
  if (!validate(data)) throw firstMistake();
  const { constellations, fleets = [] } = data as DesignFile;
  if (constellations?.length || fleets.length > 0)
    return { ...(data as DesignFile), constellations: constellations ?? [] };
  throw new RgtwError(constellations ? "is empty." : "is missing.", {
    field: "constellations",
    remedy: `${constellations ? "Fill it in" : "Add it"}, or give fleets.`,
  });
}

function firstMistake(): RgtwError {
  const errors = (validate.errors ?? []).filter((error) => error.keyword !== "anyOf");
  // A misspelt key also shows as a missing one, and the spelling is the better clue.
  const lead = errors.find((error) => error.keyword === "additionalProperties") ?? deepestOfFirst(errors);
  if (!lead) return new RgtwError("The design does not match its schema.");
  return explain(
    lead,
    errors.filter((error) => error.instancePath === lead.instancePath),
  );
}

/** A list-or-path field fails as a whole and in the item at fault; the item says more. */
function deepestOfFirst(errors: readonly ErrorObject[]): ErrorObject | undefined {
  const [first] = errors;
  const inside = errors.find((error) => error.instancePath.startsWith(`${first?.instancePath}/`));
  return first?.keyword === "type" && inside ? inside : first;
}

function explain(error: ErrorObject, samePlace: readonly ErrorObject[]): RgtwError {
  const field = error.instancePath
    .replace(/\/(\d+)/g, "[$1]")
    .replaceAll("/", ".")
    .slice(1);
  const child = (key: string): string => (field ? `${field}.${key}` : key);
  const { params, parentSchema, data: value } = error;

  switch (error.keyword) {
    case "additionalProperties": {
      const keys = Object.keys(parentSchema?.properties ?? {}).filter((key) => key !== "$schema");
      const key = params.additionalProperty;
      if (field === "" && /^(inclinationDeg|satellites|revolutions|days)$/.test(key)) {
        const remedy = `Put it in the list of them, as in constellations: [{ ${key}: … }].`;
        return new RgtwError("belongs to a constellation.", { field: key, remedy });
      }
      return unknownKey(child(key), key, keys);
    }
    case "required":
      return new RgtwError("is missing.", { field: child(params.missingProperty), remedy: "Add it." });
    case "minLength":
    case "minItems":
      return new RgtwError("is empty.", { field, remedy: "Fill it in." });
    case "maxItems":
      return new RgtwError("has too many entries.", { field, remedy: `Use at most ${params.limit}.` });
    case "maxLength":
      return new RgtwError("is too long.", {
        field,
        value,
        remedy: `Use at most ${params.limit} characters.`,
      });
    case "minimum":
    case "maximum":
    case "exclusiveMinimum":
    case "exclusiveMaximum":
      return new RgtwError("is out of range.", {
        field,
        value,
        remedy: `Use a number ${range(parentSchema ?? {})}.`,
      });
  }
  if (field === "version") {
    return new RgtwError("is not a format this release reads.", {
      field,
      value,
      remedy: "Use 1, or upgrade rgtw.",
    });
  }
  if (value instanceof Date) return new RgtwError("is a Date.", { field, remedy: "Pass its toISOString()." });
  const remedy = `Use ${[...new Set(samePlace.flatMap(alternatives))].join(" or ")}.`;
  return new RgtwError("is not allowed.", { field: field || "design", value, remedy });
}

function alternatives({ parentSchema: schema = {} }: ErrorObject): string[] {
  if (schema.enum) return schema.enum.map(quote);
  if (schema.const !== undefined) return [quote(schema.const)];
  return [schema.type ?? []].flat().map((type: string) => TYPE_NAMES[type] ?? type);
}

function range({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: Record<string, unknown>): string {
  if (minimum !== undefined && maximum !== undefined) return `from ${minimum} to ${maximum}`;
  const bounds = {
    "at least": minimum,
    above: exclusiveMinimum,
    "at most": maximum,
    below: exclusiveMaximum,
  };
  const given = Object.entries(bounds).filter(([, bound]) => bound !== undefined);
  return `that is ${given.map((bound) => bound.join(" ")).join(" and ")}`;
}
