import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { buildSync } from "esbuild";
import { bundlePlugin } from "./bundle-plugin.js";
import { bundleViewer } from "./bundle-viewer.js";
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
// So are the few packages that nearly every run needs; the rest load from node_modules when a command wants them.
const bundled = ["astronomy-engine", "color-name", "commander"];
const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
buildSync({
  entryPoints: { rgtw: "src/cli/main.ts" },
  outdir: "dist/bin",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  minifyWhitespace: true,
  external: Object.keys(dependencies).filter((name) => !bundled.includes(name)),
  // Commander is CommonJS, and asks for Node's own modules with `require`.
  banner: {
    js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);',
  },
});
chmodSync("dist/bin/rgtw.js", 0o755);

await bundlePlugin();
await bundleViewer();
