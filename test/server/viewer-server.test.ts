import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { request } from "node:http";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { createScenario, czmlPackets, exportCzml } from "../../src/index.js";
import { saveArchive, saveViewerSite, serveViewer } from "../../src/node.js";
import { exportOmmJson, exportTle } from "../../src/sgp4.js";
import { command, rgtw, scratch } from "../helpers/command.js";

const design = (satellites, more = "") =>
  `constellations:\n  - { inclinationDeg: 43, satellites: ${satellites}, revolutions: 44, days: 3 }\n${more}`;
const FOREIGN = '[{"id":"document","version":"1.0"},{"id":"a","point":{"pixelsize":3}}]';

async function serve(source, options = {}) {
  const server = await serveViewer(source, { port: 0, ...options });
  onTestFinished(server.close);
  return { ...server, start: async () => (await fetch(`${server.url}start.json`)).json() };
}

/** Unlike fetch, this sends the path and the Host header as they are written. */
async function statusOf(url, options) {
  const [response] = await once(request(url, options).end(), "response");
  return response.resume().statusCode;
}

async function launchCommand(words, input = "") {
  const child = spawn(process.execPath, [command, "view", "--no-open", ...words]);
  onTestFinished(() => void child.kill());
  child.stdin.end(input);
  const errors = text(child.stderr);
  for await (const line of createInterface(child.stdout)) return line;
  throw new Error(await errors);
}

test("the server opens elements in any form as a fleet, and marks CZML of ours that has been edited", async () => {
  const scenario = createScenario("43:2,44,3", { duration: "1h" });
  const edited = JSON.stringify([...czmlPackets(scenario), { id: "mine" }]);
  const folder = scratch({
    "a.tle": `${exportTle(scenario)}`,
    "a.json": `${exportOmmJson(scenario)}`,
    "same.czml": `${exportCzml(scenario)}`,
    "edited.czml": edited,
  });
  const startOf = async (source, options) => (await serve(source, options)).start();
  for (const file of ["a.tle", "a.json"])
    expect((await startOf(join(folder, file))).design).toMatchObject({
      constellations: [],
      fleets: [{ texts: [{ file }] }],
    });
  const beside = await startOf("53:3,15,1", { fleets: [{ file: join(folder, "a.tle") }] });
  expect(beside.design).toMatchObject({ constellations: [{ satellites: 3 }], fleets: [{ name: "a" }] });

  expect((await startOf(join(folder, "same.czml"), { duration: "2h" })).isEdited).toBeUndefined();
  const { url, start } = await serve(join(folder, "edited.czml"));
  expect([(await start()).isEdited, await (await fetch(`${url}scene.czml`)).text()]).toEqual([true, edited]);
});

test("the server gives out its own assets and nothing else, and only under its own name", async () => {
  const folder = scratch({ "d.yaml": design(6), "private.txt": "private" });
  const { url } = await serve(join(folder, "d.yaml"));
  expect((await fetch(url)).headers.get("content-security-policy")).toMatch(
    /^default-src 'self' data: blob:;/,
  );
  for (const path of ["/viewer.js", "/worker.js?x", "/cesium/Cesium.js"])
    expect(await statusOf(url, { path }), path).toBe(200);
  const others = [
    "/private.txt",
    "/scene.czml",
    "/../../package.json",
    "/cesium/../../package.json",
    "/%",
    "/cesium",
  ];
  for (const path of others) expect(await statusOf(url, { path }), path).toBe(404);
  for (const host of ["rebound.invalid", "127.0.0.1.rebound.invalid"])
    expect(await statusOf(url, { headers: { host } }), host).toBe(403);
  expect(await statusOf(url, { headers: { host: "localhost:9000" } })).toBe(200);
  expect(await statusOf(url, { method: "POST" })).toBe(405);
});

test("a busy default port gives way to the next, and a busy chosen one is an error", async () => {
  const { port } = new URL((await serve(undefined, { port: undefined })).url);
  const second = new URL(await launchCommand([]));
  expect(second.hostname).toBe("127.0.0.1");
  expect(Number(second.port)).toBeGreaterThan(Number(port));
  expect(rgtw(["view", "--no-open", "--port", port])).toMatchObject({
    status: 2,
    stderr: `error: --port = ${port}: is in use. Choose another, or 0 for any free port.\n`,
  });
  expect(rgtw(["view", "--port", "70000"]).stderr).toMatch(/is not a port/);
  expect(rgtw(["view", "43:24,88,6"])).toMatchObject({ status: 2, stdout: "" });
});

