import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import { globalCesium } from "./bundle-plugin.js";
import { bundledFiles, writeNotices } from "./notices.js";

const COMMON = { outdir: "dist/viewer", bundle: true, minify: true, target: "es2022" } satisfies BuildOptions;

/** The viewer's page and workers. CesiumJS is left out: the server takes it from the user's own installation. */
export async function bundleViewer(): Promise<void> {
  // This needs the validators that the build has only just generated.
  const { CONTENT_POLICY } = await import("../src/server/site-assets.js");
  // Modules, so that what is imported on demand, such as the countries or the report, is fetched on demand.
  const { metafile } = await build({
    ...COMMON,
    entryPoints: {
      page: "src/viewer/main.tsx",
      worker: "src/viewer/work/worker.ts",
      "search-worker": "src/search/worker.ts",
    },
    format: "esm",
    splitting: true,
    chunkNames: "parts/[name]-[hash]",
    define: { PRESETS: JSON.stringify(await writePresets()) },
    external: ["#wasm-*"],
    metafile: true,
    plugins: [globalCesium],
  });
  await build({
    ...COMMON,
    entryPoints: { viewer: "src/viewer/boot.ts", style: "src/viewer/styles/style.css" },
    format: "iife",
  });
  writeNotices("dist/viewer/NOTICES.txt", bundledFiles(metafile));
  // A static site has no headers of its own, so the page carries the policy too.
  const page = readFileSync("src/viewer/index.html", "utf8");
  writeFileSync("dist/viewer/index.html", page.replace("CONTENT_POLICY", CONTENT_POLICY));
  copyFileSync("src/viewer/icon.svg", "dist/viewer/icon.svg");
}

/** Each sample with its sites and areas inlined, as a file for the Samples menu to fetch. */
async function writePresets(): Promise<{ name: string; path: string }[]> {
  const { loadScenario } = await import("../src/files/load.js");
  const samples = readdirSync("samples").filter((file) => /\.(yaml|json)$/.test(file));
  mkdirSync("dist/viewer/samples", { recursive: true });
  return Promise.all(
    samples.sort().map(async (file) => {
      const { name, design } = await loadScenario(`samples/${file}`);
      const path = `samples/${file.replace(/\.\w+$/, ".json")}`;
      writeFileSync(`dist/viewer/${path}`, JSON.stringify(design));
      return { name, path };
    }),
  );
}
