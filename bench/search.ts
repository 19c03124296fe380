import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { SearchResult } from "../src/index.js";
import { type Result, RGTW, race, within } from "./measure.js";

const TEN = ["--targets", "samples/ten-targets.csv"];
const LOW = ["--altitude", "450:550", "--max-days", "1", "--min-elevation", "20", "--revisit", "30m"];
const ATLANTA = { name: "Atlanta", latitudeDeg: 34.75, longitudeDeg: -84.39 };

/** Example 1 of Lee, Shimizu, Yoshikawa and Ho (2020), with its track where they put it. */
const PUBLISHED = {
  constellations: [
    {
      inclinationDeg: 102.9,
      satellites: 1,
      revolutions: 12,
      days: 1,
      nodeLongitudeDeg: 178.1075,
      sensor: { minElevationDeg: 5 },
    },
  ],
  targets: [ATLANTA],
};

interface Known {
  readonly satellites: number;
  readonly planes: number;
}

interface LaunchCase {
  readonly name: string;
  readonly altitudeKm: readonly number[];
  readonly minElevationDeg: number;
  readonly targets: readonly (readonly number[])[];
  readonly maxRevisitS?: number;
  readonly bestRevisitS?: number;
  readonly bestKnown: readonly [Known, ...Known[]];
}

function timed(flags: readonly string[]): SearchResult & { ours: { seconds: number } } {
  const start = performance.now();
  const run = spawnSync(process.execPath, [RGTW, "search", ...flags, "--json"], { encoding: "utf8" });
  const ours = { seconds: (performance.now() - start) / 1000 };
  if (run.status !== 0) throw new Error(`search ${flags.join(" ")} failed:\n${run.stderr}`);
  return { ...JSON.parse(run.stdout), ours };
}

/** The front must match or beat each known design, with no gap over `revisit` seconds. */
function launched(
  job: string,
  flags: readonly string[],
  known: readonly Known[],
  seconds: number,
  revisit = Infinity,
): Result {
  const { front, ours } = timed([...flags, "--spacing", "planes"]);
  const sizes = (list: readonly Known[]): string =>
    list.map((each) => `${each.satellites}/${each.planes}`).join(", ");
  const matches = ({ satellites, planes }: Known): boolean =>
    front.some(
      (each) => each.satellites <= satellites && each.planes <= planes && each.maxRevisitS <= revisit,
    );
  const withRevisit = (text: string, gap = 0): string =>
    revisit < Infinity ? `${text} at ${Math.round(gap)} s` : text;
  return {
    job: `search, planes, ${job}`,
    ours,
    found: withRevisit(sizes(front), front[0]?.maxRevisitS),
    goal: `${withRevisit(sizes(known), revisit)}; ${seconds} s`,
    isMet: known.every(matches) && ours.seconds < seconds,
  };
}

export function* launches(folder: string): Iterable<Result> {
  const cases: LaunchCase[] = JSON.parse(readFileSync("test/fixtures/reference/launches.json", "utf8")).cases;
  const sites = join(folder, "sites.csv");
  for (const { name, altitudeKm, minElevationDeg, targets, maxRevisitS, bestRevisitS, bestKnown } of cases) {
    writeFileSync(sites, ["lat,lon", ...targets].join("\n"));
    const [{ satellites, planes }] = bestKnown;
    const goal = bestRevisitS
      ? `--satellites ${satellites} --max-planes ${planes}`
      : `--revisit ${maxRevisitS}s`;
    const flags = `--altitude ${altitudeKm.join(":")} --min-elevation ${minElevationDeg} ${goal}`.split(" ");
    yield launched(name, [...flags, "--targets", sites], bestKnown, 60, bestRevisitS);
  }
}

/** The two longest searches, which are minutes each. */
export function* globalLaunches(): Iterable<Result> {
  const world = "--areas world --altitude 700:800 --min-elevation 8.2 --revisit 0";
  yield launched("the globe unbroken", world.split(" "), [{ satellites: 66, planes: 6 }], 300);
  const band = "--areas=-180,-55,180,55 --altitude 1200:1450 --min-elevation 10 --revisit 0";
  yield launched("55°S to 55°N unbroken", band.split(" "), [{ satellites: 40, planes: 8 }], 300);
}

function searched(job: string, flags: readonly string[], most: number, seconds: number): Result {
  const { front, even, lowerBound, ours } = timed(flags);
  const satellites = front[0]?.satellites ?? Infinity;
  return {
    job: `search, ${job}`,
    ours,
    found: `${satellites} satellites; even ${even?.satellites}, bound ${lowerBound}`,
    goal: most < Infinity ? `${most} satellites, ${seconds} s` : `under ${seconds} s`,
    isMet: satellites <= most && ours.seconds < seconds,
  };
}

export function* search(folder: string): Iterable<Result> {
  const { even } = race({ even: [RGTW, "search", "--altitude", "500:800", ...TEN, "--revisit", "20m"] });
  yield within("search, even, ten targets every 20 min, 500-800 km, 16 days", even, 10);

  const band = [
    "--areas=-180,-55,180,55",
    "--altitude",
    "1200:2000",
    "--max-days",
    "2",
    "--revisit",
    "0",
    "--inclination",
    "44,46,48",
  ];
  yield searched("even, unbroken within 55° of the equator", band, 31, 15);

  const [published, cities] = [join(folder, "published.json"), join(folder, "cities.csv")];
  writeFileSync(published, JSON.stringify(PUBLISHED));
  writeFileSync(cities, "name,lat,lon\nSeoul,37.5665,126.978\nLondon,51.5074,-0.1278\n");
  const itsOrbit = [published, "--revisit", "0"];
  const anyInclination = [...itsOrbit, "--altitude", "1500:1800", "--max-days", "1"];
  const goals: [job: string, flags: string[], satellites: number][] = [
    ["Atlanta unbroken, the published orbit", itsOrbit, 19],
    ["Atlanta unbroken, any inclination", anyInclination, 12],
    ["Atlanta by two, the published orbit", [...itsOrbit, "--fold", "2"], 29],
    ["Atlanta by two, any inclination", [...anyInclination, "--fold", "2"], 24],
    ["Seoul every 30 min", [...LOW, "--targets", "37.5665,126.978"], 9],
    ["Seoul and London every 30 min", [...LOW, "--targets", cities], 14],
    ["ten targets hourly", ["--altitude", "500:800", "--max-days", "2", ...TEN, "--revisit", "1h"], 9],
  ];
  for (const [job, flags, satellites] of goals)
    yield searched(`free, ${job}`, [...flags, "--spacing", "free"], satellites, 20);

  const korea = ["--altitude", "500:800", "--areas", "South Korea", "--half-angle", "30", "--revisit", "1h"];
  yield searched("free, South Korea hourly", [...korea, "--spacing", "free"], Infinity, 60);
}
