// Installs rgtw outside the checkout, and uses it as a newcomer would.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { screenshot, testInBrowser, withPage, withSite } from "../helpers/browser.js";
import { scratch } from "../helpers/command.js";
import { examples } from "../helpers/manual.js";
import { withStockViewer } from "../helpers/stock-viewer.js";
import { deleteMovedExports, failingOnWarnings, LOAD_ALL_LAYERS, pluginPrograms } from "./cesium-versions.js";

const PROGRAM = `
import { createScenario, czmlPackets, type Packet } from "rgtw";
import { loadScenario } from "rgtw/node";
import { crosscheck } from "rgtw/sgp4";

const packets: Packet[] = czmlPackets(createScenario("43:24,44,3"));
// @ts-expect-error: if the types were missing, this would pass.
const wrong: string = packets.length;
const { pass } = crosscheck(await loadScenario("node_modules/rgtw/samples/landsat.yaml"));
console.log(pass, packets.some(({ id }) => id === "satellite/1/24"), Number(wrong) > 24);
`;

const APP = `
import { ImageryLayer, TileMapServiceImageryProvider, Viewer } from "cesium";
import "cesium/Build/Cesium/Widgets/widgets.css";
import { createScenario } from "rgtw";
import { RgtwDataSource, viewerRgtwMixin } from "rgtw/cesium";

const baseLayer = ImageryLayer.fromProviderAsync(TileMapServiceImageryProvider.fromUrl("/cesium/Assets/Textures/NaturalEarthII"));
const viewer = new Viewer("globe", { baseLayer, baseLayerPicker: false, geocoder: false, skyBox: false, skyAtmosphere: false, requestRenderMode: true });
viewer.extend(viewerRgtwMixin);
viewer.rgtw.inertialCamera = true;
Object.assign(window, { viewer });
viewer.dataSources.add(RgtwDataSource.load(createScenario("43:24,44,3")));
viewer.dataSources.add(RgtwDataSource.load("constellations:\\n- { inclinationDeg: 70, satellites: 601, revolutions: 13, days: 1 }"));
`;
const ENGINE_APP = `
import { CesiumWidget, ImageryLayer, TileMapServiceImageryProvider } from "@cesium/engine";
import "@cesium/engine/Source/Widget/CesiumWidget.css";
import { RgtwDataSource, viewerRgtwMixin } from "rgtw/cesium";

const baseLayer = ImageryLayer.fromProviderAsync(TileMapServiceImageryProvider.fromUrl("/cesium/Assets/Textures/NaturalEarthII"));
const viewer = new CesiumWidget("globe", { baseLayer, skyBox: false, skyAtmosphere: false, requestRenderMode: true });
viewerRgtwMixin(viewer);
viewer.rgtw!.inertialCamera = true;
Object.assign(window, { viewer });
await viewer.dataSources.add(${LOAD_ALL_LAYERS});
viewer.dataSources.add(RgtwDataSource.load("70:601,13,1"));
`;
const INDEX = `<!doctype html><script>window.CESIUM_BASE_URL = "/cesium/";</script>
<body style="margin:0"><div id="globe" style="height:100vh"></div><script type="module" src="/main.ts"></script>`;

function outputOf(cwd, command, ...words) {
  const { status, stdout, stderr } = spawnSync(command, words, {
    cwd,
    encoding: "utf8",
    env: { ...process.env, NODE_ENV: undefined },
  });
  expect(status, `${command} ${words.join(" ")}\n${stdout}\n${stderr}`).toBe(0);
  return { stdout, stderr };
}

const run = (cwd, command, ...words) => outputOf(cwd, command, ...words).stdout;
const tool = (cwd, name, ...words) => run(cwd, resolve("node_modules/.bin", name), ...words);

function project(files, ...packages) {
  const folder = scratch({ "package.json": '{ "private": true, "type": "module" }', ...files });
  run(folder, "npm", "install", "--no-audit", "--no-fund", ...packages);
  return folder;
}

let packed: string;
let tarball: string;
beforeAll(() => {
  packed = mkdtempSync(join(tmpdir(), "rgtw-pack-"));
  tarball = join(
    packed,
    run(".", "npm", "pack", "--silent", "--pack-destination", packed).trim().split("\n").at(-1),
  );
});
afterAll(() => rmSync(packed, { recursive: true, force: true }));

