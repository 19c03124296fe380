import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { schema } from "../../src/scenario/schema.generated.js";
import { schemaFaults } from "../../src/scenario/schema-faults.js";
import { samples } from "../helpers/designs.js";

const partsOf = (part) => [
  part,
  ...[
    part.items ?? [],
    part.anyOf ?? [],
    Object.values(part.properties ?? {}),
    Object.values(part.definitions ?? {}),
  ]
    .flat()
    .flatMap(partsOf),
];

test("the design's schema asks for nothing that the check would pass over", () => {
  const read =
    `$schema $ref definitions type const enum anyOf minimum maximum exclusiveMinimum exclusiveMaximum
    minLength maxLength minItems maxItems items required properties additionalProperties`.split(/\s+/);
  for (const part of partsOf(schema)) {
    expect(read).toEqual(expect.arrayContaining(Object.keys(part)));
    expect(part.additionalProperties ?? false).toBe(false);
    expect([part.type ?? []].flat()).not.toContain("null");
    if (!part.$ref) continue;
    expect(Object.keys(part)).toEqual(["$ref"]);
    expect(schema.definitions[part.$ref.replace("#/definitions/", "")]).not.toHaveProperty("$ref");
  }
});

const ODD = [
  null,
  true,
  0,
  -1,
  0.5,
  1,
  90,
  180,
  1e12,
  NaN,
  Infinity,
  "",
  "x",
  "🛰".repeat(200),
  "x".repeat(201),
  [],
  {},
  Array(101).fill(1),
];

/** Data of roughly the schema's shape, with any value at any depth. */
function roughly(given) {
  const part = given.$ref ? schema.definitions[given.$ref.split("/").at(-1)] : given;
  const likely = (part.anyOf ?? []).map(roughly);
  if (part.items) likely.push(fc.array(roughly(part.items), { maxLength: 2 }));
  if (part.properties) {
    const fields = Object.entries({ ...part.properties, constructor: {} }).map(([key, each]) => [
      key,
      roughly(each),
    ]);
    likely.push(fc.record(Object.fromEntries(fields), { requiredKeys: [] }));
  }
  const own = [
    part.const,
    part.enum,
    part.minimum,
    part.maximum,
    part.exclusiveMinimum,
    part.exclusiveMaximum,
  ].flat();
  likely.push(fc.constantFrom(...own));
  return fc.oneof(fc.constantFrom(...ODD), ...likely.map((arbitrary) => ({ arbitrary, weight: 3 })));
}

test("the check finds the faults that ajv finds", () => {
  const validate = new Ajv({ allErrors: true, allowUnionTypes: true }).compile(schema);
  const seen = new Set();
  const examples = samples.map((file) => [parse(readFileSync(file, "utf8"))]);
  const agree = (data) => {
    validate(data);
    const theirs = (validate.errors ?? [])
      .filter(({ keyword }) => keyword !== "anyOf")
      .map(({ keyword, instancePath, params }) => {
        seen.add(keyword);
        const field = instancePath
          .replace(/\/(\d+)/g, "[$1]")
          .replaceAll("/", ".")
          .slice(1);
        return [field, keyword, params.missingProperty ?? params.additionalProperty ?? ""];
      });
    const ours = schemaFaults(schema, data).map(({ field, keyword, key }) => [field, keyword, key]);
    expect(ours).toEqual(theirs);
  };
  fc.assert(fc.property(roughly(schema), agree), { numRuns: 2000, examples });
  expect(seen.size).toBe(13);
});