test("it opens a sample, the notation, standard input, an archive and any CZML", async () => {
  const scenario = createScenario("43:3,44,3", { duration: "1h" });
  const folder = scratch({ "ours.czml": `${exportCzml(scenario)}`, "other.json": FOREIGN });
  await saveArchive(join(folder, "archive"), scenario);
  const start = async (source) => (await serve(source)).start();
  expect((await start()).design.name).toBe("Seoul SAR");
  expect((await start(join(folder, "archive"))).design).toEqual(scenario.design);
  expect(await start(join(folder, "ours.czml"))).toMatchObject({ design: scenario.design, findings: [] });

  const other = await serve(join(folder, "other.json"), { model: "j4" });
  expect(await other.start()).toMatchObject({
    isForeign: true,
    findings: [{ code: "incomplete-graphic" }, { code: "unknown-key" }],
  });
  expect(await (await fetch(`${other.url}scene.czml`)).text()).toBe(FOREIGN);
  expect(other.warnings).toEqual([expect.stringMatching(/overrides are ignored/)]);

  for (const [source, input] of [["43:3,44,3"], ["-", design(3)]]) {
    const url = await launchCommand([source, "--port", "0", "--duration", "1h"], input);
    expect((await (await fetch(`${url}start.json`)).json()).design).toEqual(scenario.design);
  }
});

test("it follows saves by rename, site files, and recovers from a broken save", async () => {
  const folder = scratch({ "d.yaml": design(6, "targets: t.csv"), "t.csv": "name,lat,lon\nA,1,2\n" });
  const path = join(folder, "d.yaml");
  const { start } = await serve(path, { duration: "2h" });
  const becomes = (wanted) => expect.poll(start).toMatchObject(wanted);
  for (const satellites of [7, 8]) {
    writeFileSync(`${path}.new`, design(satellites, "targets: t.csv"));
    renameSync(`${path}.new`, path);
    await becomes({ design: { duration: 7200, constellations: [{ satellites }] } });
  }
  writeFileSync(join(folder, "t.csv"), "name,lat,lon\nB,1,2\n");
  await becomes({ design: { targets: [{ name: "B" }] } });

  writeFileSync(path, design(9, "targets: later.csv"));
  await becomes({
    error: expect.stringContaining("later.csv"),
    design: { constellations: [{ satellites: 8 }] },
  });
  writeFileSync(join(folder, "later.csv"), "name,lat,lon\nC,1,2\n");
  await becomes({ design: { targets: [{ name: "C" }] } });
  expect((await start()).error).toBeUndefined();
});

test("--static replaces only an earlier site, and only with a whole one", async () => {
  const folder = scratch({ "other.czml": FOREIGN });
  const site = join(folder, "site");
  const started = () => readFileSync(join(site, "start.json"), "utf8");
  await saveViewerSite(site, join(folder, "other.czml"));
  expect(started()).not.toContain(folder);
  expect(rgtw(["view", "43:5,44,3", "--static", site]).status).toBe(0);
  expect(readdirSync(site)).not.toContain("scene.czml");

  await expect(saveViewerSite(site, "43:24,88,6")).rejects.toThrow(/lowest terms/);
  await expect(saveViewerSite(folder)).rejects.toThrow(/not a site that rgtw wrote/);
  await expect(saveViewerSite(join(folder, "other.czml"))).rejects.toThrow(/It is a file/);
  writeFileSync(join(site, "cesium", "mine.txt"), "");
  await expect(saveViewerSite(site)).rejects.toThrow(/also holds cesium\/mine.txt/);
  expect(JSON.parse(started()).design.name).toBe("RGT-W 43:5,44,3");
  expect(readdirSync(folder).sort()).toEqual(["other.czml", "site"]);
});

test("CesiumJS is taken from the current folder if need be, and its absence is explained", () => {
  const [home, project] = [scratch(), scratch()];
  for (const name of ["dist/bin", "dist/viewer", "package.json"])
    cpSync(name, join(home, name), { recursive: true });
  const install = (folder, names) => {
    for (const name of names) {
      mkdirSync(join(folder, "node_modules", name, ".."), { recursive: true });
      symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name), "junction");
    }
  };
  install(home, Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies));
  const words = [join(home, "dist/bin/rgtw.js"), "view", "43:5,44,3", "--static", "site"];
  const run = () => spawnSync(process.execPath, words, { cwd: project, encoding: "utf8", env: {} });
  expect(run()).toMatchObject({ status: 2, stderr: expect.stringContaining("npm install cesium") });
  install(project, ["cesium"]);
  expect(run().status).toBe(0);
});
