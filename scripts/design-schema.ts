import { writeFileSync } from "node:fs";
import { createGenerator } from "ts-json-schema-generator";
import { publishSchema } from "./compile-schema.js";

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
  // Every page with the plugin loads this copy, so it has no descriptions.
  const bare = JSON.stringify(schema, (key, value) =>
    key === "description" && typeof value === "string" ? undefined : value,
  );
  writeFileSync("src/scenario/schema.generated.js", `export const schema = ${bare};\n`);
}