test("publint and Are the Types Wrong accept the package", () => {
  tool(".", "publint", "--strict", tarball);
  tool(".", "attw", tarball, "--profile", "esm-only");
});

test("the plugin's first load is under 60 kB gzipped, and has no SGP4", () => {
  const { metafile, outputFiles } = buildSync({
    ...{ entryPoints: ["dist/cesium.js"], external: ["@cesium/engine"], outdir: "out/size", write: false },
    ...{ bundle: true, minify: true, splitting: true, format: "esm", metafile: true },
  });
  const first = new Set(["out/size/cesium.js"]);
  for (const file of first)
    for (const { path, kind, external } of metafile.outputs[file].imports)
      if (kind === "import-statement" && !external) first.add(path);
  const sizes = [...first].map(
    (file) => gzipSync(outputFiles.find(({ path }) => path === resolve(file)).contents).length,
  );
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(60_000);
  const hasSgp4 = (file) => "dist/vendor/satellite.js" in metafile.outputs[file].inputs;
  expect(Object.keys(metafile.outputs).some(hasSgp4)).toBe(true);
  expect([...first].filter(hasSgp4)).toEqual([]);
});

test.each(["a tarball", "git"])("from %s, the command, the library and its types work", (source) => {
  const folder = project(
    { "use.ts": PROGRAM },
    source === "git" ? `git+${pathToFileURL(resolve("."))}` : tarball,
  );
  run(folder, "npx", "--no", "rgtw", "generate", "43:24,44,3", "-o", "demo.czml");
  run(folder, "npx", "--no", "rgtw", "validate", "--strict", "demo.czml");
  run(
    folder,
    "npx",
    "--no",
    "rgtw",
    "coverage",
    "node_modules/rgtw/samples/paper-table1.yaml",
    "--report",
    "report.html",
  );
  tool(folder, "tsc", "--strict", "--module", "nodenext", "--target", "es2022", "use.ts");
  expect(run(folder, process.execPath, "use.js")).toBe("true true true\n");
});

testInBrowser(
  "rgtw/sgp4 and the search's workers work in a page, bundled with the defaults of Vite, esbuild and webpack",
  async () => {
    const page = (script) => `<!doctype html><script type="module" src="${script}"></script>`;
    const files = {
      "main.js": `import { createScenario, searchConstellationsAsync } from "rgtw";
      import { crosscheck, exportOmmXml, parseElements } from "rgtw/sgp4";
      const scenario = createScenario("43:3,44,3", { duration: "1d" });
      globalThis.result = crosscheck(scenario, { elements: parseElements(exportOmmXml(scenario).toString()) });
      globalThis.search = async (script) => {
        let replies = 0;
        globalThis.Worker = class extends Worker {
          constructor(...given) {
            super(...given);
            this.addEventListener("message", () => replies++);
          }
        };
        const { front } = await searchConstellationsAsync({
          targets: [{ latitudeDeg: 37.5665, longitudeDeg: 126.978 }], sensor: { halfAngleDeg: 30 }, maxRevisitS: 3600,
          minAltitudeKm: 600, maxAltitudeKm: 700, maxDays: 2, inclinationsDeg: [40.8],
          createWorker: script && (() => new Worker(script)),
        });
        return { satellites: front[0].satellites, usedWorkers: replies > 1 };
      };`,
      "worker.js": 'import "rgtw/search-worker";',
      "index.html": page("/main.js"),
      "esbuild.html": page("/esbuild/main.js"),
      "webpack.html": '<!doctype html><meta charset="utf-8"><script src="/webpack/main.js"></script>',
    };
    const folder = project(files, tarball, "vite", "esbuild", "webpack", "webpack-cli");
    run(folder, "npx", "--no", "vite", "build");
    run(folder, "npx", "--no", "esbuild", "main.js", "worker.js", "--bundle", "--outdir=esbuild");
    run(folder, "npx", "--no", "webpack", "./main.js", "--output-path", "webpack");
    await withSite({ folders: { "/assets/": join(folder, "dist/assets"), "/": folder } }, (url) =>
      withPage(async (tab) => {
        for (const path of ["dist/", "esbuild.html", "webpack.html"]) {
          await tab.goto(`${url}/${path}`);
          const result = await tab.evaluate(() => globalThis.result);
          expect(result, path).toMatchObject({ pass: true, maxErrorKm: expect.closeTo(10.47, 1) });
          const script = path === "esbuild.html" ? "/esbuild/worker.js" : undefined;
          const found = await tab.evaluate((own) => globalThis.search(own), script);
          expect(found, path).toEqual({ satellites: 8, usedWorkers: true });
        }
      }),
    );
  },
);

