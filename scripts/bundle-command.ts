import { chmodSync, writeFileSync } from "node:fs";
import { build } from "rolldown";
import { writeNotices } from "./notices.js";

/** What the inner loops call has a small file of its own. Among the entry's hundreds of exports, each call is a slow look-up. */
const MATHEMATICS = {
  name: "mathematics",
  test: /src[\\/](support[\\/](arithmetic|intervals|roots)|earth[\\/]vector|orbit[\\/])/,
};

/**
 * The command, bundled, because opening a hundred small modules takes longer than most jobs do. Rolldown splits it
 * into a third as many files as esbuild, and CommonJS spares Node from starting its ES module loader.
 */
export async function bundleCommand(): Promise<void> {
  const { output } = await build({
    input: { rgtw: "src/cli/main.ts", worker: "src/search/worker.ts" },
    platform: "node",
    // jsonc-parser's `main` hides its imports from bundlers.
    resolve: { mainFields: ["module", "main"] },
    // Optional parts of satellite.js and linkedom that are never asked for.
    external: [/^#wasm-/, "canvas"],
    output: {
      dir: "dist/bin",
      format: "cjs",
      strict: true,
      minify: true,
      codeSplitting: { groups: [MATHEMATICS] },
    },
  });
  writeFileSync("dist/bin/package.json", '{ "type": "commonjs" }\n');
  chmodSync("dist/bin/rgtw.js", 0o755);
  writeNotices(
    "dist/bin/NOTICES.txt",
    output.flatMap((file) => (file.type === "chunk" ? file.moduleIds : [])),
  );
}
