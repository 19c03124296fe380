import type { Schema } from "./schema-faults.js";

/** design.schema.json without its descriptions, written by the build. */
export const schema: Schema;
