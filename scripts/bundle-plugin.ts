import { build, type Plugin } from "esbuild";
import * as errors from "../src/support/errors.js";
import { bundledFiles, writeNotices } from "./notices.js";

/** Points imports of CesiumJS at the copy that the page loaded with a script tag. */
export const globalCesium: Plugin = {
  name: "global-cesium",
  setup(bundler) {
    bundler.onResolve({ filter: /^(cesium|@cesium\/engine)$/ }, () => ({
      path: "cesium",
      namespace: "global",
    }));
    bundler.onLoad({ filter: /./, namespace: "global" }, () => ({
      contents: `if (!globalThis.Cesium) throw new Error("Load Cesium.js before rgtw.");\nmodule.exports = globalThis.Cesium;`,
    }));
  },
};

/** What few pages need and every page would pay for, by the name of the file that each is built into. */
const PARTS: Readonly<Record<string, string>> = {
  "./countries.generated.js": "countries",
  "./element-sets.js": "element-sets",
  "./ephemerides.js": "ephemerides",
  "fast-xml-parser": "xml",
  fflate: "zip",
  "./shapefile-libraries.js": "shapefile",
};

/** Where the script leaves its module of errors for the parts. With a copy each, theirs would not be `Rgtw.RgtwError`. */
const SHARED_ERRORS = 'globalThis[Symbol.for("rgtw.errors")]';

const errorsOfScript: Plugin = {
  name: "errors-of-script",
  setup(bundler) {
    bundler.onLoad({ filter: /src[\\/]support[\\/]errors\.ts$/ }, () => ({
      contents: `export const { ${Object.keys(errors).join(", ")} } = ${SHARED_ERRORS};`,
    }));
  },
};

/**
 * A script cannot be split, so a dynamic import of one of those is given a module with a `then`. Awaiting that fetches
 * the real one from beside the script.
 */
const partsBeside: Plugin = {
  name: "parts-beside",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path, kind }) =>
      kind === "dynamic-import" && path in PARTS ? { path, namespace: "part" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "part" }, ({ path }) => ({
      contents: `import * as errors from "./src/support/errors.js";
        export function then(resolve, reject) {
          ${SHARED_ERRORS} = errors;
          import(new URL("rgtw-cesium.${PARTS[path]}.min.js", rgtwScriptUrl).href).then(resolve, reject);
        }`,
      resolveDir: ".",
    }));
  },
};

/** The plugin for pages without a bundler, as the global `Rgtw`. */
export async function bundlePlugin(): Promise<void> {
  const { metafile } = await build({
    stdin: {
      contents:
        'export * from "./src/cesium.js"; export { createScenario, createScenarioAsync, loadCountry, readPlaces, RgtwError } from "./src/index.js";',
      resolveDir: ".",
    },
    outfile: "dist/rgtw-cesium.min.js",
    globalName: "Rgtw",
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    metafile: true,
    banner: {
      js: '"use strict";var rgtwScriptUrl=globalThis.document?.currentScript?.src||globalThis.location?.href;',
    },
    plugins: [globalCesium, partsBeside],
  });
  const parts = await build({
    entryPoints: Object.entries(PARTS).map(([path, name]) => ({
      in: path.replace("./", ["countries", "shapefile"].includes(name) ? "./src/input/" : "./src/fleet/"),
      out: `rgtw-cesium.${name}.min`,
    })),
    outdir: "dist",
    bundle: true,
    minify: true,
    format: "esm",
    external: ["#wasm-*"],
    target: "es2022",
    metafile: true,
    plugins: [errorsOfScript],
  });
  writeNotices("dist/rgtw-cesium.NOTICES.txt", [metafile, parts.metafile].flatMap(bundledFiles));
}
