import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { searchConstellationsAsync as searchOnThreads } from "../../dist/index.js";
import {
  computeCoverage,
  createScenario,
  describeScenario,
  membersOf,
  positionAt,
  searchConstellations,
  searchConstellationsAsync,
} from "../../src/index.js";
import { rgtw, scratch } from "../helpers/command.js";

const { cases } = JSON.parse(readFileSync("test/fixtures/reference/launches.json", "utf8"));
const SEOUL = { name: "Seoul", latitudeDeg: 37.5665, longitudeDeg: 126.978 };
const QUICK = {
  ...{ minAltitudeKm: 450, maxAltitudeKm: 550, maxDays: 1, effort: 0.02 },
  targets: [SEOUL],
  sensor: { minElevationDeg: 20 },
};
const FLAGS = ["--altitude", "450:550", "--targets", "37.5665,126.978", "--min-elevation", "20"];
const SHORT = [...FLAGS, "--max-days", "1", "--effort", "0.02"];

const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const sizes = (front) => front.map(({ satellites, planes }) => `${satellites}/${planes}`);
const revisitOf = (design) => computeCoverage(createScenario(design)).overall.maxRevisitS;

function goalOf(name) {
  const known = cases.find((each) => each.name === name);
  const [minAltitudeKm, maxAltitudeKm] = known.altitudeKm;
  const targets = known.targets.map(([latitudeDeg, longitudeDeg]) => ({ latitudeDeg, longitudeDeg }));
  const sensor = { minElevationDeg: known.minElevationDeg };
  return { known, goal: { minAltitudeKm, maxAltitudeKm, targets, sensor, maxRevisitS: known.maxRevisitS } };
}

test.each([
  ["Seoul", "9/3"],
  ["Seoul and London", "15/5"],
])("long cycles alone give %s %s", (name, size) => {
  expect(sizes(searchConstellations(goalOf(name).goal).front)).toContain(size);
});

test.each(["Taipei"])("%s needs no more than the best known, at a fraction of the effort", async (name) => {
  const { known, goal } = goalOf(name);
  const { front } = await searchOnThreads({ ...goal, spacing: "planes", effort: 0.15, maxDays: 3 });
  for (const { satellites, planes } of known.bestKnown)
    expect(
      front.some((each) => each.satellites <= satellites && each.planes <= planes),
      `${sizes(front)}`,
    ).toBe(true);
  for (const { design, satellites, planes, groundTracks, maxRevisitS } of front) {
    const [described] = describeScenario(createScenario(design)).constellations;
    expect(described).toMatchObject({ planes, groundTracks });
    expect(createScenario(design).satellites).toHaveLength(satellites);
    expect(revisitOf(design)).toBe(maxRevisitS);
    expect(maxRevisitS).toBeLessThanOrEqual(known.maxRevisitS);
  }
});

test("any limits on launches are kept, with the least separation, on a true front", () => {
  const anyCase = fc.record({
    maxPlanes: whole(3, 6),
    perPlane: whole(3, 5),
    minSeparationKm: whole(0, 900),
  });
  fc.assert(
    fc.property(anyCase, (limits) => {
      const { front } = searchConstellations({ ...QUICK, ...limits, maxRevisitS: 3600, launchCost: 2.5 });
      expect(front.length).toBeGreaterThan(0);
      for (const [index, { design, satellites, planes, cost, minSeparationKm }] of front.entries()) {
        const inPlane = Array(planes).fill(0);
        for (const { plane } of createScenario(design).satellites) inPlane[plane - 1]++;
        expect(Math.max(...inPlane)).toBeLessThanOrEqual(limits.perPlane);
        expect(planes).toBeLessThanOrEqual(limits.maxPlanes);
        expect(minSeparationKm).toBeGreaterThanOrEqual(limits.minSeparationKm);
        expect(cost).toBe(satellites + 2.5 * planes);
        expect(satellites).toBeGreaterThan(front[index - 1]?.satellites ?? 0);
        expect(planes).toBeLessThan(front[index - 1]?.planes ?? Infinity);
      }
    }),
    { numRuns: 3 },
  );
});

