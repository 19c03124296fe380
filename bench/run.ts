// `npm run bench` runs everything; `npm run bench -- passes frames` runs those groups.

import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { budget } from "./budget.js";
import { coverage, missions, passes, worstPlaces } from "./coverage.js";
import { frames } from "./frames.js";
import { generate, startUp, validate } from "./generate.js";
import { limits } from "./limits.js";
import type { Measurement } from "./measure.js";
import { models } from "./models.js";
import { places } from "./places.js";
import { globalLaunches, launches, search } from "./search.js";
import { sgp4 } from "./sgp4.js";

const GROUPS = {
  generate,
  startUp,
  sgp4,
  passes,
  coverage,
  missions,
  worstPlaces,
  models,
  places,
  budget,
  search,
  launches,
  globalLaunches,
  validate,
  limits,
  frames,
};

function cell(measurement: Measurement | undefined): string {
  if (!measurement) return "";
  const { seconds, peakMb } = measurement;
  const time = seconds < 1 ? `${Number((seconds * 1000).toPrecision(3))} ms` : `${seconds.toFixed(2)} s`;
  return peakMb ? `${time}, ${Math.round(peakMb)} MB` : time;
}

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !(name in GROUPS));
if (unknown) throw new Error(`There is no group ${unknown}. Choose from ${Object.keys(GROUPS).join(", ")}.`);

console.log(
  `${cpus().length} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node.js ${process.version}\n`,
);
console.log("| Job | rgtw | Baseline | Result | Goal |\n|---|---|---|---|---|");
const folder = mkdtempSync(join(tmpdir(), "rgtw-bench-"));
try {
  for (const [name, group] of Object.entries(GROUPS)) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    for await (const { job, ours, baseline, found, goal, isMet } of group(folder)) {
      console.log(
        `| ${job} | ${cell(ours)} | ${cell(baseline)} | ${found} | ${goal}${isMet ? "" : ": **missed**"} |`,
      );
      if (!isMet) process.exitCode = 1;
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
