// Every writer keeps what was there: its input, its mode, its links, and all of it when something fails.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createScenario } from "../../src/index.js";
import { saveArchive, saveFile, saveFolder, saveViewerSite } from "../../src/node.js";
import { command, rgtw, scratch } from "../helpers/command.js";

vi.mock("node:fs", async (original) => {
  const real = await original();
  return { ...real, renameSync: vi.fn(real.renameSync) };
});
// A site of two files is quicker to write than CesiumJS.
vi.mock("../../src/server/site-assets.js", async (original) => ({
  ...(await original()),
  viewerAssets: () => new Map([["assets/package.json", "package.json"]]),
}));
afterEach(() => fs.renameSync.mockReset());

const D = "43:2,44,3";
const onPosix = test.skipIf(process.platform === "win32");
const scenarioOf = (hours) => createScenario(D, { duration: `${hours}h` });
const modeOf = (path) => fs.statSync(path).mode & 0o777;
const snapshot = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .sort()
    .map((name) => [
      name,
      fs.lstatSync(join(folder, name)).isFile() && fs.readFileSync(join(folder, name), "utf8"),
    ]);

/** How to write edition `n` at a path, and a file of it that differs between editions. */
const WRITERS = {
  saveFile: [(path, n) => saveFile(path, [`${n}`]), ""],
  saveFolder: [
    (path, n) =>
      saveFolder(
        path,
        ["a", "b", "c"].map((name) => ({ name, text: [`${n}`] })),
      ),
    "b",
  ],
  saveArchive: [(path, n) => saveArchive(path, scenarioOf(n)), "design.json"],
  saveViewerSite: [(path, n) => saveViewerSite(path, scenarioOf(n).design), "start.json"],
};

describe.each(Object.entries(WRITERS))("%s", (_, [write, inner]) => {
  async function written() {
    const home = scratch();
    const out = join(home, "out");
    await write(out, 1);
    return { home, out, file: join(out, inner) };
  }

  onPosix.each([0o600, 0o666, 0o750])("keeps the mode %d", async (mode) => {
    const { home, out, file } = await written();
    const before = fs.readFileSync(file, "utf8");
    fs.chmodSync(out, 0o700);
    fs.chmodSync(file, mode);
    await write(out, 2);
    expect(fs.readFileSync(file, "utf8")).not.toBe(before);
    expect([modeOf(out), modeOf(file)]).toEqual([inner ? 0o700 : mode, mode]);
    expect(fs.readdirSync(home)).toEqual(["out"]);
  });

  test.runIf(process.getuid?.() === 0)("keeps the owner", async () => {
    const { out, file } = await written();
    fs.chownSync(file, 65_534, 65_533);
    await write(out, 2);
    expect(fs.statSync(file)).toMatchObject({ uid: 65_534, gid: 65_533 });
  });

  test("refuses a read-only file", async () => {
    const { home, out, file } = await written();
    fs.chmodSync(file, 0o444);
    const before = snapshot(home);
    await expect(write(out, 2)).rejects.toThrow(`${file}: It is read-only.`);
    expect(snapshot(home)).toEqual(before);
  });

  onPosix("writes through links, even to nothing, but makes no folder for one", async () => {
    const home = scratch();
    const links = { first: "second", second: "real", lost: "unmounted/real", ring: "ring" };
    for (const [name, to] of Object.entries(links)) fs.symlinkSync(to, join(home, name));
    for (const edition of [1, 2]) await write(join(home, "first"), edition);
    expect(fs.readFileSync(join(home, "real", inner), "utf8")).toContain("2");
    await expect(write(join(home, "lost"), 1)).rejects.toThrow("a link to unmounted/real");
    await expect(write(join(home, "ring"), 1)).rejects.toThrow("ring.");
    for (const [name, to] of Object.entries(links)) expect(fs.readlinkSync(join(home, name))).toBe(to);
    expect(fs.readdirSync(home)).toHaveLength(5);
  });

  if (!inner) return;

  onPosix("refuses a link among its files", async () => {
    const { out, file } = await written();
    fs.rmSync(file);
    fs.symlinkSync("elsewhere", file);
    await expect(write(out, 2)).rejects.toThrow(`${file}: It is a link`);
  });

  test("leaves the old folder whole, whichever rename fails", async () => {
    const { home, out } = await written();
    const before = snapshot(home);
    const { renameSync } = await vi.importActual("node:fs");
    for (let failing = 0; failing < 2 * fs.readdirSync(out).length; failing++) {
      let calls = 0;
      fs.renameSync.mockImplementation((from, to) =>
        renameSync(calls++ === failing ? join(home, "absent") : from, to),
      );
      await expect(write(out, 2)).rejects.toThrow("Cannot write it");
      expect(snapshot(home)).toEqual(before);
    }
  });

  test("keeps the old files, and says where, if they cannot be put back", async () => {
    const { home, out } = await written();
    const before = snapshot(out);
    const { renameSync } = await vi.importActual("node:fs");
    let left = fs.readdirSync(out).length;
    fs.renameSync.mockImplementation((from, to) => renameSync(left-- > 0 ? from : join(home, "absent"), to));
    const { message } = await write(out, 2).catch((error) => error);
    expect(snapshot(/back from (.*)\.$/.exec(message)[1])).toEqual(before);
  });
});

