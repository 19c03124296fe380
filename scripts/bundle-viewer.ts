import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { globalCesium } from "./bundle-plugin.js";
import { bundledFiles, writeNotices } from "./notices.js";

/** The viewer's page and worker. CesiumJS is left out: the server takes it from the user's own installation. */
export async function bundleViewer(): Promise<void> {
  // These need the validators that the build has only just generated.
  const { loadScenario } = await import("../src/files/load.js");
  const { CONTENT_POLICY } = await import("../src/server/site-assets.js");
  const samples = readdirSync("samples").filter((name) => /\.(yaml|json)$/.test(name));
  const presets = await Promise.all(
    samples.sort().map(async (name) => (await loadScenario(`samples/${name}`)).design),
  );

  const { metafile } = await build({
    entryPoints: {
      viewer: "src/viewer/main.ts",
      worker: "src/viewer/work/worker.ts",
      style: "src/viewer/styles/style.css",
    },
    outdir: "dist/viewer",
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    define: { PRESETS: JSON.stringify(presets) },
    external: ["#wasm-*"],
    metafile: true,
    plugins: [globalCesium],
  });
  writeNotices("dist/viewer/NOTICES.txt", bundledFiles(metafile));
  // A static site has no headers of its own, so the page carries the policy too.
  const page = readFileSync("src/viewer/index.html", "utf8");
  writeFileSync("dist/viewer/index.html", page.replace("CONTENT_POLICY", CONTENT_POLICY));
  copyFileSync("src/viewer/icon.svg", "dist/viewer/icon.svg");
}
