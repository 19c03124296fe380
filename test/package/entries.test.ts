import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("every entry loads where Node does not guess a file's kind of module, as before 22.7", () => {
  const script = `for (const entry of ["", "/sgp4", "/cesium", "/node", "/report"]) await import("rgtw" + entry);`;
  const words = ["--no-experimental-detect-module", "--input-type=module", "--eval", script];
  const { status, stderr } = spawnSync(process.execPath, words, { encoding: "utf8" });
  expect(status, stderr).toBe(0);
});

test("the built library imports neither of the packages that the build copies, nor any WebAssembly", () => {
  const modules = readdirSync("dist", { recursive: true, encoding: "utf8" }).filter(
    (file) => file.endsWith(".js") && !/^(bin|viewer)\b/.test(file),
  );
  expect(modules.length).toBeGreaterThan(100);
  const unwanted = /(from |import\()["'](astronomy-engine|satellite\.js|#wasm)/;
  expect(modules.filter((file) => unwanted.test(readFileSync(`dist/${file}`, "utf8")))).toEqual([]);
});
