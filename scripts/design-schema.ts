import { createGenerator } from "ts-json-schema-generator";
import { compileSchema, publishSchema } from "./compile-schema.js";

/** Derives the design schema from the `Design` type, so that the two cannot drift apart. */
export function buildDesignSchema(): void {
  const schema = createGenerator({
    path: "src/scenario/design.ts",
    type: "Design",
    topRef: false,
    skipTypeCheck: true,
    sortProps: false,
  }).createSchema("Design");
  publishSchema("design", { title: "rgtw design", ...schema });
  // Verbose errors carry the value and the schema, which the messages quote.
  compileSchema(schema, "src/scenario/validator.generated.js", { verbose: true });
}
