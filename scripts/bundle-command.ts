import { chmodSync, writeFileSync } from "node:fs";
import { build, type CodeSplittingGroup } from "rolldown";
import { writeNotices } from "./notices.js";

/** What the inner loops call has a small file of its own. Among the entry's hundreds of exports, each call is a slow look-up. */
const MATHEMATICS: CodeSplittingGroup = {
  name: "mathematics",
  test: /src[\\/](support[\\/](arithmetic|intervals|roots)|earth[\\/](vector|geodesy|sun)\.|orbit[\\/])/,
};

/** All else that every run needs is one file. */
const AT_START: CodeSplittingGroup = { name: "start", tags: ["$initial"] };

/** Several jobs share each of these, so each would be a file of a few lines. */
const SMALL: CodeSplittingGroup = {
  name: "small",
  test: /src[\\/](support[\\/]|scenario[\\/]provenance|constellation[\\/]ground-track)/,
};

/**
 * The command, bundled, because opening a hundred small modules takes longer than most jobs do. Rolldown splits it
 * into a third as many files as esbuild, and CommonJS spares Node from starting its ES module loader.
 */
export async function bundleCommand(): Promise<void> {
  const sources = [
    ...(await bundle({ rgtw: "src/cli/main.ts" }, { groups: [MATHEMATICS, AT_START, SMALL] })),
    // Bundled with the command, the search's worker would cut what the two share into many small files.
    ...(await bundle({ worker: "src/search/worker.ts" }, false)),
  ];
  writeFileSync("dist/bin/package.json", '{ "type": "commonjs" }\n');
  chmodSync("dist/bin/rgtw.js", 0o755);
  writeNotices("dist/bin/NOTICES.txt", sources);
}

/** Returns the sources that went in. */
async function bundle(
  input: Record<string, string>,
  codeSplitting: { groups: CodeSplittingGroup[] } | false,
): Promise<string[]> {
  const { output } = await build({
    input,
    platform: "node",
    // jsonc-parser's `main` hides its imports from bundlers.
    resolve: { mainFields: ["module", "main"] },
    // Optional parts of satellite.js and linkedom that are never asked for.
    external: [/^#wasm-/, "canvas"],
    output: { dir: "dist/bin", format: "cjs", strict: true, minify: true, charset: "ascii", codeSplitting },
  });
  return output.flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
}
