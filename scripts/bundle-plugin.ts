import { build, type Plugin } from "esbuild";
import { bundledFiles, writeNotices } from "./notices.js";

/** Points imports of `cesium` at the copy that the page loaded with a script tag. */
export const globalCesium: Plugin = {
  name: "global-cesium",
  setup(bundler) {
    bundler.onResolve({ filter: /^cesium$/ }, ({ path }) => ({ path, namespace: "global" }));
    bundler.onLoad({ filter: /./, namespace: "global" }, () => ({
      contents: `if (!globalThis.Cesium) throw new Error("Load Cesium.js before rgtw.");\nmodule.exports = globalThis.Cesium;`,
    }));
  },
};

/** The plugin for pages without a bundler, as the global `Rgtw`. */
export async function bundlePlugin(): Promise<void> {
  const { metafile } = await build({
    stdin: {
      contents:
        'export * from "./src/cesium.js"; export { createScenario, RgtwError } from "./src/index.js";',
      resolveDir: ".",
    },
    outfile: "dist/rgtw-cesium.min.js",
    globalName: "Rgtw",
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    metafile: true,
    plugins: [globalCesium],
  });
  writeNotices("dist/rgtw-cesium.NOTICES.txt", bundledFiles(metafile));
}
