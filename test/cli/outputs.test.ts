// No command loses an input or an output, or writes one format under the name of another.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createScenario, exportOem, parseDesign } from "../../src/index.js";
import { loadElements, loadScenario, saveFile } from "../../src/node.js";
import { exportTle } from "../../src/sgp4.js";
import { command, rgtw, scratch } from "../helpers/command.js";

const D = "43:2,44,3";
const SEARCH = "search --altitude 400:700 --max-days 1 --inclination 43 --revisit 12h --workers 1";
const scenario = createScenario(D, { duration: "1h" });
const [{ name: OEM }] = exportOem(scenario);
const INPUTS = {
  "el/a.txt": `${exportTle(scenario)}`,
  [`el/${OEM}`]: `${exportTle(scenario)}`,
  [`oem/${OEM}`]: D,
  "t.csv": "lat,lon\n37,127\n",
  "t.txt": "lat,lon\n37,127\n",
  "d.yaml":
    "constellations: [{ inclinationDeg: 43, satellites: 2, revolutions: 44, days: 3 }]\ntargets: t.csv\n",
};

function withInputs() {
  const cwd = scratch();
  for (const folder of ["el", "oem"]) mkdirSync(join(cwd, folder));
  for (const [name, text] of Object.entries(INPUTS)) writeFileSync(join(cwd, name), text);
  symlinkSync("el/a.txt", join(cwd, "soft.yaml"));
  linkSync(join(cwd, "el/a.txt"), join(cwd, "hard.yaml"));
  return cwd;
}

test.each([
  "identify el -o el/a.txt",
  "identify el -o soft.yaml",
  "identify el -o hard.yaml",
  "coverage d.yaml --passes t.csv",
  "budget d.yaml --eclipses t.csv",
  `${SEARCH} --targets t.txt -o t.txt`,
  `export oem/${OEM} --duration 1h -f oem -o oem`,
])("%s keeps its input", (line) => {
  const cwd = withInputs();
  expect(rgtw(line.split(" "), { cwd })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("It is an input"),
  });
  for (const [name, text] of Object.entries(INPUTS)) expect(readFileSync(join(cwd, name), "utf8")).toBe(text);
});

test("a program may rewrite a file that it has read, and is told of each file in a folder", async () => {
  const cwd = withInputs();
  const read = [];
  await loadElements(join(cwd, "el"), { onRead: (path) => read.push(path) });
  expect(read.toSorted()).toEqual([join(cwd, "el/a.txt"), join(cwd, "el", OEM)].sort());
  await loadScenario(join(cwd, "d.yaml"));
  expect(await saveFile(join(cwd, "d.yaml"), D)).toBe(D.length);
});

test.each([
  [`generate ${D} -o a.kml`, "rgtw export --format"],
  [`generate ${D} -o a.TLE`, "End the name in .czml. For .tle, use rgtw export --format tle."],
  [`generate ${D} -o a.omm.json`, "use rgtw export --format omm-json."],
  [`generate ${D} -o a.czml.gz`, "No command writes .gz"],
  [`export ${D} -f tle -o a.czml`, "use rgtw generate."],
  [`export ${D} -f csv -o a.omm.csv`, "use rgtw export --format omm-csv."],
  [`export ${D} -o a.html`, "use rgtw coverage --report."],
  [`coverage ${D} --passes a.xlsx`, "End the name in .csv. No command writes .xlsx"],
  [`coverage ${D} --report a.csv`, "rgtw coverage --passes"],
  [`budget ${D} --eclipses a.yaml`, "use rgtw search or rgtw identify."],
  [`${SEARCH} --targets 37,127 -o a.czml`, "use rgtw generate."],
  ["identify el -o a.tle", "use rgtw export --format tle."],
  [`archive ${D} -o a.zip`, "Leave the ending out."],
  [`view ${D} --static a.html`, "use rgtw coverage --report."],
])("%s is refused, with the way to that format", (line, remedy) => {
  const cwd = scratch();
  expect(rgtw(line.split(" "), { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(remedy),
  });
  expect(readdirSync(cwd)).toEqual([]);
});

test.each([`generate ${D} -o a.json`, `export ${D} -f tle -o a.txt`, `export ${D} -f omm-csv -o a.csv`])(
  "%s is written",
  (line) => {
    const cwd = scratch();
    expect(rgtw(line.split(" "), { cwd }).status).toBe(0);
    expect(readdirSync(cwd)).toEqual([line.split(" ").at(-1)]);
  },
);

/** Runs the command with nobody reading what it prints, and gives its exit status. */
async function unread(line, cwd) {
  const child = spawn(process.execPath, [command, ...line.split(" ")], { cwd });
  child.stdout.destroy();
  child.stderr.destroy();
  return (await once(child, "exit"))[0];
}

test("a closed pipe costs a search no file", async () => {
  const cwd = scratch();
  expect(await unread(`${SEARCH} --targets 37,127 -o f.yaml`, cwd)).toBe(0);
  expect(parseDesign(readFileSync(join(cwd, "f.yaml"), "utf8")).constellations).toHaveLength(1);
});

test.skipIf(process.platform === "win32")("one output's closed pipe does not cost the next", async () => {
  const cwd = scratch();
  expect(await unread(`coverage ${D} --targets 37,127 --passes /dev/stdout --report r.html`, cwd)).toBe(0);
  expect(readFileSync(join(cwd, "r.html"), "utf8")).toContain("</html>");
});

test("a closed pipe does not hide a later file's failure", async () => {
  const cwd = scratch({ "good.czml": '[{"id":"document","version":"1.0"}]', "bad.czml": "[{}" });
  expect(await unread("validate good.czml good.czml", cwd)).toBe(0);
  expect(await unread("validate good.czml good.czml bad.czml", cwd)).toBe(1);
});
