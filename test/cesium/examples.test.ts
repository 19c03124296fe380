import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../helpers/command.js";

const PRELUDE = `import type { Viewer } from "cesium";
import { RgtwDataSource, RgtwPositionProperty, viewerRgtwMixin } from "rgtw/cesium";
declare const viewer: Viewer;`;

test("every @example of the plugin compiles against the built package", () => {
  const files = readdirSync("src/cesium").flatMap((file) =>
    [...readFileSync(`src/cesium/${file}`, "utf8").matchAll(/@example\n(.*?)\*\//gs)].map(
      ([, code], index) => [`${index}-${file}`, `${PRELUDE}\n${code.replace(/^ *\*/gm, "")}`],
    ),
  );
  expect(files.length).toBeGreaterThanOrEqual(4);
  const cwd = scratch({ "package.json": '{ "type": "module" }', ...Object.fromEntries(files) });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("."), join(cwd, "node_modules/rgtw"), "junction");
  symlinkSync(resolve("node_modules/cesium"), join(cwd, "node_modules/cesium"), "junction");
  const options = "--noEmit --strict --exactOptionalPropertyTypes --skipLibCheck --module nodenext".split(
    " ",
  );
  const words = [resolve("node_modules/typescript/bin/tsc"), ...options, ...files.map(([name]) => name)];
  const { status, stdout } = spawnSync(process.execPath, words, { cwd, encoding: "utf8" });
  expect(status, stdout).toBe(0);
});
