import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { searchConstellations } from "../../src/index.js";
import { command, rgtw, scratch } from "../helpers/command.js";

const SEOUL = ["--targets", "37.5665,126.978"];
const BAND = ["--altitude", "500:700", "--max-days", "2"];
const sample = (name) => resolve("samples", name);

test("the even search finds what a grid of a tenth of a degree finds", () => {
  const goal = {
    ...{
      minAltitudeKm: 500,
      maxAltitudeKm: 800,
      maxDays: 5,
      maxRevisitS: 3600,
      sensor: { halfAngleDeg: 30 },
    },
    targets: [{ latitudeDeg: 37.5665, longitudeDeg: 126.978 }],
  };
  const best = (step) => {
    const inclinationsDeg =
      step && Array.from({ length: 100 / step + 1 }, (_, n) => Math.round(10 * n * step) / 10);
    return searchConstellations({ ...goal, inclinationsDeg, nodeSteps: step && 12 }).front[0];
  };
  expect([best(undefined), best(0.1), best(1)].map(({ satellites }) => satellites)).toEqual([8, 8, 10]);
  expect(searchConstellations({ ...goal, inclinationsDeg: [41] }).front[0].inclinationDeg).toBe(41);
});

const GOALS = {
  "an area": [[...BAND, "--areas", "Belgium", "--half-angle", "45", "--revisit", "3h"], 3],
  "a radar": [
    [
      ...BAND,
      ...SEOUL,
      "--incidence",
      "20:50",
      "--look-side",
      "left",
      "--direction",
      "descending",
      "--revisit",
      "6h",
    ],
    6,
  ],
  "daylight at a local time": [
    [...BAND, ...SEOUL, "--min-sun-elevation", "10", "--ltdn", "10:30", "--daylight-revisit", "5h"],
    5,
  ],
  "a plain revisit by daylight": [
    [...BAND, ...SEOUL, "--min-sun-elevation", "10", "--ltan", "13:30", "--revisit", "22h"],
    22,
  ],
  "two in view": [[...BAND, ...SEOUL, "--revisit", "2h"], 2, ["--fold", "2"]],
  "a failure": [[...BAND, ...SEOUL, "--revisit", "2h"], 2, ["--failures", "1"]],
  "an ellipse": [[sample("molniya.yaml"), "--revisit", "0"], 0],
  "a zonal camera over a country": [[sample("korea-optical.yaml"), "--daylight-revisit", "7h"], 7],
};

test.each(Object.keys(GOALS).flatMap((name) => ["even", "free", "planes"].map((spacing) => [name, spacing])))(
  "for %s, with %s spacing, coverage gives the written design's promised figure",
  (name, spacing) => {
    const [flags, hours, redundancy = []] = GOALS[name];
    const cwd = scratch();
    const how = spacing === "even" ? [] : ["--spacing", spacing, "--effort", "0.03"];
    const { front, even } = rgtw(["search", ...flags, ...redundancy, ...how, "-o", "found.yaml", "--json"], {
      cwd,
    }).json();
    const { targets, areas, failures } = rgtw(["coverage", "found.yaml", ...redundancy, "--json"], {
      cwd,
    }).json();
    const figure = flags.includes("--daylight-revisit") ? "maxDaylightRevisitS" : "maxRevisitS";
    const places = [...targets, ...areas, ...(failures ? [failures] : [])];
    expect(Math.max(...places.map((each) => each[figure] ?? Infinity))).toBe(front[0][figure]);
    expect(front[0][figure]).toBeLessThanOrEqual(hours * 3600);
    expect(front[0].satellites).toBeLessThanOrEqual(even.satellites);
  },
);

test("a design's names, orbit, local time and country are kept", () => {
  const cwd = scratch();
  rgtw(["search", sample("korea-optical.yaml"), "--daylight-revisit", "7h", "-o", "found.yaml"], { cwd });
  expect(parse(readFileSync(join(cwd, "found.yaml"), "utf8"))).toMatchObject({
    name: "Korea optical",
    areas: ["South Korea"],
    constellations: [{ name: "Camera", revolutions: 15, days: 1, model: "zonal", ltdn: "10:30" }],
  });
});

test.each([
  [[...SEOUL, "--min-sun-elevation", "10", "--revisit", "6h"], /night is longer.*--daylight-revisit/, true],
  [
    ["--targets", "80,10", "--inclination", "30:50:5", "--revisit", "1h"],
    /beyond the reach.*from about 6\d°/,
    false,
  ],
  [
    [...SEOUL, "--revisit", "1m", "--max-satellites", "20"],
    /at least \d+ satellites.*--max-satellites is 20/,
    true,
  ],
])("%j cannot be met, and says why", (flags, reason, hasNearest) => {
  const run = rgtw(["search", ...BAND, ...flags, "--json"]);
  expect(run.status).toBe(1);
  expect(run.json().unmet.reason).toMatch(reason);
  expect(run.json().unmet.nearest !== null).toBe(hasNearest);
});

test("a revisit with no unit is echoed, with a warning", () => {
  const { stdout, stderr } = rgtw(["search", ...BAND, ...SEOUL, "--inclination", "50", "--revisit", "6000"]);
  expect(stdout).toContain("Goal: no gap longer than 1 h 40 min.");
  expect(stderr).toContain("taken as 6,000 seconds");
});

test("Ctrl-C writes the best so far", async () => {
  const cwd = scratch();
  const words = ["search", ...BAND, ...SEOUL, "--revisit", "30m", "--spacing", "free", "--effort", "20"];
  // Progress is shown only on a terminal.
  const asTerminal = "data:text/javascript,process.stderr.isTTY=true";
  const child = spawn(process.execPath, ["--import", asTerminal, command, ...words, "-o", "found.yaml"], {
    cwd,
  });
  let said = "";
  child.stderr.on("data", (text) => {
    const hadBest = said.includes("best so far");
    said += text;
    if (!hadBest && said.includes("best so far")) child.kill("SIGINT");
  });
  expect(await once(child, "close")).toEqual([0, null]);
  expect(said).toContain("was stopped");
  expect(rgtw(["coverage", "found.yaml", "--json"], { cwd }).json().overall.maxRevisitS).toBeLessThanOrEqual(
    1800,
  );
});

test("a winter that the year's ends cut in two counts whole, and is warned of", () => {
  const tromso = ["--targets", "69.65,18.96", "--min-sun-elevation", "10"];
  const search = (...flags) =>
    rgtw(["search", ...BAND, "--inclination", "sso", ...tromso, ...flags, "--json"]).json();
  const coverage = (...flags) => rgtw(["coverage", "sso:3,15,1", ...tromso, ...flags, "--json"]).json();
  const [split, whole] = [coverage(), coverage("--epoch", "2027-07-01")];
  expect(split.targets[0].maxRevisitS).toBeLessThan(80 * 86_400);
  expect(whole.targets[0].maxRevisitS).toBeGreaterThan(124 * 86_400);
  expect([split.warnings, whole.warnings]).toEqual([
    [expect.stringMatching(/too dark for 12[45] d.*--start/)],
    [],
  ]);
  expect(search("--revisit", "80d").unmet.reason).toMatch(/too dark for up to 12[45] d/);
  expect(search("--revisit", "130d").warnings).toEqual(split.warnings);
  expect(search("--revisit", "130d", "--epoch", "2027-07-01")).toMatchObject({
    warnings: [],
    front: [{ maxRevisitS: expect.toSatisfy((seconds) => seconds > 124 * 86_400) }],
  });
});
