import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ecfToLookAngles, eciToEcf, gstime, json2satrec, sgp4 } from "satellite.js";
import { createScenario, createScenarioAsync, findPasses, type Pass, type Scenario } from "../src/index.js";
import { loadSites } from "../src/node.js";
import { fitElements } from "../src/sgp4.js";
import { atMost, type Result, RGTW, race, time, within } from "./measure.js";

const DEGREE = Math.PI / 180;
const TARGETS = "samples/ten-targets.csv";

interface Seen {
  readonly key: string;
  readonly startS: number;
  endS: number;
  peakElevationDeg: number;
}

/** The usual way: look angles from every site to every satellite, every ten seconds. */
function scan(scenario: Scenario): Seen[] {
  const sites = scenario.targets.map(({ name, latitudeDeg, longitudeDeg, heightM }) => ({
    name,
    latitude: latitudeDeg * DEGREE,
    longitude: longitudeDeg * DEGREE,
    height: heightM / 1000,
  }));
  const passes: Seen[] = [];
  for (const omm of fitElements(scenario)) {
    const satrec = json2satrec(omm);
    const open: (Seen | undefined)[] = [];
    for (let seconds = 0; seconds <= scenario.duration; seconds += 10) {
      const teme = sgp4(satrec, seconds / 60)?.position ?? { x: NaN, y: NaN, z: NaN };
      const fixed = eciToEcf(teme, gstime(satrec.jdsatepoch + seconds / 86_400));
      for (const [index, site] of sites.entries()) {
        const elevation = ecfToLookAngles(site, fixed).elevation / DEGREE;
        const pass =
          elevation < 10
            ? undefined
            : (open[index] ?? {
                key: omm.OBJECT_NAME + site.name,
                startS: seconds,
                endS: 0,
                peakElevationDeg: 0,
              });
        if (pass && !open[index]) passes.push(pass);
        if (pass)
          Object.assign(pass, {
            endS: seconds,
            peakElevationDeg: Math.max(pass.peakElevationDeg, elevation),
          });
        open[index] = pass;
      }
    }
  }
  return passes;
}

export async function* passes(): AsyncIterable<Result> {
  const scenario = createScenario("43:24,44,3", {
    duration: "3d",
    model: "j4",
    targets: await loadSites(TARGETS),
  });
  const scanned = scan(scenario);
  const baseline = time(() => scan(scenario), 3);
  const compare = (
    job: string,
    find: () => Pass[],
    speedUpWanted: number,
    isGrazing: (pass: Seen) => boolean,
  ): Result => {
    const found = find().map((pass) => ({ ...pass, key: pass.satellite + pass.site }));
    const lacking = (some: readonly Seen[], others: readonly Seen[]): Seen[] =>
      some.filter((a) => !others.some((b) => a.key === b.key && a.startS <= b.endS && b.startS <= a.endS));
    const odd = [...lacking(found, scanned), ...lacking(scanned, found)];
    const unexplained = odd.filter((pass) => !isGrazing(pass));
    const ours = time(find, 21);
    const speedUp = baseline.seconds / ours.seconds;
    return {
      job,
      ours,
      baseline,
      found: `${speedUp.toFixed(speedUp < 10 ? 1 : 0)} times faster; ${found.length} passes, ${odd.length - unexplained.length} grazing ones and ${unexplained.length} others differ`,
      goal: `${speedUpWanted} times, the same passes`,
      isMet: speedUp >= speedUpWanted && unexplained.length === 0,
    };
  };
  // The scan can miss a pass that is shorter than its step.
  const isBrief = (pass: Seen): boolean => pass.endS - pass.startS <= 10;
  // SGP4 is some 10 km from the design, so a pass that only grazes 10°, or an end of the span, can go either way.
  const isGrazing = (pass: Seen): boolean => pass.peakElevationDeg <= 10.5 || isBrief(pass);
  yield compare("passes, 24 satellites, 10 sites, 3 days", () => findPasses(scenario), 100, isGrazing);

  const fleets = [{ texts: [{ file: "fleet.json", text: JSON.stringify(fitElements(scenario)) }] }];
  const { design } = await createScenarioAsync({ ...scenario.design, constellations: [], fleets });
  // Each round starts from the text, so that measuring the envelopes is counted.
  yield compare(
    "passes, the same as 24 real satellites",
    () => findPasses(createScenario(design)),
    5,
    isBrief,
  );
}

export function* coverage(folder: string): Iterable<Result> {
  yield within(
    "coverage, 1° global grid",
    race({ grid: [RGTW, "coverage", "43:24,44,3", "--grid", "1"] }).grid,
    5,
  );

  const sites = join(folder, "thousand.csv");
  const rows = Array.from({ length: 1000 }, (_, index) => `${-55 + 0.11 * index},${(index * 137.5) % 360}`);
  writeFileSync(sites, ["lat,lon", ...rows].join("\n"));
  const over = (satellites: number): string[] => [
    RGTW,
    "coverage",
    `43:${satellites},44,3`,
    "--targets",
    sites,
  ];
  const { ours, baseline } = race({ ours: over(10_007), baseline: over(14) }, 7);
  yield atMost("coverage, 1,000 sites, 10,007 satellites against 14", ours, baseline, 1.5);
}

/** The questions that missions ask, each for 24 satellites. */
export function* missions(): Iterable<Result> {
  const jobs: [job: string, seconds: number, flags: string[]][] = [
    ["a year of daylight passes over ten sites", 1, ["--targets", TARGETS, "--min-sun-elevation", "10"]],
    ["South Korea", 1, ["--areas", "South Korea"]],
    ["South Korea by daylight for a year", 2, ["--areas", "South Korea", "--min-sun-elevation", "10"]],
    ["Brazil", 5, ["--areas", "Brazil"]],
    ["Brazil with a 100 km swath", 5, ["--areas", "Brazil", "--swath", "100"]],
    ["any two failures over ten sites", 2, ["--targets", TARGETS, "--failures", "2"]],
  ];
  for (const [job, seconds, flags] of jobs)
    yield within(
      `coverage, ${job}`,
      race({ ours: [RGTW, "coverage", "43:24,44,3", ...flags] }).ours,
      seconds,
    );
}

/** The worst place in areas where it is hard to find. */
export function* worstPlaces(): Iterable<Result> {
  const jobs: [job: string, seconds: number, flags: string[]][] = [
    ["the band within 55° of the equator", 15, ["44:40,25,2", "--areas=-180,-55,180,55"]],
    ["the world for Iridium", 15, ["samples/iridium.yaml", "--areas", "world"]],
    ["Brazil with a failure", 2, ["43:24,44,3", "--areas", "Brazil", "--failures", "1"]],
    [
      "South Korea through a radar",
      2,
      ["43:24,44,3", "--areas", "South Korea", "--incidence", "20:50", "--look-side", "right"],
    ],
    ["Brazil by daylight for a year", 10, ["43:24,44,3", "--areas", "Brazil", "--min-sun-elevation", "10"]],
  ];
  for (const [job, seconds, flags] of jobs)
    yield within(`worst place, ${job}`, race({ ours: [RGTW, "coverage", ...flags] }).ours, seconds);
}
