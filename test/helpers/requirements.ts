import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { test } from "vitest";

/** A `test` that is skipped, with the remedy, where something is missing, and fails instead in CI. */
export function testNeeding(present, remedy) {
  return (name, body) =>
    test(name, (context) => {
      if (!present && process.env.CI) throw new Error(`Required in CI: ${remedy}`);
      if (!present) {
        console.warn(`Skipped "${name}": ${remedy}`);
        context.skip(remedy);
      }
      return body(context);
    });
}

/** Third-party schemas and documents, which are kept beside the checkout and never in it. */
export const outside = fileURLToPath(new URL("../../../shared/outside/", import.meta.url));
export const testWithOutside = testNeeding(
  existsSync(outside),
  "put the third-party files in ../shared/outside",
);
