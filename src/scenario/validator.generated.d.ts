import type { ValidateFunction } from "ajv";
import type { Design } from "./design.js";

/** design.schema.json, compiled by the build. */
export const validate: ValidateFunction<Design>;
