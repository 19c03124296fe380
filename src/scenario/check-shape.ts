import { unknownKey } from "../support/arguments.js";
import { quote, RgtwError } from "../support/errors.js";
import type { Design, DesignFile } from "./design.js";
import { schema as designSchema } from "./schema.generated.js";
import { type Fault, type Schema, schemaFaults } from "./schema-faults.js";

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
  const faults = schemaFaults(designSchema, data);
  if (faults[0]) throw firstMistake(faults[0], faults);
  const { constellations, fleets = [] } = data as DesignFile;
  if (constellations?.length || fleets.length > 0)
    return { ...(data as DesignFile), constellations: constellations ?? [] };
  throw new RgtwError(constellations ? "is empty." : "is missing.", {
    field: "constellations",
    remedy: `${constellations ? "Fill it in" : "Add it"}, or give fleets.`,
  });
}

function firstMistake(first: Fault, faults: readonly Fault[]): RgtwError {
  // A misspelt key also shows as a missing one, and the spelling is the better clue.
  const misspelt = faults.find(({ keyword }) => keyword === "additionalProperties");
  // A list-or-path field fails as a whole and in the item at fault; the item says more.
  const isInside = ({ field }: Fault): boolean =>
    [".", "["].some((mark) => field.startsWith(first.field + mark));
  const lead = misspelt ?? (first.keyword === "type" ? faults.find(isInside) : undefined) ?? first;
  return explain(
    lead,
    faults.filter(({ field }) => field === lead.field),
  );
}

function explain({ keyword, field, value, schema, key }: Fault, samePlace: readonly Fault[]): RgtwError {
  const child = field ? `${field}.${key}` : key;

  switch (keyword) {
    case "additionalProperties": {
      const keys = Object.keys(schema.properties ?? {}).filter((each) => each !== "$schema");
      if (field === "" && /^(inclinationDeg|satellites|revolutions|days)$/.test(key)) {
        const remedy = `Put it in the list of them, as in constellations: [{ ${key}: … }].`;
        return new RgtwError("belongs to a constellation.", { field: key, remedy });
      }
      return unknownKey(child, key, keys);
    }
    case "required":
      return new RgtwError("is missing.", { field: child, remedy: "Add it." });
    case "minLength":
    case "minItems":
      return new RgtwError("is empty.", { field, remedy: "Fill it in." });
    case "maxItems":
      return new RgtwError("has too many entries.", { field, remedy: `Use at most ${schema.maxItems}.` });
    case "maxLength":
      return new RgtwError("is too long.", {
        field,
        value,
        remedy: `Use at most ${schema.maxLength} characters.`,
      });
    case "minimum":
    case "maximum":
    case "exclusiveMinimum":
    case "exclusiveMaximum":
      return new RgtwError("is out of range.", {
        field,
        value,
        remedy: `Use a number ${range(schema)}.`,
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

function alternatives({ schema }: Fault): string[] {
  if (schema.enum) return schema.enum.map(quote);
  if (schema.const !== undefined) return [quote(schema.const)];
  return [schema.type ?? []].flat().map((type: string) => TYPE_NAMES[type] ?? type);
}

function range({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: Schema): string {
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