test("a budget gives a shorter revisit with each plane, and the best known with two", () => {
  const { front, goal } = searchConstellations({ ...QUICK, satellites: 6, maxPlanes: 3, effort: 0.05 });
  expect(goal).toEqual({ satellites: 6, maxPlanes: 3, fold: 1, failures: 0 });
  expect(sizes(front)).toEqual(["6/3", "6/2", "6/1"]);
  const revisits = front.map(({ design }) => revisitOf(design));
  expect(revisits).toEqual(front.map(({ maxRevisitS }) => maxRevisitS).sort((a, b) => a - b));
  expect(revisits[1]).toBeLessThanOrEqual(goalOf("Seoul, with 6 satellites in 2 planes").known.bestRevisitS);
});

test("the answer depends on the seed, and not on the number of threads", async () => {
  const goal = { ...QUICK, maxRevisitS: 2700, spacing: "planes" };
  const alone = searchConstellations(goal);
  for (const workers of [3]) expect(await searchOnThreads({ ...goal, workers })).toEqual(alone);
  expect(searchConstellations({ ...goal, seed: 2 }).front).not.toEqual(alone.front);
});

test("a signal gives the best so far, checked", async () => {
  const controller = new AbortController();
  const { front, stopped } = await searchConstellationsAsync({
    ...{ ...QUICK, maxRevisitS: 1800, spacing: "planes", effort: 3, workers: 0, signal: controller.signal },
    onProgress: (_, sofar) => sofar.some(({ spacing }) => spacing === "planes") && controller.abort(),
  });
  expect(stopped).toBe(true);
  expect(front.map(({ spacing }) => spacing)).toContain("planes");
  for (const { design } of front) expect(revisitOf(design)).toBeLessThanOrEqual(1800);
});

describe("keeping what is there", () => {
  const { known, goal } = goalOf("Seoul and London");
  const { constellation } = known.bestKnown[0];
  const whole = { constellations: [{ ...constellation, sensor: goal.sensor }], targets: goal.targets };
  const broken = {
    ...whole,
    constellations: [{ ...whole.constellations[0], planes: constellation.planes.slice(1) }],
  };
  const mend = { keep: true, maxRevisitS: 1800, effort: 0.03 };

  test.each([
    ["on its own orbit", {}],
    ["from a band of orbits", { minAltitudeKm: 450, maxAltitudeKm: 550 }],
    ["at a later start", { design: { ...broken, start: "2027-02-03T04:05:06Z" } }],
  ])("a lost plane is mended with one launch, %s", (_, more) => {
    const { front, kept } = searchConstellations({ design: broken, ...mend, ...more });
    const { design, satellites, planes } = front.at(-1);
    expect(kept).toEqual({
      satellites: 12,
      maxRevisitS: expect.closeTo(revisitOf(broken), 1),
      meetsGoal: false,
    });
    expect(planes).toBe(1);
    expect(satellites).toBeLessThanOrEqual(3);
    expect(design.constellations[0]).toEqual(broken.constellations[0]);
    expect(revisitOf(design)).toBeLessThanOrEqual(1800);
  });

  test("so is one of an orbit that does not repeat", () => {
    const { revolutions: _, days: __, ...rest } = broken.constellations[0];
    const design = { ...broken, constellations: [{ ...rest, altitudeKm: 503 }], duration: "2d" };
    const { front } = searchConstellations({ design, ...mend, maxRevisitS: 2400 });
    expect(front.at(-1).planes).toBe(1);
    expect(front.at(-1).design).toMatchObject({ duration: "2d", constellations: [{}, { altitudeKm: 503 }] });
    expect(revisitOf(front.at(-1).design)).toBeLessThanOrEqual(2400);
  });

  test("a design that meets the goal needs nothing", () => {
    const { front, kept, unmet } = searchConstellations({ design: whole, ...mend });
    expect([front, kept.meetsGoal, unmet]).toEqual([[], true, undefined]);
  });

  test("satellites on another orbit are promised for 30 days, and stay apart", () => {
    const { front } = searchConstellations({
      design: broken,
      ...mend,
      maxRevisitS: 86_400,
      satellites: 2,
      inclinationsDeg: [57],
      minSeparationKm: 1,
    });
    const [{ design, minSeparationKm, maxRevisitS }] = front;
    expect(design.duration).toBe("30d");
    expect(revisitOf(design)).toBe(maxRevisitS);
    const members = membersOf(createScenario(design));
    let closest = Infinity;
    for (let time = 0; time < 30 * 86_400; time += 60) {
      const a = positionAt(members.at(-1), time);
      for (const other of members.slice(0, 12)) {
        const b = positionAt(other, time);
        closest = Math.min(closest, Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z) / 1000);
      }
    }
    expect(minSeparationKm).toBeGreaterThanOrEqual(1);
    expect(minSeparationKm).toBeLessThanOrEqual(closest);
  });

  test("real satellites stay in the written design, and the figure is shown before and after", () => {
    const cwd = scratch();
    rgtw(["export", "97:3,15,1", "-o", "flying.tle"], { cwd });
    const words = ["search", "flying.tle", "--keep", ...SHORT, "--satellites", "4", "--max-planes", "2"];
    const { front, kept } = rgtw([...words, "-o", "found.yaml", "--json"], { cwd }).json();
    const coverage = rgtw(["coverage", "found.yaml", "--json"], { cwd }).json();
    expect(coverage.constellations.map(({ satellites }) => satellites)).toEqual([4, 3]);
    expect(coverage.overall.maxRevisitS).toBe(front[0].maxRevisitS);
    expect(kept.maxRevisitS).toBe(coverage.constellations[1].overall.maxRevisitS);
    expect(front[0].maxRevisitS).toBeLessThan(0.7 * kept.maxRevisitS);
    expect(rgtw(words, { cwd }).stdout).toMatch(
      /Before: with the 3 satellites already there, the longest gap is \d/,
    );
  });
});

