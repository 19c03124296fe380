import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { atMost, median, type Result, RGTW, race, runNode, within } from "./measure.js";

/** Slots and the zonal model, each beside the plain design. */
export function* models(folder: string): Iterable<Result> {
  const output = ["--duration", "1d", "-o", join(folder, "model.czml")];
  const file = join(folder, "slots.json");
  const filled = [...new Set(Array.from({ length: 1100 }, (_, n) => (n * n * 7919 + n) % 1_000_000))].slice(
    0,
    1000,
  );
  const orbit = { inclinationDeg: 43, revolutions: 44, days: 3 };
  writeFileSync(
    file,
    JSON.stringify({ constellations: [{ ...orbit, slots: { count: 1_000_000, filled } }] }),
  );
  const slots = race(
    { ours: [RGTW, "generate", file, ...output], baseline: [RGTW, "generate", "43:1000,44,3", ...output] },
    11,
  );
  yield atMost("generate, 1,000 of a million slots against 1,000 even", slots.ours, slots.baseline, 1.5);

  const molniya = { inclinationDeg: "critical", revolutions: 2, days: 1, eccentricity: 0.7 };
  writeFileSync(
    file,
    JSON.stringify({ constellations: [{ ...molniya, slots: { count: 1_000_000, filled } }] }),
  );
  const loads = [1, 2, 3].map(() => runNode([RGTW, "describe", file], false).seconds);
  yield within("describe, 1,000 of a million slots on an ellipse", { seconds: median(loads) }, 2);

  const jobs: [job: string, limit: number, rounds: number, words: string[]][] = [
    ["generate 43:24,44,3", 1.5, 11, ["generate", "43:24,44,3", ...output]],
    ["generate, 10,007 satellites", 1.5, 7, ["generate", "43:10007,44,3", ...output]],
    ["coverage, 2° global grid", 3, 3, ["coverage", "43:24,44,3", "--grid", "2"]],
  ];
  for (const [job, limit, rounds, words] of jobs) {
    const { ours, baseline } = race(
      { ours: [RGTW, ...words, "--model", "zonal"], baseline: [RGTW, ...words] },
      rounds,
    );
    yield atMost(`${job}, zonal against j2`, ours, baseline, limit);
  }

  // The first solution in a process, before the engine has warmed to it.
  const timeFile = join(folder, "solve.txt");
  const solve = `import { createScenario } from "./dist/index.js"; import { writeFileSync } from "node:fs";
    createScenario("sso:2,175,12");
    const start = performance.now();
    createScenario("sso:2,175,12", { model: "zonal" });
    writeFileSync(process.argv[1], String((performance.now() - start) / 1000));`;
  const seconds = Array.from({ length: 7 }, () => {
    runNode(["--input-type=module", "-e", solve, timeFile], false);
    return Number(readFileSync(timeFile, "utf8"));
  });
  yield within("solving a zonal orbit, cold", { seconds: median(seconds) }, 0.1);
}
