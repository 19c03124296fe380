import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { createScenario, exportCzml } from "../../src/index.js";
import { loadScenario, saveArchive, verify } from "../../src/node.js";
import { command, rgtw, scratch } from "../helpers/command.js";

const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));

async function archived(overrides = {}) {
  const folder = join(scratch(), "archive");
  await saveArchive(folder, createScenario("43:3,44,3", { duration: "6h", ...overrides }));
  return folder;
}

/** Edits a file and its entry in the manifest, as a forger would, or as if `version` had written it. */
function rewrite(folder, name, edit, version) {
  const text = edit(readFileSync(join(folder, name), "utf8"));
  writeFileSync(join(folder, name), text);
  const manifest = JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8"));
  manifest.files[name] = {
    bytes: Buffer.byteLength(text),
    sha256: createHash("sha256").update(text).digest("hex"),
  };
  manifest.tool.version = version ?? manifest.tool.version;
  writeFileSync(join(folder, "manifest.json"), JSON.stringify(manifest));
}

const moveSecond = (metres) => (czml) =>
  czml.replace(
    /("id":"satellite\/1\/2".*"cartesian":\[(?:-?\d+,){41})(-?\d+)/,
    (_, before, x) => before + (+x + metres),
  );
const tiltSecond = (text) => {
  let seen = 0;
  return text.replace(/(INCLINATION(?:":|>))43/g, (whole, key) => (++seen === 2 ? `${key}44` : whole));
};

test("an archive is the same bytes in any zone or locale, and stands in for its design", async () => {
  const cwd = scratch();
  cpSync("samples", join(cwd, "samples"), { recursive: true });
  const write = (name, env) =>
    rgtw(["archive", "samples/seoul-sar.yaml", "-o", name], {
      cwd,
      env: { ...process.env, SOURCE_DATE_EPOCH: "", ...env },
    });
  expect(write("a", { TZ: "UTC" }).status).toBe(0);
  write("b", { TZ: "Pacific/Chatham", LC_ALL: "tr_TR.UTF-8" });
  write("dated", { SOURCE_DATE_EPOCH: "86400" });
  const a = contents(join(cwd, "a"));
  expect(contents(join(cwd, "b"))).toEqual(a);
  expect(a["elements.omm.xml"]).toContain("<CREATION_DATE>2027-01-01T00:00:00<");
  expect(contents(join(cwd, "dated"))["elements.omm.xml"]).toContain("<CREATION_DATE>1970-01-02T00:00:00<");

  rmSync(join(cwd, "samples"), { recursive: true });
  for (const path of ["a", "dated", "a/scenario.czml"]) {
    expect(rgtw(["verify", path], { cwd }).stdout).toBe("Intact:     yes\nReproduced: yes, byte for byte\n");
    expect(exportCzml(await loadScenario(join(cwd, path))).toString()).toBe(a["scenario.czml"]);
  }
});

test.each(readdirSync("test/fixtures/archives"))(
  "the archive kept from release %s opens and verifies",
  async (release) => {
    const folder = `test/fixtures/archives/${release}`;
    for (const path of [folder, `${folder}/scenario.czml`]) {
      expect(await verify(path)).toMatchObject({ pass: true, problems: [], version: release });
      const stored = JSON.parse(readFileSync(`${folder}/design.json`, "utf8"));
      expect((await loadScenario(path)).design).toMatchObject(stored);
    }
  },
);

test.each([
  ["scenario.czml", moveSecond(1)],
  ["elements.tle", (text) => text.replace("2 90002  43.0000", "2 90002  43.0001")],
  ["elements.omm.json", tiltSecond],
  ["elements.omm.xml", tiltSecond],
  ["crosscheck.json", (text) => text.replace(/(satellite\/1\/2".*?"maxErrorKm":)\d/, "$19")],
])("one changed digit in %s fails, naming the file and satellite", async (file, edit) => {
  const folder = await archived();
  const original = readFileSync(join(folder, file), "utf8");
  const culprit = { check: "reproduced", file, satelliteId: "satellite/1/2" };
  writeFileSync(join(folder, file), edit(original));
  expect(await verify(folder)).toMatchObject({
    pass: false,
    intact: false,
    problems: [{ check: "intact", file }, culprit],
  });
  rewrite(folder, file, () => edit(original));
  expect(await verify(folder)).toMatchObject({
    pass: false,
    intact: true,
    reproduced: false,
    problems: [culprit],
  });
});

test("a CZML file alone fails on one changed digit, or when cut short", () => {
  const czml = exportCzml(createScenario("43:3,44,3")).toString();
  const other = czml.replace(/"version":"[\d.]+","arithmetic"/, '"version":"0.0.1","arithmetic"');
  const cwd = scratch({
    a: moveSecond(1)(czml),
    b: czml.slice(0, -900),
    c: other.slice(0, -900),
    d: '[{"id":"document"}]',
  });
  expect(rgtw(["verify", "a"], { cwd })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("a: RGT-W-2 (satellite/1/2)"),
  });
  expect(["b", "c", "d"].map((name) => rgtw(["verify", name], { cwd }).status)).toEqual([1, 1, 2]);
});

test.each(["fixed", "inertial"])("another release's %s archive is judged by the tolerance", async (frame) => {
  const folder = await archived({ frame });
  rewrite(folder, "scenario.czml", moveSecond(1), "0.0.1");
  for (const name of ["elements.omm.xml", "elements.omm.json", "elements.tle", "crosscheck.json"])
    rewrite(folder, name, (text) => `${text}\n`);
  expect(await verify(folder)).toMatchObject({ pass: true, comparison: "tolerance", version: "0.0.1" });
  rewrite(folder, "scenario.czml", moveSecond(20));
  rewrite(folder, "elements.omm.xml", tiltSecond);
  expect((await verify(folder)).problems).toMatchObject([
    { file: "scenario.czml", satelliteId: "satellite/1/2" },
    { file: "elements.omm.xml", satelliteId: "satellite/1/2" },
  ]);
});

test("an engine that rounds differently still verifies it", async () => {
  const folder = await archived();
  const { sin } = Math;
  const spy = vi.spyOn(Math, "sin").mockImplementation((x) => sin(x) * (1 + 2 ** -52));
  const result = await verify(folder).finally(() => spy.mockRestore());
  expect(result).toMatchObject({ pass: true, comparison: "tolerance" });
});

test("a missing file or a changed constant fails", async () => {
  const folder = await archived();
  rmSync(join(folder, "elements.tle"));
  writeFileSync(
    join(folder, "manifest.json"),
    contents(folder)["manifest.json"].replace("6378137", "6378138"),
  );
  const { problems } = await verify(folder);
  expect(problems).toContainEqual(expect.objectContaining({ check: "intact", file: "elements.tle" }));
  expect(problems).toContainEqual(
    expect.objectContaining({ file: "manifest.json", message: expect.stringContaining("earthRadiusM") }),
  );
});

test("only an archive, with nothing else in it, is replaced", async () => {
  const scenario = createScenario("43:2,14,1", { epoch: "2060-01-01" });
  const mine = scratch({ "manifest.json": '{"name": "a web app"}' });
  await expect(saveArchive(mine, scenario)).rejects.toThrow("not an archive");
  expect(readdirSync(mine)).toEqual(["manifest.json"]);

  const folder = await archived();
  await saveArchive(folder, scenario);
  expect(readdirSync(folder)).not.toContain("elements.tle");
  expect((await verify(folder)).pass).toBe(true);
  writeFileSync(join(folder, "notes.txt"), "mine");
  await expect(saveArchive(folder, scenario)).rejects.toThrow("notes.txt");
});

test("an interrupted run leaves the old archive whole, and nothing else", async () => {
  const folder = await archived();
  const before = contents(folder);
  const child = spawn(process.execPath, [
    command,
    "archive",
    "43:10,44,3",
    "--duration",
    "8000d",
    "-o",
    folder,
  ]);
  await vi.waitUntil(() => readdirSync(join(folder, "..")).length > 1, { timeout: 300_000, interval: 5 });
  child.kill("SIGINT");
  expect((await once(child, "exit"))[1]).toBe("SIGINT");
  expect(readdirSync(join(folder, ".."))).toEqual(["archive"]);
  expect(contents(folder)).toEqual(before);
});