/** Whether the satellite of the last data source that is nearest the camera is really drawn where it should be. */
const isDrawn = () => {
  const { scene, clock, dataSources } = viewer;
  if (dataSources.length === 0 || dataSources.get(dataSources.length - 1).entities.values.length < 600)
    return false;
  const places = dataSources
    .get(dataSources.length - 1)
    .entities.values.filter(({ id }) => id.startsWith("satellite/"));
  const range = ({ position }) =>
    Math.hypot(
      ...["x", "y", "z"].map(
        (axis) => position.getValue(clock.currentTime)[axis] - scene.camera.position[axis],
      ),
    );
  const [nearest] = places.sort((a, b) => range(a) - range(b));
  const pixel = scene.cartesianToCanvasCoordinates(nearest.position.getValue(clock.currentTime));
  return scene.globe.tilesLoaded && scene.drillPick(pixel).some(({ id }) => id === nearest);
};

const typeCheck = (folder, file) =>
  tool(
    folder,
    "tsc",
    ..."--noEmit --strict --skipLibCheck --module preserve --types vite/client".split(" "),
    file,
  );
const viewport = { width: 480, height: 360 };

/** Runs the plugin in Node, in an app that imports CesiumJS's classes from the package `home`. */
function expectOwnClasses(folder, home) {
  for (const [name, code] of Object.entries(pluginPrograms(home))) writeFileSync(join(folder, name), code);
  tool(folder, "tsc", ..."--noEmit --strict --module nodenext --target es2022 types.ts".split(" "));
  expect(outputOf(folder, process.execPath, "classes.js")).toEqual({ stdout: "checked\n", stderr: "" });
}

/** Builds the project's app with Vite's defaults, and waits for it to draw. `assets` are CesiumJS's own files. */
function expectAppToDraw(folder, assets, name) {
  typeCheck(folder, "main.ts");
  run(folder, "npx", "--no", "vite", "build");
  return withSite({ folders: { ...assets, "/": join(folder, "dist") } }, (url) =>
    withPage(
      failingOnWarnings(async (page) => {
        await page.goto(url);
        await page.waitForFunction(isDrawn, undefined, { polling: 1000 });
        await screenshot(page, name);
      }),
      { viewport },
    ),
  );
}

testInBrowser(
  "on the oldest CesiumJS, the plugin works in a default Vite app and from a script tag",
  async () => {
    const folder = project({ "index.html": INDEX, "main.ts": APP }, tarball, "cesium@1.140.0", "vite");
    const cesium = join(folder, "node_modules/cesium");
    await expectAppToDraw(folder, { "/cesium/": join(cesium, "Build/Cesium") }, "vite-cesium");
    const drawFromTag = failingOnWarnings(async (page) => {
      await page.addScriptTag({ path: join(folder, "node_modules/rgtw/dist/rgtw-cesium.min.js") });
      await page.evaluate(async () => show(await Rgtw.RgtwDataSource.load("70:601,13,1", { viewer })));
      expect(await page.evaluate(isDrawn)).toBe(true);
    });
    // A warning from CesiumJS's own function shows that the watch on warnings can fail.
    const deprecate = failingOnWarnings((page) =>
      page.evaluate(() => Cesium.deprecationWarning("trial", "Trial is deprecated.")),
    );
    await withStockViewer(
      async (page) => {
        await drawFromTag(page);
        await expect(deprecate(page)).rejects.toThrow("Trial is deprecated.");
      },
      { cesium, viewport },
    );
    expectOwnClasses(folder, "cesium");
    rmSync(cesium, { recursive: true });
    expectOwnClasses(folder, "@cesium/engine");
  },
);

