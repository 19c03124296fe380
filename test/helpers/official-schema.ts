import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { parse } from "jsonc-parser";
import { outside } from "./requirements.js";

const folder = join(outside, "czml-schema");

/** Every file of the official czml-writer schema. They have trailing commas, so JSON.parse will not do. */
export function officialSchemas() {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.jsonc?$/.test(file) && !file.startsWith("Examples"))
    .map((file) => parse(readFileSync(join(folder, file), "utf8").replace(/^\uFEFF/, "")));
}

let validate: ReturnType<Ajv["compile"]> | undefined;

/** What the official schema finds wrong with a document. Call it from `testWithOutside`. */
export function officialErrors(document): string[] {
  if (!validate) {
    const schemas = officialSchemas();
    const ajv = new Ajv({
      schemas,
      strict: false,
      allErrors: true,
      validateFormats: false,
      inlineRefs: false,
    });
    validate = ajv.compile({ $ref: schemas.find(({ $id }) => $id.endsWith("/Document.json")).$id });
  }
  validate(document);
  return (validate.errors ?? []).map(({ instancePath, message }) => `${instancePath} ${message}`);
}
