import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { createScenario, exportCzml, parseDesign } from "../src/index.js";
import { loadScenario } from "../src/node.js";
import { rgtw, scratch } from "./helpers/command.js";
import { endsByItself, examples, pages, runLine } from "./helpers/manual.js";
import { followTutorial, TUTORIAL } from "./helpers/tutorial.js";

/** A folder with the samples, a CZML file, and rgtw installed. */
function workspace() {
  const folder = scratch({
    "package.json": '{ "type": "module" }',
    "demo.czml": exportCzml(createScenario("43:2,44,3")).toString(),
    "part2.czml": '[{ "id": "document", "version": "1.0" }, { "id": "satellite/1/1", "name": "Renamed" }]',
    "design.yaml": readFileSync("samples/seoul-sar.yaml"),
    "camera.yaml": readFileSync("samples/korea-optical.yaml"),
    "cities.csv": readFileSync("samples/ten-targets.csv"),
    "fleet.tle": rgtw(["export", "43:24,44,3", "--format", "tle"]).stdout,
  });
  cpSync("samples", join(folder, "samples"), { recursive: true });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/rgtw"), "junction");
  symlinkSync(resolve("node_modules/cesium"), join(folder, "node_modules/cesium"), "junction");
  return folder;
}

function expectToRun(lines, cwd) {
  for (const line of lines.filter(endsByItself)) {
    const { status, stderr } = runLine(line, cwd);
    expect(status, `${line}\n${stderr}`).toBe(0);
  }
}

describe.each(pages)("%s", (page) => {
  const commands = examples(page, "sh").flatMap((block) =>
    block.split("\n").filter((line) => /^(npx )?rgtw /.test(line)),
  );
  const programs = examples(page, "ts");
  const designs = examples(page, "yaml");

  if (page === TUTORIAL) {
    test("its commands run in order from an empty folder, and print what it quotes", () => {
      const { stale, checked } = followTutorial(scratch());
      expect(checked).toBeGreaterThan(0);
      if (stale.length > 0) expect.fail(stale.join("\n\n"));
    });
  } else if (commands.length > 0) test("its commands run", () => expectToRun(commands, workspace()));

  // The tutorial's design names a file of the installed package, and its commands have already opened it.
  if (designs.length > 0 && page !== TUTORIAL) {
    test("its designs are sound", async () => {
      for (const text of designs) expect((await loadScenario(parseDesign(text))).warnings).toEqual([]);
    });
  }

  if (programs.length > 0) {
    test("its programs compile and run", () => {
      const cwd = workspace();
      const names = programs.map((_, index) => `example${index}`);
      for (const [index, code] of programs.entries()) writeFileSync(join(cwd, `${names[index]}.ts`), code);
      const flags = ["--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2022"];
      const compiled = spawnSync(
        resolve("node_modules/.bin/tsc"),
        [...flags, ...names.map((name) => `${name}.ts`)],
        { cwd, encoding: "utf8" },
      );
      expect(compiled.stdout).toBe("");
      // Those that need a browser run in the package checks.
      for (const name of names.filter((_, index) => !programs[index].includes("new Viewer"))) {
        expect(spawnSync(process.execPath, [`${name}.js`], { cwd, encoding: "utf8" })).toMatchObject({
          status: 0,
          stderr: "",
        });
      }
    });
  }

  test("its links lead somewhere", () => {
    const prose = readFileSync(page, "utf8").replace(/^```.*?^```/gms, "");
    expect(prose).toMatch(/^# /);
    for (const [link, path, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(target), link).toBe(true);
      if (!anchor) continue;
      const headings = readFileSync(target, "utf8").match(/(?<=^#+ ).*/gm);
      expect(
        headings.map((text) =>
          text
            .toLowerCase()
            .replace(/[^\w -]/g, "")
            .replaceAll(" ", "-"),
        ),
        link,
      ).toContain(anchor);
    }
  });
});

const COMMANDS = rgtw(["--help"])
  .stdout.split("Commands:")[1]
  .match(/(?<=^ {2})\w+(?= \[options\])/gm);

/** Commands that make the files which a command's examples read. */
const PREPARATIONS = {
  generate: ["rgtw export samples/sentinel-1.yaml -o active.tle"],
  crosscheck: ["rgtw export design.yaml --format oem --for gmat -o gmat-output"],
  search: ["cp samples/demo-sar.tle flying.tle"],
  verify: ["rgtw archive 43:2,44,3 -o demo-archive"],
};

test.each(["", ...COMMANDS])("rgtw %s --help has examples, and they run", (name) => {
  const lines = rgtw([name, "--help"].filter(Boolean)).stdout.match(/(?<=^ {2})rgtw .*/gm);
  expect(lines.length).toBeGreaterThan(1);
  const cwd = workspace();
  expectToRun(PREPARATIONS[name] ?? [], cwd);
  expectToRun(lines, cwd);
});

test("the manual has an example of every command, and names every flag", () => {
  const manual = pages.map((page) => readFileSync(page, "utf8")).join("\n");
  const index = readFileSync("docs/commands.md", "utf8");
  expect(COMMANDS).toEqual(expect.arrayContaining(["describe", "budget", "identify", "view"]));
  const missing = COMMANDS.flatMap((name) => {
    const flags = rgtw([name, "--help"]).stdout.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm);
    return [
      ...(index.includes(`| [\`${name}\`](`) ? [] : [`${name} in docs/commands.md`]),
      ...(new RegExp(`^rgtw ${name}\\b`, "m").test(manual) ? [] : [`an example of ${name}`]),
      ...flags
        .filter((flag) => !new RegExp(`${flag}(?![\\w-])`).test(manual))
        .map((flag) => `${name} ${flag}`),
    ];
  });
  expect(missing).toEqual([]);
});