testInBrowser(
  "the plugin works in an app that has only the latest @cesium/engine, less its moved exports",
  async () => {
    const folder = project(
      { "index.html": INDEX, "main.ts": ENGINE_APP },
      tarball,
      "@cesium/engine@latest",
      "vite",
    );
    expect(existsSync(join(folder, "node_modules/cesium"))).toBe(false);
    expectOwnClasses(folder, "@cesium/core");
    const engine = join(folder, "node_modules/@cesium/engine");
    deleteMovedExports(engine);
    expectOwnClasses(folder, "@cesium/core");
    const assets = { "/cesium/Assets/": join(engine, "Source/Assets"), "/cesium/": join(engine, "Build") };
    await expectAppToDraw(folder, assets, "vite-engine");
  },
);

testInBrowser("the manual's three ways to load the plugin work as written", async () => {
  // Only the default imagery is changed, as it would come from the network.
  const offline = (code) =>
    code.replace(
      /new (Cesium\.)?Viewer\("globe"\)/,
      '(globalThis.shown = new $1Viewer("globe", { baseLayer: false, baseLayerPicker: false, geocoder: false, skyBox: false, skyAtmosphere: false }))',
    );
  const [[bundled], [index, tagged], [component]] = ["ts", "html", "tsx"].map((language) =>
    examples("docs/plugin.md", language),
  );
  const react = `import { StrictMode, useEffect, useState } from "react";
    import { createRoot } from "react-dom/client";
    import { useCesium, Viewer } from "resium";
    import { RgtwDataSource } from "rgtw/cesium";
    ${component}
    const Counter = () => void useEffect(() => { globalThis.mounts = (globalThis.mounts ?? 0) + 1; }, []);
    const keep = (ref) => { globalThis.shown = ref?.cesiumElement; };
    createRoot(document.querySelector("#globe")).render(
      <StrictMode><Viewer ref={keep} baseLayer={false} baseLayerPicker={false} geocoder={false} skyBox={false} skyAtmosphere={false}><Constellation design="43:24,44,3" /><Counter /></Viewer></StrictMode>);`;
  const files = {
    "index.html": index,
    "main.ts": offline(bundled),
    "tag.html": offline(tagged),
    "react.tsx": react,
  };
  // Resium imports names that only a recent CesiumJS has.
  const folder = project(files, tarball, "cesium@latest", "vite", "resium", "react", "react-dom");
  writeFileSync(join(folder, "app.ts"), APP);
  typeCheck(folder, "app.ts");
  run(folder, "npx", "--no", "vite", "build");
  writeFileSync(join(folder, "index.html"), index.replace("main.ts", "react.tsx"));
  // StrictMode runs each effect twice only in React's development build.
  writeFileSync(join(folder, ".env.strict"), "NODE_ENV=development");
  run(folder, "npx", "--no", "vite", "build", "--mode", "strict", "--outDir", "react", "--base", "/react/");

  const cesium = join(folder, "node_modules/cesium/Build/Cesium");
  const folders = { "/cesium/": cesium, "/assets/": join(folder, "dist/assets"), "/": folder };
  await withSite({ folders }, (url) =>
    withPage(
      failingOnWarnings(async (page) => {
        for (const path of ["dist/", "tag.html", "react/"]) {
          await page.goto(`${url}/${path}`);
          await page.waitForFunction(
            () => globalThis.shown?.dataSources.get(0)?.entities.values.length > 24,
            undefined,
            { polling: 500 },
          );
          expect(
            await page.evaluate(() => [shown.dataSources.length, shown.dataSources.get(0).name]),
          ).toEqual([1, "RGT-W 43:24,44,3"]);
          // Without its stylesheet, the canvas keeps its default 300 pixels.
          expect(await page.evaluate(() => shown.canvas.clientWidth)).toBeGreaterThan(380);
        }
        expect(await page.evaluate(() => globalThis.mounts)).toBe(2);
      }),
      { viewport: { width: 400, height: 300 } },
    ),
  );
  deleteMovedExports(join(folder, "node_modules/@cesium/engine"));
  expectOwnClasses(folder, "cesium");
});
