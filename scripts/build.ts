import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, rmSync } from "node:fs";
import { buildSync } from "esbuild";
import { bundlePlugin } from "./bundle-plugin.js";
import { buildCoastline } from "./coastline.js";
import { buildCzmlSchema } from "./czml-schema.js";
import { buildDesignSchema } from "./design-schema.js";

rmSync("dist", { recursive: true, force: true });
buildDesignSchema();
buildCzmlSchema();
buildCoastline();

// The library keeps its modules, so that users' bundlers can drop what they do not use.
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], {
  stdio: "inherit",
});
for (const file of readdirSync("src", { recursive: true, encoding: "utf8" })) {
  if (file.endsWith(".generated.js")) cpSync(`src/${file}`, `dist/${file}`);
}

// The command is bundled, because opening a hundred small modules takes longer than most jobs do.
buildSync({
  entryPoints: { rgtw: "src/cli/main.ts" },
  outdir: "dist/bin",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
});
chmodSync("dist/bin/rgtw.js", 0o755);

await bundlePlugin();
