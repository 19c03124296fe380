import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createScenario, exportCzml } from "../../src/index.js";
import { rgtw, scratch } from "../helpers/command.js";

test("generate writes the library's bytes, to a file or to standard output, in any zone and locale", () => {
  const cwd = scratch();
  const expected = exportCzml(createScenario("43:24,44,3")).toString();
  const run = rgtw(["generate", "43:24,44,3", "-o", "new/demo.czml"], { cwd });
  expect(run).toMatchObject({
    status: 0,
    stdout: "",
    stderr: expect.stringContaining("Wrote new/demo.czml"),
  });
  expect(readdirSync(join(cwd, "new"))).toEqual(["demo.czml"]);
  expect(readFileSync(join(cwd, "new/demo.czml"), "utf8")).toBe(expected);
  const env = { ...process.env, TZ: "Asia/Kathmandu", LC_ALL: "de_DE.UTF-8" };
  expect(rgtw(["generate", "-"], { input: "43:24,44,3\n", env }).stdout).toBe(expected);
  expect(rgtw(["validate", "--strict", "--json", "new/demo.czml"], { cwd }).json()).toMatchObject({
    valid: true,
    files: [{ file: "new/demo.czml", findings: [] }],
  });
});

test("describe gives the agreed keys", () => {
  expect(rgtw(["describe", "43:24,44,3", "--json"]).json().constellations).toMatchObject([
    {
      name: "RGT-W",
      inclinationDeg: 43,
      semiMajorAxisKm: expect.closeTo(6975.8365, 3),
      altitudeKm: expect.closeTo(597.7, 1),
      nodalPeriodS: expect.closeTo(254_733.9141 / 44, 3),
      repeatPeriodS: expect.closeTo(254_733.9141, 3),
      planes: 8,
      walker: "24/8/4",
      minSeparationKm: expect.closeTo(3063.22, 1),
    },
  ]);
  expect(rgtw(["describe", "43:24,44,3"]).stdout).toMatch(/As Walker +24\/8\/4/);
});

test("a failed check exits 1", () => {
  const kepler = rgtw(["crosscheck", "43:24,44,3", "--model", "kepler", "--json"]);
  expect([kepler.status, kepler.json().pass]).toEqual([1, false]);
  expect(kepler.stderr).toContain("--model j4");
  expect(rgtw(["crosscheck", "43:24,44,3"]).status).toBe(0);
  expect(rgtw(["crosscheck", "43:24,44,3", "--limit-km", "5"]).status).toBe(1);
  expect(rgtw(["validate", "test/fixtures/czml-faults/rgba-3.czml"]).status).toBe(1);
});

test.each([["describe"], ["generate"], ["export", "--format", "tle"], ["crosscheck"]])(
  "%s warns of collisions",
  (name, ...rest) => expect(rgtw([name, "53:24,15,1", ...rest]).stderr).toMatch(/^warning: .* within 1 km/),
);

test.each([
  [["describe", "43:24,44"], "Write inclination:satellites,revolutions,days"],
  [["describe", "missing.yaml"], "missing.yaml: Cannot read it: there is no such file"],
  [["describe", "bad.yaml"], "bad.yaml:5: constellations[0].revolutions = 88: 88/6 is not in lowest terms"],
  [["describe", "43:24,44,3", "--duration", "soon"], '--duration = "soon": is not a duration'],
  [["generate", "43:24,44,3", "--tolerance", "0"], "--tolerance = 0: is out of range"],
  [["generate", "43:24,44,3", "-o", "."], "it is a folder"],
  [["crosscheck", "43:24,44,3", "--limit-km", "-1"], "--limit-km = -1: is out of range"],
  [["export", "43:24,44,3"], "--format"],
  [["genrate"], "Did you mean generate?"],
])("%j exits 2 with a plain message", (words, message) => {
  const bad =
    "constellations:\n  - inclinationDeg: 43\n    satellites: 24\n    days: 6\n    revolutions: 88\n";
  const { status, stdout, stderr } = rgtw(words, { cwd: scratch({ "bad.yaml": bad }) });
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});
