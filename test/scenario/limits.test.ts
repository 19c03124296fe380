import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { saveFile } from "../../src/node.js";
import { command, rgtw, scratch } from "../helpers/command.js";

const levels = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`);
const INPUTS = {
  "bomb.yaml": ["a0: &a0 [x]", ...levels].join("\n"),
  "many.csv": `lat,lon\n${"1,2\n".repeat(100_001)}`,
  "many.yaml": `targets:\n${"  - { latitudeDeg: 1, longitudeDeg: 2 }\n".repeat(100_001)}`,
};

function expectUntouched(cwd, names = []) {
  expect(readdirSync(cwd).sort()).toEqual([...names, "old.czml"].sort());
  expect(readFileSync(join(cwd, "old.czml"), "utf8")).toBe("old");
}

test.each([
  [["43:100001,44,3"], "limit of 100,000 satellites"],
  [["43:99999999999999999999,44,3"], "limit of 100,000 satellites"],
  [["43:4,15016,1001"], "limit of 1,000 repeat days"],
  [["43:4,33,2"], "limit of 100 km"],
  [["43:100000,44,3"], "limit of 500 MB"],
  [["43:4,44,3", "--targets", "many.csv"], "limit of 100,000 sites"],
  [["many.yaml"], "limit of 100,000 sites"],
  [["bomb.yaml"], "aliases expand"],
])("%j is refused, and the old output kept", (words, message) => {
  const cwd = scratch({ ...INPUTS, "old.czml": "old" });
  expect(rgtw(["generate", ...words, "-o", "old.czml"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expectUntouched(cwd, Object.keys(INPUTS));
});

test("no command writes over its own input", () => {
  const cwd = scratch({ "d.txt": "43:2,44,3", "t.txt": "lat,lon\n1,2" });
  rgtw(["archive", "d.txt", "-o", "kept"], { cwd });
  for (const words of [
    ["d.txt", "-o", "./d.txt"],
    ["d.txt", "--targets", "t.txt", "-o", "t.txt"],
    ["kept", "-o", "kept/scenario.czml"],
  ]) {
    expect(rgtw(["generate", ...words], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("It is an input"),
    });
  }
});

const onPosix = test.skipIf(process.platform === "win32");
const shell = (script, cwd) =>
  spawnSync("bash", ["-c", script, process.execPath, command], { cwd, encoding: "utf8" });

onPosix("a closed pipe ends quietly", () => {
  expect(shell('set -o pipefail; "$0" "$1" generate 43:500,44,3 | head -c 1')).toMatchObject({
    status: 0,
    stdout: "[",
    stderr: "",
  });
});

onPosix("running out of room leaves no partial file", () => {
  const cwd = scratch({ "old.czml": "old" });
  const run = shell('ulimit -f 100; "$0" "$1" generate 43:24,44,3 -o old.czml', cwd);
  expect(run).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: old\.czml: Cannot write it: .*\n$/),
  });
  expectUntouched(cwd);
});

onPosix.each(["SIGINT", "SIGTERM"])("%s leaves no partial file", async (signal) => {
  const cwd = scratch({ "old.czml": "old" });
  const child = spawn(
    process.execPath,
    [command, "generate", "43:10,44,3", "--duration", "8000d", "-o", "old.czml"],
    { cwd },
  );
  await vi.waitUntil(() => readdirSync(cwd).length > 1, { timeout: 300_000, interval: 5 });
  child.kill(signal);
  expect((await once(child, "exit"))[1]).toBe(signal);
  expectUntouched(cwd);
});

test("text longer than a block is written whole, whatever falls on the cuts", async () => {
  const path = join(scratch(), "long.txt");
  const pieces = ["", `a${"🛰".repeat(600_000)}`, "서".repeat(700_000), "b".repeat(3_000_000)];
  await saveFile(path, pieces);
  expect(readFileSync(path, "utf8") === pieces.join("")).toBe(true);
});