test("saveFolder changes nothing when a folder stands where one of its files must go", async () => {
  const out = scratch({ a: "old" });
  fs.mkdirSync(join(out, "b"));
  await expect(WRITERS.saveFolder[0](out, 2)).rejects.toThrow("It is a folder");
  expect(snapshot(out)).toEqual([
    ["a", "old"],
    ["b", false],
  ]);
});

test("no archive or site replaces what it is made from", async () => {
  const cwd = scratch();
  await saveArchive(join(cwd, "kept"), scenarioOf(1));
  await saveViewerSite(join(cwd, "site"), join(scratch({ "a.czml": '[{"id":"document"}]' }), "a.czml"));
  const before = snapshot(cwd);
  const stdio = [fs.openSync(join(cwd, "kept/design.json"), "r"), "pipe", "pipe"];
  for (const source of ["kept/design.json", "kept/scenario.czml", "-"]) {
    expect(rgtw(["archive", source, "--duration", "2h", "-o", "kept"], { cwd, stdio })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("It is an input"),
    });
  }
  fs.closeSync(stdio[0]);
  await expect(saveViewerSite(join(cwd, "site"), join(cwd, "site/scene.czml"))).rejects.toThrow("an input");
  expect(snapshot(cwd)).toEqual(before);
});

onPosix("an open descriptor is written where it stands", () => {
  const cwd = scratch({ log: "earlier\n" });
  const tle = `"$0" "$1" export ${D} -f tle -o`;
  const script = `${tle} /dev/stdout >> log; ${tle} /dev/fd/3 3>> log; { echo a; ${tle} /dev/stdout; echo z; } > new`;
  expect(spawnSync("sh", ["-ec", script, process.execPath, command], { cwd }).status).toBe(0);
  const { stdout } = rgtw(["export", D, "-f", "tle", "-o", "/dev/stdout"]);
  expect(stdout).toMatch(/^RGT-W-1\n1 90001U/);
  expect(Object.fromEntries(snapshot(cwd))).toEqual({
    log: `earlier\n${stdout}${stdout}`,
    new: `a\n${stdout}z\n`,
  });
});

onPosix("a writable folder in a read-only one is written, and a file there is refused", () => {
  const cwd = scratch({ "old.tle": "old" });
  // Root may write anywhere, and another user may be unable to read the checkout.
  const user = process.getuid() === 0 ? { uid: 65_534, gid: 65_534 } : {};
  fs.cpSync("dist/bin", join(cwd, "bin"), { recursive: true });
  const run = (line) =>
    spawnSync(process.execPath, ["bin/rgtw.js", ...line.split(" ")], { cwd, encoding: "utf8", ...user });
  for (const name of ["archive", "oem"]) fs.mkdirSync(join(cwd, name));
  for (const name of ["archive", "oem", "old.tle"]) fs.chmodSync(join(cwd, name), 0o777);
  fs.chmodSync(cwd, 0o555);
  const runs = [
    `archive ${D} --duration 1h -o archive`,
    `archive ${D} --duration 2h -o archive`,
    `export ${D} --duration 1h -f oem -o oem`,
    `export ${D} -o old.tle`,
  ].map(run);
  fs.chmodSync(cwd, 0o755);
  expect(runs).toMatchObject([
    { status: 0 },
    { status: 0 },
    { status: 0 },
    { status: 2, stderr: expect.stringContaining("Its folder is read-only") },
  ]);
  expect(["archive", "oem"].map((name) => fs.readdirSync(join(cwd, name)).length)).toEqual([7, 2]);
  expect(fs.readFileSync(join(cwd, "old.tle"), "utf8")).toBe("old");
});