describe("the command", () => {
  test("writes the cheapest", () => {
    const cwd = scratch();
    const words =
      `search --altitude 500:600 --targets 25.03,121.57 --min-elevation 45 --revisit 2h --max-days 3
      --inclination 26:30 --effort 0.02 --launch-cost 20 -o found.json --json`.split(/\s+/);
    const { front } = rgtw(words, { cwd }).json();
    expect(front.length).toBeGreaterThan(1);
    const cheapest = front.reduce((a, b) => (b.cost < a.cost ? b : a));
    expect(cheapest).not.toBe(front[0]);
    const written = createScenario(JSON.parse(readFileSync(join(cwd, "found.json"), "utf8")));
    expect(written.constellations[0].planes).toBe(cheapest.planes);
  });

  test("points to --launch-cost when each satellite has a plane, and leaves out a weak bound", () => {
    const words = ["search", ...FLAGS, "--max-days", "1"];
    expect(rgtw([...words, "--revisit", "30m"]).stdout).toMatch(
      /fewer than 8\.\n.*11 launches.*--launch-cost/,
    );
    const camera = [...words, "--min-sun-elevation", "10", "--inclination", "50", "--revisit", "20h"];
    const { front, lowerBound } = rgtw([...camera, "--json"]).json();
    expect(lowerBound).toBeLessThanOrEqual(front[0].satellites / 2);
    expect(rgtw(camera).stdout).not.toContain("fewer than");
  });

  test("says why one plane is too few, and what comes nearest", () => {
    const run = rgtw(["search", ...SHORT, "--revisit", "30m", "--max-planes", "1", "--json"]);
    expect(run.status).toBe(1);
    expect(run.json().unmet.reason).toMatch(/at least \d planes.*Earth turns.*--max-planes/);
    expect(run.json().unmet.nearest.planes).toBe(1);
  });

  test("sends a geostationary fold to shared planes, which meet it", () => {
    const cwd = scratch();
    const constellations = [{ inclinationDeg: 0, satellites: 1, revolutions: 1, days: 1 }];
    writeFileSync(join(cwd, "geo.json"), JSON.stringify({ constellations, targets: [SEOUL] }));
    const words = ["search", "geo.json", "--revisit", "0", "--fold", "2", "--json"];
    expect(rgtw([...words, "--spacing", "free"], { cwd }).json().unmet.reason).toMatch(
      /single point.*--spacing planes/,
    );
    const { front } = rgtw([...words, "--spacing", "planes", "--effort", "0.02"], { cwd }).json();
    expect(sizes(front)).toEqual(["2/1"]);
  });

  test.each(["0", "0,sso"])("does so too for a geostationary band, at inclination %s", (angles) => {
    const words = `search --altitude 35700:35900 --inclination ${angles} --targets 10,20 --revisit 0 --fold 2 --json`;
    expect(rgtw(words.split(" ")).json().unmet.reason).toMatch(/single point.*--spacing planes/);
  });

  test("spreads the nearest design over the planes that are allowed", () => {
    const { nearest } = rgtw(["search", ...SHORT, "--revisit", "10m", "--satellites", "3", "--json"]).json()
      .unmet;
    expect(sizes([nearest])).toEqual(["3/3"]);
    // One plane leaves the site unseen for half the day.
    expect(nearest.maxRevisitS).toBeLessThan(6 * 3600);
  });

  test.each([
    ["--satellites 2 --fold 3", /at least 3 satellites.* is 2\. Raise --satellites\.$/],
    ["--revisit 1h --max-planes 1 --per-plane 2 --failures 2", /is 2\. Raise --max-planes or --per-plane\.$/],
    ["--revisit 1h --max-planes 3 --per-plane 1", /km apart\. Raise --max-planes or --per-plane, or/],
  ])("blames the limit that binds in %s", (flags, reason) => {
    expect(rgtw(["search", ...SHORT, ...flags.split(" "), "--json"]).json().unmet.reason).toMatch(reason);
  });

  test("asks for a band beside real satellites, and says when there is nothing to write", () => {
    const cwd = scratch();
    expect(rgtw(["export", "43:3,15,1", "-f", "tle", "-o", "real.tle"], { cwd }).status).toBe(0);
    const keep = ["--keep", "--targets", "37.5,127", "--revisit", "1d", "-o", "more.yaml"];
    expect(rgtw(["search", "real.tle", ...keep], { cwd }).stderr).toMatch(/--altitude is needed/);
    const { status, stderr } = rgtw(["search", "43:3,15,1", ...keep], { cwd });
    expect(status).toBe(0);
    expect(stderr).toMatch(/nothing to add, so more.yaml was not written/);
  });

  test("gives the cycles that it tried, and the node that describe gives, after a later start", () => {
    const cwd = scratch();
    const words = [
      "43:1,15,1",
      "--keep",
      ...FLAGS,
      "--satellites",
      "1",
      "--effort",
      "0.01",
      "--inclination",
      "43",
    ];
    const run = rgtw(["search", ...words, "--start", "2027-06-01", "-o", "more.json", "--json"], { cwd });
    const { front, grid } = run.json();
    expect(grid.maxDays).toBe(5);
    const { stdout } = rgtw(["describe", "more.json"], { cwd });
    expect(front[0].nodeLongitudeDeg).toBeCloseTo(Number(/^ +New-1 +1 +(\S+)°/m.exec(stdout)[1]), 3);
  });

  test.each([
    [["--revisit", "1h", "--keep"], /--keep.* needs a design/],
    [
      ["--revisit", "1h", "--spacing", "free", "--max-planes", "2"],
      /--max-planes.* does not go with --spacing free/,
    ],
    [["--satellites", "7", "--max-planes", "2", "--per-plane", "3"], /more than 2 launches of 3.*at most 6/s],
    [["--revisit", "1h", "--launch-cost", "-1"], /--launch-cost.*out of range/],
  ])("refuses %j", (flags, message) => {
    const { status, stderr } = rgtw(["search", ...FLAGS, ...flags]);
    expect(status).not.toBe(0);
    expect(stderr).toMatch(message);
  });
});

test("over a vast area too, the front holds any even design that is better", () => {
  const goal = {
    areas: ["world"],
    minAltitudeKm: 500,
    maxAltitudeKm: 600,
    maxDays: 2,
    inclinationsDeg: [80],
    maxRevisitS: 7200,
  };
  const { front, even } = searchConstellations({ ...goal, spacing: "planes", effort: 0.01 });
  const evenFront = searchConstellations(goal).front;
  expect(even).toEqual(evenFront[0]);
  for (const { satellites, planes } of evenFront)
    expect(front.some((each) => each.satellites <= satellites && each.planes <= planes)).toBe(true);
});
