import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { atMost, beside, type Result, RGTW, race, runNode } from "./measure.js";

export function* generate(folder: string): Iterable<Result> {
  const [tle, czml] = [join(folder, "fleet.tle"), join(folder, "fleet.czml")];
  const command = (notation: string, duration: string): string[] => [
    RGTW,
    "generate",
    notation,
    "--duration",
    duration,
    "-o",
    czml,
  ];
  runNode([RGTW, "export", "43:10007,44,3", "--format", "tle", "-o", tle]);

  const usual = ["bench/baselines/sgp4-czml.mjs", tle, join(folder, "usual.czml")];
  const { ours, baseline } = race({ baseline: usual, ours: command("43:10007,44,3", "1d") }, 7);
  const bytes = statSync(czml).size;
  const speedUp = baseline.seconds / ours.seconds;
  yield {
    job: "generate, 10,007 satellites for a day",
    ours,
    baseline,
    found: `${speedUp.toFixed(1)} times faster, ${Math.round(bytes / 10_007)} bytes a satellite-day`,
    goal: "10 times, 6,000 bytes, 200 MB",
    isMet: speedUp >= 10 && bytes / 10_007 <= 6000 && ours.peakMb < 200,
  };

  const real = race({ baseline: usual, ours: [RGTW, "generate", tle, "-o", czml] });
  const [ratio, realBytes] = [real.ours.seconds / real.baseline.seconds, statSync(czml).size / 10_007];
  yield {
    job: "generate, a day from 10,007 TLEs",
    ...real,
    found: `${ratio.toFixed(2)} times the baseline, ${Math.round(realBytes)} bytes a satellite-day`,
    goal: "at most 1.25, 9,000 bytes, 300 MB",
    isMet: ratio <= 1.25 && realBytes < 9000 && real.ours.peakMb < 300,
  };

  const release = process.env.RGTW_BASELINE;
  if (release) {
    const now = command("43:10007,44,3", "1d");
    const pair = race({ now, earlier: now.with(0, join(release, "dist/bin/rgtw.js")) }, 101, false);
    yield atMost("generate, 10,007 satellites, beside another release", pair.now, pair.earlier, 1.15);
  }

  const others = [
    ["10,007 satellites for 10 days", "43:10007,44,3", "10d"],
    ["90,001 satellites for a day", "43:90001,44,3", "1d"],
    ["9,900 satellites, sharing factors with 44/3", "43:9900,44,3", "1d"],
    ["7 satellites for 1,400 days", "43:7,44,3", "1400d"],
  ] as const;
  for (const [job, notation, duration] of others) {
    rmSync(czml);
    const { larger } = race({ larger: command(notation, duration) });
    const { size } = statSync(czml);
    const cost = larger.seconds / size / (ours.seconds / bytes);
    const found = `${Math.round(size / 1e6)} MB, at ${cost.toFixed(2)} times the first row's cost for a byte`;
    yield {
      job: `generate, ${job}`,
      ours: larger,
      found,
      goal: "linear, 200 MB",
      isMet: cost <= 1.5 && larger.peakMb < 200,
    };
  }
}

export function* startUp(folder: string): Iterable<Result> {
  const { ours, baseline } = race(
    { ours: [RGTW, "generate", "43:24,44,3", "-o", join(folder, "demo.czml")], baseline: ["-e", "0"] },
    31,
    false,
  );
  yield beside("generate 43:24,44,3", ours, baseline);
}

export function* validate(folder: string): Iterable<Result> {
  const czml = join(folder, "hundred.czml");
  runNode([RGTW, "generate", "43:19001,44,3", "--duration", "1d", "-o", czml]);
  const parse = ["-e", "JSON.parse(require('node:fs').readFileSync(process.argv[1], 'utf8'))", czml];
  const { ours, baseline } = race({ ours: [RGTW, "validate", czml], baseline: parse });
  yield beside(`validate, ${Math.round(statSync(czml).size / 1e6)} MB`, ours, baseline);

  runNode([RGTW, "generate", "43:10007,44,3", "--duration", "9d", "-o", czml]);
  const large = runNode([RGTW, "validate", czml]);
  const job = `validate, ${Math.round(statSync(czml).size / 1e6)} MB`;
  yield {
    job,
    ours: large,
    found: `${Math.round(large.peakMb)} MB`,
    goal: "300 MB",
    isMet: large.peakMb < 300,
  };
}
