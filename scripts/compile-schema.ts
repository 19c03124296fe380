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
export function compileSchema(schema: object, outfile: string, options: Options): void {
  const ajv = new Ajv({
    allErrors: true,
    allowUnionTypes: true,
    ...options,
    code: { source: true, esm: true },
  });
  const contents = standaloneCode.default(ajv, ajv.compile(schema));
  // Bundling replaces the `require` calls that ajv leaves even in its ES modules.
  buildSync({ stdin: { contents, resolveDir: "." }, outfile, bundle: true, format: "esm", minify: true });
}
