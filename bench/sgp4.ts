import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createScenario } from "../src/index.js";
import { sampleTimes } from "../src/orbit/sample-times.js";
import { exportOmmCsv, exportOmmJson, exportTle, parseElements } from "../src/sgp4.js";
import { atMost, type Result, RGTW, race, time, within } from "./measure.js";

export function* sgp4(folder: string): Iterable<Result> {
  const tle = join(folder, "fleet.tle");
  const exporting = race(
    {
      ours: [RGTW, "export", "43:10007,44,3", "--format", "tle", "-o", tle],
      baseline: ["bench/baselines/propagate.mjs", tle, "[0]"],
    },
    11,
  );
  yield atMost("export --format tle, 10,007 satellites", exporting.ours, exporting.baseline, 1.5);

  const { satellites, duration } = createScenario("43:10007,44,3", { duration: "1d" });
  const times = JSON.stringify(satellites.slice(0, 1).flatMap(({ orbit }) => sampleTimes(orbit, duration)));
  const { ours, plain, bulk } = race({
    ours: [RGTW, "crosscheck", "43:10007,44,3", "--duration", "1d"],
    plain: ["bench/baselines/propagate.mjs", tle, times],
    bulk: ["bench/baselines/propagate-bulk.mjs", tle, times],
  });
  const result = atMost("crosscheck, 10,007 satellites for a day", ours, plain, 1.5);
  yield { ...result, found: `${result.found}; the bulk propagator alone takes ${bulk.seconds.toFixed(2)} s` };

  const flying = [
    "crosscheck",
    "43:24,44,3",
    "--model",
    "zonal",
    "--propagator",
    "numerical",
    "--duration",
    "3d",
  ];
  yield within(
    "crosscheck --propagator numerical, 24 satellites for 3 days",
    race({ ours: [RGTW, ...flying] }).ours,
    2,
  );

  const catalogue = createScenario("43:25000,44,3");
  const catalogueFile = join(folder, "catalogue.tle");
  writeFileSync(catalogueFile, exportTle(catalogue).toString());
  yield within("identify, 25,000 sets", race({ ours: [RGTW, "identify", catalogueFile] }).ours, 10);
  for (const [form, write] of Object.entries({ TLE: exportTle, JSON: exportOmmJson, CSV: exportOmmCsv })) {
    const text = write(catalogue).toString();
    yield within(
      `parseElements, 25,000 sets as ${form}`,
      time(() => parseElements(text), 3),
      1,
    );
  }
}
