import { createGenerator } from "ts-json-schema-generator";
import { compileSchema, publishSchema } from "./compile-schema.js";

/** Derives the design schema from the `DesignFile` type, so that the two cannot drift apart. */
export function buildDesignSchema(): void {
  const schema = createGenerator({
    path: "src/scenario/design.ts",
    type: "DesignFile",
    topRef: false,
    skipTypeCheck: true,
    sortProps: false,
  }).createSchema("DesignFile");
  // `checkShape` makes this check itself, for a better message.
  const anyOf = ["constellations", "fleets"].map((key) => ({
    required: [key],
    properties: { [key]: { type: "array", minItems: 1 } },
  }));
  publishSchema("design", { title: "rgtw design", ...schema, anyOf });
  // Every page with the plugin loads this validator, so it has no descriptions, messages or repeated parts.
  const bare = JSON.stringify(schema, (key, value) =>
    key === "description" && typeof value === "string" ? undefined : value,
  );
  // Verbose errors carry the value and the schema, which our own messages quote.
  const options = { verbose: true, messages: false, inlineRefs: false };
  compileSchema(JSON.parse(bare), "src/scenario/validator.generated.js", options);
}
