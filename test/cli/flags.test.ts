// What every command shares: warnings, overrides, help, and the library's words put as flags.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, test } from "vitest";
import { inFlagTerms, learnFlags } from "../../src/cli/flag-terms.js";
import { formatsOfName } from "../../src/export/formats.js";
import { createScenario, exportOem } from "../../src/index.js";
import { loadScenario } from "../../src/node.js";
import { exportTle } from "../../src/sgp4.js";
import { rgtw, scratch } from "../helpers/command.js";

const D = "43:2,44,3";
const LATIN = { "t.csv": Buffer.from("name,lat,lon\nZ\xfcrich,47,8\n", "latin1") };
const warningsIn = (stderr) => [...stderr.matchAll(/^warning: (.*)/gm)].map(([, text]) => text);

test.each([
  [`describe ${D} --model j4 --layers all --swath 90`, ["--layers", "--swath"], "describe"],
  [`crosscheck ${D} --duration 2h --frame inertial`, ["--frame"], "crosscheck"],
  [`coverage ${D} --duration 3d --half-angle 30 --tolerance 1`, ["--tolerance"], "coverage"],
  [`export ${D} -f tle --duration 2h --step 60 --first-number 5`, ["--duration", "--step"], "tle"],
  [`export ${D} -f csv --duration 2h --frame inertial --gltf a.glb`, ["--gltf"], "export"],
  [`generate ${D} --duration 2h --layers all --swath 90`, [], ""],
])("rgtw %s warns of %j", (line, flags, subject) => {
  const { status, stderr } = rgtw(line.split(" "));
  expect(status).toBe(0);
  expect(warningsIn(stderr)).toEqual(flags.map((flag) => `${flag} has no effect on ${subject}.`));
});

test.each([
  "describe 53:24,15,1 --layers all",
  "crosscheck 53:24,15,1 --duration 2h",
  "coverage 53:24,15,1 --duration 2h --targets t.csv",
  "search --altitude 500:600 --inclination 50 --max-days 1 --revisit 12h --targets t.csv",
])("the JSON of rgtw %s holds each warning once", (line) => {
  const { stderr, json } = rgtw([...line.split(" "), "--json"], { cwd: scratch(LATIN) });
  expect(warningsIn(stderr)).not.toEqual([]);
  expect(json().warnings).toEqual(warningsIn(stderr));
});

test("the library names its option, and the command its flag", async () => {
  const cwd = scratch(LATIN);
  const { warnings } = await loadScenario(D, { targets: join(cwd, "t.csv") });
  expect(warnings.join()).toContain("give `encoding`,");
  expect(rgtw(["describe", D, "--targets", "t.csv"], { cwd }).stderr).toContain("give --encoding,");
});

test.each([
  ["Raise `limitKm` or `czml.toleranceM`.", "Raise --limit-km or --tolerance."],
  ['Use `model: "j4"`, `strict: true` or `limitKm: 5`.', "Use --model j4, --strict or --limit-km 5."],
  ["Lower `minAltitudeKm`.", "Lower --altitude."],
  ["`revolutions` has no flag.", "`revolutions` has no flag."],
])("%s", (text, expected) => {
  const program = new Command();
  const command = program.command("any");
  for (const flag of ["limit-km", "tolerance", "model", "strict", "altitude"]) command.option(`--${flag}`);
  learnFlags(program);
  expect(inFlagTerms(text)).toBe(expected);
});

test("no message outside the command names a flag", () => {
  const sources = readdirSync("src", { recursive: true, encoding: "utf8" }).filter(
    (file) => file.endsWith(".ts") && !/^cli\b/.test(file),
  );
  const lines = sources.flatMap((file) => readFileSync(join("src", file), "utf8").split("\n"));
  expect(lines.length).toBeGreaterThan(1000);
  // Comments may, and so may a line that gives a whole command to type.
  const exempt = /^\s*(\/\/|\/?\*)|\b(npm|rgtw) \w/;
  expect(
    lines.filter((line) => /([a-z,;.] |["`])--[a-z]+(?![\w-]*:)/.test(line) && !exempt.test(line)),
  ).toEqual([]);
});

test("help gives a command's own flags first, and none that it ignores", () => {
  const { stdout } = rgtw(["export", "--help"]);
  const flags = [...stdout.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, flag]) => flag);
  expect(flags.slice(0, 2)).toEqual(["--format", "--output"]);
  expect(flags).toContain("--frame");
  expect(flags).not.toContain("--layers");
});

test.each([
  ["a.tle", ["tle"]],
  ["A.3LE", ["tle"]],
  ["a.xml", ["omm-xml"]],
  ["a.omm.json", ["omm-json"]],
  ["a.omm.csv", ["omm-csv"]],
  ["a.geojson", ["geojson"]],
  ["a.oem", ["oem"]],
  ["a.e", ["stk"]],
  ["a.json", ["omm-json", "geojson"]],
  ["a.csv", ["omm-csv", "csv"]],
  ["title", []],
])("%s could be %j", (name, formats) => expect(formatsOfName(name)).toEqual(formats));

test("export takes its format from the output's name, where that settles it", () => {
  const cwd = scratch();
  expect(rgtw(["export", D, "-o", "x.tle"], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "x.tle"), "utf8")).toBe(`${exportTle(createScenario(D))}`);
  expect(rgtw(["export", D, "-o", "x.csv"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Add --format omm-csv or csv."),
  });
});

test("Orekit's OEM differs only in calling the inertial frame GCRF", () => {
  const scenario = createScenario(D, { duration: "1h", frame: "inertial" });
  const [plain, orekit] = [{}, { for: "orekit" }].map((options) => `${exportOem(scenario, options)[0].text}`);
  expect(orekit).toContain("REF_FRAME = GCRF\n");
  expect(orekit.replace("GCRF", "ICRF")).toBe(plain);
});
