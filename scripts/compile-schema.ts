import { writeFileSync } from "node:fs";
import { Ajv, type Options } from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";
import { buildSync } from "esbuild";

/** Writes a schema where editors and other tools can find it. */
export function publishSchema(name: string, schema: object): void {
  writeFileSync(`schemas/${name}.schema.json`, `${JSON.stringify(schema, null, 2)}\n`);
}

/**
 * Compiles a schema to a module that exports `validate`. Doing so at build time keeps ajv's compiler out of
 * start-up, and `eval` out of pages with a content security policy.
 */
export function compileSchema(schema: object, outfile: string, options: Options = {}): void {
  const ajv = new Ajv({
    allErrors: true,
    allowUnionTypes: true,
    ...options,
    code: { source: true, esm: true },
  });
  const contents = withoutUnused(standaloneCode.default(ajv, ajv.compile(schema)));
  // Bundling replaces the `require` calls that ajv leaves even in its ES modules.
  buildSync({ stdin: { contents, resolveDir: "." }, outfile, bundle: true, format: "esm", minify: true });
}

/**
 * Ajv passes each value's parent and root along, and gives each error its place in the schema. Only options that we do
 * not use read the first, and no message reads the second. They are a fifth of the code that must be loaded.
 */
function withoutUnused(code: string): string {
  const lean = code
    .replaceAll(", parentData, parentDataProperty, rootData=data}", "}")
    .replace(/,parentData(?::\w+)?,parentDataProperty(?::(?:"[^"]*"|\w+))?,rootData\}/g, "}")
    .replace(/,schemaPath:"[^"]*"/g, "");
  if (/parentData|rootData|schemaPath/.test(lean)) throw new Error("Ajv has changed what it passes along.");
  return lean;
}
