import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { test } from "vitest";

/** A `test` that is skipped, with the remedy, where something is missing. CI installs the tools, so there it fails instead. */
export function testNeeding(present, remedy, isRequired = Boolean(process.env.CI)) {
  return (name, body) =>
    test(name, (context) => {
      if (!present && isRequired) throw new Error(`Required in CI: ${remedy}`);
      if (!present) {
        console.warn(`Skipped "${name}": ${remedy}`);
        context.skip(remedy);
      }
      return body(context);
    });
}

/** Third-party schemas and documents, which are kept beside the checkout and never in it. CI may lack them too. */
export const outside = fileURLToPath(new URL("../../../shared/outside/", import.meta.url));
export const testWithOutside = testNeeding(
  existsSync(outside),
  "put the third-party files in ../shared/outside",
  false,
);
